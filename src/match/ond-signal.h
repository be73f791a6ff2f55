/* ond-signal.h: plain operations on mono samples. */

#pragma once

#include "synth/ond-sound.h"

double ond_signal_get_mean (const float *samples, gsize n_samples);
/* The sum of the squares. */
double ond_signal_get_energy (const float *samples, gsize n_samples);
float ond_signal_get_peak (const float *samples, gsize n_samples);

/* Resamples @sound, giving at least one frame. Errors are at about -70 dB. */
OndSound *ond_signal_resample (const OndSound *sound, guint rate);
