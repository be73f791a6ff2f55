/* The gestures of the wheel lane. */

#include "edit/notes/ond-wheel.h"
#include "ui/views/piano-roll/ond-roll-gestures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  CENTS_PER_SEMITONE = 100,
  SEMITONE_PULL = 3, /* Pixels within which a point or a line's end lands on a semitone. */
  ERASER_REACH = 4,
};

static double
get_semitone (const OndRollDrag *drag)
{
  return (double) -OND_BEND_MIN * CENTS_PER_SEMITONE /
         ond_wheel_get_range (drag->state->song, drag->state->channel);
}

static double
get_bend (const OndRollSpot *spot)
{
  return ond_lane_y_to_value (OND_LANE_WHEEL, spot->pointer.height, spot->pointer.y);
}

static double
get_tuned_bend (const OndRollDrag *drag, const OndRollSpot *spot)
{
  const double semitone = get_semitone (drag);
  const double tuned = round (get_bend (spot) / semitone) * semitone;
  const double miss =
    fabs (ond_lane_value_to_y (OND_LANE_WHEEL, spot->pointer.height, tuned) - spot->pointer.y);

  return miss <= SEMITONE_PULL && !drag->now.pointer.alt ? tuned : get_bend (spot);
}

static void
hint_bend (OndRollDrag *drag, double bend)
{
  /* Translators: st is short for semitones. */
  ond_roll_drag_set_hint (drag, _ ("%+.2f st"), bend / get_semitone (drag));
}

static void
draw (OndRollDrag *drag, const OndSong *song, const OndRamp *ramp)
{
  ond_roll_state_take_song (drag->state, ond_wheel_draw (song, drag->state->channel, ramp, NULL));
  hint_bend (drag, ramp->values[1]);
}

static void
update_line (OndRollDrag *drag)
{
  const OndRamp ramp = {
    { ond_roll_drag_snap_time (drag, drag->start.time),
      ond_roll_drag_snap_time (drag, drag->now.time) },
    { get_tuned_bend (drag, &drag->start), get_tuned_bend (drag, &drag->now) },
  };

  draw (drag, drag->before.song, &ramp);
}

/* Strokes meet at shared times, so a slow hand leaves no more moves than a quick one. */
static OndTime
round_to_interval (OndTime time)
{
  return (time + OND_WHEEL_INTERVAL / 2) / OND_WHEEL_INTERVAL * OND_WHEEL_INTERVAL;
}

static void
update_freehand (OndRollDrag *drag)
{
  const OndRamp ramp = {
    { round_to_interval (drag->last.time), round_to_interval (drag->now.time) },
    { get_bend (&drag->last), get_bend (&drag->now) },
  };

  if (drag->has_moved)
    draw (drag, drag->state->song, &ramp);
}

static void
click_empty (OndRollDrag *drag)
{
  drag->label = N_ ("Add Wheel Move");
  update_line (drag);
}

static void
update_point (OndRollDrag *drag)
{
  OndRollState *state = drag->state;
  const OndEvent *point = &drag->item.event;
  const gint bend =
    drag->has_moved ? (gint) lround (get_tuned_bend (drag, &drag->now)) : point->bend;
  const OndMove move = { ond_roll_drag_get_shift (drag, point->time), bend - point->bend };
  g_autoptr (OndSong) raised = NULL;

  hint_bend (drag, bend);

  if (!ond_roll_drag_apply (drag, move))
    return;

  ond_roll_state_clear_range (state);
  raised = ond_wheel_offset (drag->before.song, state->selection, move.steps);
  ond_roll_state_take_song (state,
                            ond_notes_move (raised, state->selection, (OndMove){ move.beats }));
}

static void
click_point (OndRollDrag *drag)
{
  OndRollState *state = drag->state;

  ond_roll_state_deselect (state);
  ond_roll_drag_pick (drag);

  if (drag->start.pointer.is_double) {
    drag->label = N_ ("Delete Wheel Move");
    ond_roll_state_take_song (state, ond_notes_delete (state->song, state->selection));
  }
}

static OndRegion
get_region (const OndRollDrag *drag, const OndRollSpot *from, double reach)
{
  const OndTime margin = llround (reach * OND_SECOND / drag->state->view.scale);

  return (OndRegion){ 1U << drag->state->channel, OND_WHEEL,
                      MIN (from->time, drag->now.time) - margin,
                      MAX (from->time, drag->now.time) + margin + 1 };
}

static void
update_erase (OndRollDrag *drag)
{
  const OndRegion region = get_region (drag, &drag->last, ERASER_REACH);
  g_autoptr (OndSelection) swept = ond_selection_new_for_region (drag->state->song, &region);

  if (drag->has_moved || drag->start.pointer.button == OND_ROLL_PRIMARY)
    ond_roll_state_take_song (drag->state, ond_notes_delete (drag->state->song, swept));
}

static void
update_band (OndRollDrag *drag)
{
  const OndRegion region = get_region (drag, &drag->start, 0);

  ond_roll_drag_select (drag, &region);
  ond_roll_drag_mark (drag, OND_ROLL_MARK_BAND, 0);
  drag->mark_rect.height = drag->start.pointer.height;
}

static const OndRollGesture point_gesture = {
  N_ ("Move Wheel"), "move", OND_ROLL_SCROLLS_TIME, ond_roll_drag_pick, update_point, click_point,
};
static const OndRollGesture freehand_gesture = {
  N_ ("Draw Wheel"), "ond-roll-draw-symbolic", OND_ROLL_SCROLLS_TIME, NULL, update_freehand,
  click_empty,
};
static const OndRollGesture line_gesture = {
  N_ ("Draw Wheel Line"), "crosshair", OND_ROLL_SCROLLS_TIME, NULL, update_line,
};
static const OndRollGesture erase_gesture = {
  N_ ("Erase Wheel Moves"), "ond-roll-erase-symbolic", OND_ROLL_SCROLLS_TIME, NULL, update_erase,
  ond_roll_drag_pick,
};
static const OndRollGesture band_gesture = {
  NULL, "text", OND_ROLL_SCROLLS_TIME, ond_roll_drag_begin_band, update_band,
};

const OndRollGesture *
ond_roll_choose_wheel_gesture (const OndRollState *state,
                               const OndRollPointer *pointer,
                               gboolean is_on_point,
                               gboolean is_line)
{
  if (pointer->button == OND_ROLL_SECONDARY || state->options.tool == OND_TOOL_ERASE)
    return &erase_gesture;

  if (pointer->control)
    return &band_gesture;

  if (is_line)
    return &line_gesture;

  if (is_on_point && state->options.tool != OND_TOOL_PAINT)
    return &point_gesture;

  return state->options.tool == OND_TOOL_SELECT ? &band_gesture : &freehand_gesture;
}
