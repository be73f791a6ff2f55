/* ond-tracker-page.h: the editor for AAF scores: a toolbar, the grid and a status line. */

#pragma once

#include "workspace/ond-live-input.h"
#include "workspace/ond-mixer.h"
#include "workspace/ond-selection-model.h"
#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_TRACKER_PAGE (ond_tracker_page_get_type ())

G_DECLARE_FINAL_TYPE (OndTrackerPage, ond_tracker_page, OND, TRACKER_PAGE, GtkBox)

/* @editor must hold a score. Giving the page the focus gives it to the grid. */
GtkWidget *ond_tracker_page_new (OndEditor *editor,
                                 OndSelectionModel *selection,
                                 OndTimeline *timeline,
                                 OndMixer *mixer,
                                 OndLiveInput *input);
