#include "convert/midi/rewrite/ond-midi-edits.h"

#include "model/ond-quantized-event.h"

#include <math.h>

enum {
  ROUNDING_US = OND_MILLISECOND / 2 + 2,
  MAX_SEARCHED = 1024, /* The most simultaneous events that are searched for a match. */
  /* If this many notes in a row moved alike, the music around them moved too. */
  MIN_RUN_LENGTH = 8,
};

/* What lies at or after @beat moved by @n_beats. */
typedef struct {
  double beat;
  double n_beats;
} Shift;

/* One lane, before and after the edit. */
typedef struct {
  const OndEventList *before;
  const OndEventList *after;
  guint n_before;
  guint n_after;
  gint *origins;
} Lane;

static Lane
get_lane (const OndMidiEdits *self, guint id, OndLane lane)
{
  const OndEventList *before =
    self->old_ids[id] >= 0 ? self->before->events[self->old_ids[id]][lane] : NULL;
  const OndEventList *after = self->after->events[id][lane];

  return (Lane){ before, after, before ? ond_event_list_get_length (before) : 0,
                 ond_event_list_get_length (after), self->origins[id][lane] };
}

static double
get_old_beat (const OndMidiEdits *self, OndTime time)
{
  return ond_grid_time_to_beat (self->old_grid, time);
}

gboolean
ond_midi_edits_is_at (const OndMidiEdits *self, OndTime time, double beat)
{
  return ABS (ond_grid_beat_to_time (self->new_grid, beat) - time) <= ROUNDING_US;
}

static Shift
measure_shift (const OndMidiEdits *self, OndTime before, OndTime after)
{
  const double beat = get_old_beat (self, before);

  return (Shift){ beat, ond_grid_time_to_beat (self->new_grid, after) - beat };
}

/* Each of two measured shifts may have been rounded. */
static gboolean
has_moved_by (const OndMidiEdits *self, Shift shift, double n_beats)
{
  return ABS (ond_grid_beat_to_time (self->new_grid, shift.beat + shift.n_beats) -
              ond_grid_beat_to_time (self->new_grid, shift.beat + n_beats)) <=
         (OndTime) 2 * ROUNDING_US;
}

static Shift
measure_end_shift (const OndMidiEdits *self)
{
  return measure_shift (self, ond_song_get_length (self->before),
                        ond_song_get_length (self->after));
}

/* Whether @b holds the notes of @a, judging by their ids or else by their keys and times. */
static gboolean
is_same_part (const OndEventList *a, const OndEventList *b)
{
  const guint n_a = ond_event_list_get_length (a);
  const guint n_b = ond_event_list_get_length (b);

  if (n_a == 0 || n_b == 0)
    return FALSE;

  if (ond_event_list_get (a, 0)->id == ond_event_list_get (b, 0)->id &&
      ond_event_list_get (a, n_a - 1)->id == ond_event_list_get (b, n_b - 1)->id)
    return TRUE;

  for (guint i = 0; n_a == n_b && i < n_a; i++) {
    const OndEvent *x = ond_event_list_get (a, i);
    const OndEvent *y = ond_event_list_get (b, i);

    if (x->key != y->key || x->velocity != y->velocity || ABS (x->time - y->time) > ROUNDING_US)
      return FALSE;
  }

  return n_a == n_b;
}

static void
try_channel (OndMidiEdits *self, guint old_id, guint new_id, gboolean needs_same_notes)
{
  if (self->new_ids[old_id] >= 0 || self->old_ids[new_id] >= 0 ||
      (needs_same_notes && !is_same_part (self->before->events[old_id][OND_LANE_NOTES],
                                          self->after->events[new_id][OND_LANE_NOTES])))
    return;

  self->new_ids[old_id] = (gint) new_id;
  self->old_ids[new_id] = (gint) old_id;
}

static gboolean
has_same_header (const OndMidiEdits *self, guint id)
{
  const OndChannel *before = ond_song_get_channel (self->before, id);
  const OndChannel *after = ond_song_get_channel (self->after, id);

  return before && after ? ond_channel_equal (before, after) : before == after;
}

/* A channel keeps its id, unless its header has gone and its notes turn up under another. */
static void
match_channels (OndMidiEdits *self)
{
  for (guint id = 0; id < OND_N_TRACKS; id++)
    self->new_ids[id] = self->old_ids[id] = OND_MIDI_NO_MATCH;

  for (guint id = 0; id < OND_N_TRACKS; id++)
    try_channel (self, id, id, TRUE);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    /* Notes that were copied to another channel, and then edited here, have not moved. */
    const gboolean is_vacated =
      ond_event_list_get_length (self->after->events[id][OND_LANE_NOTES]) == 0;

    for (guint other = 0; other < OND_N_TRACKS && !has_same_header (self, id); other++) {
      if (is_vacated || is_same_part (self->before->events[other][OND_LANE_NOTES],
                                      self->after->events[id][OND_LANE_NOTES]))
        try_channel (self, id, other, TRUE);
    }
  }

  for (guint id = 0; id < OND_N_TRACKS; id++)
    try_channel (self, id, id, FALSE);
}

