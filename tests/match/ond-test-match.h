/* ond-test-match.h: things to match, for the tests and the benchmark. */

#pragma once

#include "match/ond-match.h"

/* A playable instrument in any mode that has a pitch, with random settings. Any bend settles on
 * the note. */
OndChannel *ond_test_random_instrument (GRand *rand, OndRevision revision);

/* One note at full velocity, as a recording of it would be read. */
OndSound *ond_test_record_note (const OndChannel *channel, guint8 key, guint held_ms, guint rate);

/* Writes @frames, which are interleaved, to a scratch file in libsndfile's @format. Returns its
 * path. */
char *ond_test_save_recording (const char *name,
                               int format,
                               guint rate,
                               guint n_channels,
                               const float *frames,
                               gsize n_frames);
/* A WAV file of a brief tone, whose @key may have a fraction. Returns its path. */
char *ond_test_save_beep (const char *name, double key);

/* A brief thump with a burst of noise, at %OND_MATCH_RATE. */
OndSound *ond_test_make_drum (void);
