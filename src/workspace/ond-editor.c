#include "workspace/ond-editor.h"

#include "edit/notes/ond-snap.h"
#include "edit/ond-song-end.h"
#include "edit/time/ond-tempo-edit.h"
#include "workspace/ond-signals.h"

struct _OndEditor {
  GObject parent_instance;

  OndDocument *document;
  OndContent *content; /* The document's, as of the last "changed". */
  OndSongPath path;
  guint channels[OND_MAX_NESTING + 1]; /* The current channel at each depth of the path. */
};

G_DEFINE_FINAL_TYPE (OndEditor, ond_editor, G_TYPE_OBJECT)

typedef enum {
  CHANGED,
  LEAVING,
  ENTERED,
  RETIMED,
  REVEAL,
  N_SIGNALS,
} Signal;

static guint signals[N_SIGNALS];
static GParamSpec *channel_property;

static void
ond_editor_finalize (GObject *object)
{
  OndEditor *self = OND_EDITOR (object);

  g_object_unref (self->document);
  ond_content_unref (self->content);

  G_OBJECT_CLASS (ond_editor_parent_class)->finalize (object);
}

static void
ond_editor_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_uint (value, ond_editor_get_channel (OND_EDITOR (object)));
}

static void
ond_editor_class_init (OndEditorClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->finalize = ond_editor_finalize;
  object_class->get_property = ond_editor_get_property;

  channel_property = g_param_spec_uint ("channel", NULL, NULL, 0, OND_N_CHANNELS - 1, 0,
                                        G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (object_class, 1, channel_property);

  signals[CHANGED] = ond_signal_new (klass, "changed", G_TYPE_NONE);
  signals[LEAVING] = ond_signal_new (klass, "leaving", G_TYPE_UINT);
  signals[ENTERED] = ond_signal_new (klass, "entered", G_TYPE_NONE);
  signals[RETIMED] = ond_signal_new (klass, "retimed", G_TYPE_POINTER);
  signals[REVEAL] = ond_signal_new (klass, "reveal", G_TYPE_POINTER);
}

static void
ond_editor_init (OndEditor *self)
{
}

gboolean
ond_editor_has_channel (OndEditor *self, guint channel)
{
  const OndSong *song = ond_editor_get_song (self);

  return song ? ond_song_uses_channel (song, channel)
              : channel < self->content->aaf_song->columns->len;
}

/* The channel that exists and is nearest to @wanted, the lower one first. */
static guint
find_nearest_channel (OndEditor *self, guint wanted)
{
  for (guint distance = 0; distance < OND_N_CHANNELS; distance++) {
    if (distance <= wanted && ond_editor_has_channel (self, wanted - distance))
      return wanted - distance;

    if (wanted + distance < OND_N_CHANNELS && ond_editor_has_channel (self, wanted + distance))
      return wanted + distance;
  }

  return 0;
}

static void
emit_changed (OndEditor *self, gboolean has_new_path)
{
  const guint old_channel = ond_editor_get_channel (self);
  const guint channel = find_nearest_channel (self, old_channel);

  self->channels[self->path.depth] = channel;
  g_signal_emit (self, signals[CHANGED], 0);

  if (has_new_path || channel != old_channel)
    g_object_notify_by_pspec (G_OBJECT (self), channel_property);

  if (has_new_path)
    g_signal_emit (self, signals[ENTERED], 0);
}

/* Whether the tempo changed and the events moved with it, judging by the song's end. */
static gboolean
is_retimed (const OndSong *old, const OndSong *song)
{
  return !ond_grid_equal (old->grid, song->grid) &&
         ABS (ond_grid_map_time (old->grid, song->grid, old->end) - song->end) <=
           OND_SNAP_TOLERANCE;
}

static void
document_changed_cb (OndEditor *self)
{
  const OndContent *content = ond_document_get_content (self->document);
  const OndSong *old_song = ond_editor_get_song (self);
  const guint old_depth = self->path.depth;
  g_autoptr (OndContent) old_content = NULL;

  if (content == self->content)
    return;

  old_content = self->content;
  self->content = ond_content_ref (content);

  while (self->path.depth > 0 && !ond_song_path_resolve (&self->path, content->song))
    self->path.depth--;

  if (self->path.depth != old_depth) {
    g_signal_emit (self, signals[LEAVING], 0, self->path.depth);
    emit_changed (self, TRUE);
    return;
  }

  emit_changed (self, FALSE);

  if (old_song && is_retimed (old_song, ond_editor_get_song (self)))
    g_signal_emit (self, signals[RETIMED], 0, old_song->grid);
}

OndEditor *
ond_editor_new (OndDocument *document)
{
  OndEditor *self = g_object_new (OND_TYPE_EDITOR, NULL);

  self->document = g_object_ref (document);
  self->content = ond_content_ref (ond_document_get_content (document));
  self->channels[0] = find_nearest_channel (self, 0);
  ond_signal_watch (document, "changed", document_changed_cb, self);

  return self;
}

OndDocument *
ond_editor_get_document (OndEditor *self)
{
  return self->document;
}

const OndSong *
ond_editor_get_song (OndEditor *self)
{
  return self->content->song ? ond_song_path_resolve (&self->path, self->content->song) : NULL;
}

const OndSong *
ond_editor_get_top_song (OndEditor *self)
{
  return self->content->song;
}

const OndAafSong *
ond_editor_get_aaf_song (OndEditor *self)
{
  return self->content->aaf_song;
}

void
ond_editor_commit_song (OndEditor *self,
                        const char *label,
                        gconstpointer merge_key,
                        const OndSong *song)
{
  g_autoptr (OndSong) settled = NULL;
  g_autoptr (OndSong) top = NULL;
  g_autoptr (OndContent) content = NULL;

  g_return_if_fail (self->content->song != NULL);

  settled = ond_song_update_end (song, ond_editor_get_song (self));
  top = ond_song_path_replace (&self->path, self->content->song, settled);
  content = ond_content_new_for_song (top);
  ond_document_commit_merging (self->document, label, merge_key, content);
}

void
ond_editor_commit_channel (OndEditor *self,
                           const char *label,
                           gconstpointer merge_key,
                           const OndChannel *channel)
{
  g_autoptr (OndSong) song = ond_song_copy (ond_editor_get_song (self));

  ond_song_set_channel (song, channel);
  ond_editor_commit_song (self, label, merge_key, song);
}

void
ond_editor_commit_aaf_song (OndEditor *self,
                            const char *label,
                            gconstpointer merge_key,
                            const OndAafSong *aaf_song)
{
  g_autoptr (OndContent) content = NULL;

  g_return_if_fail (self->content->aaf_song != NULL);

  content = ond_content_new_for_aaf_song (aaf_song);
  ond_document_commit_merging (self->document, label, merge_key, content);
}

const OndSongPath *
ond_editor_get_path (OndEditor *self)
{
  return &self->path;
}

static guint
get_shared_depth (const OndSongPath *a, const OndSongPath *b)
{
  guint depth = 0;

  while (depth < MIN (a->depth, b->depth) &&
         memcmp (&a->steps[depth], &b->steps[depth], sizeof *a->steps) == 0)
    depth++;

  return depth;
}

void
ond_editor_set_path (OndEditor *self, const OndSongPath *path)
{
  const guint shared_depth = get_shared_depth (path, &self->path);

  if (ond_song_path_equal (path, &self->path))
    return;

  g_return_if_fail (self->content->song && ond_song_path_resolve (path, self->content->song));

  g_signal_emit (self, signals[LEAVING], 0, shared_depth);

  for (guint i = 0; i < path->depth; i++)
    self->channels[i] = path->steps[i].channel;

  if (path->depth > shared_depth)
    self->channels[path->depth] = 0;

  self->path = *path;
  ond_document_end_merging (self->document);
  emit_changed (self, TRUE);
}

void
ond_editor_open_drum (OndEditor *self, guint8 key)
{
  OndSongPath path = self->path;

  g_return_if_fail (path.depth < OND_MAX_NESTING);

  path.steps[path.depth++] = (OndSongPathStep){ ond_editor_get_channel (self), key };
  ond_editor_set_path (self, &path);
}

guint
ond_editor_get_channel (OndEditor *self)
{
  return self->channels[self->path.depth];
}

void
ond_editor_set_channel (OndEditor *self, guint channel)
{
  g_return_if_fail (channel < OND_N_CHANNELS);

  if (channel == ond_editor_get_channel (self))
    return;

  self->channels[self->path.depth] = channel;
  ond_document_end_merging (self->document);
  g_object_notify_by_pspec (G_OBJECT (self), channel_property);
}

const OndChannel *
ond_editor_get_header (OndEditor *self)
{
  const OndSong *song = ond_editor_get_song (self);

  return song ? ond_song_get_channel (song, ond_editor_get_channel (self)) : NULL;
}

void
ond_editor_reveal (OndEditor *self, const OndPlace *place)
{
  /* The place may have been edited away since it was found. */
  if (self->content->song && !ond_song_path_resolve (&place->path, self->content->song))
    return;

  ond_editor_set_path (self, &place->path);

  if (place->channel >= 0 && ond_editor_has_channel (self, place->channel))
    ond_editor_set_channel (self, place->channel);

  g_signal_emit (self, signals[REVEAL], 0, place);
}
