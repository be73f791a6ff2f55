/* ond-recent.h: the files that were opened or saved lately. */

#pragma once

#include <gio/gio.h>

void ond_recent_add (GFile *file);

/* A "win.open-uri" item for each, newest first. It keeps itself up to date. */
GMenuModel *ond_recent_get_menu (void);
