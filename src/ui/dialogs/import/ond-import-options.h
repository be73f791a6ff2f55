/* ond-import-options.h: where an import goes, its revision, and the bank of its instruments.
 *
 * Signals: "changed" for any option, preceded by "bank-changed" for a new bank.
 */

#pragma once

#include "model/ond-content.h"
#include "ui/dialogs/import/ond-import-job.h"

#include <adwaita.h>

#define OND_TYPE_IMPORT_OPTIONS (ond_import_options_get_type ())

G_DECLARE_FINAL_TYPE (OndImportOptions,
                      ond_import_options,
                      OND,
                      IMPORT_OPTIONS,
                      AdwPreferencesGroup)

/* @open_content is that of the window's document, or %NULL on the welcome page. Call this again
 * when it changes. */
void ond_import_options_set_up (OndImportOptions *self,
                                const OndMidiImport *import,
                                const OndContent *open_content);

/* The request has no choices and no solo part. */
OndImportRequest ond_import_options_get_request (OndImportOptions *self);
