/* ond-tempo-dialog.h: sets the tempo and the meter, from the start or from any beat. */

#pragma once

#include "workspace/ond-editor.h"

#include <adwaita.h>

#define OND_TYPE_TEMPO_DIALOG (ond_tempo_dialog_get_type ())

G_DECLARE_FINAL_TYPE (OndTempoDialog, ond_tempo_dialog, OND, TEMPO_DIALOG, AdwWindow)

void ond_tempo_dialog_show (GtkWidget *parent, OndEditor *editor, double beat);
/* Opens at the bar that @time is in, or at the last change of tempo before @time in that bar. */
void ond_tempo_dialog_show_at_time (GtkWidget *parent, OndEditor *editor, OndTime time);
