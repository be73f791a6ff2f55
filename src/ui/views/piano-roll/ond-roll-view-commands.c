/* The commands that select, zoom and scroll, and leave the song alone. */

#include "edit/notes/ond-scale.h"
#include "ui/views/piano-roll/ond-roll-actions.h"
#include "ui/views/piano-roll/ond-roll-framing.h"

#include <math.h>

#define ZOOM_STEP 1.4
#define PAGE_FRACTION 0.9 /* Pages overlap a little. */

static void
select_none (OndRoll *roll, OndRollState *state, gint64 argument)
{
  ond_roll_state_deselect (state);
}

static void
select_all (OndRoll *roll, OndRollState *state, gint64 argument)
{
  const OndRegion region = ond_region_whole (ond_roll_state_get_channels (state), OND_BOTH_LANES);

  ond_roll_state_deselect (state);
  ond_selection_add_region (state->selection, state->song, &region);
}

static void
select_everything (OndRoll *roll, OndRollState *state, gint64 argument)
{
  state->options.edits_all = TRUE;
  select_all (roll, state, 0);
}

static void
invert_selection (OndRoll *roll, OndRollState *state, gint64 argument)
{
  ond_roll_state_clear_range (state);
  ond_selection_invert (state->selection, state->song, ond_roll_state_get_channels (state));
}

static void
select_pitches (OndRoll *roll, OndRollState *state, gint64 argument)
{
  const OndKeySet keys = state->selected.keys;

  ond_roll_state_select_keys (state, &keys);
}

static void
select_key (OndRoll *roll, OndRollState *state, gint64 key)
{
  OndKeySet keys = { { 0 } };

  keys.has[CLAMP (key, 0, OND_N_KEYS - 1)] = TRUE;
  ond_roll_state_deselect (state);
  ond_roll_state_select_keys (state, &keys);
}

static void
select_cycle (OndRoll *roll, OndRollState *state, gint64 argument)
{
  ond_roll_state_select_range (state, ond_timeline_get_cycle (state->timeline));
}

static void
select_bar (OndRoll *roll, OndRollState *state, gint64 argument)
{
  const OndGrid *grid = state->song->grid;
  const OndBar bar = ond_grid_get_bar_at (
    grid, ond_grid_time_to_beat (grid, ond_timeline_get_playhead (state->timeline)));

  ond_roll_state_select_range (
    state, (OndTimeRange){ ond_grid_beat_to_time (grid, bar.first_beat),
                           ond_grid_beat_to_time (grid, bar.first_beat + bar.n_beats) });
}

static void
step_selection (OndRoll *roll,
                OndRollState *state,
                OndLane lane,
                gint64 direction,
                gboolean extends)
{
  const OndRollItem item =
    ond_roll_state_select_neighbor (state, lane, direction < 0 ? -1 : 1, extends);

  if (item.event.id == 0)
    return;

  ond_roll_viewport_reveal_time (&state->view, item.event.time);

  if (lane == OND_LANE_NOTES) {
    ond_roll_viewport_reveal_key (&state->view, item.event.key);
    ond_roll_audition (roll, item.channel, &item.event);
  }
}

static void
select_next (OndRoll *roll, OndRollState *state, gint64 direction)
{
  step_selection (roll, state, OND_LANE_NOTES, direction, FALSE);
}

static void
extend_selection (OndRoll *roll, OndRollState *state, gint64 direction)
{
  step_selection (roll, state, OND_LANE_NOTES, direction, TRUE);
}

static void
select_in_lane (OndRoll *roll, OndRollState *state, gint64 direction)
{
  step_selection (roll, state, state->options.lane, direction, FALSE);
}

static void
extend_in_lane (OndRoll *roll, OndRollState *state, gint64 direction)
{
  step_selection (roll, state, state->options.lane, direction, TRUE);
}

/* Zooms about the playhead if it is in view, or else about the middle. */
static void
zoom_time (OndRoll *roll, OndRollState *state, gint64 steps)
{
  OndRollViewport *view = &state->view;
  const double x = ond_roll_viewport_time_to_x (view, ond_timeline_get_playhead (state->timeline));

  ond_roll_viewport_zoom_time (view, pow (ZOOM_STEP, (double) steps),
                               x >= 0 && x < view->width ? x : view->width / 2);
}

