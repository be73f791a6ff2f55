#include "ui/views/instrument/ond-play-dock.h"

#include "model/ond-key.h"
#include "runtime/ond-clock.h"
#include "ui/common/ond-shortcuts.h"
#include "ui/views/instrument/ond-keyboard.h"
#include "ui/views/instrument/ond-note-plots.h"
#include "ui/views/instrument/ond-pitch-wheel.h"
#include "ui/widgets/ond-flow-layout.h"
#include "ui/widgets/ond-knob.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-settings.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

#define REPLAY_KEY "replay-test-note"

enum {
  REPLAY_DELAY_MS = 120 /* During a drag, the note replays only after this pause. */
};

struct _OndPlayDock {
  GtkBox parent_instance;

  GtkBox *note_box;
  GtkBox *note_buttons;
  OndKnob *velocity;
  AdwButtonContent *note_content;
  GtkBox *keys_box;
  GtkLabel *octave_label;
  GtkWidget *keyboard;

  OndInstrumentController *controller;
  OndPlayer *player;
  OndLiveInput *input;
  GSettings *settings;
  guint replay_id;
};

G_DEFINE_FINAL_TYPE (OndPlayDock, ond_play_dock, GTK_TYPE_BOX)

static void
play_note (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndPlayDock *self = data;
  OndEditor *editor = ond_instrument_controller_get_editor (self->controller);
  const OndTestNote *note = ond_instrument_controller_get_note (self->controller);

  g_clear_handle_id (&self->replay_id, g_source_remove);
  ond_player_play_note (self->player, ond_editor_get_channel (editor), note->key, note->velocity,
                        note->held);
}

static void
shift_octave (GSimpleAction *action, GVariant *distance, gpointer data)
{
  OndLiveInput *input = OND_PLAY_DOCK (data)->input;

  ond_live_input_set_octave (input,
                             ond_live_input_get_octave (input) + g_variant_get_int32 (distance));
}

/* One layer says little about an edit of a sound that has several. */
static void
replay_cb (gpointer data)
{
  OndPlayDock *self = data;
  const OndSong *song =
    ond_editor_get_song (ond_instrument_controller_get_editor (self->controller));

  self->replay_id = 0;

  if (song->channels->len > 1 && ond_instrument_controller_is_in_sound (self->controller)) {
    ond_player_seek (self->player, 0);
    ond_player_play (self->player);
  } else {
    play_note (NULL, NULL, self);
  }
}

static void
edited_cb (OndPlayDock *self)
{
  g_clear_handle_id (&self->replay_id, g_source_remove);

  if (g_settings_get_boolean (self->settings, REPLAY_KEY))
    self->replay_id = ond_clock_add_timeout_once (REPLAY_DELAY_MS, replay_cb, self);
}

static void
update_labels (OndPlayDock *self)
{
  const gint octave = ond_live_input_get_octave (self->input);
  g_autofree char *note =
    ond_key_dup_name (ond_instrument_controller_get_note (self->controller)->key);
  g_autofree char *lowest = ond_key_dup_name ((octave + 1) * OND_KEYS_PER_OCTAVE);

  adw_button_content_set_label (self->note_content, note);
  gtk_label_set_text (self->octave_label, lowest);
  ond_knob_set_value (self->velocity,
                      ond_instrument_controller_get_note (self->controller)->velocity);
}

static gboolean
ond_play_dock_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (OND_PLAY_DOCK (widget)->keyboard);
}

static void
ond_play_dock_dispose (GObject *object)
{
  OndPlayDock *self = OND_PLAY_DOCK (object);

  g_clear_handle_id (&self->replay_id, g_source_remove);
  g_clear_object (&self->settings);
  g_clear_object (&self->controller);
  g_clear_object (&self->player);
  g_clear_object (&self->input);

  G_OBJECT_CLASS (ond_play_dock_parent_class)->dispose (object);
}

static void
ond_play_dock_class_init (OndPlayDockClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_play_dock_dispose;
  widget_class->grab_focus = ond_play_dock_grab_focus;

  gtk_widget_class_set_css_name (widget_class, "playdock");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-play-dock.ui");
  gtk_widget_class_bind_template_child (widget_class, OndPlayDock, note_box);
  gtk_widget_class_bind_template_child (widget_class, OndPlayDock, note_buttons);
  gtk_widget_class_bind_template_child (widget_class, OndPlayDock, note_content);
  gtk_widget_class_bind_template_child (widget_class, OndPlayDock, keys_box);
  gtk_widget_class_bind_template_child (widget_class, OndPlayDock, octave_label);
}

static void
ond_play_dock_init (OndPlayDock *self)
{
  static const GActionEntry entries[] = {
    { "play-note", play_note },
    { "shift-octave", shift_octave, "i" },
  };
  GActionMap *actions =
    ond_widget_add_actions (GTK_WIDGET (self), "dock", entries, G_N_ELEMENTS (entries), self);
  g_autoptr (GAction) replay = NULL;

  gtk_widget_init_template (GTK_WIDGET (self));
  ond_shortcuts_add (GTK_WIDGET (self), OND_SHORTCUTS_PLAY_DOCK);
  ond_flow_layout_install (GTK_BOX (self));

  self->settings = ond_settings_new (NULL);
  replay = g_settings_create_action (self->settings, REPLAY_KEY);
  g_action_map_add_action (actions, replay);
}

static void
velocity_edited_cb (OndInstrumentController *controller, gint velocity)
{
  ond_instrument_controller_set_velocity (controller, (guint8) velocity);
}

static void
add_velocity_knob (OndPlayDock *self)
{
  const OndQuantity quantity =
    ond_quantity_for_unit (OND_UNIT_COUNT, OND_MAX_VELOCITY, OND_LIVE_INPUT_VELOCITY);
  GtkWidget *knob = ond_knob_new (OND_KNOB_BAR, _ ("Velocity"), &quantity);

  self->velocity = OND_KNOB (knob);
  gtk_widget_set_tooltip_text (knob, _ ("How hard the test note and the computer’s keys play"));
  ond_signal_watch (knob, "edited", velocity_edited_cb, self->controller);
  gtk_box_append (self->note_buttons, knob);
}

GtkWidget *
ond_play_dock_new (OndInstrumentController *controller, OndTimeline *timeline, OndLiveInput *input)
{
  OndPlayDock *self = g_object_new (OND_TYPE_PLAY_DOCK, NULL);

  self->controller = g_object_ref (controller);
  self->player = g_object_ref (ond_timeline_get_player (timeline));
  self->input = g_object_ref (input);
  self->keyboard = ond_keyboard_new (controller, timeline, input);
  add_velocity_knob (self);
  gtk_box_append (self->note_box, ond_note_plots_new (controller, timeline));
  gtk_box_append (self->keys_box, ond_pitch_wheel_new (input));
  gtk_box_append (self->keys_box, self->keyboard);

  ond_signal_watch (controller, "edited", edited_cb, self);
  ond_signal_watch (controller, "changed", update_labels, self);
  ond_signal_watch (input, "notify::octave", update_labels, self);

  return GTK_WIDGET (self);
}
