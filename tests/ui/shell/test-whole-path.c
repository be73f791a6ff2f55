/* From opening a song to its export, with a real pointer, keys and sound server. */

#include "edit/ond-templates.h"
#include "ond-test-audio-file.h"
#include "ond-test-device.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test-window.h"
#include "runtime/ond-clock.h"
#include "ui/views/piano-roll/ond-roll-page.h"

#include <math.h>

enum {
  LOW_KEY = 48,
  NEW_KEY = 73, /* Far from every partial of the low note. */
  NEW_MS = 1000,
  LOOP_MS = 2000,
};

/* One bar, with a note on its first beat. */
static char *
save_song (void)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);

  ond_test_add_note (song, 0, 0, LOW_KEY, 100, 200);
  song->end = LOOP_MS * OND_MILLISECOND;

  return ond_test_save_song (song, "whole-path.eau");
}

/* In the pass that starts at @start seconds. */
static double
get_new_level (const OndSound *sound, double start)
{
  const double from = start + NEW_MS / 1000.0;

  return ond_test_get_level_at (sound, from + 0.02, from + 0.12, ond_test_key_to_hz (NEW_KEY));
}

static guint
count_notes (GtkWindow *window)
{
  return ond_song_count_events (ond_editor_get_song (ond_test_window_get_editor (window)),
                                OND_LANE_NOTES);
}

static void
draw_while_playing (GtkWindow *window)
{
  OndPlayer *player = ond_test_window_get_open (window)->player;
  OndTestRecording *recording;
  g_autoptr (OndSound) heard = NULL;
  GtkWidget *canvas;
  gint64 start;
  double pass;
  double x;
  double y;

  ond_test_wait_for_device (player);
  recording = ond_test_recording_start ();
  start = ond_clock_get_time ();
  ond_test_keys ("ctrl+l space");
  ond_test_recording_wait (recording, NEW_MS / 1000.0 + 0.2);

  canvas = ond_roll_page_locate (ond_test_find_type (window, OND_TYPE_ROLL_PAGE),
                                 NEW_MS * OND_MILLISECOND, NEW_KEY, &x, &y);
  ond_test_click_at (canvas, x, y, GDK_BUTTON_PRIMARY, 1);
  g_assert_cmpuint (count_notes (window), ==, 2);
  g_assert_true (ond_player_get_playing (player));

  /* The first pass whose new note is due well after the click, which sounds it too. */
  pass = ceil ((double) (ond_clock_get_time () - start) / OND_MILLISECOND / LOOP_MS - 0.25) *
         LOOP_MS / 1e3;
  ond_test_recording_wait (recording, pass + NEW_MS / 1000.0 + 0.2);
  ond_test_keys ("shift+space");
  heard = ond_test_recording_finish (recording);

  g_assert_cmpfloat (get_new_level (heard, 0), <, 0.001);
  g_assert_cmpfloat (get_new_level (heard, pass), >, 0.02);
}

static void
test_whole_path (void)
{
  g_autofree char *path = save_song ();
  g_autofree char *wav = ond_test_dup_scratch_path ("whole-path.wav");
  g_autoptr (OndSound) exported = NULL;
  GtkWindow *window = ond_test_window_open (path);
  OndDocument *document = ond_test_window_get_open (window)->document;

  /* So short a file is taken for a sound, and opens on its instrument. */
  ond_test_keys ("alt+1");
  draw_while_playing (window);

  ond_test_keys ("ctrl+z");
  g_assert_cmpuint (count_notes (window), ==, 1);
  ond_test_keys ("ctrl+shift+z ctrl+s");
  ond_test_wait_until (!ond_document_is_modified (document));
  ond_test_window_close (window);

  window = ond_test_window_new (NULL);
  ond_test_keys ("ctrl+o");
  ond_test_choose_file (path);
  ond_test_wait_until (count_notes (window) == 2);

  ond_test_click ("Export");
  ond_test_click ("Export…");
  ond_test_choose_file (wav);
  ond_test_wait_until (g_file_test (wav, G_FILE_TEST_EXISTS));
  exported = ond_test_load_audio (wav, NULL);
  g_assert_cmpfloat (get_new_level (exported, 0), >, 0.02);
  g_assert_cmpfloat (ond_test_get_peak (exported, 0.95, 0.999), <, 0.001);

  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  ond_test_use_stepped_clock ();

  g_test_add_func ("/whole-path/draw-hear-save-export", test_whole_path);

  return g_test_run ();
}
