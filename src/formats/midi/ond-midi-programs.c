#include "ond-midi-programs.h"

#include "ond-bank.h"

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

  for (guint i = 0; found < 0 && i < G_N_ELEMENTS (words); i++) {
    if (has_word (name, words[i].word))
      found = words[i].program;
  }

  return found;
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

/* The built-in instrument whose level envelope is most like @level, among the first @n_families. */
static const OndChannel *
find_by_envelope (const OndEnvelope *level, guint n_families, double *distance)
{
  const Traits wanted = get_traits (level);
  const OndChannel *found = NULL;

  *distance = G_MAXDOUBLE;

  for (guint family = 0; family < n_families; family++) {
    const OndChannel *other = ond_bank_get_instrument (family * OND_BANK_FAMILY_SIZE);
    const Traits traits =
      get_traits (ond_module_get_envelope (other->mode, OND_PARAM_LEVEL_ENVELOPE));
    const double apart = fabs (traits.attack - wanted.attack) +
                         fabs (traits.sustain - wanted.sustain) +
                         fabs (traits.length - wanted.length);

    if (apart < *distance) {
      *distance = apart;
      found = other;
    }
  }

  return found;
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
  /* Conversion between the revisions moves an envelope less than this. */
  const double same = 0.01;
  const OndModule *mode = channel->mode;
  const OndEnvelope *level = NULL;
  const OndChannel *found = NULL;
  double distance = G_MAXDOUBLE;
  const OndShape shape = ond_module_has (mode, OND_PARAM_SHAPE)
                           ? ond_module_get_number (mode, OND_PARAM_SHAPE)
                           : OND_SHAPE_SINE;

  if (ond_module_has (mode, OND_PARAM_LEVEL_ENVELOPE)) {
    level = ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE);
    found = find_by_envelope (level, OND_BANK_N_FAMILIES, &distance);
  }

  if (found && distance < same)
    return found->id;

  if (plays_bass (song->events[channel->id][OND_LANE_NOTES]))
    return BASS;

  if (mode->type->kind == OND_KIND_SUB)
    return BREATH_NOISE;

  if (!level || shape == OND_SHAPE_SQUARE || shape == OND_SHAPE_SAW)
    return shape == OND_SHAPE_SAW ? SAWTOOTH_LEAD : SQUARE_LEAD;

  return find_by_envelope (level, N_TUNEFUL_FAMILIES, &distance)->id;
}

guint8
ond_midi_find_program (const OndSong *song, const OndChannel *channel)
{
  const gint named = channel->name ? find_by_name (channel->name) : -1;

  return named >= 0 ? (guint8) named : find_by_sound (song, channel);
}
