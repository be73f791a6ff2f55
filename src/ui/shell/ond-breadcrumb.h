/* ond-breadcrumb.h: the path from the top song to the open drum. It is hidden if none is open. */

#pragma once

#include "workspace/ond-editor.h"
#include "workspace/ond-song-loop.h"

#include <adwaita.h>

#define OND_TYPE_BREADCRUMB (ond_breadcrumb_get_type ())

G_DECLARE_FINAL_TYPE (OndBreadcrumb, ond_breadcrumb, OND, BREADCRUMB, GtkBox)

GtkWidget *ond_breadcrumb_new (OndEditor *editor, OndSongLoop *song_loop);
