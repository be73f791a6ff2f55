#include "ui/dialogs/library/ond-preset-preview.h"

#include "edit/kits/ond-kit.h"
#include "edit/library/ond-preset-phrase.h"
#include "model/ond-key.h"
#include "ui/common/ond-editor-shim.h"

struct _OndPresetPreview {
  GObject parent_instance;

  OndRevision revision;
  OndEditor *editor;
  OndEditor *host;
  OndPlacement placement;

  OndPreset *preset;
  OndChannel *result;
  OndReport *report;
  GError *error;
};

G_DEFINE_FINAL_TYPE (OndPresetPreview, ond_preset_preview, G_TYPE_OBJECT)

static OndSong *
listen_cb (const OndSong *song, gpointer data)
{
  OndPresetPreview *self = data;
  OndSong *heard;

  if (!self->result || song->revision != self->revision)
    return NULL;

  heard = ond_song_copy (song);
  ond_song_set_channel (heard, self->result);

  return heard;
}

static void
ond_preset_preview_dispose (GObject *object)
{
  OndPresetPreview *self = OND_PRESET_PREVIEW (object);

  if (self->editor)
    ond_preset_preview_set_preset (self, NULL);

  g_clear_object (&self->editor);
  g_clear_object (&self->host);
  g_clear_pointer (&self->report, ond_report_free);

  G_OBJECT_CLASS (ond_preset_preview_parent_class)->dispose (object);
}

static void
ond_preset_preview_class_init (OndPresetPreviewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ond_preset_preview_dispose;
}

static void
ond_preset_preview_init (OndPresetPreview *self)
{
  self->report = ond_report_new ();
}

OndPresetPreview *
ond_preset_preview_new (OndRevision revision)
{
  OndPresetPreview *self = g_object_new (OND_TYPE_PRESET_PREVIEW, NULL);

  self->revision = revision;
  self->editor = ond_shim_new_blank_editor (revision, NULL, NULL);

  return self;
}

OndPresetPreview *
ond_preset_preview_new_in_song (OndEditor *host, const OndPlacement *placement)
{
  OndPresetPreview *self = ond_preset_preview_new (ond_editor_get_song (host)->revision);

  self->host = g_object_ref (host);
  self->placement = *placement;
  ond_editor_add_listen_func (host, listen_cb, G_OBJECT (self));

  return self;
}

OndEditor *
ond_preset_preview_get_host (OndPresetPreview *self)
{
  return self->host;
}

OndEditor *
ond_preset_preview_get_editor (OndPresetPreview *self)
{
  return self->editor;
}

static void
fall_silent (OndPresetPreview *self)
{
  ond_editor_release_all_keys (self->editor);
  ond_player_pause (ond_editor_get_player (self->editor));
  ond_player_panic (ond_editor_get_player (self->editor));
}

void
ond_preset_preview_set_preset (OndPresetPreview *self, OndPreset *preset)
{
  g_autoptr (OndSong) phrase = NULL;
  g_autoptr (OndContent) content = NULL;

  if (!g_set_object (&self->preset, preset))
    return;

  g_clear_pointer (&self->result, ond_channel_unref);
  g_clear_error (&self->error);
  ond_report_free (self->report);
  self->report = ond_report_new ();

  if (preset) {
    self->result = self->host
                     ? ond_placement_apply (&self->placement, ond_editor_get_song (self->host),
                                            preset, self->report, &self->error)
                     : ond_preset_dup_channel (preset, self->revision, self->report);
    phrase = ond_preset_compose_phrase (preset, self->revision);
    content = ond_content_new_for_song (phrase);
    ond_editor_set_octave (self->editor,
                           ond_preset_get_usual_key (preset) / OND_KEYS_PER_OCTAVE - 1);
  }

  fall_silent (self);
  ond_editor_set_audition (self->editor, content);

  if (self->host)
    ond_editor_refresh_listening (self->host);
}

OndPreset *
ond_preset_preview_get_preset (OndPresetPreview *self)
{
  return self->preset;
}

const OndChannel *
ond_preset_preview_get_result (OndPresetPreview *self)
{
  return self->result;
}

const char *
ond_preset_preview_get_refusal (OndPresetPreview *self)
{
  return self->error ? self->error->message : NULL;
}

const OndReport *
ond_preset_preview_get_report (OndPresetPreview *self)
{
  return self->report;
}

gboolean
ond_preset_preview_changes_song (OndPresetPreview *self)
{
  const OndChannel *old;

  if (!self->host || !self->result)
    return FALSE;

  old = ond_song_get_channel (ond_editor_get_song (self->host), self->result->id);

  return !old || !ond_channel_equal (old, self->result);
}

gboolean
ond_preset_preview_is_heard_in_song (OndPresetPreview *self)
{
  const guint id = self->placement.channel;
  const OndSong *song = self->host ? ond_editor_get_song (self->host) : NULL;
  guint counts[OND_N_KEYS];

  if (!song || !self->result || id >= OND_N_TRACKS || !ond_editor_is_audible (self->host, id) ||
      !ond_player_get_playing (ond_editor_get_player (self->host)))
    return FALSE;

  if (self->placement.key < 0)
    return self->preset->channel &&
           ond_event_list_get_length (song->events[id][OND_LANE_NOTES]) > 0;

  ond_kit_count_notes (song, id, counts);

  return self->placement.key < OND_N_KEYS && counts[self->placement.key] > 0;
}

void
ond_preset_preview_play (OndPresetPreview *self)
{
  fall_silent (self);
  ond_editor_seek (self->editor, 0);
  ond_player_play (ond_editor_get_player (self->editor));
}
