/* ond-clock.h: the monotonic time, and timeouts on it. Any thread may use it.
 *
 * It is the system's clock, unless a test has stopped it in order to step it. Code whose result
 * depends on the time uses this clock, so that its tests do not depend on the machine's speed. */

#pragma once

#include "model/ond-time.h"

/* It never locks, so the audio callback may call it. */
OndTime ond_clock_get_time (void);

/* Like g_timeout_add() and g_timeout_add_once(). */
guint ond_clock_add_timeout (guint ms, GSourceFunc func, gpointer data);
guint ond_clock_add_timeout_once (guint ms, GSourceOnceFunc func, gpointer data);

/* Waits for an item until the clock reaches @deadline, and then returns %NULL. */
gpointer ond_clock_pop_until (GAsyncQueue *queue, OndTime deadline);

/* For tests. From the first step, the clock moves only by steps. Take that step before anything
 * waits on the clock. */
void ond_clock_step (OndTime step);
gboolean ond_clock_is_stepped (void);
