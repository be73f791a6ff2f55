#include "ui/views/instrument/envelope/ond-envelope-draw.h"

#include "edit/envelopes/ond-envelope-text.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define AXIS_TEXT_SCALE 0.7
#define READOUT_TEXT_SCALE 0.8
#define OVERHANG 8 /* Handles on the plot's edge reach this far past it. */
#define LABEL_GAP 9
#define TIME_LABEL_SPACING 1.3  /* As a multiple of the widest label's width. */
#define VALUE_LABEL_SPACING 1.6 /* As a multiple of a label's height. */
#define HANDLE_RADIUS 4.5
#define SOFT_HANDLE_RADIUS 3.75
#define HALO_RADIUS 9.5
#define EPSILON 1e-6 /* Keeps a line that rounding puts just past the edge. */

typedef struct {
  GtkWidget *widget;
  GtkSnapshot *snapshot;
  PangoLayout *layout;
  const OndEnvelopePlot *plot;
} Axes;

static graphene_rect_t
make_rect (double x, double y, double width, double height)
{
  return GRAPHENE_RECT_INIT ((float) x, (float) y, (float) width, (float) height);
}

static graphene_rect_t
grow_plot (const OndEnvelopePlot *plot, double dx, double dy)
{
  return make_rect (plot->left - dx, plot->top - dy, plot->width + 2 * dx, plot->height + 2 * dy);
}

static void
draw_rounded (GtkSnapshot *snapshot, graphene_rect_t rect, double radius, GdkRGBA color)
{
  GskRoundedRect outline;

  gtk_snapshot_push_rounded_clip (
    snapshot, gsk_rounded_rect_init_from_rect (&outline, &rect, (float) radius));
  gtk_snapshot_append_color (snapshot, &color, &rect);
  gtk_snapshot_pop (snapshot);
}

void
ond_envelope_draw_disc (GtkSnapshot *snapshot, OndPlotPoint center, double radius, GdkRGBA color)
{
  draw_rounded (snapshot, make_rect (center.x - radius, center.y - radius, 2 * radius, 2 * radius),
                radius, color);
}

graphene_rect_t
ond_envelope_draw_get_bounds (GtkWidget *widget, int width, int height)
{
  g_autoptr (PangoLayout) layout = ond_draw_layout_new (widget, AXIS_TEXT_SCALE);
  int text_width;
  int text_height;
  int left;

  /* The margin is the same for every envelope, so that stacked cards line up. */
  pango_layout_set_text (layout, "+0.5 st", -1);
  pango_layout_get_pixel_size (layout, &text_width, &text_height);
  left = text_width + LABEL_GAP + 2;

  return make_rect (left, OVERHANG, width - left - OVERHANG - 2,
                    height - 2 * OVERHANG - text_height + 1);
}

static PangoRectangle
measure (const Axes *axes, const char *text)
{
  PangoRectangle size;

  pango_layout_set_text (axes->layout, text, -1);
  pango_layout_get_pixel_extents (axes->layout, NULL, &size);

  return size;
}

static void
draw_value_lines (const Axes *axes)
{
  const OndEnvelopePlot *plot = axes->plot;
  const double step =
    ond_envelope_plot_get_value_step (plot, VALUE_LABEL_SPACING * measure (axes, "0").height);
  const double low = MAX (plot->view.low, ond_envelope_scale_to_display (plot->scale, 0));
  const double high =
    MIN (plot->view.high, ond_envelope_scale_to_display (plot->scale, G_MAXUINT16));

  for (gint i = (gint) ceil (low / step - EPSILON); i <= high / step + EPSILON; i++) {
    const double y = round (ond_envelope_plot_value_to_y (plot, i * step));
    g_autofree char *text =
      ond_envelope_scale_format (plot->scale, ond_envelope_scale_to_stored (plot->scale, i * step));

    ond_draw_rect (axes->snapshot, ond_color_text (axes->widget, i == 0 ? 0.25f : 0.07f),
                   plot->left, y, plot->width, 1);
    ond_draw_text (axes->snapshot, axes->layout, text, ond_color_text (axes->widget, 0.6f),
                   plot->left - LABEL_GAP, y, 1, 0.5);
  }
}

