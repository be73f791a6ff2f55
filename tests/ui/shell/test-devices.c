/* The status bar's device button and the preferences, with sound servers that come and go. */

#include "ond-test-recording.h"
#include "ond-test-servers.h"
#include "ond-test-window.h"
#include "ond-test.h"
#include "workspace/ond-settings.h"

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
  player = ond_test_window_get_open (window)->player;
  ond_test_wait_until (ond_test_find (window, "No Audio Device"));

  ond_test_click ("Reconnect");
  ond_test_wait_until (ond_test_find (window, "Still no audio device was found"));

  /* A sound makes it look for the device at once. */
  pulse = ond_test_start_pulse ();
  ond_test_keys ("z");
  ond_test_wait_until (ond_test_find (window, "Default Output"));
  g_assert_null (ond_test_find (window, "Reconnect"));

  ond_test_click ("Default Output");
  ond_test_click ("Buffer Size");
  ond_test_click ("2048 frames");
  ond_test_wait_until (ond_test_find (window, "85 ms"));
  g_assert_cmpuint (g_settings_get_uint (settings, "buffer-size"), ==, 2048);

  /* A device that is not there stays chosen, and the default stands in for it. */
  g_settings_set_string (settings, "audio-device", "<USB> & Co");
  ond_test_wait_until (ond_test_find (NULL, "<USB> & Co (not connected)"));
  ond_test_wait_until (
    g_strcmp0 (ond_output_get_device (ond_test_get_output (player)), "default") == 0);

  ond_test_click ("Output");
  ond_test_click ("pulse");
  ond_test_wait_until (
    ond_test_find (NULL, "Playing through pulse at 48000 Hz, with a latency of 85 ms."));
  device = g_settings_get_string (settings, "audio-device");
  g_assert_cmpstr (device, ==, "pulse");
  ond_test_keys ("Escape");

  ond_test_stop_server (pulse);
  ond_test_keys ("z");
  ond_test_wait_until (ond_test_find (window, "Audio Device Lost"));
  ond_test_wait_until (ond_test_find (window, "The audio device stopped working"));

  ond_test_window_close (window);
}

static void
test_color_scheme (void)
{
  GtkWindow *window = ond_test_window_new (NULL);

  ond_test_keys ("ctrl+comma");
  ond_test_click ("Color Scheme");
  ond_test_click ("Dark");
  g_assert_true (adw_style_manager_get_dark (adw_style_manager_get_default ()));

  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_servers_init ();
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/devices/loss-and-choices", test_loss_and_choices);
  g_test_add_func ("/devices/color-scheme", test_color_scheme);

  return g_test_run ();
}
