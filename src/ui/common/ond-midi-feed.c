#include "ui/common/ond-midi-feed.h"

struct _OndMidiFeed {
  OndMidiInput *input;
  OndEditor *editor;
  GtkWindow *window; /* It outlives this. */
  OndMidiKeyboard keyboard;
};

static void
press_cb (gpointer editor, guint8 key, guint8 velocity)
{
  ond_editor_press_key (editor, key, velocity);
}

static void
release_cb (gpointer editor, guint8 key)
{
  ond_editor_release_key (editor, key);
}

static void
bend_cb (gpointer editor, gint16 bend)
{
  ond_editor_bend (editor, bend);
}

/* The window that had the focus last keeps the keyboard, so that it can be played under a dialog,
 * or from another program. */
static void
message_cb (OndMidiFeed *self, const OndMidiMessage *message)
{
  GtkApplication *application = gtk_window_get_application (self->window);

  if (application && gtk_application_get_active_window (application) == self->window)
    ond_midi_keyboard_feed (&self->keyboard, message);
  else
    ond_midi_keyboard_reset (&self->keyboard);
}

/* Someone who comes back to the window may have started another program's port meanwhile. */
static void
activity_cb (OndMidiFeed *self)
{
  if (gtk_window_is_active (self->window))
    ond_midi_input_refresh (self->input);
}

OndMidiFeed *
ond_midi_feed_new (OndMidiInput *input, OndEditor *editor, GtkWindow *window)
{
  static const OndMidiKeyboardFuncs funcs = { press_cb, release_cb, bend_cb };
  OndMidiFeed *self = g_new0 (OndMidiFeed, 1);

  self->input = g_object_ref (input);
  self->editor = g_object_ref (editor);
  self->window = window;
  self->keyboard.funcs = &funcs;
  self->keyboard.data = editor;

  g_signal_connect_swapped (input, "message", G_CALLBACK (message_cb), self);
  g_signal_connect_swapped (window, "notify::is-active", G_CALLBACK (activity_cb), self);

  return self;
}

void
ond_midi_feed_free (OndMidiFeed *self)
{
  g_signal_handlers_disconnect_by_data (self->input, self);
  g_signal_handlers_disconnect_by_data (self->window, self);
  ond_midi_keyboard_reset (&self->keyboard);
  g_object_unref (self->editor);
  g_object_unref (self->input);
  g_free (self);
}
