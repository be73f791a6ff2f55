#include "ui/widgets/ond-trace.h"

#include "ui/widgets/ond-draw.h"

#define TOLERANCE 0.15 /* Pixels that a line may stray from its values. */
#define EDGE 3.0       /* Pixels left clear above and below a trace, so that its line is whole. */

enum {
  MAX_VALUES_PER_PIXEL = 12 /* Beyond this a line is too dense to follow. */
};

double
ond_trace_get_y (GtkWidget *widget, const OndTrace *trace, double value)
{
  const double part = (trace->top - value) / (trace->top - trace->bottom);

  return EDGE + CLAMP (part, 0, 1) * (gtk_widget_get_height (widget) - 2 * EDGE - trace->footer);
}

/* Stroking is the slowest part of a frame, so points within TOLERANCE of the line are skipped. */
static void
append_line (GtkWidget *widget, cairo_t *cr, const OndTrace *trace)
{
  const double step = (double) gtk_widget_get_width (widget) / (trace->n_values - 1);
  double from_y = ond_trace_get_y (widget, trace, trace->values[0]);
  double last_y = from_y;
  guint from = 0;
  /* The range of slopes from @from that pass within TOLERANCE of every later point. */
  double min_slope = -G_MAXDOUBLE;
  double max_slope = G_MAXDOUBLE;

  cairo_move_to (cr, 0, from_y);

  for (guint i = 1; i < trace->n_values; i++) {
    const double y = ond_trace_get_y (widget, trace, trace->values[i]);
    const double slope = (y - from_y) / (i - from);

    if (slope < min_slope || slope > max_slope) {
      from = i - 1;
      from_y = last_y;
      min_slope = -G_MAXDOUBLE;
      max_slope = G_MAXDOUBLE;
      cairo_line_to (cr, from * step, from_y);
    }

    min_slope = MAX (min_slope, (y - TOLERANCE - from_y) / (i - from));
    max_slope = MIN (max_slope, (y + TOLERANCE - from_y) / (i - from));
    last_y = y;
  }

  cairo_line_to (cr, gtk_widget_get_width (widget), last_y);
}

static void
draw_line (GtkWidget *widget, GtkSnapshot *snapshot, const OndTrace *trace, GdkRGBA color)
{
  const double base = ond_trace_get_y (widget, trace, trace->base);
  cairo_t *cr = ond_draw_cairo_new (widget, snapshot);
  cairo_path_t *line;

  append_line (widget, cr, trace);
  line = cairo_copy_path (cr);
  cairo_line_to (cr, gtk_widget_get_width (widget), base);
  cairo_line_to (cr, 0, base);
  cairo_set_source_rgba (cr, color.red, color.green, color.blue, color.alpha * 0.2);
  cairo_fill (cr);

  cairo_append_path (cr, line);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
  gdk_cairo_set_source_rgba (cr, &color);
  cairo_stroke (cr);
  cairo_path_destroy (line);
  cairo_destroy (cr);
}

static void
draw_band (GtkWidget *widget, GtkSnapshot *snapshot, const OndTrace *trace, GdkRGBA color)
{
  const guint64 width = gtk_widget_get_width (widget);

  for (guint64 x = 0; x < width; x++) {
    const guint64 end = (x + 1) * trace->n_values / width;
    float low = trace->base;
    float high = trace->base;
    double top;

    for (guint64 i = x * trace->n_values / width; i < end; i++) {
      low = MIN (low, trace->values[i]);
      high = MAX (high, trace->values[i]);
    }

    top = ond_trace_get_y (widget, trace, high);
    ond_draw_rect (snapshot, color, (double) x, top - 0.5, 1,
                   ond_trace_get_y (widget, trace, low) - top + 1);
  }
}

void
ond_trace_draw (GtkWidget *widget, GtkSnapshot *snapshot, const OndTrace *trace, GdkRGBA color)
{
  const guint width = gtk_widget_get_width (widget);

  if (trace->n_values < 2 || width == 0)
    return;

  if (trace->n_values > MAX (1024, MAX_VALUES_PER_PIXEL * width))
    draw_band (widget, snapshot, trace, color);
  else
    draw_line (widget, snapshot, trace, color);
}
