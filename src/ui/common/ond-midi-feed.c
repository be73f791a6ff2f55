#include "ui/common/ond-midi-feed.h"

#include "audio/midi/ond-midi-input.h"

struct _OndMidiFeed {
  OndMidiInput *midi;
  OndLiveInput *input;
  GtkWindow *window; /* It outlives this. */
  GApplication *application;
};

static GList *feeds;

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
  GtkWindow *active = gtk_application_get_active_window (GTK_APPLICATION (self->application));

  for (const GList *link = feeds; link; link = link->next) {
    if (is_dialog_over (((const OndMidiFeed *) link->data)->window, self->window))
      return FALSE;
  }

  return active == self->window || is_dialog_over (self->window, active);
}

/* Messages do not pass through the main thread, so their receiver is chosen in advance. */
static void
choose_listener (void)
{
  for (const GList *link = feeds; link; link = link->next) {
    const OndMidiFeed *feed = link->data;

    if (has_keyboard (feed)) {
      ond_midi_input_set_listener (feed->midi, ond_live_input_receive, feed->input);
      return;
    }

    ond_midi_input_remove_listener (feed->midi, feed->input);
  }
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
  OndMidiFeed *self = g_new0 (OndMidiFeed, 1);

  self->midi = ond_midi_input_dup_default ();
  self->input = g_object_ref (input);
  self->window = window;
  self->application = g_object_ref (g_application_get_default ());
  feeds = g_list_prepend (feeds, self);

  g_signal_connect (self->application, "notify::active-window", choose_listener, self);
  g_signal_connect (window, "notify::transient-for", choose_listener, self);
  g_signal_connect_swapped (window, "notify::is-active", G_CALLBACK (activity_cb), self);
  choose_listener ();

  return self;
}

void
ond_midi_feed_free (OndMidiFeed *self)
{
  feeds = g_list_remove (feeds, self);
  g_signal_handlers_disconnect_by_data (self->application, self);
  g_signal_handlers_disconnect_by_data (self->window, self);
  ond_midi_input_remove_listener (self->midi, self->input);
  ond_live_input_flush (self->input);
  choose_listener ();
  g_object_unref (self->application);
  g_object_unref (self->input);
  g_object_unref (self->midi);
  g_free (self);
}
