/* ond-rt-player.h: the part of a player that runs in the audio callback.
 *
 * Orders come in through one lock-free queue, and the memory that they replace
 * goes back through another. [feeder] marks the one thread that sends them.
 */

#pragma once

#include "audio/live/ond-playback-snapshot.h"
#include "audio/live/ond-player-command.h"

typedef struct _OndDeck OndDeck;

/* @program is in stereo. */
OndDeck *ond_deck_new (const OndProgram *program);
void ond_deck_free (OndDeck *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndDeck, ond_deck_free)

OndMonitor *ond_deck_get_monitor (OndDeck *self);

/* [feeder] Takes over what @order owns, unless the queue is full. */
gboolean ond_deck_send (OndDeck *self, const OndOrder *order);
/* [feeder] Frees what was handed back. */
void ond_deck_collect (OndDeck *self);
/* [feeder] Whether the order with @serial has been carried out. */
gboolean ond_deck_has_done (const OndDeck *self, guint64 serial);
/* [feeder] For how long it has rendered nothing but silence. */
OndTime ond_deck_get_quiet_time (const OndDeck *self);

/* [audio thread] Carries out orders, then renders as an OndSoundSource does. It never
 * allocates, frees, locks or does I/O. While no audio thread has the deck, the
 * feeder calls this for no frames. */
void ond_deck_render (OndDeck *self, float *frames, guint n_frames, OndTime heard_at);
