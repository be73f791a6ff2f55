/* ond-welcome-page.h: where a window starts: new documents, the demos and recent files.
 *
 * Its buttons name actions of the window.
 */

#pragma once

#include <adwaita.h>

#define OND_TYPE_WELCOME_PAGE (ond_welcome_page_get_type ())

G_DECLARE_FINAL_TYPE (OndWelcomePage, ond_welcome_page, OND, WELCOME_PAGE, AdwBin)

GtkWidget *ond_welcome_page_new (void);
