#include "ui/widgets/ond-knob-draw.h"

#include "ui/widgets/ond-accent-color.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"
#include "ui/widgets/ond-trace.h"

#define TEXT_SCALE 0.82
#define START_ANGLE (0.75 * G_PI)
#define SWEEP (1.5 * G_PI)

/* In pixels. */
enum {
  DIAL_SIZE = 44,
  ARC_WIDTH = 4,
  BAR_PADDING = 6,
  BAR_TRACK = 3,
};

static gint
measure_text (GtkWidget *widget, const char *text, GtkOrientation orientation)
{
  g_autoptr (PangoLayout) layout = ond_draw_layout_new (widget, TEXT_SCALE);
  gint width;
  gint height;

  pango_layout_set_text (layout, text, -1);
  pango_layout_get_pixel_size (layout, &width, &height);

  return orientation == GTK_ORIENTATION_HORIZONTAL ? width : height;
}

static gint
get_line_height (GtkWidget *widget)
{
  return measure_text (widget, "0", GTK_ORIENTATION_VERTICAL);
}

/* An FM rate keeps room for the time that it shows when it is synced. */
static gboolean
has_detail (const OndKnobLook *self)
{
  return (self->quantity->unit == OND_UNIT_BEATS || self->quantity->unit == OND_UNIT_FM_RATE) &&
         self->quantity->tempo_ms > 0;
}

/* The size does not follow the value, so that nothing shifts during a drag. */
gint
ond_knob_look_measure (const OndKnobLook *self, GtkWidget *widget, GtkOrientation orientation)
{
  const gboolean is_bar = self->style == OND_KNOB_BAR;
  const gint label = measure_text (widget, self->label, orientation);
  const gint value = measure_text (widget, is_bar ? "−00.0 dB" : "0000 cents", orientation);

  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    return is_bar ? label + value + 2 * BAR_PADDING : MAX (DIAL_SIZE, MAX (label, value));

  return is_bar ? label + BAR_TRACK + 4 : DIAL_SIZE + (has_detail (self) ? 3 : 2) * label;
}

gboolean
ond_knob_look_has_value_at (const OndKnobLook *self, GtkWidget *widget, double y)
{
  return self->style == OND_KNOB_DIAL && y >= get_line_height (widget) + DIAL_SIZE;
}

static void
stroke_arc (cairo_t *cr, double from, double to, GdkRGBA color)
{
  cairo_arc (cr, 0, 0, (DIAL_SIZE - ARC_WIDTH) / 2.0 - 1, START_ANGLE + SWEEP * MIN (from, to),
             START_ANGLE + SWEEP * MAX (from, to));
  gdk_cairo_set_source_rgba (cr, &color);
  cairo_stroke (cr);
}

static void
draw_dial (GtkWidget *widget, GtkSnapshot *snapshot, double origin, double position)
{
  const gboolean is_lit = gtk_widget_get_state_flags (widget) & GTK_STATE_FLAG_PRELIGHT;
  const GdkRGBA cap = ond_color_ink (widget, is_lit ? 0.16f : 0.08f);
  const GdkRGBA pointer = ond_color_ink (widget, 0.9f);
  const double radius = DIAL_SIZE / 2.0 - 2 * ARC_WIDTH;
  cairo_t *cr = ond_canvas_begin (widget, snapshot);

  cairo_translate (cr, gtk_widget_get_width (widget) / 2.0,
                   get_line_height (widget) + DIAL_SIZE / 2.0 + 2);
  cairo_set_line_width (cr, ARC_WIDTH);
  stroke_arc (cr, 0, 1, ond_color_ink (widget, 0.14f));
  stroke_arc (cr, origin, position, ond_accent_color_get (widget));

  cairo_arc (cr, 0, 0, radius, 0, 2 * G_PI);
  gdk_cairo_set_source_rgba (cr, &cap);
  cairo_fill (cr);

  cairo_rotate (cr, START_ANGLE + SWEEP * position);
  cairo_move_to (cr, radius * 0.35, 0);
  cairo_line_to (cr, radius - 2.5, 0);
  cairo_set_line_width (cr, 2.5);
  gdk_cairo_set_source_rgba (cr, &pointer);
  cairo_stroke (cr);
  cairo_destroy (cr);
}

static void
draw_bar (GtkWidget *widget, GtkSnapshot *snapshot, double origin, double position)
{
  const GdkRGBA track = ond_color_ink (widget, 0.14f);
  const GdkRGBA accent = ond_accent_color_get (widget);
  const double left = BAR_TRACK;
  const double length = gtk_widget_get_width (widget) - 2 * left;
  const double y = gtk_widget_get_height (widget) - BAR_TRACK;
  cairo_t *cr = ond_canvas_begin (widget, snapshot);

  cairo_set_line_width (cr, BAR_TRACK);
  cairo_move_to (cr, left, y);
  cairo_line_to (cr, left + length, y);
  gdk_cairo_set_source_rgba (cr, &track);
  cairo_stroke (cr);

  cairo_move_to (cr, left + length * origin, y);
  cairo_line_to (cr, left + length * position, y);
  gdk_cairo_set_source_rgba (cr, &accent);
  cairo_stroke (cr);
  cairo_arc (cr, left + length * position, y, BAR_TRACK, 0, 2 * G_PI);
  cairo_fill (cr);
  cairo_destroy (cr);
}

void
ond_knob_look_draw (const OndKnobLook *self, GtkWidget *widget, GtkSnapshot *snapshot)
{
  g_autoptr (PangoLayout) layout = ond_draw_layout_new (widget, TEXT_SCALE);
  g_autofree char *text = ond_quantity_format (self->quantity, self->value);
  g_autofree char *detail = ond_quantity_format_detail (self->quantity, self->value);
  const double origin = ond_quantity_to_position (self->quantity, self->quantity->origin);
  const double position = ond_quantity_to_position (self->quantity, self->value);
  const double width = gtk_widget_get_width (widget);
  const GdkRGBA dim = ond_color_ink (widget, 0.65f);
  const GdkRGBA full = ond_color_ink (widget, 1);
  const double line = get_line_height (widget);

  if (self->style == OND_KNOB_BAR) {
    draw_bar (widget, snapshot, origin, position);
    ond_draw_text (snapshot, layout, self->label, dim, 1, 0, 0, 0);
    ond_draw_text (snapshot, layout, text, full, width - 1, 0, 1, 0);
    return;
  }

  draw_dial (widget, snapshot, origin, position);
  ond_draw_text (snapshot, layout, self->label, dim, width / 2, 0, 0.5, 0);
  ond_draw_text (snapshot, layout, text, full, width / 2, line + DIAL_SIZE, 0.5, 0);

  if (detail)
    ond_draw_text (snapshot, layout, detail, dim, width / 2, 2 * line + DIAL_SIZE, 0.5, 0);
}
