/* ond-song-path.h: the path from a song down to one of its nested drums. */

#pragma once

#include "model/ond-song.h"

typedef struct {
  guint8 channel;
  guint8 key;
} OndSongPathStep;

/* Plain data. All zeros is the top song. */
typedef struct {
  guint depth;
  OndSongPathStep steps[OND_MAX_NESTING];
} OndSongPath;

/* The drum that the first @depth steps lead to, or %NULL if they lead nowhere or @depth is 0. */
const OndDrum *ond_song_path_get_drum (const OndSongPath *self, const OndSong *top, guint depth);

/* The song at the end of the path, or %NULL if it leads nowhere. */
const OndSong *ond_song_path_resolve (const OndSongPath *self, const OndSong *top);

/* A copy of @top with @song at the end of the path, which must lead somewhere. */
OndSong *ond_song_path_replace (const OndSongPath *self, const OndSong *top, const OndSong *song);

gboolean ond_song_path_equal (const OndSongPath *a, const OndSongPath *b);
