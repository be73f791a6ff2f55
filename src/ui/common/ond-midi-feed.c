#include "ui/common/ond-midi-feed.h"

#include "audio/midi/ond-midi-input.h"

struct _OndMidiFeed {
  OndMidiInput *midi;
  OndLiveInput *input;
  GtkWindow *window; /* It outlives this. */
  OndMidiKeyboard keyboard;
};

static GList *feeds;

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

static gboolean
is_dialog_over (GtkWindow *dialog, GtkWindow *window)
{
  GtkWindow *parent = gtk_window_get_transient_for (dialog);

  return parent && (parent == window || is_dialog_over (parent, window));
}

/* Messages go to the editor window that had the focus last, so the keyboard still plays while a
 * dialog or another program has the focus. A dialog with a feed of its own takes them over. */
static gboolean
has_keyboard (const OndMidiFeed *self)
{
  GtkWindow *active =
    gtk_application_get_active_window (GTK_APPLICATION (g_application_get_default ()));

  for (const GList *link = feeds; link; link = link->next) {
    if (is_dialog_over (((const OndMidiFeed *) link->data)->window, self->window))
      return FALSE;
  }

  return active == self->window || is_dialog_over (self->window, active);
}

static void
message_cb (OndMidiFeed *self, const OndMidiMessage *message)
{
  if (has_keyboard (self))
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
  feeds = g_list_prepend (feeds, self);

  g_signal_connect_swapped (self->midi, "message", G_CALLBACK (message_cb), self);
  g_signal_connect_swapped (window, "notify::is-active", G_CALLBACK (activity_cb), self);

  return self;
}

void
ond_midi_feed_free (OndMidiFeed *self)
{
  feeds = g_list_remove (feeds, self);
  g_signal_handlers_disconnect_by_data (self->midi, self);
  g_signal_handlers_disconnect_by_data (self->window, self);
  ond_midi_keyboard_reset (&self->keyboard);
  g_object_unref (self->input);
  g_object_unref (self->midi);
  g_free (self);
}
