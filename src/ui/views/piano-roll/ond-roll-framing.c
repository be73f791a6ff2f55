#include "ui/views/piano-roll/ond-roll-framing.h"

#include "edit/arrange/ond-repeats.h"

#include <math.h>

enum {
  INITIAL_BEAT_WIDTH = 52,
  MIN_INITIAL_ROW_HEIGHT = 13,
  ROW_PADDING = 3,
  MAX_FITTED_ROW_HEIGHT = 22,
  MIN_DRUM_ROW_HEIGHT = 14,
  MAX_DRUM_ROW_HEIGHT = 32,
  MARGIN_ROWS = 4,
};

/* The margin on each side of a fitted range, as a fraction of its length. */
#define MARGIN 0.03

static OndSelectionInfo
measure_notes (const OndRollState *state, guint channels, OndTime start, OndTime end)
{
  const OndRegion region = { channels, OND_NOTES, start, end, 0, OND_N_KEYS - 1, TRUE };
  g_autoptr (OndSelection) notes = ond_selection_new_for_region (state->song, &region);

  return ond_selection_measure (notes, state->song);
}

static OndSelectionInfo
measure_in_view (const OndRollState *state, guint channels)
{
  return measure_notes (state, channels, ond_roll_viewport_x_to_time (&state->view, 0),
                        ond_roll_viewport_x_to_time (&state->view, state->view.width));
}

static guint
get_channel_mask (const OndRollState *state)
{
  return state->channel < OND_N_TRACKS ? 1U << state->channel : 0;
}

/* Keys that are played without a drum get a row too, or their notes would be hidden. */
static gboolean
find_folded_keys (const OndRollState *state, OndKeySet *keys)
{
  const OndChannel *kit = ond_roll_state_get_kit (state);
  OndSelectionInfo played;
  gboolean has_drum = FALSE;

  if (!kit || !state->options.folds || state->options.edits_all)
    return FALSE;

  played = measure_notes (state, get_channel_mask (state), 0, G_MAXINT64);

  for (guint key = 0; key < OND_N_KEYS; key++) {
    const gboolean is_drum = ond_channel_get_drum (kit, (guint8) key) != NULL;

    keys->has[key] = is_drum || played.keys.has[key];
    has_drum |= is_drum;
  }

  return has_drum;
}

static void
fit_drum_rows (OndRollViewport *view)
{
  ond_roll_viewport_set_row_height (
    view, CLAMP (floor (view->height / view->n_rows), MIN_DRUM_ROW_HEIGHT, MAX_DRUM_ROW_HEIGHT));

  /* The bass drum and the snare are at the bottom. */
  ond_roll_viewport_reveal_key (view, view->keys[view->n_rows - 1]);
}

void
ond_roll_frame_rows (OndRollState *state)
{
  const gboolean was_folded = state->is_folded;

  state->is_folded = find_folded_keys (state, &state->fold);
  ond_roll_viewport_set_rows (&state->view, state->is_folded ? &state->fold : NULL);

  if (state->is_folded == was_folded)
    return;

  if (state->is_folded) {
    state->unfolded_row_zoom = state->view.row_zoom;
    fit_drum_rows (&state->view);
  } else {
    ond_roll_viewport_set_row_height (&state->view, state->unfolded_row_zoom);
    ond_roll_viewport_center_keys (&state->view, OND_MIDDLE_C, OND_MIDDLE_C);
  }

  ond_roll_frame_channel (state);
}

static gboolean
is_mostly_visible (const OndRollViewport *view, const OndSelectionInfo *notes)
{
  gint balance = 0;
  guint first;
  guint end;

  ond_roll_viewport_get_visible_rows (view, &first, &end);

  for (guint key = 0; key < OND_N_KEYS; key++) {
    if (notes->keys.has[key])
      balance += view->rows[key] >= (gint) first && view->rows[key] < (gint) end ? 1 : -4;
  }

  return balance > 0;
}

static gboolean
fit_in_view (const OndRollViewport *view, const OndSelectionInfo *notes)
{
  return (view->rows[notes->low_key] - view->rows[notes->high_key] + 1) * view->row_height <=
         view->height;
}

/* The middle of a range that does not fit may be empty, so the nearest played key is centered. */
static void
center_notes (OndRollViewport *view, const OndSelectionInfo *notes)
{
  const guint8 middle =
    ond_key_set_get_nearest (&notes->keys, (notes->low_key + notes->high_key) / 2);

  if (fit_in_view (view, notes))
    ond_roll_viewport_center_keys (view, notes->low_key, notes->high_key);
  else
    ond_roll_viewport_center_keys (view, middle, middle);
}

void
ond_roll_frame_channel (OndRollState *state)
{
  OndSelectionInfo notes = measure_in_view (state, get_channel_mask (state));

  if (notes.n_notes == 0)
    notes = measure_notes (state, get_channel_mask (state), 0, G_MAXINT64);

  if (notes.n_notes > 0 && !is_mostly_visible (&state->view, &notes))
    center_notes (&state->view, &notes);
}

/* The smallest row height at which notes show their names. */
static double
get_named_row_height (const OndRollState *state)
{
  return MAX (MIN_INITIAL_ROW_HEIGHT, state->text_height + 1);
}

static double
get_padded_row_height (const OndRollState *state)
{
  return get_named_row_height (state) + ROW_PADDING;
}

