/* ond-text-annotations.h: Ondine's special comments, for data that the grammar cannot express.
 *
 * Each is one line, `#ondine KEYWORD VALUES`. Egg skips them like any comment. An annotation
 * that is not valid is treated as an ordinary comment.
 */

#pragma once

#include "codecs/eau-text/ond-text-statements.h"

/* Parses what follows `#ondine`. Returns %FALSE and changes nothing if it is not understood. */
typedef gboolean (*OndAnnotationFunc) (OndLexer *in, gpointer data);

/* Calls @func for each annotation between the previous token and the current one. */
void ond_text_read_annotations (OndTextParser *parser, OndAnnotationFunc func, gpointer data);

/* Reads `KEYWORD HEXDUMP` and appends it to *@bytes, which is created if it is %NULL. */
gboolean ond_text_read_bytes_annotation (OndLexer *in, const char *keyword, GByteArray **bytes);
/* @bytes may be %NULL. */
void ond_text_put_bytes_annotation (GString *out, guint indent, const char *keyword, GBytes *bytes);

/* Moves @bytes, which may point to %NULL, into @place. */
void ond_text_take_bytes (GByteArray **bytes, GBytes **place);

/* Collects the grid, sections and unknown bytes of a song from annotations. Zero it before use. */
typedef struct {
  GArray *tempos;
  GArray *metres;
  GPtrArray *sections;
  GByteArray *unknown_bytes[OND_N_UNKNOWN_BYTES];
} OndSongAnnotations;

/* An OndAnnotationFunc whose @data is an OndSongAnnotations. */
gboolean ond_song_annotations_read (OndLexer *in, gpointer data);
/* Moves the collected data into @song, and frees the contents of @self. */
void ond_song_annotations_finish (OndSongAnnotations *self, OndSong *song);

/* If @comment is a valid annotation of a song or a channel, returns the end of its last value.
 * Otherwise returns %NULL. */
const char *ond_text_find_annotation_end (OndLexer comment);

/* @strip leaves out the grid and the sections. @omitted has a bit for each OndUnknownBytes to leave
 * out. */
void ond_text_put_song_annotations (GString *out,
                                    guint indent,
                                    const OndSong *song,
                                    gboolean strip,
                                    guint omitted);
