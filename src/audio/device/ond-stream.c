#include "audio/device/ond-stream.h"

#include "audio/device/ond-device-names.h"
#include "audio/device/ond-portaudio.h"
#include "audio/device/ond-sound-system.h"
#include "audio/threads/ond-realtime.h"
#include "runtime/ond-clock.h"

#include <stdatomic.h>
#include <string.h>

#define OPEN_TIMEOUT (20 * OND_SECOND)
#define CALL_TIMEOUT (4 * OND_SECOND)
/* Longer than the largest buffer lasts. */
#define STALL_TIMEOUT OND_SECOND
#define JACK_PREFIX "JACK: "
#define ALSA_JACK_DEVICE "jack"

enum {
  /* What sound servers run at, although their ALSA plug-ins claim to prefer 44100. */
  PREFERRED_RATE = 48000,
  N_BUFFERS = 2,
  /* Some drivers report an underrun while their buffers are first filled. */
  N_STARTING_CALLBACKS = 2 * N_BUFFERS,
};

typedef struct {
  char *address;
  PaDeviceIndex index;
  gboolean is_default;
  gboolean is_portaudio_jack; /* It belongs to PortAudio's own JACK client. */
  gboolean uses_jack;
} Device;

struct _OndDeviceList {
  const OndWaiter *waiter;
  GArray *devices;
};

struct _OndStream {
  const OndWaiter *waiter;
  OndSourceMixer *mixer;
  char *device;
  PaDeviceIndex index;
  gboolean uses_jack;
  OndJackWatch *jack;
  guint buffer_frames;

  PaStream *handle;
  GSourceOnceFunc func; /* Of the last call. */
  atomic_bool is_in_call;
  guint rate;
  guint n_sides;
  OndTime latency;
  gboolean is_running;
  atomic_bool is_stopping; /* Audio rendered while stopping would be lost. */
  atomic_bool is_abandoned;
  atomic_uint n_callbacks; /* Since it was started. */
  atomic_uint n_underruns;
  atomic_int thread_id; /* Of the callback. */
  guint n_callbacks_checked;
  OndTime checked_at;
  OndTime stalled_for;
  float stereo[2 * OND_SOURCE_MIXER_MAX_FRAMES]; /* For mixing down to a mono device. */
};

/* PortAudio's state is global, so this is too. */
static struct {
  const OndPortAudio *api; /* %NULL if it could not be loaded. */
  gboolean is_initialized;
  atomic_bool is_busy; /* Pa_Initialize() or Pa_Terminate() has not returned. */
  GHashTable *names;   /* Of the devices in the last list. */
  GSList *abandoned;   /* Streams that cannot be closed. They rule out Pa_Terminate(). */
  OndJackWatch *jack;  /* Watches the server that ran during Pa_Initialize(). */
} library;

static void
initialize (gpointer data)
{
  library.jack = ond_jack_watch_new ();
  library.is_initialized = library.api->Pa_Initialize () == paNoError;
  library.is_busy = FALSE;
}

static void
terminate (gpointer data)
{
  if (library.is_initialized)
    library.api->Pa_Terminate ();

  library.is_initialized = FALSE;
  g_clear_pointer (&library.jack, ond_jack_watch_free);
  library.is_busy = FALSE;
}

static void
call_library (GSourceOnceFunc func, OndTime timeout, const OndWaiter *waiter)
{
  library.is_busy = TRUE;
  ond_call_with_timeout (func, NULL, timeout, waiter);
}

guint
ond_stream_count_hanging_calls (void)
{
  guint n_calls = library.is_busy;

  for (const GSList *link = library.abandoned; link; link = link->next)
    n_calls += ((OndStream *) link->data)->is_in_call;

  return n_calls;
}

