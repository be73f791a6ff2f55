/* ond-analysis-partials.c: finds a recording's steady partials, and whether they make a chord. */

#include "match/ond-analysis-private.h"

#include "match/ond-fft.h"

#include <stdlib.h>
#include <string.h>

enum {
  WINDOW = 16384,
  PADDING = 2,
  LOBE_BINS = 2 * PADDING, /* On each side of a peak. */
  VALLEY_BINS = 4 * LOBE_BINS,
  LOW_HARMONICS = 13,
};

#define LOWEST_HZ 20.0
/* A peak stands this far above the valleys beside it, in power: 10 dB. */
#define PROMINENCE 10.0F
/* These amplitudes are fractions of the strongest partial's. */
#define MIN_AMPLITUDE 0.002
#define CHORD_PARTIAL 0.04
#define CHORD_NOTE 0.15
#define IN_TUNE_CENTS 22.0
#define WIDEST_CHORD_CENTS 2900.0
/* The fraction of the power that the notes of a chord must explain. */
#define MIN_EXPLAINED_POWER 0.93
/* A sound is resonant if this fraction of its power is close to a partial. The distance must be
 * small both in hertz and as a fraction of the frequency. */
#define RESONANT_POWER 0.8
#define RESONANT_HZ 12.0
#define RESONANT_FRACTION 0.05
#define SUBHARMONIC_RATIO 3.5 /* A ratio of frequencies. */

static gboolean
is_peak (const float *powers, guint n_bins, guint bin)
{
  float valleys[2] = { powers[bin], powers[bin] };

  for (guint distance = 1; distance <= VALLEY_BINS; distance++) {
    const float below = powers[bin - MIN (bin, distance)];
    const float above = powers[MIN (bin + distance, n_bins - 1)];

    if (distance <= LOBE_BINS && (below >= powers[bin] || above > powers[bin]))
      return FALSE;

    valleys[0] = MIN (valleys[0], below);
    valleys[1] = MIN (valleys[1], above);
  }

  return powers[bin] > PROMINENCE * MAX (valleys[0], valleys[1]);
}

static int
compare_by_strength (gconstpointer a, gconstpointer b)
{
  const OndPartial *first = a;
  const OndPartial *second = b;

  return (first->amplitude < second->amplitude) - (first->amplitude > second->amplitude);
}

static int
compare_by_pitch (gconstpointer a, gconstpointer b)
{
  const OndPartial *first = a;
  const OndPartial *second = b;

  return (first->hz > second->hz) - (first->hz < second->hz);
}

static gboolean
is_harmonic_of_any (double hz, const double *notes, guint n_notes)
{
  for (guint i = 0; i < n_notes; i++) {
    if (fabs (ond_cents_between (MAX (1, round (hz / notes[i])) * notes[i], hz)) < IN_TUNE_CENTS)
      return TRUE;
  }

  return FALSE;
}

/* Aliases and hum can share a long period with a note, far below it. Then all the partials that
 * matter are harmonics of the lowest of them, and that is the pitch. */
static void
raise_pitch (OndAnalysis *self)
{
  double lowest = G_MAXDOUBLE;
  double harmonic = 0;
  double total = 0;

  for (guint i = 0; i < self->n_partials && self->partials[i].amplitude >= CHORD_NOTE; i++)
    lowest = MIN (lowest, self->partials[i].hz);

  for (guint i = 0; i < self->n_partials; i++) {
    const OndPartial *partial = &self->partials[i];

    total += partial->amplitude * partial->amplitude;

    if (is_harmonic_of_any (partial->hz, &lowest, 1))
      harmonic += partial->amplitude * partial->amplitude;
  }

  if (total > 0 && lowest > SUBHARMONIC_RATIO * self->hz &&
      harmonic >= MIN_EXPLAINED_POWER * total) {
    self->hz = lowest;
    self->cents = ond_polyline_constant (0);
  }
}

static gboolean
is_resonant (const OndAnalysis *self, const float *powers, guint n_bins, double bin_hz)
{
  double resonant = 0;
  double total = 0;

  for (guint bin = (guint) (LOWEST_HZ / bin_hz); bin < n_bins; bin++) {
    gboolean is_near = FALSE;

    for (guint i = 0; i < self->n_partials && !is_near; i++)
      is_near = fabs (bin * bin_hz - self->partials[i].hz) <
                MIN (RESONANT_HZ, RESONANT_FRACTION * self->partials[i].hz);

    total += powers[bin];
    resonant += is_near ? powers[bin] : 0;
  }

  return resonant > RESONANT_POWER * total;
}

