/* The gestures of the lane, which edit the pitch wheel and the velocities. */

#include "edit/notes/ond-notes.h"
#include "edit/notes/ond-wheel.h"
#include "ui/views/piano-roll/ond-roll-gestures.h"

#include <glib/gi18n.h>
#include <math.h>

#define CENTS_PER_SEMITONE 100

/* In pixels. */
enum {
  SEMITONE_SNAP_DISTANCE = 3,
  ERASER_RADIUS = 4,
  STEM_HIT_DISTANCE = 4,
  HEAD_HIT_DISTANCE = 7,
};

static double
get_bend_per_semitone (const OndRollDrag *drag)
{
  return (double) -OND_BEND_MIN * CENTS_PER_SEMITONE /
         ond_wheel_get_range (drag->state->song, drag->state->channel);
}

static double
get_bend (const OndRollPosition *position)
{
  return ond_lane_y_to_value (OND_LANE_WHEEL, position->pointer.height, position->pointer.y);
}

static double
get_snapped_bend (const OndRollDrag *drag, const OndRollPosition *position)
{
  const double semitone = get_bend_per_semitone (drag);
  const double snapped = round (get_bend (position) / semitone) * semitone;
  const double distance = fabs (
    ond_lane_value_to_y (OND_LANE_WHEEL, position->pointer.height, snapped) - position->pointer.y);

  return distance <= SEMITONE_SNAP_DISTANCE && !drag->now.pointer.alt ? snapped
                                                                      : get_bend (position);
}

static void
hint_bend (OndRollDrag *drag, double bend)
{
  /* Translators: st is short for semitones. */
  ond_roll_drag_set_hint (drag, _ ("%+.2f st"), bend / get_bend_per_semitone (drag));
}

static void
draw_ramp (OndRollDrag *drag, const OndSong *song, const OndRamp *ramp)
{
  ond_roll_state_take_song (drag->state, ond_wheel_draw (song, drag->state->channel, ramp, NULL));
  hint_bend (drag, ramp->values[1]);
}

static void
update_wheel_line (OndRollDrag *drag)
{
  const OndRamp ramp = {
    { ond_roll_drag_snap_time (drag, drag->start.time),
      ond_roll_drag_snap_time (drag, drag->now.time) },
    { get_snapped_bend (drag, &drag->start), get_snapped_bend (drag, &drag->now) },
  };

  draw_ramp (drag, drag->before.song, &ramp);
}

/* Times are rounded to a fixed interval, so that a slow drag adds no more moves than a quick
 * one. */
static OndTime
round_to_interval (OndTime time)
{
  return (time + OND_WHEEL_INTERVAL / 2) / OND_WHEEL_INTERVAL * OND_WHEEL_INTERVAL;
}

static void
update_wheel_freehand (OndRollDrag *drag)
{
  const OndRamp ramp = {
    { round_to_interval (drag->last.time), round_to_interval (drag->now.time) },
    { get_bend (&drag->last), get_bend (&drag->now) },
  };

  if (drag->has_moved)
    draw_ramp (drag, drag->state->song, &ramp);
}

static void
click_empty (OndRollDrag *drag)
{
  drag->label = N_ ("Add Wheel Move");
  update_wheel_line (drag);
}

static void
update_point (OndRollDrag *drag)
{
  OndRollState *state = drag->state;
  const OndEvent *point = &drag->item.event;
  const gint bend =
    drag->has_moved ? (gint) lround (get_snapped_bend (drag, &drag->now)) : point->bend;
  const OndMove move = { ond_roll_drag_get_shift (drag, point->time), bend - point->bend };
  g_autoptr (OndSong) bent = NULL;

  hint_bend (drag, bend);

  if (!ond_roll_drag_set_move (drag, move))
    return;

  ond_roll_state_clear_range (state);
  bent = ond_wheel_offset (drag->before.song, state->selection, move.steps);
  ond_roll_state_take_song (state,
                            ond_notes_move (bent, state->selection, (OndMove){ move.beats }));
}

static void
click_point (OndRollDrag *drag)
{
  OndRollState *state = drag->state;

  ond_roll_state_deselect (state);
  ond_roll_drag_select_item (drag);

  if (drag->start.pointer.is_double) {
    drag->label = N_ ("Delete Wheel Move");
    ond_roll_state_take_song (state, ond_notes_delete (state->song, state->selection));
  }
}

