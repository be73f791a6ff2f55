#include "convert/aaf/ond-aaf-published.h"

#include "codecs/aaf/ond-aaf.h"
#include "model/ond-cell.h"

/* They strike this at every note. */
static const OndAdsr envelope = { .decay_ms = 250, .sustain = 77, .release_ms = 100 };

enum {
  FIRST_VOLUME = 128 /* Of the player that reads volume cells. */
};

typedef struct {
  const OndCell *next;
  const OndCell *end;
  gint64 ms;
} Cursor;

/* Adds the instructions of the cells before @end_ms to @costs, which may be %NULL, by their
 * millisecond in the queue. Returns their sum. */
static guint
take_cells (Cursor *self, gint64 end_ms, guint *costs)
{
  guint total = 0;

  for (; self->next < self->end && self->ms < end_ms; self->ms += ond_cell_get_ms (self->next++)) {
    const guint cost =
      self->next->kind == OND_CELL_NOTE ? OND_AAF_NOTE_COST : ond_cell_is_command (self->next);

    total += cost;

    if (costs)
      costs[self->ms % OND_AAF_QUEUE_MS] += cost;
  }

  return total;
}

/* Takes one queue's cells from each cursor, and returns how many ms of them fit. */
static guint16
fill_queue (Cursor *cursors, guint n_cursors, gint64 end_ms)
{
  g_autofree guint *costs = NULL;
  guint total = 0;
  guint16 ms = 0;

  for (guint i = 0; i < n_cursors; i++) {
    Cursor trial = cursors[i];

    total += take_cells (&trial, end_ms, NULL);
  }

  if (total > OND_AAF_QUEUE_SIZE)
    costs = g_new0 (guint, OND_AAF_QUEUE_MS);

  for (guint i = 0; i < n_cursors; i++)
    take_cells (&cursors[i], end_ms, costs);

  if (!costs)
    return OND_AAF_QUEUE_MS;

  for (total = costs[0]; total <= OND_AAF_QUEUE_SIZE; total += costs[ms])
    ms++;

  return ms;
}

/* Returns how many ms fit of each of the song's @n_queues. */
static guint16 *
fill_queues (const OndAafSong *aaf_song, gint64 *n_queues)
{
  Cursor cursors[OND_AAF_MAX_COLUMNS];
  guint16 *kept_ms;

  *n_queues = ond_time_to_ms (ond_aaf_song_get_length (aaf_song)) / OND_AAF_QUEUE_MS + 1;
  kept_ms = g_new (guint16, *n_queues);

  for (guint i = 0; i < aaf_song->columns->len; i++) {
    guint n_cells;
    const OndCell *cells = ond_aaf_song_get_cells (aaf_song, i, &n_cells);

    cursors[i] = (Cursor){ cells, cells + n_cells };
  }

  for (gint64 i = 0; i < *n_queues; i++)
    kept_ms[i] = fill_queue (cursors, aaf_song->columns->len, (i + 1) * OND_AAF_QUEUE_MS);

  return kept_ms;
}

gint64
ond_aaf_song_find_overflow (const OndAafSong *aaf_song)
{
  gint64 n_queues;
  g_autofree guint16 *kept_ms = fill_queues (aaf_song, &n_queues);

  for (gint64 i = 0; i < n_queues; i++) {
    if (kept_ms[i] < OND_AAF_QUEUE_MS)
      return i * OND_AAF_QUEUE_MS + kept_ms[i];
  }

  return -1;
}

OndAafSong *
ond_aaf_song_as_published (const OndAafSong *aaf_song)
{
  const gboolean has_commands = ond_aaf_summarize (aaf_song).n_commands > 0;
  const OndCell setup[OND_AAF_PUBLISHED_SHIFT] = {
    ond_cell_for_adsr (envelope),
    ond_cell_for_volume (has_commands ? FIRST_VOLUME : OND_CELL_FULL),
  };
  OndAafSong *heard = ond_aaf_song_new (aaf_song->columns->len);
  gint64 n_queues;
  g_autofree guint16 *kept_ms = fill_queues (aaf_song, &n_queues);

  for (guint column = 0; column < aaf_song->columns->len; column++) {
    g_autoptr (GArray) cells = ond_aaf_song_dup_array (aaf_song, column);
    gint64 ms = 0;

    for (guint i = 0; i < cells->len; i++) {
      OndCell *cell = &g_array_index (cells, OndCell, i);
      const gint64 queue = ms / OND_AAF_QUEUE_MS;

      if (cell->kind == OND_CELL_ADSR || (i == 0 && ond_cell_is_command (cell)) ||
          (queue < n_queues && ms % OND_AAF_QUEUE_MS >= kept_ms[queue]))
        *cell = ond_cell_for_rest ((guint16) ond_cell_get_ms (cell));

      ms += ond_cell_get_ms (cell);
    }

    ond_aaf_song_set_array (heard, column,
                            g_array_prepend_vals (cells, setup, G_N_ELEMENTS (setup)));
  }

  return heard;
}

gboolean
ond_aaf_song_starts_with_command (const OndAafSong *aaf_song, guint column)
{
  guint n_cells;
  const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);

  return n_cells > 0 && ond_cell_is_command (cells);
}

OndAafSong *
ond_aaf_song_add_leading_rests (const OndAafSong *aaf_song)
{
  const OndCell blank = ond_cell_for_rest (0);
  OndAafSong *edited = ond_aaf_song_copy (aaf_song);

  for (guint column = 0; column < aaf_song->columns->len; column++) {
    if (ond_aaf_song_starts_with_command (aaf_song, column)) {
      g_autoptr (GArray) cells = ond_aaf_song_dup_array (aaf_song, column);

      ond_aaf_song_set_array (edited, column, g_array_prepend_val (cells, blank));
    }
  }

  return edited;
}
