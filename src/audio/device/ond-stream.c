#include "audio/device/ond-stream.h"

#include "audio/device/ond-portaudio.h"
#include "audio/device/ond-sound-system.h"
#include "audio/threads/ond-call-with-timeout.h"

#include <stdatomic.h>
#include <string.h>

#define OPEN_TIMEOUT (20 * OND_SECOND)
#define CALL_TIMEOUT (4 * OND_SECOND)
#define STALL_TIMEOUT (3 * OND_SECOND)

enum {
  /* What sound servers run at, although their ALSA plug-ins claim to prefer 44100. */
  PREFERRED_RATE = 48000,
  N_BUFFERS = 2,
};

typedef struct {
  char *name;
  PaDeviceIndex index;
  gboolean is_default;
  gboolean is_portaudio_jack; /* It belongs to PortAudio's own JACK client. */
  gboolean uses_jack;
} Device;

struct _OndDeviceList {
  GCancellable *cancellable;
  GArray *devices;
};

struct _OndStream {
  GCancellable *cancellable;
  OndSourceMixer *mixer;
  char *device;
  PaDeviceIndex index;
  gboolean uses_jack;
  OndJackWatch *jack;
  guint buffer_frames;

  PaStream *handle;
  PaError result; /* Of the last call. */
  guint rate;
  guint n_sides;
  OndTime latency;
  gboolean is_running;
  atomic_bool is_stopping; /* Audio rendered while stopping would be lost. */
  atomic_bool is_abandoned;
  atomic_uint n_callbacks;
  guint n_callbacks_checked;
  OndTime stalled_for;
  float stereo[2 * OND_SOURCE_MIXER_MAX_FRAMES]; /* For mixing down to a mono device. */
};

/* PortAudio's state is global, so this is too. */
static struct {
  const OndPortAudio *api; /* %NULL if it could not be loaded. */
  gboolean is_initialized;
  gboolean is_stuck;  /* Pa_Initialize() or Pa_Terminate() hung, so PortAudio is unusable. */
  GSList *abandoned;  /* Streams that cannot be closed. They rule out Pa_Terminate(). */
  OndJackWatch *jack; /* Watches the server that ran during Pa_Initialize(). */
} library;

static void
initialize (gpointer data)
{
  library.jack = ond_jack_watch_new ();
  library.is_initialized = library.api->Pa_Initialize () == paNoError;
}

static void
terminate (gpointer data)
{
  if (library.is_initialized)
    library.api->Pa_Terminate ();

  library.is_initialized = FALSE;
  g_clear_pointer (&library.jack, ond_jack_watch_free);
}

static void
clear_device (gpointer data)
{
  g_free (((Device *) data)->name);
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
    .uses_jack = api->type == paJACK || g_str_equal (name, "jack"),
  };

  if (info->maxOutputChannels < 1 ||
      (device.is_portaudio_jack && ond_jack_watch_has_died (library.jack)))
    return;

  device.name = device.is_portaudio_jack ? g_strconcat ("JACK: ", name, NULL) : g_strdup (name);
  g_array_append_val (self->devices, device);
}

OndDeviceList *
ond_device_list_new (GCancellable *cancellable)
{
  OndDeviceList *self = g_new0 (OndDeviceList, 1);

  self->cancellable = g_object_ref (cancellable);
  self->devices = g_array_new (FALSE, FALSE, sizeof (Device));
  g_array_set_clear_func (self->devices, clear_device);

  if (!library.api)
    library.api = ond_portaudio_get ();

  if (library.api && !library.is_stuck && !library.is_initialized)
    library.is_stuck = !ond_call_with_timeout (initialize, NULL, OPEN_TIMEOUT, cancellable);

  for (PaDeviceIndex i = 0;
       !library.is_stuck && library.is_initialized && i < library.api->Pa_GetDeviceCount (); i++)
    add_device (self, i);

  return self;
}

void
ond_device_list_free (OndDeviceList *self)
{
  /* Pa_Terminate() aborts the process if its JACK server has died. Without that call, the next list
   * has the same devices. */
  if (!library.is_stuck && !library.abandoned && !ond_jack_watch_has_died (library.jack))
    library.is_stuck = !ond_call_with_timeout (terminate, NULL, CALL_TIMEOUT, self->cancellable);

  g_array_unref (self->devices);
  g_object_unref (self->cancellable);
  g_free (self);
}

GStrv
ond_device_list_dup_names (const OndDeviceList *self)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (guint i = 0; i < self->devices->len; i++)
    g_strv_builder_add (names, g_array_index (self->devices, Device, i).name);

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
  const OndTime heard_at =
    g_get_monotonic_time () + (is_plausible ? (OndTime) ahead : self->latency);

  if (self->is_abandoned || self->is_stopping) {
    memset (output, 0, n_frames * self->n_sides * sizeof (float));
    return self->is_abandoned ? paAbort : paContinue;
  }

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

static void
start_handle (gpointer data)
{
  OndStream *self = data;

  self->result = library.api->Pa_StartStream (self->handle);
}

static void
stop_handle (gpointer data)
{
  OndStream *self = data;

  self->result = library.api->Pa_StopStream (self->handle);
}

static void
close_handle (gpointer data)
{
  OndStream *self = data;

  /* Closing a running stream would cancel its thread, with whatever locks that holds. */
  if (self->is_running && self->stalled_for < STALL_TIMEOUT)
    library.api->Pa_StopStream (self->handle);

  if (self->handle)
    library.api->Pa_CloseStream (self->handle);

  g_clear_pointer (&self->jack, ond_jack_watch_free);
}

static gboolean
call (OndStream *self, GSourceOnceFunc func, OndTime timeout)
{
  if (self->is_abandoned)
    return FALSE;

  if (!ond_jack_watch_has_died (self->jack) &&
      ond_call_with_timeout (func, self, timeout, self->cancellable))
    return TRUE;

  self->is_abandoned = TRUE;
  library.abandoned = g_slist_prepend (library.abandoned, self);

  return FALSE;
}

static const Device *
find_device (const OndDeviceList *self, const char *name)
{
  for (guint i = 0; i < self->devices->len; i++) {
    const Device *device = &g_array_index (self->devices, Device, i);

    if (*name ? g_str_equal (device->name, name) : device->is_default)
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
  self->cancellable = g_object_ref (device_list->cancellable);
  self->mixer = ond_source_mixer_ref (mixer);
  self->device = g_strdup (found->name);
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

  g_object_unref (self->cancellable);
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

  self->is_stopping = !running;

  if (!call (self, running ? start_handle : stop_handle, CALL_TIMEOUT) || self->result != paNoError)
    return FALSE;

  self->is_running = running;
  self->stalled_for = 0;

  return TRUE;
}

/* A stream can claim to be active when it is dead, but then its callbacks have stopped. */
gboolean
ond_stream_check (OndStream *self)
{
  const guint n_callbacks = self->n_callbacks;

  if (n_callbacks == self->n_callbacks_checked)
    self->stalled_for += OND_STREAM_CHECK_INTERVAL;
  else
    self->stalled_for = 0;

  self->n_callbacks_checked = n_callbacks;

  return !ond_jack_watch_has_died (self->jack) && self->stalled_for < STALL_TIMEOUT &&
         library.api->Pa_IsStreamActive (self->handle) == 1;
}
