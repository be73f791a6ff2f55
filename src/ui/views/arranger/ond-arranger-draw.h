/* ond-arranger-draw.h: draws the arranger's ruler, names and cells. */

#pragma once

#include "ui/views/arranger/ond-arranger.h"
#include "ui/widgets/ond-glyph-cache.h"

/* Draws all that stays the same while the song plays. */
void ond_arranger_draw (const OndArranger *arranger,
                        GtkWidget *widget,
                        GtkSnapshot *snapshot,
                        OndGlyphCache *glyphs);
void ond_arranger_draw_playhead (const OndArranger *arranger,
                                 GtkWidget *widget,
                                 GtkSnapshot *snapshot,
                                 OndTime time);
