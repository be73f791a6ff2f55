/* ond-test-midi.h: MIDI files from a few words, and songs as a few words. */

#pragma once

#include "convert/ond-format.h"

enum {
  OND_TEST_MS_DIVISION = 500 /* At the default tempo, a tick is then a millisecond. */
};

/**
 * ond_test_make_midi:
 * @script: tracks with "|" between them, each of messages with ";" between them
 *
 * A message is a tick, a colon, and bytes as ond_test_parse_hex() takes them: "0: 90 3c 64". A meta
 * or a SysEx is given without its length. Each track ends with its last message, which may be
 * "ff 2f".
 */
GBytes *ond_test_make_midi (guint format, guint division, const char *script);

/* A file with Egg's headers, in several tracks, that uses running status, both kinds of note-off,
 * stray and missing note-offs, and messages that are not played. */
GBytes *ond_test_random_midi (GRand *rand,
                              OndRevision revision,
                              guint division,
                              gboolean has_tempos);

/* The file as a script, with every status byte, end marker and note-off spelled out. */
char *ond_test_describe_midi (GBytes *bytes);

/* @song after a trip through binary EAU, as a draft makes. It keeps its grid. */
OndSong *ond_test_restore_draft (const OndSong *song);

/* Each fails the test if the file is refused. @options and @report may be %NULL. */
OndSong *ond_test_read_midi (GBytes *bytes, const OndReadOptions *options, OndReport *report);
OndSong *ond_test_read_script (const char *script,
                               const OndReadOptions *options,
                               OndReport *report);

/* Each channel that has notes, with each note's key, start and length in milliseconds, and its
 * velocity unless that is 100: "0: 60@0+400 62@500+400v90 | 9: 36@0+100". */
char *ond_test_describe_notes (const OndSong *song);

/* The sum of the counts of the entries that contain @words. */
guint ond_test_count_reported (const OndReport *report, const char *words);

#define ond_assert_notes(song, expected)                                                           \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *described = ond_test_describe_notes (song);                                   \
                                                                                                   \
    g_assert_cmpstr (described, ==, expected);                                                     \
  }                                                                                                \
  G_STMT_END
