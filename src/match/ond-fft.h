/* ond-fft.h: the spectrum of a sound around one moment. Each thread needs its own. */

#pragma once

#include "synth/ond-sound.h"

typedef struct _OndFft OndFft;

/* Makes a transform with a Hann window of @size frames, zero-padded to @padding times that. */
OndFft *ond_fft_new (guint size, guint padding);
void ond_fft_free (OndFft *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndFft, ond_fft_free)

guint ond_fft_get_n_bins (const OndFft *self);
/* The width of a bin at %OND_MATCH_RATE. */
double ond_fft_get_bin_hz (const OndFft *self);

/* Returns the power of each bin around @ms of @sound, which is mono and silent beyond its ends.
 * The bins of a sine add up to the square of its amplitude. @self owns the array. */
const float *ond_fft_run (OndFft *self, const OndSound *sound, double ms);

/* The fractional bin at which the peak around @bin is highest. */
double ond_fft_locate_peak (const float *powers, guint bin);