/* Draws the time grid up to @end_x, counting from the note's start or from its release. */
static void
draw_time_lines (const Axes *axes, gboolean is_released, double end_x)
{
  const OndEnvelopePlot *plot = axes->plot;
  g_autofree char *widest =
    ond_envelope_format_ms ((guint) (plot->view.start_ms + plot->view.span_ms), TRUE);
  const double step =
    ond_envelope_plot_get_ms_step (plot, TIME_LABEL_SPACING * measure (axes, widest).width);
  const double step_px = step * ond_envelope_plot_get_px_per_ms (plot);
  const double origin = ond_envelope_plot_ms_to_x (plot, 0, is_released);
  const double bottom = plot->top + plot->height;

  for (gint i = (gint) MAX (0, ceil ((plot->left - origin) / step_px - EPSILON));
       origin + i * step_px <= end_x; i++) {
    const double x = round (origin + i * step_px);
    g_autofree char *text = ond_envelope_format_ms ((guint) (i * step), is_released);

    ond_draw_rect (axes->snapshot, ond_color_text (axes->widget, 0.07f), x, plot->top, 1,
                   plot->height);
    if (x + measure (axes, text).width / 2.0 <= gtk_widget_get_width (axes->widget))
      ond_draw_text (axes->snapshot, axes->layout, text, ond_color_text (axes->widget, 0.6f), x,
                     bottom + OVERHANG - 2, 0.5, 0);
  }
}

static void
draw_hold (const Axes *axes, double start_x, double end_x)
{
  const OndEnvelopePlot *plot = axes->plot;
  const graphene_rect_t clip = grow_plot (plot, 0, 0);
  const OndEnvelopeHandle sustain = { ond_envelope_get_sustain_node (&plot->envelope),
                                      OND_CURVES_HARD };
  const gboolean is_high = ond_envelope_plot_locate (plot, sustain).y < plot->top + 24;

  gtk_snapshot_push_clip (axes->snapshot, &clip);
  ond_draw_rect (axes->snapshot, ond_color_text (axes->widget, 0.06f), round (start_x), plot->top,
                 round (end_x) - round (start_x), plot->height);
  /* Translators: the stretch of an envelope during which a note is kept down. */
  ond_draw_text (axes->snapshot, axes->layout, _ ("Held"), ond_color_text (axes->widget, 0.6f),
                 (start_x + end_x) / 2, is_high ? plot->top + plot->height - 3 : plot->top + 3, 0.5,
                 is_high);
  gtk_snapshot_pop (axes->snapshot);
}

void
ond_envelope_draw_axes (GtkWidget *widget, GtkSnapshot *snapshot, const OndEnvelopePlot *plot)
{
  g_autoptr (PangoLayout) layout = ond_draw_layout_new (widget, AXIS_TEXT_SCALE);
  const Axes axes = { widget, snapshot, layout, plot };
  const double right = plot->left + plot->width;
  double start_x;
  double end_x;

  draw_value_lines (&axes);

  if (ond_envelope_plot_get_hold (plot, &start_x, &end_x)) {
    draw_hold (&axes, start_x, end_x);
    draw_time_lines (&axes, FALSE, MIN (start_x, right));
    draw_time_lines (&axes, TRUE, right);
  } else {
    draw_time_lines (&axes, FALSE, right);
  }
}

/* The vertices of one curve: its nodes, the end of the sustain region, and the plot's right
 * edge. */
typedef struct {
  OndPlotPoint points[OND_ENVELOPE_MAX_POINTS + 3];
  guint n_points;
  guint hold; /* The point at which the sustain region starts, or 0. */
} Outline;

