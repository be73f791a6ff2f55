/* The gestures of the ruler, the keyboard and the overview. */

#include "edit/time/ond-time-edits.h"
#include "ui/views/piano-roll/ond-roll-gestures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  EDGE_HIT_DISTANCE = 5 /* Pixels. */
};

static const OndRollGesture menu_gesture = { .cursor = "default" };

double
ond_roll_get_loop_flag_x (const OndRollState *state)
{
  return ond_roll_viewport_time_to_x (&state->view, state->song->loop);
}

/* Both flags are to the right of their lines. The end's flag moves aside if they would overlap. */
double
ond_roll_get_end_flag_x (const OndRollState *state)
{
  return MAX (ond_roll_viewport_time_to_x (&state->view, ond_song_get_length (state->song)),
              ond_roll_get_loop_flag_x (state) + OND_ROLL_FLAG_WIDTH + 1);
}

static OndTime
shift_marker (const OndRollDrag *drag, OndTime time)
{
  return ond_roll_drag_snap_time (drag, MAX (0, time + drag->now.time - drag->start.time));
}

static void
update_loop (OndRollDrag *drag)
{
  const OndSong *origin = drag->before.song;
  const OndGrid *grid = origin->grid;
  const OndTime last = ond_song_get_length (origin) - OND_SNAP_TOLERANCE;
  const double last_line =
    ond_snap_floor (ond_roll_drag_get_snap (drag), grid, ond_grid_time_to_beat (grid, last));
  const OndTime time =
    MIN (shift_marker (drag, origin->loop), ond_grid_beat_to_time (grid, last_line));

  if (drag->has_moved)
    ond_roll_state_take_song (drag->state, ond_song_with_loop (origin, time));

  ond_roll_drag_hint_position (drag, drag->state->song->loop, -1);
}

/* An end that is pushed against the last event stops at the line after it. */
static void
update_end (OndRollDrag *drag)
{
  const OndSong *origin = drag->before.song;
  const OndGrid *grid = origin->grid;
  const double earliest = ond_grid_time_to_beat (grid, ond_song_get_earliest_end (origin));
  const OndTime time = MAX (
    shift_marker (drag, ond_song_get_length (origin)),
    ond_grid_beat_to_time (grid, ond_snap_next (ond_roll_drag_get_snap (drag), grid, earliest)));

  if (drag->has_moved)
    ond_roll_state_take_song (drag->state, ond_song_with_end (origin, time));

  ond_roll_drag_hint_position (drag, ond_song_get_length (drag->state->song), -1);
}

static OndTimeRange
get_range_to_pointer (OndRollDrag *drag, OndTime anchor)
{
  const OndTime time = ond_roll_drag_snap_time (drag, drag->now.time);

  ond_roll_drag_hint_position (drag, time, -1);

  return (OndTimeRange){ MIN (anchor, time), MAX (anchor, time) };
}

static void
update_new_cycle (OndRollDrag *drag)
{
  if (drag->has_moved)
    ond_timeline_set_cycle (
      drag->state->timeline,
      get_range_to_pointer (drag, ond_roll_drag_snap_time (drag, drag->start.time)));
}

static void
update_cycle_edge (OndRollDrag *drag)
{
  const OndTimeRange cycle = drag->cycle_before;
  const gboolean drags_start = drag->start.time < (cycle.start + cycle.end) / 2;

  if (drag->has_moved)
    ond_timeline_set_cycle (drag->state->timeline,
                            get_range_to_pointer (drag, drags_start ? cycle.end : cycle.start));
}

static void
update_range (OndRollDrag *drag)
{
  ond_roll_state_select_range (
    drag->state, get_range_to_pointer (drag, ond_roll_drag_snap_time (drag, drag->start.time)));
}

static void
update_seek (OndRollDrag *drag)
{
  const OndTime time = ond_roll_drag_snap_time (drag, drag->now.time);

  if (!drag->has_moved || time != ond_roll_drag_snap_time (drag, drag->last.time))
    drag->seek = time;
}

static const OndRollGesture loop_gesture = {
  N_ ("Move Loop Point"), "ew-resize", OND_ROLL_AXIS_TIME, NULL, update_loop,
};
static const OndRollGesture end_gesture = {
  N_ ("Move End"), "ew-resize", OND_ROLL_AXIS_TIME, NULL, update_end,
};
static const OndRollGesture new_cycle_gesture = {
  NULL, "cell", OND_ROLL_AXIS_TIME, NULL, update_new_cycle,
};
static const OndRollGesture cycle_edge_gesture = {
  NULL, "col-resize", OND_ROLL_AXIS_TIME, NULL, update_cycle_edge,
};
static const OndRollGesture range_gesture = {
  NULL, "text", OND_ROLL_AXIS_TIME, NULL, update_range,
};
static const OndRollGesture seek_gesture = {
  NULL, "pointer", OND_ROLL_AXIS_TIME, NULL, update_seek,
};

