#include "edit/arrange/ond-repeats.h"

#include <math.h>
#include <stdlib.h>

/* Starts and lengths are first rounded as coarsely as any format stores them, so that saving does
 * not change them. Two that were equal in beats can then be a step apart. */
#define LENGTH_STEP (16 * OND_MILLISECOND)
#define MAX_LENGTH (1023 * LENGTH_STEP)
#define START_TOLERANCE_US 2100.0F
#define LENGTH_TOLERANCE_US 20000.0F

/* Egg's MIDI clock runs late, so its songs often end a few milliseconds after a bar line. */
#define END_TOLERANCE_BEATS (1 / 32.0)

enum {
  /* A cell is compared with at most this many patterns that differ only in their timing. */
  MAX_CANDIDATES = 1024,
  MAX_INSERTION_SORT = 64,
  N_LETTERS = 26,
};

typedef struct {
  float start;  /* Beats from the bar line. */
  float length; /* Beats. */
  guint index;  /* Among the cell's notes in order of time. */
  guint8 key;   /* Above the cell's base key. */
} Note;

/* The notes of a cell, prepared for comparison. They are in order of key and then of time, because
 * rounding can change the order in time of a chord's notes. */
typedef struct {
  guint hash; /* Of what must match exactly. */
  guint n_notes;
  float n_beats;
  float beats_per_us; /* At the fastest tempo that its notes meet. */
  guint8 base_key;    /* The lowest key, or 0 in a kit. */
  Note notes[];
} Content;

typedef struct {
  GArray *cells;       /* Of OndBarCell. */
  GPtrArray *contents; /* The Content of each cell. */
  GArray *firsts;      /* For each pattern, the index of its first cell. */
} Row;

struct _OndRepeats {
  OndSong *song;
  Row rows[OND_N_TRACKS];
};

static void
clear_repeats (gpointer data)
{
  OndRepeats *self = data;

  ond_song_unref (self->song);

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    g_array_unref (self->rows[channel].cells);
    g_ptr_array_unref (self->rows[channel].contents);
    g_array_unref (self->rows[channel].firsts);
  }
}

OND_DEFINE_VALUE (OndRepeats, ond_repeats, clear_repeats)

OndIndexRange
ond_event_list_find_bars (const OndEventList *list,
                          const OndGrid *grid,
                          gint64 first_bar,
                          gint64 n_bars)
{
  const double start = ond_grid_get_bar (grid, first_bar).first_beat;
  const double end = ond_grid_get_bar (grid, first_bar + n_bars).first_beat;

  return (OndIndexRange){ ond_event_list_search (list, ond_grid_get_boundary (grid, start)),
                          ond_event_list_search (list, ond_grid_get_boundary (grid, end)) };
}

gint64
ond_song_count_bars (const OndSong *song)
{
  const OndBar last = ond_grid_get_bar_of_event (song->grid, ond_song_get_length (song));
  gboolean is_used = ond_song_get_length (song) >
                     ond_grid_beat_to_time (song->grid, last.first_beat + END_TOLERANCE_BEATS);

  for (guint channel = 0; channel < OND_N_TRACKS && !is_used; channel++) {
    const OndIndexRange range =
      ond_event_list_find_bars (song->events[channel][OND_LANE_NOTES], song->grid, last.index, 1);

    is_used = range.end > range.first;
  }

  return last.index + is_used;
}

static int
compare_notes (gconstpointer a, gconstpointer b)
{
  const Note *x = a;
  const Note *y = b;

  if (x->key != y->key)
    return x->key - y->key;

  if (x->start != y->start)
    return x->start < y->start ? -1 : 1;

  return (x->length > y->length) - (x->length < y->length);
}

static void
sort_notes (Note *notes, guint n_notes)
{
  if (n_notes > MAX_INSERTION_SORT) {
    qsort (notes, n_notes, sizeof *notes, compare_notes);
    return;
  }

  for (guint i = 1; i < n_notes; i++) {
    const Note note = notes[i];
    guint j = i;

    for (; j > 0 && compare_notes (&notes[j - 1], &note) > 0; j--)
      notes[j] = notes[j - 1];

    notes[j] = note;
  }
}

