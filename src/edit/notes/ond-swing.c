#include "edit/notes/ond-swing.h"

#include "edit/notes/ond-lane-builder.h"
#include "model/ond-quantized-event.h"

#include <math.h>

/* In steps. */
#define MAX_SWING 0.5
#define SPREAD 0.12 /* Notes agree on a swing if they are within a range this wide. */

typedef struct {
  OndSnap snap;
  double old_swings[OND_N_TRACKS];
  double swing;
} Swing;

/* Two steps, of which swing lengthens the first. */
typedef struct {
  double first_beat;
  double step;
} Pair;

/* Returns %FALSE if @beat is in a pair that the end of the bar cuts short, which does not swing. */
static gboolean
find_pair (const OndGrid *grid, OndSnap snap, double beat, Pair *pair)
{
  const OndBar bar = ond_grid_get_bar_at (grid, beat);
  const double step = ond_snap_get_step (snap, grid, beat);
  const double offset = floor (MAX (beat - bar.first_beat, 0) / (2 * step)) * 2 * step;

  *pair = (Pair){ bar.first_beat + offset, step };

  return offset + 2 * step <= bar.n_beats + 1e-4;
}

static int
compare_doubles (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* Each swing that would put a selected note on an off-beat, or half way to one, in rising order. */
static GArray *
collect_votes (const OndSong *song, const OndSelection *selection, guint channel, OndSnap snap)
{
  GArray *votes = g_array_new (FALSE, FALSE, sizeof (double));
  const OndIndexRange range = ond_selection_find (selection, song, channel, OND_LANE_NOTES);

  for (guint i = range.first; i < range.end; i++) {
    const OndEvent *note = ond_event_list_get (song->events[channel][OND_LANE_NOTES], i);
    const double beat = ond_grid_time_to_beat (song->grid, note->time);
    Pair pair;

    if (ond_selection_has (selection, channel, OND_LANE_NOTES, note) &&
        find_pair (song->grid, snap, beat, &pair)) {
      const double steps = (beat - pair.first_beat) / pair.step;
      const double swings[] = { 2 * steps - 1, steps - 1, 2 * steps - 3 };

      for (guint j = 0; j < G_N_ELEMENTS (swings); j++) {
        if (swings[j] > -SPREAD && swings[j] < MAX_SWING + SPREAD)
          g_array_append_val (votes, swings[j]);
      }
    }
  }

  g_array_sort (votes, compare_doubles);

  return votes;
}

/* The median of the largest group of votes that agree. */
static double
measure_channel (const OndSong *song, const OndSelection *selection, guint channel, OndSnap snap)
{
  g_autoptr (GArray) array = collect_votes (song, selection, channel, snap);
  const double *votes = (gconstpointer) array->data;
  guint most = 0;
  double swing = 0;

  for (guint first = 0, last = 0; last < array->len; last++) {
    while (votes[last] - votes[first] > SPREAD)
      first++;

    if (last - first >= most) {
      most = last - first;
      swing = votes[(first + last) / 2];
    }
  }

  /* Less than this is a file's rounding. */
  return swing < 0.015 ? 0 : MIN (swing, MAX_SWING);
}

double
ond_notes_measure_swing (const OndSong *song, const OndSelection *selection, OndSnap snap)
{
  double swing = 0;

  g_return_val_if_fail (snap != OND_SNAP_OFF, 0);

  for (guint channel = 0; channel < OND_N_TRACKS; channel++)
    swing = fmax (swing, measure_channel (song, selection, channel, snap));

  return swing;
}

/* The beat to which @time moves. A file rounds swung times, so one that is within @rounding of a
 * line when it is straightened counts as on it. */
static double
swing_time (const Swing *self, const OndLaneBuilder *builder, OndTime time, OndTime rounding)
{
  const OndGrid *grid = builder->song->grid;
  const double old = self->old_swings[builder->channel];
  const double beat = ond_grid_time_to_beat (grid, time);
  double steps;
  double line;
  Pair pair;

  if (!find_pair (grid, self->snap, beat, &pair))
    return beat;

  steps = (beat - pair.first_beat) / pair.step;
  steps = steps < 1 + old ? steps / (1 + old) : 2 - (2 - steps) / (1 - old);
  line = round (2 * steps) / 2;

  if (old > 0 && fabs (steps - line) * pair.step * ond_grid_get_tempo_at (grid, beat)->beat_length *
                     (1 - old) <=
                   (double) rounding)
    steps = line;

  return pair.first_beat + pair.step * (steps + self->swing * MIN (steps, 2 - steps));
}

static void
swing_lane (OndLaneBuilder *builder, gconstpointer data)
{
  const OndTime step =
    ond_revision_get_duration_step_ms (builder->song->revision) * OND_MILLISECOND;

  for (guint i = 0; i < builder->n_selected; i++) {
    OndEvent *event = builder->selected[i];
    const OndEvent before = *event;
    const double start = swing_time (data, builder, event->time, OND_SNAP_TOLERANCE);

    ond_event_set_beats (
      event, builder->song->grid, start,
      event->duration <= step
        ? start
        : swing_time (data, builder, ond_event_get_end (event), step + OND_MILLISECOND));

    if (before.duration <= step || event->duration == 0)
      event->duration = before.duration;

    ond_event_keep_in_song (event, &before, builder->song);
  }
}

OndSong *
ond_notes_set_swing (const OndSong *song, const OndSelection *selection, OndSnap snap, double swing)
{
  Swing self = { snap, .swing = CLAMP (swing, 0, MAX_SWING) };

  g_return_val_if_fail (snap != OND_SNAP_OFF, NULL);

  for (guint channel = 0; channel < OND_N_TRACKS; channel++)
    self.old_swings[channel] = measure_channel (song, selection, channel, snap);

  return ond_lane_builder_run (song, selection, OND_BOTH_LANES, swing_lane, &self, NULL);
}
