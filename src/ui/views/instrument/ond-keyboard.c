#include "ui/views/instrument/ond-keyboard.h"

#include "edit/instruments/ond-keyboard-geometry.h"
#include "model/ond-key.h"
#include "ui/widgets/ond-accessible.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  NO_KEY = -1,
  N_TYPED_KEYS = 29, /* The range of the computer keyboard's two rows. */
  MAX_VOICES = 512,
  MARK_HEIGHT = 3,
  MIN_WIDTH = 480,
};

struct _OndKeyboard {
  GtkWidget parent_instance;

  OndInstrumentController *controller;
  OndLiveInput *input;
  gint held;    /* The key that the pointer or Enter holds down. */
  guint cursor; /* The key that Enter plays. */
  gint octave;  /* The octave in view. It follows the input, or a hidden note. */
  gboolean sounding[OND_N_KEYS];
};

G_DEFINE_FINAL_TYPE (OndKeyboard, ond_keyboard, GTK_TYPE_WIDGET)

static OndKeyboardGeometry
get_geometry (OndKeyboard *self)
{
  /* It has no width until it is first shown. */
  return ond_keyboard_geometry_fit (MAX (gtk_widget_get_width (GTK_WIDGET (self)), MIN_WIDTH),
                                    gtk_widget_get_height (GTK_WIDGET (self)), self->octave);
}

static void
bring_into_view (OndKeyboard *self, guint key)
{
  const OndKeyboardGeometry geometry = get_geometry (self);

  if (!ond_keyboard_geometry_is_visible (&geometry, key))
    self->octave = (gint) key / OND_KEYS_PER_OCTAVE - 1;
}

