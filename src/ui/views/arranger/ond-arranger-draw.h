/* ond-arranger-draw.h: draws the arranger's ruler, names and cells. */

#pragma once

#include "ui/views/arranger/ond-arranger.h"

#include <gtk/gtk.h>

/* What one frame keeps for the next. It holds the font and the colors that @widget has now. */
typedef struct _OndArrangerCache OndArrangerCache;

OndArrangerCache *ond_arranger_cache_new (GtkWidget *widget);
void ond_arranger_cache_free (OndArrangerCache *self);

/* Draws all that stays the same while the song plays. */
void ond_arranger_draw (const OndArranger *arranger,
                        GtkWidget *widget,
                        GtkSnapshot *snapshot,
                        OndArrangerCache *cache);
void ond_arranger_draw_playhead (const OndArranger *arranger,
                                 GtkWidget *widget,
                                 GtkSnapshot *snapshot,
                                 OndTime time);