void
ond_analysis_find_partials (OndAnalysis *self, const OndSound *recording)
{
  g_autoptr (OndFft) fft = ond_fft_new (WINDOW, PADDING);
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (OndPartial));
  const guint n_bins = ond_fft_get_n_bins (fft);
  const double bin_hz = ond_fft_get_bin_hz (fft);
  const gsize first = MIN (WINDOW / 2, recording->n_frames / 3);
  g_autofree float *sum = g_new0 (float, n_bins);
  guint loudest = (guint) ceil (LOWEST_HZ / bin_hz);

  for (gsize center = first; center <= recording->n_frames - first; center += WINDOW / 4) {
    const float *powers = ond_fft_run (fft, recording, (double) center / OND_MATCH_FRAMES_PER_MS);

    for (guint i = 0; i < n_bins; i++)
      sum[i] += powers[i];
  }

  for (guint i = loudest; i + 1 < n_bins; i++) {
    if (is_peak (sum, n_bins, i)) {
      const OndPartial partial = { ond_fft_locate_peak (sum, i) * bin_hz, sqrtf (sum[i]) };

      g_array_append_val (found, partial);
    }

    if (sum[i] > sum[loudest])
      loudest = i;
  }

  g_array_sort (found, compare_by_strength);

  for (guint i = 0; i < MIN (found->len, OND_ANALYSIS_MAX_PARTIALS); i++) {
    OndPartial partial = g_array_index (found, OndPartial, i);

    partial.amplitude /= sqrtf (sum[loudest]);

    if (partial.amplitude >= MIN_AMPLITUDE)
      self->partials[self->n_partials++] = partial;
  }

  self->is_resonant = is_resonant (self, sum, n_bins, bin_hz);

  if (self->is_pitched)
    raise_pitch (self);
  else
    self->hz = ond_fft_locate_peak (sum, loudest) * bin_hz;
}

static gboolean
is_interval (double from_hz, double to_hz)
{
  const double cents = ond_cents_between (from_hz, to_hz);

  return cents > 2 * IN_TUNE_CENTS && cents < WIDEST_CHORD_CENTS &&
         fabs (remainder (cents, 100)) < IN_TUNE_CENTS;
}

static gboolean
has_octave (const OndAnalysis *self, double hz)
{
  for (guint i = 0; i < self->n_partials && self->partials[i].amplitude >= CHORD_PARTIAL; i++) {
    if (fabs (ond_cents_between (2 * hz, self->partials[i].hz)) < IN_TUNE_CENTS)
      return TRUE;
  }

  return FALSE;
}

/* Whether @hz belongs to a clear note whose fundamental may be missing. */
static gboolean
is_low_harmonic (const OndAnalysis *self, double hz)
{
  return self->clarity > OND_RELIABLE_CLARITY && hz < (LOW_HARMONICS + 0.5) * self->hz &&
         is_harmonic_of_any (hz, &self->hz, 1);
}

/* A chord is a few strong partials at intervals of the scale, and little but their harmonics. */
void
ond_analysis_find_chord (OndAnalysis *self)
{
  OndPartial rising[OND_ANALYSIS_MAX_PARTIALS];
  double *notes = self->chord_hz;
  guint n_notes = 0;
  double explained = 0;
  double total = 0;

  memcpy (rising, self->partials, sizeof rising);
  qsort (rising, self->n_partials, sizeof *rising, compare_by_pitch);

  for (guint i = 0; i < self->n_partials; i++) {
    const OndPartial *partial = &rising[i];

    /* However faint the fundamental of a clear note is, the other partials are its harmonics. */
    if (self->clarity > OND_RELIABLE_CLARITY &&
        fabs (ond_cents_between (self->hz, partial->hz)) < IN_TUNE_CENTS)
      return;

    if (partial->amplitude < CHORD_PARTIAL)
      continue;

    if (partial->amplitude >= CHORD_NOTE && n_notes < OND_ANALYSIS_MAX_CHORD &&
        !is_harmonic_of_any (partial->hz, notes, n_notes) &&
        (n_notes == 0 || is_interval (notes[0], partial->hz)))
      notes[n_notes++] = partial->hz;

    total += partial->amplitude * partial->amplitude;

    if (is_harmonic_of_any (partial->hz, notes, n_notes))
      explained += partial->amplitude * partial->amplitude;
    else if (is_low_harmonic (self, partial->hz))
      return;
  }

  /* Many bells have two partials at such an interval, but without their octaves. */
  if (n_notes == 2 && !(has_octave (self, notes[0]) && has_octave (self, notes[1])))
    return;

  if (n_notes >= 2 && explained >= MIN_EXPLAINED_POWER * total)
    self->n_chord_notes = n_notes;
}
