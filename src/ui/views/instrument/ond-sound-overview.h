/* ond-sound-overview.h: the whole of the open sound or drum, with its end and Egg's limit. */

#pragma once

#include "ui/common/ond-editor.h"

#define OND_TYPE_SOUND_TIMELINE (ond_sound_timeline_get_type ())

G_DECLARE_FINAL_TYPE (OndSoundTimeline, ond_sound_timeline, OND, SOUND_TIMELINE, GtkWidget)

/* Its end can be dragged, which fixes it. */
GtkWidget *ond_sound_timeline_new (OndEditor *editor);

/* Its warning that part of the sound is lost, or %NULL. */
char *ond_sound_timeline_dup_status (OndSoundTimeline *self);

/* Commits the open song with its end fixed at @end. */
void ond_sound_fix_end (OndEditor *editor, OndTime end, gconstpointer merge_key);
