/* ond-thread.h: starts a thread on another processor than its creator's. It may move freely after
 * that.
 *
 * Linux often queues a new thread behind its creator, and takes milliseconds to migrate it. An Egg
 * song of bench-render takes 19.6 ms on two threads this way, and 20.3 ms with a plain thread
 * (geometric means of the best of 40 interleaved runs at -O2, in a virtual machine with two
 * cores). */

#pragma once

#include <glib.h>

typedef struct _OndThread OndThread;
typedef void (*OndThreadFunc) (gpointer data);

/* Returns %NULL if the thread cannot be created. @name is static, and at most 15 bytes. */
OndThread *ond_thread_try_new (const char *name, OndThreadFunc func, gpointer data);
/* Waits for the thread to end, and frees it. */
void ond_thread_join (OndThread *self);