static OndRegion
get_region (const OndRollDrag *drag, const OndRollPosition *from, double tolerance)
{
  const OndTime margin = llround (tolerance * OND_SECOND / drag->state->view.scale);

  return (OndRegion){ 1U << drag->state->channel, OND_WHEEL,
                      MIN (from->time, drag->now.time) - margin,
                      MAX (from->time, drag->now.time) + margin + 1 };
}

static void
update_erase (OndRollDrag *drag)
{
  const OndRegion region = get_region (drag, &drag->last, ERASER_RADIUS);
  g_autoptr (OndSelection) swept = ond_selection_new_for_region (drag->state->song, &region);

  if (drag->has_moved || drag->start.pointer.button == OND_ROLL_PRIMARY)
    ond_roll_state_take_song (drag->state, ond_notes_delete (drag->state->song, swept));
}

static void
update_rubber_band (OndRollDrag *drag)
{
  const OndRegion region = get_region (drag, &drag->start, 0);

  ond_roll_drag_select (drag, &region);
  ond_roll_drag_set_guide (drag, OND_ROLL_GUIDE_RUBBER_BAND, 0);
  drag->guide_rect.height = drag->start.pointer.height;
}

static const OndRollGesture point_gesture = {
  N_ ("Move Wheel"),         "move",       OND_ROLL_AXIS_TIME,
  ond_roll_drag_select_item, update_point, click_point,
};
static const OndRollGesture wheel_freehand_gesture = {
  N_ ("Draw Wheel"), "ond-roll-draw-symbolic", OND_ROLL_AXIS_TIME, NULL, update_wheel_freehand,
  click_empty,
};
static const OndRollGesture wheel_line_gesture = {
  N_ ("Draw Wheel Line"), "crosshair", OND_ROLL_AXIS_TIME, NULL, update_wheel_line,
};
static const OndRollGesture erase_gesture = {
  N_ ("Erase Wheel Moves"),  "ond-roll-erase-symbolic", OND_ROLL_AXIS_TIME, NULL, update_erase,
  ond_roll_drag_select_item,
};
static const OndRollGesture rubber_band_gesture = {
  NULL, "text", OND_ROLL_AXIS_TIME, ond_roll_drag_begin_rubber_band, update_rubber_band,
};

static const OndRollGesture *
choose_wheel_gesture (const OndRollState *state,
                      const OndRollPointer *pointer,
                      gboolean is_on_point,
                      gboolean is_line)
{
  if (pointer->button == OND_ROLL_SECONDARY || state->options.tool == OND_TOOL_ERASE)
    return &erase_gesture;

  if (pointer->control)
    return &rubber_band_gesture;

  if (is_line)
    return &wheel_line_gesture;

  if (is_on_point && state->options.tool != OND_TOOL_PAINT)
    return &point_gesture;

  return state->options.tool == OND_TOOL_SELECT ? &rubber_band_gesture : &wheel_freehand_gesture;
}

static double
get_velocity (const OndRollPointer *pointer)
{
  return round (ond_lane_y_to_value (OND_LANE_NOTES, pointer->height, pointer->y));
}

static void
set_velocity (OndRollDrag *drag, double velocity)
{
  drag->state->velocity = (guint8) CLAMP (velocity, 0, OND_MAX_VELOCITY);
  ond_roll_drag_set_hint (drag, _ ("Velocity %u"), drag->state->velocity);
}

static void
update_head (OndRollDrag *drag)
{
  OndRollState *state = drag->state;
  const guint8 velocity = drag->item.event.velocity;
  const double offset = drag->has_moved ? get_velocity (&drag->now.pointer) - velocity : 0;

  set_velocity (drag, velocity + offset);

  if (ond_roll_drag_set_move (drag, (OndMove){ offset }))
    ond_roll_state_take_song (
      state, ond_velocities_scale (drag->before.song, state->selection, 1, offset));
}

/* A stroke that starts among several selected notes changes only those, which
 * is how one voice of a chord, or one drum of a kit, is reached. */
static gboolean
starts_in_selection (const OndRollDrag *drag, OndTime tolerance)
{
  const OndSelectionInfo *selected = &drag->before.selected;

  return selected->n_notes > 1 && drag->start.time >= selected->start - 2 * tolerance &&
         drag->start.time <= selected->end + tolerance;
}

