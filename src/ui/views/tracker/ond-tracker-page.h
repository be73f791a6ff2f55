/* ond-tracker-page.h: the editor for AAF songs: a toolbar, the grid and a status line. */

#pragma once

#include "workspace/ond-live-input.h"
#include "workspace/ond-mixer.h"
#include "workspace/ond-selection-model.h"
#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_TRACKER_PAGE (ond_tracker_page_get_type ())

G_DECLARE_FINAL_TYPE (OndTrackerPage, ond_tracker_page, OND, TRACKER_PAGE, GtkBox)

/* @editor must hold an AAF song. The page passes the focus on to its grid. */
GtkWidget *ond_tracker_page_new (OndEditor *editor,
                                 OndSelectionModel *selection,
                                 OndTimeline *timeline,
                                 OndMixer *mixer,
                                 OndLiveInput *input);
