/* ond-welcome-page.h: the page of a window without a document. It offers new documents, the demos
 * and recent files.
 *
 * Its buttons activate the window's actions.
 */

#pragma once

#include <adwaita.h>

#define OND_TYPE_WELCOME_PAGE (ond_welcome_page_get_type ())

G_DECLARE_FINAL_TYPE (OndWelcomePage, ond_welcome_page, OND, WELCOME_PAGE, AdwBin)

GtkWidget *ond_welcome_page_new (void);
