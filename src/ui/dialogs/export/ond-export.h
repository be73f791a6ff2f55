/* ond-export.h: writes the document as audio or in another format. */

#pragma once

#include "workspace/ond-editor.h"

#include <adwaita.h>

void ond_export_show_dialog (GtkWidget *parent, OndEditor *editor);

/* Repeats the last export of this document, or shows the dialog if there was none. */
void ond_export_repeat (GtkWidget *parent, OndEditor *editor);
