#include "edit/arrange/ond-repeat-edit.h"

#include "edit/notes/ond-lane-builder.h"
#include "model/ond-quantized-event.h"

/* What an edit did to one cell. */
typedef struct {
  const OndBarCell *cell;
  GHashTable *changes; /* From a note's id to what it became, or to %NULL if it left the cell. */
  GPtrArray *added;    /* Of OndEvent. */
  GArray *indices;     /* From ond_repeats_dup_note_indices(), once the cell has a follower. */
  OndTimeRange wheel;  /* Holds every wheel move that changed. */
} CellEdit;

/* The edit of one channel. */
typedef struct {
  const OndRepeats *repeats;
  const OndSong *before;
  const OndSong *edited;
  guint channel;
  GHashTable *edits;           /* From OndBarCell to CellEdit. */
  GArray *events[OND_N_LANES]; /* The result. Each is %NULL until its lane changes. */
} ChannelEdit;

static void
cell_edit_free (gpointer data)
{
  CellEdit *self = data;

  g_hash_table_unref (self->changes);
  g_ptr_array_unref (self->added);
  g_clear_pointer (&self->indices, g_array_unref);
  g_free (self);
}

static gboolean
is_excluded (const GArray *excluded, guint channel, gint64 bar)
{
  for (guint i = 0; excluded && i < excluded->len; i++) {
    const OndBarPosition *cell = &g_array_index (excluded, OndBarPosition, i);

    if (cell->channel == channel && cell->bar == bar)
      return TRUE;
  }

  return FALSE;
}

/* The edit of the cell that @event is in, or %NULL if there is no @event or no repeat. */
static CellEdit *
ensure_cell_edit (ChannelEdit *self, const OndEvent *event)
{
  const OndBarCell *cell =
    event ? ond_repeats_get_cell (self->repeats, self->channel,
                                  ond_grid_get_bar_of_event (self->before->grid, event->time).index)
          : NULL;
  CellEdit *edit;

  if (!cell || cell->n_repeats == 0)
    return NULL;

  edit = g_hash_table_lookup (self->edits, cell);

  if (!edit) {
    edit = g_new (CellEdit, 1);
    *edit = (CellEdit){
      cell, g_hash_table_new (g_int_hash, g_int_equal), g_ptr_array_new (), NULL, { G_MAXINT64, 0 }
    };
    g_hash_table_insert (self->edits, (gpointer) cell, edit);
  }

  return edit;
}

static void
include_move (CellEdit *edit, const OndEvent *move)
{
  if (edit)
    edit->wheel =
      (OndTimeRange){ MIN (edit->wheel.start, move->time), MAX (edit->wheel.end, move->time + 1) };
}

static void
collect_edits (ChannelEdit *self, OndLane lane)
{
  g_autoptr (GArray) changes = ond_event_list_diff (self->before->events[self->channel][lane],
                                                    self->edited->events[self->channel][lane]);

  for (guint i = 0; i < changes->len; i++) {
    const OndEventChange *change = &g_array_index (changes, OndEventChange, i);
    CellEdit *from = ensure_cell_edit (self, change->before);
    CellEdit *to = ensure_cell_edit (self, change->after);

    if (lane == OND_LANE_WHEEL) {
      include_move (from, change->before);
      include_move (to, change->after);
      continue;
    }

    if (from)
      g_hash_table_insert (from->changes, (gpointer) &change->before->id,
                           from == to ? (gpointer) change->after : NULL);

    if (to && to != from)
      g_ptr_array_add (to->added, (gpointer) change->after);
  }
}

static GArray *
ensure_events (ChannelEdit *self, OndLane lane)
{
  if (!self->events[lane])
    self->events[lane] = ond_event_list_dup_array (self->edited->events[self->channel][lane]);

  return self->events[lane];
}

