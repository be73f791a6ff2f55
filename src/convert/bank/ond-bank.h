/* ond-bank.h: the instruments that are built into the program.
 *
 * A bank is a song without events, whose channel ids are program numbers. Each revision has its
 * own. From %OND_BANK_KIT on, the EAU 1 bank follows Egg's ids. The EAU 2 bank has each GS kit at
 * %OND_BANK_KIT plus its program, and then chip instruments and game sounds.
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
  OND_BANK_CATEGORY_OTHER, /* The EAU 1 bank has nothing here. */
  OND_BANK_CATEGORY_CHIP,  /* These two are only in the EAU 2 bank. */
  OND_BANK_CATEGORY_SYNTHS,
  OND_BANK_N_CATEGORIES,
} OndBankCategory;

/* Any thread may call these functions. Their results stay valid until the program ends. */

/* Returns the built-in instrument or kit at @id, or %NULL. Only the files that it needs are read.
 */
const OndChannel *ond_bank_get_channel (OndRevision revision, guint8 id);
/* Returns a whole bank as one song. The first call reads all of it. */
const OndSong *ond_bank_get_song (OndRevision revision);
/* The same two for EAU 1. */
const OndChannel *ond_bank_get_instrument (guint8 id);
const OndSong *ond_bank_get_builtin (void);

/* The category of one of Egg's ids. */
OndBankCategory ond_bank_get_category (guint8 id);
/* The category of a channel of any bank. */
OndBankCategory ond_bank_categorize (const OndChannel *channel);
/* Returns a translated name. */
const char *ond_bank_get_category_name (OndBankCategory category);

/* Returns the translated name of one of Egg's ids, or %NULL. A built-in channel itself has the
 * English name, so that saved files do not depend on the language. */
const char *ond_bank_get_title (guint8 id);
const char *ond_bank_get_untranslated_title (guint8 id);
/* Returns the translated name of @channel if it is a built-in one, and otherwise %NULL. */
const char *ond_bank_find_title (const OndChannel *channel);
/* Whether either bank has an instrument or a kit with this untranslated name. */
gboolean ond_bank_has_title (const char *name);
