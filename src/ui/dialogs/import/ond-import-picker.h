/* ond-import-picker.h: a popover that lists a bank's instruments, and searches them as one types.
 *
 * Signal "picked" (const OndChannel *): the argument is %NULL for @first_item. The popover's
 * library button activates "row.browse".
 */

#pragma once

#include "model/ond-song.h"

#include <adwaita.h>

#define OND_TYPE_IMPORT_PICKER (ond_import_picker_get_type ())

G_DECLARE_FINAL_TYPE (OndImportPicker, ond_import_picker, OND, IMPORT_PICKER, GtkPopover)

/**
 * ond_import_picker_new:
 * @bank: must outlive the popover
 * @first_item: (nullable): the title of an extra item before the bank's instruments
 * @current: (nullable): the instrument to select. If the bank lacks it, @first_item is selected.
 */
OndImportPicker *ond_import_picker_new (const OndSong *bank,
                                        const char *first_item,
                                        const OndChannel *current);

/* The name of @instrument, translated if it is a built-in one. */
char *ond_import_dup_instrument_title (const OndChannel *instrument);
