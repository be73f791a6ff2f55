/* Converts the SUB mode, which clips in EAU 1 and is tuned sharp in EAU 2. */

#include "convert/revision/ond-revision-convert-private.h"
#include "model/ond-key.h"
#include "synth/ond-plot.h"
#include "synth/waves/ond-wave.h"

#include <glib/gi18n.h>
#include <math.h>

/* The sine table of EAU 2 is off by half an entry, which detunes a filter by this many hertz. */
#define DETUNING_HZ (OND_CONVERT_RATE / OND_WAVE_SIZE / 2)
/* Filtered noise of this RMS exceeds 1 in one sample out of a thousand. */
#define UNCLIPPED_RMS 0.3
/* A tenth of a decibel. */
#define SAME_LEVEL 0.012

enum {
  MAX_SAMPLED_NOTES = 48,
  N_ENERGY_STEPS = 32,
};

/* A filter's level depends strongly on the key, so the level is measured over many notes. */
typedef struct {
  guint8 key;
  guint8 velocity;
  double share; /* This note's share of the total energy of the level envelopes. */
} SampledNote;

typedef struct {
  SampledNote notes[MAX_SAMPLED_NOTES];
  guint n_notes;
} Sample;

/* The RMS of a channel's noise, without and with the clip of EAU 1. */
typedef struct {
  double unclipped;
  double clipped;
} Loudness;

guint8
ond_convert_sub_key (guint8 key, OndRevision revision)
{
  const double hz = ond_key_to_hz (key);
  const double matching = revision == OND_REVISION_2 ? hypot (hz, DETUNING_HZ) - DETUNING_HZ
                                                     : sqrt (hz * (hz + 2 * DETUNING_HZ));
  const double nearest = round (ond_key_from_hz (matching));

  return (guint8) CLAMP (nearest, 0, OND_N_KEYS - 1);
}

static guint
count_sections (const OndModule *mode)
{
  return MIN (ond_module_get_number (mode, OND_PARAM_N_FILTERS),
              ond_module_type_get_field (mode->type, OND_PARAM_N_FILTERS)->maximum);
}

/* Returns the RMS after clipping at 1. White noise is uniform, and filtered noise is Gaussian. */
static double
get_clipped_rms (double rms, gboolean is_white)
{
  const double peak = rms / OND_WHITE_RMS;
  double limit;

  if (is_white || rms == 0)
    return peak <= 1 ? rms : sqrt (1 - 2 / (3 * peak));

  limit = 1 / (rms * G_SQRT2);

  return sqrt (fmax (0, rms * rms * (erf (limit) - M_2_SQRTPI * limit * exp (-limit * limit))) +
               erfc (limit));
}

static double
get_energy (const OndEnvelope *level, const OndEvent *note)
{
  const OndTime length = ond_plot_envelope_length (level, note->velocity, note->duration);
  double sum = 1;

  for (guint i = 0; i < N_ENERGY_STEPS; i++)
    sum += pow (
      ond_plot_envelope (level, note->velocity, note->duration, length * i / N_ENERGY_STEPS), 2);

  return sum * (double) (length + 1);
}

static Sample
sample_notes (const OndChannelConversion *self, const OndModule *mode)
{
  const OndEnvelope *level = ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE);
  const guint n_notes = self->notes ? ond_event_list_get_length (self->notes) : 0;
  Sample sample = { { { self->typical_key, self->typical_velocity, 1 } }, 1 };
  double total = 0;

  if (n_notes == 0)
    return sample;

  sample.n_notes = MIN (n_notes, MAX_SAMPLED_NOTES);

  for (guint i = 0; i < sample.n_notes; i++) {
    /* Steps of the golden ratio do not line up with any repeating pattern in the music. */
    const guint index =
      n_notes > sample.n_notes ? (guint) (fmod (i * 0.6180339887, 1) * n_notes) : i;
    const OndEvent *note = ond_event_list_get (self->notes, index);

    sample.notes[i] = (SampledNote){ note->key, note->velocity, get_energy (level, note) };
    total += sample.notes[i].share;
  }

  for (guint i = 0; i < sample.n_notes; i++)
    sample.notes[i].share /= total;

  return sample;
}

static Loudness
measure (const OndModule *mode, const Sample *sample)
{
  Loudness power = { 0 };

  for (guint i = 0; i < sample->n_notes; i++) {
    const SampledNote *note = &sample->notes[i];
    const double rms = ond_plot_sub_rms (mode, note->key, note->velocity);

    power.unclipped += note->share * rms * rms;
    power.clipped += note->share * pow (get_clipped_rms (rms, count_sections (mode) == 0), 2);
  }

  return (Loudness){ sqrt (power.unclipped), sqrt (power.clipped) };
}

/* Sets the gain that comes nearest to @rms without clipping. Returns the gain still missing. */
static double
match_level (const OndChannelConversion *self,
             OndModule *converted,
             const Sample *sample,
             double rms)
{
  const gboolean clips = self->revision == OND_REVISION_1;
  const double gain = ond_module_get_number (converted, OND_PARAM_GAIN);
  const double ceiling = count_sections (converted) == 0 ? OND_WHITE_RMS : UNCLIPPED_RMS;
  const double target = clips ? MIN (rms, ceiling) : rms;
  Loudness actual = measure (converted, sample);
  double left;

  if (rms == 0 || actual.unclipped == 0)
    return 1;

  if (fabs (target / actual.unclipped - 1) > SAME_LEVEL) {
    ond_convert_set_number (converted, OND_PARAM_GAIN, fmax (1, gain * target / actual.unclipped));
    actual = measure (converted, sample);
  }

  left = rms / (clips ? actual.clipped : actual.unclipped);

  return isfinite (left) && fabs (left - 1) > SAME_LEVEL ? left : 1;
}

OndModule *
ond_convert_sub (OndChannelConversion *self, const OndModule *mode)
{
  OndModule *converted = ond_module_new (self->revision, OND_ROLE_MODE, OND_KIND_SUB);
  const guint n_sections = count_sections (mode);
  const gboolean is_retuned = self->is_in_drum && n_sections > 0;
  Sample sample = sample_notes (self, mode);
  const Loudness before = measure (mode, &sample);
  const double rms = self->revision == OND_REVISION_2 ? before.clipped : before.unclipped;

  for (guint i = 0; is_retuned && i < sample.n_notes; i++)
    sample.notes[i].key = ond_convert_sub_key (sample.notes[i].key, self->revision);

  ond_module_copy_common_params (converted, mode);

  if (!ond_convert_set_number (converted, OND_PARAM_N_FILTERS, n_sections))
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("SUB keeps only 8 of its stages in EAU 1"));

  if (rms < before.unclipped * (1 - SAME_LEVEL))
    ond_report_add (
      self->report, OND_REPORT_APPROXIMATED, 1,
      _ ("SUB does not clip in EAU 2, so it is cleaner, and its loudest notes stand out more"));

  if (is_retuned)
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("SUB has another noise and tuning in each revision; in a drum, its notes "
                       "moved to the nearest pitch"));
  else if (n_sections > 0)
    ond_report_add (
      self->report, OND_REPORT_APPROXIMATED, 1,
      _ ("SUB has another noise in each revision, and is about 23 Hz sharper in EAU 2"));
  else
    ond_report_add (self->report, OND_REPORT_NOTICE, 1,
                    _ ("SUB’s white noise is as loud in both revisions, but not the same noise"));

  ond_convert_level (self, mode, converted, match_level (self, converted, &sample, rms));

  return converted;
}
