/* ond-song-loop.h: loops the top song while one of its drums is open. Main thread only.
 *
 * The document's player then holds only the drum, so this has a player of its own. It plays the
 * song with every edit of the drum, and with the song's cycle and mutes. A song that is playing
 * when a drum opens carries on here, and goes back to the document's player when the drum closes.
 */

#pragma once

#include "workspace/ond-playback.h"
#include "workspace/ond-timeline.h"

#define OND_TYPE_SONG_LOOP (ond_song_loop_get_type ())
G_DECLARE_FINAL_TYPE (OndSongLoop, ond_song_loop, OND, SONG_LOOP, GObject)

/* Create it before anything that pauses the document's player when a drum opens. */
OndSongLoop *ond_song_loop_new (OndEditor *editor,
                                OndTimeline *timeline,
                                OndMixer *mixer,
                                OndPlayback *playback);

/* For following "playing" and the position. */
OndPlayer *ond_song_loop_get_player (OndSongLoop *self);

gboolean ond_song_loop_get_playing (OndSongLoop *self);

/* It can start only while a drum is open. Once stopped, it has no thread. */
void ond_song_loop_set_playing (OndSongLoop *self, gboolean playing);
