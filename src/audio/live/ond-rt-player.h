/* ond-rt-player.h: the part of a player that runs in the audio callback.
 *
 * Commands arrive through one lock-free queue, and the memory that they replace returns through
 * another. [worker] marks calls for the one thread that sends commands. */

#pragma once

#include "audio/live/ond-playback-snapshot.h"
#include "audio/live/ond-player-command.h"

typedef struct _OndRtPlayer OndRtPlayer;

/* @program is in stereo. */
OndRtPlayer *ond_rt_player_new (const OndProgram *program);
void ond_rt_player_free (OndRtPlayer *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndRtPlayer, ond_rt_player_free)

OndSnapshotBuffer *ond_rt_player_get_snapshots (OndRtPlayer *self);

/* [worker] Takes over what @command owns, or returns %FALSE if the queue is full. */
gboolean ond_rt_player_send (OndRtPlayer *self, const OndPlayerCommand *command);
/* [worker] Frees the memory that the audio thread has returned. */
void ond_rt_player_collect (OndRtPlayer *self);
/* [worker] */
gboolean ond_rt_player_has_executed (const OndRtPlayer *self, guint64 serial);
/* [worker] Returns how long it has rendered only silence. */
OndTime ond_rt_player_get_quiet_time (const OndRtPlayer *self);

/* [audio thread] Executes commands, then renders like an OndSoundSource. It never allocates, frees,
 * locks or does I/O. While the player is detached, the worker calls this with no frames. */
void ond_rt_player_render (OndRtPlayer *self, float *frames, guint n_frames, OndTime heard_at);
