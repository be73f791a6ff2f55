/* ond-export.h: writes the document as audio or in another format. */

#pragma once

#include "workspace/ond-workspace.h"

#include <adwaita.h>

void ond_export_show_dialog (GtkWidget *parent, OndWorkspace *workspace, OndOpenDocument *open);

/* Repeats the last export of this document, or shows the dialog if there was none. */
void ond_export_repeat (GtkWidget *parent, OndWorkspace *workspace, OndOpenDocument *open);
