/* ond-playback.h: keeps a player supplied with the open song of an editor. Main thread only.
 *
 * Every edit reaches the player at once, and so do the mixer's mutes and solos. An open drum is
 * heard by itself; see ond-song-loop.h for the song around it.
 *
 * Signal "changed": the filters have run.
 */

#pragma once

#include "audio/ond-player.h"
#include "workspace/ond-mixer.h"

/* Returns the song to play in place of @song, or %NULL to leave it as it is. */
typedef OndSong *(*OndPlaybackFilter) (const OndSong *song, gpointer owner);

#define OND_TYPE_PLAYBACK (ond_playback_get_type ())

G_DECLARE_FINAL_TYPE (OndPlayback, ond_playback, OND, PLAYBACK, GObject)

OndPlayback *ond_playback_new (OndEditor *editor, OndMixer *mixer, OndPlayer *player);

/* A filter changes what is heard without changing the document. That is how a stage is bypassed,
 * and how a preset is heard in the song before it is chosen. Filters run in the order in which
 * they were added, after every edit. A filter is removed when @owner is finalized. */
void ond_playback_add_filter (OndPlayback *self, OndPlaybackFilter filter, GObject *owner);
/* Runs the filters again. Call it when a filter would now give another result. */
void ond_playback_refilter (OndPlayback *self);

/* The open song after the filters, or %NULL in an AAF document. */
const OndSong *ond_playback_get_song (OndPlayback *self);
