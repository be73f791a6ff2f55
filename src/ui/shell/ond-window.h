/* ond-window.h: a window, which shows one document and has a player of its own. */

#pragma once

#include "workspace/ond-editor.h"

#define OND_TYPE_WINDOW (ond_window_get_type ())

G_DECLARE_FINAL_TYPE (OndWindow, ond_window, OND, WINDOW, AdwApplicationWindow)

/* With %NULL it shows a new song, which the first file that it opens will replace. */
OndWindow *ond_window_new (GtkApplication *application, OndDocument *document);
/* It shows the welcome page until it opens something. */
OndWindow *ond_window_new_welcome (GtkApplication *application);

/* The editor changes with the document. */
OndEditor *ond_window_get_editor (OndWindow *self);

/* Each uses this window if it has no work in it, and otherwise a new one. */
OndWindow *ond_window_open_document (OndWindow *self, OndDocument *document);
void ond_window_open_file (OndWindow *self, GFile *file);

/* Asks what to do with the drafts that were left behind, if there are any. */
void ond_window_offer_drafts (OndWindow *self);
