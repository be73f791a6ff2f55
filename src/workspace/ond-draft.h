/* ond-draft.h: a copy of unsaved work, kept apart from the user's file. Any thread.
 *
 * A draft is a folder with the content in one of the ordinary formats and a key
 * file about it. Its owner holds a lock on the folder, which the system releases
 * even after a crash. So a draft that can be locked has been left behind.
 */

#pragma once

#include "workspace/ond-document.h"

typedef struct _OndDraft OndDraft;

OND_DECLARE_VALUE (OndDraft, ond_draft)

/* Nothing is on the disk until the first write. */
OndDraft *ond_draft_new (void);

/* Locks and returns the drafts that were left behind. Releasing one leaves it on the disk. */
GPtrArray *ond_draft_claim_all (void);

/* [main thread] Returns the key file to store with a draft of @document. */
GKeyFile *ond_draft_describe (OndDocument *document);

/* Does nothing once the draft is deleted. @original is the document's, and may be %NULL. */
gboolean ond_draft_write (OndDraft *self,
                          const OndContent *content,
                          const OndOriginal *original,
                          GKeyFile *about,
                          GError **error);

/* Waits for a write that is under way. */
void ond_draft_delete (OndDraft *self);

char *ond_draft_dup_title (OndDraft *self);

/* The document as it was, with its file, and modified. */
OndDocument *ond_draft_restore (OndDraft *self, GError **error);
