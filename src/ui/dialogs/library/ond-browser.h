/* ond-browser.h: the dialog in which a preset is found, heard and chosen. See ond-browse.h.
 *
 * Signal "chosen" (OndPresetPreview *): the user has accepted the preview's result, and the dialog
 * is about to close.
 */

#pragma once

#include "workspace/ond-game-model.h"
#include "workspace/ond-preset-preview.h"

#include <adwaita.h>

#define OND_TYPE_BROWSER (ond_browser_get_type ())

G_DECLARE_FINAL_TYPE (OndBrowser, ond_browser, OND, BROWSER, AdwWindow)

typedef struct {
  const char *title;
  const char *verb; /* For the button, with a mnemonic. */
  OndPresetKind kinds;
  const char *current;     /* The name of the preset to start at, or %NULL. */
  OndWorkspace *workspace; /* Where a sound may be opened as a document, or %NULL. */
  OndGameModel *game;      /* A game whose instruments and drums are offered too, or %NULL. */
} OndBrowserSetup;

/* Shows the browser over the window of @parent. It closes if @parent is destroyed. */
OndBrowser *ond_browser_show (GtkWidget *parent,
                              const OndBrowserSetup *setup,
                              OndPresetPreview *preview);

OndPresetPreview *ond_browser_get_preview (OndBrowser *self);
