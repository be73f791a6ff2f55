/* The gestures that catch notes: move, copy, resize and select. */

#include "model/ond-quantized-event.h"
#include "ui/views/piano-roll/ond-roll-gestures.h"

#include <glib/gi18n.h>

enum {
  HANDLE_WIDTH = 7, /* At most; a short note keeps its middle for moving. */
  MIN_WIDTH_FOR_END_HANDLE = 8,
  MIN_WIDTH_FOR_START_HANDLE = 12,
};

static void
begin_catch (OndRollDrag *drag)
{
  ond_roll_drag_pick (drag);
  ond_roll_state_remember (drag->state, &drag->item.event);

  /* The selection may go on changing, but its limits are those that it has now. */
  drag->before.selected = drag->state->selected;
}

static void
begin_move (OndRollDrag *drag)
{
  begin_catch (drag);
  ond_roll_drag_sound (drag, &drag->item.event, 1);
}

static void
keep_to_one_axis (const OndRollDrag *drag, OndMove *move)
{
  const OndRollView *view = &drag->state->view;
  const double across = drag->now.pointer.x - ond_roll_view_time_to_x (view, drag->start.time);
  const double down = (view->rows[drag->now.key] - view->rows[drag->start.key]) * view->row_height;

  if (ABS (across) > ABS (down))
    move->steps = 0;
  else
    move->beats = 0;
}

static void
carry (OndRollDrag *drag, gboolean copies)
{
  OndRollState *state = drag->state;
  const OndSong *origin = drag->before.song;
  const gint old_steps = drag->applied.steps;
  OndEvent note = drag->item.event;
  OndKeySet storage;
  OndMove move = { ond_roll_drag_get_shift (drag, note.time) };

  move.allowed_keys = ond_roll_state_get_allowed_keys (state, &storage);
  move.steps = ond_key_set_count_steps (move.allowed_keys, drag->start.key, drag->now.key);

  if (drag->start.pointer.shift)
    keep_to_one_axis (drag, &move);

  move = ond_move_limit (move, origin->grid, &drag->before.selected);

  if (!ond_roll_drag_apply (drag, move))
    return;

  ond_selection_assign (state->selection, drag->chosen);
  ond_roll_state_clear_range (state);

  if (move.beats == 0 && move.steps == 0)
    ond_roll_state_take_song (state, ond_song_ref (origin));
  else if (copies)
    ond_roll_state_take_song (state, ond_notes_copy (origin, state->selection, move));
  else
    ond_roll_state_take_song (state, ond_notes_move (origin, state->selection, move));

  if (!(drag->before.selected.fixed_channels >> drag->item.channel & 1))
    note.key = (guint8) ond_key_set_step (move.allowed_keys, note.key, move.steps);
  note.time = ond_grid_beat_to_time (origin->grid,
                                     ond_grid_time_to_beat (origin->grid, note.time) + move.beats);
  ond_roll_drag_hint_place (drag, note.time, note.key);

  if (move.steps != old_steps)
    ond_roll_drag_sound (drag, &note, 1);
}

static void
update_move (OndRollDrag *drag)
{
  carry (drag, FALSE);
}

static void
update_copy (OndRollDrag *drag)
{
  carry (drag, TRUE);
}

/* With a modifier, a click takes a note into the selection or out of it. Without,
 * it selects that note alone, and a double click with a drawing tool deletes it. */
static void
click_note (OndRollDrag *drag)
{
  const OndRollPointer *pointer = &drag->start.pointer;
  const OndRollItem *item = &drag->item;
  OndRollState *state = drag->state;

  ond_roll_state_deselect (state);

  if (pointer->shift || pointer->control) {
    ond_selection_assign (state->selection, drag->before.selection);
    ond_selection_set (state->selection, item->channel, item->lane, &item->event,
                       !ond_roll_state_is_selected (state, item));
    return;
  }

  ond_roll_drag_pick (drag);

  if (pointer->is_double && state->options.tool != OND_TOOL_SELECT) {
    drag->label = N_ ("Delete Note");
    ond_roll_state_take_song (state, ond_notes_delete (state->song, state->selection));
  }
}

/* The note under the pointer, as it is now. */
static OndEvent
find_caught (const OndRollDrag *drag)
{
  g_autoptr (OndSelection) caught = ond_selection_new ();

  ond_selection_set (caught, drag->item.channel, OND_LANE_NOTES, &drag->item.event, TRUE);

  return ond_selection_measure (caught, drag->state->song).first_note;
}

