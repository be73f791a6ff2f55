/* ond-import-dialog.h: brings a MIDI file into a new song or the open one. */

#pragma once

#include "workspace/ond-workspace.h"

#include <adwaita.h>

/* @open is the document that the file may be added to, or %NULL. */
void ond_import_show_dialog (GtkWidget *parent,
                             OndWorkspace *workspace,
                             OndOpenDocument *open,
                             GFile *file);
