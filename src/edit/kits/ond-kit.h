/* ond-kit.h: edits of a drum kit.
 *
 * A kit is a channel in drum mode. A file may hold several drums on one key, of which the first is
 * heard; these functions treat them as one. */

#pragma once

#include "model/ond-song.h"

OndChannel *ond_kit_set (const OndChannel *kit, const OndDrum *drum);
OndChannel *ond_kit_remove (const OndChannel *kit, guint8 key);
/* Moves the drum on @from to @to, swapping it with any drum there. */
OndChannel *ond_kit_move (const OndChannel *kit, guint8 from, guint8 to);
/* Replaces any drum on @to. */
OndChannel *ond_kit_duplicate (const OndChannel *kit, guint8 from, guint8 to);

/* Finds the nearest key from @key upwards that has no drum, or failing that downwards. */
gboolean ond_kit_find_free_key (const OndChannel *kit, guint8 key, guint8 *free_key);

/* The octave from whose C the next @n_keys keys reach the most drums. Middle C starts octave 4. */
gint ond_kit_find_octave (const OndChannel *kit, guint n_keys);

/* The depth to which drums are nested in @song, or 0 if it has none. */
guint ond_kit_get_nesting (const OndSong *song);

/* Whether @kit may replace @before in a song that is nested @depth drums deep. It must be within
 * the limits of size and nesting, or else no further past them than @before. */
gboolean ond_kit_check_limits (const OndChannel *kit,
                               const OndChannel *before,
                               guint depth,
                               GError **error);

/* In the functions below, channel @id of @song must be a kit. */

void ond_kit_count_notes (const OndSong *song, guint id, guint counts[OND_N_KEYS]);

/* Counts the keys that notes play and that have no drum. */
guint ond_kit_count_missing (const OndSong *song, guint id);
/* Gives each missing key a built-in drum, for as long as the kit has room. */
OndSong *ond_kit_add_missing (const OndSong *song, guint id);

/* Counts the drums that no note plays. It is 0 for a channel that cannot have notes. */
guint ond_kit_count_unused (const OndSong *song, guint id);
OndSong *ond_kit_remove_unused (const OndSong *song, guint id);

/* Like ond_kit_move(), but also moves the notes that play the drums. */
OndSong *ond_kit_move_with_notes (const OndSong *song, guint id, guint8 from, guint8 to);
