/* ond-spectrogram.h: a sound's power in bands of the mel scale, at a number of moments. */

#pragma once

#include "match/ond-polyline.h"
#include "synth/ond-sound.h"

enum {
  OND_N_BANDS = 80,
  OND_N_VALLEYS = 16,
  OND_N_CELLS = OND_N_BANDS + OND_N_VALLEYS,
  OND_MAX_ROWS = 58,
  OND_ROW_FRAMES = 2048, /* The window of an ordinary row. */
};

/* The mel bands, followed by the valleys. A valley is the approximate power between the partials in
 * a group of five bands. Valleys tell noise from a tone whose partials are too close for the bands
 * to resolve. */
typedef struct {
  float cells[OND_N_CELLS];
} OndSpectrum;

typedef struct {
  OndSpectrum rows[OND_MAX_ROWS];
} OndSpectrogram;

/* The times of the rows. The first few have a short window, and cover the attack a second time. */
typedef struct {
  guint n_rows;
  guint n_short_rows;
  double ms[OND_MAX_ROWS];
  double weights[OND_MAX_ROWS];
  double end_ms; /* No row sees past this. */
} OndFraming;

/* The framing for a sound of @ms, and a little of the silence after it. */
OndFraming ond_framing_for_length (double ms);

/* The mean square of @level under the window of @row, roughly. */
double ond_framing_get_mean_square (const OndFraming *self, guint row, const OndPolyline *level);

/* These convert between a fractional band number and its center frequency. */
double ond_band_to_hz (double band);
double ond_band_from_hz (double hz);

/* Computes spectrograms of mono sounds at %OND_MATCH_RATE. Each thread needs its own. */
typedef struct _OndMelAnalyzer OndMelAnalyzer;

OndMelAnalyzer *ond_mel_analyzer_new (void);
void ond_mel_analyzer_free (OndMelAnalyzer *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndMelAnalyzer, ond_mel_analyzer_free)

/* One ordinary row, around @ms. */
OndSpectrum ond_mel_analyzer_compute_row (OndMelAnalyzer *self, const OndSound *sound, double ms);
/* @gain is an amplitude. */
void ond_mel_analyzer_compute (OndMelAnalyzer *self,
                               const OndFraming *framing,
                               const OndSound *sound,
                               double gain,
                               OndSpectrogram *spectrogram);

/* The sum of the bands. */
double ond_spectrum_get_power (const OndSpectrum *self);
void ond_spectrum_add (OndSpectrum *self, const OndSpectrum *other);
void ond_spectrogram_add (OndSpectrogram *self, const OndSpectrogram *other);
