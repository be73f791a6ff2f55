/* ond-test-audio-file.h: reads exported audio back, and songs to export and to play. */

#pragma once

#include "synth/ond-sound.h"

#include <sndfile.h>

/* @info may be %NULL. */
OndSound *ond_test_load_audio (const char *path, SF_INFO *info);

/* The largest difference between @n_frames of each sound, from its own first frame. What lies past
 * the end of a sound is silence. */
double ond_test_get_difference (const OndSound *a,
                                gsize a_first,
                                const OndSound *b,
                                gsize b_first,
                                gsize n_frames);

/* One second, with a loop point at 400 ms. "Lead" on channel 0 has an echo that outlasts the
 * song, and "Bass" on channel 3 is panned. The mix does not clip. */
OndSong *ond_test_new_duet (void);

/* Its delays are longer than the synth allows. */
OndSong *ond_test_new_unplayable_song (void);

/* @names are those in @folder, hidden ones too, sorted and with a "|" between them. */
gboolean ond_test_has_listing (const char *folder, const char *names);
void ond_test_assert_listing (const char *folder, const char *names);
/* A new, empty scratch folder. */
char *ond_test_dup_new_folder (void);
