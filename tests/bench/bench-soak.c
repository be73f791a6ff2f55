/* Ten minutes of the heaviest song on a real stream, with an edit for every frame of a drag, while
 * a whole game renders on every processor. The arguments are the seconds and the frames of a
 * buffer, and both are optional. */

#include "audio/threads/ond-realtime.h"
#include "game/ond-batch.h"
#include "game/ond-measurement.h"
#include "ond-bench-song.h"
#include "ond-bench.h"
#include "ond-test-game.h"
#include "ond-test-patch.h"
#include "ond-test-recording.h"
#include "ond-test.h"
#include "runtime/ond-background.h"

#include <gio/gio.h>

enum {
  DEFAULT_SECONDS = 600,
  SONG_SECONDS = 30,
  EDIT_MS = 16,
  N_GAME_ITEMS = 100,
};

/* A silent source, which is called once in each callback. */
typedef struct {
  OndSoundSource source;
  GThread *thread;
  double last_ms;
  double largest_share;
  guint n_late;
  gint thread_id;
} Probe;

static void
probe_cb (gpointer data, float *frames, guint n_frames, OndTime heard_at)
{
  Probe *probe = data;
  const double now = ond_bench_get_thread_ms ();
  const double share = (now - probe->last_ms) * probe->source.rate / (1000.0 * n_frames);

  if (probe->thread == g_thread_self ()) {
    probe->largest_share = MAX (probe->largest_share, share);
    probe->n_late += share > 1;
  }

  probe->thread = g_thread_self ();
  probe->thread_id = ond_realtime_get_thread_id ();
  probe->last_ms = now;
  memset (frames, 0, sizeof *frames * OND_STEREO * n_frames);
}

typedef struct {
  OndGame *game;
  gint should_stop;
  guint n_rendered;
  gboolean is_done;
} Load;

static void
render_item (guint index, gpointer data)
{
  const Load *load = data;
  const OndGameItem *item = load->game->items->pdata[index];
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndOriginal) original =
    ond_game_item_read (item, &(OndReadOptions){ OND_REVISION_1 }, report, NULL);
  OndMeasurement measurement;

  g_assert_true (ond_game_item_measure (item, original, &measurement, NULL, NULL));
}

static void
count_item (guint index, gpointer data)
{
  ((Load *) data)->n_rendered++;
}

static void
render_game (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Load *load = data;

  while (!g_atomic_int_get (&load->should_stop))
    ond_batch_run (load->game->items->len, 0, render_item, count_item, load);

  g_task_return_boolean (task, TRUE);
}

static void
load_done_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  ((Load *) data)->is_done = TRUE;
}

/* It has the priority of an export. */
static void
start_load (Load *load)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, load_done_cb, load);

  ond_test_write_large_game ("game", N_GAME_ITEMS);
  load->game = ond_test_open_game ("game");
  g_task_set_task_data (task, load, NULL);
  ond_task_run_in_background (task, render_game);
}

static void
stop_load (Load *load)
{
  g_atomic_int_set (&load->should_stop, TRUE);

  while (!load->is_done)
    g_main_context_iteration (NULL, TRUE);

  g_clear_pointer (&load->game, ond_game_unref);
}

/* The song is never silent, so every silence in the recording is a dropout. */
static gpointer
count_gaps (gpointer stream)
{
  float samples[64];
  gboolean was_silent = TRUE;
  guint n_gaps = 0;
  gsize size;

  while (g_input_stream_read_all (stream, samples, sizeof samples, &size, NULL, NULL) &&
         size == sizeof samples) {
    gboolean is_silent = TRUE;

    for (guint i = 0; i < G_N_ELEMENTS (samples); i++)
      is_silent &= samples[i] == 0;

    n_gaps += is_silent && !was_silent;
    was_silent = is_silent;
  }

  return GUINT_TO_POINTER (n_gaps);
}

static void
move_a_note (OndSong *song, guint id, guint step)
{
  g_autoptr (GArray) notes = ond_event_list_dup_array (song->events[id][OND_LANE_NOTES]);

  g_array_index (notes, OndEvent, step % notes->len).key = (guint8) (48 + step % 47);
  ond_song_set_events (song, id, OND_LANE_NOTES, notes);
}

