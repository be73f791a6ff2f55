/* ond-stream.h: PortAudio, made safe against devices and servers that vanish.
 *
 * One thread at a time may use all of this, and not the main one: calls can
 * take seconds. None hangs, and what hung inside PortAudio is never touched again.
 */

#pragma once

#include "audio/device/ond-source-mixer.h"

#include <gio/gio.h>

/* The list of devices, as it was when this was made. */
typedef struct _OndDeviceList OndDeviceList;
typedef struct _OndStream OndStream;

/* Cancelling @cancellable shortens every wait. */
OndDeviceList *ond_device_list_new (GCancellable *cancellable);
/* Free its stream first. */
void ond_device_list_free (OndDeviceList *self);

/* The names of those that can play. */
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

/* Whether it still works. Call it at that interval while it runs. */
gboolean ond_stream_check (OndStream *self);
