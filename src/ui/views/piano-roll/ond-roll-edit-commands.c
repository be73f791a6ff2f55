/* The commands that change the song at once, without a form. */

#include "edit/notes/ond-clip.h"
#include "edit/notes/ond-note-tools.h"
#include "edit/notes/ond-notes.h"
#include "edit/notes/ond-wheel.h"
#include "edit/time/ond-time-edits.h"
#include "ui/views/piano-roll/ond-roll-actions.h"

#include <glib/gi18n.h>

enum {
  VELOCITY_STEP = 4,
  CENTS_STEP = 10,
  CENTS_PER_SEMITONE = 100,
};

static double
to_beat (const OndRollState *state, OndTime time)
{
  return ond_grid_time_to_beat (state->song->grid, time);
}

static OndTime
to_time (const OndRollState *state, double beat)
{
  return ond_grid_beat_to_time (state->song->grid, beat);
}

/* Playback can stop at any time, so the playhead is rounded to the nearest snap line. */
static double
get_playhead_beat (const OndRollState *state)
{
  return ond_snap_round (ond_timeline_get_snap (state->timeline), state->song->grid,
                         to_beat (state, ond_timeline_get_playhead (state->timeline)));
}

static void
reveal_selection (OndRollState *state)
{
  const OndSelectionInfo *selected = &state->selected;

  if (ond_roll_viewport_time_to_x (&state->view, selected->end) < 0 ||
      ond_roll_viewport_time_to_x (&state->view, selected->start) >= state->view.width)
    ond_roll_viewport_reveal_time (&state->view, selected->start);

  if (selected->n_notes > 0)
    ond_roll_viewport_reveal_key (&state->view, selected->first_note.key);
}

static void
audition_selection (OndRoll *roll, const OndRollState *state)
{
  if (state->selected.n_notes > 0)
    ond_roll_audition (roll, state->selected.first_note_channel, &state->selected.first_note);
}

static void
shift_range (OndRollState *state, double beats)
{
  OndTimeRange range = ond_selection_model_get_range (state->selection_model);

  if (ond_time_range_is_empty (range))
    return;

  range.start = MAX (0, to_time (state, to_beat (state, range.start) + beats));
  range.end = to_time (state, to_beat (state, range.end) + beats);
  ond_selection_model_set_range (state->selection_model, range);
}

static OndBeatSpan
get_span (const OndRollState *state)
{
  const OndTimeRange range = ond_selection_model_get_range (state->selection_model);
  const double start = to_beat (state, range.start);

  if (!ond_time_range_is_empty (range))
    return (OndBeatSpan){ start, to_beat (state, range.end) - start };

  return ond_clip_get_span (&state->selected, state->song->grid,
                            ond_timeline_get_snap (state->timeline));
}

static GdkClipboard *
get_clipboard (void)
{
  return gdk_display_get_clipboard (gdk_display_get_default ());
}

static void
copy (OndRoll *roll, OndRollState *state, gint64 argument)
{
  g_autofree char *text = ond_clip_write (state->song, state->selection, get_span (state));

  gdk_clipboard_set_text (get_clipboard (), text);
}

static void
cut (OndRoll *roll, OndRollState *state, gint64 argument)
{
  copy (roll, state, 0);
  ond_roll_commit (roll, _ ("Cut"), NULL, ond_notes_delete (state->song, state->selection));
}

static void
delete_selection (OndRoll *roll, OndRollState *state, gint64 argument)
{
  ond_roll_commit (roll,
                   state->selected.n_notes > 0 ? _ ("Delete Notes") : _ ("Delete Wheel Moves"),
                   NULL, ond_notes_delete (state->song, state->selection));
}

/* While playback is stopped, the playhead moves past the clip, so that pasting again repeats it. */
static void
paste_text (OndRoll *roll, const char *text, gboolean replaces)
{
  OndRollState *state = ond_roll_get_state (roll);
  OndBeatSpan span = { get_playhead_beat (state) };
  g_autoptr (GError) error = NULL;
  OndSong *song = (replaces ? ond_clip_paste_replacing : ond_clip_paste) (
    state->song, text, state->channel, &span, state->selection, &error);

  if (!song) {
    ond_roll_show_message (roll, error->message);
    return;
  }

  ond_roll_state_clear_range (state);
  ond_roll_commit (roll, _ ("Paste"), NULL, song);

  if (state->selected.channels & ~ond_roll_state_get_channels (state))
    state->options.edits_all = TRUE;

  if (!ond_player_get_playing (ond_timeline_get_player (state->timeline)))
    ond_timeline_seek (state->timeline, to_time (state, span.start + span.length));

  reveal_selection (state);
  ond_roll_changed (roll);
}

