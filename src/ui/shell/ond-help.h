/* ond-help.h: opens the manual. */

#pragma once

#include <gtk/gtk.h>

/* In the desktop's help browser if that can find it, and otherwise in a window of our own. */
void ond_help_show (GtkWindow *parent);
