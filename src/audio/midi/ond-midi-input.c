#include "audio/midi/ond-midi-input.h"

#include "audio/device/ond-sound-system.h"
#include "audio/midi/ond-midi-ports.h"
#include "audio/threads/ond-call-with-timeout.h"
#include "audio/threads/ond-wakeup.h"
#include "runtime/ond-clock.h"

#include <string.h>

#define CLOSE_TIMEOUT (2 * OND_SECOND)

enum {
  /* A keyboard's ports appear shortly after its device file. */
  HOTPLUG_DELAY_MS = 500,
  /* RtMidi does not tell when a port goes away. */
  CHECK_INTERVAL_SECONDS = 1,
};

/* State shared with other threads. It is leaked if one of them is stuck in the MIDI system. */
typedef struct {
  OndMidiPorts *ports;
  GThreadPool *scanner; /* Of one thread. */
  GAsyncQueue *scans;   /* Finished ones. */
  OndWakeup *wakeup;
  GMutex listener_lock; /* Held to call the listener, and to change it. */
  OndMidiFunc listener;
  gpointer listener_data;
} SharedState;

typedef struct {
  char *wanted;
  gboolean is_check; /* Skip the scan if the port in use is still there. */
  GStrv ports;
  char *port;
} Scan;

struct _OndMidiInput {
  GObject parent_instance;

  SharedState *shared;
  Scan *scan; /* The last that finished. */
  char *wanted;
  GFileMonitor *hotplug_monitor;
  guint hotplug_id;
  guint check_id; /* While a port is in use. */
};

enum {
  SIGNAL_CHANGED,
  SIGNAL_LOST,
  N_SIGNALS,
};

G_DEFINE_FINAL_TYPE (OndMidiInput, ond_midi_input, G_TYPE_OBJECT)

static guint signals[N_SIGNALS];
static OndMidiInput *default_input;
static const OndMidiMessage reset = { { OND_MIDI_RESET } };

static void
free_scan (gpointer data)
{
  Scan *scan = data;

  g_free (scan->wanted);
  g_strfreev (scan->ports);
  g_free (scan->port);
  g_free (scan);
}

static void
receive_cb (const OndMidiMessage *message, OndTime time, gpointer data)
{
  SharedState *shared = data;

  g_mutex_lock (&shared->listener_lock);

  if (shared->listener)
    shared->listener (message, time, shared->listener_data);

  g_mutex_unlock (&shared->listener_lock);
}

static const char *
pick_port (const Scan *scan)
{
  if (!scan->wanted || *scan->wanted)
    return scan->wanted;

  /* ALSA always has a loopback port, which is no keyboard. */
  for (guint i = 0; scan->ports[i]; i++) {
    if (!strstr (scan->ports[i], "Midi Through") && !strstr (scan->ports[i], "Midi-Through"))
      return scan->ports[i];
  }

  return NULL;
}

static void
run_scan (gpointer data, gpointer user_data)
{
  Scan *scan = data;
  SharedState *shared = user_data;

  ond_sound_system_enter_thread ();

  if (scan->is_check && !ond_midi_ports_has_lost_current (shared->ports)) {
    free_scan (scan);
    return;
  }

  scan->ports = ond_midi_ports_scan (shared->ports);
  ond_midi_ports_listen (shared->ports, pick_port (scan));
  scan->port = g_strdup (ond_midi_ports_get_current (shared->ports));
  g_async_queue_push (shared->scans, scan);
  ond_wakeup_signal (shared->wakeup);
}

static void
start_scan (OndMidiInput *self, gboolean is_check)
{
  Scan *scan = g_new0 (Scan, 1);

  scan->wanted = g_strdup (self->wanted);
  scan->is_check = is_check;
  g_thread_pool_push (self->shared->scanner, scan, NULL);
}

static gboolean
check_cb (gpointer data)
{
  OndMidiInput *self = data;

  /* Checks must not pile up behind a server that has stopped answering. */
  if (g_thread_pool_unprocessed (self->shared->scanner) == 0)
    start_scan (self, TRUE);

  return G_SOURCE_CONTINUE;
}

static void
take_scan (OndMidiInput *self, Scan *scan)
{
  const char *const *ports = (const char *const *) scan->ports;
  const gboolean has_same_ports = g_strv_equal (ports, ond_midi_input_get_ports (self));
  g_autofree char *old_port = g_steal_pointer (&self->scan->port);
  const gboolean has_other_port = g_strcmp0 (scan->port, old_port) != 0;

  free_scan (self->scan);
  self->scan = scan;
  g_clear_handle_id (&self->check_id, g_source_remove);

  if (scan->port)
    self->check_id = g_timeout_add_seconds (CHECK_INTERVAL_SECONDS, check_cb, self);

  if (old_port && has_other_port)
    receive_cb (&reset, ond_clock_get_time (), self->shared);

  if (old_port && !g_strv_contains (ports, old_port))
    g_signal_emit (self, signals[SIGNAL_LOST], 0, old_port);

  if (has_other_port || !has_same_ports)
    g_signal_emit (self, signals[SIGNAL_CHANGED], 0);
}

static void
wakeup_cb (gpointer data)
{
  g_autoptr (OndMidiInput) self = g_object_ref (data);
  Scan *scan;

  while ((scan = g_async_queue_try_pop (self->shared->scans)))
    take_scan (self, scan);
}

