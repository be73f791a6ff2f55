/* ond-preset-row.h: one preset in the browser's list, with its star. */

#pragma once

#include "workspace/ond-library.h"

#include <gtk/gtk.h>

#define OND_TYPE_PRESET_ROW (ond_preset_row_get_type ())

G_DECLARE_FINAL_TYPE (OndPresetRow, ond_preset_row, OND, PRESET_ROW, GtkBox)

/* Makes these rows for a list of OndPreset. A secondary click selects one, and then
 * activates "browser.menu" with the point in the window. */
GtkListItemFactory *ond_preset_row_factory_new (OndLibrary *library);
