/* ond-bank.h: the instruments that are built into the program.
 *
 * A bank is a song without events, whose channel ids are program numbers.
 */

#pragma once

#include "model/ond-song.h"

enum {
  OND_BANK_FAMILY_SIZE = 8, /* Programs in a General MIDI family. */
  OND_BANK_N_FAMILIES = 16,
  OND_BANK_N_PROGRAMS = OND_BANK_N_FAMILIES * OND_BANK_FAMILY_SIZE,
  OND_BANK_KIT = 0x80,
};

/* What Egg's conventions keep at an id, in the order of the ids. The General MIDI families come
 * first, so each of those is its program divided by %OND_BANK_FAMILY_SIZE. */
typedef enum {
  OND_BANK_CATEGORY_KITS = OND_BANK_N_FAMILIES,
  OND_BANK_CATEGORY_EFFECT_SETS,
  OND_BANK_CATEGORY_TUNED_DRUMS,
  OND_BANK_CATEGORY_SIMPLE_SYNTHS,
  OND_BANK_CATEGORY_LEAD_GUITARS,
  OND_BANK_CATEGORY_OTHER, /* The built-in bank has nothing here. */
  OND_BANK_N_CATEGORIES,
} OndBankCategory;

OndBankCategory ond_bank_get_category (guint8 id);
/* Translated. */
const char *ond_bank_get_category_name (OndBankCategory category);
/* The translated name of the built-in instrument at @id, or %NULL if there is none. This reads no
 * instrument. The channel itself is named in English, so that files are the same everywhere. */
const char *ond_bank_get_title (guint8 id);
const char *ond_bank_get_untranslated_title (guint8 id);

/* Any thread may call these two, and what they return lasts as long as the program. */

/* The built-in EAU 1 instrument at @id, or %NULL. The first call reads only the file that holds it.
 */
const OndChannel *ond_bank_get_instrument (guint8 id);
/* The whole bank as one song. The first call reads all of it. */
const OndSong *ond_bank_get_builtin (void);