static Content *
content_new (const OndEventList *list,
             OndIndexRange range,
             const OndGrid *grid,
             const OndBar *bar,
             gboolean is_kit)
{
  const guint n_notes = range.end - range.first;
  Content *self = g_atomic_rc_box_alloc (sizeof (Content) + n_notes * sizeof (Note));
  double beat_length = OND_GRID_MAX_BEAT_LENGTH;
  OndEventIter iter;

  ond_event_iter_init (&iter, list, range.first);

  for (guint i = 0; i < n_notes; i++) {
    const OndEvent *event = ond_event_iter_next (&iter);
    const OndTime time = ond_time_to_ms (event->time) * OND_MILLISECOND;
    const OndTime length =
      MIN ((ond_time_to_ms (ond_event_get_end (event)) * OND_MILLISECOND - time) / LENGTH_STEP *
             LENGTH_STEP,
           MAX_LENGTH);
    const double start = ond_grid_time_to_beat (grid, time);
    const double end = ond_grid_time_to_beat (grid, time + length);
    const double at_start = ond_grid_get_tempo_at (grid, start)->beat_length;
    const double at_end = ond_grid_get_tempo_at (grid, end)->beat_length;

    /* A drum sounds the same however long it is held. */
    self->notes[i] = (Note){ (float) (start - bar->first_beat), is_kit ? 0 : (float) (end - start),
                             i, event->key };
    beat_length = MIN (beat_length, MIN (at_start, at_end));
  }

  sort_notes (self->notes, n_notes);
  self->n_notes = self->hash = n_notes;
  self->n_beats = (float) bar->n_beats;
  self->beats_per_us = (float) (1 / beat_length);
  self->base_key = is_kit ? 0 : self->notes[0].key;

  for (guint i = 0; i < n_notes; i++) {
    self->notes[i].key -= self->base_key;
    self->hash = self->hash * 1000003 + self->notes[i].key;
  }

  return self;
}

static gboolean
contents_match (const Content *a, const Content *b)
{
  const float beats_per_us = MAX (a->beats_per_us, b->beats_per_us);
  const float start_tolerance = START_TOLERANCE_US * beats_per_us;
  const float length_tolerance = LENGTH_TOLERANCE_US * beats_per_us;

  if (a->n_notes != b->n_notes || fabsf (a->n_beats - b->n_beats) > start_tolerance)
    return FALSE;

  for (const Note *x = a->notes, *y = b->notes; x < a->notes + a->n_notes; x++, y++) {
    if (fabsf (x->start - y->start) > start_tolerance ||
        fabsf (x->length - y->length) > length_tolerance || x->key != y->key)
      return FALSE;
  }

  return TRUE;
}

static OndBarCell *
get_cell (const Row *row, guint index)
{
  return &g_array_index (row->cells, OndBarCell, index);
}

static guint
get_first (const Row *row, guint pattern)
{
  return g_array_index (row->firsts, guint, pattern);
}

/* Appends the cells of @bars, reading them from the song. */
static void
read_cells (Row *row, const OndSong *song, guint channel, gint64 first_bar, gint64 end_bar)
{
  const OndEventList *list = song->events[channel][OND_LANE_NOTES];
  const gboolean is_kit = ond_song_get_kit_channels (song) >> channel & 1;
  const OndIndexRange all =
    ond_event_list_find_bars (list, song->grid, first_bar, end_bar - first_bar);

  for (OndIndexRange range = { all.first }; range.first < all.end; range.first = range.end) {
    const OndBar bar =
      ond_grid_get_bar_of_event (song->grid, ond_event_list_get (list, range.first)->time);
    const OndBarCell cell = { bar.index };

    range.end = ond_event_list_search (
      list, ond_grid_get_boundary (song->grid, bar.first_beat + bar.n_beats));
    range.end = MAX (range.end, range.first + 1);
    g_array_append_val (row->cells, cell);
    g_ptr_array_add (row->contents, content_new (list, range, song->grid, &bar, is_kit));
  }
}

static int
compare_bars (gconstpointer a, gconstpointer b)
{
  const gint64 x = *(const gint64 *) a;
  const gint64 y = *(const gint64 *) b;

  return (x > y) - (x < y);
}

/* The bars in which two lists differ, as gint64 in order. A bar may be there many times. */
static GArray *
find_changed_bars (const OndEventList *before, const OndEventList *after, const OndGrid *grid)
{
  g_autoptr (GArray) changes = ond_event_list_diff (before, after);
  GArray *bars = g_array_new (FALSE, FALSE, sizeof (gint64));

  for (guint i = 0; i < 2 * changes->len; i++) {
    const OndEventChange *change = &g_array_index (changes, OndEventChange, i / 2);
    const OndEvent *note = i % 2 ? change->after : change->before;
    const gint64 bar = note ? ond_grid_get_bar_of_event (grid, note->time).index : -1;

    if (note && (bars->len == 0 || bar != g_array_index (bars, gint64, bars->len - 1)))
      g_array_append_val (bars, bar);
  }

  g_array_sort (bars, compare_bars);

  return bars;
}

