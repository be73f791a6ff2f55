#include "ui/views/piano-roll/ond-roll-forms.h"

#include "edit/notes/ond-fade.h"
#include "edit/notes/ond-note-tools.h"
#include "edit/notes/ond-swing.h"
#include "edit/notes/ond-wheel.h"
#include "edit/time/ond-time-edits.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_BARS 99999

static double
to_beat (const OndRollFormInput *input, OndTime time)
{
  return ond_grid_time_to_beat (input->song->grid, time);
}

/* Rounds to the three decimals that a field shows, so that an untouched field compares equal. */
static double
round_beats (double beats)
{
  return round (beats * 1000) / 1000;
}

/* A position takes two fields: a bar, and a beat in that bar's meter. Both count from 1. */
static void
write_position (const OndRollFormInput *input, double beat, double *values)
{
  const OndBar bar = ond_grid_get_bar_at (input->song->grid, beat + 4e-4);

  values[0] = (double) bar.index + 1;
  values[1] = round_beats (MAX (0, beat - bar.first_beat) * bar.denominator / 4) + 1;
}

static double
read_position (const OndRollFormInput *input, const double *values)
{
  const OndBar bar = ond_grid_get_bar (input->song->grid, (gint64) values[0] - 1);

  return bar.first_beat + (values[1] - 1) * 4 / bar.denominator;
}

static const char *
get_snap_choice (guint index)
{
  return ond_snap_get_label (index);
}

static void
prepare_grid (const OndRollFormInput *input, double *values)
{
  if (ond_timeline_get_snap (input->state->timeline) != OND_SNAP_OFF)
    values[0] = ond_timeline_get_snap (input->state->timeline);
}

/* Swing is given as drum machines give it: the part of a pair of steps that the first takes. */
static OndSong *
quantize (const OndRollFormInput *input, const double *values)
{
  const OndQuantize options = { (OndSnap) values[0], values[1] / 100, values[2] / 50 - 1,
                                values[3] != 0, values[4] != 0 };

  return ond_notes_quantize (input->song, input->target, &options);
}

/* The form opens on the swing that the notes have, so that it can be changed again. */
static void
prepare_swing (const OndRollFormInput *input, double *values)
{
  const OndSnap snaps[] = { (OndSnap) values[0], OND_SNAP_16, OND_SNAP_8 };

  values[1] = 50;

  for (guint i = 0; i < G_N_ELEMENTS (snaps) && values[1] < 51; i++) {
    values[1] =
      round (500 + 500 * ond_notes_measure_swing (input->song, input->target, snaps[i])) / 10;
    values[0] = values[1] < 51 ? snaps[0] : snaps[i];
  }
}

static OndSong *
swing (const OndRollFormInput *input, const double *values)
{
  return ond_notes_set_swing (input->song, input->target, (OndSnap) values[0], values[1] / 50 - 1);
}

static void
prepare_humanize (const OndRollFormInput *input, double *values)
{
  values[2] = g_random_int_range (1, 1000);
}

static OndSong *
humanize (const OndRollFormInput *input, const double *values)
{
  const OndHumanize options = { llround (values[0] * OND_MILLISECOND), (guint) values[1],
                                (guint32) values[2] * OND_N_TRACKS };

  return ond_notes_humanize (input->song, input->target, &options);
}

static OndSong *
move_if_in_range (const OndRollFormInput *input, const OndSong *song, OndMove move)
{
  if (ond_move_limit (move, song->grid, &input->info).steps != move.steps)
    return NULL;

  return ond_notes_move (song, input->target, move);
}

static const char *
get_interval_choice (guint index)
{
  const char *const labels[] = { _ ("Semitones"), _ ("Scale Steps"), _ ("Octaves") };

  return labels[index];
}

static OndSong *
transpose (const OndRollFormInput *input, const double *values)
{
  const OndKeySet scale = ond_scale_get_keys (input->state->options.scale);
  const OndMove move = { 0, (gint) values[0] * (values[1] == 2 ? OND_KEYS_PER_OCTAVE : 1),
                         values[1] == 1 ? &scale : NULL };

  return move_if_in_range (input, input->song, move);
}

static OndSong *
stretch (const OndRollFormInput *input, const double *values)
{
  return ond_notes_stretch (input->song, input->target, values[0] / 100);
}

static const char *
get_pattern_choice (guint index)
{
  const char *const labels[] = {
    [OND_ARPEGGIO_UP] = _ ("Up"),
    [OND_ARPEGGIO_DOWN] = _ ("Down"),
    [OND_ARPEGGIO_UP_DOWN] = _ ("Up and Down"),
  };

  return labels[index];
}

