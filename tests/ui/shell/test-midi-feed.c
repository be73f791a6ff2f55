/* Playing the editor from a MIDI port of a real JACK server. */

#include "audio/midi/ond-midi-input.h"
#include "ond-test-servers.h"
#include "ond-test-window.h"
#include "ond-test.h"
#include "ui/dialogs/library/ond-browser.h"

#include <rtmidi_c.h>

static void
log_press (GString *log, guint key, guint velocity)
{
  g_string_append_printf (log, "+%u/%u ", key, velocity);
}

static void
log_release (GString *log, guint key)
{
  g_string_append_printf (log, "-%u ", key);
}

static void
log_bend (GString *log, gint bend)
{
  g_string_append_printf (log, "~%d ", bend);
}

static GtkWindow *
open_logged_window (GString *log)
{
  GtkWindow *window = ond_test_window_new (NULL);
  OndLiveInput *input = ond_test_window_get_open (window)->input;

  g_signal_connect_swapped (input, "key-pressed", G_CALLBACK (log_press), log);
  g_signal_connect_swapped (input, "key-released", G_CALLBACK (log_release), log);
  g_signal_connect_swapped (input, "bent", G_CALLBACK (log_bend), log);
  ond_test_wait_until (gtk_window_is_active (window));

  return window;
}

static RtMidiOutPtr
plug_in (const char *name)
{
  RtMidiOutPtr keyboard = rtmidi_out_create (RTMIDI_API_UNIX_JACK, name);

  rtmidi_open_virtual_port (keyboard, "out");
  g_assert_true (keyboard->ok);

  return keyboard;
}

static void
play (RtMidiOutPtr keyboard, const char *hex, GString *log, const char *expected)
{
  g_autoptr (GBytes) bytes = ond_test_parse_hex (hex);
  const guint8 *data = g_bytes_get_data (bytes, NULL);

  g_string_truncate (log, 0);

  for (gsize i = 0; i < g_bytes_get_size (bytes); i += 3)
    rtmidi_out_send_message (keyboard, data + i, 3);

  ond_test_wait_until (log->len >= strlen (expected));
  g_assert_cmpstr (log->str, ==, expected);
}

static void
wait_for_port (OndMidiInput *input, const char *port)
{
  ond_test_wait_until (g_strcmp0 (ond_midi_input_get_port (input), port) == 0);
  /* JACK makes a connection at the start of one of its next periods. */
  ond_test_run_for (100);
}

static void
check_browser (GtkWindow *window, RtMidiOutPtr keyboard, const GString *window_log)
{
  g_autoptr (GString) log = g_string_new (NULL);
  g_autofree char *before = g_strdup (window_log->str);
  OndLiveInput *input;

  gtk_widget_activate_action (GTK_WIDGET (window), "win.browse-new-channel", "y", 7);
  ond_test_wait_until (OND_IS_BROWSER (ond_test_get_top_window ()));
  input = ond_preview_get_input (ond_preset_preview_get_solo (
    ond_browser_get_preview (OND_BROWSER (ond_test_get_top_window ()))));
  g_signal_connect_swapped (input, "key-pressed", G_CALLBACK (log_press), log);
  play (keyboard, "903240 803200", log, "+50/64 ");
  g_assert_cmpstr (window_log->str, ==, before);
  g_signal_handlers_disconnect_by_data (input, log);
  gtk_window_close (ond_test_get_top_window ());
  ond_test_settle ();
}

static void
test_keyboard (void)
{
  g_autoptr (GString) log = g_string_new (NULL);
  g_autoptr (GString) other_log = g_string_new (NULL);
  g_autoptr (OndMidiInput) input = NULL;
  GSubprocess *jack;
  GtkWindow *window;
  GtkWindow *other;
  RtMidiOutPtr first;
  RtMidiOutPtr second;

  if (ond_test_skips_for_sound_card ())
    return;

  input = ond_midi_input_dup_default ();
  window = open_logged_window (log);
  jack = ond_test_start_jack (48000);
  first = plug_in ("first");
  second = plug_in ("second_board");

  ond_test_keys ("ctrl+comma");
  wait_for_port (input, "first:out");
  ond_test_click ("Keyboard");
  ond_test_click ("second_board:out");
  wait_for_port (input, "second_board:out");

  /* A keyboard can be tried out while the preferences are open. */
  play (second, "903040 803000", log, "+48/64 -48 ");
  ond_test_keys ("Escape");

  check_browser (window, second, log);

  play (first, "903040", log, "");
  play (second, "903c55 e00060 b0407f 803c00 904001 b04000", log, "+60/85 ~4096 +64/1 -60 ");

  /* The keys go to the active window, and the other lets go of those it held. */
  g_string_truncate (log, 0);
  other = open_logged_window (other_log);
  play (second, "904540", other_log, "+69/64 ");
  g_assert_cmpstr (log->str, ==, "-64 ~0 ");

  rtmidi_out_free (first);
  rtmidi_out_free (second);
  wait_for_port (input, NULL);
  g_assert_cmpstr (other_log->str, ==, "+69/64 -69 ");
  g_assert_nonnull (ond_test_find (other, "“second_board:out” was disconnected"));
  ond_test_stop_server (jack);

  jack = ond_test_start_jack (48000);
  second = plug_in ("second_board");
  ond_midi_input_refresh (input);
  wait_for_port (input, "second_board:out");
  play (second, "904740 804700", other_log, "+71/64 -71 ");
  /* No client of a dead server can be freed, and that goes for the test's own. */
  play (second, "904740", other_log, "+71/64 ");
  ond_test_stop_server (jack);
  wait_for_port (input, NULL);
  g_assert_cmpstr (other_log->str, ==, "+71/64 -71 ");

  ond_test_window_close (other);
  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_servers_init ();
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/midi-feed/keyboard", test_keyboard);

  return g_test_run ();
}
