/* ond-gm-wheel.h: plays pitch bends, vibrato and portamento with the wheels of a song. */

#pragma once

#include "convert/midi/gm/ond-gm-group.h"

/* How finely the wheel draws vibrato and portamento, from the most moves to none. */
typedef enum {
  OND_GM_WHEEL_FINE,
  OND_GM_WHEEL_COARSE,
  OND_GM_WHEEL_BENDS_ONLY,
} OndGmWheelDetail;

/* Moves notes that sound together, but bend apart, to copies of their channel. It adds at most
 * @n_spare groups. Notes that must still share a wheel lose their portamento. */
void ond_gm_split_by_pitch (GPtrArray *groups, guint n_spare, OndMidiLosses *losses);

/* Returns the wheel moves of @group in @song, and sets the wheel range of its channel to fit. It
 * gives up, and returns %NULL, if vibrato and portamento take the moves past @max_moves. */
GArray *ond_gm_dup_wheel_events (OndGmGroup *group,
                                 const OndSong *song,
                                 OndGmWheelDetail detail,
                                 guint max_moves,
                                 OndMidiLosses *losses);
