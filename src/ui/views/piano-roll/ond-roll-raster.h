/* ond-roll-raster.h: notes as pixels, for when there are too many to draw one by one. */

#pragma once

#include "edit/notes/ond-selection.h"
#include "ui/views/piano-roll/ond-roll-view.h"

typedef struct {
  guint width;
  guint n_rows;
  OndTime start;         /* The time at the left edge. */
  double scale;          /* Pixels per second. */
  gint rows[OND_N_KEYS]; /* By key. A key whose row is not below @n_rows, or is -1, is left out. */
  guint32 *pixels;       /* Row after row. The caller makes and frees them. */
} OndRollRaster;

/* Paints the notes of @channel, or only the selected ones if there is a @selection. */
void ond_roll_raster_paint (const OndRollRaster *self,
                            const OndSong *song,
                            guint channel,
                            const OndSelection *selection,
                            guint32 pixel);

/* An image in which each row is @row_height pixels tall, the last @gap of them clear. */
GBytes *ond_roll_raster_expand (const OndRollRaster *self, guint row_height, guint gap);
