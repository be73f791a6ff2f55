/* ond-roll-draw.h: the drawing that the panes share, and the drawing of notes. */

#pragma once

#include "ui/views/piano-roll/ond-roll-pane.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"

/* Named colors of the style sheet. */
#define OND_ROLL_LOOP_COLOR "success_color"
#define OND_ROLL_CYCLE_COLOR "warning_color"
#define OND_ROLL_LIMIT_COLOR "error_color"
#define OND_ROLL_SELECTION_COLOR "accent_color"

void ond_roll_draw_rounded (GtkSnapshot *snapshot, GdkRGBA color, OndRollRect rect, double radius);
void ond_roll_draw_outline (GtkSnapshot *snapshot,
                            GdkRGBA color,
                            OndRollRect rect,
                            double radius,
                            double thickness);

/* Fills the part of @range that is in view, from @y down. */
void ond_roll_draw_range (GtkSnapshot *snapshot,
                          const OndRollViewport *view,
                          OndTimeRange range,
                          GdkRGBA color,
                          double y,
                          double height);

/* These draw over the pane's whole height. */
void ond_roll_draw_grid (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state);
/* Draws the selected range, the loop point, the end, and the limit of a sound's length. */
void ond_roll_draw_markers (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state);
void ond_roll_draw_playhead (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state);
GdkRGBA ond_roll_get_playhead_color (OndRollPane *pane);

/* Draws the guide and the hint of the drag that started in @pane, if there is one. */
void ond_roll_draw_drag (OndRollPane *pane, GtkSnapshot *snapshot);

/* Draws the notes of all the channels that the canvas shows. */
void ond_roll_draw_notes (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state);
/* Highlights the notes under the playhead. */
void ond_roll_draw_sounding (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state);
/* Draws the notes that are being recorded, up to the playhead. They have no length until their key
 * is released. */
void ond_roll_draw_held (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state);
/* Gets the rectangle that @note is drawn in. Returns %FALSE if the note is out of view. */
gboolean ond_roll_get_note_body (const OndRollViewport *view,
                                 const OndEvent *note,
                                 OndRollRect *body);

/* Notes as pixels, for when there are too many to draw one by one. */
typedef struct {
  guint width;
  guint n_rows;
  OndTime start;         /* The time at the left edge. */
  double scale;          /* Pixels per second. */
  gint rows[OND_N_KEYS]; /* By key. A key whose row is outside the raster is left out. */
  guint32 *pixels;       /* Row by row. The caller allocates and frees them. */
} OndRollRaster;

/* Converts @color to a pixel for ond_roll_raster_paint(). */
guint32 ond_roll_pack_color (GdkRGBA color);
/* Paints the notes of @channel, or only the selected ones if there is a @selection. */
void ond_roll_raster_paint (const OndRollRaster *self,
                            const OndSong *song,
                            guint channel,
                            const OndSelection *selection,
                            guint32 pixel);

/* Makes a texture in which each row is @row_height pixels tall, the last @gap of them clear. */
GdkTexture *ond_roll_texture_new (const OndRollRaster *self, guint row_height, guint gap);
