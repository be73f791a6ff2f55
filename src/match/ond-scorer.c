#include "match/ond-scorer.h"

#include <math.h>

/* The power at which loudness flattens out: -70 dB. */
#define FLOOR 1e-7F

#define VALLEY_WEIGHT 3.0F /* A band has a weight of 1. */

static const OndSpectrogram silence;

/* The 8th root: a decibel at -40 dB counts for about a third of one at the top. */
static inline float
get_loudness (float power)
{
  return sqrtf (sqrtf (sqrtf (power + FLOOR)));
}

void
ond_target_measure (OndTarget *self, const OndSound *recording)
{
  g_autoptr (OndMelAnalyzer) analyzer = ond_mel_analyzer_new ();
  float loudest = G_MINFLOAT;
  double whole;

  self->recording = recording;
  self->framing = ond_framing_for_length (self->analysis.ms);
  ond_mel_analyzer_compute (analyzer, &self->framing, recording, 1, &self->powers);

  for (guint row = 0; row < self->framing.n_rows; row++) {
    for (guint i = 0; i < OND_N_CELLS; i++)
      loudest = MAX (loudest, self->powers.rows[row].cells[i]);
  }

  self->scale = 1 / loudest;
  /* One pitched channel can do nothing about the breath and the room between its partials. */
  self->valley_weight = self->is_instrument && self->analysis.is_pitched ? 0 : VALLEY_WEIGHT;

  for (guint row = 0; row < self->framing.n_rows; row++) {
    self->weights[row] = (float) self->framing.weights[row];

    for (guint i = 0; i < OND_N_CELLS; i++)
      self->loudness.rows[row].cells[i] =
        get_loudness (self->powers.rows[row].cells[i] * self->scale);
  }

  whole = MAX (ond_target_compare (self, &silence, &silence, NULL), FLT_EPSILON);

  for (guint row = 0; row < self->framing.n_rows; row++)
    self->weights[row] /= (float) whole;
}

double
ond_target_compare_row (const OndTarget *self,
                        guint row,
                        const OndSpectrum *others,
                        const OndSpectrum *layer,
                        double power,
                        OndSpectrum *errors)
{
  const float *wanted = self->loudness.rows[row].cells;
  const float layer_scale = (float) (power * self->scale);
  OndSpectrum found;
  float sum = 0;

  for (guint i = 0; i < OND_N_CELLS; i++) {
    const float error =
      get_loudness (others->cells[i] * self->scale + layer->cells[i] * layer_scale) - wanted[i];

    found.cells[i] =
      error * error * self->weights[row] * (i < OND_N_BANDS ? 1 : self->valley_weight);
  }

  if (errors)
    *errors = found;

  for (guint i = 0; i < OND_N_CELLS; i++)
    sum += found.cells[i];

  return sum;
}

double
ond_target_compare (const OndTarget *self,
                    const OndSpectrogram *others,
                    const OndSpectrogram *layer,
                    OndSpectrogram *errors)
{
  double sum = 0;

  for (guint row = 0; row < self->framing.n_rows; row++)
    sum += ond_target_compare_row (self, row, &others->rows[row], &layer->rows[row], 1,
                                   errors ? &errors->rows[row] : NULL);

  return sum;
}

static OndTime
from_ms (double ms)
{
  return (OndTime) ceil (ms) * OND_MILLISECOND;
}

/* Rendering cannot fail here: a few notes with no post stages are far below the synth's limits. */

OndSound *
ond_scorer_render (const OndScorer *self, const OndSong *song, double ms)
{
  return ond_sound_new_for_song (song, OND_MATCH_RATE, OND_MONO, from_ms (ms), NULL);
}

void
ond_scorer_analyze_layer (const OndScorer *self, const OndLayer *layer, OndSpectrogram *powers)
{
  const OndFraming *framing = &self->target->framing;
  OndTestNote note;
  double gain;
  g_autoptr (OndChannel) channel = ond_layer_build (layer, self->target->revision, &note, &gain);
  g_autoptr (OndSound) sound = ond_sound_new_for_note (channel, &note, OND_MATCH_RATE, OND_MONO,
                                                       from_ms (framing->end_ms), NULL);

  ond_mel_analyzer_compute (self->analyzer, framing, sound, gain, powers);
}

double
ond_scorer_score_sound (const OndScorer *self, const OndSound *sound, double gain)
{
  OndSpectrogram powers;

  ond_mel_analyzer_compute (self->analyzer, &self->target->framing, sound, gain, &powers);

  return sqrt (ond_target_compare (self->target, &silence, &powers, NULL));
}
