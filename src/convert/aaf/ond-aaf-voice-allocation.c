/* Decides which column plays each note.
 *
 * Each instrument owns some columns, and borrows another's only when those are
 * busy. Among its own it takes the one with the fewest cells, because a file is
 * as large as if every column were its longest.
 */

#include "convert/aaf/ond-aaf-voice-allocation.h"
#include "model/ond-aaf-song.h"

enum {
  NOBODY = OND_N_TRACKS
};

typedef struct {
  guint owner;
  guint player; /* The instrument of its last note. */
  guint n_cells;
  guint32 end;
  guint32 quiet; /* When the release of its last note is over. */
} Column;

/* How many of an instrument's notes need more than so many columns. */
typedef struct {
  guint beyond[OND_AAF_MAX_COLUMNS + 1];
  guint32 ends[OND_AAF_MAX_COLUMNS];
  guint n_owned;
} Demand;

static void
add_demand (Demand *self, const OndAafNote *note)
{
  guint i = 0;

  for (; self->ends[i] > note->start; i++)
    self->beyond[i]++;

  self->beyond[i]++;
  self->ends[i] = note->end;
}

/* Hands the columns out one by one, each to the instrument with the most notes in want of it. */
static guint
share_out (const GArray *notes, guint limit, Column *columns)
{
  g_autofree Demand *demands = g_new0 (Demand, OND_N_TRACKS);
  guint n_columns = 0;

  for (guint i = 0; i < notes->len; i++) {
    const OndAafNote *note = &g_array_index (notes, OndAafNote, i);

    if (note->end > note->start)
      add_demand (&demands[note->instrument], note);
  }

  for (guint i = 0; i < limit; i++) {
    Demand *best = demands;

    for (Demand *other = demands; other < demands + OND_N_TRACKS; other++) {
      if (other->beyond[other->n_owned] > best->beyond[best->n_owned])
        best = other;
    }

    best->n_owned += best->beyond[best->n_owned] > 0;
  }

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (guint i = 0; i < demands[id].n_owned; i++)
      columns[n_columns++] = (Column){ .owner = id, .player = NOBODY };
  }

  return n_columns;
}

/* Lower is better. @owner_returns is when the column's owner next starts a note. */
static guint64
get_cost (const Column *self, const OndAafNote *note, guint32 owner_returns)
{
  const gboolean is_borrowed = self->owner != note->instrument;
  const gboolean changes_tone = self->player != note->instrument && self->player != NOBODY;
  const gboolean is_missed = is_borrowed && owner_returns < note->end;
  const gboolean cuts_release = self->quiet > note->start;
  const guint64 rank = is_borrowed << 3 | is_missed << 2 | changes_tone << 1 | cuts_release;

  return rank << 32 | (self->n_cells + (self->end < note->start));
}

/* For each note, when its instrument starts the next; and in @firsts, when each starts at all. */
static guint32 *
dup_next_starts (const GArray *notes, guint32 firsts[OND_N_TRACKS])
{
  guint32 *starts = g_new (guint32, notes->len);

  for (guint id = 0; id < OND_N_TRACKS; id++)
    firsts[id] = G_MAXUINT32;

  for (guint i = notes->len; i-- > 0;) {
    const OndAafNote *note = &g_array_index (notes, OndAafNote, i);

    starts[i] = firsts[note->instrument];

    if (note->end > note->start)
      firsts[note->instrument] = note->start;
  }

  return starts;
}

guint
ond_aaf_place_notes (GArray *notes, guint limit)
{
  Column columns[OND_AAF_MAX_COLUMNS];
  const guint n_columns = share_out (notes, limit, columns);
  guint32 returns[OND_N_TRACKS];
  g_autofree guint32 *next_starts = dup_next_starts (notes, returns);

  for (guint i = 0; i < notes->len; i++) {
    OndAafNote *note = &g_array_index (notes, OndAafNote, i);
    guint64 best_cost = G_MAXUINT64;
    Column *best = NULL;

    if (note->end == note->start)
      continue;

    for (Column *column = columns; column < columns + n_columns; column++) {
      const guint64 cost =
        column->end <= note->start ? get_cost (column, note, returns[column->owner]) : G_MAXUINT64;

      if (cost < best_cost) {
        best_cost = cost;
        best = column;
      }
    }

    /* Thinning has left a column free. */
    g_assert (best);

    note->column = (guint8) (best - columns);
    best->n_cells += 1 + (best->end < note->start);
    best->player = note->instrument;
    best->end = note->end;
    best->quiet = note->end + note->release_ms;
    returns[note->instrument] = next_starts[i];
  }

  return n_columns;
}
