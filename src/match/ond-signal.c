#include "match/ond-signal.h"

#include <math.h>

enum {
  LOBES = 16,  /* The lobes of the sinc on each side. */
  STEPS = 256, /* Table entries in a lobe. */
};

/* Leaves the filter room to fall off below half the lower rate. */
#define PASSBAND 0.94

double
ond_signal_get_mean (const float *samples, gsize n_samples)
{
  double sum = 0;

  for (gsize i = 0; i < n_samples; i++)
    sum += samples[i];

  return sum / (double) MAX (1, n_samples);
}

double
ond_signal_get_energy (const float *samples, gsize n_samples)
{
  double sum = 0;

  for (gsize i = 0; i < n_samples; i++)
    sum += (double) samples[i] * samples[i];

  return sum;
}

float
ond_signal_get_peak (const float *samples, gsize n_samples)
{
  float peak = 0;

  for (gsize i = 0; i < n_samples; i++)
    peak = MAX (peak, fabsf (samples[i]));

  return peak;
}

/* One side of a sinc under a Blackman window, ending in zeros. */
static double *
make_kernel (void)
{
  double *kernel = g_new0 (double, LOBES *STEPS + 2);

  kernel[0] = 1;

  for (guint i = 1; i < LOBES * STEPS; i++) {
    const double x = G_PI * i / STEPS;

    kernel[i] = sin (x) / x * (0.42 + 0.5 * cos (x / LOBES) + 0.08 * cos (2 * x / LOBES));
  }

  return kernel;
}

/* @cutoff is a fraction of the Nyquist frequency of @sound. */
static float
interpolate (const OndSound *sound, const double *kernel, double cutoff, double position)
{
  const gint64 first = MAX (0, (gint64) ceil (position - LOBES / cutoff));
  const gint64 last = MIN ((gint64) sound->n_frames - 1, (gint64) (position + LOBES / cutoff));
  double sum = 0;

  for (gint64 i = first; i <= last; i++) {
    const double step = fabs ((double) i - position) * cutoff * STEPS;
    const guint index = (guint) step;

    sum +=
      sound->samples[i] * (kernel[index] + (step - index) * (kernel[index + 1] - kernel[index]));
  }

  return (float) (sum * cutoff);
}

OndSound *
ond_signal_resample (const OndSound *sound, guint rate)
{
  const double stride = (double) sound->rate / rate;
  g_autofree double *kernel = make_kernel ();
  OndSound *self = g_new0 (OndSound, 1);

  self->rate = rate;
  self->layout = OND_MONO;
  self->n_frames = MAX (1, (gsize) ((guint64) sound->n_frames * rate / sound->rate));
  self->samples = g_new0 (float, self->n_frames);

  for (gsize i = 0; i < self->n_frames && sound->n_frames > 0; i++)
    self->samples[i] = rate == sound->rate ? sound->samples[i]
                                           : interpolate (sound, kernel, PASSBAND / MAX (1, stride),
                                                          (double) i * stride);

  return self;
}
