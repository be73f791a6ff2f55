/* ond-problems-button.h: the song's peak and its problems, for the status bar. */

#pragma once

#include "ond-editor.h"

GtkWidget *ond_problems_button_new (OndEditor *editor);
