#include "match/ond-analysis-private.h"

#include "match/ond-fft.h"

enum {
  SHORTEST_WINDOW = 1024,
  LONGEST_WINDOW = 8192,
  PERIODS_IN_WINDOW = 6, /* Enough to keep neighbouring harmonics apart. */
};

static void
measure_slice (OndTimbre *slice, const OndFft *fourier, const float *powers, double hz)
{
  const double bin_hz = ond_fft_get_bin_hz (fourier);
  double moment = 0;
  double total = G_MINDOUBLE;
  double power = 0;

  /* What lies between the harmonics goes to the nearest, which is the best that a wave can do. */
  for (guint i = 1; i < ond_fft_get_n_bins (fourier); i++) {
    const double number = round (i * bin_hz / hz);

    if (number >= 1 && number <= OND_ANALYSIS_MAX_HARMONICS)
      slice->harmonics[(guint) number - 1] += powers[i];

    moment += i * bin_hz * sqrtf (powers[i]);
    total += sqrtf (powers[i]);
    power += powers[i];
  }

  for (guint k = 0; k < OND_ANALYSIS_MAX_HARMONICS; k++)
    slice->harmonics[k] = sqrtf (slice->harmonics[k]);

  slice->amplitude = sqrt (power);
  slice->brightness_hz = moment / total;
}

static void
find_slices (OndAnalysis *self, const OndSound *recording)
{
  g_autoptr (OndFft) fourier = NULL;
  guint size = SHORTEST_WINDOW;

  while (size < LONGEST_WINDOW && size * self->hz < PERIODS_IN_WINDOW * OND_MATCH_RATE)
    size *= 2;

  fourier = ond_fft_new (size, 1);

  for (guint i = 0; i < OND_ANALYSIS_N_TIMBRES; i++) {
    const double share = (i + 0.5) / OND_ANALYSIS_N_TIMBRES;
    OndTimbre *slice = &self->slices[i];

    slice->ms = self->ms * share * (1 + share) / 2;
    measure_slice (slice, fourier, ond_fft_run (fourier, recording, slice->ms),
                   self->hz * exp2 (ond_polyline_get (&self->cents, slice->ms) / 1200));
  }
}

void
ond_analysis_init (OndAnalysis *self, const OndSound *recording)
{
  *self = (OndAnalysis){ .ms = (double) recording->n_frames / OND_MATCH_FRAMES_PER_MS };

  ond_analysis_find_pitch (self, recording);
  ond_analysis_find_partials (self, recording);
  ond_analysis_find_chord (self);

  /* The period of a chord is far below any of its notes. */
  if (self->n_chord_notes > 0) {
    self->hz = self->chord_hz[0];
    self->cents = ond_polyline_constant (0);
    self->is_pitched = TRUE;
  }

  ond_analysis_find_level (self, recording);
  find_slices (self, recording);
}
