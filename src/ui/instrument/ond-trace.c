#include "ond-trace.h"

#include <math.h>

#define LINE_WIDTH 1.5
#define EDGE 3.0 /* Pixels left clear above and below a trace, so that its line is whole. */

enum {
  MAX_VALUES_PER_PIXEL = 12 /* Beyond this a line is too dense to follow. */
};

cairo_t *
ond_canvas_begin (GtkWidget *widget, GtkSnapshot *snapshot)
{
  cairo_t *cr =
    gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (widget),
                                                              gtk_widget_get_height (widget)));

  cairo_set_line_width (cr, LINE_WIDTH);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);

  return cr;
}

double
ond_trace_get_y (GtkWidget *widget, const OndTrace *trace, double value)
{
  const double part = (trace->top - value) / (trace->top - trace->bottom);

  return EDGE + CLAMP (part, 0, 1) * (gtk_widget_get_height (widget) - 2 * EDGE - trace->footer);
}

static void
draw_line (GtkWidget *widget, cairo_t *cr, const OndTrace *trace, GdkRGBA color)
{
  const double width = gtk_widget_get_width (widget);
  const double base = ond_trace_get_y (widget, trace, trace->base);
  cairo_path_t *line;

  for (guint i = 0; i < trace->n_values; i++)
    cairo_line_to (cr, width * i / (trace->n_values - 1),
                   ond_trace_get_y (widget, trace, trace->values[i]));

  line = cairo_copy_path (cr);
  cairo_line_to (cr, width, base);
  cairo_line_to (cr, 0, base);
  cairo_set_source_rgba (cr, color.red, color.green, color.blue, color.alpha * 0.2);
  cairo_fill (cr);

  cairo_append_path (cr, line);
  gdk_cairo_set_source_rgba (cr, &color);
  cairo_stroke (cr);
  cairo_path_destroy (line);
}

static void
draw_band (GtkWidget *widget, cairo_t *cr, const OndTrace *trace, GdkRGBA color)
{
  const guint64 width = gtk_widget_get_width (widget);

  for (guint64 x = 0; x < width; x++) {
    const guint64 end = (x + 1) * trace->n_values / width;
    float low = trace->base;
    float high = trace->base;
    double top;

    for (guint64 i = x * trace->n_values / width; i < end; i++) {
      low = fminf (low, trace->values[i]);
      high = fmaxf (high, trace->values[i]);
    }

    top = ond_trace_get_y (widget, trace, high);
    cairo_rectangle (cr, (double) x, top - 0.5, 1, ond_trace_get_y (widget, trace, low) - top + 1);
  }

  gdk_cairo_set_source_rgba (cr, &color);
  cairo_fill (cr);
}

void
ond_trace_draw (GtkWidget *widget, GtkSnapshot *snapshot, const OndTrace *trace, GdkRGBA color)
{
  const guint width = gtk_widget_get_width (widget);
  cairo_t *cr;

  if (trace->n_values < 2 || width == 0)
    return;

  cr = ond_canvas_begin (widget, snapshot);

  if (trace->n_values > MAX (1024, MAX_VALUES_PER_PIXEL * width))
    draw_band (widget, cr, trace, color);
  else
    draw_line (widget, cr, trace, color);

  cairo_destroy (cr);
}