typedef struct {
  GWeakRef roll;
  gboolean replaces;
} PasteRequest;

static void
clipboard_read_cb (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autofree PasteRequest *request = data;
  g_autoptr (OndRoll) roll = g_weak_ref_get (&request->roll);
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);

  g_weak_ref_clear (&request->roll);

  if (roll && !ond_roll_is_busy (roll) && ond_roll_get_state (roll)->channel < OND_N_TRACKS)
    paste_text (roll, text ? text : "", request->replaces);
}

static void
request_paste (OndRoll *roll, gboolean replaces)
{
  PasteRequest *request = g_new0 (PasteRequest, 1);

  g_weak_ref_init (&request->roll, roll);
  request->replaces = replaces;
  gdk_clipboard_read_text_async (get_clipboard (), NULL, clipboard_read_cb, request);
}

static void
paste (OndRoll *roll, OndRollState *state, gint64 argument)
{
  request_paste (roll, FALSE);
}

static void
paste_replacing (OndRoll *roll, OndRollState *state, gint64 argument)
{
  request_paste (roll, TRUE);
}

static void
duplicate (OndRoll *roll, OndRollState *state, gint64 argument)
{
  const OndMove move = { get_span (state).length };

  shift_range (state, move.beats);
  ond_roll_commit (roll, _ ("Duplicate"), NULL,
                   ond_notes_copy (state->song, state->selection, move));
  reveal_selection (state);
}

static void
send_to_channel (OndRoll *roll, OndRollState *state, gint64 channel)
{
  if (channel < 0 || channel >= OND_N_TRACKS)
    return;

  ond_roll_commit (roll, _ ("Send to Channel"), NULL,
                   ond_notes_move_to_channel (state->song, state->selection, (guint) channel));
  ond_editor_set_channel (ond_roll_get_editor (roll), (guint) channel);
}

static void
add_note (OndRoll *roll, OndRollState *state, gint64 argument)
{
  const guint8 key = state->selected.n_notes > 0
                       ? state->selected.first_note.key
                       : ond_roll_viewport_y_to_key (&state->view, state->view.height / 2);
  OndEvent notes[OND_MAX_CHORD_SIZE];
  const guint n_notes = ond_roll_state_make_notes (state, get_playhead_beat (state), key, notes);

  ond_roll_state_deselect (state);
  ond_roll_commit (roll, _ ("Add Note"), NULL,
                   ond_notes_add (state->song, state->channel, notes, n_notes, state->selection));
  ond_timeline_seek (state->timeline, ond_event_get_end (notes));
  audition_selection (roll, state);
  reveal_selection (state);
}

/* Without a selection, the arrow keys move the playhead. */
static void
nudge_by (OndRoll *roll, OndRollState *state, OndSnap snap, gint64 n_steps)
{
  const OndGrid *grid = state->song->grid;
  const gboolean has_selection = state->selected.n_events > 0;
  const double beat = to_beat (state, has_selection ? state->selected.start
                                                    : ond_timeline_get_playhead (state->timeline));
  OndMove move = { ond_snap_get_step (snap, grid, beat) * (double) n_steps };

  if (!has_selection) {
    ond_timeline_seek (state->timeline,
                       to_time (state, ond_snap_round (snap, grid, beat + move.beats)));
    return;
  }

  move = ond_move_limit (move, grid, &state->selected);
  shift_range (state, move.beats);
  ond_roll_commit (roll, _ ("Nudge Notes"), roll,
                   ond_notes_move (state->song, state->selection, move));
  reveal_selection (state);
}

static void
nudge (OndRoll *roll, OndRollState *state, gint64 n_steps)
{
  const OndSnap snap = ond_timeline_get_snap (state->timeline);

  nudge_by (roll, state, snap == OND_SNAP_OFF ? OND_SNAP_64 : snap, n_steps);
}

static void
nudge_bar (OndRoll *roll, OndRollState *state, gint64 n_bars)
{
  nudge_by (roll, state, OND_SNAP_BAR, n_bars);
}

static void
lengthen (OndRoll *roll, OndRollState *state, gint64 n_steps)
{
  const double step = ond_roll_state_get_step (state, state->selected.start);

  ond_roll_commit (
    roll, _ ("Resize Notes"), roll,
    ond_notes_resize (state->song, state->selection, OND_EDGE_END, step * (double) n_steps, step));
  ond_roll_state_set_note_defaults (state, &state->selected.first_note);
}

