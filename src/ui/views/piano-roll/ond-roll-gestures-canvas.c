/* The gestures of the canvas: draw, paint, erase, slice, glue, move, copy, resize and select. */

#include "model/ond-quantized-event.h"
#include "ui/views/piano-roll/ond-roll-gestures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  SWEEP_STEP = 2,           /* The spacing of the hit tests along a stroke, in pixels. */
  MIN_STRETCH_DISTANCE = 6, /* The pixels of motion after which a drag sets the length. */
};

enum {
  HANDLE_WIDTH = 7, /* A short note has narrower handles, so that it can still be moved. */
  MIN_WIDTH_FOR_END_HANDLE = 8,
  MIN_WIDTH_FOR_START_HANDLE = 12,
};

static void
deselect (OndRollDrag *drag)
{
  ond_roll_state_deselect (drag->state);
}

/* The beat on which a drawn note starts. Only the state of Alt at the press affects it. */
static double
get_first_beat (const OndRollDrag *drag)
{
  return ond_snap_floor (drag->start.pointer.alt ? OND_SNAP_OFF
                                                 : ond_timeline_get_snap (drag->state->timeline),
                         drag->before.song->grid, drag->start.beat);
}

static void
stretch_to_pointer (OndRollDrag *drag, OndEvent *notes, guint n_notes)
{
  const OndSong *song = drag->before.song;
  const double end = ond_snap_next (ond_roll_drag_get_snap (drag), song->grid,
                                    MAX (drag->now.beat, get_first_beat (drag)));
  const OndTime duration =
    CLAMP (ond_grid_beat_to_time (song->grid, end) - notes->time,
           ond_revision_get_duration_step_ms (song->revision) * OND_MILLISECOND,
           ond_revision_get_max_duration (song->revision));

  for (guint i = 0; i < n_notes; i++)
    notes[i].duration = (gint32) duration;

  ond_roll_state_set_note_defaults (drag->state, notes);
  ond_roll_drag_hint_length (drag, ond_grid_time_to_beat (song->grid, ond_event_get_end (notes)) -
                                     get_first_beat (drag));
}

/* Horizontal motion sets the length. Until then, vertical motion changes the pitch. */
static void
update_draw (OndRollDrag *drag)
{
  OndRollState *state = drag->state;
  const OndEvent last = drag->item.event;
  const double distance =
    fabs (drag->now.pointer.x - ond_roll_viewport_time_to_x (&state->view, drag->start.time));
  const gboolean is_first = last.duration == 0;
  const gboolean stretches = drag->hint || distance >= MIN_STRETCH_DISTANCE;
  OndEvent notes[OND_MAX_CHORD_SIZE];
  const guint n_notes = ond_roll_state_make_notes (
    state, get_first_beat (drag), stretches && !is_first ? last.key : drag->now.key, notes);

  if (stretches)
    stretch_to_pointer (drag, notes, n_notes);

  if (!is_first && notes->key == last.key && notes->duration == last.duration)
    return;

  if (is_first || notes->key != last.key)
    ond_roll_drag_audition (drag, notes, n_notes);

  if (n_notes > 1)
    drag->label = N_ ("Draw Chord");

  drag->item.event = notes[0];
  ond_roll_state_deselect (state);
  ond_roll_state_take_song (
    state, ond_notes_add (drag->before.song, state->channel, notes, n_notes, state->selection));
}

const OndRollGesture ond_roll_gesture_draw = {
  N_ ("Draw Note"), "ond-roll-draw-symbolic", OND_ROLL_AXIS_BOTH, NULL, update_draw,
};

/* Whether @note overlaps a note on its key, or any note that this stroke has painted. */
static gboolean
is_occupied (const OndRollState *state, const OndEvent *note)
{
  const OndEventList *list = state->song->events[state->channel][OND_LANE_NOTES];
  const OndTime start = note->time + OND_SNAP_TOLERANCE;
  const OndTime end = MAX (start, ond_event_get_end (note) - OND_SNAP_TOLERANCE);
  const OndEvent *other;
  OndEventIter iter;

  ond_event_iter_init (&iter, list,
                       ond_event_list_search (list, note->time - OND_SNAP_TOLERANCE -
                                                      ond_event_list_get_max_duration (list)));

  while ((other = ond_event_iter_next (&iter)) && other->time <= end) {
    if ((ond_event_get_end (other) > start || other->time >= note->time - OND_SNAP_TOLERANCE) &&
        (other->key == note->key ||
         ond_selection_has (state->selection, state->channel, OND_LANE_NOTES, other)))
      return TRUE;
  }

  return FALSE;
}

