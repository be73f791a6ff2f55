/* ond-autosave.h: keeps a draft of a document for as long as it has unsaved work. Main thread only.
 *
 * Signal "failed" (GError *): drafts have stopped being written. It does not repeat until one
 * works.
 */

#pragma once

#include "workspace/ond-draft.h"

#define OND_TYPE_AUTOSAVE (ond_autosave_get_type ())

G_DECLARE_FINAL_TYPE (OndAutosave, ond_autosave, OND, AUTOSAVE, GObject)

/* Dropping it deletes the draft, so do that only once the work is saved or given up. */
OndAutosave *ond_autosave_new (OndDocument *document);

/* Goes on with the draft that the document was restored from. */
void ond_autosave_adopt (OndAutosave *self, OndDraft *draft);
