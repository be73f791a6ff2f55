/* ond-history.h: the pieces that a document has been, each with the name of the edit that made it.
 */

#pragma once

#include "model/ond-content.h"

typedef struct _OndHistory OndHistory;

/* The oldest steps are forgotten once all of them hold more than @max_size bytes. */
OndHistory *ond_history_new (const OndContent *content, gsize max_size);
void ond_history_free (OndHistory *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndHistory, ond_history_free)

const OndContent *ond_history_get_content (const OndHistory *self);

/* Adds a step, and forgets those that were undone. */
void ond_history_push (OndHistory *self, const char *label, const OndContent *content);
/* Makes the step that can be undone lead to @content instead. */
void ond_history_amend (OndHistory *self, const OndContent *content);

/* Each is %NULL when there is no such step. */
const char *ond_history_get_undo_label (const OndHistory *self);
const char *ond_history_get_redo_label (const OndHistory *self);

void ond_history_undo (OndHistory *self);
void ond_history_redo (OndHistory *self);