static void
set_cursor (OndKeyboard *self, guint key)
{
  g_autofree char *name = ond_key_dup_name (key);

  if (key != self->cursor)
    bring_into_view (self, key);

  self->cursor = key;
  ond_accessible_set_value (GTK_WIDGET (self), name, key, 0, OND_N_KEYS - 1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
release (OndKeyboard *self)
{
  if (self->held != NO_KEY)
    ond_live_input_release (self->input, self->held);

  self->held = NO_KEY;
}

static void
press (OndKeyboard *self, guint8 key, guint8 velocity)
{
  if (key == self->held)
    return;

  release (self);
  self->held = key;
  ond_live_input_press (self->input, key, velocity);
}

/* Dragging along the keys plays each in turn. */
static void
drag_cb (OndKeyboard *self, double unused_x, double unused_y, GtkGesture *drag)
{
  const OndKeyboardGeometry geometry = get_geometry (self);
  guint8 velocity = OND_MAX_VELOCITY;
  guint8 key;
  double x;
  double y;

  if (!gtk_gesture_get_point (drag, gtk_gesture_get_last_updated_sequence (drag), &x, &y))
    return;

  gtk_widget_grab_focus (GTK_WIDGET (self));
  key = ond_keyboard_geometry_pick (&geometry, x, y, &velocity);
  press (self, key, velocity);
}

static void
follow_octave (OndKeyboard *self)
{
  self->octave = ond_live_input_get_octave (self->input);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* Resets the octave, which may have been moved to show a kit's low notes. */
static void
follow_channel (OndKeyboard *self)
{
  follow_octave (self);
  bring_into_view (self, self->cursor);
}

static gboolean
is_enter (guint key)
{
  return key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;
}

static gboolean
key_pressed_cb (OndKeyboard *self, guint key, guint code, GdkModifierType state)
{
  if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return GDK_EVENT_PROPAGATE;

  if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    set_cursor (self,
                CLAMP ((gint) self->cursor + (key == GDK_KEY_Left ? -1 : 1), 0, OND_N_KEYS - 1));
  else if (is_enter (key))
    press (self, self->cursor, ond_instrument_controller_get_note (self->controller)->velocity);
  else
    return GDK_EVENT_PROPAGATE;

  return GDK_EVENT_STOP;
}

static void
key_released_cb (OndKeyboard *self, guint key)
{
  if (is_enter (key))
    release (self);
}

static void
follow_controller (OndKeyboard *self)
{
  set_cursor (self, ond_instrument_controller_get_note (self->controller)->key);
}

static void
tick_cb (OndKeyboard *self, OndTimeline *timeline)
{
  const guint channel =
    ond_editor_get_channel (ond_instrument_controller_get_editor (self->controller));
  OndPlayerVoice voices[MAX_VOICES];
  gboolean sounding[OND_N_KEYS] = { FALSE };
  const guint n_voices =
    ond_player_get_voices (ond_timeline_get_player (timeline), voices, MAX_VOICES);

  for (guint i = 0; i < n_voices; i++) {
    if (voices[i].channel == channel && voices[i].key < OND_N_KEYS)
      sounding[voices[i].key] |= voices[i].age <= MAX (voices[i].held, OND_SECOND / 10);
  }

  if (memcmp (sounding, self->sounding, sizeof sounding) != 0) {
    memcpy (self->sounding, sounding, sizeof sounding);
    gtk_widget_queue_draw (GTK_WIDGET (self));
  }
}

/* Keys are white and black in both styles. In a kit, keys without a drum are gray. */
static GdkRGBA
get_key_color (OndKeyboard *self, guint key)
{
  const gboolean is_dark = adw_style_manager_get_dark (adw_style_manager_get_default ());
  const OndChannel *channel = ond_instrument_controller_get_channel (self->controller);
  const GdkRGBA white = is_dark ? (GdkRGBA){ 0.8f, 0.8f, 0.82f, 1 } : (GdkRGBA){ 1, 1, 1, 1 };
  const GdkRGBA black = { 0.16f, 0.16f, 0.18f, 1 };
  const GdkRGBA plain = ond_key_is_black (key) ? black : white;

  if (ond_live_input_is_down (self->input, key))
    return ond_accent_color_get (GTK_WIDGET (self));

  if (self->sounding[key])
    return ond_color_mix (plain, ond_accent_color_get (GTK_WIDGET (self)), 0.65f);

  if (channel && ond_channel_get_drums (channel) && !ond_channel_get_drum (channel, key))
    return ond_color_mix (plain, (GdkRGBA){ 0.55f, 0.55f, 0.56f, 1 }, 0.55f);

  return plain;
}

static void
draw_key (OndKeyboard *self, GtkSnapshot *snapshot, PangoLayout *layout, guint key)
{
  GtkWidget *widget = GTK_WIDGET (self);
  const OndKeyboardGeometry geometry = get_geometry (self);
  const OndKeyBox box = ond_keyboard_geometry_get_box (&geometry, key);
  const double x = round (box.x);
  const double width = round (box.x + box.width) - x - !ond_key_is_black (key);
  const gboolean shows_cursor = gtk_widget_has_visible_focus (widget) && key == self->cursor;

  ond_draw_rect (snapshot, get_key_color (self, key), x, 0, width, round (box.height));

  if (key % OND_KEYS_PER_OCTAVE == 0) {
    g_autofree char *name = ond_key_dup_name (key);

    ond_draw_text (snapshot, layout, name, (GdkRGBA){ 0, 0, 0, 0.7f }, x + width / 2,
                   box.height - MARK_HEIGHT, 0.5, 1);
  }

  if (shows_cursor || key == ond_instrument_controller_get_note (self->controller)->key)
    ond_draw_rect (snapshot, ond_accent_color_get (widget), x, round (box.height) - MARK_HEIGHT,
                   width, MARK_HEIGHT);
}

static void
ond_keyboard_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndKeyboard *self = OND_KEYBOARD (widget);
  g_autoptr (PangoLayout) layout = ond_draw_layout_new (widget, 0.65);
  const OndKeyboardGeometry geometry = get_geometry (self);
  const guint first = (ond_live_input_get_octave (self->input) + 1) * OND_KEYS_PER_OCTAVE;
  const OndKeyBox low = ond_keyboard_geometry_get_box (&geometry, first);
  const OndKeyBox high = ond_keyboard_geometry_get_box (&geometry, first + N_TYPED_KEYS - 1);

  for (gboolean is_black = FALSE; is_black <= TRUE; is_black++) {
    for (guint key = 0; key < OND_N_KEYS; key++) {
      if (ond_key_is_black (key) == is_black && ond_keyboard_geometry_is_visible (&geometry, key))
        draw_key (self, snapshot, layout, key);
    }
  }

  /* A band marks the keys that the computer's keyboard plays. */
  ond_draw_rect (snapshot, ond_accent_color_get (widget), round (low.x), 0,
                 round (high.x + high.width - low.x), MARK_HEIGHT);
}

static void
ond_keyboard_dispose (GObject *object)
{
  release (OND_KEYBOARD (object));
  g_clear_object (&OND_KEYBOARD (object)->controller);
  g_clear_object (&OND_KEYBOARD (object)->input);

  G_OBJECT_CLASS (ond_keyboard_parent_class)->dispose (object);
}

static void
ond_keyboard_class_init (OndKeyboardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_keyboard_dispose;
  widget_class->snapshot = ond_keyboard_snapshot;

  gtk_widget_class_set_css_name (widget_class, "keyboard");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_SLIDER);
}

static void
ond_keyboard_init (OndKeyboard *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();

  self->held = NO_KEY;
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (drag_cb), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (drag_cb), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (release), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed_cb), self);
  g_signal_connect_swapped (keys, "key-released", G_CALLBACK (key_released_cb), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (release), self);

  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (widget, keys);
  gtk_widget_add_controller (widget, focus);
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_hexpand (widget, TRUE);
  gtk_widget_set_size_request (widget, MIN_WIDTH + 2, -1);
  gtk_widget_set_overflow (widget, GTK_OVERFLOW_HIDDEN);
  gtk_widget_set_direction (widget, GTK_TEXT_DIR_LTR);
  ond_widget_set_label (widget, _ ("Keyboard"));
}

GtkWidget *
ond_keyboard_new (OndInstrumentController *controller, OndTimeline *timeline, OndLiveInput *input)
{
  OndKeyboard *self = g_object_new (OND_TYPE_KEYBOARD, NULL);

  self->controller = g_object_ref (controller);
  self->input = g_object_ref (input);
  follow_octave (self);

  ond_signal_watch (input, "key-pressed", gtk_widget_queue_draw, self);
  ond_signal_watch (input, "key-released", gtk_widget_queue_draw, self);
  ond_signal_watch (input, "notify::octave", follow_octave, self);
  ond_signal_watch (ond_instrument_controller_get_editor (controller), "notify::channel",
                    follow_channel, self);
  ond_signal_watch (timeline, "tick", tick_cb, self);
  ond_signal_watch (controller, "changed", follow_controller, self);

  return GTK_WIDGET (self);
}