static void
hotplug_settled_cb (gpointer data)
{
  OndMidiInput *self = data;

  self->hotplug_id = 0;
  ond_midi_input_refresh (self);
}

static void
hotplug_cb (OndMidiInput *self, GFile *file, GFile *other, GFileMonitorEvent event)
{
  if (event != G_FILE_MONITOR_EVENT_CREATED && event != G_FILE_MONITOR_EVENT_DELETED)
    return;

  g_clear_handle_id (&self->hotplug_id, g_source_remove);
  self->hotplug_id = g_timeout_add_once (HOTPLUG_DELAY_MS, hotplug_settled_cb, self);
}

/* GIO would poll for a folder that is not there. */
static void
watch_for_hotplug (OndMidiInput *self)
{
  g_autoptr (GFile) folder = g_file_new_for_path ("/dev/snd");

  if (g_file_query_exists (folder, NULL))
    self->hotplug_monitor = g_file_monitor_directory (folder, G_FILE_MONITOR_NONE, NULL, NULL);

  if (self->hotplug_monitor)
    g_signal_connect_object (self->hotplug_monitor, "changed", G_CALLBACK (hotplug_cb), self,
                             G_CONNECT_SWAPPED);
}

static void
free_shared_state (gpointer data)
{
  SharedState *shared = data;

  ond_sound_system_enter_thread ();
  g_thread_pool_free (shared->scanner, TRUE, TRUE);
  g_clear_pointer (&shared->ports, ond_midi_ports_free);
  g_async_queue_unref (shared->scans);
  g_mutex_clear (&shared->listener_lock);
  ond_wakeup_free (shared->wakeup);
  g_free (shared);
}

static void
ond_midi_input_finalize (GObject *object)
{
  OndMidiInput *self = OND_MIDI_INPUT (object);

  default_input = NULL;
  g_clear_handle_id (&self->hotplug_id, g_source_remove);
  g_clear_handle_id (&self->check_id, g_source_remove);
  g_clear_object (&self->hotplug_monitor);
  ond_wakeup_cancel (self->shared->wakeup);
  ond_call_with_timeout (free_shared_state, self->shared, CLOSE_TIMEOUT, NULL);
  free_scan (self->scan);
  g_free (self->wanted);

  G_OBJECT_CLASS (ond_midi_input_parent_class)->finalize (object);
}

static void
ond_midi_input_class_init (OndMidiInputClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_midi_input_finalize;
  signals[SIGNAL_CHANGED] = g_signal_new ("changed", OND_TYPE_MIDI_INPUT, G_SIGNAL_RUN_LAST, 0,
                                          NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[SIGNAL_LOST] = g_signal_new ("lost", OND_TYPE_MIDI_INPUT, G_SIGNAL_RUN_LAST, 0, NULL,
                                       NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
  ond_sound_system_silence_logs ();
}

static void
ond_midi_input_init (OndMidiInput *self)
{
  SharedState *shared = g_new0 (SharedState, 1);

  shared->ports = ond_midi_ports_new (receive_cb, shared);
  shared->scanner = g_thread_pool_new_full (run_scan, shared, free_scan, 1, FALSE, NULL);
  shared->scans = g_async_queue_new_full (free_scan);
  g_mutex_init (&shared->listener_lock);
  shared->wakeup = ond_wakeup_new (wakeup_cb, self);

  self->shared = shared;
  self->scan = g_new0 (Scan, 1);
  self->scan->ports = g_new0 (char *, 1);

  if (shared->ports)
    watch_for_hotplug (self);
}

OndMidiInput *
ond_midi_input_dup_default (void)
{
  if (default_input)
    return g_object_ref (default_input);

  default_input = g_object_new (OND_TYPE_MIDI_INPUT, NULL);

  return default_input;
}

gboolean
ond_midi_input_is_supported (OndMidiInput *self)
{
  return self->shared->ports != NULL;
}

void
ond_midi_input_choose (OndMidiInput *self, const char *port)
{
  const gboolean has_changed = g_strcmp0 (port, self->wanted) != 0;
  char *wanted = g_strdup (port);

  g_free (self->wanted);
  self->wanted = wanted;
  ond_midi_input_refresh (self);

  if (has_changed)
    g_signal_emit (self, signals[SIGNAL_CHANGED], 0);
}

const char *
ond_midi_input_get_choice (OndMidiInput *self)
{
  return self->wanted;
}

void
ond_midi_input_set_listener (OndMidiInput *self, OndMidiFunc func, gpointer data)
{
  SharedState *shared = self->shared;

  if (data == shared->listener_data)
    return;

  g_mutex_lock (&shared->listener_lock);

  if (shared->listener)
    shared->listener (&reset, ond_clock_get_time (), shared->listener_data);

  shared->listener = func;
  shared->listener_data = data;
  g_mutex_unlock (&shared->listener_lock);
}

void
ond_midi_input_remove_listener (OndMidiInput *self, gpointer data)
{
  if (data == self->shared->listener_data)
    ond_midi_input_set_listener (self, NULL, NULL);
}

void
ond_midi_input_refresh (OndMidiInput *self)
{
  if (ond_midi_input_is_supported (self))
    start_scan (self, FALSE);
}

const char *const *
ond_midi_input_get_ports (OndMidiInput *self)
{
  return (const char *const *) self->scan->ports;
}

const char *
ond_midi_input_get_port (OndMidiInput *self)
{
  return self->scan->port;
}