/* Returns whether any event was matched. */
static gboolean
match_ids (const Lane *lane)
{
  g_autoptr (GHashTable) indices = g_hash_table_new (NULL, NULL);
  gboolean has_match = FALSE;

  for (guint i = 0; i < lane->n_before; i++)
    g_hash_table_insert (indices, GUINT_TO_POINTER (ond_event_list_get (lane->before, i)->id),
                         GUINT_TO_POINTER (i + 1));

  for (guint i = 0; i < lane->n_after; i++) {
    gpointer index = NULL;

    has_match |= g_hash_table_steal_extended (
      indices, GUINT_TO_POINTER (ond_event_list_get (lane->after, i)->id), NULL, &index);
    lane->origins[i] = GPOINTER_TO_INT (index) - 1;
  }

  return has_match;
}

/* Matches the first events while they are in place, and the last while they moved with the end. */
static void
match_ends (const OndMidiEdits *self, const Lane *lane)
{
  const double end_shift = measure_end_shift (self).n_beats;
  const guint n_shared = MIN (lane->n_before, lane->n_after);
  guint n_first = 0;

  for (; n_first < n_shared; n_first++) {
    const OndEvent *a = ond_event_list_get (lane->before, n_first);
    const OndEvent *b = ond_event_list_get (lane->after, n_first);

    if (a->key != b->key || a->velocity != b->velocity ||
        (a->time != b->time && !ond_midi_edits_is_at (self, b->time, get_old_beat (self, a->time))))
      break;

    lane->origins[n_first] = (gint) n_first;
  }

  for (guint n_last = 1; n_first + n_last <= n_shared; n_last++) {
    const OndEvent *a = ond_event_list_get (lane->before, lane->n_before - n_last);
    const OndEvent *b = ond_event_list_get (lane->after, lane->n_after - n_last);

    if (a->key != b->key || a->velocity != b->velocity ||
        !has_moved_by (self, measure_shift (self, a->time, b->time), end_shift))
      break;

    lane->origins[lane->n_after - n_last] = (gint) (lane->n_before - n_last);
  }
}

/* Matches each event that is left to one of its key at the place where its music has moved. */
static void
match_positions (const OndMidiEdits *self, const Lane *lane)
{
  g_autofree gboolean *is_matched = g_new0 (gboolean, lane->n_before + 1);

  for (guint i = 0; i < lane->n_after; i++)
    is_matched[lane->origins[i] + 1] = TRUE;

  for (guint i = 0; i < lane->n_before; i++) {
    const OndEvent *event = ond_event_list_get (lane->before, i);
    double beat;
    guint first;

    if (is_matched[i + 1])
      continue;

    beat = ond_midi_edits_map_beat (self, get_old_beat (self, event->time));
    first = ond_event_list_search (lane->after,
                                   ond_grid_beat_to_time (self->new_grid, beat) - ROUNDING_US);

    for (guint j = first; j < MIN (lane->n_after, first + MAX_SEARCHED); j++) {
      const OndEvent *other = ond_event_list_get (lane->after, j);

      if (!ond_midi_edits_is_at (self, other->time, beat))
        break;

      if (lane->origins[j] < 0 && other->key == event->key) {
        lane->origins[j] = (gint) i;
        break;
      }
    }
  }
}

static int
compare_shifts (gconstpointer a, gconstpointer b)
{
  const double difference = ((const Shift *) a)->beat - ((const Shift *) b)->beat;

  return (difference > 0) - (difference < 0);
}

/* Returns the shift of each matched note, in order. Also decides whether times were kept. */
static GArray *
measure_notes (OndMidiEdits *self)
{
  GArray *notes = g_array_new (FALSE, FALSE, sizeof (Shift));
  gint votes = 0;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const Lane lane = get_lane (self, id, OND_LANE_NOTES);

    for (guint i = 0; i < lane.n_after; i++) {
      const OndTime after = ond_event_list_get (lane.after, i)->time;
      OndTime before;
      Shift shift;

      if (lane.origins[i] < 0)
        continue;

      before = ond_event_list_get (lane.before, (guint) lane.origins[i])->time;
      shift = measure_shift (self, before, after);
      votes += (before == after) - ond_midi_edits_is_at (self, after, shift.beat);
      g_array_append_val (notes, shift);
    }
  }

  self->keeps_times = votes > 0;
  g_array_sort (notes, compare_shifts);

  return notes;
}

static gboolean
ends_run (const OndMidiEdits *self, const Shift *notes, guint last)
{
  for (guint i = 1; i < MIN (MIN_RUN_LENGTH, last + 1); i++) {
    if (!has_moved_by (self, notes[last - i], notes[last].n_beats))
      return FALSE;
  }

  return TRUE;
}

