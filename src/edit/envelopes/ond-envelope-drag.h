/* ond-envelope-drag.h: what the pointer and the arrow keys do to a plotted envelope. */

#pragma once

#include "edit/envelopes/ond-envelope-bend.h"
#include "edit/envelopes/ond-envelope-plot.h"

typedef enum {
  OND_DRAG_PLAIN = 0,
  OND_DRAG_FINE = 1 << 0,      /* Moves a tenth as far. */
  OND_DRAG_SNAP = 1 << 1,      /* Snaps to round times and values. */
  OND_DRAG_PIN_LATER = 1 << 2, /* Later nodes stay where they are. */
} OndDragFlags;

/* Plain data. Each update starts from the plot as it was at the press, so a drag is reversible. */
typedef struct {
  OndEnvelopePlot origin;
  OndEnvelopeHandle handle;
  OndPlotPoint offset; /* The pointer's offset at the last update. */
  OndPlotPoint travel; /* The handle's offset, which is less after fine dragging. */
  /* If set, the drag bends the segment that ended at this node, and the handle follows that end. */
  guint bent_node;
} OndEnvelopeDrag;

OndEnvelopeDrag ond_envelope_drag_begin (const OndEnvelopePlot *plot, OndEnvelopeHandle handle);

/* Finds the segment whose line is at @point, if it can be bent, and sets @node to its last node. */
gboolean ond_envelope_pick_segment (const OndEnvelopePlot *plot, OndPlotPoint point, guint *node);
/* The envelope once the pointer is at @offset from where it was pressed. */
OndEnvelope ond_envelope_drag_update (OndEnvelopeDrag *self,
                                      OndPlotPoint offset,
                                      OndDragFlags flags);

/* The envelope with @handle moved by a number of key presses to the right and upwards. */
OndEnvelope ond_envelope_nudge (const OndEnvelopePlot *plot,
                                OndEnvelopeHandle handle,
                                gint right,
                                gint up,
                                OndDragFlags flags);

/* Sets @envelope to the plot's envelope plus a node at @point on the nearer curve, and @handle to
 * that node. Returns %FALSE if the envelope is full. */
gboolean ond_envelope_add_at (const OndEnvelopePlot *plot,
                              OndPlotPoint point,
                              OndDragFlags flags,
                              OndEnvelope *envelope,
                              OndEnvelopeHandle *handle);
