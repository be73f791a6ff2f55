#include "match/ond-spectrogram.h"

#include "match/ond-fft.h"
#include "match/ond-recording.h"

#include <math.h>

enum {
  SHORT_FRAMES = 512,
  N_SHORT_ROWS = 14,
  SHORT_HOP_MS = 5,
  VALLEY_BANDS = OND_N_BANDS / OND_N_VALLEYS,
  LANES = 4, /* Sums that are kept apart, so that they vectorize. */
};

#define LOWEST_HZ 30.0
#define HIGHEST_HZ 18000.0
#define MEL_CORNER_HZ 700.0
/* A short row counts for this much of an ordinary one. */
#define SHORT_WEIGHT 0.3

/* A triangular filter over some bins. */
typedef struct {
  guint first;
  guint n_bins;
  float *weights;
} Band;

typedef struct {
  OndFft *fft;
  Band bands[OND_N_BANDS];
} FilterBank;

struct _OndMelAnalyzer {
  FilterBank long_window;
  FilterBank short_window;
};

OndFraming
ond_framing_for_length (double ms)
{
  const double radius_ms = OND_ROW_FRAMES / OND_MATCH_FRAMES_PER_MS / 2;
  const double span_ms = ms * 1.05 + 2 * radius_ms;
  const guint n_long_rows = MIN ((guint) ceil (span_ms / radius_ms), OND_MAX_ROWS - N_SHORT_ROWS);
  /* When the rows are too few to touch, they spread out toward the end. */
  const double spread = MAX (0, span_ms - n_long_rows * radius_ms) / (n_long_rows * n_long_rows);
  OndFraming self = { .n_rows = N_SHORT_ROWS + n_long_rows, .n_short_rows = N_SHORT_ROWS };

  for (guint i = 0; i < N_SHORT_ROWS; i++) {
    self.ms[i] = i * SHORT_HOP_MS;
    self.weights[i] = SHORT_WEIGHT;
  }

  for (guint i = 0; i < n_long_rows; i++) {
    self.ms[N_SHORT_ROWS + i] = (i + 0.5) * radius_ms + i * i * spread;
    self.weights[N_SHORT_ROWS + i] = sqrt (1 + 2 * i * spread / radius_ms);
  }

  self.end_ms = self.ms[self.n_rows - 1] + radius_ms;

  return self;
}

double
ond_framing_get_mean_square (const OndFraming *self, guint row, const OndPolyline *level)
{
  /* The square of the window, at eighths of its length from the middle. */
  static const double weights[] = { 0.007, 0.083, 0.243, 0.334, 0.243, 0.083, 0.007 };
  const double step_ms =
    (row < self->n_short_rows ? SHORT_FRAMES : OND_ROW_FRAMES) / OND_MATCH_FRAMES_PER_MS / 8;
  double sum = 0;

  for (guint i = 0; i < G_N_ELEMENTS (weights); i++) {
    const double value = ond_polyline_get (level, self->ms[row] + (i - 3.0) * step_ms);

    sum += weights[i] * value * value;
  }

  return sum;
}

static double
get_band_ratio (void)
{
  return log ((HIGHEST_HZ + MEL_CORNER_HZ) / (LOWEST_HZ + MEL_CORNER_HZ)) / (OND_N_BANDS - 1);
}

double
ond_band_to_hz (double band)
{
  return (LOWEST_HZ + MEL_CORNER_HZ) * exp (band * get_band_ratio ()) - MEL_CORNER_HZ;
}

double
ond_band_from_hz (double hz)
{
  return log ((hz + MEL_CORNER_HZ) / (LOWEST_HZ + MEL_CORNER_HZ)) / get_band_ratio ();
}

static void
filter_bank_init (FilterBank *self, guint size)
{
  self->fft = ond_fft_new (size, 1);

  for (guint i = 0; i < OND_N_BANDS; i++) {
    const double bin_hz = ond_fft_get_bin_hz (self->fft);
    const double middle = ond_band_to_hz (i) / bin_hz;
    const double width = ond_band_to_hz (i + 1) / bin_hz - middle;
    /* A band that is narrower than a bin takes its share of the two nearest. */
    const double radius = MAX (width, 1);
    Band *band = &self->bands[i];

    band->first = (guint) MAX (0, ceil (middle - radius));
    band->n_bins = (guint) (middle + radius) + 1 - band->first;
    band->weights = g_new (float, band->n_bins);

    for (guint k = 0; k < band->n_bins; k++)
      band->weights[k] = (float) ((1 - fabs (band->first + k - middle) / radius) * width / radius);
  }
}

