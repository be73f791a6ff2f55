/* ond-help-view.h: a page of the manual as widgets. */

#pragma once

#include "ui/shell/ond-mallard.h"

#include <gtk/gtk.h>

/* Figures are in @folder. A link activates "help.show" with the id of its page. */
GtkWidget *ond_help_view_new (const OndMallardPage *page, const char *folder);
