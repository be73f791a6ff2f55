#include "ui/widgets/ond-levels-plot.h"

#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"

#include <math.h>

#define TEXT_SCALE 0.7
#define INSET 6.0         /* The margin in pixels, so that 0 and 100% are easy to hit. */
#define NUMBER_WIDTH 18.0 /* Pixels that the number of a harmonic needs. */

enum {
  MIN_BARS = 16,
  N_GRID_PARTS = 4,
};

static double
get_width (const OndLevelsPlot *self)
{
  return MAX (1, gtk_widget_get_width (self->widget) - 2 * INSET);
}

/* Bars leave a line below them for their numbers. */
static double
get_bottom (const OndLevelsPlot *self)
{
  return gtk_widget_get_height (self->widget) - (self->is_curve ? INSET : 2.5 * INSET);
}

static double
get_y (const OndLevelsPlot *self, double value)
{
  return get_bottom (self) - (get_bottom (self) - INSET) * value / G_MAXUINT16;
}

guint
ond_levels_plot_count_columns (const OndLevelsPlot *self)
{
  return MAX (self->levels->length, self->is_curve ? 1 : MIN_BARS);
}

static double
get_column_width (const OndLevelsPlot *self)
{
  return get_width (self) / ond_levels_plot_count_columns (self);
}

double
ond_levels_plot_get_x (const OndLevelsPlot *self, guint index)
{
  return INSET + (index + (self->is_curve ? 1 : 0.5)) * get_column_width (self);
}

guint
ond_levels_plot_find_index (const OndLevelsPlot *self, double x)
{
  const double index = round ((x - ond_levels_plot_get_x (self, 0)) / get_column_width (self));

  return (guint) CLAMP (index, 0, ond_levels_plot_count_columns (self) - 1);
}

guint16
ond_levels_plot_find_value (const OndLevelsPlot *self, double y)
{
  const double part = (get_bottom (self) - y) / MAX (1, get_bottom (self) - INSET);

  return (guint16) lround (CLAMP (part, 0, 1) * G_MAXUINT16);
}

static void
draw_bars (const OndLevelsPlot *self, GtkSnapshot *snapshot, PangoLayout *layout)
{
  const GdkRGBA accent = ond_accent_color_get (self->widget);
  const GdkRGBA faint = ond_color_ink (self->widget, 0.15f);
  const GdkRGBA foreground = ond_color_ink (self->widget, 0.6f);
  const double column_width = get_column_width (self);
  const double width = column_width > 4 ? floor (column_width * 0.8) : column_width;
  guint every = 1;

  while (every * column_width < NUMBER_WIDTH)
    every *= 2;

  for (guint i = 0; i < ond_levels_plot_count_columns (self); i++) {
    const double x = ond_levels_plot_get_x (self, i);
    const double top = MIN (round (get_y (self, self->levels->values[i])), get_bottom (self) - 2);
    char number[8];

    ond_draw_rect (snapshot, self->levels->values[i] > 0 ? accent : faint, round (x - width / 2),
                   top, width, get_bottom (self) - top);

    if ((i + 1) % every == 0) {
      g_snprintf (number, sizeof number, "%u", i + 1);
      ond_draw_text (snapshot, layout, number, foreground, x, get_bottom (self), 0.5, 0);
    }
  }
}

static void
trace_curve (const OndLevelsPlot *self, cairo_t *cr)
{
  cairo_move_to (cr, INSET, get_bottom (self));

  for (guint i = 0; i < self->levels->length; i++)
    cairo_line_to (cr, ond_levels_plot_get_x (self, i), get_y (self, self->levels->values[i]));
}

static void
draw_curve (const OndLevelsPlot *self, GtkSnapshot *snapshot)
{
  const GdkRGBA accent = ond_accent_color_get (self->widget);
  const GdkRGBA faint = ond_color_ink (self->widget, 0.15f);
  cairo_t *cr = ond_draw_cairo_new (self->widget, snapshot);

  /* The diagonal shows the identity curve. */
  cairo_move_to (cr, INSET, get_bottom (self));
  cairo_line_to (cr, INSET + get_width (self), INSET);
  gdk_cairo_set_source_rgba (cr, &faint);
  cairo_stroke (cr);

  trace_curve (self, cr);
  cairo_line_to (cr, INSET + get_width (self), get_bottom (self));
  cairo_set_source_rgba (cr, accent.red, accent.green, accent.blue, 0.2);
  cairo_fill (cr);

  trace_curve (self, cr);
  gdk_cairo_set_source_rgba (cr, &accent);
  cairo_stroke (cr);

  for (guint i = 0; i < self->levels->length && get_column_width (self) > 2 * INSET; i++) {
    cairo_arc (cr, ond_levels_plot_get_x (self, i), get_y (self, self->levels->values[i]), 3, 0,
               2 * G_PI);
    cairo_fill (cr);
  }

  cairo_destroy (cr);
}

void
ond_levels_plot_draw (const OndLevelsPlot *self,
                      GtkSnapshot *snapshot,
                      guint marked,
                      const char *readout)
{
  g_autoptr (PangoLayout) layout = ond_draw_layout_new (self->widget, TEXT_SCALE);
  const GdkRGBA line = ond_color_ink (self->widget, 0.07f);
  const double mark_width = self->is_curve ? 2 : MAX (2, get_column_width (self));

  for (guint i = 1; i <= N_GRID_PARTS; i++)
    ond_draw_rect (snapshot, line, INSET,
                   round (get_y (self, 1.0 * G_MAXUINT16 * i / N_GRID_PARTS)), get_width (self), 1);

  if (readout)
    ond_draw_rect (snapshot, ond_color_ink (self->widget, 0.1f),
                   ond_levels_plot_get_x (self, marked) - mark_width / 2, 0, mark_width,
                   gtk_widget_get_height (self->widget));

  if (self->is_curve)
    draw_curve (self, snapshot);
  else
    draw_bars (self, snapshot, layout);

  /* The readout goes in the corner that is usually empty. */
  if (readout)
    ond_draw_text (snapshot, layout, readout, ond_color_ink (self->widget, 1),
                   INSET + get_width (self) - 2, self->is_curve ? get_bottom (self) : INSET, 1,
                   self->is_curve);
}
