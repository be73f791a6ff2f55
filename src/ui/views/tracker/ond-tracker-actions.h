/* ond-tracker-actions.h: the "tracker" actions and their shortcuts. */

#pragma once

#include "ui/views/tracker/ond-tracker.h"

#include <gtk/gtk.h>

/* The actions keep their own state and sensitivity up to date, for as long as @page lives. */
void ond_tracker_add_actions (OndTracker *tracker, GtkWidget *page);
