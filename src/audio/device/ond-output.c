#include "audio/device/ond-output.h"

#include "audio/device/ond-portaudio.h"
#include "audio/device/ond-sound-system.h"
#include "audio/device/ond-stream.h"
#include "audio/threads/ond-wakeup.h"
#include "runtime/ond-clock.h"

#include <stdatomic.h>

#define SILENT_STEP (5 * OND_MILLISECOND)
#define MAX_SILENT_CATCH_UP OND_SECOND
/* A stream that fails again within this time is not reopened at once. */
#define REOPEN_INTERVAL (10 * OND_SECOND)
/* Between searches for a device that has gone. It doubles each time while nothing plays. */
#define RETRY_INTERVAL (2 * OND_SECOND)
/* A device that takes longer to ask for sound, or to answer a call, is reported as frozen. */
#define MAX_STALL (2 * OND_SECOND)
#define MAX_CALL_TIME (2500 * OND_MILLISECOND)
/* A stalled stream usually resumes with its server, but one that stalls for this long is closed. */
#define MAX_FROZEN_TIME (10 * OND_SECOND)
/* Stopping can drop audio that a sound server has buffered, so a stream runs on after its last
 * source for its latency plus this. */
#define STOP_DELAY (250 * OND_MILLISECOND)

enum {
  MAX_HANGING_CALLS = 2 /* Each holds a thread, so the search pauses until one returns. */
};

typedef struct {
  OndDeviceState state;
  GStrv devices;
  char *device;
  guint rate;
  OndTime latency;
  guint request; /* The number of the request that this answers. */
} Status;

typedef enum {
  MESSAGE_CONNECT,
  MESSAGE_SOURCES_CHANGED,
  MESSAGE_QUIT,
} MessageKind;

typedef struct {
  MessageKind kind;
  char *device;
  guint buffer_frames;
  guint request;
} Message;

struct _OndOutput {
  GObject parent_instance;

  OndSourceMixer *mixer;
  GThread *thread;
  GCancellable *quitting;
  GAsyncQueue *messages;
  GAsyncQueue *statuses;
  atomic_uint n_new_underruns;
  OndWakeup *wakeup;

  /* Only the main thread uses these. */
  Status *status;
  char *wanted_device;
  guint buffer_frames;
  guint n_requests;
  guint n_underruns;
};

typedef struct {
  OndOutput *output;
  OndWaiter waiter;
  Message *request;
  OndDeviceState state;
  OndDeviceList *device_list;
  OndStream *stream;
  char *lost_device; /* The last that failed since the request, or %NULL. */
  guint rate;
  gboolean should_run;
  OndTime run_until; /* %G_MAXINT64 while there are sources. */
  OndTime next_tick;
  OndTime next_reopen;
  OndTime next_retry;
  OndTime retry_interval;
  OndTime silent_start;
  gint64 n_silent_frames;
} DeviceThread;

G_DEFINE_FINAL_TYPE (OndOutput, ond_output, G_TYPE_OBJECT)

static guint changed_signal;
static guint underrun_signal;
static OndOutput *default_output;

static void
free_status (gpointer data)
{
  Status *status = data;

  g_strfreev (status->devices);
  g_free (status->device);
  g_free (status);
}

static void
free_message (gpointer data)
{
  Message *message = data;

  g_free (message->device);
  g_free (message);
}

static void
send_message (OndOutput *self, Message message)
{
  g_async_queue_push (self->messages, g_memdup2 (&message, sizeof message));
}

static void
restart_clock (DeviceThread *self)
{
  self->silent_start = self->next_tick = ond_clock_get_time ();
  self->n_silent_frames = 0;
}

static void
publish (DeviceThread *self, OndDeviceState state)
{
  Status *status = g_new0 (Status, 1);

  if (state == OND_DEVICE_READY) {
    self->rate = ond_stream_get_rate (self->stream);
    status->device = g_strdup (ond_stream_get_device (self->stream));
    status->latency = ond_stream_get_latency (self->stream);
  }

  status->state = self->state = state;
  status->devices =
    self->device_list ? ond_device_list_dup_names (self->device_list) : g_new0 (char *, 1);
  status->rate = self->rate;
  status->request = self->request->request;
  g_async_queue_push (self->output->statuses, status);
  ond_wakeup_signal (self->output->wakeup);
  restart_clock (self);
}

