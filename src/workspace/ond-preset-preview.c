#include "workspace/ond-preset-preview.h"

#include "edit/kits/ond-kit.h"
#include "edit/library/ond-preset-phrase.h"
#include "model/ond-key.h"

struct _OndPresetPreview {
  GObject parent_instance;

  OndRevision revision;
  OndPreview *solo;
  OndOpenDocument *open;
  OndPlacement placement;
  OndLibrary *library;

  OndPreset *preset;
  OndChannel *result;
  OndReport *report;
  GError *error;
};

G_DEFINE_FINAL_TYPE (OndPresetPreview, ond_preset_preview, G_TYPE_OBJECT)

static OndSong *
filter_song (const OndSong *song, gpointer data)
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

  if (self->solo)
    ond_preset_preview_set_preset (self, NULL);

  g_clear_object (&self->solo);
  g_clear_object (&self->open);
  g_clear_object (&self->library);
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
  self->solo = ond_preview_new (NULL);

  return self;
}

OndPresetPreview *
ond_preset_preview_new_in_song (OndOpenDocument *open, const OndPlacement *placement)
{
  OndPresetPreview *self = ond_preset_preview_new (ond_editor_get_song (open->editor)->revision);

  self->open = g_object_ref (open);
  self->placement = *placement;
  ond_playback_add_filter (open->playback, filter_song, G_OBJECT (self));

  return self;
}

OndOpenDocument *
ond_preset_preview_get_document (OndPresetPreview *self)
{
  return self->open;
}

OndPreview *
ond_preset_preview_get_solo (OndPresetPreview *self)
{
  return self->solo;
}

void
ond_preset_preview_set_library (OndPresetPreview *self, OndLibrary *library)
{
  g_set_object (&self->library, library);
}

static OndChannel *
place (OndPresetPreview *self, const OndPreset *preset)
{
  const OndSong *song = ond_editor_get_song (self->open->editor);
  const OndChannel *old = ond_song_get_channel (song, self->placement.channel);

  self->placement.has_preset_name =
    old && self->library && ond_library_has_channel (self->library, old);

  return ond_placement_apply (&self->placement, song, preset, self->report, &self->error);
}

void
ond_preset_preview_set_preset (OndPresetPreview *self, OndPreset *preset)
{
  g_autoptr (OndSong) phrase = NULL;

  if (!g_set_object (&self->preset, preset))
    return;

  g_clear_pointer (&self->result, ond_channel_unref);
  g_clear_error (&self->error);
  ond_report_free (self->report);
  self->report = ond_report_new ();

  if (preset) {
    self->result = self->open ? place (self, preset)
                              : ond_preset_dup_channel (preset, self->revision, self->report);
    phrase = ond_preset_compose_phrase (preset, self->revision);
    ond_live_input_set_octave (ond_preview_get_input (self->solo),
                               ond_preset_get_usual_key (preset) / OND_KEYS_PER_OCTAVE - 1);
  } else {
    phrase = ond_song_new (self->revision);
  }

  ond_preview_stop (self->solo);
  ond_preview_set_song (self->solo, phrase);

  if (self->open)
    ond_playback_refilter (self->open->playback);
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
ond_preset_preview_get_error_message (OndPresetPreview *self)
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

  if (!self->open || !self->result)
    return FALSE;

  old = ond_song_get_channel (ond_editor_get_song (self->open->editor), self->result->id);

  return !old || !ond_channel_equal (old, self->result);
}

gboolean
ond_preset_preview_is_heard_in_song (OndPresetPreview *self)
{
  const guint id = self->placement.channel;
  const OndSong *song = self->open ? ond_editor_get_song (self->open->editor) : NULL;
  guint counts[OND_N_KEYS];

  if (!song || !self->result || id >= OND_N_TRACKS ||
      !ond_mixer_is_audible (self->open->mixer, id) || !ond_player_get_playing (self->open->player))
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
  ond_preview_stop (self->solo);
  ond_player_seek (ond_preview_get_player (self->solo), 0);
  ond_preview_play (self->solo);
}

OndRevision
ond_preset_preview_get_revision (OndPresetPreview *self)
{
  return self->revision;
}
