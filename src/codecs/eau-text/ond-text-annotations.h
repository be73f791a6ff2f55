/* ond-text-annotations.h: comments of our own, for what the grammar has no words for.
 *
 * Each is one line, `#ondine KEYWORD VALUES`. Egg skips them like any comment,
 * and so do we where one makes no sense.
 */

#pragma once

#include "codecs/eau-text/ond-text-statements.h"

/* Is given what follows `#ondine`. Returns %FALSE, having changed nothing, unless it is understood.
 */
typedef gboolean (*OndAnnotationFunc) (OndLexer *in, gpointer data);

/* Passes @func the annotations between the parser's token and the one before. */
void ond_text_read_annotations (OndTextParser *parser, OndAnnotationFunc func, gpointer data);

/* `KEYWORD HEXDUMP`, where each line adds to the one before. Makes @bytes if it is %NULL. */
gboolean ond_text_read_bytes_annotation (OndLexer *in, const char *keyword, GByteArray **bytes);
/* @bytes may be %NULL. */
void ond_text_put_bytes_annotation (GString *out, guint indent, const char *keyword, GBytes *bytes);

/* Moves @bytes, which may point to %NULL, into @place. */
void ond_text_take_bytes (GByteArray **bytes, GBytes **place);

/* A song's grid and kept bytes, as they are read. Starts as all zeros. */
typedef struct {
  GArray *tempos;
  GArray *metres;
  GByteArray *unknown_bytes[OND_N_UNKNOWN_BYTES];
} OndSongAnnotations;

/* An OndAnnotationFunc whose @data is an OndSongAnnotations. */
gboolean ond_song_annotations_read (OndLexer *in, gpointer data);
/* Gives @song what was read, and releases the rest. */
void ond_song_annotations_finish (OndSongAnnotations *self, OndSong *song);

void ond_text_put_song_annotations (GString *out,
                                    guint indent,
                                    const OndSong *song,
                                    gboolean strip);