static void
change_delay (OndSong *song, guint id, guint step)
{
  g_autoptr (OndChannel) channel = ond_channel_copy (ond_song_get_channel (song, id));
  g_autoptr (GPtrArray) post = ond_module_list_new ();

  g_ptr_array_add (post, ond_test_patch_stage (song->revision, OND_KIND_DELAY, OND_PARAM_PERIOD,
                                               0x40 + step % 0x100, OND_PARAM_NONE));

  for (guint i = 1; i < channel->post->len; i++)
    g_ptr_array_add (post, ond_module_ref (channel->post->pdata[i]));

  ond_channel_set_post (channel, post);
  ond_song_set_channel (song, channel);
}

/* Returns the most memory that the process held meanwhile. */
static double
edit_for (OndPlayer *player, OndSong **song, double ms, guint *n_edits)
{
  const double end = ond_bench_get_wall_ms () + ms;
  double megabytes = 0;

  for (; ond_bench_get_wall_ms () < end; ++*n_edits) {
    g_autoptr (OndSong) before = *song;
    const guint id = *n_edits % OND_N_TRACKS;

    *song = ond_song_copy (before);

    /* A new tempo rebuilds every channel at once. */
    if (*n_edits % 100 == 99)
      ond_song_set_tempo_ms (*song, (guint16) (450 + *n_edits / 100 % 3 * 50));
    else if (*n_edits % 3 == 0)
      ond_bench_change_envelope (*song, id, *n_edits);
    else
      (*n_edits % 3 == 1 ? move_a_note : change_delay) (*song, id, *n_edits);

    ond_test_set_song (player, *song);
    ond_test_run_for (EDIT_MS);
    megabytes = MAX (megabytes, ond_bench_get_megabytes ());
  }

  return megabytes;
}

int
main (int argc, char **argv)
{
  const double ms = 1000 * (argc > 1 ? g_ascii_strtod (argv[1], NULL) : DEFAULT_SECONDS);
  g_autoptr (OndPlayer) player = ond_player_new ();
  g_autoptr (OndSong) song = ond_bench_song_new (OND_REVISION_2, OND_KIND_FM, SONG_SECONDS);
  g_autoptr (GSubprocess) recorder = g_subprocess_new (
    G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL, "parec", "--device=out.monitor", "--format=float32ne",
    "--rate=48000", "--channels=2", "--latency-msec=20", NULL);
  GThread *listener =
    g_thread_new ("listener", count_gaps, g_subprocess_get_stdout_pipe (recorder));
  OndOutput *output = ond_test_get_output (player);
  Probe probe = { { probe_cb, &probe } };
  Load load = { NULL };
  guint n_edits = 0;
  double early;
  double late;

  if (argc > 2)
    ond_output_configure (output, "", (guint) g_ascii_strtoull (argv[2], NULL, 10));

  ond_test_wait_for_state (player, OND_DEVICE_READY);
  start_load (&load);
  ond_test_set_song (player, song);
  ond_player_set_looping (player, TRUE);
  ond_player_play (player);
  probe.source.rate = ond_output_get_rate (output);
  g_assert_true (ond_output_attach (output, &probe.source));

  early = edit_for (player, &song, ms / 5, &n_edits);
  edit_for (player, &song, ms * 3 / 5, &n_edits);
  late = edit_for (player, &song, ms / 5, &n_edits);

  g_assert_true (ond_player_get_playing (player));
  g_assert_cmpint (ond_output_get_state (ond_test_get_output (player)), ==, OND_DEVICE_READY);
  g_subprocess_force_exit (recorder);
  ond_output_detach (output, &probe.source);

  ond_bench_report ("Soak", ond_realtime_is_granted (probe.thread_id), "threads", OND_NO_GOAL,
                    "Given real-time priority");
  ond_bench_report ("Soak", ond_output_get_n_underruns (output), "underruns", OND_AT_MOST (0),
                    "Reported by the device");
  stop_load (&load);
  ond_bench_report ("Soak", load.n_rendered, "items", OND_NO_GOAL, "Of a game, rendered meanwhile");
  ond_bench_report ("Soak", n_edits, "edits", OND_NO_GOAL, "%.0f seconds of 512 FM voices",
                    ms / 1000);
  ond_bench_report ("Soak", probe.n_late, "callbacks", OND_AT_MOST (0), "More work than time");
  ond_bench_report ("Soak", 100 * probe.largest_share, "%", OND_NO_GOAL, "The busiest callback");
  ond_bench_report ("Soak", GPOINTER_TO_UINT (g_thread_join (listener)), "gaps", OND_AT_MOST (0),
                    "In the recording, whatever their cause");
  ond_bench_report ("Soak", late - early, "MB", OND_AT_MOST (1),
                    "Memory, from the first fifth to the last");

  return 0;
}
