/* ond-test-game.h: makes games and their packages for tests. */

#pragma once

#include "game/ond-game.h"

/* In the notation of ond_test_parse_hex(): a note of 96 ms in a sound of 200 ms, panned left. */
#define OND_TEST_BEEP_2 "00'EAU' 01f4 00000008 00400001 0000 0000 00000006 a079fc06 4208"
#define OND_TEST_BEEP_2_SIZE 28
#define OND_TEST_BLANK_1 "00'EAU' 00000002 01f4"
#define OND_TEST_BLANK_MIDI "'MThd' 00000006 0000 0001 0060 'MTrk' 00000004 00ff2f00"

/* The title "Toy", a resource of another type, that beep as song 1, and as sounds 3 and 4. */
#define OND_TEST_ROM                                                                               \
  "00'ERM' 80000d 00'EMD' 0503 'titleToy' 03 800000 77 01 80001b" OND_TEST_BEEP_2                  \
  "01 4001 80001b" OND_TEST_BEEP_2 "80001b" OND_TEST_BEEP_2 "00"

/* These write a scratch file, with any folders that it needs. */
void ond_test_write_bytes (const char *name, GBytes *bytes);
void ond_test_write_hex (const char *name, const char *hex);
void ond_test_write_text (const char *name, const char *text);
void ond_test_write_zip (const char *name, const char *entry, GBytes *bytes);

/* Writes a scratch game of @n_items that repeats the example game's. Of every 100 items, 19 are
 * songs, as in the largest known game. */
void ond_test_write_large_game (const char *name, guint n_items);
/* Writes a scratch game whose code plays the sounds 1-jump by name and 2-coin by number, and a
 * missing one. 3-spare and the song 1-title.mid, which is empty, are unused. */
void ond_test_write_small_game (const char *name);

GFile *ond_test_dup_scratch_file (const char *name);
/* Opens a game in the scratch folder, which must succeed. */
OndGame *ond_test_open_game (const char *name);

/* Writes a scratch game whose items share instruments. The sounds 1-quiet and 2-loud are one beep
 * at trims of 16 and 128. The song 1-tune.eau plays the beep's instrument on channel 3, at a trim
 * of 40 and a pan of 20, and has that beep as drum 36 of a kit on channel 9. 3-long is a longer
 * beep with a tremolo. */
void ond_test_write_shared_game (const char *name);
