/* The gestures of the tools that make and unmake notes: draw, paint, erase, slice and glue. */

#include "model/ond-quantized-event.h"
#include "ui/views/piano-roll/ond-roll-gestures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  SWEEP_STEP = 2,        /* Pixels between the points that a stroke is tried at. */
  MIN_LENGTH_STROKE = 6, /* A drawn note keeps the last length until the pointer goes this far. */
};

static void
deselect (OndRollDrag *drag)
{
  ond_roll_state_deselect (drag->state);
}

/* The line that a note drawn at the press starts on. Alt may come and go, but this stays. */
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

  ond_roll_state_remember (drag->state, notes);
  ond_roll_drag_hint_length (drag, ond_grid_time_to_beat (song->grid, ond_event_get_end (notes)) -
                                     get_first_beat (drag));
}

/* Going sideways sets the length. Until then, going up or down tries other pitches. */
static void
update_draw (OndRollDrag *drag)
{
  OndRollState *state = drag->state;
  const OndEvent last = drag->item.event;
  const double stroke =
    fabs (drag->now.pointer.x - ond_roll_view_time_to_x (&state->view, drag->start.time));
  const gboolean is_first = last.duration == 0;
  const gboolean stretches = drag->hint || stroke >= MIN_LENGTH_STROKE;
  OndEvent notes[OND_MAX_CHORD_SIZE];
  const guint n_notes = ond_roll_state_make_notes (
    state, get_first_beat (drag), stretches && !is_first ? last.key : drag->now.key, notes);

  if (stretches)
    stretch_to_pointer (drag, notes, n_notes);

  if (!is_first && notes->key == last.key && notes->duration == last.duration)
    return;

  if (is_first || notes->key != last.key)
    ond_roll_drag_sound (drag, notes, n_notes);

  if (n_notes > 1)
    drag->label = N_ ("Draw Chord");

  drag->item.event = notes[0];
  ond_roll_state_deselect (state);
  ond_roll_state_take_song (
    state, ond_notes_add (drag->before.song, state->channel, notes, n_notes, state->selection));
}

const OndRollGesture ond_gesture_draw = {
  N_ ("Draw Note"), "ond-roll-draw-symbolic", OND_ROLL_SCROLLS_BOTH, NULL, update_draw,
};

/* Whether the place of @note is taken: by a note on its key, or by any that this stroke painted. */
static gboolean
is_taken (const OndRollState *state, const OndEvent *note)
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

/* Notes follow one another from the first, each on the next line that is free. */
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

    if (beat > -1e-4 && !is_taken (state, notes)) {
      g_array_append_vals (painted, notes, n_notes);
      ond_roll_drag_sound (drag, notes, n_notes);
    }
  }

  if (painted->len > 0)
    ond_roll_state_take_song (state,
                              ond_notes_add (state->song, state->channel, (gpointer) painted->data,
                                             painted->len, state->selection));
}

const OndRollGesture ond_gesture_paint = {
  N_ ("Paint Notes"), "ond-roll-paint-symbolic", OND_ROLL_SCROLLS_BOTH, deselect, update_paint,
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
    const double part = n_steps > 0 ? (double) i / n_steps : 1;
    const OndRollItem item = ond_roll_state_find_note (state, from->x + (to->x - from->x) * part,
                                                       from->y + (to->y - from->y) * part);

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

const OndRollGesture ond_gesture_erase = {
  N_ ("Erase Notes"), "ond-roll-erase-symbolic", OND_ROLL_SCROLLS_BOTH, NULL, update_erase,
};

static void
update_erase_once_moved (OndRollDrag *drag)
{
  if (drag->has_moved)
    update_erase (drag);
}

/* The secondary button erases as it drags. Its click picks a note for the menu. */
const OndRollGesture ond_gesture_erase_or_pick = {
  N_ ("Erase Notes"),      "ond-roll-erase-symbolic", OND_ROLL_SCROLLS_BOTH, NULL,
  update_erase_once_moved, ond_roll_drag_pick,
};

/* The blade stands at the pointer's time, across the rows from the press to the pointer. */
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
  const double top = ond_roll_view_key_to_y (&state->view, high);
  g_autoptr (OndSelection) crossed = ond_selection_new_for_region (drag->before.song, &region);

  ond_roll_state_take_song (state, ond_notes_slice (drag->before.song, crossed, time));
  drag->mark = OND_ROLL_MARK_LINE;
  drag->mark_rect = (OndRollRect){
    ond_roll_view_time_to_x (&state->view, time),
    top,
    0,
    ond_roll_view_key_to_y (&state->view, low) + state->view.row_height - top,
  };
}

const OndRollGesture ond_gesture_slice = {
  N_ ("Slice Notes"), "ond-roll-slice-symbolic", OND_ROLL_SCROLLS_BOTH, deselect, update_slice,
};

static void
update_glue (OndRollDrag *drag)
{
  OndRollState *state = drag->state;

  /* The notes are looked for as they were, before any were joined. */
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

const OndRollGesture ond_gesture_glue = {
  N_ ("Glue Notes"), "ond-roll-glue-symbolic", OND_ROLL_SCROLLS_BOTH, deselect, update_glue,
  click_glue,
};