static void
set_state (DeviceThread *self, OndDeviceState state)
{
  if (state != self->state)
    publish (self, state);
}

/* Publishes the result of an attempt to open a stream, and plans the next. */
static void
finish_attempt (DeviceThread *self, OndTime retry_interval)
{
  if (self->stream)
    set_state (self, OND_DEVICE_READY);
  else if (ond_stream_count_hanging_calls () > 0)
    set_state (self, OND_DEVICE_FROZEN);
  else
    set_state (self, self->lost_device ? OND_DEVICE_LOST : OND_DEVICE_MISSING);

  self->retry_interval = retry_interval;
  self->next_retry = ond_clock_get_time () + retry_interval;
}

static void
open_stream (DeviceThread *self, const char *device)
{
  g_clear_pointer (&self->stream, ond_stream_free);

  if (!g_cancellable_is_cancelled (self->output->quitting))
    self->stream =
      ond_stream_new (self->device_list, device, self->request->buffer_frames, self->output->mixer);

  if (self->stream && !ond_stream_set_running (self->stream, self->should_run))
    g_clear_pointer (&self->stream, ond_stream_free);
}

static void
disconnect (DeviceThread *self)
{
  g_clear_pointer (&self->stream, ond_stream_free);
  g_clear_pointer (&self->device_list, ond_device_list_free);
}

/* After a failure it tries only the same device, since another could be loudspeakers in place of
 * headphones. */
static void
search (DeviceThread *self)
{
  disconnect (self);
  self->device_list = ond_device_list_new (&self->waiter);
  open_stream (self, self->lost_device ? self->lost_device : self->request->device);

  if (!self->stream && !self->lost_device && *self->request->device)
    open_stream (self, "");
}

static void
connect_device (DeviceThread *self)
{
  self->state = OND_DEVICE_CONNECTING;
  g_clear_pointer (&self->lost_device, g_free);
  search (self);
  finish_attempt (self, RETRY_INTERVAL);
}

static void
retry (DeviceThread *self)
{
  const gboolean is_paused = ond_stream_count_hanging_calls () >= MAX_HANGING_CALLS;

  if (!self->should_run)
    restart_clock (self);

  if (!is_paused)
    search (self);

  finish_attempt (self, self->should_run || is_paused ? RETRY_INTERVAL : 2 * self->retry_interval);
}

/* Reopening at once is enough after a suspend, or a server's restart while nothing played. */
static void
recover (DeviceThread *self)
{
  const gboolean reopens =
    self->state == OND_DEVICE_READY && ond_clock_get_time () >= self->next_reopen;

  g_free (self->lost_device);
  self->lost_device = g_strdup (ond_stream_get_device (self->stream));

  if (self->state == OND_DEVICE_READY)
    publish (self, OND_DEVICE_CONNECTING);

  g_clear_pointer (&self->stream, ond_stream_free);

  if (reopens)
    open_stream (self, self->lost_device);

  self->next_reopen = ond_clock_get_time () + REOPEN_INTERVAL;
  finish_attempt (self, RETRY_INTERVAL);
}

static void
set_should_run (DeviceThread *self, gboolean should_run)
{
  if (self->should_run == should_run)
    return;

  self->should_run = should_run;

  if (!self->stream)
    self->next_retry = should_run ? ond_clock_get_time () : self->next_retry;
  else if (ond_stream_set_running (self->stream, should_run))
    set_state (self, OND_DEVICE_READY);
  else
    recover (self);

  restart_clock (self);
}

static void
sources_changed (DeviceThread *self)
{
  const OndTime latency = self->stream ? ond_stream_get_latency (self->stream) : 0;

  if (ond_source_mixer_is_empty (self->output->mixer)) {
    self->run_until = ond_clock_get_time () + latency + STOP_DELAY;
  } else {
    self->run_until = G_MAXINT64;
    set_should_run (self, TRUE);
  }
}

