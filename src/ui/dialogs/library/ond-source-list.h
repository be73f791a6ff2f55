/* ond-source-list.h: the browser's sidebar, which chooses a source, a category or the favorites.
 *
 * Signal "changed": another row is selected, or the selected row has other presets.
 */

#pragma once

#include "workspace/ond-library.h"

#include <adwaita.h>

#define OND_TYPE_SOURCE_LIST (ond_source_list_get_type ())

G_DECLARE_FINAL_TYPE (OndSourceList, ond_source_list, OND, SOURCE_LIST, AdwBin)

/* Only presets of @kinds are listed. */
OndSourceList *ond_source_list_new (OndLibrary *library, OndPresetKind kinds);

void ond_source_list_show_all (OndSourceList *self);
void ond_source_list_show_source (OndSourceList *self, GFile *file);

/* The presets of the chosen row. */
GPtrArray *ond_source_list_dup_presets (OndSourceList *self);
/* Fills in @page with the reason why the selected row has no presets. */
void ond_source_list_explain (OndSourceList *self, AdwStatusPage *page);
