/* ond-window.h: a window, which shows one document of the workspace, or else the welcome page. */

#pragma once

#include "workspace/ond-workspace.h"

#include <adwaita.h>

#define OND_TYPE_WINDOW (ond_window_get_type ())

G_DECLARE_FINAL_TYPE (OndWindow, ond_window, OND, WINDOW, AdwApplicationWindow)

/* It shows @open, or the welcome page if that is %NULL. Closing the window closes the document. */
OndWindow *ond_window_new (GtkApplication *application,
                           OndWorkspace *workspace,
                           OndOpenDocument *open);

/* %NULL on the welcome page. */
OndOpenDocument *ond_window_get_open_document (OndWindow *self);

/* These use this window if there is no work in it, and otherwise a new one. */
OndWindow *ond_window_show_document (OndWindow *self, OndOpenDocument *open);
void ond_window_open_file (OndWindow *self, GFile *file);

/* Asks what to do with the drafts that a crash left behind, if there are any. */
void ond_window_offer_drafts (OndWindow *self);
