/* ond-splice.h: puts a song together again from spans of its own beats, in every channel.
 *
 * - A span brings its notes, tempos and time signatures, and starts with the bend that it had.
 * - A section goes with a moved or copied span that holds all of it. Otherwise it starts at the
 *   first of its beats that is kept.
 * - The loop point stays with its music. It keeps its place if it is at the start of the song, or
 *   if its music is deleted, or only changes places with what follows.
 * - The song ends where the last of its music does.
 */

#pragma once

#include "model/ond-song.h"

typedef enum {
  OND_SPAN_KEPT, /* The kept spans are in the song's own order. */
  OND_SPAN_MOVED,
  OND_SPAN_COPIED,
  OND_SPAN_SILENT,  /* Empty beats that continue the tempo and the time signature before them. */
  OND_SPAN_DELETED, /* Takes no time, and shortens the notes that the span before holds into it. */
} OndSpanKind;

typedef struct {
  OndSpanKind kind;
  double start;
  double end; /* %INFINITY for the last span, which is a kept one. */
} OndSpan;

/* Returns the @spans of @song, one after the other, or @song itself if that would be too long or
 * have too many events. Each beat must be in exactly one kept, moved or deleted span. */
OndSong *ond_song_splice (const OndSong *song, const OndSpan *spans, guint n_spans);