static void
ramp_velocities (OndRollDrag *drag, const OndSong *song, const OndRollPosition *from)
{
  OndRollState *state = drag->state;
  const OndEventList *list = song->events[state->channel][OND_LANE_NOTES];
  const OndTime tolerance = llround (STEM_HIT_DISTANCE * OND_SECOND / state->view.scale);
  const OndRamp ramp = {
    { from->time, drag->now.time },
    { get_velocity (&from->pointer), get_velocity (&drag->now.pointer) },
  };
  const gboolean is_restricted = starts_in_selection (drag, tolerance);
  g_autoptr (OndSelection) crossed = ond_selection_new ();
  const OndEvent *note;
  OndEventIter iter;

  ond_event_iter_init (&iter, list,
                       ond_event_list_search (list, MIN (from->time, drag->now.time) - tolerance));

  while ((note = ond_event_iter_next (&iter)) &&
         note->time <= MAX (from->time, drag->now.time) + tolerance) {
    if (!is_restricted ||
        ond_selection_has (drag->base_selection, state->channel, OND_LANE_NOTES, note))
      ond_selection_set (crossed, state->channel, OND_LANE_NOTES, note, TRUE);
  }

  ond_roll_state_take_song (state, ond_velocities_ramp (song, crossed, &ramp));
  ond_roll_drag_set_hint (drag, _ ("Velocity %u"), (guint) ramp.values[1]);
}

static void
update_velocity_freehand (OndRollDrag *drag)
{
  ramp_velocities (drag, drag->state->song, &drag->last);
}

static void
update_velocity_line (OndRollDrag *drag)
{
  ramp_velocities (drag, drag->before.song, &drag->start);
  ond_roll_drag_set_guide (drag, OND_ROLL_GUIDE_LINE, drag->start.pointer.y);
}

static const OndRollGesture head_gesture = {
  N_ ("Change Velocity"), "ns-resize", 0, ond_roll_drag_select_item, update_head,
};
static const OndRollGesture velocity_freehand_gesture = {
  N_ ("Draw Velocities"),   "ond-roll-draw-symbolic", OND_ROLL_AXIS_TIME, NULL,
  update_velocity_freehand,
};
static const OndRollGesture velocity_line_gesture = {
  N_ ("Ramp Velocities"), "crosshair", OND_ROLL_AXIS_TIME, NULL, update_velocity_line,
};
static const OndRollGesture menu_gesture = { .cursor = "default",
                                             .click = ond_roll_drag_select_item };

/* Finds the nearest head. Where heads overlap, a selected one wins. */
static OndRollItem
find_head (const OndRollState *state, const OndRollPointer *pointer)
{
  const OndEventList *list = state->song->events[state->channel][state->options.lane];
  const OndTime last = ond_roll_viewport_x_to_time (&state->view, pointer->x + HEAD_HIT_DISTANCE);
  OndRollItem found = { 0 };
  double nearest = HEAD_HIT_DISTANCE;
  const OndEvent *event;
  OndEventIter iter;

  ond_roll_viewport_iter_from (&state->view, list, pointer->x - HEAD_HIT_DISTANCE, &iter);

  while ((event = ond_event_iter_next (&iter)) && event->time <= last) {
    const OndRollItem item = { state->channel, state->options.lane, *event };
    const double value = item.lane == OND_LANE_NOTES ? event->velocity : event->bend;
    const double distance =
      hypot (ond_roll_viewport_time_to_x (&state->view, event->time) - pointer->x,
             ond_lane_value_to_y (item.lane, pointer->height, value) - pointer->y) -
      ond_roll_state_is_selected (state, &item);

    if (distance <= nearest) {
      nearest = distance;
      found = item;
    }
  }

  return found;
}

OndRollHit
ond_roll_hit_test_lane (const OndRollState *state, const OndRollPointer *pointer)
{
  const gboolean is_line = pointer->shift != state->options.draws_lines;
  OndRollHit hit = { NULL };

  if (state->channel >= OND_N_TRACKS)
    return hit;

  hit.item = find_head (state, pointer);

  if (pointer->button == OND_ROLL_MIDDLE)
    hit.gesture = &ond_roll_gesture_pan;
  else if (state->options.lane == OND_LANE_WHEEL)
    hit.gesture = choose_wheel_gesture (state, pointer, hit.item.event.id != 0, is_line);
  else if (pointer->button == OND_ROLL_SECONDARY)
    hit.gesture = &menu_gesture;
  else if (is_line)
    hit.gesture = &velocity_line_gesture;
  else
    hit.gesture = hit.item.event.id != 0 ? &head_gesture : &velocity_freehand_gesture;

  return hit;
}
