#include "ui/common/ond-midi-feed.h"

#include "audio/midi/ond-midi-input.h"

struct _OndMidiFeed {
  OndMidiInput *midi;
  OndLiveInput *input;
  GtkWindow *window; /* It outlives this. */
  OndMidiKeyboard keyboard;
};

static void
press_cb (gpointer input, guint8 key, guint8 velocity)
{
  ond_live_input_press (input, key, velocity);
}

static void
release_cb (gpointer input, guint8 key)
{
  ond_live_input_release (input, key);
}

static void
bend_cb (gpointer input, gint16 bend)
{
  ond_live_input_bend (input, bend);
}

/* Messages go to the window that had the focus last, so the keyboard still plays while a dialog or
 * another program has the focus. */
static void
message_cb (OndMidiFeed *self, const OndMidiMessage *message)
{
  GtkApplication *application = gtk_window_get_application (self->window);

  if (application && gtk_application_get_active_window (application) == self->window)
    ond_midi_keyboard_feed (&self->keyboard, message);
  else
    ond_midi_keyboard_reset (&self->keyboard);
}

/* A port may have appeared while the user was in another program. */
static void
activity_cb (OndMidiFeed *self)
{
  if (gtk_window_is_active (self->window))
    ond_midi_input_refresh (self->midi);
}

OndMidiFeed *
ond_midi_feed_new (OndLiveInput *input, GtkWindow *window)
{
  static const OndMidiKeyboardFuncs funcs = { press_cb, release_cb, bend_cb };
  OndMidiFeed *self = g_new0 (OndMidiFeed, 1);

  self->midi = ond_midi_input_dup_default ();
  self->input = g_object_ref (input);
  self->window = window;
  self->keyboard.funcs = &funcs;
  self->keyboard.data = input;

  g_signal_connect_swapped (self->midi, "message", G_CALLBACK (message_cb), self);
  g_signal_connect_swapped (window, "notify::is-active", G_CALLBACK (activity_cb), self);

  return self;
}

void
ond_midi_feed_free (OndMidiFeed *self)
{
  g_signal_handlers_disconnect_by_data (self->midi, self);
  g_signal_handlers_disconnect_by_data (self->window, self);
  ond_midi_keyboard_reset (&self->keyboard);
  g_object_unref (self->input);
  g_object_unref (self->midi);
  g_free (self);
}
