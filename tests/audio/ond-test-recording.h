/* ond-test-recording.h: records what reaches the stand-in device if the clock is stepped, and
 * otherwise the sound server of with-desktop.
 *
 * The calls that wait run the main loop, and fail the test after a minute.
 */

#pragma once

#include "audio/ond-player.h"
#include "synth/ond-sound.h"

typedef struct _OndTestRecording OndTestRecording;

/* Activates @player, and lends the output that it then holds. */
OndOutput *ond_test_get_output (OndPlayer *player);
/* Waits until the device is ready. A real one first gets buffers that a busy machine can fill. */
void ond_test_wait_for_device (OndPlayer *player);

void ond_test_set_song (OndPlayer *player, const OndSong *song);
OndPlayer *ond_test_new_player (const OndSong *song);
void ond_test_wait_for_state (OndPlayer *player, OndDeviceState state);

/* A4 at about a quarter of full scale. */
OndSong *ond_test_new_drone (guint ms);
/* Waits until @player, which plays a drone, has moved on and its meter shows the drone. */
void ond_test_wait_for_drone (OndPlayer *player);

/* Returns once the recording runs. */
OndTestRecording *ond_test_recording_start (void);

/* Waits until @seconds have been recorded from the first frame that is not silent. */
void ond_test_recording_wait (OndTestRecording *self, double seconds);

/* Waits for what has been rendered so far to arrive, and frees @self. The result is in stereo at
 * 48000 Hz, and starts with the first frame that is not silent; it has no frames if none was. */
OndSound *ond_test_recording_finish (OndTestRecording *self);