/* @note as it is in a repeat that is @beats later and @semitones higher. */
static OndEvent
place_note (const OndSong *song, OndEvent note, double beats, gint semitones)
{
  gint key = note.key + semitones;

  while (key < 0 || key >= OND_N_KEYS)
    key += key < 0 ? OND_KEYS_PER_OCTAVE : -OND_KEYS_PER_OCTAVE;

  ond_event_shift (&note, song->grid, song->grid, beats);
  note.id = 0;
  note.key = (guint8) key;
  note.duration = (gint32) MIN (note.duration, ond_revision_get_max_duration (song->revision));

  return note;
}

/* Gives @note those fields of @placed that differ between @before and @after. */
static void
change_note (OndEvent *note, const OndEvent *placed, const OndEvent *before, const OndEvent *after)
{
  if (after->time != before->time)
    ond_event_set_time (note, placed->time);

  if (after->time != before->time || after->duration != before->duration)
    note->duration = placed->duration;

  if (after->velocity != before->velocity)
    note->velocity = placed->velocity;

  note->key = placed->key;
}

static void
follow_notes (ChannelEdit *self, CellEdit *edit, const OndBarCell *cell, double beats)
{
  const OndEventList *old = self->before->events[self->channel][OND_LANE_NOTES];
  const OndEventList *edited = self->edited->events[self->channel][OND_LANE_NOTES];
  const gint semitones = cell->transposition - edit->cell->transposition;
  GArray *notes = ensure_events (self, OND_LANE_NOTES);
  g_autoptr (GArray) indices = ond_repeats_dup_note_indices (self->repeats, self->channel, cell);

  if (!edit->indices)
    edit->indices = ond_repeats_dup_note_indices (self->repeats, self->channel, edit->cell);

  for (guint i = 0; i < indices->len; i++) {
    const OndEvent *before = ond_event_list_get (old, g_array_index (edit->indices, guint, i));
    const OndEvent *repeat;
    OndEvent *note;
    gpointer after;

    if (!g_hash_table_lookup_extended (edit->changes, &before->id, NULL, &after))
      continue;

    /* The repeat was not edited, so its note is still there. */
    repeat = ond_event_list_get (old, g_array_index (indices, guint, i));
    note = &g_array_index (notes, OndEvent, ond_event_list_search (edited, repeat->time));

    while (note->id != repeat->id)
      note++;

    if (after) {
      const OndEvent placed = place_note (self->edited, *(OndEvent *) after, beats, semitones);

      change_note (note, &placed, before, after);
    } else {
      ond_event_mark_removed (note);
    }
  }

  for (guint i = 0; i < edit->added->len; i++) {
    const OndEvent note =
      place_note (self->edited, *(OndEvent *) edit->added->pdata[i], beats, semitones);

    g_array_append_val (notes, note);
  }
}

/* Replaces the repeat's moves, over the time in which the edit changed any, with the edited ones.
 */
static void
follow_wheel (ChannelEdit *self, const CellEdit *edit, double beats)
{
  const OndGrid *grid = self->edited->grid;
  const OndEventList *wheel = self->edited->events[self->channel][OND_LANE_WHEEL];
  const OndTime start =
    ond_grid_get_boundary (grid, ond_grid_time_to_beat (grid, edit->wheel.start) + beats);
  const OndTime end =
    ond_grid_beat_to_time (grid, ond_grid_time_to_beat (grid, edit->wheel.end) + beats) +
    OND_MILLISECOND;
  const guint end_replaced = ond_event_list_search (wheel, end);
  const guint end_edited = ond_event_list_search (wheel, edit->wheel.end);
  GArray *moves = ensure_events (self, OND_LANE_WHEEL);

  for (guint i = ond_event_list_search (wheel, start); i < end_replaced; i++)
    ond_event_mark_removed (&g_array_index (moves, OndEvent, i));

  for (guint i = ond_event_list_search (wheel, edit->wheel.start); i < end_edited; i++) {
    const OndEvent move = place_note (self->edited, *ond_event_list_get (wheel, i), beats, 0);

    g_array_append_val (moves, move);
  }
}

