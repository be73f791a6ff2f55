/* The instrument page in the real window, on a real stream: from a knob to the sound, and what a
 * drag and a change of channel cost. */

#include "convert/bank/ond-bank.h"
#include "convert/revision/ond-revision-convert.h"
#include "ond-bench.h"
#include "ond-test-instrument.h"
#include "ond-test-recording.h"
#include "ui/widgets/ond-knob.h"

#define AREA "Instrument page"

enum {
  N_EDITS = 60,
  N_SOUND_CHANNELS = 4,
  DRONE_KEY = 100,
};

/* Channel 0 is a sine, whose level shows when an edit has arrived. The rest are the bank's. */
static OndSong *
make_song (OndRevision revision, guint n_channels)
{
  const OndEnvelope level = {
    .has_sustain = TRUE,
    .n_points = 2,
    .points = { { { 5, 5 }, { 0xffff, 0xffff } }, { { 4000, 4000 } } },
  };
  g_autoptr (OndModule) sine = ond_module_new (revision, OND_ROLE_MODE, OND_KIND_FM);
  OndSong *song = ond_song_new (revision);

  ond_module_set_envelope (sine, OND_PARAM_LEVEL_ENVELOPE, &level);

  for (guint id = 0; id < n_channels; id++) {
    g_autoptr (OndChannel) builtin = ond_channel_convert_revision (
      ond_song_get_channel (ond_bank_get_builtin (), id == 9 ? OND_BANK_KIT : 8 * id), revision,
      NULL);
    g_autoptr (OndChannel) channel =
      id > 0 ? ond_channel_copy (builtin) : ond_channel_new (revision, 0);

    channel->id = (guint8) id;

    if (id == 0) {
      channel->trim = 2;
      ond_channel_set_mode (channel, sine);
    }

    ond_song_set_channel (song, channel);
  }

  return song;
}

/* The main thread's time until the next frame is on the screen. */
static double
measure_frame (GtkWindow *window)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (window));
  const gint64 frame = gdk_frame_clock_get_frame_counter (clock);
  const double start = ond_bench_get_thread_ms ();

  while (gdk_frame_clock_get_frame_counter (clock) == frame)
    g_main_context_iteration (NULL, TRUE);

  return ond_bench_get_thread_ms () - start;
}

static void
measure_turns (GtkWindow *window, const char *what)
{
  OndLiveInput *input = ond_test_window_get_open (window)->input;
  OndPlayer *player = ond_test_window_get_open (window)->player;
  OndKnob *trim = ond_test_find (ond_test_find (window, "Output"), "Trim");
  double delays[N_EDITS];
  double edits[N_EDITS];
  double frames[N_EDITS];

  ond_test_instrument_reveal (trim);
  ond_live_input_press (input, DRONE_KEY, OND_MAX_VELOCITY);
  ond_test_wait_until (ond_player_get_peak (player, 0) > 0);
  ond_knob_turn (trim, 0.2, FALSE);

  for (guint i = 0; i < N_EDITS; i++) {
    const gint before = ond_knob_get_value (trim);
    const double start = ond_bench_get_wall_ms ();
    const double thread_start = ond_bench_get_thread_ms ();

    ond_knob_turn (trim, 0.7 / N_EDITS, FALSE);
    edits[i] = ond_bench_get_thread_ms () - thread_start;

    /* Until the drone is half way to its new level. */
    while (ond_player_get_peak (player, 0) * 2 * G_MAXUINT8 <
           (float) (before + ond_knob_get_value (trim)))
      g_usleep (100);

    delays[i] = ond_bench_get_wall_ms () - start;
    frames[i] = measure_frame (window);
  }

  ond_knob_end_turn (trim);
  ond_live_input_release (input, DRONE_KEY);
  ond_bench_report (AREA, ond_bench_get_percentile (delays, N_EDITS, 95), "ms", OND_AT_MOST (30),
                    "%s: from a knob to the sound, 95th percentile", what);
  ond_bench_report (AREA, ond_bench_get_percentile (edits, N_EDITS, 95), "CPU ms", OND_NO_GOAL,
                    "%s: the main thread's part of that", what);
  ond_bench_report (AREA, ond_bench_get_percentile (frames, N_EDITS, 95), "CPU ms", OND_NO_GOAL,
                    "%s: a frame of that drag, drawn in software, 95th percentile", what);
}

static GtkWindow *
open_song (const OndSong *song)
{
  GtkWindow *window = ond_test_instrument_show (ond_test_window_new_for_song (song));
  OndPlayer *player = ond_test_window_get_open (window)->player;

  ond_test_wait_for_state (player, OND_DEVICE_READY);

  return window;
}

static void
measure_song (void)
{
  g_autoptr (OndSong) song = make_song (OND_REVISION_2, OND_N_TRACKS);
  double times[OND_N_TRACKS];
  GtkWindow *window;
  OndEditor *editor;

  for (guint i = 0; i < 200 * (OND_N_TRACKS - 1); i++)
    ond_test_add_note (song, 1 + i % (OND_N_TRACKS - 1), 15 * i, (guint8) (36 + i * 7 % 36), 100,
                       200);

  window = open_song (song);
  editor = ond_test_window_get_editor (window);
  ond_player_play (ond_test_window_get_open (window)->player);
  measure_turns (window, "16 channels playing");
  ond_player_pause (ond_test_window_get_open (window)->player);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const double start = ond_bench_get_thread_ms ();

    ond_editor_set_channel (editor, (id + 1) % OND_N_TRACKS);
    times[id] = ond_bench_get_thread_ms () - start;
    times[id] += measure_frame (window);
  }

  ond_bench_report (AREA, ond_bench_get_percentile (times, OND_N_TRACKS, 50), "CPU ms", OND_NO_GOAL,
                    "Turning to another channel, median");
  ond_bench_report (AREA, ond_bench_get_percentile (times, OND_N_TRACKS, 100), "CPU ms",
                    OND_NO_GOAL, "Turning to a full kit");
  ond_test_window_close (window);
}

/* Every edit has to find the tail again. */
static void
measure_sound (void)
{
  g_autoptr (OndSong) song = make_song (OND_REVISION_1, N_SOUND_CHANNELS);
  GtkWindow *window;

  for (guint id = 0; id < N_SOUND_CHANNELS; id++)
    ond_test_add_note (song, id, 0, 60, 100, id > 0 ? 4000 : 500);

  song->end_follows_tail = TRUE;
  window = open_song (song);
  measure_turns (window, "A sound of 4 channels and 4.5 s");
  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  measure_song ();
  measure_sound ();

  return 0;
}
