#include "audio/device/ond-portaudio.h"

#include "model/ond-error.h"

#include <dlfcn.h>
#include <glib/gi18n.h>
#include <portaudio.h>

#define LIBRARY_NAME "libportaudio.so.2"

static gpointer library;

gboolean
ond_cli_load_portaudio (GError **error)
{
  /* Globally, because the audio layer looks for ALSA's and JACK's functions by name. */
  library = dlopen (LIBRARY_NAME, RTLD_LAZY | RTLD_GLOBAL);

  if (!library)
    /* Translators: %s is the system's explanation. */
    g_set_error (error, OND_ERROR, OND_ERROR_AUDIO, _ ("PortAudio could not be loaded: %s"),
                 dlerror ());

  return library != NULL;
}

/* They are hidden, so that PortAudio's calls to itself do not come back here. */
#define PASS_ON(type, name, parameters, ...)                                                       \
  G_GNUC_INTERNAL type name parameters                                                             \
  {                                                                                                \
    __typeof__ (name) *const function = dlsym (library, #name);                                    \
                                                                                                   \
    g_assert (library &&function);                                                                 \
                                                                                                   \
    return function (__VA_ARGS__);                                                                 \
  }

/* clang-format off */
PASS_ON (PaError, Pa_Initialize, (void))
PASS_ON (PaError, Pa_Terminate, (void))
PASS_ON (PaDeviceIndex, Pa_GetDeviceCount, (void))
PASS_ON (PaDeviceIndex, Pa_GetDefaultOutputDevice, (void))
PASS_ON (const PaDeviceInfo *, Pa_GetDeviceInfo, (PaDeviceIndex device), device)
PASS_ON (const PaHostApiInfo *, Pa_GetHostApiInfo, (PaHostApiIndex hostApi), hostApi)
PASS_ON (PaError, Pa_OpenStream,
         (PaStream **stream, const PaStreamParameters *inputParameters,
          const PaStreamParameters *outputParameters, double sampleRate,
          unsigned long framesPerBuffer, PaStreamFlags streamFlags,
          PaStreamCallback *streamCallback, void *userData),
         stream, inputParameters, outputParameters, sampleRate, framesPerBuffer, streamFlags,
         streamCallback, userData)
PASS_ON (PaError, Pa_StartStream, (PaStream *stream), stream)
PASS_ON (PaError, Pa_StopStream, (PaStream *stream), stream)
PASS_ON (PaError, Pa_CloseStream, (PaStream *stream), stream)
PASS_ON (PaError, Pa_IsStreamActive, (PaStream *stream), stream)
PASS_ON (const PaStreamInfo *, Pa_GetStreamInfo, (PaStream *stream), stream)
/* clang-format on */
