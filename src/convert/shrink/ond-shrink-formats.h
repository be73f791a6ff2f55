/* ond-shrink-formats.h: gets the EAU bytes out of a file of any format, and puts them back. */

#pragma once

#include "convert/ond-original.h"
#include "convert/shrink/ond-stored-song.h"

/* The binary EAU that @file becomes in a game's ROM. */
GBytes *ond_shrink_compile (const OndOriginal *file, GError **error);

/* Whether @file can take any encoding. Text that a person wrote cannot: it is saved as after an
 * edit, so that it keeps its comments. */
gboolean ond_shrink_keeps_encodings (const OndOriginal *file);

/* Returns @file with @song in it. A MIDI file takes only the headers and the names. Returns %NULL
 * if the result would be larger, or would not read as a song of the same revision. */
OndOriginal *ond_shrink_store (const OndOriginal *file, const OndStoredSong *song);
