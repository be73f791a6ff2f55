/* ond-recent.h: the files that were opened or saved lately. */

#pragma once

#include <gio/gio.h>

void ond_recent_add (GFile *file);
void ond_recent_remove (const char *uri);

/* Newest first. */
GStrv ond_recent_dup_uris (void);
/* It emits "changed::recent-files", and lasts as long as the program. */
GSettings *ond_recent_get_settings (void);

/* What to call @file, and the folder that it is in, in a list. */
char *ond_recent_dup_name (GFile *file);
char *ond_recent_dup_place (GFile *file);

/* A "win.open-uri" item for each. It keeps itself up to date. */
GMenuModel *ond_recent_get_menu (void);