/* The beats between painted notes: the note length, rounded up to whole snap steps. */
static double
get_paint_spacing (const OndRollDrag *drag)
{
  const OndRollState *state = drag->state;
  const double step = ond_roll_state_get_step (state, drag->start.time);

  if (ond_roll_state_get_kit (state))
    return step;

  if (ond_timeline_get_snap (state->timeline) == OND_SNAP_OFF)
    return MAX (state->note_beats, step);

  return MAX (1, ceil (state->note_beats / step - 0.05)) * step;
}

static void
update_paint (OndRollDrag *drag)
{
  OndRollState *state = drag->state;
  const double first = get_first_beat (drag);
  const double spacing = get_paint_spacing (drag);
  const gint64 from = (gint64) floor ((drag->last.beat - first) / spacing + 1e-4);
  const gint64 to = (gint64) floor ((drag->now.beat - first) / spacing + 1e-4);
  g_autoptr (GArray) painted = ond_event_array_new ();

  for (gint64 i = MIN (from, to); i <= MAX (from, to) && painted->len <= OND_MAX_EVENTS; i++) {
    const double beat = first + (double) i * spacing;
    OndEvent notes[OND_MAX_CHORD_SIZE];
    const guint n_notes = ond_roll_state_make_notes (state, beat, drag->now.key, notes);

    if (beat > -1e-4 && !is_occupied (state, notes)) {
      g_array_append_vals (painted, notes, n_notes);
      ond_roll_drag_audition (drag, notes, n_notes);
    }
  }

  if (painted->len > 0)
    ond_roll_state_take_song (state,
                              ond_notes_add (state->song, state->channel, (gpointer) painted->data,
                                             painted->len, state->selection));
}

const OndRollGesture ond_roll_gesture_paint = {
  N_ ("Paint Notes"), "ond-roll-paint-symbolic", OND_ROLL_AXIS_BOTH, deselect, update_paint,
};

/* Adds the notes that the pointer crossed since the last update, however fast it went. */
static gboolean
sweep (const OndRollDrag *drag, const OndRollState *state, OndSelection *swept)
{
  const OndRollPointer *from = &drag->last.pointer;
  const OndRollPointer *to = &drag->now.pointer;
  const guint n_steps = (guint) ceil (hypot (to->x - from->x, to->y - from->y) / SWEEP_STEP);
  gboolean found = FALSE;

  for (guint i = 0; i <= n_steps; i++) {
    const double fraction = n_steps > 0 ? (double) i / n_steps : 1;
    const OndRollItem item = ond_roll_state_find_note (
      state, from->x + (to->x - from->x) * fraction, from->y + (to->y - from->y) * fraction);

    if (item.event.id != 0 && !ond_selection_has (swept, item.channel, item.lane, &item.event)) {
      ond_selection_set (swept, item.channel, item.lane, &item.event, TRUE);
      found = TRUE;
    }
  }

  return found;
}

static void
update_erase (OndRollDrag *drag)
{
  g_autoptr (OndSelection) swept = ond_selection_new ();

  if (sweep (drag, drag->state, swept))
    ond_roll_state_take_song (drag->state, ond_notes_delete (drag->state->song, swept));
}

static const OndRollGesture erase_gesture = {
  N_ ("Erase Notes"), "ond-roll-erase-symbolic", OND_ROLL_AXIS_BOTH, NULL, update_erase,
};

static void
update_erase_after_threshold (OndRollDrag *drag)
{
  if (drag->has_moved)
    update_erase (drag);
}

/* A drag with the secondary button erases. A click selects the note for the context menu. */
static const OndRollGesture secondary_gesture = {
  N_ ("Erase Notes"),           "ond-roll-erase-symbolic", OND_ROLL_AXIS_BOTH, NULL,
  update_erase_after_threshold, ond_roll_drag_select_item,
};

/* Cuts at the pointer's time, across the rows from the press to the pointer. */
static void
update_slice (OndRollDrag *drag)
{
  OndRollState *state = drag->state;
  const OndTime time = ond_roll_drag_snap_time (drag, drag->now.time);
  const guint8 low = MIN (drag->start.key, drag->now.key);
  const guint8 high = MAX (drag->start.key, drag->now.key);
  const OndRegion region = {
    ond_roll_state_get_channels (state), OND_NOTES, time, time, low, high, TRUE,
  };
  const double top = ond_roll_viewport_key_to_y (&state->view, high);
  g_autoptr (OndSelection) crossed = ond_selection_new_for_region (drag->before.song, &region);

  ond_roll_state_take_song (state, ond_notes_slice (drag->before.song, crossed, time));
  drag->guide = OND_ROLL_GUIDE_LINE;
  drag->guide_rect = (OndRollRect){
    ond_roll_viewport_time_to_x (&state->view, time),
    top,
    0,
    ond_roll_viewport_key_to_y (&state->view, low) + state->view.row_height - top,
  };
}

