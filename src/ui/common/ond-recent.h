/* ond-recent.h: the list of recently opened or saved files. */

#pragma once

#include "game/ond-item-name.h"

#include <gio/gio.h>

void ond_recent_add (GFile *file);
void ond_recent_remove (const char *uri);

/* Newest first. */
GStrv ond_recent_dup_uris (void);
/* The settings emit "changed::recent-files", and live as long as the program. */
GSettings *ond_recent_get_settings (void);

/* The folder in which to save a new song or sound: near the newest recent file that still exists,
 * or else in the user's music folder. */
GFile *ond_recent_suggest_folder (OndItemType type);

/* The folder that @file is in, as a list shows it. */
char *ond_recent_dup_folder (GFile *file);

/* Returns a menu with a "win.open-uri" item for each file. The menu keeps itself up to date. */
GMenuModel *ond_recent_get_menu (void);