static OndSong *
arpeggiate (const OndRollFormInput *input, const double *values)
{
  const OndArpeggio options = { (OndArpeggioPattern) values[1], (OndSnap) values[0],
                                (guint) values[2], values[3] / 100 };

  return ond_notes_arpeggiate (input->song, input->target, &options);
}

static OndSong *
scale_velocities (const OndRollFormInput *input, const double *values)
{
  return ond_velocities_scale (input->song, input->target, values[0] / 100, values[1]);
}

static OndSong *
strum (const OndRollFormInput *input, const double *values)
{
  const OndStrum options = { (OndArpeggioPattern) values[1], values[0] };

  return ond_notes_strum (input->song, input->target, &options);
}

/* A ramp from the first note to the last. */
static OndRamp
make_ramp (const OndRollFormInput *input, double first, double last)
{
  return (OndRamp){ { input->info.first_note.time, input->info.last_note_start }, { first, last } };
}

static OndSong *
ramp_velocities (const OndRollFormInput *input, const double *values)
{
  const OndRamp ramp = make_ramp (input, values[0], values[1]);

  return ond_velocities_ramp (input->song, input->target, &ramp);
}

static OndSong *
ramp_relative (const OndRollFormInput *input, const double *values)
{
  const OndRamp ramp = make_ramp (input, values[0] / 100, values[1] / 100);

  return ond_velocities_ramp_relative (input->song, input->target, &ramp);
}

static OndSong *
fade (const OndRollFormInput *input, const double *values)
{
  const OndRamp ramp = make_ramp (input, values[0] / 100, values[1] / 100);

  return ond_notes_fade (input->song, input->target, &ramp);
}

static OndSong *
slide (const OndRollFormInput *input, const double *values)
{
  return ond_wheel_slide (input->song, input->target, values[0]);
}

/* If only notes are selected, this thins the wheel moves during those notes. */
static OndSong *
thin_wheel (const OndRollFormInput *input, const double *values)
{
  const OndSelectionInfo *info = &input->info;
  const OndRegion region = { info->channels, OND_WHEEL, info->start, info->end + 1 };
  g_autoptr (OndSelection) moves = ond_selection_new_for_region (input->song, &region);

  return ond_wheel_thin (input->song, info->n_events > info->n_notes ? input->target : moves,
                         values[0]);
}

static void
prepare_bend (const OndRollFormInput *input, double *values)
{
  const OndRollState *state = input->state;

  write_position (input,
                  ond_snap_round (ond_timeline_get_snap (state->timeline), input->song->grid,
                                  to_beat (input, ond_timeline_get_playhead (state->timeline))),
                  values);
}

static OndSong *
bend (const OndRollFormInput *input, const double *values)
{
  const OndSong *song = input->song;
  const guint channel = input->state->channel;
  const double beat = MIN (read_position (input, values), to_beat (input, OND_MAX_SONG_LENGTH));
  const OndTime start = ond_grid_beat_to_time (song->grid, beat);
  const OndRamp ramp = {
    { start, ond_grid_beat_to_time (song->grid, beat + values[3]) },
    { ond_wheel_get_bend (song, channel, start),
      values[2] * 100 * -OND_BEND_MIN / ond_wheel_get_range (song, channel) },
  };

  return ond_wheel_draw (song, channel, &ramp, NULL);
}

/* The form starts with the selected range, or else with the bar that the playhead is in. */
static void
prepare_time (const OndRollFormInput *input, double *values)
{
  const OndTimeRange range = ond_selection_model_get_range (input->state->selection_model);
  const OndBar bar = ond_grid_get_bar_at (
    input->song->grid, to_beat (input, ond_timeline_get_playhead (input->state->timeline)));
  const gboolean has_range = !ond_time_range_is_empty (range);

  write_position (input, has_range ? to_beat (input, range.start) : bar.first_beat, values);
  values[2] = round_beats (has_range ? to_beat (input, range.end) - to_beat (input, range.start)
                                     : bar.n_beats);
}

/* Three decimals cannot express a third, so a number near a 48th of a beat is rounded to it. */
static double
round_to_48th (double beats)
{
  const double exact = round (beats * 48) / 48;

  return fabs (exact - beats) < 6e-4 ? exact : beats;
}

static OndSong *
insert_time (const OndRollFormInput *input, const double *values)
{
  return ond_song_with_time_inserted (input->song, round_to_48th (read_position (input, values)),
                                      round_to_48th (values[2]));
}

