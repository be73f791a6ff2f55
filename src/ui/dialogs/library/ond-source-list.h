/* ond-source-list.h: the browser's sidebar, which chooses a shelf, a category or the favorites.
 *
 * Signal "changed": the choice, or what it holds, is different.
 */

#pragma once

#include "workspace/ond-library.h"

#include <adwaita.h>

#define OND_TYPE_SHELF_LIST (ond_shelf_list_get_type ())

G_DECLARE_FINAL_TYPE (OndShelfList, ond_shelf_list, OND, SHELF_LIST, AdwBin)

/* It leaves out the presets that are none of @kinds. */
OndShelfList *ond_shelf_list_new (OndLibrary *library, OndPresetKind kinds);

void ond_shelf_list_show_all (OndShelfList *self);
void ond_shelf_list_show_shelf (OndShelfList *self, GFile *file);

/* The presets of the chosen row. */
GPtrArray *ond_shelf_list_dup_presets (OndShelfList *self);
/* Says why the chosen row might hold nothing. */
void ond_shelf_list_explain (OndShelfList *self, AdwStatusPage *page);
