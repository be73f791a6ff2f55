/* ond-loudness-match.h: brings a song or sound to a given loudness through its trims. Any thread.
 */

#pragma once

#include "game/ond-measurement.h"

/* A result that is this close to its target, in dB, has reached it. */
#define OND_LOUDNESS_TOLERANCE 0.5

/* The highest factor by which the trims of all that @song plays can rise together. */
double ond_song_get_max_gain (const OndSong *song);

/**
 * ond_song_scale_trims:
 *
 * Multiplies the trim of every channel by @gain, to the nearest step. A trim above 0 stays above 0.
 * If a kit's own trim is too coarse or runs out, the trims of its drums make up the difference,
 * unless the kit has a post stage whose tone depends on its input level.
 */
OndSong *ond_song_scale_trims (const OndSong *song, double gain);

/* Plain data. */
typedef struct {
  double gain;          /* For ond_song_scale_trims(). */
  OndMeasurement after; /* Of the song with that gain, as rendered. */
} OndLoudnessMatch;

/* Finds the gain that brings @song closest to @target_lufs, up to ond_song_get_max_gain(). @before
 * is its measurement. A silent song gets a gain of 1. Fails as ond_measurement_init() does. */
gboolean ond_loudness_match_init (OndLoudnessMatch *self,
                                  const OndSong *song,
                                  OndItemType type,
                                  const OndMeasurement *before,
                                  double target_lufs,
                                  GCancellable *cancellable,
                                  GError **error);

/* The highest loudness that @song can reach through its trims without clipping. */
double ond_song_get_loudness_ceiling (const OndSong *song, const OndMeasurement *measurement);

/* Suggests a target in whole LUFS for @n_items, at least 1, with the given loudness and ceiling. It
 * is their median loudness, or up to 6 dB less if that lets more of them reach it. Sorts @lufs. */
double ond_loudness_suggest_target (double *lufs, const double *ceilings, guint n_items);
