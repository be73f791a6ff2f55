/* ond-player-worker.h: the thread between an OndPlayer and its OndRtPlayer.
 *
 * It does what is too slow for the main thread and forbidden in the audio callback. It compiles
 * songs, frees old programs, and detaches a silent player from the output. Commands keep their
 * order, so a note plays with the content that was set before it.
 *
 * These calls are for the main thread unless marked, and only freeing blocks. */

#pragma once

#include "audio/device/ond-output.h"
#include "audio/live/ond-rt-player.h"

typedef struct _OndPlayerWorker OndPlayerWorker;

/* Runs at the output's present rate. @changed_func is called on the main
 * thread when the compile error or the serial of the last key may have changed. */
OndPlayerWorker *ond_player_worker_new (OndOutput *output,
                                        GSourceOnceFunc changed_func,
                                        gpointer data);
/* Waits for any compilation in progress. */
void ond_player_worker_free (OndPlayerWorker *self);

guint ond_player_worker_get_rate (const OndPlayerWorker *self);
OndSnapshotBuffer *ond_player_worker_get_snapshots (OndPlayerWorker *self);

/* If content arrives faster than it compiles, only the newest is compiled. */
void ond_player_worker_set_content (OndPlayerWorker *self, const OndContent *content);
/* Takes over what @command owns, and returns its serial. */
guint64 ond_player_worker_send (OndPlayerWorker *self, OndPlayerCommand command);
/* [any thread] Gives a note-on, a note-off or a bend straight to the audio callback, ahead of any
 * command that waits. Returns %FALSE if there is no room for it. */
gboolean ond_player_worker_send_key (OndPlayerWorker *self, OndPlayerCommand command);
guint64 ond_player_worker_get_key_serial (const OndPlayerWorker *self);

/* Returns why the last content failed to compile, or %NULL. Such content plays as silence. */
char *ond_player_worker_dup_compile_error (OndPlayerWorker *self);
