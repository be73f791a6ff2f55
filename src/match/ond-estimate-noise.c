/* ond-estimate-noise.c: estimates filtered noise, by trying bands all over the spectrum. */

#include "match/ond-estimate.h"

#include "model/ond-key.h"

#include <math.h>

enum {
  LOWEST_KEY = 31,
  KEY_STEP = 6,
  SAMPLE_MS = 150, /* How long each band is rendered, to measure its spectrum. */
  SAMPLE_HOP_MS = 25,
  ROW_STEP = 3,
};

/* Past this width, the filter's poles turn negative and it is no longer a band-pass. */
#define WIDEST_HZ 12000.0

typedef struct {
  OndLayer layer;
  double error;
} Best;

static void
try_band (const OndResidual *residual, double hz, double width_hz, guint n_filters, Best *best)
{
  const OndScorer *scorer = residual->scorer;
  const OndFraming *framing = &scorer->target->framing;
  const OndLayerSet set = {
    .n_layers = 1,
    .layers = { { .kind = OND_LAYER_NOISE,
                  .hz = (float) hz,
                  .level = { 2, 0, { 0, SAMPLE_MS }, { 1, 1 } },
                  .width_hz = (float) CLAMP (
                    width_hz, ond_target_get_min_noise_width (scorer->target, hz), WIDEST_HZ),
                  .n_filters = n_filters } },
  };
  double gain = 1;
  g_autoptr (OndSong) song = ond_layer_set_build (&set, scorer->target->revision, &gain);
  g_autoptr (OndSound) sound = ond_scorer_render (scorer, song, SAMPLE_MS);
  OndSpectrum spectrum = { 0 };
  double error = 0;

  for (guint ms = SAMPLE_HOP_MS; ms < SAMPLE_MS; ms += SAMPLE_HOP_MS) {
    const OndSpectrum row = ond_mel_analyzer_compute_row (scorer->analyzer, sound, ms);

    ond_spectrum_add (&spectrum, &row);
  }

  for (guint row = 1; row < framing->n_rows; row += ROW_STEP)
    error += ond_residual_score_row (residual, row, &spectrum);

  if (error < best->error)
    *best = (Best){ set.layers[0], error };
}

void
ond_estimate_noise (const OndResidual *residual, GArray *layers)
{
  static const guint filter_counts[] = { 1, 2, 4 };
  static const double widths[] = { 0.02, 0.1, 0.35, 1 }; /* Fractions of the center frequency. */
  const double own_hz = residual->scorer->target->analysis.hz;
  Best best[2] = { { .error = G_MAXDOUBLE }, { .error = G_MAXDOUBLE } };

  try_band (residual, ond_key_to_hz (OND_MIDDLE_C), own_hz, 0, &best[0]);

  for (guint i = 0; i < G_N_ELEMENTS (filter_counts); i++) {
    for (guint k = 0; k < G_N_ELEMENTS (widths) && !ond_scorer_is_cancelled (residual->scorer);
         k++) {
      try_band (residual, own_hz, own_hz * widths[k], filter_counts[i], &best[MIN (i, 1)]);

      for (guint key = LOWEST_KEY; key < OND_N_KEYS; key += KEY_STEP) {
        const double hz = ond_key_to_hz (key);

        try_band (residual, hz, hz * widths[k], filter_counts[i], &best[MIN (i, 1)]);
      }
    }
  }

  /* The number of filters cannot be refined, so keep both a gentle and a steep candidate. */
  for (guint i = 0; i < G_N_ELEMENTS (best); i++) {
    if (best[i].error < G_MAXDOUBLE)
      ond_residual_add_candidate (residual, &best[i].layer, layers);
  }
}
