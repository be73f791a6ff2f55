/* ond-stream.h: wraps PortAudio, to survive devices and servers that vanish.
 *
 * Use it from one thread at a time, and not the main one, since calls can take seconds. Every call
 * has a timeout, and whatever hung inside PortAudio is never used again. */

#pragma once

#include "audio/device/ond-source-mixer.h"

#include <gio/gio.h>

/* A snapshot of the available devices. */
typedef struct _OndDeviceList OndDeviceList;
typedef struct _OndStream OndStream;

/* Cancelling @cancellable shortens every wait. */
OndDeviceList *ond_device_list_new (GCancellable *cancellable);
/* Free its stream first. */
void ond_device_list_free (OndDeviceList *self);

/* Returns the names of the output devices. */
GStrv ond_device_list_dup_names (const OndDeviceList *self);

/**
 * ond_stream_new:
 * @device: a name from the list, or "" for the system's default
 * @buffer_frames: the size of a block
 *
 * Returns: (nullable): a stream that is not yet running
 */
OndStream *ond_stream_new (OndDeviceList *device_list,
                           const char *device,
                           guint buffer_frames,
                           OndSourceMixer *mixer);
void ond_stream_free (OndStream *self);

const char *ond_stream_get_device (const OndStream *self);
guint ond_stream_get_rate (const OndStream *self);
OndTime ond_stream_get_latency (const OndStream *self);

/* Stopping may drop what is buffered. After a failure the stream can only be freed. */
gboolean ond_stream_set_running (OndStream *self, gboolean running);

#define OND_STREAM_CHECK_INTERVAL (100 * OND_MILLISECOND)

/* Returns whether it still works. Call it at the interval above while it runs. */
gboolean ond_stream_check (OndStream *self);
