#include "ui/views/piano-roll/ond-roll-description.h"

#include "edit/notes/ond-wheel.h"
#include "ui/widgets/ond-accessible.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>

static char *
describe_playhead (const OndRollState *state)
{
  g_autofree char *place =
    ond_roll_state_format_time (state, ond_timeline_get_playhead (state->timeline));

  /* Translators: a place in the song, such as “5.1.1”. */
  return g_strdup_printf (_ ("Playhead at %s"), place);
}

static char *
describe_notes (const OndRollState *state)
{
  const OndSelectionInfo *selected = &state->selected;
  const OndEvent *note = &selected->first_note;
  g_autofree char *key =
    ond_roll_state_dup_key_name (state, selected->first_note_channel, note->key);
  g_autofree char *start = ond_roll_state_format_time (state, note->time);
  g_autofree char *end = ond_roll_state_format_time (state, ond_event_get_end (note));

  if (selected->n_notes == 0)
    return g_strdup (_ ("No notes selected"));

  return g_strdup_printf (
    /* Translators: a count, a note's name, where it starts and ends, and its velocity. */
    ngettext ("%u note selected: %s from %s to %s, velocity %u",
              "%u notes selected. The first is %s from %s to %s, velocity %u", selected->n_notes),
    selected->n_notes, key, start, end, note->velocity);
}

void
ond_roll_describe_canvas (GtkWidget *canvas, const OndRollState *state)
{
  g_autofree char *notes = describe_notes (state);
  g_autofree char *playhead = describe_playhead (state);
  g_autofree char *both = g_strjoin (". ", playhead, notes, NULL);
  const gboolean is_playing = ond_player_get_playing (ond_timeline_get_player (state->timeline));

  /* Without a selection, the playhead is where the next note is added or pasted. */
  ond_accessible_set_state (canvas, state->selected.n_notes > 0 || is_playing ? notes : both);
}

static void
describe_wheel (GtkWidget *lane, const OndRollState *state)
{
  const OndSelectionInfo *selected = &state->selected;
  const double range = ond_wheel_get_range (state->song, state->channel) / 100.0;
  const double semitones = range * selected->first_move.bend / -OND_BEND_MIN;
  g_autofree char *position = ond_roll_state_format_time (state, selected->first_move.time);
  /* Translators: a bend of the pitch wheel, and its place in the song. */
  g_autofree char *text = g_strdup_printf (_ ("%+.2f semitones at %s"), semitones, position);

  ond_widget_set_label (lane, _ ("Pitch Wheel"));
  ond_accessible_set_value (
    lane, selected->n_events > selected->n_notes ? text : _ ("No wheel moves selected"), semitones,
    -range, range);
}

static void
describe_velocity (GtkWidget *lane, const OndRollState *state)
{
  g_autofree char *text = describe_notes (state);

  ond_widget_set_label (lane, _ ("Velocity"));
  ond_accessible_set_value (lane, text, state->selected.first_note.velocity, 0, OND_MAX_VELOCITY);
}

void
ond_roll_describe_lane (GtkWidget *lane, const OndRollState *state)
{
  (state->options.lane == OND_LANE_WHEEL ? describe_wheel : describe_velocity) (lane, state);
}

void
ond_roll_describe_ruler (GtkWidget *ruler, const OndRollState *state)
{
  const OndTime length = ond_song_get_length (state->song);
  const OndTime time = ond_timeline_get_playhead (state->timeline);
  g_autofree char *playhead = describe_playhead (state);
  g_autofree char *loop = ond_roll_state_format_time (state, state->song->loop);
  g_autofree char *end = ond_roll_state_format_time (state, length);
  /* Translators: both are places in the song, such as “5.1.1”. */
  g_autofree char *marks = g_strdup_printf (_ ("Loops from %s and ends at %s"), loop, end);
  g_autofree char *text = g_strjoin (". ", playhead, marks, NULL);

  ond_accessible_set_value (ruler, text, (double) time / OND_SECOND, 0,
                            (double) MAX (length, time) / OND_SECOND);
}
