#include "ond-test-device.h"

#include "audio/device/ond-portaudio.h"
#include "audio/threads/ond-realtime.h"
#include "ond-test-servers.h"
#include "ond-test.h"
#include "runtime/ond-clock.h"

#include <fcntl.h>
#include <unistd.h>

enum {
  RATE = 48000,
  STEP_MS = 10,
};

typedef struct {
  PaStreamCallback *callback;
  gpointer data;
  guint block;
  PaStreamInfo info;
  int failed_on; /* The thread on which its start timed out, or 0. */
} Stream;

static struct {
  GAsyncQueue *requests; /* Each asks the thread to catch up with the clock, and reply. */
  GAsyncQueue *replies;
  OndTime start;

  GMutex lock; /* Guards the rest. */
  GCond thawed;
  OndTestDeviceState state;
  const char *name;
  PaDeviceInfo info; /* As found by the last search. */
  PaDeviceIndex n_devices;
  guint n_underruns;
  const PaError *timeout_result; /* Of the next start, if that times out. */
  Stream *running;
  GArray *buffered; /* Frames that are not heard yet. */
  gint64 n_heard;
  OndTestListener listener;
  gpointer listener_data;
} device = { .name = "default" };

static guint
get_latency_frames (const Stream *stream)
{
  return 2 * stream->block;
}

/* Needs the lock. The block is heard after all that is buffered, of which @n_due frames are past.
 */
static void
call_back (const Stream *stream, guint n_due)
{
  const guint n_buffered = device.buffered->len;
  const PaStreamCallbackTimeInfo times = { .outputBufferDacTime =
                                             ((double) n_buffered - n_due) / RATE };
  const PaStreamCallbackFlags flags = device.n_underruns > 0 ? paOutputUnderflow : 0;

  device.n_underruns -= flags != 0;
  g_array_set_size (device.buffered, n_buffered + stream->block);
  stream->callback (NULL, &g_array_index (device.buffered, float, 2 * (gsize) n_buffered),
                    stream->block, &times, flags, stream->data);
}

static void
catch_up (void)
{
  const guint n_due =
    (guint) ((ond_clock_get_time () - device.start) * RATE / OND_SECOND - device.n_heard);

  while (device.running && device.state == OND_TEST_DEVICE_WORKING &&
         device.buffered->len < n_due + get_latency_frames (device.running))
    call_back (device.running, n_due);

  g_array_set_size (device.buffered, MAX (device.buffered->len, n_due));

  if (device.listener)
    device.listener (device.listener_data, (float *) (gpointer) device.buffered->data, n_due);

  g_array_remove_range (device.buffered, 0, n_due);
  device.n_heard += n_due;
}

static gpointer
run_device (gpointer data)
{
  for (;;) {
    gpointer request = ond_clock_is_stepped ()
                         ? g_async_queue_pop (device.requests)
                         : g_async_queue_timeout_pop (device.requests, 2 * OND_MILLISECOND);

    g_mutex_lock (&device.lock);
    catch_up ();
    g_mutex_unlock (&device.lock);

    if (request)
      g_async_queue_push (device.replies, request);
  }

  return NULL;
}

/* Takes the lock once the device is not frozen. Returns whether it is there. */
static gboolean
begin_call (void)
{
  g_mutex_lock (&device.lock);

  while (device.state == OND_TEST_DEVICE_FROZEN)
    g_cond_wait (&device.thawed, &device.lock);

  return device.state == OND_TEST_DEVICE_WORKING;
}

static PaError
end_call (gboolean ok)
{
  g_mutex_unlock (&device.lock);

  return ok ? paNoError : paDeviceUnavailable;
}

static PaError
initialize (void)
{
  device.n_devices = begin_call ();
  device.info =
    (PaDeviceInfo){ .name = device.name, .maxOutputChannels = 2, .defaultSampleRate = RATE };

  return end_call (TRUE);
}

static PaError
terminate (void)
{
  return paNoError;
}

static PaDeviceIndex
get_device_count (void)
{
  return device.n_devices;
}

static PaDeviceIndex
get_default_device (void)
{
  return 0;
}

static const PaDeviceInfo *
get_device_info (PaDeviceIndex index)
{
  return &device.info;
}

static const PaHostApiInfo *
get_host_api_info (PaHostApiIndex index)
{
  static const PaHostApiInfo info = { .type = paALSA };

  return &info;
}

static PaError
open_stream (PaStream **handle,
             const PaStreamParameters *input,
             const PaStreamParameters *output,
             double rate,
             unsigned long block,
             PaStreamFlags flags,
             PaStreamCallback *callback,
             void *data)
{
  Stream stream = { callback, data, (guint) block };
  const gboolean ok = begin_call ();

  stream.info.outputLatency = (double) get_latency_frames (&stream) / RATE;
  *handle = ok ? g_memdup2 (&stream, sizeof stream) : NULL;

  return end_call (ok);
}

static PaError
start_stream (PaStream *stream)
{
  const gboolean ok = begin_call ();

  if (device.timeout_result) {
    const PaError result = *g_steal_pointer (&device.timeout_result);

    ((Stream *) stream)->failed_on = ond_realtime_get_thread_id ();
    end_call (FALSE);

    return result;
  }

  if (ok) {
    device.running = stream;
    g_array_set_size (device.buffered, get_latency_frames (stream));
  }

  return end_call (ok);
}

