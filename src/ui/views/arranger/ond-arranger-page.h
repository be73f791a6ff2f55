/* ond-arranger-page.h: the arranger, above another view with which it shares the page.
 *
 * The action group "page-layout" shows, hides and enlarges the arranger. Sounds and drums have no
 * bars to arrange, so it is hidden for them.
 */

#pragma once

#include "workspace/ond-arrangement.h"
#include "workspace/ond-mixer.h"
#include "workspace/ond-timeline.h"

#include <gtk/gtk.h>

#define OND_TYPE_ARRANGER_PAGE (ond_arranger_page_get_type ())

G_DECLARE_FINAL_TYPE (OndArrangerPage, ond_arranger_page, OND, ARRANGER_PAGE, GtkWidget)

/* @below is the view that edits the notes of a cell. */
GtkWidget *ond_arranger_page_new (OndEditor *editor,
                                  OndArrangement *arrangement,
                                  OndTimeline *timeline,
                                  OndMixer *mixer,
                                  GtkWidget *below);