/* A move that does not fit the range of keys is refused, because part of it is another interval. */
static void
transpose (OndRoll *roll, OndRollState *state, const OndKeySet *allowed_keys, gint64 steps)
{
  const OndMove move = { 0, (gint) CLAMP (steps, -OND_N_KEYS, OND_N_KEYS), allowed_keys };

  if (ond_move_limit (move, state->song->grid, &state->selected).steps != move.steps) {
    gdk_display_beep (gdk_display_get_default ());
    return;
  }

  ond_roll_commit (roll, _ ("Transpose"), roll,
                   ond_notes_move (state->song, state->selection, move));
  audition_selection (roll, state);
  reveal_selection (state);
}

static void
offset_wheel (OndRoll *roll, OndRollState *state, gint64 cents)
{
  const gint64 amount = cents * -OND_BEND_MIN / ond_wheel_get_range (state->song, state->channel);

  ond_roll_commit (roll, _ ("Move Wheel"), roll,
                   ond_wheel_offset (state->song, state->selection,
                                     (gint) CLAMP (amount, 2 * OND_BEND_MIN, -2 * OND_BEND_MIN)));
}

/* Transposes the selected notes, or else bends the selected wheel moves, or else scrolls. */
static void
transpose_steps (OndRoll *roll, OndRollState *state, gint64 steps)
{
  OndRollViewport *view = &state->view;
  OndKeySet storage;

  if (state->selected.n_notes > 0)
    transpose (roll, state, ond_roll_state_get_allowed_keys (state, &storage), steps);
  else if (state->selected.n_events > 0)
    offset_wheel (roll, state, steps * CENTS_PER_SEMITONE);
  else
    ond_roll_viewport_scroll_to (view, view->x, view->y - (double) steps * view->row_height);
}

static void
transpose_octaves (OndRoll *roll, OndRollState *state, gint64 n_octaves)
{
  transpose (roll, state, NULL, n_octaves * OND_KEYS_PER_OCTAVE);
}

static void
transpose_in_scale (OndRoll *roll, OndRollState *state, gint64 steps)
{
  const OndKeySet scale = ond_scale_get_keys (state->options.scale);

  transpose (roll, state, &scale, steps);
}

static void
change_velocity (OndRoll *roll, OndRollState *state, gint64 amount)
{
  ond_roll_commit (roll, _ ("Change Velocity"), roll,
                   ond_velocities_scale (state->song, state->selection, 1, (double) amount));
  state->velocity = state->selected.first_note.velocity;
  audition_selection (roll, state);
}

static void
step_velocity (OndRoll *roll, OndRollState *state, gint64 steps)
{
  change_velocity (roll, state, steps * VELOCITY_STEP);
}

static void
step_lane_value (OndRoll *roll, OndRollState *state, gint64 steps)
{
  if (state->options.lane == OND_LANE_WHEEL)
    offset_wheel (roll, state, steps * CENTS_STEP);
  else if (state->selected.n_notes > 0)
    change_velocity (roll, state, steps);
}

static void
slice (OndRoll *roll, OndRollState *state, gint64 argument)
{
  g_autoptr (OndSelection) target = ond_roll_state_dup_target (state);

  ond_roll_commit (
    roll, _ ("Slice Notes"), NULL,
    ond_notes_slice (state->song, target, to_time (state, get_playhead_beat (state))));
}

static void
glue (OndRoll *roll, OndRollState *state, gint64 argument)
{
  ond_roll_commit (roll, _ ("Glue Notes"), NULL, ond_notes_glue (state->song, state->selection));
}

static void
legato (OndRoll *roll, OndRollState *state, gint64 argument)
{
  g_autoptr (OndSelection) target = ond_roll_state_dup_target (state);

  ond_roll_commit (roll, _ ("Legato"), NULL, ond_notes_legato (state->song, target));
}

static void
reverse (OndRoll *roll, OndRollState *state, gint64 argument)
{
  g_autoptr (OndSelection) target = ond_roll_state_dup_target (state);

  ond_roll_commit (roll, _ ("Reverse"), NULL, ond_notes_reverse (state->song, target));
}

