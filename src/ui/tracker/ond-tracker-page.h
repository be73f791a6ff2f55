/* ond-tracker-page.h: the editor for AAF scores. */

#pragma once

#include "ond-editor.h"

GtkWidget *ond_tracker_page_new (OndEditor *editor);
