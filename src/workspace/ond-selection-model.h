/* ond-selection-model.h: what is selected in the open song. Main thread only.
 *
 * Every view of a document shares it. It is emptied when a drum is opened or closed.
 *
 * Signal "changed": the selected events or the selected range may be different.
 */

#pragma once

#include "edit/notes/ond-selection.h"
#include "workspace/ond-editor.h"

#define OND_TYPE_SELECTION_MODEL (ond_selection_model_get_type ())

G_DECLARE_FINAL_TYPE (OndSelectionModel, ond_selection_model, OND, SELECTION_MODEL, GObject)

OndSelectionModel *ond_selection_model_new (OndEditor *editor);

/* The selected notes and wheel moves, which views change in place because there can be very many.
 * The pointer stays valid as long as @self. */
OndSelection *ond_selection_model_get_events (OndSelectionModel *self);
/* The stretch of time that the user selected. It is empty if events were picked instead. */
OndTimeRange ond_selection_model_get_range (OndSelectionModel *self);
void ond_selection_model_set_range (OndSelectionModel *self, OndTimeRange range);
/* Emits "changed". Call it once, after changing the events, the range or both. */
void ond_selection_model_changed (OndSelectionModel *self);

/* The time that the selection covers: the selected range, or else that of the selected events. */
OndTimeRange ond_selection_model_get_extent (OndSelectionModel *self);
