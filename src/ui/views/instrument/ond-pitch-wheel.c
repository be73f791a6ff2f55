#include "ui/views/instrument/ond-pitch-wheel.h"

#include "ui/widgets/ond-accessible.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  GRIP_HEIGHT = 6,
  N_RIDGES = 9,
};

struct _OndPitchWheel {
  GtkWidget parent_instance;

  OndLiveInput *input;
  gint bend;        /* The input's last bend, from any source. */
  gboolean is_held; /* The user is holding this widget. */
};

G_DEFINE_FINAL_TYPE (OndPitchWheel, ond_pitch_wheel, GTK_TYPE_WIDGET)

/* Pixels from the middle to either end. */
static double
get_travel (OndPitchWheel *self)
{
  return MAX (1, (gtk_widget_get_height (GTK_WIDGET (self)) - GRIP_HEIGHT) / 2.0);
}

static void
hold (OndPitchWheel *self, double amount)
{
  const gint bend = (gint) lround (CLAMP (amount * -OND_BEND_MIN, OND_BEND_MIN, OND_BEND_MAX));

  self->is_held = TRUE;

  if (bend != self->bend)
    ond_live_input_bend (self->input, (gint16) bend);
}

static void
release (OndPitchWheel *self)
{
  if (self->is_held)
    hold (self, 0);

  self->is_held = FALSE;
}

static void
drag_update_cb (OndPitchWheel *self, double dx, double dy)
{
  hold (self, -dy / get_travel (self));
}

static gboolean
key_pressed_cb (OndPitchWheel *self, guint key, guint code, GdkModifierType state)
{
  if ((key != GDK_KEY_Up && key != GDK_KEY_Down) || (state & GDK_ALT_MASK))
    return GDK_EVENT_PROPAGATE;

  hold (self, key == GDK_KEY_Up ? 1 : -1);

  return GDK_EVENT_STOP;
}

static void
key_released_cb (OndPitchWheel *self, guint key)
{
  if (key == GDK_KEY_Up || key == GDK_KEY_Down)
    release (self);
}

static void
bent_cb (OndPitchWheel *self, gint bend)
{
  /* Translators: how far the pitch wheel is from its middle. */
  g_autofree char *text = g_strdup_printf (_ ("%+.0f%%"), 100.0 * bend / -OND_BEND_MIN);

  self->bend = bend;
  ond_accessible_set_value (GTK_WIDGET (self), text, (double) bend / -OND_BEND_MIN, -1, 1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
ond_pitch_wheel_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndPitchWheel *self = OND_PITCH_WHEEL (widget);
  const double width = gtk_widget_get_width (widget);
  const double middle = gtk_widget_get_height (widget) / 2.0;
  const double y = middle + get_travel (self) * self->bend / OND_BEND_MIN;

  /* Ridges crowd together towards the ends, as on a wheel seen from the front. */
  for (guint i = 1; i <= N_RIDGES; i++)
    ond_draw_rect (snapshot, ond_color_text (widget, 0.18f), 4,
                   round (middle + middle * cos (G_PI * i / (N_RIDGES + 1))), width - 8, 1);

  ond_draw_rect (snapshot, ond_color_with_alpha (ond_accent_color_get (widget), 0.3f), 0,
                 MIN (y, middle), width, fabs (y - middle));
  ond_draw_rect (snapshot, ond_accent_color_get (widget), 0, round (y - GRIP_HEIGHT / 2.0), width,
                 GRIP_HEIGHT);
}

static void
ond_pitch_wheel_dispose (GObject *object)
{
  release (OND_PITCH_WHEEL (object));
  g_clear_object (&OND_PITCH_WHEEL (object)->input);

  G_OBJECT_CLASS (ond_pitch_wheel_parent_class)->dispose (object);
}

static void
ond_pitch_wheel_class_init (OndPitchWheelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_pitch_wheel_dispose;
  widget_class->snapshot = ond_pitch_wheel_snapshot;

  gtk_widget_class_set_css_name (widget_class, "pitchwheel");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_SLIDER);
}

static void
ond_pitch_wheel_init (OndPitchWheel *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();

  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (drag_update_cb), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (release), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed_cb), self);
  g_signal_connect_swapped (keys, "key-released", G_CALLBACK (key_released_cb), self);
  g_signal_connect (self, "notify::has-focus", G_CALLBACK (release), NULL);

  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (widget, keys);
  gtk_widget_add_css_class (widget, "plot");
  gtk_widget_set_cursor_from_name (widget, "ns-resize");
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_overflow (widget, GTK_OVERFLOW_HIDDEN);
  ond_widget_set_hint (widget, _ ("Pitch Wheel"));
}

GtkWidget *
ond_pitch_wheel_new (OndLiveInput *input)
{
  OndPitchWheel *self = g_object_new (OND_TYPE_PITCH_WHEEL, NULL);

  self->input = g_object_ref (input);
  ond_signal_watch (input, "bent", bent_cb, self);
  bent_cb (self, 0);

  return GTK_WIDGET (self);
}
