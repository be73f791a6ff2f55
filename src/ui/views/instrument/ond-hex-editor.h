/* ond-hex-editor.h: shows the module of a card as hex, and takes it back edited. */

#pragma once

#include "ui/views/instrument/ond-module-card.h"

#define OND_TYPE_HEX_EDITOR (ond_hex_editor_get_type ())

G_DECLARE_FINAL_TYPE (OndHexEditor, ond_hex_editor, OND, HEX_EDITOR, AdwBin)

/* It must be put inside @card, which is for a mode or a stage. */
GtkWidget *ond_hex_editor_new (OndModuleCard *card);
