/* ond-kit-view.h: the pads of the current channel's drum kit. */

#pragma once

#include "ond-editor.h"

GtkWidget *ond_kit_view_new (OndEditor *editor);
