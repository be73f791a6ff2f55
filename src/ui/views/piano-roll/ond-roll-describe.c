#include "ui/views/piano-roll/ond-roll-describe.h"

#include "edit/notes/ond-wheel.h"

#include <glib/gi18n.h>

/* Only ranges have a value that is read out, so the text is the description too. */
static void
set_text (GtkAccessible *pane, const char *text)
{
  gtk_accessible_update_property (pane, GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT, text,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
}

static void
set_range (GtkAccessible *pane, const char *label, double value, double least, double most)
{
  gtk_accessible_update_property (
    pane, GTK_ACCESSIBLE_PROPERTY_LABEL, label, GTK_ACCESSIBLE_PROPERTY_VALUE_NOW, value,
    GTK_ACCESSIBLE_PROPERTY_VALUE_MIN, least, GTK_ACCESSIBLE_PROPERTY_VALUE_MAX, most, -1);
}

void
ond_roll_describe_canvas (GtkAccessible *canvas, const OndRollState *state)
{
  const OndSelectionInfo *selected = &state->selected;
  const OndEvent *note = &selected->first_note;
  g_autofree char *key =
    ond_roll_state_dup_key_name (state, selected->first_note_channel, note->key);
  g_autofree char *start = ond_roll_state_format_time (state, note->time);
  g_autofree char *end = ond_roll_state_format_time (state, ond_event_get_end (note));
  g_autofree char *text = g_strdup_printf (
    /* Translators: a count, a note's name, where it starts and ends, and its velocity. */
    ngettext ("%u note selected: %s from %s to %s, velocity %u",
              "%u notes selected. The first is %s from %s to %s, velocity %u", selected->n_notes),
    selected->n_notes, key, start, end, note->velocity);

  set_text (canvas, selected->n_notes > 0 ? text : _ ("No notes selected"));
}

static void
describe_wheel (GtkAccessible *lane, const OndRollState *state)
{
  const OndSelectionInfo *selected = &state->selected;
  const double range = ond_wheel_get_range (state->song, state->channel) / 100.0;
  const double semitones = range * selected->first_move.bend / -OND_BEND_MIN;
  g_autofree char *place = ond_roll_state_format_time (state, selected->first_move.time);
  /* Translators: a bend of the pitch wheel, and its place in the song. */
  g_autofree char *text = g_strdup_printf (_ ("%+.2f semitones at %s"), semitones, place);

  set_range (lane, _ ("Pitch Wheel"), semitones, -range, range);
  set_text (lane, selected->n_events > selected->n_notes ? text : _ ("No wheel moves selected"));
}

void
ond_roll_describe_lane (GtkAccessible *lane, const OndRollState *state)
{
  if (state->options.lane == OND_LANE_WHEEL) {
    describe_wheel (lane, state);
  } else {
    set_range (lane, _ ("Velocity"), state->selected.first_note.velocity, 0, OND_MAX_VELOCITY);
    ond_roll_describe_canvas (lane, state);
  }
}

void
ond_roll_describe_ruler (GtkAccessible *ruler, const OndRollState *state)
{
  g_autofree char *loop = ond_roll_state_format_time (state, state->song->loop);
  g_autofree char *end = ond_roll_state_format_time (state, ond_song_get_length (state->song));
  /* Translators: both are places in the song, such as “5.1.1”. */
  g_autofree char *text = g_strdup_printf (_ ("Loops from %s and ends at %s"), loop, end);

  set_text (ruler, text);
}
