/* Records a mix from the stand-in device, and compares it with the controls and the meters. */

#include "ond-test-device.h"
#include "ond-test-patch.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test.h"
#include "workspace/ond-workspace.h"

#include <ebur128.h>
#include <math.h>

#define MS OND_MILLISECOND
#define LOW_HZ 440.0
#define HIGH_HZ 1760.0
#define SILENT 1e-4

enum {
  LOW_KEY = 69,
  HIGH_KEY = 93,
  LOW_TRIM = 0x40,
  HIGH_TRIM = 0x20,
};

static OndWorkspace *workspace;

static OndOpenDocument *
open_song (const OndSong *song)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (OndDocument) document = ond_document_new (content, NULL);
  OndOpenDocument *open = ond_workspace_open (workspace, document);

  ond_test_wait_for_device (open->player);

  return open;
}

/* Channel 0 has a low sine in the middle, through a stage that halves it. Channel 1 has a high
 * sine on the left. */
static OndOpenDocument *
open_duet (guint ms)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_2, ms);

  ond_test_patch_set_mix (song, HIGH_TRIM, 0);
  ond_test_patch_clone (song, 1);
  ond_test_add_note (song, 1, 0, HIGH_KEY, 127, ms);
  ond_test_patch_set_mix (song, LOW_TRIM, OND_PAN_CENTER);
  ond_test_patch_set_post (song,
                           ond_test_patch_stage (OND_REVISION_2, OND_KIND_GAIN, OND_PARAM_GAIN,
                                                 OND_FIXED_ONE / 2, OND_PARAM_NONE),
                           NULL);
  song->end = ms * MS;

  return open_song (song);
}

static void
set_flag_cb (gboolean *flag)
{
  *flag = TRUE;
}

/* Returns once the meters have seen all of the sound. */
static void
play_to_the_end (OndOpenDocument *open)
{
  gboolean has_changed = FALSE;

  ond_player_play (open->player);
  ond_test_wait_until (!ond_player_get_sounding (open->player));
  g_signal_connect_swapped (open->metering, "changed", G_CALLBACK (set_flag_cb), &has_changed);
  ond_test_wait_until (has_changed);
  g_signal_handlers_disconnect_by_data (open->metering, &has_changed);
}

static OndSound *
record (OndOpenDocument *open)
{
  OndTestRecording *recording = ond_test_recording_start ();

  ond_metering_reset (open->metering);
  play_to_the_end (open);

  return ond_test_recording_finish (recording);
}

static void
assert_same_level (double actual, double expected)
{
  if (expected < SILENT)
    g_assert_cmpfloat (actual, <, SILENT);
  else
    g_assert_cmpfloat_with_epsilon (ond_test_to_db (actual), ond_test_to_db (expected), 0.1);
}

/* Checks the amplitude of each sine in a recording, and that every meter says the same. */
static void
assert_mix (OndOpenDocument *open, double low, double high)
{
  g_autoptr (OndSound) sound = record (open);

  for (guint side = 0; side < OND_STEREO; side++) {
    g_autoptr (OndSound) mono = ond_test_dup_side (sound, side);

    assert_same_level (ond_test_get_level_at (mono, 0.05, 0.15, LOW_HZ), low);
    assert_same_level (ond_test_get_level_at (mono, 0.05, 0.15, HIGH_HZ), side == 0 ? high : 0);
    assert_same_level (ond_metering_get_master_peaks (open->metering, side).highest,
                       ond_test_get_peak (mono, 0, 1));
  }

  assert_same_level (ond_metering_get_channel_peaks (open->metering, 0).highest, low);
  assert_same_level (ond_metering_get_channel_peaks (open->metering, 1).highest, high);
  g_assert_false (ond_metering_has_clipped (open->metering));
}

static void
test_controls (void)
{
  OndOpenDocument *open = open_duet (200);
  g_autoptr (OndChannel) louder =
    ond_channel_copy (ond_song_get_channel (ond_editor_get_song (open->editor), 1));

  assert_mix (open, LOW_TRIM / 255.0 / 2, HIGH_TRIM / 255.0);

  /* A bypass needs no current channel, and is not an edit. */
  ond_editor_set_channel (open->editor, 1);
  ond_instrument_controller_set_bypassed (open->instrument, 0, 0, TRUE);
  ond_mixer_set_muted (open->mixer, 1, TRUE);
  assert_mix (open, LOW_TRIM / 255.0, 0);
  g_assert_null (ond_document_get_undo_label (open->document));

  louder->trim = 0x80;
  ond_editor_commit_channel (open->editor, "Change Trim", NULL, louder);
  ond_mixer_set_soloed (open->mixer, 1, TRUE);
  assert_mix (open, 0, 0x80 / 255.0);

  ond_workspace_close (workspace, open);
}