/* Closes the abandoned streams whose calls have returned after all. */
static void
close_abandoned (const OndWaiter *waiter)
{
  g_autoptr (GSList) streams = g_slist_copy (library.abandoned);

  for (const GSList *link = streams; link; link = link->next) {
    OndStream *stream = link->data;

    if (stream->is_in_call || ond_jack_watch_has_died (stream->jack))
      continue;

    library.abandoned = g_slist_remove (library.abandoned, stream);
    stream->is_stopping = TRUE;
    stream->is_abandoned = FALSE;
    stream->waiter = waiter;
    ond_stream_free (stream);
  }
}

static void
clear_device (gpointer data)
{
  g_free (((Device *) data)->address);
}

static void
add_device (OndDeviceList *self, PaDeviceIndex index)
{
  const PaDeviceInfo *info = library.api->Pa_GetDeviceInfo (index);
  const PaHostApiInfo *api = library.api->Pa_GetHostApiInfo (info->hostApi);
  g_autofree char *name = g_utf8_make_valid (info->name, -1);
  Device device = {
    .index = index,
    .is_default = index == library.api->Pa_GetDefaultOutputDevice (),
    .is_portaudio_jack = api->type == paJACK,
    .uses_jack = api->type == paJACK || g_str_equal (name, ALSA_JACK_DEVICE),
  };

  if (info->maxOutputChannels < 1 ||
      (device.is_portaudio_jack && ond_jack_watch_has_died (library.jack)))
    return;

  device.address =
    device.is_portaudio_jack ? g_strconcat (JACK_PREFIX, name, NULL) : g_strdup (name);
  g_array_append_val (self->devices, device);
}

static void
name_devices (const OndDeviceList *self)
{
  g_autofree const char **addresses = g_new0 (const char *, self->devices->len + 1);
  g_autoptr (GHashTable) previous = library.names;

  for (guint i = 0; i < self->devices->len; i++)
    addresses[i] = g_array_index (self->devices, Device, i).address;

  library.names = ond_device_names_new (addresses, previous);
}

static const char *
get_name (const Device *device)
{
  return g_hash_table_lookup (library.names, device->address);
}

OndDeviceList *
ond_device_list_new (const OndWaiter *waiter)
{
  OndDeviceList *self = g_new0 (OndDeviceList, 1);

  self->waiter = waiter;
  self->devices = g_array_new (FALSE, FALSE, sizeof (Device));
  g_array_set_clear_func (self->devices, clear_device);

  if (!library.api)
    library.api = ond_portaudio_get ();

  if (!library.api)
    return self;

  if (!library.is_busy && !library.is_initialized)
    call_library (initialize, OPEN_TIMEOUT, waiter);

  for (PaDeviceIndex i = 0;
       !library.is_busy && library.is_initialized && i < library.api->Pa_GetDeviceCount (); i++)
    add_device (self, i);

  name_devices (self);

  return self;
}

void
ond_device_list_free (OndDeviceList *self)
{
  if (!g_cancellable_is_cancelled (self->waiter->cancellable))
    close_abandoned (self->waiter);

  /* Pa_Terminate() aborts the process if its JACK server has died. Without that call, the next list
   * has the same devices. */
  if (!library.is_busy && !library.abandoned && !ond_jack_watch_has_died (library.jack))
    call_library (terminate, CALL_TIMEOUT, self->waiter);

  g_array_unref (self->devices);
  g_free (self);
}

GStrv
ond_device_list_dup_names (const OndDeviceList *self)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (guint i = 0; i < self->devices->len; i++)
    g_strv_builder_add (names, get_name (&g_array_index (self->devices, Device, i)));

  return g_strv_builder_end (names);
}

static void
render_mono (OndStream *self, float *samples, guint n_frames, OndTime heard_at)
{
  for (guint done = 0; done < n_frames; done += OND_SOURCE_MIXER_MAX_FRAMES) {
    const guint n = MIN (n_frames - done, OND_SOURCE_MIXER_MAX_FRAMES);

    ond_source_mixer_render (self->mixer, self->rate, self->stereo, n,
                             heard_at + done * OND_SECOND / self->rate);

    for (gsize i = 0; i < n; i++)
      samples[done + i] = (self->stereo[2 * i] + self->stereo[2 * i + 1]) / 2;
  }
}

