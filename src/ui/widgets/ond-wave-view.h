/* ond-wave-view.h: a picture of a sound, or of one cycle of a wave.
 *
 * It is drawn in the colour of ond_accent_color_get(). The style class "plot" gives it a backdrop.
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

/* The picture is as high as the peak, or as @level if that is more. 1 at first. */
void ond_wave_view_set_least_level (OndWaveView *self, float level);

/* A toggle button with a picture of a wave over @label, or before it. It lends the picture in
 * @picture. */
GtkWidget *ond_wave_button_new (const char *label,
                                GtkOrientation orientation,
                                OndWaveView **picture);
