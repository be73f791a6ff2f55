#include "convert/bank/ond-bank.h"

#include "codecs/eau-text/ond-eau-text.h"
#include "ond-bank-resources.h"

#include <glib/gi18n.h>

/* A file in data/banks. It holds the ids from @first_id up to the first id of the next file. */
typedef struct {
  guint8 first_id;
  const char *name;
} BankFile;

/* clang-format off */
static const BankFile files[] = {
  { 0x00, "pianos" },        { 0x08, "chromatic-percussion" },
  { 0x10, "organs" },        { 0x18, "guitars" },
  { 0x20, "basses" },        { 0x28, "solo-strings" },
  { 0x30, "ensembles" },     { 0x38, "brass" },
  { 0x40, "reeds" },         { 0x48, "pipes" },
  { 0x50, "synth-leads" },   { 0x58, "synth-pads" },
  { 0x60, "synth-effects" }, { 0x68, "world" },
  { 0x70, "percussion" },    { 0x78, "sound-effects" },
  { 0x80, "standard-kit" },  { 0x88, "8-bit-kit" },
  { 0x89, "noise-kit" },     { 0x90, "happy-sounds" },
  { 0x91, "sci-fi-sounds" }, { 0x92, "natural-sounds" },
  { 0xa0, "tuned-drums" },   { 0xb0, "simple-synths" },
  { 0xb8, "lead-guitars" },
};
/* clang-format on */

static gpointer
load_file (gpointer name)
{
  g_autofree char *path = g_strdup_printf ("/org/ondine/Ondine/banks/%s.eaut", (char *) name);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) text =
    g_resource_lookup_data (ond_bank_get_resource (), path, G_RESOURCE_LOOKUP_FLAGS_NONE, &error);
  OndSong *song = text ? ond_eau_text_read (text, NULL, &error) : NULL;

  if (!song)
    g_error ("The built-in bank is broken: %s:%s", path, error->message);

  return song;
}

const OndChannel *
ond_bank_get_instrument (guint8 id)
{
  static GOnce loaded[G_N_ELEMENTS (files)];
  guint i = G_N_ELEMENTS (files) - 1;

  while (i > 0 && files[i].first_id > id)
    i--;

  return ond_song_get_channel (g_once (&loaded[i], load_file, (gpointer) files[i].name), id);
}

static gpointer
merge_files (gpointer data)
{
  OndSong *bank = ond_song_new (OND_REVISION_1);

  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    const OndChannel *instrument = ond_bank_get_instrument (id);

    if (instrument)
      ond_song_set_channel (bank, instrument);
  }

  return bank;
}

const OndSong *
ond_bank_get_builtin (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, merge_files, NULL);
}

/* clang-format off */
static const char *const category_names[OND_BANK_N_CATEGORIES] = {
  N_("Pianos"), N_("Chromatic Percussion"), N_("Organs"), N_("Guitars"),
  N_("Basses"), N_("Solo Strings"), N_("Ensembles"), N_("Brass"),
  N_("Reeds"), N_("Pipes"), N_("Synth Leads"), N_("Synth Pads"),
  N_("Synth Effects"), N_("World Instruments"), N_("Percussion"), N_("Sound Effects"),
  N_("Drum Kits"), N_("Effect Sets"), N_("Tuned Drums"), N_("Simple Synths"),
  N_("Lead Guitars"), N_("Other Instruments"),
};

/* The General MIDI programs, followed by the instruments that Egg adds. */
static const char *const titles[OND_N_CHANNELS] = {
  N_("Grand Piano"), N_("Bright Piano"), N_("Electric Grand Piano"), N_("Honky-Tonk Piano"),
  N_("Electric Piano 1"), N_("Electric Piano 2"), N_("Harpsichord"), N_("Clavinet"),
  N_("Celesta"), N_("Glockenspiel"), N_("Music Box"), N_("Vibraphone"),
  N_("Marimba"), N_("Xylophone"), N_("Tubular Bells"), N_("Dulcimer"),
  N_("Drawbar Organ"), N_("Percussive Organ"), N_("Rock Organ"), N_("Church Organ"),
  N_("Reed Organ"), N_("Accordion"), N_("Harmonica"), N_("Tango Accordion"),
  N_("Nylon Guitar"), N_("Steel Guitar"), N_("Jazz Guitar"), N_("Clean Guitar"),
  N_("Muted Guitar"), N_("Overdriven Guitar"), N_("Distortion Guitar"), N_("Guitar Harmonics"),
  N_("Acoustic Bass"), N_("Fingered Bass"), N_("Picked Bass"), N_("Fretless Bass"),
  N_("Slap Bass 1"), N_("Slap Bass 2"), N_("Synth Bass 1"), N_("Synth Bass 2"),
  N_("Violin"), N_("Viola"), N_("Cello"), N_("Contrabass"),
  N_("Tremolo Strings"), N_("Pizzicato Strings"), N_("Harp"), N_("Timpani"),
  N_("String Ensemble 1"), N_("String Ensemble 2"), N_("Synth Strings 1"), N_("Synth Strings 2"),
  N_("Choir Aahs"), N_("Voice Oohs"), N_("Synth Voice"), N_("Orchestra Hit"),
  N_("Trumpet"), N_("Trombone"), N_("Tuba"), N_("Muted Trumpet"),
  N_("French Horn"), N_("Brass Section"), N_("Synth Brass 1"), N_("Synth Brass 2"),
  N_("Soprano Sax"), N_("Alto Sax"), N_("Tenor Sax"), N_("Baritone Sax"),
  N_("Oboe"), N_("English Horn"), N_("Bassoon"), N_("Clarinet"),
  N_("Piccolo"), N_("Flute"), N_("Recorder"), N_("Pan Flute"),
  N_("Blown Bottle"), N_("Shakuhachi"), N_("Whistle"), N_("Ocarina"),
  N_("Square Lead"), N_("Sawtooth Lead"), N_("Calliope Lead"), N_("Chiff Lead"),
  N_("Charang Lead"), N_("Voice Lead"), N_("Fifths Lead"), N_("Bass and Lead"),
  N_("New Age Pad"), N_("Warm Pad"), N_("Polysynth Pad"), N_("Choir Pad"),
  N_("Bowed Pad"), N_("Metallic Pad"), N_("Halo Pad"), N_("Sweep Pad"),
  N_("Rain"), N_("Soundtrack"), N_("Crystal"), N_("Atmosphere"),
  N_("Brightness"), N_("Goblins"), N_("Echoes"), N_("Sci-Fi"),
  N_("Sitar"), N_("Banjo"), N_("Shamisen"), N_("Koto"),
  N_("Kalimba"), N_("Bagpipe"), N_("Fiddle"), N_("Shanai"),
  N_("Tinkle Bell"), N_("Agogo"), N_("Steel Drums"), N_("Woodblock"),
  N_("Taiko Drum"), N_("Melodic Tom"), N_("Synth Drum"), N_("Reverse Cymbal"),
  N_("Guitar Fret Noise"), N_("Breath Noise"), N_("Seashore"), N_("Bird Tweet"),
  N_("Telephone Ring"), N_("Helicopter"), N_("Applause"), N_("Gunshot"),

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
  return titles[id] ? _ (titles[id]) : NULL;
}

const char *
ond_bank_get_untranslated_title (guint8 id)
{
  return titles[id];
}