static void
resize (OndRollDrag *drag, OndEdge edge)
{
  OndRollState *state = drag->state;
  const OndSong *origin = drag->before.song;
  const OndEvent *note = &drag->item.event;
  const double beats =
    ond_roll_drag_get_shift (drag, edge == OND_EDGE_END ? ond_event_get_end (note) : note->time);
  const double beat_length = ond_grid_get_tempo_at (origin->grid, drag->start.beat)->beat_length;
  const double shortest =
    MAX (ond_snap_get_step (ond_roll_drag_get_snap (drag), origin->grid, drag->start.beat),
         ond_revision_get_duration_step_ms (origin->revision) * OND_MILLISECOND / beat_length);
  OndEvent resized;

  if (!ond_roll_drag_apply (drag, (OndMove){ beats }))
    return;

  ond_roll_state_take_song (
    state, beats == 0 ? ond_song_ref (origin)
                      : ond_notes_resize (origin, state->selection, edge, beats, shortest));

  resized = find_caught (drag);
  ond_roll_state_remember (state, &resized);
  ond_roll_drag_hint_length (drag, resized.duration / beat_length);
}

static void
update_start (OndRollDrag *drag)
{
  resize (drag, OND_EDGE_START);
}

static void
update_end (OndRollDrag *drag)
{
  resize (drag, OND_EDGE_END);
}

static void
update_band (OndRollDrag *drag)
{
  const OndRegion region = {
    .channels = ond_roll_state_get_channels (drag->state),
    .lanes = OND_NOTES,
    .start = MIN (drag->start.time, drag->now.time),
    .end = MAX (drag->start.time, drag->now.time) + 1,
    .low_key = MIN (drag->start.key, drag->now.key),
    .high_key = MAX (drag->start.key, drag->now.key),
    .includes_held = TRUE,
  };
  const OndRollView *before = &drag->before.view;
  const OndRollView *view = &drag->state->view;

  if (!drag->has_moved)
    return;

  ond_roll_drag_select (drag, &region);
  ond_roll_drag_mark (drag, OND_ROLL_MARK_BAND,
                      (drag->start.pointer.y + before->y) * view->row_height / before->row_height -
                        view->y);
}

static const OndRollGesture move_gesture = {
  N_ ("Move Notes"), "move", OND_ROLL_SCROLLS_BOTH, begin_move, update_move, click_note,
};
static const OndRollGesture copy_gesture = {
  N_ ("Copy Notes"), "copy", OND_ROLL_SCROLLS_BOTH, begin_move, update_copy, click_note,
};
static const OndRollGesture start_gesture = {
  N_ ("Resize Notes"), "w-resize", OND_ROLL_SCROLLS_TIME, begin_catch, update_start, click_note,
};
static const OndRollGesture end_gesture = {
  N_ ("Resize Notes"), "e-resize", OND_ROLL_SCROLLS_TIME, begin_catch, update_end, click_note,
};
static const OndRollGesture band_gesture = {
  NULL, "crosshair", OND_ROLL_SCROLLS_BOTH, ond_roll_drag_begin_band, update_band,
};

static const OndRollGesture *
aim_at_note (const OndRollState *state, const OndRollPointer *pointer, const OndEvent *note)
{
  OndRollRect rect = { 0 };
  double handle;

  ond_roll_view_get_note_rect (&state->view, note, &rect);
  handle = MIN (HANDLE_WIDTH, rect.width / 4);

  if (pointer->control)
    return &copy_gesture;

  if (rect.width >= MIN_WIDTH_FOR_END_HANDLE && pointer->x >= rect.x + rect.width - handle)
    return &end_gesture;

  if (rect.width >= MIN_WIDTH_FOR_START_HANDLE && pointer->x < rect.x + handle)
    return &start_gesture;

  return &move_gesture;
}

OndRollAim
ond_roll_aim_canvas (const OndRollState *state, const OndRollPointer *pointer)
{
  static const OndRollGesture *const by_tool[OND_N_TOOLS] = {
    [OND_TOOL_DRAW] = &ond_gesture_draw,   [OND_TOOL_SELECT] = &band_gesture,
    [OND_TOOL_PAINT] = &ond_gesture_paint, [OND_TOOL_ERASE] = &ond_gesture_erase,
    [OND_TOOL_SLICE] = &ond_gesture_slice, [OND_TOOL_GLUE] = &ond_gesture_glue,
  };
  const OndTool tool = state->options.tool;
  const gboolean adds = tool == OND_TOOL_DRAW || tool == OND_TOOL_PAINT;
  OndRollAim aim = { by_tool[tool], ond_roll_state_find_note (state, pointer->x, pointer->y) };

  if (pointer->button == OND_ROLL_MIDDLE)
    aim.gesture = &ond_gesture_pan;
  else if (state->channel >= OND_N_TRACKS)
    aim.gesture = NULL;
  else if (pointer->button == OND_ROLL_SECONDARY)
    aim.gesture = &ond_gesture_erase_or_pick;
  else if (aim.item.event.id != 0 && (adds || tool == OND_TOOL_SELECT))
    aim.gesture = aim_at_note (state, pointer, &aim.item.event);
  else if (pointer->shift || pointer->control ||
           (adds && !ond_roll_view_has_row_at (&state->view, pointer->y)))
    aim.gesture = &band_gesture;

  return aim;
}
