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
static const char *const family_files[OND_BANK_N_FAMILIES] = {
  "pianos", "chromatic-percussion", "organs", "guitars",
  "basses", "solo-strings", "ensembles", "brass",
  "reeds", "pipes", "synth-leads", "synth-pads",
  "synth-effects", "world", "percussion", "sound-effects",
};

/* The files after the General MIDI programs. Each list ends with an empty entry. */
static const BankFile files_1[] = {
  { 0x80, "standard-kit" },            { 0x88, "8-bit-kit" },
  { 0x89, "noise-kit" },               { 0x90, "happy-sounds" },
  { 0x91, "sci-fi-sounds" },           { 0x92, "natural-sounds" },
  { 0xa0, "tuned-drums" },             { 0xb0, "simple-synths" },
  { 0xb8, "lead-guitars" },
  { 0 },
};

static const BankFile files_2[] = {
  { 0x80, "standard-kit" },            { 0x88, "room-kit" },
  { 0x90, "power-kit" },               { 0x98, "electronic-kit" },
  { 0x99, "808-kit" },                 { 0xa0, "jazz-kit" },
  { 0xa8, "brush-kit" },               { 0xb0, "orchestra-kit" },
  { 0xc0, "chip-kit" },                { 0xc8, "interface-sounds" },
  { 0xc9, "jingles" },                 { 0xca, "movement-sounds" },
  { 0xcb, "pickups-and-magic" },       { 0xcc, "weapons" },
  { 0xcd, "hits-and-explosions" },     { 0xce, "engines-and-machines" },
  { 0xcf, "doors-and-objects" },       { 0xd0, "weather-and-nature" },
  { 0xd1, "creatures" },               { 0xd8, "chip-instruments" },
  { 0xf0, "synths" },
  { 0 },
};
/* clang-format on */

/* Where the parts of the EAU 2 bank start. */
enum {
  FIRST_SOUND_SET = 0xc8,
  FIRST_CHIP_INSTRUMENT = 0xd8,
  FIRST_SYNTH = 0xf0,
};

static BankFile
find_file (OndRevision revision, guint8 id)
{
  const BankFile *file = revision == OND_REVISION_2 ? files_2 : files_1;
  const guint family = id / OND_BANK_FAMILY_SIZE;

  if (family < OND_BANK_N_FAMILIES)
    return (BankFile){ family * OND_BANK_FAMILY_SIZE, family_files[family] };

  while (file[1].name && file[1].first_id <= id)
    file++;

  return *file;
}

static OndSong *
read_file (OndRevision revision, const char *name)
{
  g_autofree char *path =
    g_strdup_printf ("/org/ondine/Ondine/banks/eau%d/%s.eaut", revision, name);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) text =
    g_resource_lookup_data (ond_bank_get_resource (), path, G_RESOURCE_LOOKUP_FLAGS_NONE, &error);
  OndSong *song = text ? ond_eau_text_read (text, NULL, &error) : NULL;

  if (!song)
    g_error ("The built-in bank is broken: %s:%s", path, error->message);

  return song;
}

/* Returns @kit with the drums of @standard on the keys that it leaves empty. */
static OndChannel *
complete_kit (const OndChannel *kit, const OndChannel *standard)
{
  g_autoptr (GPtrArray) drums = ond_drum_list_new ();
  OndChannel *complete = ond_channel_copy (kit);

  for (guint key = 0; key < OND_N_KEYS; key++) {
    const OndDrum *own = ond_channel_get_drum (kit, key);
    const OndDrum *drum = own ? own : ond_channel_get_drum (standard, key);

    if (drum)
      g_ptr_array_add (drums, ond_drum_ref (drum));
  }

  ond_channel_set_drums (complete, drums);

  return complete;
}

static const OndChannel *
get_as_written (OndRevision revision, guint8 id)
{
  static OndSong *loaded[OND_REVISION_2 + 1][OND_N_CHANNELS];
  const BankFile file = find_file (revision, id);
  OndSong **song = &loaded[revision][file.first_id];

  if (g_once_init_enter (song))
    g_once_init_leave (song, read_file (revision, file.name));

  return ond_song_get_channel (*song, id);
}

const OndChannel *
ond_bank_get_channel (OndRevision revision, guint8 id)
{
  static OndChannel *kits[FIRST_SOUND_SET];
  const OndChannel *channel = get_as_written (revision, id);

  if (!channel || revision != OND_REVISION_2 || id <= OND_BANK_KIT || id >= FIRST_SOUND_SET)
    return channel;

  if (g_once_init_enter (&kits[id]))
    g_once_init_leave (&kits[id], complete_kit (channel, get_as_written (revision, OND_BANK_KIT)));

  return kits[id];
}

const OndSong *
ond_bank_get_song (OndRevision revision)
{
  static OndSong *merged[OND_REVISION_2 + 1];

  if (g_once_init_enter (&merged[revision])) {
    OndSong *bank = ond_song_new (revision);

    for (guint id = 0; id < OND_N_CHANNELS; id++) {
      const OndChannel *channel = ond_bank_get_channel (revision, id);

      if (channel)
        ond_song_set_channel (bank, channel);
    }

    g_once_init_leave (&merged[revision], bank);
  }

  return merged[revision];
}

