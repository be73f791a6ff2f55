/* ond-help.h: opens the manual in Yelp, GNOME's help viewer. */

#pragma once

#include <gtk/gtk.h>

/* If Yelp cannot be started, a dialog over @parent says what to install. */
void ond_help_show (GtkWindow *parent);
