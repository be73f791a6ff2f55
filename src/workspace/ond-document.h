/* ond-document.h: a song or an AAF song that is being edited, with its history and its file.
 *
 * Main thread only. Signal "changed": the content, the history or the file is different.
 */

#pragma once

#include "convert/ond-original.h"
#include "edit/ond-history.h"

#include <gio/gio.h>

#define OND_TYPE_DOCUMENT (ond_document_get_type ())

G_DECLARE_FINAL_TYPE (OndDocument, ond_document, OND, DOCUMENT, GObject)

/* An untitled document, to be saved in @format, or in binary EAU or AAF if that is %NULL. */
OndDocument *ond_document_new (const OndContent *content, const OndFormat *format);

void ond_document_set_history_budget (OndDocument *self, OndHistoryBudget *budget);

/* Take a reference to keep the content past the next change. */
const OndContent *ond_document_get_content (OndDocument *self);

/* Adds an undo step called @label, such as "Move Notes". Inside a gesture it only makes @content
 * current, and @label is not used. */
void ond_document_commit (OndDocument *self, const char *label, const OndContent *content);

/* Like ond_document_commit(), but amends the last step if that was made a moment ago with the same
 * @key and @label. This is for edits with no clear end, such as scrolling over a knob. */
void ond_document_commit_merging (OndDocument *self,
                                  const char *label,
                                  gconstpointer key,
                                  const OndContent *content);

/* Like ond_document_commit(), for one part of an edit of several documents. @group comes from
 * ond_workspace_new_group(). The document must not be in a gesture. */
void ond_document_commit_in_group (OndDocument *self,
                                   const char *label,
                                   guint group,
                                   const OndContent *content);

/* Makes the next commit a step of its own. Call it when the user turns to something else to edit.
 */
void ond_document_end_merging (OndDocument *self);

/* Adds an undo step from which saves keep the spelling of @original, even if @content equals the
 * current content. @content must be that of @original, prepared for editing. @group is 0, or
 * as for ond_document_commit_in_group(). */
void ond_document_commit_original (OndDocument *self,
                                   const char *label,
                                   guint group,
                                   const OndContent *content,
                                   const OndOriginal *original);

/* Everything that is committed during a gesture, such as a drag or a take, becomes one step.
 * Gestures may overlap, and the step ends with the last of them. Undo and redo do nothing
 * meanwhile. */
void ond_document_begin_gesture (OndDocument *self, const char *label);
void ond_document_end_gesture (OndDocument *self);
/* Ends a gesture and goes back to the content that it began with. */
void ond_document_cancel_gesture (OndDocument *self);
gboolean ond_document_is_in_gesture (OndDocument *self);

/* The labels are %NULL when there is nothing to undo or redo. */
const char *ond_document_get_undo_label (OndDocument *self);
const char *ond_document_get_redo_label (OndDocument *self);
/* The group of that step, or 0 if it belongs to this document alone. */
guint ond_document_get_undo_group (OndDocument *self);
guint ond_document_get_redo_group (OndDocument *self);
/* These change only this document. See ond_workspace_undo(). */
void ond_document_undo (OndDocument *self);
void ond_document_redo (OndDocument *self);

/* %NULL while untitled. */
GFile *ond_document_get_file (OndDocument *self);
const OndFormat *ond_document_get_format (OndDocument *self);
gboolean ond_document_is_modified (OndDocument *self);

/* What the file held when it was last read or written, or %NULL if there is no such file. */
const OndContent *ond_document_get_saved_content (OndDocument *self);

/* Records that @file holds @content, after it was read or written. @extras may be %NULL; it lists
 * what the file holds and the content does not. */
void ond_document_set_file (OndDocument *self,
                            GFile *file,
                            const OndFormat *format,
                            const OndContent *content,
                            const OndReport *extras);
/* Records that the document's file has been renamed to @file. */
void ond_document_follow_rename (OndDocument *self, GFile *file);
const OndReport *ond_document_get_extras (OndDocument *self);
/* Those of the extras that a save in @format would not keep. */
OndReport *ond_document_dup_losses (OndDocument *self, const OndFormat *format);

/* The file that the content was read from, or %NULL. Saving does not replace it, so that undoing
 * every edit and saving again gives back the first bytes. */
const OndOriginal *ond_document_get_original (OndDocument *self);
void ond_document_set_original (OndDocument *self, const OndOriginal *original);

/* The file's name, or else the title, or else "Untitled". */
char *ond_document_dup_title (OndDocument *self);
/* The same, without the extension of a format, and fit to be part of a file's name. */
char *ond_document_dup_stem (OndDocument *self);
void ond_document_set_title (OndDocument *self, const char *title);

/* The version of the file that was last read or written, as GIO tags it, or %NULL. */
const char *ond_document_get_etag (OndDocument *self);
void ond_document_set_etag (OndDocument *self, const char *etag);

/* Whether a save is under way. Only ond-document-io.c sets this. */
gboolean ond_document_get_saving (OndDocument *self);
void ond_document_set_saving (OndDocument *self, gboolean saving);

/* Makes the document count as unsaved, as when it holds a conversion or its file is gone. */
void ond_document_mark_modified (OndDocument *self);
