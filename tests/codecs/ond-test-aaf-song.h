/* ond-test-aaf-song.h: AAF songs for tests, from the tracker's clipboard text or made at random. */

#pragma once

#include "model/ond-cell.h"

/* Each argument is one column, with commas between its cells: "wave sine, A4 250, rest 100". */
OndAafSong *ond_test_aaf_song_new (const char *column, ...) G_GNUC_NULL_TERMINATED;

/* The column in that notation, with every note spelled out: "A4 440 Hz 250 ms". */
char *ond_test_dup_column (const OndAafSong *aaf_song, guint column);

/* @expected is in the same notation, with or without the details. */
#define ond_assert_column(aaf_song, column, expected)                                              \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autoptr (OndAafSong) wanted = ond_test_aaf_song_new (expected, NULL);                        \
    g_autofree char *wanted_cells = ond_test_dup_column (wanted, 0);                               \
    g_autofree char *actual_cells = ond_test_dup_column (aaf_song, column);                        \
                                                                                                   \
    g_assert_cmpstr (actual_cells, ==, wanted_cells);                                              \
  }                                                                                                \
  G_STMT_END

/* Every kind of cell, with values that a file can hold but a tidy one would not. */
OndAafSong *ond_test_random_aaf_song (GRand *rand, guint n_columns, guint n_rows);