static void
filter_bank_clear (FilterBank *self)
{
  ond_fft_free (self->fft);

  for (guint i = 0; i < OND_N_BANDS; i++)
    g_free (self->bands[i].weights);
}

/* A mean of fourth roots, in which the few bins of a partial count for little. */
static double
measure_valley (const FilterBank *self, const float *powers, guint valley)
{
  const Band *last = &self->bands[(valley + 1) * VALLEY_BANDS - 1];
  const guint first = self->bands[valley * VALLEY_BANDS].first;
  const guint n_bins = last->first + last->n_bins - first;
  float sums[LANES] = { 0 };
  double mean = 0;
  guint n_summed = 0;

  do {
    for (gsize lane = 0; lane < LANES; lane++)
      sums[lane] += sqrtf (sqrtf (powers[first + n_summed + lane]));

    n_summed += LANES;
  } while (n_summed + LANES <= n_bins);

  for (guint lane = 0; lane < LANES; lane++)
    mean += sums[lane] / (double) n_summed;

  return mean * mean * mean * mean * n_bins / VALLEY_BANDS;
}

static OndSpectrum
filter_bank_run (FilterBank *self, const OndSound *sound, double ms, double gain)
{
  const float *powers = ond_fft_run (self->fft, sound, ms);
  OndSpectrum spectrum;

  for (guint i = 0; i < OND_N_BANDS; i++) {
    const Band *band = &self->bands[i];
    float sum = 0;

    for (gsize k = 0; k < band->n_bins; k++)
      sum += band->weights[k] * powers[band->first + k];

    spectrum.cells[i] = (float) (MAX (0, sum) * gain * gain);
  }

  for (guint i = 0; i < OND_N_VALLEYS; i++)
    spectrum.cells[OND_N_BANDS + i] = (float) (measure_valley (self, powers, i) * gain * gain);

  return spectrum;
}

OndMelAnalyzer *
ond_mel_analyzer_new (void)
{
  OndMelAnalyzer *self = g_new0 (OndMelAnalyzer, 1);

  filter_bank_init (&self->long_window, OND_ROW_FRAMES);
  filter_bank_init (&self->short_window, SHORT_FRAMES);

  return self;
}

void
ond_mel_analyzer_free (OndMelAnalyzer *self)
{
  filter_bank_clear (&self->long_window);
  filter_bank_clear (&self->short_window);
  g_free (self);
}

OndSpectrum
ond_mel_analyzer_compute_row (OndMelAnalyzer *self, const OndSound *sound, double ms)
{
  return filter_bank_run (&self->long_window, sound, ms, 1);
}

void
ond_mel_analyzer_compute (OndMelAnalyzer *self,
                          const OndFraming *framing,
                          const OndSound *sound,
                          double gain,
                          OndSpectrogram *spectrogram)
{
  for (guint i = 0; i < framing->n_rows; i++)
    spectrogram->rows[i] =
      filter_bank_run (i < framing->n_short_rows ? &self->short_window : &self->long_window, sound,
                       framing->ms[i], gain);
}

double
ond_spectrum_get_power (const OndSpectrum *self)
{
  float power = 0;

  for (guint i = 0; i < OND_N_BANDS; i++)
    power += self->cells[i];

  return power;
}

void
ond_spectrum_add (OndSpectrum *self, const OndSpectrum *other)
{
  for (guint i = 0; i < OND_N_CELLS; i++)
    self->cells[i] += other->cells[i];
}

void
ond_spectrogram_add (OndSpectrogram *self, const OndSpectrogram *other)
{
  for (guint i = 0; i < OND_MAX_ROWS; i++)
    ond_spectrum_add (&self->rows[i], &other->rows[i]);
}
