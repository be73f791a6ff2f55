/* ond-sound-overview.h: the whole of the open sound or drum, with its end and Egg's limit. */

#pragma once

#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_SOUND_OVERVIEW (ond_sound_overview_get_type ())

G_DECLARE_FINAL_TYPE (OndSoundOverview, ond_sound_overview, OND, SOUND_OVERVIEW, GtkWidget)

/* Its end can be dragged, which fixes it. */
GtkWidget *ond_sound_overview_new (OndEditor *editor, OndTimeline *timeline);

/* Its warning that part of the sound is lost, or %NULL. */
char *ond_sound_overview_dup_status (OndSoundOverview *self);

/* Commits the open song with its end fixed at @end. */
void ond_sound_fix_end (OndEditor *editor, OndTime end, gconstpointer merge_key);
