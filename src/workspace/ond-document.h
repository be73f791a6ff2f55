/* ond-document.h: a piece being edited, with its history and its file. Main thread only.
 *
 * Signal "changed": the piece, the history or the file is different.
 */

#pragma once

#include "codecs/ond-format.h"

#include <gio/gio.h>

#define OND_TYPE_DOCUMENT (ond_document_get_type ())

G_DECLARE_FINAL_TYPE (OndDocument, ond_document, OND, DOCUMENT, GObject)

/* An untitled document, to be saved in @format. */
OndDocument *ond_document_new (const OndContent *content, const OndFormat *format);

/* Take a reference to keep it past the next change. */
const OndContent *ond_document_get_content (OndDocument *self);

/* Makes @content the next step, called @label ("Move Notes"). Inside a gesture it
 * only shows @content, and @label is not used. */
void ond_document_commit (OndDocument *self, const char *label, const OndContent *content);

/* The same, but joins the step before if that was made this way, with the same
 * @key, a moment ago. For edits with no clear end: scrolling over a knob, a held key. */
void ond_document_commit_merging (OndDocument *self,
                                  const char *label,
                                  gconstpointer key,
                                  const OndContent *content);

/* All that is committed during a drag or a take becomes one step. Gestures may
 * overlap, and the step ends with the last of them. Undo and redo wait for that. */
void ond_document_begin_gesture (OndDocument *self, const char *label);
void ond_document_end_gesture (OndDocument *self);
/* Ends a gesture and goes back to the piece that it began with. */
void ond_document_cancel_gesture (OndDocument *self);
gboolean ond_document_is_in_gesture (OndDocument *self);

/* Each is %NULL when there is nothing to undo or redo. */
const char *ond_document_get_undo_label (OndDocument *self);
const char *ond_document_get_redo_label (OndDocument *self);
void ond_document_undo (OndDocument *self);
void ond_document_redo (OndDocument *self);

/* %NULL while untitled. */
GFile *ond_document_get_file (OndDocument *self);
const OndFormat *ond_document_get_format (OndDocument *self);
gboolean ond_document_is_modified (OndDocument *self);

/* Records that @file holds @content, after it was read or written. @dropped may be
 * %NULL; it lists what the file holds and the piece does not, which saving there would destroy. */
void ond_document_set_file (OndDocument *self,
                            GFile *file,
                            const OndFormat *format,
                            const OndContent *content,
                            const OndReport *dropped);
const OndReport *ond_document_get_dropped (OndDocument *self);

/* The file's name, or else the title, or else "Untitled". */
char *ond_document_dup_title (OndDocument *self);
/* The same, without the extension of a format, and fit to be part of a file's name. */
char *ond_document_dup_stem (OndDocument *self);
void ond_document_set_title (OndDocument *self, const char *title);

/* The version of the file that was last read or written, as GIO tags it, or %NULL. */
const char *ond_document_get_etag (OndDocument *self);
void ond_document_set_etag (OndDocument *self, const char *etag);

/* For an untitled document that holds work from the start, such as a conversion. */
void ond_document_mark_modified (OndDocument *self);