static Outline
get_outline (const OndEnvelopePlot *plot, OndCurves curve)
{
  Outline outline = { .hold = ond_envelope_get_sustain_node (&plot->envelope) };
  OndPlotPoint point = { 0 };

  for (guint node = 0; node <= plot->envelope.n_points; node++) {
    point = ond_envelope_plot_locate (plot, (OndEnvelopeHandle){ node, curve });
    outline.points[outline.n_points++] = point;

    if (node > 0 && node == outline.hold) {
      point.x = ond_envelope_plot_ms_to_x (plot, 0, TRUE);
      outline.points[outline.n_points++] = point;
    }
  }

  /* A note stops at the end of its level envelope. The other envelopes keep their last value. */
  if (plot->scale.param != OND_PARAM_LEVEL_ENVELOPE || plot->envelope.n_points == 0)
    outline.points[outline.n_points++] =
      (OndPlotPoint){ MAX (point.x, plot->left + plot->width), point.y };

  return outline;
}

static void
append_outline (cairo_t *cr, const Outline *outline, gboolean backwards)
{
  for (guint i = 0; i < outline->n_points; i++) {
    const OndPlotPoint point = outline->points[backwards ? outline->n_points - 1 - i : i];

    cairo_line_to (cr, point.x, point.y);
  }
}

static void
set_color (cairo_t *cr, GdkRGBA color, double alpha)
{
  cairo_set_source_rgba (cr, color.red, color.green, color.blue, color.alpha * alpha);
}

static void
fill_to_zero (cairo_t *cr, const OndEnvelopePlot *plot, const Outline *outline, GdkRGBA color)
{
  const double zero_y = ond_envelope_plot_value_to_y (plot, 0);
  const double reach = MAX (1, MAX (zero_y - plot->top, plot->top + plot->height - zero_y));
  const double strength = plot->envelope.has_velocity ? 0.14 : 0.3;
  cairo_pattern_t *fade = cairo_pattern_create_linear (0, zero_y - reach, 0, zero_y + reach);

  for (guint i = 0; i <= 2; i++)
    cairo_pattern_add_color_stop_rgba (fade, i / 2.0, color.red, color.green, color.blue,
                                       i == 1 ? 0.05 : strength);

  cairo_move_to (cr, outline->points[0].x, zero_y);
  append_outline (cr, outline, FALSE);
  cairo_line_to (cr, outline->points[outline->n_points - 1].x, zero_y);
  cairo_set_source (cr, fade);
  cairo_fill (cr);
  cairo_pattern_destroy (fade);
}

/* The line is dashed during the sustain and after the last point. */
static void
stroke_outline (cairo_t *cr, const OndEnvelopePlot *plot, const Outline *outline)
{
  static const double dashes[] = { 2, 5 };
  const guint n_segments = plot->envelope.n_points + (outline->hold > 0);

  for (guint pass = 0; pass < 2; pass++) {
    for (guint i = 0; i + 1 < outline->n_points; i++) {
      const gboolean is_dashed =
        n_segments > 0 && (i >= n_segments || (i > 0 && i == outline->hold));

      if (is_dashed == (gboolean) pass) {
        cairo_move_to (cr, outline->points[i].x, outline->points[i].y);
        cairo_line_to (cr, outline->points[i + 1].x, outline->points[i + 1].y);
      }
    }

    cairo_set_dash (cr, dashes, pass ? G_N_ELEMENTS (dashes) : 0, 0);
    cairo_stroke (cr);
  }
}

