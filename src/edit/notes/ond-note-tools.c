#include "edit/notes/ond-note-tools.h"

#include "edit/notes/ond-lane-builder.h"
#include "edit/notes/ond-notes.h"

#include <math.h>
#include <stdlib.h>

/* The beat of a snap line, delayed by the swing if it is an off-beat. */
static double
swing_line (const OndQuantize *options, const OndGrid *grid, double line)
{
  const double step = ond_snap_get_step (options->snap, grid, line);
  const gint64 index = llround ((line - ond_grid_get_bar_at (grid, line).first_beat) / step);

  return index % 2 == 0
           ? line
           : line + options->swing * (ond_snap_next (options->snap, grid, line) - line);
}

/* The swung line that is nearest to @beat, of those later than @after. */
static double
find_line (const OndQuantize *options, const OndGrid *grid, double beat, double after)
{
  const double step = ond_snap_get_step (options->snap, grid, beat);
  double line = ond_snap_floor (options->snap, grid, MAX (beat, after) - step);
  double best = INFINITY;

  for (;;) {
    const double swung = swing_line (options, grid, line);

    if (swung > after && fabs (swung - beat) < fabs (best - beat))
      best = swung;

    if (swung > after && swung >= beat)
      return best;

    line = ond_snap_next (options->snap, grid, line);
  }
}

static void
quantize_lane (OndLaneBuilder *builder, gconstpointer data)
{
  const OndQuantize *options = data;
  const OndGrid *grid = builder->song->grid;
  const double last = ond_grid_time_to_beat (grid, builder->song->end - OND_SNAP_TOLERANCE);

  for (guint i = 0; i < builder->n_selected; i++) {
    OndEvent *note = builder->selected[i];
    const OndEvent before = *note;
    const double start = ond_grid_time_to_beat (grid, note->time);
    const double end = ond_grid_time_to_beat (grid, ond_event_get_end (note));
    double line = options->starts ? find_line (options, grid, start, -1) : start;
    double end_line;

    /* The line at the song's end is not in the song, so the one before it is the nearest. */
    if (options->starts && start < last && line > last)
      line = swing_line (options, grid, ond_snap_floor (options->snap, grid, last));

    end_line = options->ends
                 ? find_line (options, grid, end,
                              ond_grid_time_to_beat (grid, ond_grid_beat_to_time (grid, line) +
                                                             OND_SNAP_TOLERANCE))
                 : end + line - start;
    ond_event_set_beats (note, grid, start + (line - start) * options->strength,
                         end + (end_line - end) * options->strength);
    ond_event_keep_in_song (note, &before, builder->song);
  }
}

OndSong *
ond_notes_quantize (const OndSong *song, const OndSelection *selection, const OndQuantize *options)
{
  g_return_val_if_fail (options->snap != OND_SNAP_OFF, NULL);

  return ond_lane_builder_run (song, selection, OND_NOTES, quantize_lane, options, NULL);
}

/* A random number from -1 to 1 with a triangular distribution, like a player's errors. */
static double
random_error (GRand *rand)
{
  const double first = g_rand_double (rand);

  return first - g_rand_double (rand);
}

static void
humanize_lane (OndLaneBuilder *builder, gconstpointer data)
{
  const OndHumanize *options = data;
  g_autoptr (GRand) rand = g_rand_new_with_seed (options->seed + builder->channel);
  const OndTime loop = builder->song->loop;

  for (guint i = 0; i < builder->n_selected; i++) {
    OndEvent *note = builder->selected[i];
    const OndEvent before = *note;
    OndTime time = note->time + llround (random_error (rand) * (double) options->timing);

    /* A note that crossed the loop point would change what repeats. */
    if (note->time >= loop)
      time = MAX (time, loop);
    else
      time = MIN (time, MAX (note->time, loop - OND_MILLISECOND));

    ond_event_set_time (note, time);
    ond_event_keep_in_song (note, &before, builder->song);
    ond_event_set_velocity (note, note->velocity + random_error (rand) * options->velocity);
  }
}

OndSong *
ond_notes_humanize (const OndSong *song, const OndSelection *selection, const OndHumanize *options)
{
  return ond_lane_builder_run (song, selection, OND_NOTES, humanize_lane, options, NULL);
}

