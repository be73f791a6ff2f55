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

/* The name of @key in the user's language, without its octave, such as "C♯", "Cis" or "Do♯". */
const char *ond_key_get_letter (guint key);
/* The same with the octave. Middle C is C4 in English, and Do3 in French. */
char *ond_key_dup_name (gint key);
/* Reads such a name, an English one like "C#4" or "D♭4", or a number like "61", in any case. */
gboolean ond_key_parse (const char *text, guint8 *key);

/* These are for text that must mean the same in every language. */
const char *ond_key_get_english_letter (guint key);
gboolean ond_key_parse_english (const char *text, guint8 *key);

/* The General MIDI drum on @key, translated, or %NULL. */
const char *ond_key_get_drum_name (guint key);

/* The drum's English name, for storing, since no file may depend on the locale. */
const char *ond_key_get_english_drum_name (guint key);
