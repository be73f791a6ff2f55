/* ond-samples.h: fast loops that measure, scale and convert rendered samples. */

#pragma once

#include <glib.h>

/* A zeroed peak means silence. */
typedef struct {
  float level;    /* 1 is full scale. */
  guint64 n_over; /* Samples past full scale. */
} OndPeak;

/* Adds @samples to the measurement, and zeroes any that is not finite. */
void ond_peak_measure (OndPeak *self, float *samples, gsize n_samples);

/* "−1.2 dB", or "−∞ dB" for silence. */
char *ond_level_format (double level);

void ond_samples_scale (float *samples, gsize n_samples, float gain);

/* Both round to the nearest step, and clip. 24 bits go at the top of their 32. */
void ond_samples_to_16 (const float *samples, gsize n_samples, gint16 *out);
void ond_samples_to_24 (const float *samples, gsize n_samples, gint32 *out);
