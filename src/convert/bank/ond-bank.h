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

/* The categories of Egg's instrument ids, in id order. The General MIDI families come first, so
 * the category of a program is its number divided by %OND_BANK_FAMILY_SIZE. */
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
/* Returns a translated name. */
const char *ond_bank_get_category_name (OndBankCategory category);
/* Returns the translated name of the built-in instrument at @id, or %NULL, without loading it.
 * The channel itself has the English name, so that saved files do not depend on the language. */
const char *ond_bank_get_title (guint8 id);
const char *ond_bank_get_untranslated_title (guint8 id);

/* Any thread may call the next two functions. Their results stay valid until the program ends. */

/* Returns the built-in EAU 1 instrument at @id, or %NULL. Only the file that holds it is loaded. */
const OndChannel *ond_bank_get_instrument (guint8 id);
/* Returns the whole bank as one song. The first call loads all of it. */
const OndSong *ond_bank_get_builtin (void);
