/* The piano roll and the arranger on a song of 100,000 notes: opening, frames, edits, memory and
 * idling.
 *
 * Times are the main thread's CPU time, except where a line says otherwise. A frame
 * is our part of one: the gesture, all that the edit sets off, and the panes' snapshots.
 */

#include "edit/ond-templates.h"
#include "ond-bench.h"
#include "ond-test-window.h"
#include "ond-test.h"
#include "ui/views/arranger/ond-arranger-canvas.h"
#include "ui/views/arranger/ond-arranger-gestures.h"
#include "ui/views/piano-roll/ond-roll-framing.h"
#include "ui/views/piano-roll/ond-roll-page.h"
#include "ui/views/piano-roll/ond-roll-pane.h"

#define AREA "Piano roll"

enum {
  N_NOTES = 100000,
  N_FRAMES = 120,
  N_EDITS = 1000,
  RATE = 48000,
  IDLE_MS = 1000,
};

typedef struct {
  GtkWindow *window;
  OndRoll *roll;
  OndRollState *state;
  OndArrangerCanvas *arranger;
  OndArrangerDrag arranger_drag;
  OndProgram *program;
  GRand *rand;
  const char *song; /* The song's name in the report. */
} Bench;

typedef void (*StepFunc) (Bench *bench, guint index);

/* 64 notes a second for 26 minutes, over five octaves. */
static OndSong *
make_song (guint n_channels)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  OndSong *song = ond_template_song (OND_REVISION_1);

  for (guint id = 0; id < n_channels; id++) {
    g_autoptr (OndChannel) channel = ond_template_channel (OND_REVISION_1, (guint8) id);
    g_autoptr (GArray) notes = ond_event_array_new ();

    for (guint i = id; i < N_NOTES; i += n_channels) {
      const OndEvent note = {
        .time = (OndTime) (i / 8) * 125 * OND_MILLISECOND,
        .duration = g_rand_int_range (rand, 1, 4) * 120 * 1000,
        .key = (guint8) g_rand_int_range (rand, 36, 96),
        .velocity = (guint8) g_rand_int_range (rand, 30, 128),
      };

      g_array_append_val (notes, note);
    }

    ond_song_set_channel (song, channel);
    ond_song_set_events (song, id, OND_LANE_NOTES, notes);
  }

  return song;
}

static void
draw_panes (GtkWidget *widget)
{
  if ((OND_IS_ROLL_PANE (widget) || OND_IS_ARRANGER_CANVAS (widget)) &&
      gtk_widget_get_mapped (widget)) {
    g_autoptr (GtkSnapshot) snapshot = gtk_snapshot_new ();

    GTK_WIDGET_GET_CLASS (widget)->snapshot (widget, snapshot);
  }

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    draw_panes (child);
}

static void
measure (Bench *bench, const char *what, StepFunc step, guint n_steps, OndGoal goal)
{
  g_autofree double *times = g_new (double, n_steps);

  for (guint i = 0; i < n_steps; i++) {
    const double start = ond_bench_get_thread_ms ();

    step (bench, i);
    times[i] = ond_bench_get_thread_ms () - start;
  }

  ond_bench_report (AREA, ond_bench_get_percentile (times, n_steps, 95), "CPU ms", goal,
                    "%s: %s, 95th percentile", bench->song, what);
}

static void
scroll (Bench *bench, guint index)
{
  OndRollViewport *view = &bench->state->view;

  ond_roll_viewport_scroll_to (view, view->x + (index < N_FRAMES / 2 ? 7 : -7), view->y);
  ond_roll_scrolled (bench->roll);
  draw_panes (GTK_WIDGET (bench->window));
}

/* Every frame moves the note to another cell, so none is spared the edit. */
static void
drag (Bench *bench, guint index)
{
  ond_roll_drag_update (ond_roll_get_drag (bench->roll), 100 + index % 40 * 16,
                        100 + index % 7 * 16, FALSE);
  ond_roll_sync_drag (bench->roll);
  draw_panes (GTK_WIDGET (bench->window));
}

static void
measure_drag (Bench *bench, const char *what, OndGoal goal)
{
  const OndEventList *notes = bench->state->song->events[0][OND_LANE_NOTES];
  const OndEvent *note = ond_event_list_get (notes, ond_event_list_get_length (notes) / 2);
  OndRollPointer pointer = { .button = OND_ROLL_PRIMARY };
  OndRollHit hit;

  ond_roll_page_locate (ond_test_find_type (bench->window, OND_TYPE_ROLL_PAGE),
                        note->time + note->duration / 3, note->key, &pointer.x, &pointer.y);
  hit = ond_roll_hit_test_canvas (bench->state, &pointer);
  g_assert_cmpstr (hit.gesture->label, ==, "Move Notes");

  ond_roll_begin_drag (bench->roll, &hit, &pointer);
  measure (bench, what, drag, N_FRAMES, goal);
  ond_roll_cancel_drag (bench->roll);
}

/* The player compiles on a thread of its own, so that is done here once more, to be timed. */
static void
edit (Bench *bench, guint index)
{
  OndRollState *state = bench->state;
  const OndEventList *notes = state->song->events[0][OND_LANE_NOTES];
  const guint chosen = g_rand_int (bench->rand) % ond_event_list_get_length (notes);
  g_autoptr (OndProgram) previous = bench->program;

  ond_roll_state_select_item (
    state, &(OndRollItem){ 0, OND_LANE_NOTES, *ond_event_list_get (notes, chosen) });
  ond_roll_commit (bench->roll, "Move Notes", NULL,
                   ond_notes_move (state->song, state->selection, (OndMove){ 0.25, 1 }));
  bench->program = ond_program_new_for_song (state->song, RATE, OND_STEREO, previous, NULL);
  g_assert_nonnull (bench->program);
}

