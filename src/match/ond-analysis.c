#include "match/ond-analysis-private.h"

#include "match/ond-fft.h"

enum {
  SHORTEST_WINDOW = 1024,
  LONGEST_WINDOW = 8192,
  PERIODS_IN_WINDOW = 6, /* Enough to keep neighboring harmonics apart. */
};

static void
measure_timbre (OndTimbre *timbre, const OndFft *fft, const float *powers, double hz)
{
  const double bin_hz = ond_fft_get_bin_hz (fft);
  double moment = 0;
  double total = G_MINDOUBLE;
  double power = 0;

  /* Power between harmonics goes to the nearest one, which is the best that a wave can do. */
  for (guint i = 1; i < ond_fft_get_n_bins (fft); i++) {
    const double number = round (i * bin_hz / hz);

    if (number >= 1 && number <= OND_ANALYSIS_MAX_HARMONICS)
      timbre->harmonics[(guint) number - 1] += powers[i];

    moment += i * bin_hz * sqrtf (powers[i]);
    total += sqrtf (powers[i]);
    power += powers[i];
  }

  for (guint k = 0; k < OND_ANALYSIS_MAX_HARMONICS; k++)
    timbre->harmonics[k] = sqrtf (timbre->harmonics[k]);

  timbre->amplitude = sqrt (power);
  timbre->brightness_hz = moment / total;
}

static void
find_timbres (OndAnalysis *self, const OndSound *recording)
{
  g_autoptr (OndFft) fft = NULL;
  guint size = SHORTEST_WINDOW;

  while (size < LONGEST_WINDOW && size * self->hz < PERIODS_IN_WINDOW * OND_MATCH_RATE)
    size *= 2;

  fft = ond_fft_new (size, 1);

  for (guint i = 0; i < OND_ANALYSIS_N_TIMBRES; i++) {
    const double fraction = (i + 0.5) / OND_ANALYSIS_N_TIMBRES;
    OndTimbre *timbre = &self->timbres[i];

    timbre->ms = self->ms * fraction * (1 + fraction) / 2;
    measure_timbre (timbre, fft, ond_fft_run (fft, recording, timbre->ms),
                    self->hz * exp2 (ond_polyline_get (&self->cents, timbre->ms) / 1200));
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
  find_timbres (self, recording);
}
