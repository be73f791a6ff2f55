/* ond-test.h: small helpers that most tests use. */

#pragma once

#include "model/ond-song.h"

/* The path of a file or folder in the reference material beside the checkout.
 * Without that material, marks the test as skipped and returns %NULL. */
char *ond_test_dup_shared_path (const char *relative);

/* The sorted paths of the files at any depth in @folder whose names match @pattern. */
GPtrArray *ond_test_list_files (const char *folder, const char *pattern);

GBytes *ond_test_load_bytes (const char *path);
/* A song in any format that holds them. */
OndSong *ond_test_load_song (const char *path);

/* Pairs of hex digits, with any spaces; text between single quotes stands for itself. */
GBytes *ond_test_parse_hex (const char *hex);

/* A path in a folder that is removed, with all that it holds, when the program ends. */
char *ond_test_dup_scratch_path (const char *name);
void ond_test_remove_tree (const char *path);
/* Puts the user's data, state and settings there. G_TEST_OPTION_ISOLATE_DIRS would, but leaks. */
void ond_test_isolate_user_folders (void);

/* Adds one event. Times are in milliseconds. */
void ond_test_add_note (OndSong *song,
                        guint channel,
                        gint64 ms,
                        guint8 key,
                        guint8 velocity,
                        gint64 held_ms);
void ond_test_add_wheel (OndSong *song, guint channel, gint64 ms, gint16 bend);

#define ond_assert_same_bytes(a, b)                                                                \
  g_assert_cmpmem (g_bytes_get_data (a, NULL), g_bytes_get_size (a), g_bytes_get_data (b, NULL),   \
                   g_bytes_get_size (b))

#define ond_assert_contains(text, part)                                                            \
  G_STMT_START                                                                                     \
  {                                                                                                \
    if (!strstr (text, part))                                                                      \
      g_assert_cmpstr (text, ==, part);                                                            \
  }                                                                                                \
  G_STMT_END

/* Runs the main loop until @condition holds. The test fails if that takes a minute. */
#define ond_test_wait_until(condition)                                                             \
  G_STMT_START                                                                                     \
  {                                                                                                \
    const gint64 deadline = g_get_monotonic_time () + G_TIME_SPAN_MINUTE;                          \
                                                                                                   \
    while (!(condition)) {                                                                         \
      if (g_get_monotonic_time () > deadline)                                                      \
        g_error ("%s: gave up waiting for %s", G_STRLOC, #condition);                              \
                                                                                                   \
      ond_test_run_for (5);                                                                        \
    }                                                                                              \
  }                                                                                                \
  G_STMT_END

/* Runs the main loop for @ms of ond-clock.h, which it steps if that is a stepped clock. */
void ond_test_run_for (guint ms);
/* Runs the main loop for real time, for the X server's and GTK's sake. A stepped clock stands. */
void ond_test_run_for_real (guint ms);
/* Makes ond_test_run_for() call @func; see ond-test-device.h. */
void ond_test_set_run_func (void (*func) (guint ms));

/* What a run of ondine-cli gave. */
typedef struct {
  gint status;
  GBytes *bytes; /* Standard output. */
  char *out;     /* Standard output as text. */
  char *err;
} OndTestRun;

/* @input is standard input, or %NULL. The arguments end with %NULL. */
OndTestRun *ond_test_run_cli (GBytes *input, ...) G_GNUC_NULL_TERMINATED;
void ond_test_run_free (OndTestRun *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndTestRun, ond_test_run_free)

/* Writes @song to a scratch file in the format that the extension of @name says. Returns its path.
 */
char *ond_test_save_song (const OndSong *song, const char *name);
