/* ond-history.h: the undo steps of one document, each with its content and the name of its edit. */

#pragma once

#include "convert/ond-original.h"

/* A limit on the memory of several histories together. It belongs to one thread. */
typedef struct _OndHistoryBudget OndHistoryBudget;

OND_DECLARE_VALUE (OndHistoryBudget, ond_history_budget)

/* Once the steps of all its histories hold more than @max_size bytes, the oldest are forgotten,
 * whichever history they are in. Every history keeps at least one step, however large. */
OndHistoryBudget *ond_history_budget_new (gsize max_size);

typedef struct _OndHistory OndHistory;

/* The history has no limit until it is given a budget. */
OndHistory *ond_history_new (const OndContent *content);
void ond_history_free (OndHistory *self);
/* Call this at most once. */
void ond_history_set_budget (OndHistory *self, OndHistoryBudget *budget);

const OndContent *ond_history_get_content (const OndHistory *self);

/* Adds a step, and forgets those that were undone. */
void ond_history_push (OndHistory *self, const char *label, const OndContent *content);
/* Replaces the content of the newest step that can be undone. */
void ond_history_amend (OndHistory *self, const OndContent *content);

/* The file whose spelling a save of the current step keeps, or %NULL. A new step takes it over from
 * the step before. */
const OndOriginal *ond_history_get_original (const OndHistory *self);
void ond_history_set_original (OndHistory *self, const OndOriginal *original);

/* These return %NULL when there is no such step. */
const char *ond_history_get_undo_label (const OndHistory *self);
const char *ond_history_get_redo_label (const OndHistory *self);

/* Steps of several histories that have the same group are one edit. Group 0 is none. This sets the
 * group of the newest step that can be undone. */
void ond_history_set_group (OndHistory *self, guint group);
guint ond_history_get_undo_group (const OndHistory *self);
guint ond_history_get_redo_group (const OndHistory *self);

void ond_history_undo (OndHistory *self);
void ond_history_redo (OndHistory *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndHistory, ond_history_free)
