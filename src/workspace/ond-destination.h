/* ond-destination.h: where a file may be written, so that Egg still builds the game around it.
 *
 * Any thread may call these. Outside a game, every name and format is fine.
 */

#pragma once

#include "game/ond-game.h"

/* Returns why Egg could not build or play @file in @format, or %NULL if it could. @format is %NULL
 * for audio. */
char *ond_destination_find_fault (GFile *file, const OndFormat *format);

/* Whether Egg's build takes files of @format, which is %NULL for audio. */
gboolean ond_format_is_for_games (const OndFormat *format);

/* Returns @file if it has no fault, and otherwise a free name beside it that has none. If Egg does
 * not take *@format, that becomes the game's usual format. */
GFile *ond_destination_correct (GFile *file, const OndFormat **format);

/* Returns @file with the extension of @format in place of that of any format. */
GFile *ond_destination_change_extension (GFile *file, const OndFormat *format);

/* Returns the folder for new files of @type that belong with @neighbor, which is a file or a game:
 * the game's song or sound folder, or else the folder that @neighbor is in. */
GFile *ond_destination_dup_folder (GFile *neighbor, OndItemType type);

/* Returns the folder of @file, or the game's top folder if @file is among its songs or sounds. */
GFile *ond_destination_dup_folder_outside_build (GFile *file);
