/* ond-drum-waveforms.h: a cache of the waveforms of drums, which are rendered in the background.
 *
 * Signal "ready": a waveform has been added.
 */

#pragma once

#include "model/ond-song.h"

#include <gio/gio.h>

#define OND_TYPE_DRUM_WAVEFORMS (ond_drum_waveforms_get_type ())

G_DECLARE_FINAL_TYPE (OndDrumWaveforms, ond_drum_waveforms, OND, DRUM_WAVEFORMS, GObject)

OndDrumWaveforms *ond_drum_waveforms_new (void);

/* Lends the waveform of @song as a kit plays it, as pairs of floats: a minimum and a maximum.
 * Returns %NULL if it is not cached, and starts rendering it unless another is being rendered. Ask
 * again on "ready". */
GBytes *ond_drum_waveforms_lookup (OndDrumWaveforms *self, const OndSong *song);

/* Returns how much of @song a kit plays. */
OndTime ond_drum_waveforms_get_length (const OndSong *song);