static void
fit_keys (OndRollState *state, const OndSelectionInfo *notes, double min_height, double max_height)
{
  OndRollViewport *view = &state->view;
  const double height = floor (view->height / (notes->high_key - notes->low_key + 1 + MARGIN_ROWS));

  if (state->is_folded) {
    fit_drum_rows (view);
  } else if (notes->n_notes > 0) {
    ond_roll_viewport_set_row_height (view, CLAMP (height, min_height, max_height));
    center_notes (view, notes);
  } else {
    ond_roll_viewport_set_row_height (view, get_padded_row_height (state));
    ond_roll_viewport_center_keys (view, OND_MIDDLE_C, OND_MIDDLE_C);
  }
}

static void
fit_times (OndRollViewport *view, OndTime start, OndTime end)
{
  const OndTime margin = llround ((double) (end - start) * MARGIN);

  ond_roll_viewport_show_times (view, MAX (0, start - margin), end + margin);
}

void
ond_roll_frame_initial (OndRollState *state)
{
  const OndGrid *grid = state->song->grid;
  const OndSelectionInfo all = measure_notes (state, OND_ALL_TRACKS, 0, G_MAXINT64);
  const double n_beats = state->view.width / INITIAL_BEAT_WIDTH;
  const double first = ond_grid_time_to_beat (grid, all.start + OND_SNAP_TOLERANCE);
  const double start = first < n_beats / 2 ? 0 : ond_snap_floor (OND_SNAP_BAR, grid, first);
  const OndTime end = ond_grid_beat_to_time (grid, start + n_beats);
  OndSelectionInfo notes;
  OndSelectionInfo current;

  if (all.n_notes > 0 && state->view.extent < end)
    fit_times (&state->view, 0, MAX (state->view.extent * 5 / 4, OND_SECOND / 2));
  else
    ond_roll_viewport_show_times (&state->view, ond_grid_beat_to_time (grid, start), end);

  notes = measure_in_view (state, OND_ALL_TRACKS);
  fit_keys (state, &notes, get_named_row_height (state), get_padded_row_height (state));
  current = measure_in_view (state, get_channel_mask (state));

  if (current.n_notes > 0 && !state->is_folded && !fit_in_view (&state->view, &notes))
    center_notes (&state->view, &current);
  else if (current.n_notes > 0)
    ond_roll_frame_channel (state);
}

void
ond_roll_frame_song (OndRollState *state)
{
  const OndSelectionInfo notes = measure_notes (
    state, state->options.shows_others ? OND_ALL_TRACKS : ond_roll_state_get_channels (state), 0,
    G_MAXINT64);

  if (state->view.extent == 0) {
    ond_roll_frame_initial (state);
    return;
  }

  fit_times (&state->view, 0, state->view.extent);
  fit_keys (state, &notes, 0, MAX_FITTED_ROW_HEIGHT);
}

void
ond_roll_frame_selection (OndRollState *state)
{
  const OndSelectionInfo *selected = &state->selected;

  fit_times (&state->view, selected->start, MAX (selected->end, selected->start + OND_SECOND / 2));

  if (selected->n_notes > 0)
    fit_keys (state, selected, 0, MAX_FITTED_ROW_HEIGHT);
}

void
ond_roll_frame_bar (OndRollState *state, gint64 bar)
{
  const OndGrid *grid = state->song->grid;
  OndRollViewport *view = &state->view;
  const OndTime start = ond_grid_get_bar_time (grid, bar);
  const OndTime end = ond_grid_get_bar_time (grid, bar + 1);
  const double left = ond_roll_viewport_time_to_x (view, start);
  const double right = ond_roll_viewport_time_to_x (view, end);
  const OndSelectionInfo notes = measure_notes (state, get_channel_mask (state), start, end);

  if (right - left > view->width)
    fit_times (view, start, end);
  else if (right - left < INITIAL_BEAT_WIDTH * 2)
    fit_times (view, start, start + (end - start) * 4);
  else if (left < 0 || right > view->width)
    ond_roll_viewport_scroll_to (
      view, view->x + left - MIN (INITIAL_BEAT_WIDTH, view->width - (right - left)), view->y);

  if (notes.n_notes > 0 && !is_mostly_visible (view, &notes))
    center_notes (view, &notes);
}

void
ond_roll_frame_place (OndRollState *state, OndTime time, gint key)
{
  OndRegion region = { get_channel_mask (state), OND_NOTES, time - OND_MILLISECOND,
                       time + OND_MILLISECOND,   0,         OND_N_KEYS - 1 };

  if (key >= 0 && key < OND_N_KEYS)
    region.low_key = region.high_key = (guint8) key;

  if (time >= 0) {
    ond_roll_state_deselect (state);
    ond_selection_add_region (state->selection, state->song, &region);
    ond_roll_viewport_reveal_time (&state->view, time);
    ond_roll_frame_channel (state);
  }

  if (region.low_key == region.high_key)
    ond_roll_viewport_center_keys (&state->view, region.low_key, region.high_key);
}

gboolean
ond_roll_frame_playhead (OndRollState *state, OndTime time, gboolean force)
{
  const double old_x = ond_roll_viewport_time_to_x (&state->view, state->drawn_playhead);
  const double scroll = state->view.x;

  state->drawn_playhead = time;

  if (state->options.follows && (force || (old_x >= 0 && old_x < state->view.width)))
    ond_roll_viewport_reveal_time (&state->view, time);

  return state->view.x != scroll;
}
