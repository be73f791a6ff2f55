#define _GNU_SOURCE /* For gettid() and SCHED_RESET_ON_FORK. */

#include "audio/threads/ond-realtime.h"

#include <errno.h>
#include <gio/gio.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <unistd.h>

#define KIT_NAME "org.freedesktop.RealtimeKit1"
#define KIT_PATH "/org/freedesktop/RealtimeKit1"

enum {
  PRIORITY = 4, /* Just below PulseAudio's, since a server must be able to interrupt its clients. */
  MAX_RUN_MICROSECONDS = 150000,
};

static atomic_int promoted_thread;

gint
ond_realtime_get_thread_id (void)
{
  return gettid ();
}

gboolean
ond_realtime_is_granted (gint thread_id)
{
  const int policy = sched_getscheduler (thread_id) & ~SCHED_RESET_ON_FORK;

  return policy == SCHED_FIFO || policy == SCHED_RR;
}

/* A signal handler. */
static void
demote (int signal_number)
{
  const int saved_errno = errno;

  sched_setscheduler (promoted_thread, SCHED_OTHER | SCHED_RESET_ON_FORK,
                      &(struct sched_param){ 0 });
  errno = saved_errno;
}

/* The kernel sends SIGXCPU at the soft limit, and SIGKILL at the hard one. It raises the soft limit
 * with each signal, so this is needed before every request. */
static gboolean
limit_run_time (rlim_t hard_limit)
{
  struct rlimit limit;

  if (getrlimit (RLIMIT_RTTIME, &limit) != 0)
    return FALSE;

  limit.rlim_max = MIN (limit.rlim_max, hard_limit);
  limit.rlim_cur = MIN (limit.rlim_max / 4 * 3, MAX_RUN_MICROSECONDS);

  return sigaction (SIGXCPU, &(struct sigaction){ .sa_handler = demote, .sa_flags = SA_RESTART },
                    NULL) == 0 &&
         setrlimit (RLIMIT_RTTIME, &limit) == 0;
}

static GVariant *
call_kit (GDBusConnection *bus,
          const char *interface,
          const char *method,
          GVariant *arguments,
          const char *reply_type)
{
  g_autoptr (GError) error = NULL;
  GVariant *reply = g_dbus_connection_call_sync (bus, KIT_NAME, KIT_PATH, interface, method,
                                                 arguments, G_VARIANT_TYPE (reply_type),
                                                 G_DBUS_CALL_FLAGS_NONE, -1, NULL, &error);

  if (!reply)
    g_debug ("No real-time priority: %s", error->message);

  return reply;
}

/* Returns 0 on failure. */
static gint64
get_kit_limit (GDBusConnection *bus, const char *name)
{
  g_autoptr (GVariant) reply = call_kit (bus, "org.freedesktop.DBus.Properties", "Get",
                                         g_variant_new ("(ss)", KIT_NAME, name), "(v)");
  g_autoptr (GVariant) value = NULL;

  if (!reply)
    return 0;

  g_variant_get (reply, "(v)", &value);

  if (g_variant_is_of_type (value, G_VARIANT_TYPE_INT32))
    return g_variant_get_int32 (value);

  return g_variant_is_of_type (value, G_VARIANT_TYPE_INT64) ? g_variant_get_int64 (value) : 0;
}

/* The connection is a private one, since GIO's shared one ends the process if the bus goes. */
static GDBusConnection *
connect_to_system_bus (void)
{
  g_autofree char *address = g_dbus_address_get_for_bus_sync (G_BUS_TYPE_SYSTEM, NULL, NULL);

  if (!address)
    return NULL;

  return g_dbus_connection_new_for_address_sync (address,
                                                 G_DBUS_CONNECTION_FLAGS_AUTHENTICATION_CLIENT |
                                                   G_DBUS_CONNECTION_FLAGS_MESSAGE_BUS_CONNECTION,
                                                 NULL, NULL, NULL);
}

static gpointer
ask_kit (gpointer thread_id)
{
  g_autoptr (GDBusConnection) bus = connect_to_system_bus ();
  const gint64 max_priority = bus ? get_kit_limit (bus, "MaxRealtimePriority") : 0;
  const gint64 max_run_time = max_priority > 0 ? get_kit_limit (bus, "RTTimeUSecMax") : 0;
  g_autoptr (GVariant) reply = NULL;

  if (max_run_time > 0 && limit_run_time ((rlim_t) max_run_time))
    reply = call_kit (bus, KIT_NAME, "MakeThreadRealtime",
                      g_variant_new ("(tu)", (guint64) GPOINTER_TO_INT (thread_id),
                                     (guint32) MIN (max_priority, PRIORITY)),
                      "()");

  if (bus)
    g_dbus_connection_close_sync (bus, NULL, NULL);

  return NULL;
}

void
ond_realtime_request (gint thread_id)
{
  if (ond_realtime_is_granted (thread_id))
    return;

  promoted_thread = thread_id;

  if (limit_run_time (RLIM_INFINITY) &&
      sched_setscheduler (thread_id, SCHED_RR | SCHED_RESET_ON_FORK,
                          &(struct sched_param){ PRIORITY }) != 0)
    g_thread_unref (g_thread_new ("ond-rtkit", ask_kit, GINT_TO_POINTER (thread_id)));
}