static void
measure_edits (Bench *bench)
{
  const double before = ond_bench_get_megabytes ();

  measure (bench, "an edit, until ready to be heard", edit, N_EDITS, OND_AT_MOST (10));
  ond_bench_report (AREA, MAX (0, ond_bench_get_megabytes () - before), "MB", OND_AT_MOST (200),
                    "%s: added by 1,000 edits", bench->song);
}

static void
scroll_arranger (Bench *bench, guint index)
{
  OndArrangerViewport *view = &ond_arranger_canvas_get_arranger (bench->arranger)->view;

  ond_arranger_viewport_scroll_to (view, view->x + (index < N_FRAMES / 2 ? 7 : -7), view->y);
  ond_arranger_canvas_refresh (bench->arranger);
  draw_panes (GTK_WIDGET (bench->window));
}

/* Every frame moves the cell to another bar. */
static void
drag_cell (Bench *bench, guint index)
{
  OndArrangerPointer pointer = bench->arranger_drag.start;

  pointer.x += 30 + index % 20 * 30;
  ond_arranger_drag_update (&bench->arranger_drag, &pointer);
  draw_panes (GTK_WIDGET (bench->window));
}

static void
measure_arranger (Bench *bench)
{
  OndArranger *arranger = ond_arranger_canvas_get_arranger (bench->arranger);
  const OndArrangerPointer first_cell = { OND_ARRANGER_HEADER_WIDTH + 10,
                                          OND_ARRANGER_RULER_HEIGHT + 5 };

  ond_test_keys ("F12");
  measure (bench, "a frame while scrolling the enlarged arranger", scroll_arranger, N_FRAMES,
           OND_AT_MOST (4));
  ond_arranger_viewport_scroll_to (&arranger->view, 0, 0);
  ond_arranger_drag_begin (&bench->arranger_drag, arranger, &first_cell);
  measure (bench, "a frame while dragging a cell there", drag_cell, N_FRAMES, OND_AT_MOST (4));
  g_assert_true (bench->arranger_drag.is_editing);
  ond_arranger_drag_stop (&bench->arranger_drag, FALSE);
  ond_test_keys ("ctrl+0");
  measure (bench, "a frame with the whole song there", scroll_arranger, N_FRAMES, OND_AT_MOST (4));
  ond_test_keys ("F12");
}

/* With the pointer over the notes, and once the audio stream has gone to sleep. */
static void
measure_idling (Bench *bench)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (bench->window));
  gint64 frame;
  double start;

  ond_test_move (ond_test_find_type (bench->window, OND_TYPE_ROLL_CANVAS), 200, 200);
  ond_test_run_for (4 * IDLE_MS);
  frame = gdk_frame_clock_get_frame_counter (clock);
  start = ond_bench_get_cpu_ms ();
  ond_test_run_for (IDLE_MS);
  ond_bench_report (AREA, ond_bench_get_cpu_ms () - start, "CPU ms", OND_AT_MOST (1),
                    "An idle window, in a second, all threads");
  ond_bench_report (AREA, (double) (gdk_frame_clock_get_frame_counter (clock) - frame), "frames",
                    OND_AT_MOST (0), "An idle window, in a second");
}

static void
run (const char *name, guint n_channels)
{
  g_autoptr (OndSong) song = make_song (n_channels);
  g_autofree char *path = ond_test_save_song (song, "large.eau");
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);
  const double start = ond_bench_get_wall_ms ();
  Bench bench = { .window = ond_test_window_open (path), .rand = rand, .song = name };

  ond_bench_report (AREA, ond_bench_get_wall_ms () - start, "ms", OND_AT_MOST (500),
                    "%s: opening, until it is drawn", name);

  bench.roll = ond_roll_page_get_roll (ond_test_find_type (bench.window, OND_TYPE_ROLL_PAGE));
  bench.state = ond_roll_get_state (bench.roll);
  bench.arranger = ond_test_find_type (bench.window, OND_TYPE_ARRANGER_CANVAS);
  measure_arranger (&bench);
  measure (&bench, "a frame while scrolling", scroll, N_FRAMES, OND_AT_MOST (4));
  measure_drag (&bench, "a frame while dragging a note", OND_AT_MOST (4));

  ond_roll_frame_song (bench.state);
  measure (&bench, "a frame zoomed fully out", scroll, N_FRAMES, OND_AT_MOST (16));
  ond_roll_frame_initial (bench.state);
  measure_edits (&bench);

  ond_roll_state_select_range (bench.state, (OndTimeRange){ 0, OND_MAX_SONG_LENGTH });
  measure_drag (&bench, "a frame while dragging a whole channel", OND_NO_GOAL);

  ond_program_unref (bench.program);
  ond_test_window_close (bench.window);
}

int
main (int argc, char **argv)
{
  Bench empty = { NULL };

  ond_test_window_init (&argc, &argv);

  /* The first window of a process also loads fonts, styles and icons. */
  empty.window = ond_test_window_new (NULL);
  measure_idling (&empty);
  ond_test_window_close (empty.window);

  run ("100,000 notes in 16 channels", 16);
  run ("100,000 notes in 8 channels", 8);
  run ("100,000 notes in 1 channel", 1);

  return 0;
}
