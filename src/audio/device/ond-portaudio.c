#include "audio/device/ond-portaudio.h"

#include "model/ond-error.h"

#include <dlfcn.h>
#include <glib/gi18n.h>

static const OndPortAudio *loaded;

static gboolean
look_up_functions (gpointer library, OndPortAudio *functions)
{
#define LOOK_UP(name) ((functions->name = dlsym (library, #name)) != NULL)
  return LOOK_UP (Pa_Initialize) && LOOK_UP (Pa_Terminate) && LOOK_UP (Pa_GetDeviceCount) &&
         LOOK_UP (Pa_GetDefaultOutputDevice) && LOOK_UP (Pa_GetDeviceInfo) &&
         LOOK_UP (Pa_GetHostApiInfo) && LOOK_UP (Pa_OpenStream) && LOOK_UP (Pa_StartStream) &&
         LOOK_UP (Pa_StopStream) && LOOK_UP (Pa_CloseStream) && LOOK_UP (Pa_IsStreamActive) &&
         LOOK_UP (Pa_GetStreamInfo);
#undef LOOK_UP
}

gboolean
ond_portaudio_load (GError **error)
{
  static OndPortAudio functions;
  gpointer library;

  if (loaded)
    return TRUE;

  /* The symbols are global, because ond-sound-system.c looks up those of ALSA and JACK by name. */
  library = dlopen ("libportaudio.so.2", RTLD_LAZY | RTLD_GLOBAL);

  if (!library || !look_up_functions (library, &functions)) {
    /* Translators: %s is the system's explanation. */
    g_set_error (error, OND_ERROR, OND_ERROR_AUDIO, _ ("PortAudio could not be loaded: %s"),
                 dlerror ());
    return FALSE;
  }

  g_atomic_pointer_set (&loaded, &functions);

  return TRUE;
}

void
ond_portaudio_replace (const OndPortAudio *functions)
{
  g_atomic_pointer_set (&loaded, functions);
}

const OndPortAudio *
ond_portaudio_get (void)
{
  return g_atomic_pointer_get (&loaded);
}
