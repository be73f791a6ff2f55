/* How long an edit takes to reach the audio that is being rendered, on a real stream. */

#include "convert/bank/ond-bank.h"
#include "model/ond-song-path.h"
#include "ond-bench-song.h"
#include "ond-bench.h"
#include "ond-test-patch.h"
#include "ond-test-recording.h"
#include "ond-test.h"

enum {
  N_EDITS = 100,
  N_NOTES = 2000, /* On each channel. */
  KIT = 9,
  SNARE = 38,
};

typedef void (*EditFunc) (OndSong *song, guint step);

/* Channel 0 is a drone, whose level shows when an edit has arrived. */
static OndSong *
create_song (void)
{
  OndSong *song = ond_test_patch_sine (OND_REVISION_1, 0);

  ond_test_add_note (song, 0, 0, 100, 127, 16000);

  for (guint id = 1; id < OND_N_TRACKS; id++) {
    g_autoptr (OndChannel) channel = ond_channel_copy (
      ond_song_get_channel (ond_bank_get_builtin (), id == KIT ? OND_BANK_KIT : 8 * id));
    g_autoptr (GArray) notes = ond_event_array_new ();

    for (guint i = 0; i < N_NOTES; i++) {
      const OndEvent note = { .time = i * OND_SECOND / 8,
                              .duration = OND_SECOND / 4,
                              .key = (guint8) (36 + (i * 7 + id) % 36),
                              .velocity = 100 };

      g_array_append_val (notes, note);
    }

    channel->id = (guint8) id;
    ond_song_set_channel (song, channel);
    ond_song_set_events (song, id, OND_LANE_NOTES, notes);
  }

  return song;
}

static void
edit_envelope (OndSong *song, guint step)
{
  ond_bench_change_envelope (song, 1, step);
}

static void
edit_notes (OndSong *song, guint step)
{
  ond_test_add_note (song, 2, 100 * (gint64) step, 60, 100, 100);
}

static void
edit_drum (OndSong *song, guint step)
{
  const OndSongPath path = { 1, { { KIT, SNARE } } };
  g_autoptr (OndSong) drum = ond_song_copy (ond_song_path_resolve (&path, song));
  g_autoptr (OndSong) edited = NULL;

  ond_bench_change_envelope (drum, 0, step);
  edited = ond_song_path_replace (&path, song, drum);
  ond_song_set_channel (song, ond_song_get_channel (edited, KIT));
}

static void
measure (const char *label, EditFunc edit, gboolean is_last)
{
  g_autoptr (OndPlayer) player = ond_player_new ();
  g_autoptr (OndSong) song = create_song ();
  double delays[N_EDITS];
  double blocked[N_EDITS];

  ond_test_wait_for_state (player, OND_DEVICE_READY);
  ond_test_patch_set_mix (song, 2, 0x80);
  ond_test_set_song (player, song);
  ond_player_play (player);
  ond_test_wait_until (ond_player_get_peak (player, 0) > 0);

  for (guint i = 0; i < N_EDITS; i++) {
    g_autoptr (OndSong) before = song;
    const guint8 trim = (guint8) (4 + 2 * i);
    double start;

    song = ond_song_copy (before);
    edit (song, i);
    ond_test_patch_set_mix (song, trim, 0x80);
    start = ond_bench_get_wall_ms ();
    ond_test_set_song (player, song);
    blocked[i] = ond_bench_get_wall_ms () - start;

    /* Until the drone is half way to its new level. */
    while (ond_player_get_peak (player, 0) * 255 < (float) trim - 1)
      g_usleep (100);

    delays[i] = ond_bench_get_wall_ms () - start;
    g_usleep (10000 + i * 97);
  }

  ond_bench_report ("Live", ond_bench_get_percentile (delays, N_EDITS, 95), "ms", OND_AT_MOST (30),
                    "From editing %s to its sound, 95th percentile", label);

  if (is_last) {
    ond_bench_report ("Live", (double) ond_output_get_latency (ond_test_get_output (player)) / 1e3,
                      "ms", OND_NO_GOAL, "The device's latency, to be added");
    ond_bench_report ("Live", ond_bench_get_percentile (blocked, N_EDITS, 95), "ms", OND_NO_GOAL,
                      "An edit holds the main thread, 95th percentile");
  }
}

int
main (void)
{
  measure ("an envelope", edit_envelope, FALSE);
  measure ("a note", edit_notes, FALSE);
  measure ("a drum", edit_drum, TRUE);

  return 0;
}