static void
test_loudness (void)
{
  OndOpenDocument *open = open_duet (1000);
  g_autoptr (OndSound) sound = record (open);
  ebur128_state *meter = ebur128_init (OND_STEREO, sound->rate, EBUR128_MODE_I);
  double lufs;

  ebur128_add_frames_float (meter, sound->samples, MIN (sound->n_frames, sound->rate));
  ebur128_loudness_global (meter, &lufs);
  ebur128_destroy (&meter);
  g_test_message ("The recording has %.2f LUFS, and the meter %.2f", lufs,
                  ond_metering_get_integrated_loudness (open->metering));
  g_assert_cmpfloat_with_epsilon (ond_metering_get_integrated_loudness (open->metering), lufs,
                                  0.15);

  /* The peak is held after the sound, and then the metering comes to rest. */
  g_assert_cmpfloat (ond_metering_get_master_peaks (open->metering, 1).held, >, 0.1);
  ond_test_wait_until (ond_metering_get_master_peaks (open->metering, 1).recent < 0.05);
  g_assert_cmpfloat (ond_metering_get_master_peaks (open->metering, 1).highest, >, 0.1);
  ond_metering_reset (open->metering);
  g_assert_cmpfloat (ond_metering_get_integrated_loudness (open->metering), ==, -INFINITY);
  ond_test_wait_until (!ond_metering_is_running (open->metering));

  ond_workspace_close (workspace, open);
}

static void
test_clip (void)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_1, 0);
  OndOpenDocument *open;

  /* Two sines in phase, each at three quarters of full scale, meet at 10.2 s. */
  ond_test_patch_set_mix (song, 0xc0, OND_PAN_CENTER);
  ond_test_patch_clone (song, 1);
  ond_test_add_note (song, 0, 10000, LOW_KEY, 127, 100);
  ond_test_add_note (song, 0, 10200, LOW_KEY, 127, 50);
  ond_test_add_note (song, 1, 10200, LOW_KEY, 127, 50);
  song->end = 10300 * MS;
  open = open_song (song);

  /* Notes that are played by hand clip at no place in the song. */
  ond_player_note_on (open->player, 0, LOW_KEY, 127);
  ond_player_note_on (open->player, 0, HIGH_KEY, 127);
  ond_test_wait_until (ond_metering_has_clipped (open->metering));
  ond_test_wait_until (ond_metering_get_n_voices (open->metering, 0) == 2);
  g_assert_cmpuint (ond_metering_get_n_voices (open->metering, 1), ==, 0);
  g_assert_cmpint (ond_metering_get_clip_time (open->metering), ==, -1);
  ond_player_panic (open->player);
  ond_test_wait_until (!ond_player_get_sounding (open->player));
  ond_metering_reset (open->metering);
  g_assert_false (ond_metering_has_clipped (open->metering));

  /* The metronome's click at 10 s lands on the first note, and is not part of the mix. */
  ond_player_set_metronome (open->player, TRUE);
  ond_player_seek (open->player, 9950 * MS);
  play_to_the_end (open);
  g_assert_true (ond_metering_has_clipped (open->metering));
  g_assert_cmpfloat_with_epsilon (ond_time_to_seconds (ond_metering_get_clip_time (open->metering)),
                                  10.2, 0.005);
  assert_same_level (ond_metering_get_master_peaks (open->metering, 0).highest, 2 * 0xc0 / 255.0);

  ond_workspace_close (workspace, open);
}

int
main (int argc, char **argv)
{
  g_autoptr (OndWorkspace) owned = NULL;

  g_test_init (&argc, &argv, NULL);
  ond_test_use_stepped_clock ();
  workspace = owned = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);

  g_test_add_func ("/mixing/controls", test_controls);
  g_test_add_func ("/mixing/loudness", test_loudness);
  g_test_add_func ("/mixing/clip", test_clip);

  return g_test_run ();
}
