/* ond-kit.h: the changes that can be made to a drum kit.
 *
 * A kit is a channel in drum mode. A file may hold several drums on one key, of
 * which the first is heard; these functions treat them as one.
 */

#pragma once

#include "model/ond-song.h"

OndChannel *ond_kit_set (const OndChannel *kit, const OndDrum *drum);
OndChannel *ond_kit_remove (const OndChannel *kit, guint8 key);
/* A drum that is on @to changes places with the one on @from. */
OndChannel *ond_kit_move (const OndChannel *kit, guint8 from, guint8 to);
/* Replaces any drum on @to. */
OndChannel *ond_kit_duplicate (const OndChannel *kit, guint8 from, guint8 to);

/* The nearest key above @key that has no drum, or failing that below it. %FALSE if all have one. */
gboolean ond_kit_find_free_key (const OndChannel *kit, guint8 key, guint8 *free_key);

/* How many levels of drums lie below @song; 0 if it has none. */
guint ond_kit_get_nesting (const OndSong *song);

/* Whether @kit, in a song that is itself @depth drums down, may take the place of @before. It
 * must be within the limits of size and nesting, or else no further past them than @before. */
gboolean ond_kit_check_limits (const OndChannel *kit,
                               const OndChannel *before,
                               guint depth,
                               GError **error);

/* In the rest, channel @id of @song must be a kit. */

void ond_kit_count_notes (const OndSong *song, guint id, guint counts[OND_N_KEYS]);

/* Keys that notes play and that have no drum. */
guint ond_kit_count_missing (const OndSong *song, guint id);
/* Gives each of them a stock drum, for as long as the kit has room. */
OndSong *ond_kit_add_missing (const OndSong *song, guint id);

/* Drums that no note plays. A channel that cannot have notes, as in a bank, has none. */
guint ond_kit_count_unused (const OndSong *song, guint id);
OndSong *ond_kit_remove_unused (const OndSong *song, guint id);

/* As ond_kit_move(), but each drum takes its notes along. */
OndSong *ond_kit_move_with_notes (const OndSong *song, guint id, guint8 from, guint8 to);
