#include "model/ond-key.h"

#include "model/ond-limits.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
  KEY_A4 = 69,
  HZ_A4 = 440,
  FIRST_DRUM_KEY = 35,
};

/* clang-format off */
static const char *const letters[OND_KEYS_PER_OCTAVE] = {
  "C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯", "A", "A♯", "B",
};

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

const char *
ond_key_get_letter (guint key)
{
  return letters[key % OND_KEYS_PER_OCTAVE];
}

gboolean
ond_key_is_black (guint key)
{
  return ond_key_get_letter (key)[1] != '\0';
}

char *
ond_key_dup_name (guint key)
{
  return g_strdup_printf ("%s%d", ond_key_get_letter (key), (int) key / OND_KEYS_PER_OCTAVE - 1);
}

static gboolean
skip_prefix (const char **text, const char *prefix)
{
  if (!g_str_has_prefix (*text, prefix))
    return FALSE;

  *text += strlen (prefix);

  return TRUE;
}

gboolean
ond_key_parse (const char *text, guint8 *key)
{
  static const char naturals[] = "c d ef g a b";
  g_autofree char *lower = g_strstrip (g_ascii_strdown (text, -1));
  const char *letter = g_ascii_isalpha (*lower) ? strchr (naturals, *lower) : NULL;
  const char *rest = letter ? lower + 1 : lower;
  gint64 semitone = letter ? letter - naturals : 0;
  gint64 number;

  if (letter && (skip_prefix (&rest, "#") || skip_prefix (&rest, "♯")))
    semitone++;
  else if (letter && (skip_prefix (&rest, "b") || skip_prefix (&rest, "♭")))
    semitone--;

  if (!g_ascii_string_to_signed (rest, 10, -1, OND_N_KEYS, &number, NULL))
    return FALSE;

  if (letter)
    number = (number + 1) * OND_KEYS_PER_OCTAVE + semitone;

  if (number < 0 || number >= OND_N_KEYS)
    return FALSE;

  *key = (guint8) number;

  return TRUE;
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