/* Maps each beat to offset + factor * beat. */
typedef struct {
  double offset;
  double factor;
} Mapping;

static double
map_time (const Mapping *mapping, const OndGrid *grid, OndTime time)
{
  return mapping->offset + mapping->factor * ond_grid_time_to_beat (grid, time);
}

static void
map_lane (OndLaneBuilder *builder, gconstpointer mapping)
{
  for (guint i = 0; i < builder->n_selected; i++) {
    OndEvent *event = builder->selected[i];
    const double a = map_time (mapping, builder->song->grid, event->time);
    const double b = map_time (mapping, builder->song->grid, ond_event_get_end (event));

    ond_event_set_beats (event, builder->song->grid, MIN (a, b), MAX (a, b));
  }
}

OndSong *
ond_notes_stretch (const OndSong *song, const OndSelection *selection, double factor)
{
  const OndSelectionInfo info = ond_selection_measure (selection, song);
  const double start = ond_grid_time_to_beat (song->grid, info.start);
  const double span = ond_grid_time_to_beat (song->grid, info.last_start) - start;
  const double room = ond_grid_time_to_beat (song->grid, OND_MAX_SONG_LENGTH) - start;
  const double allowed = span * factor > room ? room / span : factor;

  g_return_val_if_fail (factor > 0, NULL);

  return ond_lane_builder_run (song, selection, OND_BOTH_LANES, map_lane,
                               &(Mapping){ start * (1 - allowed), allowed }, NULL);
}

/* A bend holds until the next move, so in reverse it starts at that move's time. The last bend,
 * which usually returns to the center, stays last. */
static void
reverse_lane (OndLaneBuilder *builder, gconstpointer mapping)
{
  map_lane (builder, mapping);

  for (guint i = builder->n_selected - 1; builder->lane == OND_LANE_WHEEL && i > 0; i--) {
    const gint16 bend = builder->selected[i]->bend;

    builder->selected[i]->bend = builder->selected[i - 1]->bend;
    builder->selected[i - 1]->bend = bend;
  }
}

OndSong *
ond_notes_reverse (const OndSong *song, const OndSelection *selection)
{
  const OndSelectionInfo info = ond_selection_measure (selection, song);
  const Mapping mirror = {
    ond_grid_time_to_beat (song->grid, info.start) + ond_grid_time_to_beat (song->grid, info.end),
    -1,
  };

  return ond_lane_builder_run (song, selection, OND_BOTH_LANES, reverse_lane, &mirror, NULL);
}

/* The index of the first selected note after the chord that starts at @first. */
static guint
skip_chord (const OndLaneBuilder *builder, guint first)
{
  guint next = first + 1;

  while (next < builder->n_selected &&
         builder->selected[next]->time - builder->selected[first]->time <= OND_CHORD_SPREAD)
    next++;

  return next;
}

static void
legato_lane (OndLaneBuilder *builder, gconstpointer data)
{
  for (guint i = 0, next; (next = skip_chord (builder, i)) < builder->n_selected;) {
    for (; i < next; i++)
      ond_event_set_end (builder->selected[i], builder->selected[next]->time);
  }
}

OndSong *
ond_notes_legato (const OndSong *song, const OndSelection *selection)
{
  return ond_lane_builder_run (song, selection, OND_NOTES, legato_lane, NULL, NULL);
}

static int
compare_keys (gconstpointer a, gconstpointer b)
{
  return (*(OndEvent *const *) a)->key - (*(OndEvent *const *) b)->key;
}

