/* ond-roll-page.h: the piano roll, with its tools, ruler and lanes. */

#pragma once

#include "ui/views/piano-roll/ond-roll.h"

#include <gtk/gtk.h>

#define OND_TYPE_ROLL_PAGE (ond_roll_page_get_type ())

G_DECLARE_FINAL_TYPE (OndRollPage, ond_roll_page, OND, ROLL_PAGE, GtkBox)

GtkWidget *ond_roll_page_new (OndEditor *editor,
                              OndSelectionModel *selection,
                              OndArrangement *arrangement,
                              OndTimeline *timeline,
                              OndMixer *mixer,
                              OndLiveInput *input,
                              OndRecorder *recorder);

OndRoll *ond_roll_page_get_roll (OndRollPage *self);

/* Scrolls @time and @key into view, and sets @x and @y to the point at which a click would draw
 * that note. Returns the canvas. */
GtkWidget *ond_roll_page_locate (OndRollPage *self, OndTime time, guint8 key, double *x, double *y);
