#include "edit/cells/ond-cell-rows.h"

#include <string.h>

typedef struct {
  const OndCellRow *next;
  guint n_left;
} Reader;

GArray *
ond_cell_rows_new (void)
{
  return g_array_sized_new (FALSE, FALSE, sizeof (OndCellRow), 1);
}

void
ond_cell_rows_append (GArray *self, guint32 ms)
{
  g_array_append_vals (self, &(OndCellRow){ ms, 1 }, 1);
}

static Reader
start_reading (const GArray *rows)
{
  return rows ? (Reader){ (const OndCellRow *) rows->data, rows->len } : (Reader){ 0 };
}

static guint32
peek (const Reader *self)
{
  return self->n_left > 0 ? self->next->ms : G_MAXUINT32;
}

/* Returns the users of the next row if it is at @ms, and otherwise 0. */
static guint32
take (Reader *self, guint32 ms)
{
  if (self->n_left == 0 || self->next->ms != ms)
    return 0;

  self->n_left--;

  return self->next++->n_users;
}

/* There may be millions of rows, so they are merged in place: the old ones move to the end of the
 * array, and the new ones are written from its start. */
void
ond_cell_rows_update (GArray *self, const GArray *removed, const GArray *added)
{
  const guint n_old = self->len;
  Reader gone = start_reading (removed);
  Reader new = start_reading (added);
  OndCellRow *out = (OndCellRow *) g_array_set_size (self, n_old + new.n_left)->data;
  Reader old = { memmove (out + new.n_left, out, n_old * sizeof *out), n_old };

  while (old.n_left > 0 || new.n_left > 0) {
    const guint32 ms = MIN (peek (&gone), peek (&new));
    guint32 n_users;

    for (; old.n_left > 0 && old.next->ms < ms; old.n_left--)
      *out++ = *old.next++;

    n_users = take (&old, ms) - take (&gone, ms) + take (&new, ms);

    if (n_users > 0)
      *out++ = (OndCellRow){ ms, n_users };
  }

  g_array_set_size (self, (guint) (out - (OndCellRow *) self->data));
}

guint
ond_cell_rows_count_up_to (const GArray *self, gint64 ms)
{
  guint low = 0;
  guint high = self->len;

  while (low < high) {
    const guint middle = low + (high - low) / 2;

    if (ond_cell_rows_get_time (self, middle) <= ms)
      low = middle + 1;
    else
      high = middle;
  }

  return low;
}
