/* ond-mutate.h: random changes to an instrument that keep it in tune and as loud as it was.
 *
 * @amount runs from 0, which changes nothing, to 1. A seed always gives the same result.
 */

#pragma once

#include "model/ond-song.h"

/* Whether @channel has anything that could change. */
gboolean ond_mutate_is_possible (const OndChannel *channel);

/* Changes the instrument of channel @id; in a kit, that of every drum. */
OndSong *ond_mutate_channel (const OndSong *song, guint id, double amount, guint32 seed);
/* Changes every instrument of a sound, and keeps their sum from clipping. */
OndSong *ond_mutate_sound (const OndSong *sound, double amount, guint32 seed);

/* A key to preview channel @id with: that of its first note or first drum, or else middle C. */
guint8 ond_mutate_get_test_key (const OndSong *song, guint id);
