/* How much of its time the audio callback needs for the heaviest songs. */

#include "audio/live/ond-rt-player.h"
#include "ond-bench-song.h"
#include "ond-bench.h"
#include "ond-test-patch.h"
#include "ond-test.h"

enum {
  RATE = 48000,
  BLOCK = 256,
  SECONDS = 60,
  N_BLOCKS = SECONDS * RATE / BLOCK,
  N_PASSES = 3,
  N_SHARES = N_PASSES * N_BLOCKS,
};

static void
time_callbacks (OndProgram *program, guint n_voices, double *shares)
{
  g_autoptr (OndRtPlayer) rt_player = ond_rt_player_new (program);
  float frames[OND_STEREO * BLOCK];

  g_assert_true (ond_rt_player_send (
    rt_player, &(OndPlayerCommand){ .kind = OND_PLAYER_COMMAND_PLAY, .serial = 1 }));

  for (guint i = 0; i < N_BLOCKS; i++) {
    const double start = ond_bench_get_thread_ms ();

    ond_rt_player_render (rt_player, frames, BLOCK, 0);
    shares[i] = (ond_bench_get_thread_ms () - start) / (1000.0 * BLOCK / RATE) * 100;
  }

  g_assert_cmpuint (ond_snapshot_buffer_read (ond_rt_player_get_snapshots (rt_player))->n_voices,
                    >=, n_voices - OND_N_TRACKS);
}

static void
measure (OndRevision revision, OndKind kind)
{
  const guint n_voices = OND_N_TRACKS * (revision == OND_REVISION_1 ? 16 : 32);
  g_autoptr (OndSong) song = ond_bench_song_new (revision, kind, SECONDS + 1);
  g_autoptr (OndProgram) program = ond_program_new_for_song (song, RATE, OND_STEREO, NULL, NULL);
  g_autofree double *shares = g_new (double, N_SHARES);
  g_autofree double *least = g_new (double, N_BLOCKS);
  g_autofree char *name = g_strdup_printf ("%u %s voices in EAU %d", n_voices,
                                           kind == OND_KIND_FM ? "FM" : "SUB", revision);

  for (gsize first = 0; first < N_SHARES; first += N_BLOCKS)
    time_callbacks (program, n_voices, shares + first);

  /* The synth's own peaks come at the same callbacks in every pass, and the machine's do not. */
  for (guint i = 0; i < N_SHARES; i++)
    least[i % N_BLOCKS] = i < N_BLOCKS ? shares[i] : MIN (shares[i], least[i % N_BLOCKS]);

  ond_bench_report ("Live", ond_bench_get_percentile (shares, N_SHARES, 50), "%", OND_NO_GOAL,
                    "%s: share of a callback, median", name);
  ond_bench_report ("Live", ond_bench_get_percentile (shares, N_SHARES, 99.9), "%",
                    OND_AT_MOST (10), "%s: share of a callback, 99.9th percentile", name);
  ond_bench_report ("Live", ond_bench_get_percentile (least, N_BLOCKS, 99.9), "%", OND_NO_GOAL,
                    "%s: that percentile of each callback's best pass", name);
}

/* Returns the share of the busiest callback until @command is executed. */
static double
time_command (OndRtPlayer *rt_player, OndPlayerCommand command, guint *n_blocks)
{
  static guint64 serial;
  float frames[OND_STEREO * BLOCK];
  double share = 0;

  command.serial = ++serial;
  g_assert_true (ond_rt_player_send (rt_player, &command));

  for (*n_blocks = 0; !ond_rt_player_has_executed (rt_player, serial); ++*n_blocks) {
    const double start = ond_bench_get_thread_ms ();
    double ms;

    ond_rt_player_render (rt_player, frames, BLOCK, 0);
    ms = ond_bench_get_thread_ms () - start;
    share = MAX (share, ms / (1000.0 * BLOCK / RATE) * 100);
  }

  return share;
}

/* Each channel has 60 s of delay lines, which together are close to the limit. */
static OndProgram *
compile_long_echoes (guint8 trim, const OndProgram *previous)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_1, 0);

  ond_test_patch_set_mix (song, trim, OND_PAN_CENTER);
  ond_test_patch_set_post (song,
                           ond_test_patch_stage (OND_REVISION_1, OND_KIND_DELAY, OND_PARAM_PERIOD,
                                                 60 * OND_FIXED_ONE, OND_PARAM_SPARKLE, 0x90,
                                                 OND_PARAM_NONE),
                           NULL);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    ond_test_patch_clone (song, id);
    ond_test_add_note (song, id, 0, 60, 100, 16000);
  }

  return ond_program_new_for_song (song, RATE, OND_STEREO, previous, NULL);
}

static void
measure_long_echoes (void)
{
  g_autoptr (OndProgram) program = compile_long_echoes (1, NULL);
  g_autoptr (OndProgram) edited = compile_long_echoes (2, program);
  g_autoptr (OndRtPlayer) rt_player = ond_rt_player_new (program);
  guint n_blocks;

  time_command (rt_player, (OndPlayerCommand){ OND_PLAYER_COMMAND_PLAY }, &n_blocks);
  ond_bench_report ("Live",
                    time_command (rt_player,
                                  (OndPlayerCommand){ OND_PLAYER_COMMAND_CONTENT,
                                                      .swap = ond_swap_new (edited, program) },
                                  &n_blocks),
                    "%", OND_AT_MOST (25), "An edit to 960 s of delay lines: the busiest callback");
  ond_bench_report ("Live", 1000.0 * n_blocks * BLOCK / RATE, "ms", OND_NO_GOAL,
                    "An edit to 960 s of delay lines: until it is heard");
}

static void
measure_seek (void)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_1, 0);
  g_autoptr (GArray) notes = ond_event_array_new ();
  g_autoptr (OndProgram) program = NULL;
  g_autoptr (OndRtPlayer) rt_player = NULL;
  OndEvent note = { .duration = 4 * OND_MILLISECOND, .key = 60, .velocity = 100 };
  guint n_blocks;

  for (; notes->len < 1000000; note.time += 5 * OND_MILLISECOND)
    g_array_append_val (notes, note);

  ond_song_set_events (song, 0, OND_LANE_NOTES, notes);
  ond_test_add_wheel (song, 0, 0, 4096);
  program = ond_program_new_for_song (song, RATE, OND_STEREO, NULL, NULL);
  rt_player = ond_rt_player_new (program);
  ond_bench_report (
    "Live",
    time_command (rt_player,
                  (OndPlayerCommand){ OND_PLAYER_COMMAND_PLAY, .start = note.time - OND_SECOND },
                  &n_blocks),
    "%", OND_AT_MOST (10), "A seek to a million notes after the wheel moved: share of a callback");
}

int
main (void)
{
  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    measure (revision, OND_KIND_FM);
    measure (revision, OND_KIND_SUB);
  }

  measure_long_echoes ();
  measure_seek ();

  return 0;
}
