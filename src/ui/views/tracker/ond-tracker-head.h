/* ond-tracker-head.h: one column's name, mute, solo and meter. */

#pragma once

#include "workspace/ond-mixer.h"
#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_TRACKER_HEAD (ond_tracker_head_get_type ())

G_DECLARE_FINAL_TYPE (OndTrackerHead, ond_tracker_head, OND, TRACKER_HEAD, GtkBox)

GtkWidget *ond_tracker_head_new (OndMixer *mixer, OndTimeline *timeline, guint column);
