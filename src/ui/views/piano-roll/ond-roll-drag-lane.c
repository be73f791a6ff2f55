/* The gestures of the lane: what a point catches there, and the edits of velocities. */

#include "edit/notes/ond-velocities.h"
#include "ui/views/piano-roll/ond-roll-gestures.h"

#include <glib/gi18n.h>
#include <math.h>

/* How near the pointer has to come to a stem, and to its head, in pixels. */
enum {
  STEM_REACH = 4,
  HEAD_REACH = 7,
};

static double
get_velocity (const OndRollPointer *pointer)
{
  return round (ond_lane_y_to_value (OND_LANE_NOTES, pointer->height, pointer->y));
}

static void
report (OndRollDrag *drag, double velocity)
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

  report (drag, velocity + offset);

  if (ond_roll_drag_apply (drag, (OndMove){ offset }))
    ond_roll_state_take_song (
      state, ond_velocities_scale (drag->before.song, state->selection, 1, offset));
}

/* A stroke that starts among several selected notes changes only those, which
 * is how one voice of a chord, or one drum of a kit, is reached. */
static gboolean
keeps_to_selection (const OndRollDrag *drag, OndTime reach)
{
  const OndSelectionInfo *selected = &drag->before.selected;

  return selected->n_notes > 1 && drag->start.time >= selected->start - 2 * reach &&
         drag->start.time <= selected->end + reach;
}

static void
stroke (OndRollDrag *drag, const OndSong *song, const OndRollSpot *from)
{
  OndRollState *state = drag->state;
  const OndEventList *list = song->events[state->channel][OND_LANE_NOTES];
  const OndTime reach = llround (STEM_REACH * OND_SECOND / state->view.scale);
  const OndRamp ramp = {
    { from->time, drag->now.time },
    { get_velocity (&from->pointer), get_velocity (&drag->now.pointer) },
  };
  const gboolean is_restricted = keeps_to_selection (drag, reach);
  g_autoptr (OndSelection) crossed = ond_selection_new ();
  const OndEvent *note;
  OndEventIter iter;

  ond_event_iter_init (&iter, list,
                       ond_event_list_search (list, MIN (from->time, drag->now.time) - reach));

  while ((note = ond_event_iter_next (&iter)) &&
         note->time <= MAX (from->time, drag->now.time) + reach) {
    if (!is_restricted || ond_selection_has (drag->chosen, state->channel, OND_LANE_NOTES, note))
      ond_selection_set (crossed, state->channel, OND_LANE_NOTES, note, TRUE);
  }

  ond_roll_state_take_song (state, ond_velocities_ramp (song, crossed, &ramp));
  ond_roll_drag_set_hint (drag, _ ("Velocity %u"), (guint) ramp.values[1]);
}

static void
update_freehand (OndRollDrag *drag)
{
  stroke (drag, drag->state->song, &drag->last);
}

static void
update_line (OndRollDrag *drag)
{
  stroke (drag, drag->before.song, &drag->start);
  ond_roll_drag_mark (drag, OND_ROLL_MARK_LINE, drag->start.pointer.y);
}

static const OndRollGesture head_gesture = {
  N_ ("Change Velocity"), "ns-resize", 0, ond_roll_drag_pick, update_head,
};
static const OndRollGesture freehand_gesture = {
  N_ ("Draw Velocities"), "ond-roll-draw-symbolic", OND_ROLL_SCROLLS_TIME, NULL, update_freehand,
};
static const OndRollGesture line_gesture = {
  N_ ("Ramp Velocities"), "crosshair", OND_ROLL_SCROLLS_TIME, NULL, update_line,
};
static const OndRollGesture menu_gesture = { .cursor = "default", .click = ond_roll_drag_pick };

/* The nearest head, and of those that overlap a selected one. */
static OndRollItem
find_head (const OndRollState *state, const OndRollPointer *pointer)
{
  const OndEventList *list = state->song->events[state->channel][state->options.lane];
  const OndTime last = ond_roll_view_x_to_time (&state->view, pointer->x + HEAD_REACH);
  OndRollItem found = { 0 };
  double nearest = HEAD_REACH;
  const OndEvent *event;
  OndEventIter iter;

  ond_roll_view_iter_from (&state->view, list, pointer->x - HEAD_REACH, &iter);

  while ((event = ond_event_iter_next (&iter)) && event->time <= last) {
    const OndRollItem item = { state->channel, state->options.lane, *event };
    const double value = item.lane == OND_LANE_NOTES ? event->velocity : event->bend;
    const double distance =
      hypot (ond_roll_view_time_to_x (&state->view, event->time) - pointer->x,
             ond_lane_value_to_y (item.lane, pointer->height, value) - pointer->y) -
      ond_roll_state_is_selected (state, &item);

    if (distance <= nearest) {
      nearest = distance;
      found = item;
    }
  }

  return found;
}

OndRollAim
ond_roll_aim_lane (const OndRollState *state, const OndRollPointer *pointer)
{
  const gboolean is_line = pointer->shift != state->options.draws_lines;
  OndRollAim aim = { NULL };

  if (state->channel >= OND_N_TRACKS)
    return aim;

  aim.item = find_head (state, pointer);

  if (pointer->button == OND_ROLL_MIDDLE)
    aim.gesture = &ond_gesture_pan;
  else if (state->options.lane == OND_LANE_WHEEL)
    aim.gesture = ond_roll_choose_wheel_gesture (state, pointer, aim.item.event.id != 0, is_line);
  else if (pointer->button == OND_ROLL_SECONDARY)
    aim.gesture = &menu_gesture;
  else if (is_line)
    aim.gesture = &line_gesture;
  else
    aim.gesture = aim.item.event.id != 0 ? &head_gesture : &freehand_gesture;

  return aim;
}
