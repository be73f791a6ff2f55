/* ond-fft.h: the spectrum of a sound around one moment. Each thread needs its own. */

#pragma once

#include "synth/ond-sound.h"

typedef struct _OndFourier OndFourier;

/* A Hann window of @size frames, padded to @padding times that. */
OndFourier *ond_fourier_new (guint size, guint padding);
void ond_fourier_free (OndFourier *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndFourier, ond_fourier_free)

guint ond_fourier_get_n_bins (const OndFourier *self);
/* The width of a bin at %OND_MATCH_RATE. */
double ond_fourier_get_bin_hz (const OndFourier *self);

/* Lends the power of each bin around @ms of @sound, which is mono and silent beyond its ends.
 * The bins of a sine add up to the square of its amplitude. */
const float *ond_fourier_run (OndFourier *self, const OndSound *sound, double ms);

/* Where the top of the peak at @bin lies, between the bins. */
double ond_fourier_locate_peak (const float *powers, guint bin);
