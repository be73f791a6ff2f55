/* ond-stems.h: the channels of a piece that get a file each, and the names of those files. */

#pragma once

#include "ond-piece.h"

#include <gio/gio.h>

typedef struct {
  gint channel;
  GFile *file;
} OndStem;

/* An array for stems, which owns their files. */
GArray *ond_stem_array_new (void);

/* One stem for each channel that has an instrument and notes. For "song.wav"
 * they are named like "song-03-Bass.wav", in the same folder, whatever a
 * channel is called. */
GArray *ond_stems_list (const OndPiece *piece, GFile *file);
