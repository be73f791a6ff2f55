#include "ui/widgets/ond-module-plot-view.h"

#include "edit/quantities/ond-quantity.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"
#include "ui/widgets/ond-trace.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>
#include <math.h>

#define TEXT_SCALE 0.7
#define FAINT_ALPHA 0.45f

enum {
  N_TIME_MARKS = 4,
  STEM_WIDTH = 3,
  STEM_INSET = 6,
  FOOTER = 11, /* Pixels for the text of an axis. */
};

struct _OndModulePlotView {
  GtkWidget parent_instance;

  OndModulePlot plot;
};

G_DEFINE_FINAL_TYPE (OndModulePlotView, ond_module_plot_view, GTK_TYPE_WIDGET)

/* Stems are inset from the edge, so that the first is not clipped. */
static double
get_x (OndModulePlotView *self, double position)
{
  const double inset = self->plot.has_stems ? STEM_INSET : 0;

  return round (inset + position * (gtk_widget_get_width (GTK_WIDGET (self)) - inset));
}

static void
draw_mark (OndModulePlotView *self, GtkSnapshot *snapshot, double position, const char *text)
{
  GtkWidget *widget = GTK_WIDGET (self);
  const double height = gtk_widget_get_height (widget);
  g_autoptr (PangoLayout) layout = text ? ond_draw_layout_new (widget, TEXT_SCALE) : NULL;

  ond_draw_rect (snapshot, ond_color_text (widget, 0.08f), get_x (self, position), 0, 1, height);

  if (text)
    ond_draw_text (snapshot, layout, text, ond_color_text (widget, 0.6f),
                   get_x (self, position) - 4, height, 1, 1);
}

static void
draw_axis (OndModulePlotView *self, GtkSnapshot *snapshot)
{
  const guint span = self->plot.span;

  for (guint hz = 100; self->plot.axis == OND_AXIS_HZ && hz < OND_MODULE_PLOT_HIGH_HZ; hz *= 10) {
    g_autofree char *text = ond_format_hz (hz);

    draw_mark (self, snapshot, ond_module_plot_hz_to_position (hz), text);
  }

  if (span > 0) {
    g_autofree char *text = self->plot.axis == OND_AXIS_MS
                              ? ond_format_ms (span)
                              : g_strdup_printf (ngettext ("%u beat", "%u beats", span), span);

    for (guint i = 1; i <= N_TIME_MARKS; i++)
      draw_mark (self, snapshot, (double) i / N_TIME_MARKS, i == N_TIME_MARKS ? text : NULL);
  }
}

static void
draw_stems (OndModulePlotView *self, GtkSnapshot *snapshot, const OndTrace *trace, GdkRGBA color)
{
  const double base = ond_trace_get_y (GTK_WIDGET (self), trace, trace->base);

  for (guint i = 0; i < trace->n_values; i++) {
    const double tip = ond_trace_get_y (GTK_WIDGET (self), trace, trace->values[i]);

    if (trace->values[i] != trace->base)
      ond_draw_rect (snapshot, color, get_x (self, (double) i / (trace->n_values - 1)) - 1,
                     MIN (base, tip), STEM_WIDTH, MAX (1, fabs (tip - base)));
  }
}

static void
ond_module_plot_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndModulePlotView *self = OND_MODULE_PLOT_VIEW (widget);
  const OndModulePlot *plot = &self->plot;
  OndTrace trace = { NULL,      OND_MODULE_PLOT_SIZE, plot->bottom,
                     plot->top, plot->base,           plot->axis != OND_AXIS_PLAIN ? FOOTER : 0 };

  if (plot->n_traces > 0 && plot->base > plot->bottom)
    ond_draw_rect (snapshot, ond_color_text (widget, 0.12f), 0,
                   floor (ond_trace_get_y (widget, &trace, plot->base)),
                   gtk_widget_get_width (widget), 1);

  for (guint i = plot->n_traces; i-- > 0;) {
    const GdkRGBA color =
      ond_color_with_alpha (ond_accent_color_get (widget), i > 0 ? FAINT_ALPHA : 1);

    trace.values = plot->traces[i];

    if (plot->has_stems)
      draw_stems (self, snapshot, &trace, color);
    else
      ond_trace_draw (widget, snapshot, &trace, color);
  }

  draw_axis (self, snapshot);
}

static void
ond_module_plot_view_class_init (OndModulePlotViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->snapshot = ond_module_plot_view_snapshot;

  gtk_widget_class_set_css_name (widget_class, "moduleplot");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
ond_module_plot_view_init (OndModulePlotView *self)
{
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  gtk_widget_add_css_class (GTK_WIDGET (self), "plot");
}

GtkWidget *
ond_module_plot_view_new (const char *label)
{
  GtkWidget *self = g_object_new (OND_TYPE_MODULE_PLOT_VIEW, "hexpand", TRUE, NULL);

  ond_widget_set_hint (self, label);

  return self;
}

void
ond_module_plot_view_set_plot (OndModulePlotView *self, const OndModulePlot *plot)
{
  g_return_if_fail (OND_IS_MODULE_PLOT_VIEW (self));

  self->plot = *plot;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
