/* ond-import-options.h: where an import goes, its revision, and the bank that it draws on.
 *
 * Signals: "changed" for any option, preceded by "bank-changed" for a new bank.
 */

#pragma once

#include "ui/dialogs/import/ond-import-job.h"

#include <adwaita.h>

#define OND_TYPE_IMPORT_OPTIONS (ond_import_options_get_type ())

G_DECLARE_FINAL_TYPE (OndImportOptions,
                      ond_import_options,
                      OND,
                      IMPORT_OPTIONS,
                      AdwPreferencesGroup)

/* @open_song is %NULL if there is none to add to. */
void ond_import_options_set_up (OndImportOptions *self,
                                const OndMidiImport *import,
                                const OndSong *open_song);

/* An order without choices or a solo part, which lends what it points to. */
OndImportOrder ond_import_options_get_order (OndImportOptions *self);
