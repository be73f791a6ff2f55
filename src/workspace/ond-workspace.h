/* ond-workspace.h: the documents that the user has open. Main thread only.
 *
 * A document stays open whether or not a window shows it. The undo histories of all documents
 * share one memory budget.
 *
 * Signals, each with an OndOpenDocument:
 *   "created"  ond_workspace_create() made a document, which the user expects to see.
 *   "closed"   The document has left the workspace.
 */

#pragma once

#include "workspace/ond-open-document.h"

#define OND_WORKSPACE_HISTORY_BUDGET ((gsize) 512 * 1000 * 1000)

#define OND_TYPE_WORKSPACE (ond_workspace_get_type ())

G_DECLARE_FINAL_TYPE (OndWorkspace, ond_workspace, OND, WORKSPACE, GObject)

/* @history_budget is in bytes; see ond_history_budget_new(). */
OndWorkspace *ond_workspace_new (gsize history_budget);

/* Adds @document. The workspace owns the result until it is closed. */
OndOpenDocument *ond_workspace_open (OndWorkspace *self, OndDocument *document);
/* Adds an untitled document for work that was made from another, such as an import or a
 * conversion. It counts as modified from the start. */
OndOpenDocument *ond_workspace_create (OndWorkspace *self,
                                       const OndContent *content,
                                       const char *title);
/* Stops its sound and deletes its draft, so the work must have been saved or given up. */
void ond_workspace_close (OndWorkspace *self, OndOpenDocument *open);

/* The open document that was read from or saved to @file, or %NULL. */
OndOpenDocument *ond_workspace_find_file (OndWorkspace *self, GFile *file);

/* Brings the draft of every document up to date, and waits for the disk. */
void ond_workspace_flush_drafts (OndWorkspace *self);

/* Opens the work in @draft. If its file is open already, the work becomes an undo step there, or an
 * untitled document if that one has unsaved work of its own. */
OndOpenDocument *ond_workspace_recover (OndWorkspace *self, OndDraft *draft, GError **error);

/* Returns a number for an edit of several documents. Later edits have higher numbers. */
guint ond_workspace_new_group (OndWorkspace *self);
/* These undo or redo one step of @document. If the step is in a group, they do the same in every
 * document where that group is next, which leaves out those that have been edited since. */
void ond_workspace_undo (OndWorkspace *self, OndDocument *document);
void ond_workspace_redo (OndWorkspace *self, OndDocument *document);
