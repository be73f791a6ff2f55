/* ond-source-list.h: the browser's sidebar, which chooses a shelf, a category or the favorites.
 *
 * Signal "changed": the choice, or what it holds, is different.
 */

#pragma once

#include "workspace/ond-library.h"

#include <adwaita.h>

#define OND_TYPE_SOURCE_LIST (ond_source_list_get_type ())

G_DECLARE_FINAL_TYPE (OndSourceList, ond_source_list, OND, SOURCE_LIST, AdwBin)

/* It leaves out the presets that are none of @kinds. */
OndSourceList *ond_source_list_new (OndLibrary *library, OndPresetKind kinds);

void ond_source_list_show_all (OndSourceList *self);
void ond_source_list_show_shelf (OndSourceList *self, GFile *file);

/* The presets of the chosen row. */
GPtrArray *ond_source_list_dup_presets (OndSourceList *self);
/* Says why the chosen row might hold nothing. */
void ond_source_list_explain (OndSourceList *self, AdwStatusPage *page);
