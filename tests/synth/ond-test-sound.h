/* ond-test-sound.h: renders songs and measures them.
 *
 * Ranges are in seconds, and a sound is silent past its end. To measure a recording, fill in an
 * OndSound with its samples. */

#pragma once

#include "synth/ond-sound.h"

enum {
  OND_TEST_RATE = 48000
};

/* In stereo at %OND_TEST_RATE, with the tails. */
OndSound *ond_test_render_song (const OndSong *song);
OndSound *ond_test_render_aaf_song (const OndAafSong *aaf_song);

/* Silence outside the sound. */
float ond_test_get_sample (const OndSound *sound, gint64 frame, guint side);

/* The left (0) or the right (1) side alone. The measures below take the mean of the sides. */
OndSound *ond_test_dup_side (const OndSound *sound, guint side);

double ond_test_get_seconds (const OndSound *sound);
double ond_test_get_rms (const OndSound *sound, double from, double to);
double ond_test_get_peak (const OndSound *sound, double from, double to);

/* The frequency of the strongest partial, in Hz. Ten cycles give it to within a cent. */
double ond_test_get_pitch (const OndSound *sound, double from, double to);
/* The amplitude of the sine at @hz. */
double ond_test_get_level_at (const OndSound *sound, double from, double to, double hz);

/* The times, as doubles, at which the sound passes @threshold after 10 ms or more below it. */
GArray *ond_test_find_onsets (const OndSound *sound, double threshold);

/* The largest step from one sample to the next, which is how a click shows. */
double ond_test_get_largest_step (const OndSound *sound, double from, double to);

/* How far the short-time spectra of @actual are from those of @expected, in dB relative to the
 * latter, over the length of @expected and side by side. DC is left out. -40 is hard to hear. */
double ond_test_compare_spectra (const OndSound *actual, const OndSound *expected);

double ond_test_key_to_hz (double key);
/* How far @hz lies above @reference_hz. */
double ond_test_get_cents (double hz, double reference_hz);
double ond_test_to_db (double ratio);