const OndChannel *
ond_bank_get_instrument (guint8 id)
{
  return ond_bank_get_channel (OND_REVISION_1, id);
}

const OndSong *
ond_bank_get_builtin (void)
{
  return ond_bank_get_song (OND_REVISION_1);
}

/* clang-format off */
static const char *const category_names[OND_BANK_N_CATEGORIES] = {
  N_("Pianos"), N_("Chromatic Percussion"), N_("Organs"), N_("Guitars"),
  N_("Basses"), N_("Solo Strings"), N_("Ensembles"), N_("Brass"),
  N_("Reeds"), N_("Pipes"), N_("Synth Leads"), N_("Synth Pads"),
  N_("Synth Effects"), N_("World Instruments"), N_("Percussion"), N_("Sound Effects"),
  N_("Drum Kits"), N_("Effect Sets"), N_("Tuned Drums"), N_("Simple Synths"),
  N_("Lead Guitars"), N_("Other Instruments"), N_("Chip Instruments"), N_("Synths"),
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

/* What the EAU 2 bank has after the General MIDI programs. */
static const char *const titles_2[OND_N_CHANNELS] = {
  [0x80] = N_("Standard Kit"), [0x88] = N_("Room Kit"), [0x90] = N_("Power Kit"),
  [0x98] = N_("Electronic Kit"), [0x99] = N_("808 Kit"), [0xa0] = N_("Jazz Kit"),
  [0xa8] = N_("Brush Kit"), [0xb0] = N_("Orchestra Kit"), [0xc0] = N_("Chip Kit"),
  [FIRST_SOUND_SET] = N_("Interface Sounds"), N_("Jingles"), N_("Movement Sounds"),
  N_("Pickups and Magic"), N_("Weapons"), N_("Hits and Explosions"),
  N_("Engines and Machines"), N_("Doors and Objects"), N_("Weather and Nature"),
  N_("Creatures"),
  [FIRST_CHIP_INSTRUMENT] = N_("Chip Square"), N_("Chip Pulse 25%"), N_("Chip Pulse 12%"),
  N_("Chip Triangle"), N_("Chip Saw"), N_("Chip Sine"),
  N_("Chip Pluck"), N_("Chip Bell"), N_("Chip Duty Sweep"),
  N_("Chip Vibrato Lead"), N_("Chip Echo Lead"), N_("Chip Octave Trill"),
  N_("Chip Major Arpeggio"), N_("Chip Minor Arpeggio"), N_("Chip Slide Lead"),
  N_("Chip Kick Bass"), N_("Chip Wavetable Bass"), N_("Chip Organ"),
  N_("Chip Sync Lead"), N_("Chip Ring Lead"), N_("Chip Metal Buzz"),
  N_("Chip Stutter"), N_("Chip Pad"), N_("Chip Flute"),
  [FIRST_SYNTH] = N_("FM Bass"), N_("FM Slap"), N_("FM Brass"), N_("FM Bell"),
  N_("FM Keys"), N_("FM Growl"), N_("Sub Bass"), N_("Acid Bass"),
  N_("Wobble Bass"), N_("Detuned Saws"), N_("Synth Pluck"), N_("Glass Pad"),
  N_("Talking Lead"), N_("Theremin"), N_("Power Chord"), N_("Riser"),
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

static gboolean
is_built_in (const OndChannel *channel)
{
  return channel == ond_bank_get_channel (channel->mode->type->revision, channel->id);
}

/* Whether @channel is in the part of the EAU 2 bank that does not follow Egg's ids. */
static gboolean
has_own_id (const OndChannel *channel)
{
  return channel->mode->type->revision == OND_REVISION_2 && channel->id >= OND_BANK_KIT &&
         is_built_in (channel);
}

OndBankCategory
ond_bank_categorize (const OndChannel *channel)
{
  if (!has_own_id (channel))
    return ond_bank_get_category (channel->id);

  if (channel->id >= FIRST_CHIP_INSTRUMENT)
    return channel->id >= FIRST_SYNTH ? OND_BANK_CATEGORY_SYNTHS : OND_BANK_CATEGORY_CHIP;

  return channel->id >= FIRST_SOUND_SET ? OND_BANK_CATEGORY_EFFECT_SETS : OND_BANK_CATEGORY_KITS;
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

const char *
ond_bank_find_title (const OndChannel *channel)
{
  if (has_own_id (channel))
    return _ (titles_2[channel->id]);

  return is_built_in (channel) ? ond_bank_get_title (channel->id) : NULL;
}

gboolean
ond_bank_has_title (const char *name)
{
  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    if (g_strcmp0 (titles[id], name) == 0 || g_strcmp0 (titles_2[id], name) == 0)
      return TRUE;
  }

  return FALSE;
}