static int
audio_cb (const void *input,
          void *output,
          unsigned long n_frames,
          const PaStreamCallbackTimeInfo *times,
          PaStreamCallbackFlags flags,
          void *data)
{
  OndStream *self = data;
  const double ahead = (times->outputBufferDacTime - times->currentTime) * OND_SECOND;
  /* Some drivers give no times, or wild ones. */
  const gboolean is_plausible = ahead > 0 && ahead < (double) (2 * self->latency);
  const OndTime heard_at = ond_clock_get_time () + (is_plausible ? (OndTime) ahead : self->latency);

  if (self->is_abandoned || self->is_stopping) {
    memset (output, 0, n_frames * self->n_sides * sizeof (float));
    return self->is_abandoned ? paAbort : paContinue;
  }

  if (self->n_callbacks == 0)
    self->thread_id = ond_realtime_get_thread_id ();

  if (flags & paOutputUnderflow && self->n_callbacks >= N_STARTING_CALLBACKS)
    self->n_underruns++;

  if (self->n_sides == 1)
    render_mono (self, output, (guint) n_frames, heard_at);
  else
    ond_source_mixer_render (self->mixer, self->rate, output, (guint) n_frames, heard_at);

  self->n_callbacks++;

  return paContinue;
}

static void
open_handle (gpointer data)
{
  OndStream *self = data;
  const PaDeviceInfo *info = library.api->Pa_GetDeviceInfo (self->index);
  const guint rates[] = { PREFERRED_RATE, (guint) info->defaultSampleRate };

  self->n_sides = (guint) MIN (info->maxOutputChannels, 2);
  self->jack = self->uses_jack ? ond_jack_watch_new () : NULL;

  /* Without a server, opening would only make PortAudio print errors. */
  if (self->uses_jack && !self->jack)
    return;

  for (guint i = 0; i < G_N_ELEMENTS (rates) && rates[i] > 0 && !self->handle; i++) {
    const PaStreamParameters parameters = {
      .device = self->index,
      .channelCount = (int) self->n_sides,
      .sampleFormat = paFloat32,
      .suggestedLatency = (double) N_BUFFERS * self->buffer_frames / rates[i],
    };

    self->rate = rates[i];

    if (library.api->Pa_OpenStream (&self->handle, NULL, &parameters, rates[i], self->buffer_frames,
                                    paClipOff | paDitherOff, audio_cb, self) != paNoError)
      self->handle = NULL;
  }

  if (self->handle)
    self->latency =
      (OndTime) (library.api->Pa_GetStreamInfo (self->handle)->outputLatency * OND_SECOND);
}

/* If starting takes over a second, PortAudio 19.6 ends its thread, and may still report success.
 * Closing cancels that thread again, so it must come before a new thread reuses the handle. */
static void
start_handle (gpointer data)
{
  OndStream *self = data;

  self->is_running = library.api->Pa_StartStream (self->handle) == paNoError &&
                     library.api->Pa_IsStreamActive (self->handle) == 1;

  if (!self->is_running && !ond_jack_watch_has_died (self->jack))
    library.api->Pa_CloseStream (g_steal_pointer (&self->handle));
}

static void
stop_handle (gpointer data)
{
  OndStream *self = data;

  self->is_running = library.api->Pa_StopStream (self->handle) != paNoError;
}

static void
close_handle (gpointer data)
{
  OndStream *self = data;

  /* Closing a running stream would cancel its thread, with whatever locks that holds. */
  if (self->is_running && self->stalled_for < STALL_TIMEOUT)
    library.api->Pa_StopStream (self->handle);

  if (self->handle)
    library.api->Pa_CloseStream (g_steal_pointer (&self->handle));

  self->is_running = FALSE;
  g_clear_pointer (&self->jack, ond_jack_watch_free);
}

static void
run_call (gpointer data)
{
  OndStream *self = data;

  self->func (self);
  self->is_in_call = FALSE;
}

