/* ond-realtime.h: gives the audio callback's thread real-time priority.
 *
 * Linux kills a process whose real-time thread computes past a limit without a pause, as the
 * callback would on a song that is too heavy for the machine. The thread is therefore returned to
 * normal priority shortly before that limit. */

#pragma once

#include <glib.h>

/* The kernel's id of the calling thread. It never blocks. */
gint ond_realtime_get_thread_id (void);

/* Does nothing if the sound server has given the priority already. Asks the kernel, and failing
 * that RealtimeKit, whose answer it does not wait for. A refusal is only logged for debugging. */
void ond_realtime_request (gint thread_id);

gboolean ond_realtime_is_granted (gint thread_id);
