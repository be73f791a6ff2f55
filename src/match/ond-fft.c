#include "match/ond-fft.h"

#include "match/ond-recording.h"

#include <kiss_fftr.h>
#include <math.h>
#include <string.h>

/* The mean square of a Hann window. */
#define WINDOW_POWER 0.375

struct _OndFft {
  guint size;
  guint n_bins;
  kiss_fftr_cfg plan;
  float *window;
  float *input;
  kiss_fft_cpx *output;
  float *powers;
};

OndFft *
ond_fft_new (guint size, guint padding)
{
  const guint padded = size * padding;
  const double scale = 2 / sqrt (WINDOW_POWER * size * padded);
  OndFft *self = g_new0 (OndFft, 1);

  self->size = size;
  self->n_bins = padded / 2 + 1;
  self->plan = kiss_fftr_alloc ((int) padded, FALSE, NULL, NULL);
  self->window = g_new (float, size);
  self->input = g_new0 (float, padded);
  self->output = g_new (kiss_fft_cpx, self->n_bins);
  self->powers = g_new (float, self->n_bins);

  for (guint i = 0; i < size; i++)
    self->window[i] = (float) (scale * (1 - cos (2 * G_PI * i / size)) / 2);

  return self;
}

void
ond_fft_free (OndFft *self)
{
  kiss_fftr_free (self->plan);
  g_free (self->window);
  g_free (self->input);
  g_free (self->output);
  g_free (self->powers);
  g_free (self);
}

guint
ond_fft_get_n_bins (const OndFft *self)
{
  return self->n_bins;
}

double
ond_fft_get_bin_hz (const OndFft *self)
{
  return OND_MATCH_RATE / 2.0 / (self->n_bins - 1);
}

const float *
ond_fft_run (OndFft *self, const OndSound *sound, double ms)
{
  const gint64 start = llround (ms * OND_MATCH_FRAMES_PER_MS) - self->size / 2;
  const gint64 first = MAX (0, -start);
  const gint64 end = MIN ((gint64) self->size, (gint64) sound->n_frames - start);

  if (first >= end)
    return memset (self->powers, 0, self->n_bins * sizeof (float));

  memset (self->input, 0, self->size * sizeof (float));

  for (gint64 i = first; i < end; i++)
    self->input[i] = self->window[i] * sound->samples[start + i];

  kiss_fftr (self->plan, self->input, self->output);

  for (gsize i = 0; i < self->n_bins; i++)
    self->powers[i] = self->output[i].r * self->output[i].r + self->output[i].i * self->output[i].i;

  return self->powers;
}

double
ond_fft_locate_peak (const float *powers, guint bin)
{
  const double below = log (powers[bin - 1] + G_MINFLOAT);
  const double above = log (powers[bin + 1] + G_MINFLOAT);
  const double curvature = below + above - 2 * log (powers[bin] + G_MINFLOAT);

  return curvature < 0 ? bin + CLAMP ((below - above) / (2 * curvature), -0.5, 0.5) : bin;
}
