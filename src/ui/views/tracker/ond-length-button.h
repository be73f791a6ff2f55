/* ond-length-button.h: shows and sets the length of new cells, in ms or as a note value. */

#pragma once

#include "ui/views/tracker/ond-tracker.h"

#include <adwaita.h>

#define OND_TYPE_LENGTH_BUTTON (ond_length_button_get_type ())

G_DECLARE_FINAL_TYPE (OndLengthButton, ond_length_button, OND, LENGTH_BUTTON, AdwBin)

/* @next_focus gets the focus when the popover closes. */
GtkWidget *ond_length_button_new (OndTracker *tracker, GtkWidget *next_focus);
