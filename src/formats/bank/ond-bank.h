/* ond-bank.h: the instruments that are built into the program.
 *
 * A bank is a song without events, whose channel ids are program numbers.
 */

#pragma once

#include "ond-song.h"

enum {
  OND_BANK_FAMILY_SIZE = 8, /* Programs in a General MIDI family. */
  OND_BANK_N_FAMILIES = 16,
  OND_BANK_KIT = 0x80,
};

/* An EAU 1 song with a named instrument at the first program of each family,
 * and at %OND_BANK_KIT a kit with every General MIDI drum. Any thread may call
 * this, and the song lasts as long as the program. */
const OndSong *ond_bank_get_builtin (void);