/* Returns how many cells followed. */
static guint
follow_edits (ChannelEdit *self, const GArray *excluded)
{
  const OndGrid *grid = self->before->grid;
  guint n_cells;
  const OndBarCell *cells = ond_repeats_get_cells (self->repeats, self->channel, &n_cells);
  g_autofree CellEdit **leaders = g_new0 (CellEdit *, n_cells); /* Indexed by pattern. */
  guint n_reached = 0;

  for (const OndBarCell *cell = cells; cell < cells + n_cells; cell++) {
    if (!leaders[cell->pattern] && !is_excluded (excluded, self->channel, cell->bar))
      leaders[cell->pattern] = g_hash_table_lookup (self->edits, cell);
  }

  for (const OndBarCell *cell = cells; cell < cells + n_cells; cell++) {
    CellEdit *edit = leaders[cell->pattern];
    double beats;

    if (!edit || g_hash_table_contains (self->edits, cell) ||
        is_excluded (excluded, self->channel, cell->bar))
      continue;

    beats = ond_grid_get_bar (grid, cell->bar).first_beat -
            ond_grid_get_bar (grid, edit->cell->bar).first_beat;
    n_reached++;

    if (g_hash_table_size (edit->changes) > 0 || edit->added->len > 0)
      follow_notes (self, edit, cell, beats);

    if (!ond_time_range_is_empty (edit->wheel))
      follow_wheel (self, edit, beats);
  }

  return n_reached;
}

static guint
apply_to_channel (const OndRepeats *repeats,
                  const OndSong *edited,
                  guint channel,
                  const GArray *excluded,
                  OndSong *result)
{
  g_autoptr (GHashTable) edits = g_hash_table_new_full (NULL, NULL, NULL, cell_edit_free);
  ChannelEdit self = { repeats, ond_repeats_get_song (repeats), edited, channel, edits };
  guint n_reached;

  for (OndLane lane = 0; lane < OND_N_LANES; lane++)
    collect_edits (&self, lane);

  n_reached = g_hash_table_size (edits) > 0 ? follow_edits (&self, excluded) : 0;

  for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
    g_autoptr (GArray) events = self.events[lane];

    if (events) {
      ond_events_remove_marked (events);
      ond_song_set_events (result, channel, lane, events);
    }
  }

  return n_reached;
}

OndSong *
ond_repeats_apply_edit (const OndRepeats *self,
                        const OndSong *edited,
                        const GArray *excluded,
                        guint *n_reached)
{
  const OndSong *before = ond_repeats_get_song (self);
  g_autoptr (OndSong) result = ond_song_copy (edited);
  guint count = 0;

  if (ond_grid_equal (before->grid, edited->grid) && before->loop == edited->loop &&
      before->end == edited->end &&
      ond_list_equal (before->sections, edited->sections, (GEqualFunc) ond_section_equal)) {
    for (guint channel = 0; channel < OND_N_TRACKS; channel++)
      count += apply_to_channel (self, edited, channel, excluded, result);
  }

  if (ond_song_count_events (result, OND_LANE_NOTES) +
        ond_song_count_events (result, OND_LANE_WHEEL) >
      OND_MAX_EVENTS)
    count = 0;

  if (n_reached)
    *n_reached = count;

  return ond_song_ref (count > 0 ? result : edited);
}

guint
ond_repeats_count_reached (const OndRepeats *self, OndBarPosition cell, const GArray *excluded)
{
  const OndBarCell *edited = ond_repeats_get_cell (self, cell.channel, cell.bar);
  guint n_cells;
  const OndBarCell *cells = ond_repeats_get_cells (self, cell.channel, &n_cells);
  guint count = 0;

  if (!edited || is_excluded (excluded, cell.channel, cell.bar))
    return 0;

  for (const OndBarCell *other = cells; other < cells + n_cells; other++)
    count += other != edited && other->pattern == edited->pattern &&
             !is_excluded (excluded, cell.channel, other->bar);

  return count;
}
