/* ond-test-recording.h: records what reaches the sound server of with-desktop.
 *
 * The calls that wait run the main loop, and fail the test after a minute.
 */

#pragma once

#include "audio/ond-player.h"
#include "synth/ond-sound.h"

typedef struct _OndTestRecording OndTestRecording;

/* Activates @player, and lends the output that it then holds. */
OndOutput *ond_test_get_output (OndPlayer *player);
/* Gives the device buffers that a busy machine can keep filled, and waits until it is ready. */
void ond_test_wait_for_device (OndPlayer *player);

void ond_test_set_song (OndPlayer *player, const OndSong *song);

/* Returns once the recording runs. */
OndTestRecording *ond_test_recording_start (void);

/* Waits until @seconds have been recorded from the first frame that is not silent. */
void ond_test_recording_wait (OndTestRecording *self, double seconds);

/* Waits for what has been rendered so far to arrive, and frees @self. The result is in stereo at
 * 48000 Hz, and starts with the first frame that is not silent; it has no frames if none was. */
OndSound *ond_test_recording_finish (OndTestRecording *self);
