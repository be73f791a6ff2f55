#include "edit/library/ond-placement.h"

#include "codecs/smf/ond-smf-message.h"
#include "convert/bank/ond-channel-name.h"
#include "convert/revision/ond-revision-convert.h"
#include "edit/instruments/ond-instrument.h"
#include "edit/instruments/ond-note-analysis.h"
#include "edit/kits/ond-kit-drums.h"
#include "edit/kits/ond-kit.h"
#include "edit/ond-song-channels.h"
#include "edit/ond-song-end.h"
#include "edit/ond-templates.h"
#include "match/ond-signal.h"
#include "model/ond-quantized-event.h"
#include "synth/ond-sound.h"

#include <glib/gi18n.h>
#include <math.h>

#define DRUM_NOTE_LENGTH (250 * OND_MILLISECOND)
#define MEASURED_MIN (250 * OND_MILLISECOND)
#define MEASURED_MAX (1500 * OND_MILLISECOND)
#define SILENT_ENERGY 1e-6

enum {
  MEASURING_RATE = 22050
};

static OndChannel *
kit_new (OndRevision revision)
{
  g_autoptr (OndModule) mode = ond_module_new (revision, OND_ROLE_MODE, OND_KIND_DRUM);
  OndChannel *kit = ond_channel_new (revision, 0);

  /* Full trim keeps a sound at its own level. */
  kit->trim = G_MAXUINT8;
  ond_channel_set_mode (kit, mode);

  return kit;
}

OndChannel *
ond_preset_dup_channel (const OndPreset *preset, OndRevision revision, OndReport *report)
{
  g_autoptr (OndDrum) drum = NULL;
  OndChannel *kit;

  if (!preset->drum)
    return ond_instrument_convert (preset->channel, revision, preset->channel->id, preset->name,
                                   report);

  drum = ond_preset_dup_drum (preset, revision, MIN (preset->drum->key, OND_N_KEYS - 1), report);
  kit = kit_new (revision);
  ond_name_set (&kit->name, drum->name);
  ond_channel_set_drum (kit, drum);

  return kit;
}

static OndSong *
dup_one_note (const OndPreset *preset, OndRevision revision, OndReport *report)
{
  const OndEvent note = { .key = ond_preset_get_usual_key (preset),
                          .velocity = OND_MAX_VELOCITY,
                          .duration =
                            (gint32) ond_revision_round_duration (revision, DRUM_NOTE_LENGTH) };
  g_autoptr (OndChannel) channel =
    ond_instrument_convert (preset->channel, revision, 0, NULL, report);

  return ond_template_sound_for_note (channel, note);
}

static OndSong *
dup_sound (const OndPreset *preset, OndRevision revision, OndReport *report)
{
  g_autoptr (OndSong) converted = ond_song_convert_revision (preset->drum->song, revision, report);

  ond_report_add (report, OND_REPORT_NOTICE, ond_song_get_length (converted) > OND_MAX_SOUND_LENGTH,
                  _ ("The sound is longer than the 5 seconds that Egg allows a drum"));

  return ond_song_detect_tail_ends (converted);
}

OndDrum *
ond_preset_dup_drum (const OndPreset *preset, OndRevision revision, guint8 key, OndReport *report)
{
  g_autoptr (OndSong) song = (preset->drum ? dup_sound : dup_one_note) (preset, revision, report);
  OndDrum *drum = preset->drum ? ond_drum_copy (preset->drum) : ond_drum_new (key, song);

  drum->key = key;
  ond_drum_set_song (drum, song);

  if (!drum->name)
    ond_kit_drum_set_name (drum, preset->channel && preset->channel->name ? preset->channel->name
                                                                          : preset->name);

  return drum;
}

static OndChannel *
put_on_pad (const OndChannel *kit, guint8 key, const OndPreset *preset, OndReport *report)
{
  g_autoptr (OndDrum) drum = ond_preset_dup_drum (preset, kit->mode->type->revision, key, report);
  const OndDrum *old = ond_channel_get_drum (kit, key);

  if (old) {
    memcpy (drum->trim, old->trim, sizeof drum->trim);
    drum->pan = old->pan;
  }

  return ond_kit_set (kit, drum);
}

