/* ond-output.h: the audio device, which all the players of a process share.
 *
 * A device thread opens it, and runs it only while a source is attached or still audible. Without a
 * device, that thread renders the sources in real time and discards the sound, and keeps looking
 * for the device. Main thread only, unless marked.
 *
 * Signals: "underrun" when the count of underruns has grown, and "changed" when the result of any
 * other getter has changed. */

#pragma once

#include "audio/device/ond-source-mixer.h"

#include <glib-object.h>

typedef enum {
  OND_DEVICE_CONNECTING,
  OND_DEVICE_READY,
  OND_DEVICE_MISSING, /* There was none to open. */
  OND_DEVICE_LOST,    /* It stopped working. */
  OND_DEVICE_FROZEN,  /* It, or its sound server, does not answer. */
} OndDeviceState;

static inline gboolean
ond_device_state_is_failure (OndDeviceState state)
{
  return state != OND_DEVICE_CONNECTING && state != OND_DEVICE_READY;
}

enum {
  OND_OUTPUT_DEFAULT_BUFFER_FRAMES = 256,
  OND_OUTPUT_DEFAULT_RATE = 48000, /* In Hz. It applies until a device is open. */
};

#define OND_TYPE_OUTPUT (ond_output_get_type ())

G_DECLARE_FINAL_TYPE (OndOutput, ond_output, OND, OUTPUT, GObject)

/* The device is closed when the last reference goes. */
OndOutput *ond_output_dup_default (void);

/* @device is a name from the list, or "" for the system's default, which is also the fallback for a
 * missing device. Reconnects if either setting changes. */
void ond_output_configure (OndOutput *self, const char *device, guint buffer_frames);
/* Looks for devices again, and opens one. */
void ond_output_reconnect (OndOutput *self);

OndDeviceState ond_output_get_state (OndOutput *self);
const char *const *ond_output_get_devices (OndOutput *self);
/* %NULL unless the device is ready. */
const char *ond_output_get_device (OndOutput *self);
OndTime ond_output_get_latency (OndOutput *self);
/* How often the device has run out of sound since it was last configured or reconnected. */
guint ond_output_get_n_underruns (OndOutput *self);
/* Sources must run at this rate, which can change with the device. */
guint ond_output_get_rate (OndOutput *self);

/* [any thread] See ond_source_mixer_add() and ond_source_mixer_remove(). A source attached while
 * the device is opening starts once it is open. */
gboolean ond_output_attach (OndOutput *self, OndSoundSource *source);
void ond_output_detach (OndOutput *self, OndSoundSource *source);
/* [any thread] See ond_source_mixer_take_peak(). */
float ond_output_take_peak (OndOutput *self, guint side);