void
ond_envelope_draw_curves (GtkSnapshot *snapshot, const OndEnvelopePlot *plot, GdkRGBA color)
{
  const graphene_rect_t area = grow_plot (plot, 1, 1);
  const Outline soft = get_outline (plot, OND_CURVES_SOFT);
  const Outline hard = get_outline (plot, OND_CURVES_HARD);
  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &area);

  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  fill_to_zero (cr, plot, &soft, color);

  if (plot->envelope.has_velocity) {
    append_outline (cr, &hard, FALSE);
    append_outline (cr, &soft, TRUE);
    set_color (cr, color, 0.26);
    cairo_fill (cr);

    set_color (cr, color, 0.7);
    cairo_set_line_width (cr, 1.25);
    stroke_outline (cr, plot, &soft);
  }

  set_color (cr, color, 1);
  cairo_set_line_width (cr, 2);
  stroke_outline (cr, plot, &hard);
  cairo_destroy (cr);
}

/* A sustain point is square, and any other round. */
static void
append_handle (cairo_t *cr, OndPlotPoint point, double radius, gboolean is_square)
{
  cairo_new_path (cr);

  if (is_square)
    cairo_rectangle (cr, point.x - radius, point.y - radius, 2 * radius, 2 * radius);
  else
    cairo_arc (cr, point.x, point.y, radius, 0, 2 * G_PI);
}

static void
draw_halos (cairo_t *cr, const OndEnvelopePlot *plot, OndEnvelopeHandle handle)
{
  cairo_new_path (cr);

  for (OndCurve curve = OND_SOFT; curve < OND_N_CURVES; curve++) {
    const OndPlotPoint point =
      ond_envelope_plot_locate (plot, (OndEnvelopeHandle){ handle.node, 1U << curve });

    if (ond_curves_contain (handle.curves, curve)) {
      cairo_new_sub_path (cr);
      cairo_arc (cr, point.x, point.y, HALO_RADIUS, 0, 2 * G_PI);
    }
  }

  cairo_fill (cr);
}

static void
draw_link (cairo_t *cr, OndPlotPoint soft, OndPlotPoint hard, GdkRGBA color)
{
  const OndPlotPoint middle = { (soft.x + hard.x) / 2, (soft.y + hard.y) / 2 };
  const double size = 4;

  set_color (cr, color, 0.4);
  cairo_set_line_width (cr, 1);
  cairo_move_to (cr, soft.x, soft.y);
  cairo_line_to (cr, hard.x, hard.y);
  cairo_stroke (cr);

  set_color (cr, color, 0.9);
  cairo_move_to (cr, middle.x - size, middle.y);
  cairo_line_to (cr, middle.x, middle.y - size);
  cairo_line_to (cr, middle.x + size, middle.y);
  cairo_line_to (cr, middle.x, middle.y + size);
  cairo_fill (cr);
}

/* The hard curve's handles are solid, and the soft one's hollow. */
static void
draw_node (cairo_t *cr, const OndEnvelopePlot *plot, guint node, GdkRGBA color, GdkRGBA background)
{
  const OndPlotPoint soft =
    ond_envelope_plot_locate (plot, (OndEnvelopeHandle){ node, OND_CURVES_SOFT });
  const OndPlotPoint hard =
    ond_envelope_plot_locate (plot, (OndEnvelopeHandle){ node, OND_CURVES_HARD });
  const gboolean is_square = node > 0 && node == ond_envelope_get_sustain_node (&plot->envelope);

  if (ond_envelope_plot_has_link (plot, node))
    draw_link (cr, soft, hard, color);

  cairo_set_line_width (cr, 1.5);
  append_handle (cr, soft, SOFT_HANDLE_RADIUS, is_square);
  set_color (cr, background, 1);
  cairo_fill_preserve (cr);
  set_color (cr, color, 1);
  cairo_stroke (cr);

  append_handle (cr, hard, HANDLE_RADIUS, is_square);
  set_color (cr, background, 1);
  cairo_stroke_preserve (cr);
  set_color (cr, color, 1);
  cairo_fill (cr);
}

