/* ond-signals.h: shorthands for the signals of the workspace's objects. */

#pragma once

#include <glib-object.h>

/* Adds a signal without a return value to @klass. Pass %G_TYPE_NONE if it has no argument. */
static inline guint
ond_signal_new (gpointer klass, const char *name, GType argument)
{
  return g_signal_new (name, G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                       G_TYPE_NONE, argument != G_TYPE_NONE, argument);
}

/* Calls @callback with the object @self as its first argument, until @self is finalized. */
#define ond_signal_watch(source, signal, callback, self)                                           \
  g_signal_connect_object ((source), (signal), G_CALLBACK (callback), (self), G_CONNECT_SWAPPED)