static OndSong *
delete_time (const OndRollFormInput *input, const double *values)
{
  return ond_song_with_time_deleted (input->song, round_to_48th (read_position (input, values)),
                                     round_to_48th (values[2]));
}

typedef enum {
  NOTE_KEY,
  NOTE_BAR,
  NOTE_BEAT,
  NOTE_LENGTH,
  NOTE_VELOCITY,
} NoteField;

static void
prepare_properties (const OndRollFormInput *input, double *values)
{
  const OndEvent *note = &input->info.first_note;
  const double start = to_beat (input, note->time);

  write_position (input, start, &values[NOTE_BAR]);
  values[NOTE_KEY] = note->key;
  values[NOTE_LENGTH] = round_beats (to_beat (input, ond_event_get_end (note)) - start);
  values[NOTE_VELOCITY] = note->velocity;
}

static void
replace_song (OndSong **song, OndSong *next)
{
  ond_song_unref (*song);
  *song = next;
}

/* The fields show the first note. The other notes move with it, and take a changed length or
 * velocity. A property whose field was not changed stays exactly as it is. */
static OndSong *
set_properties (const OndRollFormInput *input, const double *values)
{
  g_autoptr (OndSong) song = ond_song_ref (input->song);
  double shown[OND_ROLL_MAX_FIELDS];
  OndMove move = { 0 };

  prepare_properties (input, shown);
  move.steps = (gint) (values[NOTE_KEY] - shown[NOTE_KEY]);

  if (values[NOTE_BAR] != shown[NOTE_BAR] || fabs (values[NOTE_BEAT] - shown[NOTE_BEAT]) > 1e-4)
    move.beats = round_to_48th (read_position (input, &values[NOTE_BAR])) -
                 to_beat (input, input->info.first_note.time);

  if (fabs (values[NOTE_LENGTH] - shown[NOTE_LENGTH]) > 1e-4)
    replace_song (&song,
                  ond_notes_set_length (song, input->target, round_to_48th (values[NOTE_LENGTH])));

  if (values[NOTE_VELOCITY] != shown[NOTE_VELOCITY])
    replace_song (&song, ond_velocities_scale (song, input->target, 0, values[NOTE_VELOCITY]));

  return move_if_in_range (input, song, move);
}

/* clang-format off */
#define NUMBER(label, initial, minimum, maximum, step, digits) \
  { label, OND_ROLL_FIELD_NUMBER, initial, minimum, maximum, step, digits }
#define CHOICE(label, initial, last, get_choice) \
  { label, OND_ROLL_FIELD_CHOICE, initial, 0, last, 1, 0, get_choice }
#define SWITCH(label, initial) \
  { label, OND_ROLL_FIELD_SWITCH, initial, 0, 1 }
#define POSITION \
  NUMBER (N_("Bar"), 1, 1, MAX_BARS, 1, 0), NUMBER (N_("Beat"), 1, 1, 256, 0.25, 3)