/* Like a sound server, it asks for one more block, and then drops what is buffered. */
static PaError
stop_stream (PaStream *stream)
{
  const gboolean ok = begin_call ();

  if (device.running == stream) {
    call_back (g_steal_pointer (&device.running), 0);
    g_array_set_size (device.buffered, 0);
  }

  return end_call (ok);
}

static PaError
close_stream (PaStream *stream)
{
  const int failed_on = ((Stream *) stream)->failed_on;

  /* After a start that timed out, a later close can cancel another thread; see start_handle(). */
  g_assert_true (!failed_on || failed_on == ond_realtime_get_thread_id ());
  stop_stream (stream);
  g_free (stream);

  return paNoError;
}

static PaError
is_stream_active (PaStream *stream)
{
  gboolean is_active;

  g_mutex_lock (&device.lock);
  is_active = device.running == stream;
  g_mutex_unlock (&device.lock);

  return is_active;
}

static const PaStreamInfo *
get_stream_info (PaStream *stream)
{
  return &((Stream *) stream)->info;
}

void
ond_test_use_stand_in_device (void)
{
  static const OndPortAudio functions = {
    initialize,      terminate,         get_device_count, get_default_device,
    get_device_info, get_host_api_info, open_stream,      start_stream,
    stop_stream,     close_stream,      is_stream_active, get_stream_info,
  };

  if (!g_getenv ("OND_TEST_DESKTOP"))
    ond_test_servers_init ();

  device.requests = g_async_queue_new ();
  device.replies = g_async_queue_new ();
  device.start = ond_clock_get_time ();
  device.buffered = g_array_new (FALSE, TRUE, 2 * sizeof (float));
  ond_portaudio_replace (&functions);
  g_thread_unref (g_thread_new ("test-device", run_device, NULL));
}

/* A thread that has not run yet still has the name of the one that started it. */
static gboolean
is_playback_at_work (const char *thread_id)
{
  static const char *const names[] = { "(ond-player)", "(ond-output)", "(ond-device-call)",
                                       "(test-" };
  g_autofree char *path = g_strdup_printf ("/proc/self/task/%s/stat", thread_id);
  const int file = open (path, O_RDONLY | O_CLOEXEC);
  char status[64] = "";

  if (file < 0)
    return FALSE;

  if (read (file, status, sizeof status - 1) < 0)
    *status = 0;

  close (file);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++) {
    if (strstr (status, names[i]) && strstr (status, ") R"))
      return TRUE;
  }

  return FALSE;
}

static gboolean
is_any_playback_at_work (void)
{
  g_autoptr (GDir) threads = g_dir_open ("/proc/self/task", 0, NULL);
  const char *id;

  while ((id = g_dir_read_name (threads))) {
    if (g_ascii_strtoll (id, NULL, 10) != getpid () && is_playback_at_work (id))
      return TRUE;
  }

  return FALSE;
}

static void
step (guint ms)
{
  while (is_any_playback_at_work ())
    g_usleep (200);

  ond_clock_step (ms * OND_MILLISECOND);
  g_async_queue_push (device.requests, &device);
  g_async_queue_pop (device.replies);
}

void
ond_test_stall_for (guint ms)
{
  for (guint done = 0; done < ms; done += STEP_MS) {
    step (MIN (STEP_MS, ms - done));
    g_usleep (OND_MILLISECOND);
  }
}

/* The threads that poll do so every millisecond of real time, so each step leaves them that. */
static void
run_in_steps (guint ms)
{
  for (guint done = 0; done < ms; done += STEP_MS) {
    step (STEP_MS);
    ond_test_run_for_real (1);
  }
}

void
ond_test_use_stepped_clock (void)
{
  ond_clock_step (0);
  ond_test_set_run_func (run_in_steps);
  ond_test_use_stand_in_device ();
}

void
ond_test_device_set_state (OndTestDeviceState state)
{
  g_mutex_lock (&device.lock);
  device.state = state;

  if (state == OND_TEST_DEVICE_GONE)
    device.running = NULL;

  g_cond_broadcast (&device.thawed);
  g_mutex_unlock (&device.lock);
}

void
ond_test_device_set_name (const char *name)
{
  g_mutex_lock (&device.lock);
  device.name = name;
  g_mutex_unlock (&device.lock);
}

void
ond_test_device_add_underruns (guint n_callbacks)
{
  g_mutex_lock (&device.lock);
  device.n_underruns += n_callbacks;
  g_mutex_unlock (&device.lock);
}

void
ond_test_device_time_out_next_start (gboolean reports_success)
{
  static const PaError results[] = { paTimedOut, paNoError };

  g_mutex_lock (&device.lock);
  device.timeout_result = &results[reports_success];
  g_mutex_unlock (&device.lock);
}

gboolean
ond_test_device_is_running (void)
{
  return !is_stream_active (NULL);
}

void
ond_test_device_set_listener (OndTestListener func, gpointer data)
{
  g_mutex_lock (&device.lock);
  device.listener = func;
  device.listener_data = data;
  g_mutex_unlock (&device.lock);
}
