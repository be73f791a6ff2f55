#include "ond-samples.h"

#include <glib/gi18n.h>
#include <math.h>

/* Samples that are tested at once, in vector code. */
enum {
  RUN = 64
};

static gboolean
run_exceeds (const float *samples, float limit)
{
  gint32 exceeds = 0;

  for (guint i = 0; i < RUN; i++)
    exceeds |= -!(fabsf (samples[i]) <= limit);

  return exceeds != 0;
}

static void
measure_each (OndPeak *self, float *samples, gsize n_samples)
{
  for (gsize i = 0; i < n_samples; i++) {
    if (!isfinite (samples[i]))
      samples[i] = 0;

    self->level = MAX (self->level, fabsf (samples[i]));
    self->n_over += fabsf (samples[i]) > 1;
  }
}

void
ond_peak_measure (OndPeak *self, float *samples, gsize n_samples)
{
  gsize i = 0;

  /* Few runs hold a new peak or an over. */
  for (; i + RUN <= n_samples; i += RUN) {
    if (run_exceeds (samples + i, MIN (self->level, 1)))
      measure_each (self, samples + i, RUN);
  }

  measure_each (self, samples + i, n_samples - i);
}

char *
ond_level_format (double level)
{
  double decibels;

  if (level <= 0)
    return g_strdup (_ ("−∞ dB"));

  decibels = round (200 * log10 (level)) / 10;

  /* Translators: a level in decibels, after its sign. */
  return g_strdup_printf (_ ("%s%.1f dB"), decibels < 0 ? "−" : (decibels > 0 ? "+" : ""),
                          fabs (decibels));
}

void
ond_samples_scale (float *samples, gsize n_samples, float gain)
{
  for (gsize i = 0; i < n_samples; i++)
    samples[i] *= gain;
}

static inline gint16
to_16 (float sample)
{
  /* Floats of this size are whole numbers, so adding it rounds, and lrintf() is not vectorized. */
  const float rounder = 0x1.8p23F;
  float scaled = sample * 0x1p15F;

  scaled = scaled > G_MININT16 ? scaled : G_MININT16;
  scaled = scaled < G_MAXINT16 ? scaled : G_MAXINT16;
  scaled += rounder;

  return (gint16) (scaled - rounder);
}

void
ond_samples_to_16 (const float *samples, gsize n_samples, gint16 *out)
{
  for (gsize i = 0; i < n_samples; i++)
    out[i] = to_16 (samples[i]);
}

void
ond_samples_to_24 (const float *samples, gsize n_samples, gint32 *out)
{
  const float scale = 0x1p23F;

  for (gsize i = 0; i < n_samples; i++)
    out[i] = (gint32) lrintf (CLAMP (samples[i] * scale, -scale, scale - 1)) * 0x100;
}
