/* ond-sound-overview.h: the waveform of the open sound or drum, with its end and Egg's limit. */

#pragma once

#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_SOUND_OVERVIEW (ond_sound_overview_get_type ())

G_DECLARE_FINAL_TYPE (OndSoundOverview, ond_sound_overview, OND, SOUND_OVERVIEW, GtkWidget)

/* Dragging the end marker sets the end, which then no longer follows the tail. */
GtkWidget *ond_sound_overview_new (OndEditor *editor, OndTimeline *timeline);

/* Returns the warning that part of the sound is cut off, or %NULL. */
char *ond_sound_overview_dup_status (OndSoundOverview *self);

/* Commits the open song with its end fixed at @end. */
void ond_sound_set_end (OndEditor *editor, OndTime end, gconstpointer merge_key);
