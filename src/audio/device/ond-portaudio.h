/* ond-portaudio.h: loads PortAudio when it is first needed.
 *
 * Linking it would load seven more libraries into every ondine-cli command. That takes "info" from
 * 5.9 to 7.8 ms, and adds 9% to a render (best of 200 and of 30 interleaved runs at -O2). */

#pragma once

#include <glib.h>
#include <portaudio.h>

/* The functions that Ondine calls, each under its own name and with its own type. */
typedef struct {
  __typeof__ (Pa_Initialize) *Pa_Initialize;
  __typeof__ (Pa_Terminate) *Pa_Terminate;
  __typeof__ (Pa_GetDeviceCount) *Pa_GetDeviceCount;
  __typeof__ (Pa_GetDefaultOutputDevice) *Pa_GetDefaultOutputDevice;
  __typeof__ (Pa_GetDeviceInfo) *Pa_GetDeviceInfo;
  __typeof__ (Pa_GetHostApiInfo) *Pa_GetHostApiInfo;
  __typeof__ (Pa_OpenStream) *Pa_OpenStream;
  __typeof__ (Pa_StartStream) *Pa_StartStream;
  __typeof__ (Pa_StopStream) *Pa_StopStream;
  __typeof__ (Pa_CloseStream) *Pa_CloseStream;
  __typeof__ (Pa_IsStreamActive) *Pa_IsStreamActive;
  __typeof__ (Pa_GetStreamInfo) *Pa_GetStreamInfo;
} OndPortAudio;

/* [main thread] Loads the library, unless it is loaded already. */
gboolean ond_portaudio_load (GError **error);

/* [main thread] For tests: @functions stand in for the library, which is then never loaded. */
void ond_portaudio_replace (const OndPortAudio *functions);

/* [any thread] Returns %NULL unless ond_portaudio_load() has succeeded. */
const OndPortAudio *ond_portaudio_get (void);
