#include "model/ond-content.h"

static void
clear_piece (gpointer data)
{
  OndPiece *self = data;

  g_clear_pointer (&self->song, ond_song_unref);
  g_clear_pointer (&self->score, ond_score_unref);
}

OND_DEFINE_VALUE (OndPiece, ond_piece, clear_piece)

OndPiece *
ond_piece_new_for_song (const OndSong *song)
{
  OndPiece *self = g_atomic_rc_box_new0 (OndPiece);

  self->song = ond_song_ref (song);

  return self;
}

OndPiece *
ond_piece_new_for_score (const OndScore *score)
{
  OndPiece *self = g_atomic_rc_box_new0 (OndPiece);

  self->score = ond_score_ref (score);

  return self;
}

OndTime
ond_piece_get_length (const OndPiece *self)
{
  return self->song ? ond_song_get_length (self->song) : ond_score_get_length (self->score);
}

gsize
ond_piece_get_size_beyond (const OndPiece *self, const OndPiece *other)
{
  if (self->song)
    return ond_song_get_size_beyond (self->song, other->song);

  return ond_score_get_size_beyond (self->score, other->score);
}
