/* ond-bench-song.h: the heaviest songs that the formats allow, and edits to make while they play.
 */

#pragma once

#include "model/ond-song.h"

/* 16 channels of @kind, FM or SUB, with every feature in use and one of each post stage. Each
 * channel keeps all its voices busy for @seconds. */
OndSong *ond_bench_song_new (OndRevision revision, OndKind kind, guint seconds);

/* Changes the level envelope of channel @id, in a way that depends on @step. */
void ond_bench_change_envelope (OndSong *song, guint id, guint step);
