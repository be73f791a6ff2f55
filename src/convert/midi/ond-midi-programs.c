#include "convert/midi/ond-midi-programs.h"

#include "convert/bank/ond-bank.h"
#include "convert/revision/ond-revision-convert.h"
#include "synth/ond-plot.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
  BASS = 38,
  SQUARE_LEAD = 80,
  SAWTOOTH_LEAD = 81,
  BREATH_NOISE = 121,
  HIGHEST_BASS_KEY = 47,
  N_TUNEFUL_FAMILIES = 12, /* Those after them are effects and percussion. */
};

/* clang-format off */
static const char *const names[OND_MIDI_N_PROGRAMS] = {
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
};

/* What people call a part, short of a program's whole name. */
static const struct {
  const char *word;
  guint8 program;
} words[] = {
  { "bass", 33 }, { "piano", 0 }, { "keys", 4 }, { "vibes", 11 }, { "bell", 14 }, { "chime", 14 },
  { "organ", 16 }, { "guitar", 27 }, { "pizzicato", 45 }, { "pluck", 45 }, { "string", 48 },
  { "choir", 52 }, { "voice", 53 }, { "horn", 60 }, { "brass", 61 }, { "saxophone", 65 },
  { "sax", 65 }, { "square", 80 }, { "saw", 81 }, { "lead", 80 }, { "pad", 89 }, { "tom", 117 },
};
/* clang-format on */

const char *
ond_midi_get_program_name (guint program)
{
  return _ (names[program % OND_MIDI_N_PROGRAMS]);
}

/* Whether @text has @word, or its plural, as a whole word. */
static gboolean
has_word (const char *text, const char *word)
{
  const gsize length = strlen (word);

  for (const char *at = text; *at; at++) {
    if ((at == text || !g_ascii_isalpha (at[-1])) && g_ascii_strncasecmp (at, word, length) == 0 &&
        !g_ascii_isalpha (at[length + (g_ascii_tolower (at[length]) == 's')]))
      return TRUE;
  }

  return FALSE;
}

/* Untranslated names are used, so that the file is the same in every language. */
static gint
find_by_name (const char *name)
{
  gint found = -1;

  for (gint program = 0; program < OND_MIDI_N_PROGRAMS; program++) {
    if (has_word (name, names[program]) &&
        (found < 0 || strlen (names[program]) > strlen (names[found])))
      found = program;
  }

  return found;
}

static gint
find_by_word (const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (words); i++) {
    if (has_word (name, words[i].word))
      return words[i].program;
  }

  return -1;
}

/* Each is about 1 apart for two instruments that differ plainly in it. */
typedef struct {
  double attack;
  double sustain;
  double length;
} Traits;

static Traits
get_traits (const OndEnvelope *level)
{
  guint top = 0;
  double held = 0;

  for (guint i = 1; i < level->n_points; i++) {
    if (level->points[i].value[OND_HARD] > level->points[top].value[OND_HARD])
      top = i;
  }

  if (level->has_sustain)
    held =
      level->points[level->sustain].value[OND_HARD] / (level->points[top].value[OND_HARD] + 1.0);

  return (Traits){
    .attack =
      log10 (5 + ond_envelope_get_ms (level, OND_HARD, MIN (top + 1, level->n_points))) * 1.5,
    .sustain = 2 * held,
    .length = log10 (20 + ond_envelope_get_ms (level, OND_HARD, level->n_points)),
  };
}

static double
get_distance (const OndModule *mode, guint8 program)
{
  const OndEnvelope level = ond_plot_get_level (mode);
  const OndEnvelope other = ond_plot_get_level (ond_bank_get_instrument (program)->mode);
  const Traits a = get_traits (&level);
  const Traits b = get_traits (&other);

  return fabs (a.attack - b.attack) + fabs (a.sustain - b.sustain) + fabs (a.length - b.length);
}

/* An import sets the wheel range, so that may differ. */
static gboolean
is_built_in (const OndModule *mode, guint8 program)
{
  g_autoptr (OndChannel) channel =
    ond_channel_convert_revision (ond_bank_get_instrument (program), mode->type->revision, NULL);
  g_autoptr (OndModule) other = ond_module_copy (channel->mode);

  if (other->type == mode->type && ond_module_has (mode, OND_PARAM_WHEEL_RANGE))
    ond_module_set_number (other, OND_PARAM_WHEEL_RANGE,
                           ond_module_get_number (mode, OND_PARAM_WHEEL_RANGE));

  return ond_module_equal (mode, other);
}

static gint
find_in_bank (const OndModule *mode)
{
  /* Conversion between the revisions moves an envelope less than this. */
  const double near = 0.1;

  for (guint program = 0; program < OND_MIDI_N_PROGRAMS; program++) {
    if (get_distance (mode, program) < near && is_built_in (mode, program))
      return (gint) program;
  }

  return -1;
}

static gboolean
plays_bass (const OndEventList *notes)
{
  const OndEvent *note;
  OndEventIter iter;
  guint n_low = 0;

  ond_event_iter_init (&iter, notes, 0);
  while ((note = ond_event_iter_next (&iter)))
    n_low += note->key <= HIGHEST_BASS_KEY;

  return 2 * n_low > ond_event_list_get_length (notes);
}

static guint8
find_by_sound (const OndSong *song, const OndChannel *channel)
{
  const OndModule *mode = channel->mode;
  const OndShape shape = ond_module_has (mode, OND_PARAM_SHAPE)
                           ? ond_module_get_number (mode, OND_PARAM_SHAPE)
                           : OND_SHAPE_SINE;
  guint8 nearest = 0;

  if (plays_bass (song->events[channel->id][OND_LANE_NOTES]))
    return BASS;

  if (mode->type->kind == OND_KIND_SUB)
    return BREATH_NOISE;

  if (shape == OND_SHAPE_SAW)
    return SAWTOOTH_LEAD;

  if (shape == OND_SHAPE_SQUARE || !ond_module_has (mode, OND_PARAM_LEVEL_ENVELOPE))
    return SQUARE_LEAD;

  for (guint family = 1; family < N_TUNEFUL_FAMILIES; family++) {
    if (get_distance (mode, family * OND_BANK_FAMILY_SIZE) < get_distance (mode, nearest))
      nearest = family * OND_BANK_FAMILY_SIZE;
  }

  return nearest;
}

guint8
ond_midi_find_program (const OndSong *song, const OndChannel *channel)
{
  const char *name = channel->name ? channel->name : "";
  gint found = find_in_bank (channel->mode);

  if (found < 0)
    found = find_by_name (name);

  if (found < 0)
    found = find_by_word (name);

  return found >= 0 ? (guint8) found : find_by_sound (song, channel);
}