/* Fills @row with the cells of @old, reading only the @changed bars from the song. Returns the
 * index in @old of each cell, as gint, with -1 for a cell that was read. */
static GArray *
update_cells (Row *row, const Row *old, const GArray *changed, const OndSong *song, guint channel)
{
  GArray *origins = g_array_new (FALSE, FALSE, sizeof (gint));
  const gint none = -1;
  guint next = 0;

  for (guint i = 0; i <= changed->len; i++) {
    const gint64 bar = i < changed->len ? g_array_index (changed, gint64, i) : G_MAXINT64;

    for (; next < old->cells->len && get_cell (old, next)->bar <= bar; next++) {
      if (get_cell (old, next)->bar < bar) {
        g_array_append_vals (row->cells, get_cell (old, next), 1);
        g_ptr_array_add (row->contents, g_atomic_rc_box_acquire (old->contents->pdata[next]));
        g_array_append_val (origins, next);
      }
    }

    if (i < changed->len && (i == 0 || bar != g_array_index (changed, gint64, i - 1)))
      read_cells (row, song, channel, bar, bar + 1);

    while (origins->len < row->cells->len)
      g_array_append_val (origins, none);
  }

  return origins;
}

/* A hash table of patterns, in which each bucket is a list in rising order. Links count from 1. */
typedef struct {
  guint mask;
  guint *heads;
  guint *tails;
  guint *links; /* Indexed by pattern. */
} PatternTable;

static PatternTable
pattern_table_new (guint n_cells)
{
  const guint size = 2U << g_bit_storage (n_cells);
  guint *memory = g_new0 (guint, 2 * (gsize) size + n_cells);

  return (PatternTable){ size - 1, memory, memory + size, memory + 2 * (gsize) size };
}

static guint
get_bucket (const PatternTable *self, const Content *content)
{
  return (guint) (content->hash * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15) >> 32) & self->mask;
}

static void
pattern_table_add (PatternTable *self, const Content *content, guint pattern)
{
  const guint bucket = get_bucket (self, content);

  *(self->tails[bucket] ? &self->links[self->tails[bucket] - 1] : &self->heads[bucket]) =
    pattern + 1;
  self->tails[bucket] = pattern + 1;
}

/* The first pattern below @limit that @content has, or else @limit. */
static guint
pattern_table_find (const PatternTable *self, const Row *row, const Content *content, guint limit)
{
  guint link = self->heads[get_bucket (self, content)];

  for (guint n = 0; link > 0 && link <= limit && n < MAX_CANDIDATES;
       n++, link = self->links[link - 1]) {
    if (contents_match (content, row->contents->pdata[get_first (row, link - 1)]))
      return link - 1;
  }

  return limit;
}

/* Gives each cell the first pattern that it matches, or one of its own. A cell that comes from @old
 * has been compared with the patterns there, so it is compared only with those that are not. */
static void
assign_patterns (Row *row, const Row *old, const GArray *origins)
{
  PatternTable all = pattern_table_new (row->cells->len);
  PatternTable fresh = pattern_table_new (row->cells->len);
  /* For each pattern of @old whose first cell is still a first cell, its number plus 1. */
  g_autofree guint *kept = g_new0 (guint, old ? old->firsts->len : 0);

  for (guint i = 0; i < row->cells->len; i++) {
    const Content *content = row->contents->pdata[i];
    OndBarCell *cell = get_cell (row, i);
    const gint origin = old ? g_array_index (origins, gint, i) : -1;
    const guint old_pattern = cell->pattern;
    const gboolean was_first = origin >= 0 && get_first (old, old_pattern) == (guint) origin;

    if (origin >= 0 && kept[old_pattern] > 0)
      cell->pattern = pattern_table_find (&fresh, row, content, kept[old_pattern] - 1);
    else
      cell->pattern =
        pattern_table_find (was_first ? &fresh : &all, row, content, row->firsts->len);

    if (cell->pattern < row->firsts->len)
      continue;

    g_array_append_val (row->firsts, i);
    pattern_table_add (&all, content, cell->pattern);

    if (was_first)
      kept[old_pattern] = cell->pattern + 1;
    else
      pattern_table_add (&fresh, content, cell->pattern);
  }

  g_free (all.heads);
  g_free (fresh.heads);
}

