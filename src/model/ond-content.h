/* ond-content.h: what a file holds, which is an EAU song or an AAF score. */

#pragma once

#include "model/aaf/ond-aaf-song.h"
#include "model/ond-song.h"

/* Exactly one of the two is set. */
typedef struct {
  OndSong *song;
  OndScore *score;
} OndPiece;

OND_DECLARE_VALUE (OndPiece, ond_piece)

OndPiece *ond_piece_new_for_song (const OndSong *song);
OndPiece *ond_piece_new_for_score (const OndScore *score);

OndTime ond_piece_get_length (const OndPiece *self);

/* About how much memory @self uses that @other does not share. */
gsize ond_piece_get_size_beyond (const OndPiece *self, const OndPiece *other);
