/* ond-rt-player.h: the part of a player that runs in the audio callback.
 *
 * Orders come in through one lock-free queue, and the memory that they replace
 * goes back through another. [feeder] marks the one thread that sends them.
 */

#pragma once

#include "audio/live/ond-playback-snapshot.h"
#include "audio/live/ond-player-command.h"

typedef struct _OndRtPlayer OndRtPlayer;

/* @program is in stereo. */
OndRtPlayer *ond_rt_player_new (const OndProgram *program);
void ond_rt_player_free (OndRtPlayer *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndRtPlayer, ond_rt_player_free)

OndSnapshotBuffer *ond_rt_player_get_snapshots (OndRtPlayer *self);

/* [feeder] Takes over what @command owns, unless the queue is full. */
gboolean ond_rt_player_send (OndRtPlayer *self, const OndPlayerCommand *command);
/* [feeder] Frees what was handed back. */
void ond_rt_player_collect (OndRtPlayer *self);
/* [feeder] Whether the order with @serial has been carried out. */
gboolean ond_rt_player_has_executed (const OndRtPlayer *self, guint64 serial);
/* [feeder] For how long it has rendered nothing but silence. */
OndTime ond_rt_player_get_quiet_time (const OndRtPlayer *self);

/* [audio thread] Carries out orders, then renders as an OndSoundSource does. It never
 * allocates, frees, locks or does I/O. While no audio thread has the deck, the
 * feeder calls this for no frames. */
void ond_rt_player_render (OndRtPlayer *self, float *frames, guint n_frames, OndTime heard_at);
