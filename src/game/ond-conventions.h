/* ond-conventions.h: the revision, format, id and name that a new file should take. Any thread. */

#pragma once

#include "game/ond-game.h"

/* These return 0 if nothing shows a revision. Only binary EAU and MIDI with Egg's headers do. Among
 * several files the majority decides, and a tie goes to EAU 2, which today's Egg reads. */

OndRevision ond_bytes_find_revision (GBytes *bytes);
OndRevision ond_game_find_revision (const OndGame *game);
/* The revision of the game around @file, or else of the other files in its folder. @file need not
 * exist. In a large folder, only some of the files are looked at. */
OndRevision ond_file_find_surrounding_revision (GFile *file);

/* The format of most items of @type. Without any, it is MIDI for songs and EAU for sounds. */
const OndFormat *ond_game_find_usual_format (const OndGame *game, OndItemType type);

/* One past the highest id without a language, so that a deleted item's id, which the code may still
 * use, is not taken again. At the limit it is the lowest free id, or 0 if there is none. */
guint ond_game_get_next_id (const OndGame *game, OndItemType type);

/**
 * ond_game_suggest_file_name:
 * @wish: (nullable): any UTF-8 text, such as a title or the file name of the item to copy
 * @format: (nullable): EAU or MIDI; %NULL for the usual one
 *
 * Returns: (transfer full): a file name that Egg builds, with the next id and a name of its own
 */
char *ond_game_suggest_file_name (const OndGame *game,
                                  OndItemType type,
                                  const char *wish,
                                  const OndFormat *format);
