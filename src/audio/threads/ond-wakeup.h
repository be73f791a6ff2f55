/* ond-wakeup.h: lets any thread schedule a call on the thread that created the wakeup. */

#pragma once

#include <glib.h>

typedef struct _OndWakeup OndWakeup;

/* @func runs in the calling thread's main context, once for any number of signals. It runs
 * before any input that waits too, so a played key is recorded before the Stop that followed it. */
OndWakeup *ond_wakeup_new (GSourceOnceFunc func, gpointer data);
/* Its function is never called again, even if it is signaled. */
void ond_wakeup_cancel (OndWakeup *self);
/* No other thread may still be able to signal it. */
void ond_wakeup_free (OndWakeup *self);

/* [any thread but the audio callback's, since it takes a lock] */
void ond_wakeup_signal (OndWakeup *self);
