/* ond-same-sound.h: tells by rendering whether two songs give the same samples. Any thread. */

#pragma once

#include "model/ond-song.h"

#include <gio/gio.h>

/* Compares the songs in stereo with one repeat, and in mono at another rate. Only the first
 * 20 minutes count. Returns %FALSE if either cannot be played, or if cancelled. */
gboolean ond_songs_sound_the_same (const OndSong *a, const OndSong *b, GCancellable *cancellable);

/* Compares how the channel @id of each song answers a game: to some keys, velocities and wheel
 * positions, or to each drum that it has in @b. */
gboolean ond_channels_sound_the_same (const OndSong *a,
                                      const OndSong *b,
                                      guint id,
                                      GCancellable *cancellable);
