/* ond-player-worker.h: the thread between a player and its deck.
 *
 * It does all that is too slow for the main thread and forbidden in the audio
 * callback: it compiles pieces, frees old programs, and takes the deck off the
 * output when it has been quiet for a moment. Orders reach the deck in the
 * order in which they were sent, so a note is played with the piece that was
 * set before it. These calls are for the main thread, and none of them waits.
 */

#pragma once

#include "audio/device/ond-output.h"
#include "audio/live/ond-rt-player.h"

typedef struct _OndPlayerWorker OndPlayerWorker;

/* Runs at the output's present rate. @error_func is called on the main
 * thread when the result of ond_player_worker_dup_compile_error() may have changed. */
OndPlayerWorker *ond_player_worker_new (OndOutput *output,
                                        GSourceOnceFunc error_func,
                                        gpointer data);
/* Waits for a piece that is being compiled. */
void ond_player_worker_free (OndPlayerWorker *self);

guint ond_player_worker_get_rate (const OndPlayerWorker *self);
OndSnapshotBuffer *ond_player_worker_get_snapshots (OndPlayerWorker *self);

/* Of pieces that come faster than they can be compiled, only the newest is. */
void ond_player_worker_set_content (OndPlayerWorker *self, const OndContent *content);
/* Takes over what @command owns. Returns the serial that it was given. */
guint64 ond_player_worker_send (OndPlayerWorker *self, OndPlayerCommand command);

/* Why the synth refused the last piece, which then plays as silence; or %NULL. */
char *ond_player_worker_dup_compile_error (OndPlayerWorker *self);
