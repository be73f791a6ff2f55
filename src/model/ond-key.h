/* ond-key.h: names and pitches of note numbers. */

#pragma once

#include <glib.h>

enum {
  OND_KEYS_PER_OCTAVE = 12,
  OND_MIDDLE_C = 60,
};

/* Equal temperament, with key 69 at 440 Hz. Keys may be fractional. */
double ond_key_to_hz (double key);
double ond_key_from_hz (double hz);

gboolean ond_key_is_black (guint key);

/* The name of @key without its octave, such as "C♯". */
const char *ond_key_get_letter (guint key);
/* The name of @key, such as "C♯4". Middle C is C4. */
char *ond_key_dup_name (guint key);
/* Reads "C#4", "D♭4" or "61", in any case. */
gboolean ond_key_parse (const char *text, guint8 *key);

/* The General MIDI drum on @key, translated, or %NULL. */
const char *ond_key_get_drum_name (guint key);

/* The drum's English name, for storing, since no file may depend on the locale. */
const char *ond_key_get_english_drum_name (guint key);
