/* ond-roll-paint.h: what more than one pane of the piano roll draws. */

#pragma once

#include "ui/views/piano-roll/ond-roll-pane.h"
#include "ui/views/piano-roll/ond-roll-raster.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"

/* Named colours of the style. */
#define OND_ROLL_LOOP_COLOR "success_color"
#define OND_ROLL_CYCLE_COLOR "warning_color"
#define OND_ROLL_LIMIT_COLOR "error_color"
#define OND_ROLL_SELECTION_COLOR "accent_color"

void ond_roll_paint_rounded (GtkSnapshot *snapshot, GdkRGBA color, OndRollRect rect, double radius);
void ond_roll_paint_outline (GtkSnapshot *snapshot,
                             GdkRGBA color,
                             OndRollRect rect,
                             double radius,
                             double thickness);

/* Fills the part of @range that is in view, from @y down. */
void ond_roll_paint_range (GtkSnapshot *snapshot,
                           const OndRollView *view,
                           OndTimeRange range,
                           GdkRGBA color,
                           double y,
                           double height);

/* Each takes the pane's whole height. */
void ond_roll_paint_grid (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state);
/* The selected time, the loop point, the end, and where a sound is cut off. */
void ond_roll_paint_course (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state);
void ond_roll_paint_playhead (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state);
GdkRGBA ond_roll_get_playhead_color (OndRollPane *pane);

/* A drag's rubber band or line, and its hint. */
void ond_roll_paint_drag (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollDrag *drag);

/* A pixel for ond_roll_raster_paint(), and a texture of such pixels. */
guint32 ond_roll_pack_color (GdkRGBA color);
GdkTexture *ond_roll_texture_new (const OndRollRaster *raster, guint row_height, guint gap);

/* The notes of all channels, as the canvas shows them. */
void ond_roll_paint_notes (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state);
/* Lights the notes that the playhead is in. */
void ond_roll_paint_sounding (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state);
/* A note that is being recorded has no length until its key is let go. This draws it up to the
 * playhead. */
void ond_roll_paint_held (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state);
/* Where a note is drawn, which is a little inside its cell; %FALSE if it cannot be seen. */
gboolean ond_roll_get_note_body (const OndRollView *view, const OndEvent *note, OndRollRect *body);
