#include "ui/widgets/ond-meter.h"

#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"

#include <math.h>

#define FLOOR_DB (-54.0)

struct _OndMeter {
  GtkWidget parent_instance;

  gint decibels;
  gboolean clips;
};

G_DEFINE_FINAL_TYPE (OndMeter, ond_meter, GTK_TYPE_WIDGET)

static void
ond_meter_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndMeter *self = OND_METER (widget);

  ond_draw_rect (snapshot,
                 self->clips ? ond_color_lookup (widget, "error_color")
                             : ond_accent_color_get (widget),
                 0, 0, round (gtk_widget_get_width (widget) * (1 - self->decibels / FLOOR_DB)),
                 gtk_widget_get_height (widget));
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
  self->decibels = (gint) FLOOR_DB;
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_VALUE_MIN,
                                  FLOOR_DB, GTK_ACCESSIBLE_PROPERTY_VALUE_MAX, 0.0,
                                  GTK_ACCESSIBLE_PROPERTY_VALUE_NOW, FLOOR_DB, -1);
}

void
ond_meter_set_peak (OndMeter *self, float peak)
{
  const gint decibels = (gint) round (CLAMP (20 * log10 (peak + 1e-9), FLOOR_DB, 0));

  if (decibels == self->decibels && (peak > 1) == self->clips)
    return;

  self->decibels = decibels;
  self->clips = peak > 1;
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_VALUE_NOW,
                                  (double) decibels, -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
