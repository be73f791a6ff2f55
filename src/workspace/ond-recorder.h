/* ond-recorder.h: writes what is played by hand into the open song. Main thread only.
 *
 * A take, or a chord in step entry, is one undo step.
 *
 * Properties:
 *   "recording"  Notes are recorded live, in time with playback. Pausing turns this off.
 *   "stepping"   While playback is stopped, each key enters a note one step of the snap long.
 *   "count-in"   The bars of clicks before a take that starts from a standstill.
 *   "quantize"   Live notes are moved to the nearest step of the snap.
 */

#pragma once

#include "workspace/ond-live-input.h"
#include "workspace/ond-playback.h"
#include "workspace/ond-timeline.h"

#define OND_TYPE_RECORDER (ond_recorder_get_type ())

G_DECLARE_FINAL_TYPE (OndRecorder, ond_recorder, OND, RECORDER, GObject)

OndRecorder *ond_recorder_new (OndEditor *editor,
                               OndTimeline *timeline,
                               OndPlayback *playback,
                               OndLiveInput *input);

/* Whether the current channel can hold notes. */
gboolean ond_recorder_can_record (OndRecorder *self);

gboolean ond_recorder_get_recording (OndRecorder *self);
void ond_recorder_set_recording (OndRecorder *self, gboolean recording);
gboolean ond_recorder_get_stepping (OndRecorder *self);

/* Moves the playhead by whole steps of the snap, which in step entry makes a rest. */
void ond_recorder_step (OndRecorder *self, gint n_steps);