/* The time was inserted or deleted somewhere between the notes @earlier and @later. The likeliest
 * place is the start of the later note's bar. */
static void
add_shift (OndMidiEdits *self, Shift earlier, Shift later)
{
  const double bar = ond_grid_get_bar_at (self->old_grid, later.beat).first_beat;
  /* Reading may have rounded the note's time up. */
  const double note = MAX (
    later.beat - ROUNDING_US / ond_grid_get_tempo_at (self->old_grid, later.beat)->beat_length, 0);

  later.beat =
    bar > earlier.beat && bar + later.n_beats > earlier.beat + earlier.n_beats ? bar : note;
  g_array_append_val (self->shifts, later);
}

/* Inserting or deleting time moves the song's end, and all the notes after some beat. */
static void
find_shifts (OndMidiEdits *self)
{
  g_autoptr (GArray) array = measure_notes (self);
  const Shift *notes = (gconstpointer) array->data;
  Shift run = measure_end_shift (self);

  if (self->keeps_times || array->len == 0 || has_moved_by (self, run, 0))
    return;

  if (!has_moved_by (self, notes[array->len - 1], run.n_beats))
    run.n_beats = 0;

  for (guint i = array->len; i-- > 0;) {
    if (has_moved_by (self, notes[i], run.n_beats)) {
      run.beat = notes[i].beat;
    } else if (ends_run (self, notes, i)) {
      if (i + 1 < array->len)
        add_shift (self, notes[i], run);

      run = (Shift){ notes[i].beat, has_moved_by (self, notes[i], 0) ? 0 : notes[i].n_beats };
    }
  }

  if (run.n_beats != 0)
    add_shift (self, (Shift){ -G_MINDOUBLE, 0 }, run);

  g_array_sort (self->shifts, compare_shifts);
}

double
ond_midi_edits_map_beat (const OndMidiEdits *self, double beat)
{
  const Shift *shifts = (gconstpointer) self->shifts->data;
  guint n_passed = 0;

  if (self->keeps_times)
    return ond_grid_time_to_beat (self->new_grid, ond_grid_beat_to_time (self->old_grid, beat));

  for (guint step = 1U << g_bit_storage (self->shifts->len); step > 0; step /= 2) {
    if (n_passed + step <= self->shifts->len && shifts[n_passed + step - 1].beat <= beat)
      n_passed += step;
  }

  if (n_passed > 0)
    beat += shifts[n_passed - 1].n_beats;

  /* What was in deleted time ends up at the cut. */
  if (n_passed < self->shifts->len)
    beat = MIN (beat, shifts[n_passed].beat + shifts[n_passed].n_beats);

  return MAX (beat, 0);
}

/* Whether the file's tempos are those of @grid, apart from rounding to a microsecond. */
static gboolean
has_same_tempos (const OndGrid *file_grid, const OndGrid *grid)
{
  guint n_own;
  guint n_tempos;
  const OndTempo *own = ond_grid_get_tempos (file_grid, &n_own);
  const OndTempo *tempos = ond_grid_get_tempos (grid, &n_tempos);

  for (guint i = 0; i < MIN (n_own, n_tempos); i++) {
    if (round (tempos[i].beat_length) != own[i].beat_length)
      return FALSE;
  }

  return n_own <= n_tempos;
}

/* An estimated grid is no edit. Nor is its loss, in a draft. */
static gboolean
is_grid_edited (const OndSong *before, const OndSong *after)
{
  if (!ond_song_has_own_grid (before) && !ond_song_has_own_grid (after))
    return before->tempo_ms != after->tempo_ms;

  return !ond_grid_equal (before->grid, after->grid);
}

OndMidiEdits *
ond_midi_edits_new (const OndSong *before, const OndSong *after, const OndGrid *file_grid)
{
  OndMidiEdits *self = g_new0 (OndMidiEdits, 1);

  self->before = before;
  self->after = after;
  self->old_grid = has_same_tempos (file_grid, before->grid) ? before->grid : file_grid;
  self->new_grid = is_grid_edited (before, after) ? after->grid : self->old_grid;
  self->shifts = g_array_new (FALSE, FALSE, sizeof (Shift));
  match_channels (self);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane kind = 0; kind < OND_N_LANES; kind++) {
      Lane lane = get_lane (self, id, kind);

      lane.origins = self->origins[id][kind] = g_new (gint, lane.n_after + 1);

      if (!match_ids (&lane))
        match_ends (self, &lane);
    }
  }

  find_shifts (self);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane kind = 0; kind < OND_N_LANES; kind++) {
      const Lane lane = get_lane (self, id, kind);

      match_positions (self, &lane);
    }
  }

  return self;
}

void
ond_midi_edits_free (OndMidiEdits *self)
{
  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      g_free (self->origins[id][lane]);
  }

  g_array_unref (self->shifts);
  g_free (self);
}
