/* ond-toast.h: short messages at the bottom of a window. */

#pragma once

#include "model/ond-report.h"

#include <adwaita.h>

/* Makes @overlay the place for the toasts of @window and of the dialogs over it. */
void ond_toast_set_overlay (GtkWindow *window, AdwToastOverlay *overlay);

/* Shows @toast, which is (transfer full), ahead of any older toast. It goes to the overlay around
 * @widget, or else to that of its window. If @widget is %NULL or in no window, nothing is shown. */
void ond_toast_show (GtkWidget *widget, AdwToast *toast);
/* The text is plain text, not markup. */
void ond_toast_show_text (GtkWidget *widget, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* If @report has entries, the toast gets a button that shows them. @report may be %NULL. */
void ond_toast_show_report (GtkWidget *widget, const char *text, const OndReport *report);
/* The toast gets an Undo button, which activates @action. */
void ond_toast_show_undo (GtkWidget *widget, const char *text, const char *action);
