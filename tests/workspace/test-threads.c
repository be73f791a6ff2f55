/* Keeps the threads of playback, the problem checker and the matcher busy side by side, for
 * ThreadSanitizer to watch.
 *
 * The clock is the real one, since stepping it would make the threads take turns. Nothing here
 * depends on how fast they run. */

#include "match/ond-match.h"
#include "ond-test-audio-file.h"
#include "ond-test-device.h"
#include "ond-test-patch.h"
#include "ond-test-recording.h"
#include "ond-test.h"
#include "runtime/ond-clock.h"
#include "workspace/ond-checker.h"
#include "workspace/ond-workspace.h"

enum {
  N_EDITS = 60
};

typedef struct {
  OndLiveInput *input;
  gint should_stop;
  guint n_presses;
} Keyboard;

static gpointer
play_keys (gpointer data)
{
  Keyboard *keyboard = data;

  do {
    const guint8 key = (guint8) (60 + keyboard->n_presses++ % 12);
    const OndMidiMessage messages[] = { { { 0x90, key, 100 } },
                                        { { 0xe0, 0, key } },
                                        { { 0x80, key } } };

    for (guint i = 0; i < G_N_ELEMENTS (messages); i++) {
      ond_live_input_receive (&messages[i], ond_clock_get_time (), keyboard->input);
      g_usleep (2 * OND_MILLISECOND);
    }
  } while (!g_atomic_int_get (&keyboard->should_stop));

  return NULL;
}

static void
count (guint *counter)
{
  (*counter)++;
}

static void
edit_and_look (OndOpenDocument *open, guint step)
{
  g_autoptr (OndSong) song = ond_song_copy (ond_editor_get_song (open->editor));
  OndPlayerVoice voices[8];
  float scope[64];

  ond_test_patch_set_mix (song, (guint8) (0x20 + step), OND_PAN_CENTER);
  ond_test_add_note (song, 0, 10 * (gint64) step, 60, 100, 20);
  ond_editor_commit_song (open->editor, "Edit", NULL, song);
  ond_mixer_set_muted (open->mixer, 1, step % 4 == 0);
  ond_player_get_position (open->player);
  ond_player_get_voices (open->player, voices, G_N_ELEMENTS (voices));
  ond_player_get_scope (open->player, scope, G_N_ELEMENTS (scope));
}

/* The problem checker follows the same edits, and a second player shares the output. */
static void
test_playback (void)
{
  g_autoptr (OndWorkspace) workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  g_autoptr (OndSong) song = ond_test_new_duet ();
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (OndDocument) document = ond_document_new (content, NULL);
  g_autoptr (OndChecker) checker = ond_checker_new (document);
  g_autoptr (OndPlayer) other = ond_test_new_player (song);
  OndOpenDocument *open = ond_workspace_open (workspace, document);
  Keyboard keyboard = { open->input };
  GThread *thread = g_thread_new ("keyboard", play_keys, &keyboard);
  guint n_presses = 0;

  g_signal_connect_swapped (open->input, "key-pressed", G_CALLBACK (count), &n_presses);
  ond_player_set_looping (open->player, TRUE);

  for (guint step = 0; step < N_EDITS; step++) {
    ond_player_play (open->player);
    ond_player_play_note (other, 0, 60, 100, OND_MILLISECOND);
    edit_and_look (open, step);
    ond_test_run_for (5);

    if (step % 20 == 5)
      ond_player_set_active (step % 40 == 5 ? other : open->player, FALSE);
    else if (step % 20 == 10)
      ond_output_configure (ond_test_get_output (other), "", 128 + step);
    else if (step % 20 == 15)
      ond_player_seek (open->player, 0);

    ond_test_device_add_underruns (1);
  }

  ond_test_device_set_state (OND_TEST_DEVICE_GONE);
  ond_test_wait_until (
    ond_device_state_is_failure (ond_output_get_state (ond_test_get_output (other))));
  ond_test_wait_until (ond_metering_get_master_peaks (open->metering, 0).highest > 0 &&
                       !ond_checker_is_busy (checker));
  g_assert_true (ond_checker_is_current (checker));

  g_atomic_int_set (&keyboard.should_stop, TRUE);
  g_thread_join (thread);
  ond_live_input_flush (open->input);
  g_assert_cmpuint (n_presses, ==, keyboard.n_presses);
  ond_workspace_close (workspace, open);
}

/* The recording is as short as it can be, since ThreadSanitizer slows the search down greatly. */
static void
test_match (void)
{
  g_autoptr (OndSong) song = ond_test_new_drone (60);
  g_autoptr (OndSound) recording =
    ond_sound_new_for_song (song, OND_MATCH_RATE, OND_MONO, song->end, NULL);
  const OndMatchOptions options = { OND_MATCH_INSTRUMENT, OND_REVISION_2, "Name", 3 };
  g_autoptr (OndMatch) match = ond_match_new (recording, &options, NULL, NULL, NULL);

  g_assert_cmpfloat (match->candidates[0].distance, <, 0.5);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_isolate_user_folders ();
  ond_test_use_stand_in_device ();

  g_test_add_func ("/threads/playback", test_playback);
  g_test_add_func ("/threads/match", test_match);

  return g_test_run ();
}
