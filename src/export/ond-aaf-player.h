/* ond-aaf-player.h: hands out aafplay.lua, the program that plays AAF in OpenComputers. */

#pragma once

#include "model/ond-report.h"

#include <gio/gio.h>

/* Writes the player into the folder of @song. A different file of that name may hold the user's
 * changes, so it is kept, and @report says so. */
gboolean ond_aaf_player_save_beside (GFile *song, OndReport *report, GError **error);
