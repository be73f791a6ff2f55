/* ond-lv2-player.h: plays sixteen MIDI channels on the engine, at the host's rate.
 *
 * Only the calls marked [allocates] allocate or free, and none locks. A player belongs to one
 * thread at a time, except that any thread may get or set its programs. */

#pragma once

#include "codecs/smf/ond-smf-message.h"
#include "lv2/ond-lv2-loader.h"

typedef struct _OndLv2Player OndLv2Player;

/* Returns the rate at which the synth runs for a host's @rate. It differs only beyond its limits.
 */
guint ond_lv2_get_synth_rate (guint rate);

/* [allocates] It plays what @loader loads, and is silent until it is started. */
OndLv2Player *ond_lv2_player_new (guint rate, OndLv2Loader *loader);
/* [allocates] */
void ond_lv2_player_free (OndLv2Player *self);
/* [allocates] Starts afresh from silence, and keeps only the programs. */
void ond_lv2_player_start (OndLv2Player *self);

/* Switches to the loader's newest instruments when the engine is ready, and returns whether it did.
 */
gboolean ond_lv2_player_update (OndLv2Player *self);
/* Returns the update that is playing, or %NULL before the start. */
const OndLv2Update *ond_lv2_player_get_current (const OndLv2Player *self);

void ond_lv2_player_feed (OndLv2Player *self, const guint8 *message, gsize size);
/* Gives the LFOs the phases that they have in the game, @frame frames into the song. */
void ond_lv2_player_roll (OndLv2Player *self, gint64 frame);
void ond_lv2_player_stop (OndLv2Player *self);
/* Returns the host's position, as it follows from the last call of ond_lv2_player_roll(). */
gint64 ond_lv2_player_get_frame (const OndLv2Player *self);

void ond_lv2_player_render (OndLv2Player *self, float *left, float *right, guint n_frames);

/* Each MIDI channel's program, plus 128 if it is in the second bank. */
void ond_lv2_player_get_programs (const OndLv2Player *self, guint8 programs[OND_SMF_N_CHANNELS]);
void ond_lv2_player_set_programs (OndLv2Player *self, const guint8 programs[OND_SMF_N_CHANNELS]);