static void
zoom_keys (OndRoll *roll, OndRollState *state, gint64 steps)
{
  ond_roll_viewport_zoom_keys (&state->view, pow (ZOOM_STEP, (double) steps / 2),
                               state->view.height / 2);
}

static void
zoom_to_song (OndRoll *roll, OndRollState *state, gint64 argument)
{
  ond_roll_frame_song (state);
}

static void
zoom_to_selection (OndRoll *roll, OndRollState *state, gint64 argument)
{
  ond_roll_frame_selection (state);
}

static void
turn_page (OndRoll *roll, OndRollState *state, gint64 n_pages)
{
  OndRollViewport *view = &state->view;

  ond_roll_viewport_scroll_to (view, view->x + (double) n_pages * view->width * PAGE_FRACTION,
                               view->y);
}

static void
switch_lane (OndRoll *roll, OndRollState *state, gint64 argument)
{
  state->options.lane = (state->options.lane + 1) % OND_N_LANES;
}

static void
clear_cycle (OndRoll *roll, OndRollState *state, gint64 argument)
{
  ond_timeline_set_cycle (state->timeline, (OndTimeRange){ 0 });
}

static void
open_drum (OndRoll *roll, OndRollState *state, gint64 key)
{
  const OndChannel *kit = ond_roll_state_get_kit (state);

  if (kit && ond_channel_get_drum (kit, (guint8) key))
    ond_editor_open_drum (ond_roll_get_editor (roll), (guint8) key);
}

static void
guess_scale (OndRoll *roll, OndRollState *state, gint64 argument)
{
  state->options.scale = ond_song_detect_scale (state->song);
}

static void
open_channel (OndRoll *roll, OndRollState *state, gint64 channel)
{
  if (channel >= 0 && channel < OND_N_CHANNELS &&
      ond_song_uses_channel (state->song, (guint) channel))
    ond_editor_set_channel (ond_roll_get_editor (roll), (guint) channel);
}

const OndRollCommand ond_roll_view_commands[] = {
  { "select-none", select_none },
  { "select-all", select_all, OND_ROLL_NEEDS_TRACK },
  { "select-everything", select_everything, OND_ROLL_NEEDS_TRACK },
  { "invert-selection", invert_selection, OND_ROLL_NEEDS_TRACK },
  { "select-pitches", select_pitches, OND_ROLL_NEEDS_SELECTED_NOTES },
  { "select-key", select_key, OND_ROLL_NEEDS_TRACK, "i" },
  { "select-cycle", select_cycle, OND_ROLL_NEEDS_CYCLE },
  { "select-bar", select_bar, OND_ROLL_NEEDS_TRACK },
  { "select-next", select_next, OND_ROLL_NEEDS_TRACK, "i" },
  { "extend-selection", extend_selection, OND_ROLL_NEEDS_TRACK, "i" },
  { "select-in-lane", select_in_lane, OND_ROLL_NEEDS_TRACK, "i" },
  { "extend-in-lane", extend_in_lane, OND_ROLL_NEEDS_TRACK, "i" },
  { "guess-scale", guess_scale },
  { "open-channel", open_channel, OND_ROLL_NEEDS_NOTHING, "i" },
  { "zoom-time", zoom_time, OND_ROLL_NEEDS_NOTHING, "i" },
  { "zoom-keys", zoom_keys, OND_ROLL_NEEDS_NOTHING, "i" },
  { "zoom-to-song", zoom_to_song },
  { "zoom-to-selection", zoom_to_selection, OND_ROLL_NEEDS_SELECTION },
  { "turn-page", turn_page, OND_ROLL_NEEDS_NOTHING, "i" },
  { "switch-lane", switch_lane },
  { "clear-cycle", clear_cycle, OND_ROLL_NEEDS_CYCLE },
  { "open-drum", open_drum, OND_ROLL_NEEDS_NOTHING, "i" },
  { NULL },
};
