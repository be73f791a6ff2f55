/* ond-document-io.h: opens and saves documents without holding up the main thread. */

#pragma once

#include "workspace/ond-document.h"

/* Returns @content with the state that no file stores inferred again: the exact tempo, and which
 * ends follow their tails. Any thread may call this. */
OndContent *ond_content_prepare_for_editing (const OndContent *content);

/* A file that does not show its revision takes that of the game or the files around it, or else
 * @revision, which may be 0. */
void ond_document_load_async (GFile *file,
                              OndRevision revision,
                              GCancellable *cancellable,
                              GAsyncReadyCallback callback,
                              gpointer data);
/* Adds to @report, which may be %NULL, what reading had to change. */
OndDocument *ond_document_load_finish (GAsyncResult *result, OndReport *report, GError **error);

/* The same in one call, for the small files of a game. */
OndDocument *ond_document_load (GFile *file,
                                OndRevision revision,
                                OndReport *report,
                                GError **error);

/* Saves the content as it is now; editing may go on meanwhile. @file then becomes the document's.
 */
void ond_document_save_async (OndDocument *self,
                              GFile *file,
                              const OndFormat *format,
                              GAsyncReadyCallback callback,
                              gpointer data);
gboolean ond_document_save_finish (OndDocument *self,
                                   GAsyncResult *result,
                                   OndReport *report,
                                   GError **error);

/* Takes the content of @fresh, which has the same file, as an undo step called @label, so that
 * the work that it replaces can be restored. Returns %FALSE, and does nothing, if one of the two is
 * a song and the other an AAF song. */
gboolean ond_document_reload (OndDocument *self, OndDocument *fresh, const char *label);

/* Whether another program has written to the file since it was read or saved. */
gboolean ond_document_file_has_changed (OndDocument *self);
