/* ond-roll.h: the controller that the piano roll's widgets and actions share.
 *
 * It keeps an OndRollState up to date with the workspace, and commits the edits made to it. While
 * Edit Repeats Together is on, it makes each edit in the repeats too.
 *
 * Signals:
 *   "changed"                 The song, the selection, the timeline or an option is different.
 *   "scrolled"                The viewport is different. This also follows "changed".
 *   "overlay-changed"         Only the playhead, the sounding keys or the hovered key is different.
 *   "interrupted"             Somebody else changed the song, which ends a drag or a preview.
 *   "message" (const char *)  The user should be told why a command did nothing.
 */

#pragma once

#include "ui/views/piano-roll/ond-roll-drag.h"
#include "workspace/ond-arrangement.h"
#include "workspace/ond-recorder.h"

#define OND_TYPE_ROLL (ond_roll_get_type ())

G_DECLARE_FINAL_TYPE (OndRoll, ond_roll, OND, ROLL, GObject)

OndRoll *ond_roll_new (OndEditor *editor,
                       OndSelectionModel *selection,
                       OndArrangement *arrangement,
                       OndTimeline *timeline,
                       OndMixer *mixer,
                       OndLiveInput *input,
                       OndRecorder *recorder);

OndEditor *ond_roll_get_editor (OndRoll *self);
OndArrangement *ond_roll_get_arrangement (OndRoll *self);
/* The cell that is being worked on: that of the selection, or else the last one that was opened or
 * that the playhead was put in. */
OndBarPosition ond_roll_get_cell (OndRoll *self);
/* After changing the state, call ond_roll_changed(), or ond_roll_scrolled() for the viewport. */
OndRollState *ond_roll_get_state (OndRoll *self);
void ond_roll_changed (OndRoll *self);
void ond_roll_scrolled (OndRoll *self);

/* Sets the size of the canvas. The first call also brings the song's notes into view. */
void ond_roll_set_size (OndRoll *self, double width, double height);

/* Commits @song, which is (transfer full), as an undo step. See ond_editor_commit_song(). Edits of
 * different selections never merge. */
void ond_roll_commit (OndRoll *self, const char *label, gconstpointer merge_key, OndSong *song);

/* Shows and plays @song, which is (transfer full). When the preview ends, all the previewed songs
 * become one undo step if @keep is set, and are discarded otherwise. */
void ond_roll_preview (OndRoll *self, const char *label, OndSong *song);
void ond_roll_end_preview (OndRoll *self, gboolean keep);

/* Whether a drag or a preview is under way. */
gboolean ond_roll_is_busy (OndRoll *self);

gboolean ond_roll_is_recording (OndRoll *self);
gboolean ond_roll_is_audible (OndRoll *self, guint channel);
gboolean ond_roll_is_key_down (OndRoll *self, guint8 key);
void ond_roll_show_message (OndRoll *self, const char *text);

/* Highlights the key of the row under the pointer. @key may be -1. */
void ond_roll_set_hovered_key (OndRoll *self, gint key);

/* Plays @note briefly, without recording it. */
void ond_roll_audition (OndRoll *self, guint channel, const OndEvent *note);

/* Returns %NULL if no drag is under way. */
OndRollDrag *ond_roll_get_drag (OndRoll *self);
void ond_roll_begin_drag (OndRoll *self, const OndRollHit *hit, const OndRollPointer *pointer);
/* Commits and plays what the drag has done since the last call. */
void ond_roll_sync_drag (OndRoll *self);
/* Returns whether the drag changed the song. */
gboolean ond_roll_end_drag (OndRoll *self);
void ond_roll_cancel_drag (OndRoll *self);
