/* ond-stream.h: wraps PortAudio, to survive devices and servers that vanish.
 *
 * Use it from one thread at a time, and not the main one, since calls can take seconds. Every call
 * has a timeout, and whatever hung inside PortAudio is left alone until it returns. */

#pragma once

#include "audio/device/ond-source-mixer.h"
#include "audio/threads/ond-call-with-timeout.h"

/* A snapshot of the available devices. */
typedef struct _OndDeviceList OndDeviceList;
typedef struct _OndStream OndStream;

/* @waiter is borrowed, and serves every wait of the list and of its streams. */
OndDeviceList *ond_device_list_new (const OndWaiter *waiter);
/* Free its stream first. */
void ond_device_list_free (OndDeviceList *self);

/* Returns the names of the output devices; see ond-device-names.h. */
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

/* Returns %FALSE if it has failed. Call it at least at the interval above while it runs. The first
 * calls also ask for real-time priority. */
gboolean ond_stream_check (OndStream *self);
/* How long the device had not asked for sound at the last check. */
OndTime ond_stream_get_stall (const OndStream *self);
/* Returns how often the device has run out of sound since the last call. */
guint ond_stream_take_underruns (OndStream *self);

/* The calls into PortAudio that timed out, and have still not returned. */
guint ond_stream_count_hanging_calls (void);
