/* ond-tempo-dialog.h: sets the tempo and the metre, from the start or from any beat. */

#pragma once

#include "workspace/ond-editor.h"

#include <adwaita.h>

#define OND_TYPE_TEMPO_DIALOG (ond_tempo_dialog_get_type ())

G_DECLARE_FINAL_TYPE (OndTempoDialog, ond_tempo_dialog, OND, TEMPO_DIALOG, AdwWindow)

void ond_tempo_dialog_show (GtkWidget *parent, OndEditor *editor, double beat);
/* At the change that is in force at the playhead. */
void ond_tempo_dialog_show_current (GtkWidget *parent, OndEditor *editor);
