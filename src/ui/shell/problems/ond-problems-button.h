/* ond-problems-button.h: the song's peak and its problems, for the status bar.
 *
 * Actions: "problems.show", and "problems.fix" with the index of a problem.
 */

#pragma once

#include "workspace/ond-editor.h"

#include <adwaita.h>

#define OND_TYPE_PROBLEMS_BUTTON (ond_problems_button_get_type ())

G_DECLARE_FINAL_TYPE (OndProblemsButton, ond_problems_button, OND, PROBLEMS_BUTTON, AdwBin)

GtkWidget *ond_problems_button_new (OndEditor *editor);