static gboolean
call (OndStream *self, GSourceOnceFunc func, OndTime timeout)
{
  const gboolean is_hopeless =
    self->stalled_for >= STALL_TIMEOUT && g_cancellable_is_cancelled (self->waiter->cancellable);

  if (self->is_abandoned)
    return FALSE;

  if (!is_hopeless && !ond_jack_watch_has_died (self->jack)) {
    self->func = func;
    self->is_in_call = TRUE;

    if (ond_call_with_timeout (run_call, self, timeout, self->waiter))
      return TRUE;
  }

  self->is_abandoned = TRUE;
  library.abandoned = g_slist_prepend (library.abandoned, self);

  return FALSE;
}

static const Device *
find_device (const OndDeviceList *self, const char *name)
{
  /* PortAudio's own client cannot reach a new JACK server, but ALSA's plug-in can. */
  if (self->devices->len > 0 && g_str_has_prefix (name, JACK_PREFIX) &&
      ond_jack_watch_has_died (library.jack))
    name = ALSA_JACK_DEVICE;

  for (guint i = 0; i < self->devices->len; i++) {
    const Device *device = &g_array_index (self->devices, Device, i);

    if (*name ? g_str_equal (get_name (device), name) : device->is_default)
      return device;
  }

  return NULL;
}

OndStream *
ond_stream_new (OndDeviceList *device_list,
                const char *device,
                guint buffer_frames,
                OndSourceMixer *mixer)
{
  const Device *found = find_device (device_list, device);
  OndStream *self;

  if (!found || (found->is_portaudio_jack && ond_jack_watch_has_died (library.jack)))
    return NULL;

  self = g_new0 (OndStream, 1);
  self->waiter = device_list->waiter;
  self->mixer = ond_source_mixer_ref (mixer);
  self->device = g_strdup (get_name (found));
  self->index = found->index;
  self->uses_jack = found->uses_jack;
  self->buffer_frames = buffer_frames;

  if (!call (self, open_handle, OPEN_TIMEOUT) || !self->handle)
    g_clear_pointer (&self, ond_stream_free);

  return self;
}

void
ond_stream_free (OndStream *self)
{
  self->is_stopping = TRUE;

  if (!call (self, close_handle, CALL_TIMEOUT))
    return;

  ond_source_mixer_unref (self->mixer);
  g_free (self->device);
  g_free (self);
}

const char *
ond_stream_get_device (const OndStream *self)
{
  return self->device;
}

guint
ond_stream_get_rate (const OndStream *self)
{
  return self->rate;
}

OndTime
ond_stream_get_latency (const OndStream *self)
{
  return self->latency;
}

gboolean
ond_stream_set_running (OndStream *self, gboolean running)
{
  if (running == self->is_running)
    return TRUE;

  if (running) {
    self->n_callbacks = self->n_callbacks_checked = 0;
    self->stalled_for = 0;
  }

  self->is_stopping = !running;

  if (!call (self, running ? start_handle : stop_handle, CALL_TIMEOUT))
    return FALSE;

  self->checked_at = ond_clock_get_time ();

  return self->is_running == running;
}

gboolean
ond_stream_check (OndStream *self)
{
  const guint n_callbacks = self->n_callbacks;
  const OndTime elapsed = ond_take_running_time (&self->checked_at);

  if (n_callbacks > 0 && self->n_callbacks_checked == 0)
    ond_realtime_request (self->thread_id);

  self->stalled_for = n_callbacks == self->n_callbacks_checked ? self->stalled_for + elapsed : 0;
  self->n_callbacks_checked = n_callbacks;

  return !ond_jack_watch_has_died (self->jack) &&
         library.api->Pa_IsStreamActive (self->handle) == 1;
}

OndTime
ond_stream_get_stall (const OndStream *self)
{
  return self->stalled_for;
}

guint
ond_stream_take_underruns (OndStream *self)
{
  return atomic_exchange (&self->n_underruns, 0);
}
