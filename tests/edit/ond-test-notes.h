/* ond-test-notes.h: the events of a channel as short text, to write songs and to check them.
 *
 * A note is "START:KEY:HELD", followed by ":VELOCITY" unless that is 100. A wheel
 * move is "START~BEND". Times are in milliseconds, and spaces come between events.
 */

#pragma once

#include "convert/ond-format.h"
#include "edit/arrange/ond-repeats.h"

/* EAU 1 at 120 BPM, four bars long, with @events on channel 0. */
OndSong *ond_test_song_of (const char *events);
void ond_test_add_events (OndSong *song, guint channel, const char *events);

/* The notes by time and then by key, and after them the wheel moves. @selection may be %NULL. */
char *ond_test_describe_events (const OndSong *song, guint channel, const OndSelection *selection);

/* What starts from @start_ms and before @end_ms, in every channel. */
OndSelection *ond_test_select (const OndSong *song, gint64 start_ms, gint64 end_ms);
OndSelection *ond_test_select_all (const OndSong *song);

#define ond_assert_selected(song, channel, selection, expected)                                    \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *events_ = ond_test_describe_events (song, channel, selection);                \
                                                                                                   \
    g_assert_cmpstr (events_, ==, expected);                                                       \
  }                                                                                                \
  G_STMT_END

#define ond_assert_events(song, channel, expected)                                                 \
  ond_assert_selected (song, channel, NULL, expected)

/* Checks channel 0 of a new song, and releases that. */
#define ond_assert_result(call, expected)                                                          \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autoptr (OndSong) result_ = call;                                                            \
                                                                                                   \
    ond_assert_events (result_, 0, expected);                                                      \
  }                                                                                                \
  G_STMT_END

/* The label of each bar of @channel, with "-" for an empty one: "A,A +5,-,B". */
char *ond_test_describe_labels (const OndRepeats *repeats, guint channel);

/* Each section as "START:NAME", with spaces between. */
char *ond_test_describe_sections (const OndSong *song);

/* Saves @song in @format as @revision, and opens the file for editing. */
OndSong *ond_test_reopen (const OndSong *song, const OndFormat *format, OndRevision revision);

#define ond_assert_sections(song, expected)                                                        \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *sections_ = ond_test_describe_sections (song);                                \
                                                                                                   \
    g_assert_cmpstr (sections_, ==, expected);                                                     \
  }                                                                                                \
  G_STMT_END
