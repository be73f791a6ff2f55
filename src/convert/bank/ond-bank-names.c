/* What the ids of a bank stand for. */

#include "convert/bank/ond-bank.h"
#include "convert/midi/ond-midi-programs.h"

#include <glib/gi18n.h>

/* clang-format off */
static const char *const category_names[OND_BANK_N_CATEGORIES] = {
  N_("Pianos"), N_("Chromatic Percussion"), N_("Organs"), N_("Guitars"),
  N_("Basses"), N_("Solo Strings"), N_("Ensembles"), N_("Brass"),
  N_("Reeds"), N_("Pipes"), N_("Synth Leads"), N_("Synth Pads"),
  N_("Synth Effects"), N_("World Instruments"), N_("Percussion"), N_("Sound Effects"),
  N_("Drum Kits"), N_("Effect Sets"), N_("Tuned Drums"), N_("Simple Synths"),
  N_("Lead Guitars"), N_("Other Instruments"),
};

/* Those past General MIDI. */
static const char *const titles[OND_N_CHANNELS] = {
  [0x80] = N_("Standard Kit"),
  [0x88] = N_("8-Bit Kit"), N_("Noise Kit"),
  [0x90] = N_("Happy Sounds"), N_("Sci-Fi Sounds"), N_("Natural Sounds"),
  [0xa0] = N_("Natural Tom 1"), N_("Natural Tom 2"), N_("Synth Tom 1"), N_("Synth Tom 2"),
  N_("Chirp 1"), N_("Chirp 2"), N_("Tick 1"), N_("Tick 2"),
  N_("Clang 1"), N_("Clang 2"), N_("Thump 1"), N_("Thump 2"),
  [0xb0] = N_("Sine Lead"), N_("Square Lead"), N_("Saw Lead"), N_("Triangle Lead"),
  N_("Sine Pad"), N_("Square Pad"), N_("Saw Pad"), N_("Triangle Pad"),
  N_("Clean Delay Guitar"), N_("Clean Wah Lead"), N_("Rock Lead"), N_("Wah Lead"),
  N_("Brain Melting Lead"), N_("Searing Lead"), N_("Stutter Lead"), N_("Flat Lead Guitar"),
};
/* clang-format on */

OndBankCategory
ond_bank_get_category (guint8 id)
{
  /* The first id of each category from the kits on. */
  static const guint8 starts[] = { OND_BANK_KIT, 0x90, 0xa0, 0xb0, 0xb8, 0xc0 };
  guint category = MIN (id, OND_BANK_KIT - 1) / OND_BANK_FAMILY_SIZE;

  for (guint i = 0; i < G_N_ELEMENTS (starts); i++)
    category += id >= starts[i];

  return category;
}

const char *
ond_bank_get_category_name (OndBankCategory category)
{
  g_return_val_if_fail (category < OND_BANK_N_CATEGORIES, NULL);

  return _ (category_names[category]);
}

const char *
ond_bank_get_title (guint8 id)
{
  if (id < OND_MIDI_N_PROGRAMS)
    return ond_midi_get_program_name (id);

  return titles[id] ? _ (titles[id]) : NULL;
}