const OndRollGesture ond_roll_gesture_slice = {
  N_ ("Slice Notes"), "ond-roll-slice-symbolic", OND_ROLL_AXIS_BOTH, deselect, update_slice,
};

static void
update_glue (OndRollDrag *drag)
{
  OndRollState *state = drag->state;

  /* The hit test uses the song from before any notes were joined. */
  drag->before.view = state->view;

  if (sweep (drag, &drag->before, state->selection))
    ond_roll_state_take_song (state, ond_notes_glue (drag->before.song, state->selection));
}

/* A click joins a note to the next on its key. */
static void
click_glue (OndRollDrag *drag)
{
  OndRollState *state = drag->state;
  const OndRollItem *item = &drag->item;
  const OndEventList *list = state->song->events[item->channel][OND_LANE_NOTES];
  const OndEvent *next;
  OndEventIter iter;

  ond_event_iter_init (&iter, list, ond_event_list_search (list, item->event.time + 1));

  while (item->event.id != 0 && (next = ond_event_iter_next (&iter))) {
    if (next->key == item->event.key) {
      ond_selection_set (state->selection, item->channel, OND_LANE_NOTES, next, TRUE);
      ond_roll_state_take_song (state, ond_notes_glue (state->song, state->selection));
      return;
    }
  }
}

static const OndRollGesture glue_gesture = {
  N_ ("Glue Notes"), "ond-roll-glue-symbolic", OND_ROLL_AXIS_BOTH, deselect, update_glue,
  click_glue,
};

static void
begin_note_drag (OndRollDrag *drag)
{
  ond_roll_drag_select_item (drag);
  ond_roll_state_set_note_defaults (drag->state, &drag->item.event);

  /* Moves are limited by the extent that the selection has at the start of the drag. */
  drag->before.selected = drag->state->selected;
}

static void
begin_move (OndRollDrag *drag)
{
  begin_note_drag (drag);
  ond_roll_drag_audition (drag, &drag->item.event, 1);
}

static void
constrain_to_axis (const OndRollDrag *drag, OndMove *move)
{
  const OndRollViewport *view = &drag->state->view;
  const double dx = drag->now.pointer.x - ond_roll_viewport_time_to_x (view, drag->start.time);
  const double dy = (view->rows[drag->now.key] - view->rows[drag->start.key]) * view->row_height;

  if (ABS (dx) > ABS (dy))
    move->steps = 0;
  else
    move->beats = 0;
}

static void
move_notes (OndRollDrag *drag, gboolean copies)
{
  OndRollState *state = drag->state;
  const OndSong *origin = drag->before.song;
  const gint old_steps = drag->last_move.steps;
  OndEvent note = drag->item.event;
  OndKeySet storage;
  OndMove move = { ond_roll_drag_get_shift (drag, note.time) };

  move.allowed_keys = ond_roll_state_get_allowed_keys (state, &storage);
  move.steps = ond_key_set_count_steps (move.allowed_keys, drag->start.key, drag->now.key);

  if (drag->start.pointer.shift)
    constrain_to_axis (drag, &move);

  move = ond_move_limit (move, origin->grid, &drag->before.selected);

  if (!ond_roll_drag_set_move (drag, move))
    return;

  ond_selection_assign (state->selection, drag->base_selection);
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
  ond_roll_drag_hint_position (drag, note.time, note.key);

  if (move.steps != old_steps)
    ond_roll_drag_audition (drag, &note, 1);
}

static void
update_move (OndRollDrag *drag)
{
  move_notes (drag, FALSE);
}

static void
update_copy (OndRollDrag *drag)
{
  move_notes (drag, TRUE);
}

/* With Shift or Ctrl, a click toggles the note's selection. Otherwise it selects only that note,
 * and a double click with a drawing tool deletes it. */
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

  ond_roll_drag_select_item (drag);

  if (pointer->is_double && state->options.tool != OND_TOOL_SELECT) {
    drag->label = N_ ("Delete Note");
    ond_roll_state_take_song (state, ond_notes_delete (state->song, state->selection));
  }
}