static void
render_silently (DeviceThread *self)
{
  const OndTime now = ond_clock_get_time ();
  const gint64 n_due = (now - self->silent_start) * self->rate / OND_SECOND;
  float frames[2 * OND_SOURCE_MIXER_MAX_FRAMES];

  self->n_silent_frames =
    MAX (self->n_silent_frames, n_due - MAX_SILENT_CATCH_UP * self->rate / OND_SECOND);

  while (self->n_silent_frames < n_due) {
    const guint n_frames = (guint) MIN (n_due - self->n_silent_frames, OND_SOURCE_MIXER_MAX_FRAMES);

    ond_source_mixer_render (self->output->mixer, self->rate, frames, n_frames,
                             self->silent_start + self->n_silent_frames * OND_SECOND / self->rate);
    self->n_silent_frames += n_frames;
  }
}

/* Keeps time while a call into PortAudio blocks the device thread. */
static void
waiting_cb (gpointer data, OndTime waited)
{
  DeviceThread *self = data;

  if (waited >= MAX_CALL_TIME)
    set_state (self, OND_DEVICE_FROZEN);

  if (ond_device_state_is_failure (self->state))
    render_silently (self);
}

static void
check_stream (DeviceThread *self)
{
  const guint n_underruns = ond_stream_take_underruns (self->stream);

  if (n_underruns > 0) {
    self->output->n_new_underruns += n_underruns;
    ond_wakeup_signal (self->output->wakeup);
  }

  if (!ond_stream_check (self->stream) || ond_stream_get_stall (self->stream) >= MAX_FROZEN_TIME)
    recover (self);
  else
    set_state (self, ond_stream_get_stall (self->stream) < MAX_STALL ? OND_DEVICE_READY
                                                                     : OND_DEVICE_FROZEN);
}

/* Stopping a stream that has stalled would hang. */
static gboolean
can_stop (const DeviceThread *self)
{
  return ond_clock_get_time () >= self->run_until &&
         ond_source_mixer_is_empty (self->output->mixer) &&
         (!self->stream || ond_stream_get_stall (self->stream) == 0);
}

static void
tick (DeviceThread *self)
{
  if (self->stream)
    check_stream (self);
  else if (ond_clock_get_time () >= self->next_retry)
    retry (self);

  if (self->should_run && self->state != OND_DEVICE_READY)
    render_silently (self);

  self->next_tick = ond_clock_get_time () +
                    (self->state == OND_DEVICE_READY ? OND_STREAM_CHECK_INTERVAL : SILENT_STEP);

  if (can_stop (self))
    set_should_run (self, FALSE);
}

/* Returns %NULL when it is time for a tick. */
static Message *
wait_for_message (const DeviceThread *self)
{
  if (!self->request || (self->stream && !self->should_run))
    return g_async_queue_pop (self->output->messages);

  return ond_clock_pop_until (self->output->messages,
                              self->should_run ? self->next_tick : self->next_retry);
}

static gpointer
run_device_thread (gpointer data)
{
  DeviceThread self = { .output = data, .rate = OND_OUTPUT_DEFAULT_RATE };

  self.waiter = (OndWaiter){ self.output->quitting, waiting_cb, &self };
  ond_sound_system_enter_thread ();

  while (!g_cancellable_is_cancelled (self.output->quitting)) {
    Message *message = wait_for_message (&self);

    if (!message) {
      tick (&self);
    } else if (message->kind == MESSAGE_CONNECT) {
      g_clear_pointer (&self.request, free_message);
      self.request = g_steal_pointer (&message);
      connect_device (&self);
    } else if (message->kind == MESSAGE_SOURCES_CHANGED) {
      sources_changed (&self);
    }

    g_clear_pointer (&message, free_message);
  }

  disconnect (&self);
  g_clear_pointer (&self.request, free_message);
  g_free (self.lost_device);

  return NULL;
}

static void
take_statuses (gpointer data)
{
  g_autoptr (OndOutput) self = g_object_ref (data);
  const guint n_underruns = atomic_exchange (&self->n_new_underruns, 0);
  Status *status;

  /* While it connects, any underruns are those of the stream before. */
  if (n_underruns > 0 && self->status->state != OND_DEVICE_CONNECTING) {
    self->n_underruns += n_underruns;
    g_signal_emit (self, underrun_signal, 0);
  }

  while ((status = g_async_queue_try_pop (self->statuses))) {
    if (status->request != self->n_requests) {
      free_status (status);
      continue;
    }

    free_status (self->status);
    self->status = status;
    g_signal_emit (self, changed_signal, 0);
  }
}

