/* ond-shortcuts.h: the window that lists the keyboard's shortcuts. */

#pragma once

#include <gtk/gtk.h>

void ond_shortcuts_show (GtkWindow *parent);
