/* ond-thread.h: a thread that is at work at once.
 *
 * Linux often queues a new thread behind the one that made it, most of all in a virtual machine,
 * and takes milliseconds to move it to an idle processor. A whole render may take only twenty. So
 * this thread starts on another processor than its maker's, and is free to move from then on.
 */

#pragma once

#include <glib.h>

typedef struct _OndThread OndThread;
typedef void (*OndThreadFunc) (gpointer data);

/* Returns %NULL if the system has no thread to spare. @name is static, and at most 15 bytes. */
OndThread *ond_thread_try_new (const char *name, OndThreadFunc func, gpointer data);
/* Waits for its end, and frees it. */
void ond_thread_join (OndThread *self);