static void
ond_output_finalize (GObject *object)
{
  OndOutput *self = OND_OUTPUT (object);

  default_output = NULL;
  g_cancellable_cancel (self->quitting);
  send_message (self, (Message){ MESSAGE_QUIT });
  g_thread_join (self->thread);

  ond_wakeup_free (self->wakeup);
  g_async_queue_unref (self->statuses);
  g_async_queue_unref (self->messages);
  g_object_unref (self->quitting);
  ond_source_mixer_unref (self->mixer);
  free_status (self->status);
  g_free (self->wanted_device);

  G_OBJECT_CLASS (ond_output_parent_class)->finalize (object);
}

static void
ond_output_class_init (OndOutputClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_output_finalize;
  changed_signal = g_signal_new ("changed", OND_TYPE_OUTPUT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
  underrun_signal = g_signal_new ("underrun", OND_TYPE_OUTPUT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);

  /* If PortAudio cannot be loaded, there are no devices. */
  ond_portaudio_load (NULL);
  ond_sound_system_silence_logs ();
}

static void
ond_output_init (OndOutput *self)
{
  self->mixer = ond_source_mixer_new ();
  self->quitting = g_cancellable_new ();
  self->messages = g_async_queue_new_full (free_message);
  self->statuses = g_async_queue_new_full (free_status);
  self->wakeup = ond_wakeup_new (take_statuses, self);
  self->status = g_new0 (Status, 1);
  self->status->devices = g_new0 (char *, 1);
  self->status->rate = OND_OUTPUT_DEFAULT_RATE;
  self->wanted_device = g_strdup ("");
  self->buffer_frames = OND_OUTPUT_DEFAULT_BUFFER_FRAMES;
  self->thread = g_thread_new ("ond-output", run_device_thread, self);
  ond_output_reconnect (self);
}

OndOutput *
ond_output_dup_default (void)
{
  if (default_output)
    return g_object_ref (default_output);

  default_output = g_object_new (OND_TYPE_OUTPUT, NULL);

  return default_output;
}

void
ond_output_configure (OndOutput *self, const char *device, guint buffer_frames)
{
  g_return_if_fail (OND_IS_OUTPUT (self));
  g_return_if_fail (device != NULL && buffer_frames > 0);

  if (g_str_equal (device, self->wanted_device) && buffer_frames == self->buffer_frames)
    return;

  g_free (self->wanted_device);
  self->wanted_device = g_strdup (device);
  self->buffer_frames = buffer_frames;
  ond_output_reconnect (self);
}

void
ond_output_reconnect (OndOutput *self)
{
  g_return_if_fail (OND_IS_OUTPUT (self));

  send_message (self, (Message){ MESSAGE_CONNECT, g_strdup (self->wanted_device),
                                 self->buffer_frames, ++self->n_requests });
  self->status->state = OND_DEVICE_CONNECTING;
  self->status->latency = 0;
  self->n_underruns = 0;
  g_clear_pointer (&self->status->device, g_free);
  g_signal_emit (self, changed_signal, 0);
}

OndDeviceState
ond_output_get_state (OndOutput *self)
{
  return self->status->state;
}

const char *const *
ond_output_get_devices (OndOutput *self)
{
  return (const char *const *) self->status->devices;
}

const char *
ond_output_get_device (OndOutput *self)
{
  return self->status->device;
}

OndTime
ond_output_get_latency (OndOutput *self)
{
  return self->status->latency;
}

guint
ond_output_get_n_underruns (OndOutput *self)
{
  return self->n_underruns;
}

guint
ond_output_get_rate (OndOutput *self)
{
  return self->status->rate;
}

gboolean
ond_output_attach (OndOutput *self, OndSoundSource *source)
{
  if (!ond_source_mixer_add (self->mixer, source))
    return FALSE;

  send_message (self, (Message){ MESSAGE_SOURCES_CHANGED });

  return TRUE;
}

void
ond_output_detach (OndOutput *self, OndSoundSource *source)
{
  ond_source_mixer_remove (self->mixer, source);
  send_message (self, (Message){ MESSAGE_SOURCES_CHANGED });
}

float
ond_output_take_peak (OndOutput *self, guint side)
{
  return ond_source_mixer_take_peak (self->mixer, side);
}
