#include "edit/instruments/ond-fm-offset.h"

#include "edit/instruments/ond-instrument.h"
#include "edit/instruments/ond-module-path.h"
#include "match/ond-signal.h"

#define MEASURED_LENGTH (OND_SECOND / 2)
#define SMALL_OFFSET 0.03

enum {
  RATE = 44100,
  BLOCK_FRAMES = RATE / 20, /* The mean of a block passes what is below about 10 Hz. */
  LOWEST_KEY = 28,          /* A lower note would itself pass for an offset. */
  QUARTER_CYCLE = 0x40,
  RANGE_STEP = OND_FIXED_ONE / 4,
  N_RANGE_STEPS = 7, /* The offset vanishes at ranges that are at most π apart. */
};

static OndChannel *
channel_new (const OndModule *mode)
{
  OndChannel *channel = ond_channel_new (mode->type->revision, 0);

  ond_channel_set_mode (channel, mode);

  return channel;
}

double
ond_fm_measure_offset (const OndModule *mode, const OndTestNote *note)
{
  const OndTestNote audible = { MAX (note->key, LOWEST_KEY), note->velocity, note->held,
                                note->tempo_ms };
  g_autoptr (OndChannel) channel = channel_new (mode);
  g_autoptr (OndSound) sound = NULL;
  double offset_energy = 0;

  if (ond_mode_uses_param (mode, OND_PARAM_FM_RATE))
    sound = ond_sound_new_for_note (channel, &audible, RATE, OND_MONO, MEASURED_LENGTH, NULL);

  if (!sound)
    return 0;

  for (gsize start = 0; start < sound->n_frames; start += BLOCK_FRAMES) {
    const gsize n_frames = MIN (BLOCK_FRAMES, sound->n_frames - start);
    const double sum = ond_signal_get_mean (sound->samples + start, n_frames) * (double) n_frames;

    offset_energy += sum * sum / BLOCK_FRAMES;
  }

  return offset_energy > 0 ? offset_energy / ond_signal_get_energy (sound->samples, sound->n_frames)
                           : 0;
}

/* Returns %NULL if the mode has no modulator wave, or no room in it. */
static OndModule *
rotate_modulator (const OndModule *mode)
{
  OndModulePath path = { OND_ROLE_WAVE, OND_PARAM_MODULATOR_WAVE };
  g_autoptr (OndChannel) channel = channel_new (mode);
  g_autoptr (OndModule) rotate =
    ond_module_new (OND_REVISION_2, OND_ROLE_WAVE, OND_KIND_WAVE_ROTATE);
  g_autoptr (OndChannel) rotated = NULL;

  if (!ond_module_path_has_room (path, channel))
    return NULL;

  ond_module_set_number (rotate, OND_PARAM_PHASE, QUARTER_CYCLE);
  rotated = ond_module_path_add (&path, channel, rotate);

  return ond_module_ref (rotated->mode);
}

/* Returns %NULL if that would take away more than half of the range. */
static OndModule *
shift_range (const OndModule *mode, gint distance)
{
  const gint range = ond_module_get_number (mode, OND_PARAM_FM_RANGE);
  OndModule *shifted;

  if (distance < -range / 2 || range + distance > G_MAXUINT16)
    return NULL;

  shifted = ond_module_copy (mode);
  ond_module_set_number (shifted, OND_PARAM_FM_RANGE, (guint16) (range + distance));

  return shifted;
}

OndModule *
ond_fm_center (const OndModule *mode, const OndTestNote *note)
{
  for (gint i = 0; i <= 2 * N_RANGE_STEPS; i++) {
    const gint distance = (i + 1) / 2 * (i % 2 ? -RANGE_STEP : RANGE_STEP);
    g_autoptr (OndModule) trial = i == 0 ? rotate_modulator (mode) : shift_range (mode, distance);

    if (trial && ond_fm_measure_offset (trial, note) < SMALL_OFFSET)
      return g_steal_pointer (&trial);
  }

  return NULL;
}
