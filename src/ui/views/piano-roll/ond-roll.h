/* ond-roll.h: joins the piano roll's state to the editor. Its widgets and actions share one.
 *
 * Signals:
 *   "changed"      the song, the selection or an option is different
 *   "scrolled"     the view is different; also follows "changed"
 *   "stirred"      only what is drawn on top is: the playhead, lit keys, the pointer's marks
 *   "interrupted"  someone else changed the song, which ends a drag or a preview
 *   "message" (const char *)  The user should be told why a command did nothing.
 */

#pragma once

#include "ui/views/piano-roll/ond-roll-drag.h"
#include "workspace/ond-recorder.h"

#define OND_TYPE_ROLL (ond_roll_get_type ())

G_DECLARE_FINAL_TYPE (OndRoll, ond_roll, OND, ROLL, GObject)

OndRoll *ond_roll_new (OndEditor *editor,
                       OndSelectionModel *selection,
                       OndTimeline *timeline,
                       OndMixer *mixer,
                       OndLiveInput *input,
                       OndRecorder *recorder);

OndEditor *ond_roll_get_editor (OndRoll *self);
/* After changing it, call one of the next two. */
OndRollState *ond_roll_get_state (OndRoll *self);
void ond_roll_changed (OndRoll *self);
void ond_roll_scrolled (OndRoll *self);

/* The canvas says how large it is. The first time, that frames the song. */
void ond_roll_set_size (OndRoll *self, double width, double height);

/* One step of the history. @song is (transfer full); see ond_editor_commit_song(). */
void ond_roll_commit (OndRoll *self, const char *label, gconstpointer merge_key, OndSong *song);

/* All that is previewed until the end becomes one step, or none. @song is (transfer full). */
void ond_roll_preview (OndRoll *self, const char *label, OndSong *song);
void ond_roll_end_preview (OndRoll *self, gboolean keep);

/* Whether a drag or a preview is under way. */
gboolean ond_roll_is_busy (OndRoll *self);

gboolean ond_roll_is_recording (OndRoll *self);
gboolean ond_roll_is_audible (OndRoll *self, guint channel);
gboolean ond_roll_is_key_down (OndRoll *self, guint8 key);
void ond_roll_show_message (OndRoll *self, const char *text);

/* Shows on the keyboard which row the pointer is in. @key may be -1. */
void ond_roll_point_at_key (OndRoll *self, gint key);

/* Plays a moment of @note, without recording it. */
void ond_roll_sound (OndRoll *self, guint channel, const OndEvent *note);

/* %NULL if there is none. */
OndRollDrag *ond_roll_get_drag (OndRoll *self);
void ond_roll_begin_drag (OndRoll *self, const OndRollAim *aim, const OndRollPointer *pointer);
/* Passes on what the drag has done since. */
void ond_roll_sync_drag (OndRoll *self);
/* Returns whether the drag changed the song. */
gboolean ond_roll_end_drag (OndRoll *self);
void ond_roll_cancel_drag (OndRoll *self);