static gboolean
is_on_flag (double x, double flag_x)
{
  return x >= flag_x - 2 && x < flag_x + OND_ROLL_FLAG_WIDTH;
}

static gboolean
is_near (const OndRollState *state, double x, OndTime time)
{
  return fabs (x - ond_roll_viewport_time_to_x (&state->view, time)) <= EDGE_HIT_DISTANCE;
}

static const OndRollGesture *
choose_marker_gesture (const OndRollState *state, double x)
{
  const OndTimeRange cycle = ond_timeline_get_cycle (state->timeline);

  if (is_on_flag (x, ond_roll_get_loop_flag_x (state)))
    return &loop_gesture;

  if (is_on_flag (x, ond_roll_get_end_flag_x (state)))
    return &end_gesture;

  if (!ond_time_range_is_empty (cycle) &&
      (is_near (state, x, cycle.start) || is_near (state, x, cycle.end)))
    return &cycle_edge_gesture;

  return &new_cycle_gesture;
}

OndRollHit
ond_roll_hit_test_ruler (const OndRollState *state, const OndRollPointer *pointer)
{
  if (pointer->button != OND_ROLL_PRIMARY)
    return (OndRollHit){ pointer->button == OND_ROLL_MIDDLE ? &ond_roll_gesture_pan
                                                            : &menu_gesture };

  if (pointer->shift || pointer->control)
    return (OndRollHit){ &range_gesture };

  if (pointer->y < OND_ROLL_MARKER_BAND)
    return (OndRollHit){ choose_marker_gesture (state, pointer->x) };

  return (OndRollHit){ &seek_gesture };
}

static void
update_play (OndRollDrag *drag)
{
  drag->state->held_key = drag->now.key;
}

static void
update_pitches (OndRollDrag *drag)
{
  OndRegion region = ond_region_whole (ond_roll_state_get_channels (drag->state), OND_NOTES);

  region.low_key = MIN (drag->start.key, drag->now.key);
  region.high_key = MAX (drag->start.key, drag->now.key);
  ond_roll_drag_select (drag, &region);
}

static const OndRollGesture play_gesture = {
  NULL, "pointer", OND_ROLL_AXIS_KEYS, NULL, update_play,
};
static const OndRollGesture pitches_gesture = {
  NULL, "cell", OND_ROLL_AXIS_KEYS, ond_roll_drag_begin_rubber_band, update_pitches,
};

OndRollHit
ond_roll_hit_test_keyboard (const OndRollState *state, const OndRollPointer *pointer)
{
  if (!ond_roll_viewport_has_row_at (&state->view, pointer->y))
    return (OndRollHit){ NULL };

  if (pointer->button != OND_ROLL_PRIMARY)
    return (OndRollHit){ pointer->button == OND_ROLL_MIDDLE ? &ond_roll_gesture_pan
                                                            : &menu_gesture };

  return (OndRollHit){ pointer->shift || pointer->control ? &pitches_gesture : &play_gesture };
}

OndTime
ond_roll_get_overview_length (const OndRollState *state)
{
  return MAX (state->view.extent + state->view.extent / 50,
              llround (state->view.width * OND_SECOND / state->view.scale));
}

/* The frame of the visible part follows the pointer. A press outside the frame centers it there. */
static void
update_overview (OndRollDrag *drag)
{
  const OndRollViewport *before = &drag->before.view;
  const double magnification = ond_time_to_seconds (ond_roll_get_overview_length (&drag->before)) *
                               before->scale / before->width;
  const double grab_offset = drag->start.pointer.x * magnification - before->x;

  ond_roll_viewport_scroll_to (
    &drag->state->view,
    drag->now.pointer.x * magnification -
      (grab_offset >= 0 && grab_offset <= before->width ? grab_offset : before->width / 2),
    before->y);
}

static const OndRollGesture overview_gesture = { .cursor = "grab", .update = update_overview };

OndRollHit
ond_roll_hit_test_overview (const OndRollState *state, const OndRollPointer *pointer)
{
  return (OndRollHit){ pointer->button == OND_ROLL_SECONDARY ? NULL : &overview_gesture };
}
