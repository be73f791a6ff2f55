/* ond-wave-view.h: the waveform of a sound, or of one cycle of a wave.
 *
 * It is drawn in the color of ond_accent_color_get(). The style class "plot" adds a background.
 */

#pragma once

#include <gtk/gtk.h>

#define OND_TYPE_WAVE_VIEW (ond_wave_view_get_type ())

G_DECLARE_FINAL_TYPE (OndWaveView, ond_wave_view, OND, WAVE_VIEW, GtkWidget)

/* @label is the accessible name. */
GtkWidget *ond_wave_view_new (const char *label);

/* Copies @samples, which are mono. With none, only the center line shows. */
void ond_wave_view_set_samples (OndWaveView *self, const float *samples, guint n_samples);
const float *ond_wave_view_get_samples (OndWaveView *self, guint *n_samples);

/* The vertical scale is the peak, or @level if that is higher. The default is 1. */
void ond_wave_view_set_min_level (OndWaveView *self, float level);

/* Returns a toggle button with a wave view above or before @label, and lends that in @wave_view. */
GtkWidget *ond_wave_button_new (const char *label,
                                GtkOrientation orientation,
                                OndWaveView **wave_view);
