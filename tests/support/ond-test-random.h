/* ond-test-random.h: random values of the model, for seeded property tests. */

#pragma once

#include "model/ond-song.h"

OndEnvelope ond_test_random_envelope (GRand *rand);
OndModule *ond_test_random_module (GRand *rand, OndRevision revision, OndRole role);
OndChannel *ond_test_random_channel (GRand *rand, OndRevision revision, guint8 id);

/* A song of a few seconds that its revision holds exactly, with every kind of mode and stage, and
 * drums. */
OndSong *ond_test_random_song (GRand *rand, OndRevision revision);
