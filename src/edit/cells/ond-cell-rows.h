/* ond-cell-rows.h: the rows of the tracker's timeline, as a sorted array of times.
 *
 * Each user, such as a column, needs some rows at each of some times. A time gets as many rows as
 * the user that needs the most. Rows count their users, so that one can be replaced without
 * looking at the others. */

#pragma once

#include <glib.h>

typedef struct {
  guint32 ms;
  guint32 n_users;
} OndCellRow;

GArray *ond_cell_rows_new (void);
/* Appends a row of one user. @ms is not before the last row. */
void ond_cell_rows_append (GArray *self, guint32 ms);

/* Takes away the users in @removed, which were added earlier, and adds those in @added.
 * Either may be %NULL. */
void ond_cell_rows_update (GArray *self, const GArray *removed, const GArray *added);

/* Counts the rows at or before @ms, which may be -1. */
guint ond_cell_rows_count_up_to (const GArray *self, gint64 ms);

static inline guint32
ond_cell_rows_get_time (const GArray *self, guint row)
{
  return g_array_index (self, OndCellRow, row).ms;
}
