/* ond-test-aaf-song.h: scores for tests, written as the tracker's clipboard text or made at random.
 */

#pragma once

#include "model/aaf/ond-cell.h"

/* Each argument is one column, with commas between its cells: "wave sine, A4 250, rest 100". */
OndScore *ond_test_score_new (const char *column, ...) G_GNUC_NULL_TERMINATED;

/* The column in that notation, with every note spelled out: "A4 440 Hz 250 ms". */
char *ond_test_dup_column (const OndScore *score, guint column);

/* @expected is in the same notation, with or without the details. */
#define ond_assert_column(score, column, expected)                                                 \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autoptr (OndScore) wanted = ond_test_score_new (expected, NULL);                             \
    g_autofree char *wanted_cells = ond_test_dup_column (wanted, 0);                               \
    g_autofree char *actual_cells = ond_test_dup_column (score, column);                           \
                                                                                                   \
    g_assert_cmpstr (actual_cells, ==, wanted_cells);                                              \
  }                                                                                                \
  G_STMT_END

/* Every kind of cell, with values that a file can hold but a tidy one would not. */
OndScore *ond_test_random_score (GRand *rand, guint n_columns, guint n_rows);