/* The energy of @note at full trim, over the time that it is held. */
static double
measure_energy (const OndChannel *channel, const OndTestNote *note)
{
  g_autoptr (OndChannel) loud = ond_channel_copy (channel);
  g_autoptr (OndSound) sound = NULL;

  loud->trim = G_MAXUINT8;
  sound = ond_sound_new_for_note (loud, note, MEASURING_RATE, OND_MONO, note->held, NULL);

  return sound ? ond_signal_get_energy (sound->samples, sound->n_frames) : 0;
}

/* The middle one of the channel's notes, or else its test note. */
static OndTestNote
choose_note (const OndSong *song, guint8 id)
{
  const OndEventList *notes = id < OND_N_TRACKS ? song->events[id][OND_LANE_NOTES] : NULL;
  const guint n_notes = notes ? ond_event_list_get_length (notes) : 0;
  const OndEvent *middle = n_notes > 0 ? ond_event_list_get (notes, n_notes / 2) : NULL;

  if (!middle)
    return ond_test_note_for_channel (song, id);

  return (OndTestNote){ middle->key, middle->velocity,
                        CLAMP (middle->duration, MEASURED_MIN, MEASURED_MAX), song->tempo_ms };
}

guint8
ond_placement_match_trim (const OndChannel *channel, const OndSong *song, guint8 id)
{
  const OndChannel *old = ond_song_get_channel (song, id);
  const OndTestNote note = choose_note (song, id);
  const double before = measure_energy (old, &note);
  const double after = measure_energy (channel, &note);
  const double trim = round (old->trim * sqrt (before / MAX (after, SILENT_ENERGY)));

  if (before < SILENT_ENERGY || after < SILENT_ENERGY)
    return channel->trim;

  return (guint8) CLAMP (trim, MIN (old->trim, 1), G_MAXUINT8);
}

static OndChannel *
put_on_channel (const OndPlacement *self,
                const OndSong *song,
                const OndPreset *preset,
                OndReport *report)
{
  const guint8 id = self->channel;
  const OndChannel *old = ond_song_get_channel (song, id);
  const OndEventList *notes = id < OND_N_TRACKS ? song->events[id][OND_LANE_NOTES] : NULL;
  OndChannel *channel = ond_preset_dup_channel (preset, song->revision, report);

  channel->id = id;

  /* General MIDI players expect drums there. */
  if (ond_channel_get_drums (channel) && self->depth == 0 && !ond_song_is_bank (song) &&
      !ond_song_uses_channel (song, id) && !ond_song_uses_channel (song, OND_SMF_DRUM_CHANNEL))
    channel->id = OND_SMF_DRUM_CHANNEL;

  if (old)
    channel->pan = old->pan;

  if (old && !self->has_preset_name) {
    g_autofree char *preset_name = channel->name;

    channel->name = ond_dup_name_for_instrument (old->name, preset_name);
  }

  if (!old || !notes || ond_event_list_get_length (notes) == 0)
    return channel;

  /* No single note represents a kit's loudness, so a kit keeps the trim. */
  if (ond_channel_get_drums (old) && ond_channel_get_drums (channel))
    channel->trim = old->trim;
  else if (!ond_channel_get_drums (old) && !ond_channel_get_drums (channel))
    channel->trim = ond_placement_match_trim (channel, song, id);

  return channel;
}

OndChannel *
ond_placement_apply (const OndPlacement *self,
                     const OndSong *song,
                     const OndPreset *preset,
                     OndReport *report,
                     GError **error)
{
  const OndChannel *old = ond_song_get_channel (song, self->channel);
  const gboolean was_kit = old && ond_channel_get_drums (old);
  g_autoptr (OndChannel) empty = kit_new (song->revision);
  g_autoptr (OndChannel) channel = NULL;
  guint8 key;

  if (was_kit && self->key >= 0) {
    channel = put_on_pad (old, self->key, preset, report);
  } else if (!was_kit || !preset->drum) {
    channel = put_on_channel (self, song, preset, report);
  } else if (ond_kit_find_free_key (old, MIN (preset->drum->key, OND_N_KEYS - 1), &key)) {
    channel = put_on_pad (old, key, preset, report);
  } else {
    g_set_error_literal (error, OND_ERROR, OND_ERROR_CANNOT_HOLD, _ ("The kit has no free pad"));
    return NULL;
  }

  if (ond_channel_get_drums (channel) &&
      !ond_kit_check_limits (channel, was_kit ? old : empty, self->depth, error))
    return NULL;

  return g_steal_pointer (&channel);
}
