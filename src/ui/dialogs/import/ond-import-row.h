/* ond-import-row.h: one part of a MIDI file: whether to take it, and on which instrument.
 *
 * Signals: "changed" when the user changes the choice, "listen" for the play button, and "browse"
 * when the user asks for the library.
 */

#pragma once

#include "convert/midi/ond-midi-import.h"

#include <adwaita.h>

#define OND_TYPE_IMPORT_ROW (ond_import_row_get_type ())

G_DECLARE_FINAL_TYPE (OndImportRow, ond_import_row, OND, IMPORT_ROW, AdwActionRow)

OndImportRow *ond_import_row_new (const OndMidiImport *import, guint index);

/* Lists the instruments of the bank in @plan, and selects the part's default. The bank is borrowed
 * until the next call. */
void ond_import_row_set_bank (OndImportRow *self,
                              const OndMidiImport *import,
                              const OndMidiImportOptions *plan);
/* Changes to the built-in bank of the plan's revision, and keeps the user's choice. */
void ond_import_row_follow_revision (OndImportRow *self,
                                     const OndMidiImport *import,
                                     const OndMidiImportOptions *plan);

/* Lets the user choose from the library, whose instruments are heard in @revision. */
void ond_import_row_browse (OndImportRow *self, OndRevision revision);

guint ond_import_row_get_index (OndImportRow *self);
OndMidiChoice ond_import_row_get_choice (OndImportRow *self);
void ond_import_row_set_left_out (OndImportRow *self, gboolean is_left_out);
void ond_import_row_set_listening (OndImportRow *self, gboolean is_listening);
