/* ond-roll-page.h: the piano roll, with its tools, ruler and lanes. */

#pragma once

#include "ond-editor.h"

GtkWidget *ond_roll_page_new (OndEditor *editor);
