#include "workspace/ond-playback.h"

#include "convert/aaf/ond-aaf-published.h"
#include "workspace/ond-signals.h"

typedef struct {
  OndPlaybackFilter func;
  GObject *owner; /* A weak pointer. */
} Filter;

struct _OndPlayback {
  GObject parent_instance;

  OndEditor *editor;
  OndMixer *mixer;
  OndPlayer *player;
  GPtrArray *filters;
  OndContent *content; /* What the player was last given. */
  gboolean is_as_published;
};

G_DEFINE_FINAL_TYPE (OndPlayback, ond_playback, G_TYPE_OBJECT)

static guint changed_signal;

static void
free_filter (gpointer data)
{
  Filter *filter = data;

  g_clear_weak_pointer (&filter->owner);
  g_free (filter);
}

static void
ond_playback_finalize (GObject *object)
{
  OndPlayback *self = OND_PLAYBACK (object);

  g_object_unref (self->editor);
  g_object_unref (self->mixer);
  g_object_unref (self->player);
  g_ptr_array_unref (self->filters);
  ond_content_unref (self->content);

  G_OBJECT_CLASS (ond_playback_parent_class)->finalize (object);
}

static void
ond_playback_class_init (OndPlaybackClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_playback_finalize;
  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
}

static void
ond_playback_init (OndPlayback *self)
{
  self->filters = g_ptr_array_new_with_free_func (free_filter);
}

static void
update_audible (OndPlayback *self)
{
  for (guint channel = 0; channel < OND_N_CHANNELS; channel++)
    ond_player_set_audible (self->player, channel, ond_mixer_is_audible (self->mixer, channel));
}

static OndContent *
dup_filtered_content (OndPlayback *self)
{
  g_autoptr (OndSong) song = NULL;

  if (self->is_as_published && ond_editor_get_aaf_song (self->editor)) {
    g_autoptr (OndAafSong) heard =
      ond_aaf_song_as_published (ond_editor_get_aaf_song (self->editor));

    return ond_content_new_for_aaf_song (heard);
  }

  if (!ond_editor_get_song (self->editor))
    return ond_content_ref (ond_document_get_content (ond_editor_get_document (self->editor)));

  song = ond_song_ref (ond_editor_get_song (self->editor));

  for (guint i = 0; i < self->filters->len; i++) {
    const Filter *filter = self->filters->pdata[i];
    OndSong *filtered = filter->owner ? filter->func (song, filter->owner) : NULL;

    if (filtered) {
      ond_song_unref (song);
      song = filtered;
    }
  }

  return ond_content_new_for_song (song);
}

void
ond_playback_refilter (OndPlayback *self)
{
  g_autoptr (OndContent) old = self->content;

  self->is_as_published = ond_mixer_get_as_published (self->mixer);
  self->content = dup_filtered_content (self);
  ond_player_set_content (self->player, self->content);
  update_audible (self);
  g_signal_emit (self, changed_signal, 0);
}

static void
mixer_changed_cb (OndPlayback *self)
{
  if (self->is_as_published != ond_mixer_get_as_published (self->mixer))
    ond_playback_refilter (self);
  else
    update_audible (self);
}

OndPlayback *
ond_playback_new (OndEditor *editor, OndMixer *mixer, OndPlayer *player)
{
  OndPlayback *self = g_object_new (OND_TYPE_PLAYBACK, NULL);

  self->editor = g_object_ref (editor);
  self->mixer = g_object_ref (mixer);
  self->player = g_object_ref (player);
  ond_signal_watch (editor, "changed", ond_playback_refilter, self);
  ond_signal_watch (mixer, "changed", mixer_changed_cb, self);
  ond_playback_refilter (self);

  return self;
}

void
ond_playback_add_filter (OndPlayback *self, OndPlaybackFilter filter, GObject *owner)
{
  Filter *added = g_new0 (Filter, 1);

  for (guint i = self->filters->len; i > 0; i--) {
    if (!((Filter *) self->filters->pdata[i - 1])->owner)
      g_ptr_array_remove_index (self->filters, i - 1);
  }

  added->func = filter;
  g_set_weak_pointer (&added->owner, owner);
  g_ptr_array_add (self->filters, added);
}

const OndSong *
ond_playback_get_song (OndPlayback *self)
{
  return self->content->song;
}
