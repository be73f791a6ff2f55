/* ond-test-patch.h: instruments in a line or two, for tests of how they sound.
 *
 * Lists of numbers are pairs of an OndParam and its value, ended by %OND_PARAM_NONE.
 */

#pragma once

#include "model/ond-song.h"

/* A mode at full level for exactly as long as a note is held. */
OndModule *ond_test_patch_mode (OndRevision revision, OndKind kind, ...);
OndModule *ond_test_patch_stage (OndRevision revision, OndKind kind, ...);
OndModule *ond_test_patch_command (OndKind kind, ...);
OndModule *ond_test_patch_waveshaper (OndRevision revision, const guint16 *levels, guint n_levels);

/* @sustain is -1 for none. The points follow as pairs of ms and value. */
void ond_test_patch_envelope (OndModule *mode,
                              OndParam param,
                              guint16 initial,
                              int sustain,
                              guint n_points,
                              ...);
/* Takes ownership of the commands, which end with %NULL. */
void ond_test_patch_wave (OndModule *mode, OndParam param, ...) G_GNUC_NULL_TERMINATED;

/* A song with @mode on channel 0, at full trim. */
OndSong *ond_test_patch_song (const OndModule *mode);
/* A sine on channel 0, at full level and trim, and A4 on it from time 0 unless @held_ms is 0. */
OndSong *ond_test_patch_sine (OndRevision revision, guint held_ms);
/* A kit on channel 0 that plays @drum on key 36, at full level and trim. */
OndSong *ond_test_patch_kit (const OndSong *drum);

/* Each changes channel 0. */
void ond_test_patch_set_mix (OndSong *song, guint8 trim, guint8 pan);
/* Takes ownership of the stages, which end with %NULL. */
void ond_test_patch_set_post (OndSong *song, ...) G_GNUC_NULL_TERMINATED;
/* Gives channel @id the header of channel 0. */
void ond_test_patch_clone (OndSong *song, guint8 id);