static void
quantize_to_snap (OndRoll *roll, OndRollState *state, gint64 argument)
{
  const OndSnap snap = ond_timeline_get_snap (state->timeline);
  const OndQuantize options = {
    .snap = snap == OND_SNAP_OFF ? OND_SNAP_16 : snap,
    .strength = 1,
    .starts = TRUE,
  };
  g_autoptr (OndSelection) target = ond_roll_state_dup_target (state);

  ond_roll_commit (roll, _ ("Quantize"), NULL, ond_notes_quantize (state->song, target, &options));
}

static void
center_wheel (OndRoll *roll, OndRollState *state, gint64 argument)
{
  const OndTime time = to_time (state, get_playhead_beat (state));

  ond_roll_commit (
    roll, _ ("Add Wheel Move"), NULL,
    ond_wheel_draw (state->song, state->channel, &(OndRamp){ { time, time } }, NULL));
}

/* A negative time stands for the playhead. */
static OndTime
resolve_time (const OndRollState *state, gint64 time)
{
  return time >= 0 ? time : to_time (state, get_playhead_beat (state));
}

static void
set_loop (OndRoll *roll, OndRollState *state, gint64 argument)
{
  const OndTime time = resolve_time (state, argument);

  if (time > 0 && time >= ond_song_get_length (state->song))
    ond_roll_show_message (roll, _ ("The loop point must come before the end"));
  else
    ond_roll_commit (roll, _ ("Move Loop Point"), NULL, ond_song_with_loop (state->song, time));
}

static void
set_end (OndRoll *roll, OndRollState *state, gint64 argument)
{
  const OndTime time = resolve_time (state, argument);

  if (time < ond_song_get_earliest_end (state->song))
    ond_roll_show_message (roll, _ ("The end must come after the last note and the loop point"));
  else
    ond_roll_commit (roll, _ ("Move End"), NULL, ond_song_with_end (state->song, time));
}

static void
cycle_selection (OndRoll *roll, OndRollState *state, gint64 argument)
{
  const OndBeatSpan span = get_span (state);

  ond_timeline_set_cycle (
    state->timeline,
    (OndTimeRange){ to_time (state, span.start), to_time (state, span.start + span.length) });
}

const OndRollCommand ond_roll_edit_commands[] = {
  { "cut", cut, OND_ROLL_NEEDS_SELECTION },
  { "copy", copy, OND_ROLL_NEEDS_SELECTION },
  { "paste", paste, OND_ROLL_NEEDS_TRACK },
  { "paste-replacing", paste_replacing, OND_ROLL_NEEDS_TRACK },
  { "duplicate", duplicate, OND_ROLL_NEEDS_SELECTION },
  { "delete", delete_selection, OND_ROLL_NEEDS_SELECTION },
  { "send", send_to_channel, OND_ROLL_NEEDS_SELECTION, "i" },
  { "add-note", add_note, OND_ROLL_NEEDS_TRACK },
  { "nudge", nudge, OND_ROLL_NEEDS_NOTHING, "i" },
  { "nudge-bar", nudge_bar, OND_ROLL_NEEDS_NOTHING, "i" },
  { "lengthen", lengthen, OND_ROLL_NEEDS_SELECTED_NOTES, "i" },
  { "transpose-steps", transpose_steps, OND_ROLL_NEEDS_NOTHING, "i" },
  { "transpose-octaves", transpose_octaves, OND_ROLL_NEEDS_SELECTED_NOTES, "i" },
  { "transpose-in-scale", transpose_in_scale, OND_ROLL_NEEDS_SELECTED_NOTES, "i" },
  { "step-velocity", step_velocity, OND_ROLL_NEEDS_SELECTED_NOTES, "i" },
  { "step-lane-value", step_lane_value, OND_ROLL_NEEDS_SELECTION, "i" },
  { "slice", slice, OND_ROLL_NEEDS_NOTES },
  { "glue", glue, OND_ROLL_NEEDS_SELECTED_NOTES },
  { "legato", legato, OND_ROLL_NEEDS_NOTES },
  { "reverse", reverse, OND_ROLL_NEEDS_NOTES },
  { "quantize-to-snap", quantize_to_snap, OND_ROLL_NEEDS_NOTES },
  { "center-wheel", center_wheel, OND_ROLL_NEEDS_WHEEL },
  { "set-loop", set_loop, OND_ROLL_NEEDS_NOTHING, "x" },
  { "set-end", set_end, OND_ROLL_NEEDS_NOTHING, "x" },
  { "cycle-selection", cycle_selection, OND_ROLL_NEEDS_SELECTION },
  { NULL },
};
