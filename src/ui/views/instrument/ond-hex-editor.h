/* ond-hex-editor.h: edits the bytes of a card's module as hex text. */

#pragma once

#include "ui/views/instrument/ond-module-card.h"

#define OND_TYPE_HEX_EDITOR (ond_hex_editor_get_type ())

G_DECLARE_FINAL_TYPE (OndHexEditor, ond_hex_editor, OND, HEX_EDITOR, AdwBin)

/* The editor must be added to @card, which must show a mode or a stage. */
GtkWidget *ond_hex_editor_new (OndModuleCard *card);