void
ond_envelope_draw_handles (GtkWidget *widget,
                           GtkSnapshot *snapshot,
                           const OndEnvelopePlot *plot,
                           GdkRGBA color,
                           OndEnvelopeHandle selection,
                           const OndEnvelopeHandle *hover)
{
  const graphene_rect_t area = grow_plot (plot, HALO_RADIUS, HALO_RADIUS);
  const GdkRGBA background = ond_color_lookup (widget, "popover_bg_color");
  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &area);

  set_color (cr, color, gtk_widget_has_focus (widget) ? 0.4 : 0.18);
  draw_halos (cr, plot, selection);

  if (hover) {
    set_color (cr, color, 0.22);
    draw_halos (cr, plot, *hover);
  }

  for (guint node = 0; node <= plot->envelope.n_points; node++)
    draw_node (cr, plot, node, color, background);

  cairo_destroy (cr);
}

/* The readout goes above the handles if it fits, or else below or beside them. */
static graphene_rect_t
place_readout (GtkWidget *widget,
               const OndEnvelopePlot *plot,
               OndEnvelopeHandle handle,
               int width,
               int height)
{
  const double gap = HALO_RADIUS + 3;
  const gboolean is_pair = handle.curves == OND_CURVES_BOTH;
  const OndPlotPoint a = ond_envelope_plot_locate (
    plot, (OndEnvelopeHandle){ handle.node, is_pair ? OND_CURVES_SOFT : handle.curves });
  const OndPlotPoint b = ond_envelope_plot_locate (
    plot, (OndEnvelopeHandle){ handle.node, is_pair ? OND_CURVES_HARD : handle.curves });
  double x = (a.x + b.x - width) / 2;
  double y = MIN (a.y, b.y) - gap - height;

  if (y < 0)
    y = MAX (a.y, b.y) + gap;

  if (y + height > gtk_widget_get_height (widget)) {
    x = a.x < plot->left + plot->width / 2 ? MAX (a.x, b.x) + gap : MIN (a.x, b.x) - gap - width;
    y = plot->top + (plot->height - height) / 2;
  }

  return make_rect (round (MAX (0, MIN (x, gtk_widget_get_width (widget) - width))),
                    round (MAX (0, y)), width, height);
}

void
ond_envelope_draw_readout (GtkWidget *widget,
                           GtkSnapshot *snapshot,
                           const OndEnvelopePlot *plot,
                           OndEnvelopeHandle handle)
{
  g_autoptr (PangoLayout) layout = ond_draw_layout_new (widget, READOUT_TEXT_SCALE);
  g_autofree char *text = ond_envelope_format_handle (plot, handle);
  graphene_rect_t bubble;
  graphene_point_t center;
  int width;
  int height;

  pango_layout_set_text (layout, text, -1);
  pango_layout_get_pixel_size (layout, &width, &height);
  bubble = place_readout (widget, plot, handle, width + 14, height + 6);
  graphene_rect_get_center (&bubble, &center);

  /* The colors are those of a tooltip, in both styles. */
  draw_rounded (snapshot, bubble, 6, (GdkRGBA){ 0, 0, 0, 0.8f });
  ond_draw_text (snapshot, layout, text, (GdkRGBA){ 1, 1, 1, 1 }, center.x, center.y, 0.5, 0.5);
}

void
ond_envelope_draw_hint (GtkWidget *widget,
                        GtkSnapshot *snapshot,
                        const OndEnvelopePlot *plot,
                        const char *text)
{
  g_autoptr (PangoLayout) layout = ond_draw_layout_new (widget, READOUT_TEXT_SCALE);
  const double y = ond_envelope_plot_locate (plot, (OndEnvelopeHandle){ 0, OND_CURVES_BOTH }).y;
  const double share = y < plot->top + plot->height * 0.45 ? 0.63 : 0.37;

  ond_draw_text (snapshot, layout, text, ond_color_text (widget, 0.55f),
                 plot->left + plot->width / 2, plot->top + plot->height * share, 0.5, 0.5);
}
