/* ond-effect-levels.h: measures the level of a sound by rendering it, and sets its trims to suit.
 */

#pragma once

#include "model/ond-song.h"

/* The loudness of generated and built-in sounds. An explosion can reach it without clipping. */
#define OND_EFFECT_LUFS (-23.0)

/* The peak of one hard note, where 1 is full scale; 0 if it cannot be played. */
double ond_effect_measure_note (const OndChannel *channel, guint8 key, guint16 tempo_ms);
/* The peak of the first 5 s, at 44100 or 48000 Hz, whichever is higher. */
double ond_effect_measure_sound (const OndSong *song);
/* The integrated loudness in mono up to the end, over at least 400 ms; -INFINITY for silence. */
double ond_effect_measure_loudness (const OndSong *song);

/* Scales the trims together so that the sound measures @peak, or less if it would
 * then come within 1 dB of clipping at some rate from 22050 to 96000 Hz. */
void ond_effect_set_peak (OndSong *song, double peak);
/* The same for its loudness. */
void ond_effect_set_loudness (OndSong *song, double lufs);

/* Moves the end to where the sound dies away, but before 5 s, and sets end_follows_tail. */
void ond_effect_end_at_tail (OndSong *song);
