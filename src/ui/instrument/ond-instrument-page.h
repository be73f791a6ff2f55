/* ond-instrument-page.h: the designer for the current channel. */

#pragma once

#include "ond-editor.h"

GtkWidget *ond_instrument_page_new (OndEditor *editor);
