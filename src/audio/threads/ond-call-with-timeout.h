/* ond-call-with-timeout.h: calls a function that may never return. */

#pragma once

#include "model/ond-time.h"

#include <gio/gio.h>

/* What the calling thread does while it waits. */
typedef struct {
  GCancellable *cancellable; /* Once it is cancelled, every timeout is cut to 2 seconds. */
  void (*func) (gpointer data, OndTime waited); /* Is called every few milliseconds. */
  gpointer data;
} OndWaiter;

/**
 * ond_call_with_timeout:
 * @waiter: (nullable)
 *
 * Runs @func on a new thread and waits for it.
 *
 * Returns: %FALSE if it took longer than @timeout. It may then still be running,
 *   and using @data.
 */
gboolean ond_call_with_timeout (GSourceOnceFunc func,
                                gpointer data,
                                OndTime timeout,
                                const OndWaiter *waiter);

/* The time since *@last, which becomes the present. A long gap counts as a short one, since the
 * whole process was probably suspended. */
OndTime ond_take_running_time (OndTime *last);
