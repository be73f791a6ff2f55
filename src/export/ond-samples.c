#include "export/ond-samples.h"

#include "synth/kernels/ond-kernels.h"

#include <glib/gi18n.h>
#include <math.h>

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
  const gsize n_whole = n_samples - n_samples % OND_KERNEL_PADDING;
  const OndPeakScan scan = ond_kernels_get ()->signal->scan_peak (samples, n_whole);

  if (!isfinite (scan.peak)) {
    measure_each (self, samples, n_samples);
    return;
  }

  self->level = MAX (self->level, scan.peak);
  self->n_over += scan.n_over;
  measure_each (self, samples + n_whole, n_samples - n_whole);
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

void
ond_samples_to_16 (const float *samples, gsize n_samples, gint16 *out)
{
  const gsize n_whole = n_samples - n_samples % OND_KERNEL_PADDING;

  ond_kernels_get ()->signal->to_16_bits (samples, out, n_whole);

  for (gsize i = n_whole; i < n_samples; i++)
    out[i] = (gint16) lrintf (CLAMP (samples[i] * 0x1p15F, G_MININT16, G_MAXINT16));
}

void
ond_samples_to_24 (const float *samples, gsize n_samples, gint32 *out)
{
  const float scale = 0x1p23F;

  for (gsize i = 0; i < n_samples; i++)
    out[i] = (gint32) lrintf (CLAMP (samples[i] * scale, -scale, scale - 1)) * 0x100;
}
