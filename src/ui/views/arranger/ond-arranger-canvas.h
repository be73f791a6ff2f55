/* ond-arranger-canvas.h: the widget that shows the song as a grid of cells, and takes the pointer.
 * It is a GtkScrollable. */

#pragma once

#include "ui/views/arranger/ond-arranger.h"

#include <gtk/gtk.h>

#define OND_TYPE_ARRANGER_CANVAS (ond_arranger_canvas_get_type ())

G_DECLARE_FINAL_TYPE (OndArrangerCanvas, ond_arranger_canvas, OND, ARRANGER_CANVAS, GtkWidget)

OndArrangerCanvas *ond_arranger_canvas_new (OndEditor *editor,
                                            OndArrangement *arrangement,
                                            OndTimeline *timeline,
                                            OndMixer *mixer);

OndArranger *ond_arranger_canvas_get_arranger (OndArrangerCanvas *self);
/* Call this after changing the arranger's viewport. */
void ond_arranger_canvas_refresh (OndArrangerCanvas *self);
gboolean ond_arranger_canvas_is_dragging (OndArrangerCanvas *self);

/* Opens the menu @id of ond-arranger-menus.ui at a point of the canvas. */
void ond_arranger_canvas_popup_menu (OndArrangerCanvas *self, const char *id, double x, double y);
GMenuModel *ond_arranger_menu_new (const char *id);
