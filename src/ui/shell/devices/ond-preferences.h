/* ond-preferences.h: the window that chooses the style, the audio device and the MIDI keyboard. */

#pragma once

#include <gtk/gtk.h>

/* @parent may be %NULL. */
void ond_preferences_show (GtkWindow *parent);
