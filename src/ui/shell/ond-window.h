/* ond-window.h: a window, which shows a document, a game with one of its items, or the welcome
 * page. */

#pragma once

#include "workspace/ond-game-model.h"

#include <adwaita.h>

#define OND_TYPE_WINDOW (ond_window_get_type ())

G_DECLARE_FINAL_TYPE (OndWindow, ond_window, OND, WINDOW, AdwApplicationWindow)

/* It shows @open, or the welcome page if that is %NULL. Closing the window closes the document. */
OndWindow *ond_window_new (GtkApplication *application,
                           OndWorkspace *workspace,
                           OndOpenDocument *open);

/* %NULL on the welcome page, and in a game until an item is edited. */
OndOpenDocument *ond_window_get_open_document (OndWindow *self);
/* %NULL unless the window shows a game. */
OndGameModel *ond_window_get_game (OndWindow *self);

/* These use this window if there is no work in it, and otherwise a new one. */
OndWindow *ond_window_show_document (OndWindow *self, OndOpenDocument *open);
/* @file may also be a game. */
void ond_window_open_file (OndWindow *self, GFile *file);

/* Asks what to do with the drafts that a crash left behind, if there are any. */
void ond_window_offer_drafts (OndWindow *self);