const OndRollForm ond_roll_forms[] = {
  { "properties", N_("Note Properties"), OND_ROLL_NEEDS_SELECTED_NOTES, {
      { N_("Pitch"), OND_ROLL_FIELD_KEY, 0, 0, OND_N_KEYS - 1, 1 },
      POSITION,
      NUMBER (N_("Length (beats)"), 0, 0, 20000, 0.25, 3),
      NUMBER (N_("Velocity"), 0, 0, OND_MAX_VELOCITY, 1, 0),
    }, prepare_properties, set_properties },
  { "quantize", N_("Quantize"), OND_ROLL_NEEDS_NOTES, {
      CHOICE (N_("Grid"), OND_SNAP_16, OND_SNAP_OFF - 1, get_snap_choice),
      NUMBER (N_("Strength (%)"), 100, 0, 100, 5, 0),
      /* xgettext:no-c-format */
      NUMBER (N_("Swing (50% is straight)"), 50, 50, 75, 1, 1),
      SWITCH (N_("Starts"), TRUE),
      SWITCH (N_("Ends"), FALSE),
    }, prepare_grid, quantize },
  { "swing", N_("Swing"), OND_ROLL_NEEDS_NOTES, {
      CHOICE (N_("Grid"), OND_SNAP_8, OND_SNAP_64, get_snap_choice),
      /* xgettext:no-c-format */
      NUMBER (N_("Swing (50% is straight)"), 50, 50, 75, 1, 1),
    }, prepare_swing, swing },
  { "humanize", N_("Humanize"), OND_ROLL_NEEDS_NOTES, {
      NUMBER (N_("Timing (± ms)"), 12, 0, 250, 1, 0),
      NUMBER (N_("Velocity (±)"), 12, 0, OND_MAX_VELOCITY, 1, 0),
      NUMBER (N_("Variation"), 1, 1, 999, 1, 0),
    }, prepare_humanize, humanize },
  { "transpose", N_("Transpose"), OND_ROLL_NEEDS_NOTES, {
      NUMBER (N_("Amount"), 0, 1 - OND_N_KEYS, OND_N_KEYS - 1, 1, 0),
      CHOICE (N_("Unit"), 0, 2, get_interval_choice),
    }, NULL, transpose },
  { "stretch", N_("Stretch"), OND_ROLL_NEEDS_NOTES, {
      NUMBER (N_("New length (%)"), 200, 1, 1600, 25, 2),
    }, NULL, stretch },
  { "arpeggiate", N_("Arpeggiate"), OND_ROLL_NEEDS_NOTES, {
      CHOICE (N_("Rate"), OND_SNAP_16, OND_SNAP_OFF - 1, get_snap_choice),
      CHOICE (N_("Pattern"), OND_ARPEGGIO_UP, OND_ARPEGGIO_UP_DOWN, get_pattern_choice),
      NUMBER (N_("Octaves"), 1, 1, 4, 1, 0),
      NUMBER (N_("Gate (%)"), 100, 5, 200, 5, 0),
    }, NULL, arpeggiate },
  { "strum", N_("Strum"), OND_ROLL_NEEDS_NOTES, {
      NUMBER (N_("Between notes (beats)"), 0.06, 0, 4, 0.01, 3),
      CHOICE (N_("Pattern"), OND_ARPEGGIO_UP, OND_ARPEGGIO_UP_DOWN, get_pattern_choice),
    }, NULL, strum },
  { "scale-velocities", N_("Scale Velocities"), OND_ROLL_NEEDS_NOTES, {
      NUMBER (N_("Scale (%)"), 100, 0, 400, 5, 0),
      NUMBER (N_("Then add"), 0, -OND_MAX_VELOCITY, OND_MAX_VELOCITY, 1, 0),
    }, NULL, scale_velocities },
  { "ramp-velocities", N_("Ramp Velocities"), OND_ROLL_NEEDS_NOTES, {
      NUMBER (N_("First note"), 40, 0, OND_MAX_VELOCITY, 1, 0),
      NUMBER (N_("Last note"), 120, 0, OND_MAX_VELOCITY, 1, 0),
    }, NULL, ramp_velocities },
  { "ramp-relative", N_("Relative Ramp"), OND_ROLL_NEEDS_NOTES, {
      NUMBER (N_("First note (%)"), 50, 0, 400, 5, 0),
      NUMBER (N_("Last note (%)"), 100, 0, 400, 5, 0),
    }, NULL, ramp_relative },
  { "fade", N_("Fade"), OND_ROLL_NEEDS_NOTES, {
      NUMBER (N_("First note (%)"), 100, 0, 100, 5, 0),
      NUMBER (N_("Last note (%)"), 0, 0, 100, 5, 0),
    }, NULL, fade },
  { "slide", N_("Slide to Next Note"), OND_ROLL_NEEDS_SELECTED_NOTES, {
      NUMBER (N_("Over (beats)"), 0.5, 0.01, 64, 0.25, 3),
    }, NULL, slide },
  { "thin-wheel", N_("Thin Out Wheel"), OND_ROLL_NEEDS_WHEEL, {
      NUMBER (N_("Tolerance (cents)"), 5, 0, 200, 1, 0),
    }, NULL, thin_wheel },
  { "bend", N_("Bend the Wheel"), OND_ROLL_NEEDS_TRACK, {
      POSITION,
      NUMBER (N_("To (semitones)"), 1, -656, 656, 1, 2),
      NUMBER (N_("Over (beats)"), 0, 0, 64, 0.25, 3),
    }, prepare_bend, bend },
  { "insert-time", N_("Insert Time"), OND_ROLL_NEEDS_NOTHING, {
      POSITION,
      NUMBER (N_("Length (beats)"), 4, 0, MAX_BARS, 1, 3),
    }, prepare_time, insert_time },
  { "delete-time", N_("Delete Time"), OND_ROLL_NEEDS_NOTHING, {
      POSITION,
      NUMBER (N_("Length (beats)"), 4, 0, MAX_BARS, 1, 3),
    }, prepare_time, delete_time },
  { NULL },
};
/* clang-format on */
