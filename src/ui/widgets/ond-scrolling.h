/* ond-scrolling.h: brings a part of the page into view. */

#pragma once

#include <gtk/gtk.h>

/* Scrolls the nearest viewport round @widget as little as will show it. */
void ond_scroll_to (GtkWidget *widget);

/* The same, once a widget that is new, or has moved or grown, has been laid out. */
void ond_scroll_to_later (GtkWidget *widget);