/* Returns the dragged note as it is in the edited song. */
static OndEvent
find_dragged_note (const OndRollDrag *drag)
{
  g_autoptr (OndSelection) dragged = ond_selection_new ();

  ond_selection_set (dragged, drag->item.channel, OND_LANE_NOTES, &drag->item.event, TRUE);

  return ond_selection_measure (dragged, drag->state->song).first_note;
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

  if (!ond_roll_drag_set_move (drag, (OndMove){ beats }))
    return;

  ond_roll_state_take_song (
    state, beats == 0 ? ond_song_ref (origin)
                      : ond_notes_resize (origin, state->selection, edge, beats, shortest));

  resized = find_dragged_note (drag);
  ond_roll_state_set_note_defaults (state, &resized);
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
update_rubber_band (OndRollDrag *drag)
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
  const OndRollViewport *before = &drag->before.view;
  const OndRollViewport *view = &drag->state->view;

  if (!drag->has_moved)
    return;

  ond_roll_drag_select (drag, &region);
  ond_roll_drag_set_guide (
    drag, OND_ROLL_GUIDE_RUBBER_BAND,
    (drag->start.pointer.y + before->y) * view->row_height / before->row_height - view->y);
}

static const OndRollGesture move_gesture = {
  N_ ("Move Notes"), "move", OND_ROLL_AXIS_BOTH, begin_move, update_move, click_note,
};
static const OndRollGesture copy_gesture = {
  N_ ("Copy Notes"), "copy", OND_ROLL_AXIS_BOTH, begin_move, update_copy, click_note,
};
static const OndRollGesture start_gesture = {
  N_ ("Resize Notes"), "w-resize", OND_ROLL_AXIS_TIME, begin_note_drag, update_start, click_note,
};
static const OndRollGesture end_gesture = {
  N_ ("Resize Notes"), "e-resize", OND_ROLL_AXIS_TIME, begin_note_drag, update_end, click_note,
};
static const OndRollGesture rubber_band_gesture = {
  NULL, "crosshair", OND_ROLL_AXIS_BOTH, ond_roll_drag_begin_rubber_band, update_rubber_band,
};

static const OndRollGesture *
choose_note_gesture (const OndRollState *state, const OndRollPointer *pointer, const OndEvent *note)
{
  OndRollRect rect = { 0 };
  double handle;

  ond_roll_viewport_get_note_rect (&state->view, note, &rect);
  handle = MIN (HANDLE_WIDTH, rect.width / 4);

  if (pointer->control)
    return &copy_gesture;

  if (rect.width >= MIN_WIDTH_FOR_END_HANDLE && pointer->x >= rect.x + rect.width - handle)
    return &end_gesture;

  if (rect.width >= MIN_WIDTH_FOR_START_HANDLE && pointer->x < rect.x + handle)
    return &start_gesture;

  return &move_gesture;
}

OndRollHit
ond_roll_hit_test_canvas (const OndRollState *state, const OndRollPointer *pointer)
{
  static const OndRollGesture *const by_tool[OND_N_TOOLS] = {
    [OND_TOOL_DRAW] = &ond_roll_gesture_draw,   [OND_TOOL_SELECT] = &rubber_band_gesture,
    [OND_TOOL_PAINT] = &ond_roll_gesture_paint, [OND_TOOL_ERASE] = &erase_gesture,
    [OND_TOOL_SLICE] = &ond_roll_gesture_slice, [OND_TOOL_GLUE] = &glue_gesture,
  };
  const OndTool tool = state->options.tool;
  const gboolean adds = tool == OND_TOOL_DRAW || tool == OND_TOOL_PAINT;
  OndRollHit hit = { by_tool[tool], ond_roll_state_find_note (state, pointer->x, pointer->y) };

  if (pointer->button == OND_ROLL_MIDDLE)
    hit.gesture = &ond_roll_gesture_pan;
  else if (state->channel >= OND_N_TRACKS)
    hit.gesture = NULL;
  else if (pointer->button == OND_ROLL_SECONDARY)
    hit.gesture = &secondary_gesture;
  else if (hit.item.event.id != 0 && (adds || tool == OND_TOOL_SELECT))
    hit.gesture = choose_note_gesture (state, pointer, &hit.item.event);
  else if (pointer->shift || pointer->control ||
           (adds && !ond_roll_viewport_has_row_at (&state->view, pointer->y)))
    hit.gesture = &rubber_band_gesture;

  return hit;
}
