#include "model/ond-key.h"

#include "model/ond-limits.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* Translators: the twelve notes from C up, with spaces between, as they are shown. */
#define SHARP_NAMES N_ ("C C♯ D D♯ E F F♯ G G♯ A A♯ B")
/* Translators: the same twelve notes, written with flats. Users may type these too. */
#define FLAT_NAMES N_ ("C D♭ D E♭ E F G♭ G A♭ A B♭ B")

enum {
  ENGLISH_MIDDLE_OCTAVE = 4,
  KEY_A4 = 69,
  HZ_A4 = 440,
  FIRST_DRUM_KEY = 35,
};

/* How one language writes notes. Each list has a name for every key of an octave. */
typedef struct {
  GStrv sharps;
  GStrv flats;
  gint middle_octave;
} Notation;

/* clang-format off */
static const char *const drum_names[] = {
  N_("Acoustic Bass Drum"), N_("Bass Drum"), N_("Side Stick"), N_("Acoustic Snare"),
  N_("Hand Clap"), N_("Electric Snare"), N_("Low Floor Tom"), N_("Closed Hi-Hat"),
  N_("High Floor Tom"), N_("Pedal Hi-Hat"), N_("Low Tom"), N_("Open Hi-Hat"),
  N_("Low-Mid Tom"), N_("High-Mid Tom"), N_("Crash Cymbal 1"), N_("High Tom"),
  N_("Ride Cymbal 1"), N_("Chinese Cymbal"), N_("Ride Bell"), N_("Tambourine"),
  N_("Splash Cymbal"), N_("Cowbell"), N_("Crash Cymbal 2"), N_("Vibraslap"),
  N_("Ride Cymbal 2"), N_("High Bongo"), N_("Low Bongo"), N_("Mute High Conga"),
  N_("Open High Conga"), N_("Low Conga"), N_("High Timbale"), N_("Low Timbale"),
  N_("High Agogo"), N_("Low Agogo"), N_("Cabasa"), N_("Maracas"),
  N_("Short Whistle"), N_("Long Whistle"), N_("Short Guiro"), N_("Long Guiro"),
  N_("Claves"), N_("High Wood Block"), N_("Low Wood Block"), N_("Mute Cuica"),
  N_("Open Cuica"), N_("Mute Triangle"), N_("Open Triangle"),
};
/* clang-format on */

double
ond_key_to_hz (double key)
{
  return HZ_A4 * exp2 ((key - KEY_A4) / OND_KEYS_PER_OCTAVE);
}

double
ond_key_from_hz (double hz)
{
  return KEY_A4 + OND_KEYS_PER_OCTAVE * log2 (hz / HZ_A4);
}

static GStrv
split_names (const char *names, const char *fallback)
{
  g_auto (GStrv) parts = g_strsplit (names, " ", -1);

  return g_strv_length (parts) == OND_KEYS_PER_OCTAVE ? g_steal_pointer (&parts)
                                                      : g_strsplit (fallback, " ", -1);
}

static const Notation *
get_notation (gboolean is_english)
{
  static gsize is_ready;
  static Notation english;
  static Notation local;

  if (g_once_init_enter (&is_ready)) {
    english = (Notation){ g_strsplit (SHARP_NAMES, " ", -1), g_strsplit (FLAT_NAMES, " ", -1),
                          ENGLISH_MIDDLE_OCTAVE };
    local.sharps = split_names (_ (SHARP_NAMES), SHARP_NAMES);
    local.flats = split_names (_ (FLAT_NAMES), FLAT_NAMES);
    /* Translators: the number of the octave that starts at middle C, where A is 440 Hz. */
    local.middle_octave = g_ascii_digit_value (*C_ ("middle octave", "4"));
    g_once_init_leave (&is_ready, TRUE);
  }

  return is_english ? &english : &local;
}

const char *
ond_key_get_letter (guint key)
{
  return get_notation (FALSE)->sharps[key % OND_KEYS_PER_OCTAVE];
}

const char *
ond_key_get_english_letter (guint key)
{
  return get_notation (TRUE)->sharps[key % OND_KEYS_PER_OCTAVE];
}

gboolean
ond_key_is_black (guint key)
{
  return ond_key_get_english_letter (key)[1] != '\0';
}

char *
ond_key_dup_name (gint key)
{
  const gint octaves = (gint) floor ((double) (key - OND_MIDDLE_C) / OND_KEYS_PER_OCTAVE);

  return g_strdup_printf (
    "%s%d", ond_key_get_letter ((guint) (key - OND_MIDDLE_C - octaves * OND_KEYS_PER_OCTAVE)),
    get_notation (FALSE)->middle_octave + octaves);
}

static gboolean
skip_prefix (const char **text, const char *prefix)
{
  if (!g_str_has_prefix (*text, prefix))
    return FALSE;

  *text += strlen (prefix);

  return TRUE;
}

/* Returns @text in lower case and without accents, with "#" and "b" for its sharps and flats. */
static char *
simplify (const char *text)
{
  g_autoptr (GString) plain = g_string_new (text);
  g_autofree char *ascii = NULL;

  g_string_replace (plain, "♯", "#", 0);
  g_string_replace (plain, "♭", "b", 0);
  ascii = g_utf8_validate (plain->str, -1, NULL) ? g_str_to_ascii (plain->str, "C") : g_strdup ("");

  return g_strstrip (g_ascii_strdown (ascii, -1));
}

/* Returns the key that @text names if it starts with @name, which is @key in the middle octave, or
 * else -1. */
static gint64
parse_after (const char *text, const char *name, gint key, gint middle_octave)
{
  g_autofree char *prefix = simplify (name);
  gint64 octave;

  if (!skip_prefix (&text, prefix))
    return -1;

  if (!ond_key_is_black ((guint) key))
    key += skip_prefix (&text, "#") ? 1 : -skip_prefix (&text, "b");

  return g_ascii_string_to_signed (text, 10, -OND_N_KEYS, OND_N_KEYS, &octave, NULL)
           ? key + (octave - middle_octave) * OND_KEYS_PER_OCTAVE
           : -1;
}

static gboolean
parse_in (const Notation *notation, const char *text, guint8 *key)
{
  g_autofree char *plain = simplify (text);
  gint64 number = -1;

  g_ascii_string_to_signed (plain, 10, 0, OND_N_KEYS, &number, NULL);

  for (gint i = 0; i < 2 * OND_KEYS_PER_OCTAVE && number < 0; i++) {
    const gint semitone = i % OND_KEYS_PER_OCTAVE;
    const char *name = (i == semitone ? notation->sharps : notation->flats)[semitone];

    number = parse_after (plain, name, OND_MIDDLE_C + semitone, notation->middle_octave);
  }

  if (number < 0 || number >= OND_N_KEYS)
    return FALSE;

  *key = (guint8) number;

  return TRUE;
}

gboolean
ond_key_parse (const char *text, guint8 *key)
{
  return parse_in (get_notation (FALSE), text, key) || ond_key_parse_english (text, key);
}

gboolean
ond_key_parse_english (const char *text, guint8 *key)
{
  return parse_in (get_notation (TRUE), text, key);
}

const char *
ond_key_get_english_drum_name (guint key)
{
  if (key < FIRST_DRUM_KEY || key >= FIRST_DRUM_KEY + G_N_ELEMENTS (drum_names))
    return NULL;

  return drum_names[key - FIRST_DRUM_KEY];
}

const char *
ond_key_get_drum_name (guint key)
{
  const char *name = ond_key_get_english_drum_name (key);

  return name ? _ (name) : NULL;
}
