/* ond-call-with-timeout.h: calls a function that may never return. */

#pragma once

#include "model/ond-time.h"

#include <gio/gio.h>

/**
 * ond_call_with_timeout:
 * @cancellable: once it is cancelled, the wait is cut to a moment
 *
 * Runs @func on a new thread and waits for it.
 *
 * Returns: %FALSE if it took longer than @timeout. It may then still be running,
 *   so @data must never be freed.
 */
gboolean ond_call_with_timeout (GSourceOnceFunc func,
                                gpointer data,
                                OndTime timeout,
                                GCancellable *cancellable);
