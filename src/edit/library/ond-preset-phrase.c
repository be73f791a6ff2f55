#include "edit/library/ond-preset-phrase.h"

#include "convert/bank/ond-bank.h"
#include "edit/library/ond-placement.h"
#include "model/ond-key.h"
#include "model/ond-quantized-event.h"

enum {
  VELOCITY = 100,
  SLOW_ATTACK_MS = 150,
  FIRST_NOISE_PROGRAM = 120,
  MAX_PREVIEW_DRUMS = 5,
  DRUM_STEP_MS = 350,
  KICK = 36,
  SNARE = 38,
  HAT = 42,
};

typedef struct {
  guint16 ms;
  guint16 held_ms;
  guint8 key; /* Relative to the root, except for drums. */
} Step;

/* Each phrase ends with a step whose held_ms is 0. */
static const Step melody[] = { { 0, 320, 0 },
                               { 360, 150, 4 },
                               { 540, 150, 7 },
                               { 720, 700, 12 },
                               { 0 } };
static const Step chord[] = { { 0, 1600, 0 }, { 400, 1200, 7 }, { 0 } };
static const Step one_note[] = { { 0, 1200, 0 }, { 0 } };
static const Step beat[] = {
  { 0, 50, KICK },   { 0, 50, HAT },     { 220, 50, HAT },  { 440, 50, SNARE },  { 660, 50, HAT },
  { 880, 50, KICK }, { 1100, 50, KICK }, { 1100, 50, HAT }, { 1320, 50, SNARE }, { 0 },
};

/* Whether the attack of @mode is too slow for short notes. */
static gboolean
has_slow_attack (const OndModule *mode)
{
  const OndEnvelope *level = ond_module_has (mode, OND_PARAM_LEVEL_ENVELOPE)
                               ? ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE)
                               : NULL;
  guint highest = 0;
  guint attack_ms = 0;

  for (guint i = 0, ms = 0; level && i < level->n_points; i++) {
    ms += level->points[i].ms[0];

    if (level->points[i].value[0] > highest) {
      highest = level->points[i].value[0];
      attack_ms = ms;
    }
  }

  return attack_ms > SLOW_ATTACK_MS;
}

static void
add_step (GArray *notes, Step step, guint8 root)
{
  const OndEvent note = { .time = step.ms * OND_MILLISECOND,
                          .duration = (gint32) (step.held_ms * OND_MILLISECOND),
                          .key = root + step.key,
                          .velocity = VELOCITY };

  g_array_append_val (notes, note);
}

static void
add_steps (GArray *notes, const Step *steps, guint8 root)
{
  for (; steps->held_ms > 0; steps++)
    add_step (notes, *steps, root);
}

static void
add_kit_notes (GArray *notes, const OndChannel *kit, gboolean is_effect_set)
{
  if (!is_effect_set && ond_channel_get_drum (kit, KICK) && ond_channel_get_drum (kit, SNARE)) {
    add_steps (notes, beat, 0);
    return;
  }

  for (guint key = 0; key < OND_N_KEYS && notes->len < MAX_PREVIEW_DRUMS; key++) {
    if (ond_channel_get_drum (kit, key))
      add_step (notes, (Step){ notes->len * DRUM_STEP_MS, DRUM_STEP_MS, key }, 0);
  }
}

OndSong *
ond_preset_compose_phrase (const OndPreset *preset, OndRevision revision)
{
  g_autoptr (OndChannel) channel = ond_preset_dup_channel (preset, revision, NULL);
  g_autoptr (GArray) notes = ond_event_array_new ();
  const gint program = preset->program;
  OndSong *song = ond_song_new (revision);

  if (ond_channel_get_drums (channel))
    add_kit_notes (notes, channel,
                   program >= 0 &&
                     ond_bank_categorize (preset->channel) == OND_BANK_CATEGORY_EFFECT_SETS);
  else if (program >= FIRST_NOISE_PROGRAM && program < OND_BANK_KIT)
    add_steps (notes, one_note, OND_MIDDLE_C);
  else
    add_steps (notes, has_slow_attack (channel->mode) ? chord : melody,
               ond_preset_get_usual_key (preset));

  for (guint i = 0; i < notes->len; i++) {
    OndEvent *note = &g_array_index (notes, OndEvent, i);

    note->duration = (gint32) ond_revision_round_duration (revision, note->duration);
  }

  channel->id = 0;
  ond_song_set_channel (song, channel);
  ond_song_set_events (song, 0, OND_LANE_NOTES, notes);
  song->end = ond_event_list_get_end (song->events[0][OND_LANE_NOTES]);

  return song;
}
