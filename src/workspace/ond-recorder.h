/* ond-recorder.h: writes what is played by hand into the song.
 *
 * It follows the editor's "recording" (live, in time with playback) and
 * "stepping" (a step at a time, while stopped). A take or a chord is one undo step.
 */

#pragma once

#include "workspace/ond-editor.h"

#define OND_TYPE_RECORDER (ond_recorder_get_type ())

G_DECLARE_FINAL_TYPE (OndRecorder, ond_recorder, OND, RECORDER, GObject)

OndRecorder *ond_recorder_new (OndEditor *editor);

/* Moves the playhead by whole steps of the snap, which in step entry makes a rest. */
void ond_recorder_step (OndRecorder *self, gint n_steps);
