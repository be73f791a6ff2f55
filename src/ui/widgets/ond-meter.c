#include "ui/widgets/ond-meter.h"

#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"

#include <math.h>

#define FLOOR_DB (-54.0)
#define SILENCE_DB (-99.9)
#define SCALE_TEXT_SCALE 0.62

enum {
  HELD_LINE_WIDTH = 2
};

typedef struct {
  double decibels; /* From %FLOOR_DB to 0. */
  gboolean clips;
} Level;

struct _OndMeter {
  GtkWidget parent_instance;

  gboolean is_vertical;
  Level peak;
  Level held;
};

G_DEFINE_FINAL_TYPE (OndMeter, ond_meter, GTK_TYPE_WIDGET)

/* The square root of the amplitude, from 0 to 1. */
static double
get_vertical_position (double decibels)
{
  return decibels > FLOOR_DB ? pow (10, decibels / 40) : 0;
}

/* Draws the last @max_length pixels of a bar that reaches @level. */
static void
draw_level (OndMeter *self, GtkSnapshot *snapshot, Level level, double max_length)
{
  GtkWidget *widget = GTK_WIDGET (self);
  const double width = gtk_widget_get_width (widget);
  const double height = gtk_widget_get_height (widget);
  const double end = round (self->is_vertical ? height * get_vertical_position (level.decibels)
                                              : width * (1 - level.decibels / FLOOR_DB));
  const double length = MIN (end, max_length);
  GdkRGBA color;

  if (length <= 0)
    return;

  color = level.clips ? ond_color_lookup (widget, "error_color") : ond_accent_color_get (widget);

  if (self->is_vertical)
    ond_draw_rect (snapshot, color, 0, height - end, width, length);
  else
    ond_draw_rect (snapshot, color, end - length, 0, length, height);
}

static void
ond_meter_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndMeter *self = OND_METER (widget);

  draw_level (self, snapshot, self->peak, INFINITY);
  draw_level (self, snapshot, self->held, HELD_LINE_WIDTH);
}

static void
ond_meter_class_init (OndMeterClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->snapshot = ond_meter_snapshot;

  gtk_widget_class_set_css_name (widget_class, "meter");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_METER);
}

static void
ond_meter_init (OndMeter *self)
{
  self->peak.decibels = self->held.decibels = FLOOR_DB;
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_VALUE_MIN,
                                  FLOOR_DB, GTK_ACCESSIBLE_PROPERTY_VALUE_MAX, 0.0,
                                  GTK_ACCESSIBLE_PROPERTY_VALUE_NOW, FLOOR_DB, -1);
}

void
ond_meter_set_vertical (OndMeter *self)
{
  self->is_vertical = TRUE;
  gtk_widget_add_css_class (GTK_WIDGET (self), "vertical");
}

/* Levels are rounded, so that a steady sound needs no redrawing. Returns whether @level changed. */
static gboolean
set_level (OndMeter *self, Level *level, float peak)
{
  const double step = self->is_vertical ? 0.25 : 1;
  const double decibels = step * round (CLAMP (20 * log10 (peak + 1e-9), FLOOR_DB, 0) / step);

  if (decibels == level->decibels && (peak > 1) == level->clips)
    return FALSE;

  *level = (Level){ decibels, peak > 1 };
  gtk_widget_queue_draw (GTK_WIDGET (self));

  return TRUE;
}

void
ond_meter_set_peak (OndMeter *self, float peak)
{
  if (set_level (self, &self->peak, peak))
    gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_VALUE_NOW,
                                    self->peak.decibels, -1);
}

void
ond_meter_set_held_peak (OndMeter *self, float peak)
{
  set_level (self, &self->held, peak);
}

static void
draw_scale (GtkDrawingArea *area, cairo_t *cr, gint width, gint height, gpointer data)
{
  static const gint marks[] = { 0, 3, 6, 12, 18, 24, 36, 48 };
  g_autoptr (PangoLayout) layout = ond_draw_layout_new (GTK_WIDGET (area), SCALE_TEXT_SCALE);
  const GdkRGBA color = ond_color_text (GTK_WIDGET (area), 0.55f);
  const gint inset = GPOINTER_TO_INT (data);
  double free_from = -INFINITY;

  gdk_cairo_set_source_rgba (cr, &color);

  for (guint i = 0; i < G_N_ELEMENTS (marks); i++) {
    g_autofree char *text = g_strdup_printf ("%d", marks[i]);
    const double y = inset + (height - 2 * inset) * (1 - get_vertical_position (-marks[i]));
    gint text_width;
    gint text_height;

    pango_layout_set_text (layout, text, -1);
    pango_layout_get_pixel_size (layout, &text_width, &text_height);

    if (y < free_from)
      continue;

    cairo_move_to (cr, width - text_width, round (y - text_height / 2.0));
    pango_cairo_show_layout (cr, layout);
    free_from = y + text_height;
  }
}

void
ond_meter_install_scale (GtkDrawingArea *area, gint inset)
{
  gtk_drawing_area_set_draw_func (area, draw_scale, GINT_TO_POINTER (inset), NULL);
}

char *
ond_format_decibels (double decibels)
{
  const char *sign = decibels > 0 ? "+" : decibels <= -0.05 ? "−" : "";

  return decibels >= SILENCE_DB ? g_strdup_printf ("%s%.1f", sign, fabs (decibels))
                                : g_strdup ("−∞");
}

void
ond_meter_show_decibels (GtkInscription *text, double decibels)
{
  g_autofree char *number = ond_format_decibels (decibels);

  gtk_inscription_set_text (text, number);
}