static void
describe_cells (Row *row)
{
  g_autofree guint *counts = g_new0 (guint, row->firsts->len);

  for (guint i = 0; i < row->cells->len; i++)
    counts[get_cell (row, i)->pattern]++;

  for (guint i = 0; i < row->cells->len; i++) {
    OndBarCell *cell = get_cell (row, i);
    const Content *content = row->contents->pdata[i];
    const Content *first = row->contents->pdata[get_first (row, cell->pattern)];

    cell->transposition = content->base_key - first->base_key;
    cell->n_repeats = counts[cell->pattern] - 1;
  }
}

/* @previous is %NULL, or for a song with the same grid in which @channel is of the same kind. */
static Row
find_row (const OndSong *song, guint channel, const OndRepeats *previous)
{
  const OndEventList *notes = song->events[channel][OND_LANE_NOTES];
  const OndEventList *old_notes = previous ? previous->song->events[channel][OND_LANE_NOTES] : NULL;
  const Row *old = previous ? &previous->rows[channel] : NULL;
  g_autoptr (GArray) origins = NULL;
  Row row;

  if (old && notes == old_notes)
    return (Row){ g_array_ref (old->cells), g_ptr_array_ref (old->contents),
                  g_array_ref (old->firsts) };

  row = (Row){ g_array_new (FALSE, FALSE, sizeof (OndBarCell)),
               g_ptr_array_new_with_free_func (g_atomic_rc_box_release),
               g_array_new (FALSE, FALSE, sizeof (guint)) };

  if (old) {
    g_autoptr (GArray) changed = find_changed_bars (old_notes, notes, song->grid);

    origins = update_cells (&row, old, changed, song, channel);
  } else {
    read_cells (&row, song, channel, 0, ond_song_count_bars (song));
  }

  assign_patterns (&row, old, origins);
  describe_cells (&row);

  return row;
}

OndRepeats *
ond_repeats_new (const OndSong *song, const OndRepeats *previous)
{
  OndRepeats *self = g_atomic_rc_box_new0 (OndRepeats);
  guint reusable = 0;

  if (previous && ond_grid_equal (previous->song->grid, song->grid))
    reusable = ~(ond_song_get_kit_channels (previous->song) ^ ond_song_get_kit_channels (song));

  self->song = ond_song_ref (song);

  for (guint channel = 0; channel < OND_N_TRACKS; channel++)
    self->rows[channel] = find_row (song, channel, reusable >> channel & 1 ? previous : NULL);

  return self;
}

const OndSong *
ond_repeats_get_song (const OndRepeats *self)
{
  return self->song;
}

const OndBarCell *
ond_repeats_get_cells (const OndRepeats *self, guint channel, guint *n_cells)
{
  *n_cells = self->rows[channel].cells->len;

  return (gconstpointer) self->rows[channel].cells->data;
}

const OndBarCell *
ond_repeats_get_cell (const OndRepeats *self, guint channel, gint64 bar)
{
  const GArray *cells = self->rows[channel].cells;

  /* The bar is a cell's first member. */
  return cells->len > 0 ? bsearch (&bar, cells->data, cells->len, sizeof (OndBarCell), compare_bars)
                        : NULL;
}

GArray *
ond_repeats_dup_note_indices (const OndRepeats *self, guint channel, const OndBarCell *cell)
{
  const Row *row = &self->rows[channel];
  const Content *content = row->contents->pdata[cell - get_cell (row, 0)];
  const OndIndexRange range = ond_event_list_find_bars (self->song->events[channel][OND_LANE_NOTES],
                                                        self->song->grid, cell->bar, 1);
  GArray *indices = g_array_sized_new (FALSE, FALSE, sizeof (guint), content->n_notes);

  for (guint i = 0; i < content->n_notes; i++) {
    const guint index = range.first + content->notes[i].index;

    g_array_append_val (indices, index);
  }

  return indices;
}

char *
ond_bar_cell_format_label (const OndBarCell *self)
{
  GString *label = g_string_new (NULL);

  for (guint n = self->pattern + 1; n > 0; n = (n - 1) / N_LETTERS)
    g_string_prepend_c (label, (char) ('A' + (n - 1) % N_LETTERS));

  if (self->transposition != 0)
    g_string_append_printf (label, " %s%d", self->transposition > 0 ? "+" : "−",
                            ABS (self->transposition));

  return g_string_free (label, FALSE);
}

OndTime
ond_grid_get_bar_time (const OndGrid *grid, gint64 bar)
{
  return ond_grid_beat_to_time (grid, ond_grid_get_bar (grid, bar).first_beat);
}
