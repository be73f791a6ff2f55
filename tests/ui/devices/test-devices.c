/* The status bar's device button, with sound servers that come and go. */

#include "ond-settings.h"
#include "ond-test-servers.h"
#include "ond-test-window.h"
#include "ond-test.h"

static void
test_loss_and_choices (void)
{
  g_autoptr (GSettings) settings = ond_settings_new ("devices");
  g_autofree char *device = NULL;
  GSubprocess *pulse;
  GtkWindow *window;
  OndPlayer *player;

  if (ond_test_skips_for_sound_card ())
    return;

  window = ond_test_window_new (NULL);
  player = ond_editor_get_player (ond_test_window_get_editor (window));
  ond_test_wait_until (ond_test_find (window, "No Audio Device"));

  pulse = ond_test_start_pulse ();
  ond_test_click ("Reconnect");
  ond_test_wait_until (ond_test_find (window, "Default Output"));
  g_assert_null (ond_test_find (window, "Reconnect"));

  ond_test_click ("Audio and MIDI Devices");
  ond_test_click ("Buffer Size");
  ond_test_click ("2048 Frames");
  ond_test_wait_until (ond_test_find (window, "85 ms"));
  g_assert_cmpuint (g_settings_get_uint (settings, "buffer-size"), ==, 2048);

  ond_test_keys ("Escape");
  ond_test_click ("Audio and MIDI Devices");
  ond_test_click ("Audio Output");
  ond_test_click ("pulse");
  ond_test_wait_until (g_strcmp0 (ond_player_get_device_name (player), "pulse") == 0);
  device = g_settings_get_string (settings, "audio-device");
  g_assert_cmpstr (device, ==, "pulse");
  ond_test_keys ("Escape");

  ond_test_stop_server (pulse);
  ond_test_keys ("z");
  ond_test_wait_until (ond_test_find (window, "Audio Device Lost"));
  ond_test_wait_until (ond_test_find (window, "The audio device stopped working"));

  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_servers_init ();
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/device-button/loss-and-choices", test_loss_and_choices);

  return g_test_run ();
}
