/* ond-envelope-state.h: the plot and the selection, which the parts of an envelope card share.
 *
 * It follows an editor and commits through it.
 *
 * Signal "changed": the envelope, the selection, the zoom or the drag is different.
 * Signal "full": a node could not be added, because the envelope has no room.
 */

#pragma once

#include "edit/envelopes/ond-envelope-drag.h"
#include "workspace/ond-editor.h"

#include <gtk/gtk.h>

#define OND_TYPE_ENVELOPE_STATE (ond_envelope_state_get_type ())

G_DECLARE_FINAL_TYPE (OndEnvelopeState, ond_envelope_state, OND, ENVELOPE_STATE, GObject)

OndEnvelopeState *ond_envelope_state_new (OndEditor *editor, OndParam param);

OndEditor *ond_envelope_state_get_editor (OndEnvelopeState *self);
/* Whether the current mode has the envelope. While it does not, the plot is an empty one. */
gboolean ond_envelope_state_is_present (OndEnvelopeState *self);
const OndEnvelopePlot *ond_envelope_state_get_plot (OndEnvelopeState *self);
/* Does not emit "changed", as it is called during layout. */
void ond_envelope_state_set_bounds (OndEnvelopeState *self, const graphene_rect_t *bounds);

/* A node is always selected. */
OndEnvelopeHandle ond_envelope_state_get_selection (OndEnvelopeState *self);
void ond_envelope_state_select (OndEnvelopeState *self, OndEnvelopeHandle handle);

gboolean ond_envelope_state_get_snap (OndEnvelopeState *self);
/* Returns an action that toggles the snap setting, which all envelopes share. */
GAction *ond_envelope_state_create_snap_action (OndEnvelopeState *self);

/* Commits @envelope as an undo step. With @merges, repeated edits with one @label become one
 * step. */
void ond_envelope_state_commit (OndEnvelopeState *self,
                                const char *label,
                                gboolean merges,
                                const OndEnvelope *envelope);
/* Commits an unrelated envelope, such as a pasted one, and resets the selection and the zoom. */
void ond_envelope_state_replace (OndEnvelopeState *self,
                                 const char *label,
                                 const OndEnvelope *envelope);
/* Adds a node at @point, or after the selected node if that is %NULL, and selects it. If there is
 * no room, it emits "full" and returns %FALSE. */
gboolean ond_envelope_state_add_node (OndEnvelopeState *self,
                                      const OndPlotPoint *point,
                                      OndDragFlags flags);
void ond_envelope_state_remove_node (OndEnvelopeState *self);

/* Gives @bend to the segment that leads to the selected node. It may emit "full". */
void ond_envelope_state_bend (OndEnvelopeState *self, double bend);

/* These drag the selection, or bend the segment that leads to it, as one undo step. Ending a drag
 * that has ended does nothing. */
void ond_envelope_state_begin_drag (OndEnvelopeState *self);
void ond_envelope_state_begin_bend (OndEnvelopeState *self);
void ond_envelope_state_update_drag (OndEnvelopeState *self,
                                     OndPlotPoint offset,
                                     OndDragFlags flags);
void ond_envelope_state_end_drag (OndEnvelopeState *self, gboolean keep);
gboolean ond_envelope_state_is_dragging (OndEnvelopeState *self);

/* The view fits the whole envelope until it is zoomed, and again after ond_envelope_state_fit(). */
void ond_envelope_state_zoom (OndEnvelopeState *self,
                              OndPlotPoint anchor,
                              double time_factor,
                              double value_factor);
void ond_envelope_state_pan (OndEnvelopeState *self, double dx, double dy);
void ond_envelope_state_fit (OndEnvelopeState *self);
gboolean ond_envelope_state_is_zoomed (OndEnvelopeState *self);
