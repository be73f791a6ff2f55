/* ond-import.h: brings a MIDI file into a new song or the open one. */

#pragma once

#include "workspace/ond-editor.h"

#include <adwaita.h>

void ond_import_show_dialog (GtkWidget *parent, OndEditor *editor, GFile *file);
