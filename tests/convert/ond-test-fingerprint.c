#include "ond-test-fingerprint.h"

#include <kiss_fftr.h>
#include <math.h>

enum {
  FRAME_SIZE = 2048
};

void
ond_fingerprint_init (OndFingerprint *self, const OndSound *sound)
{
  kiss_fftr_cfg fft = kiss_fftr_alloc (FRAME_SIZE, FALSE, NULL, NULL);
  double loudest = 0;

  for (guint frame = 0; frame < OND_FINGERPRINT_N_FRAMES; frame++) {
    /* The frames crowd at the start, where short sounds differ. */
    const gint64 start = (gint64) frame * frame * sound->rate / 90 - FRAME_SIZE / 2;
    float input[FRAME_SIZE] = { 0 };
    kiss_fft_cpx bins[FRAME_SIZE / 2 + 1];
    guint bin = 1;

    for (gint64 i = MAX (0, -start); i < FRAME_SIZE && start + i < (gint64) sound->n_frames; i++)
      input[i] = sound->samples[start + i] * (float) MIN (i, FRAME_SIZE - i);

    kiss_fftr (fft, input, bins);

    for (guint band = 0; band < OND_FINGERPRINT_N_BANDS; band++) {
      const double top = 3 * exp2 (band / 3.0) + band;
      double *cell = &self->cells[frame * OND_FINGERPRINT_N_BANDS + band];

      for (*cell = 0; bin <= top; bin++)
        *cell += bins[bin].r * bins[bin].r + bins[bin].i * bins[bin].i;

      loudest = MAX (loudest, *cell);
    }
  }

  for (guint i = 0; i < G_N_ELEMENTS (self->cells); i++)
    self->cells[i] = 10 * log10 (self->cells[i] / loudest + 1e-5);

  kiss_fftr_free (fft);
}

double
ond_fingerprint_get_distance (const OndFingerprint *a, const OndFingerprint *b)
{
  double sum = 0;
  guint n_cells = 0;

  for (guint i = 0; i < G_N_ELEMENTS (a->cells); i++) {
    sum += (a->cells[i] - b->cells[i]) * (a->cells[i] - b->cells[i]);
    n_cells += MAX (a->cells[i], b->cells[i]) > -45;
  }

  return sqrt (sum / n_cells);
}
