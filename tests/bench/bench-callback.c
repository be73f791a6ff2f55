/* How much of its time the audio callback needs for the heaviest songs. */

#include "audio/live/ond-rt-player.h"
#include "ond-bench-song.h"
#include "ond-bench.h"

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

int
main (void)
{
  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    measure (revision, OND_KIND_FM);
    measure (revision, OND_KIND_SUB);
  }

  return 0;
}
