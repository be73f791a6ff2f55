/* ond-problem-fixes.h: the fixes. Each changes @song, a fresh copy of the one at the problem's
 * path. */

#pragma once

#include "edit/problems/ond-problem.h"

typedef void OndFixFunc (OndSong *song, const OndProblem *problem);

OndFixFunc ond_fix_lower_trims;
OndFixFunc ond_fix_add_header;
OndFixFunc ond_fix_add_drum;
OndFixFunc ond_fix_spread_voices;
OndFixFunc ond_fix_split_notes;
OndFixFunc ond_fix_cut_sound;
OndFixFunc ond_fix_move_end;
OndFixFunc ond_fix_remove_unused_drums;
OndFixFunc ond_fix_shorten_name;
OndFixFunc ond_fix_make_name_ascii;
OndFixFunc ond_fix_turn_channel_off;
OndFixFunc ond_fix_remove_stage;
OndFixFunc ond_fix_store_level_envelope;
OndFixFunc ond_fix_center_curve;
OndFixFunc ond_fix_stop_lfos;

/* The first channel with neither a header nor events, or -1. */
gint ond_song_find_unused_track (const OndSong *song);
