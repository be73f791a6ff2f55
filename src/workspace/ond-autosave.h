/* ond-autosave.h: keeps a draft of a document for as long as it has unsaved work. Main thread only.
 *
 * Signal "failed" (GError *): drafts have stopped being written. It does not repeat until one
 * works.
 */

#pragma once

#include "workspace/ond-draft.h"

#define OND_TYPE_AUTOSAVE (ond_autosave_get_type ())

G_DECLARE_FINAL_TYPE (OndAutosave, ond_autosave, OND, AUTOSAVE, GObject)

/* Finalizing it deletes the draft, so the work must have been saved or given up by then. */
OndAutosave *ond_autosave_new (OndDocument *document);

/* Keeps writing to @draft, from which the document was restored, rather than to a new draft. */
void ond_autosave_adopt (OndAutosave *self, OndDraft *draft);

/* Writes any edit that is not in the draft yet, and waits for the disk. */
void ond_autosave_flush (OndAutosave *self);
