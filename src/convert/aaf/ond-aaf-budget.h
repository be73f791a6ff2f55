/* ond-aaf-budget.h: shares out the queue of the published players among notes and bend steps. */

#pragma once

#include "convert/aaf/ond-aaf-voice-allocation.h"

typedef struct _OndAafBudget OndAafBudget;

/* Spends @note_cost instructions on each of @notes, the longest first, and drops those for which
 * none are left. */
OndAafBudget *ond_aaf_budget_new (GArray *notes, guint note_cost, OndReport *report);
void ond_aaf_budget_free (OndAafBudget *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndAafBudget, ond_aaf_budget_free)

/* Spends @cost instructions at @ms, which lies within a note, unless a queue could overflow. */
gboolean ond_aaf_budget_spend (OndAafBudget *self, guint32 ms, guint cost);
