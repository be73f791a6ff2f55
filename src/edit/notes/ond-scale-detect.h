/* ond-scale-detect.h: works out a song's key, which its file does not hold. */

#pragma once

#include "edit/notes/ond-scale.h"
#include "model/ond-song.h"

/* The major or minor scale that suits the notes best, drums aside; or none, if there are no notes.
 */
OndScale ond_song_detect_scale (const OndSong *song);
