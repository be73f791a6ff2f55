/* ond-test-device.h: a stand-in for PortAudio, and a stepped clock that drives it.
 *
 * The device plays stereo at 48000 Hz from a thread of its own, in time with ond-clock.h. It never
 * runs out of sound, however busy the machine is. */

#pragma once

#include <glib.h>

typedef enum {
  OND_TEST_DEVICE_WORKING,
  OND_TEST_DEVICE_FROZEN, /* It makes no callback, and every call waits. */
  OND_TEST_DEVICE_GONE,
} OndTestDeviceState;

/* Call one of these before anything plays or sets a timeout. The first keeps real time.
 *
 * With the second, time passes only in ond_test_run_for() and ond_test_wait_until(), and about
 * eight times as fast as real time. Before each step, the threads of playback finish their work. */
void ond_test_use_stand_in_device (void);
void ond_test_use_stepped_clock (void);

/* Steps the clock without running the main loop. */
void ond_test_stall_for (guint ms);

void ond_test_device_set_state (OndTestDeviceState state);
/* What PortAudio calls the device, from the next search on. @name is static. */
void ond_test_device_set_name (const char *name);
/* The next @n_callbacks are told of an underrun. */
void ond_test_device_add_underruns (guint n_callbacks);
void ond_test_device_time_out_next_start (gboolean reports_success);
gboolean ond_test_device_is_running (void);

/* [device thread] Takes the frames as they are heard, silence included. */
typedef void (*OndTestListener) (gpointer data, const float *frames, guint n_frames);

/* @func may be %NULL. */
void ond_test_device_set_listener (OndTestListener func, gpointer data);