static void
strum_lane (OndLaneBuilder *builder, gconstpointer data)
{
  const OndStrum *options = data;
  const OndGrid *grid = builder->song->grid;
  gboolean is_down = options->pattern == OND_ARPEGGIO_DOWN;

  for (guint first = 0, next; first < builder->n_selected; first = next) {
    OndEvent **chord = builder->selected + first;
    const double start = ond_grid_time_to_beat (grid, chord[0]->time);
    double spacing = options->beats;
    guint n_notes;

    next = skip_chord (builder, first);
    n_notes = next - first;

    if (n_notes < 2)
      continue;

    qsort (chord, n_notes, sizeof (OndEvent *), compare_keys);

    /* Every note starts before any has ended. */
    for (guint i = 0; i < n_notes; i++)
      spacing = MIN (spacing, (ond_grid_time_to_beat (grid, ond_event_get_end (chord[i])) - start) /
                                n_notes);

    for (guint i = 0; i < n_notes; i++) {
      OndEvent *note = chord[is_down ? n_notes - 1 - i : i];
      const OndEvent before = *note;

      ond_event_set_time (note, ond_grid_beat_to_time (grid, start + i * spacing));
      ond_event_keep_in_song (note, &before, builder->song);
      ond_event_set_end (note, ond_event_get_end (&before));
    }

    is_down ^= options->pattern == OND_ARPEGGIO_UP_DOWN;
  }
}

OndSong *
ond_notes_strum (const OndSong *song, const OndSelection *selection, const OndStrum *options)
{
  g_return_val_if_fail (options->beats >= 0, NULL);

  return ond_lane_builder_run (song, selection, OND_NOTES, strum_lane, options, NULL);
}

/* Fills @notes with those of @chord in each octave, lowest first. Returns their number. */
static guint
expand_chord (OndEvent *const *chord, guint n_notes, guint octaves, OndEvent notes[OND_N_KEYS])
{
  const OndEvent *by_key[OND_N_KEYS] = { NULL };
  guint n_keys = 0;

  for (guint i = 0; i < n_notes * octaves; i++) {
    const guint key = chord[i % n_notes]->key + i / n_notes * OND_KEYS_PER_OCTAVE;

    if (key < OND_N_KEYS && !by_key[key])
      by_key[key] = chord[i % n_notes];
  }

  for (guint key = 0; key < OND_N_KEYS; key++) {
    if (by_key[key])
      notes[n_keys++] = (OndEvent){ .key = (guint8) key, .velocity = by_key[key]->velocity };
  }

  return n_keys;
}

static guint
get_pattern_index (OndArpeggioPattern pattern, guint step, guint n_keys)
{
  const guint period = 2 * n_keys - 2;

  if (pattern == OND_ARPEGGIO_UP_DOWN)
    return MIN (step % period, period - step % period);

  return pattern == OND_ARPEGGIO_UP ? step % n_keys : n_keys - 1 - step % n_keys;
}

static void
arpeggiate_chord (OndLaneBuilder *builder, guint first, guint next, const OndArpeggio *options)
{
  const OndGrid *grid = builder->song->grid;
  const double start = ond_grid_time_to_beat (grid, builder->selected[first]->time);
  const double step = ond_snap_get_step (options->rate, grid, start);
  OndEvent notes[OND_N_KEYS];
  const guint n_keys =
    expand_chord (builder->selected + first, next - first, options->octaves, notes);
  OndTime end = 0;

  if (n_keys < 2)
    return;

  for (guint i = first; i < next; i++) {
    end = MAX (end, ond_event_get_end (builder->selected[i]));
    ond_event_mark_removed (builder->selected[i]);
  }

  for (guint i = 0; builder->added->len <= OND_MAX_EVENTS; i++) {
    OndEvent note = notes[get_pattern_index (options->pattern, i, n_keys)];

    ond_event_set_beats (&note, grid, start + i * step, start + (i + options->gate) * step);

    if (i > 0 && note.time >= MIN (end - OND_SNAP_TOLERANCE, OND_MAX_SONG_LENGTH))
      break;

    ond_event_set_end (&note, MIN (ond_event_get_end (&note), end));
    g_array_append_val (builder->added, note);
  }
}

static void
arpeggiate_lane (OndLaneBuilder *builder, gconstpointer options)
{
  for (guint first = 0, next; first < builder->n_selected; first = next) {
    next = skip_chord (builder, first);
    arpeggiate_chord (builder, first, next, options);
  }
}

OndSong *
ond_notes_arpeggiate (const OndSong *song, OndSelection *selection, const OndArpeggio *options)
{
  g_return_val_if_fail (options->rate != OND_SNAP_OFF && options->octaves > 0, NULL);

  return ond_lane_builder_run (song, selection, OND_NOTES, arpeggiate_lane, options, selection);
}
