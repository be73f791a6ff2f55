/* ond-drum-waveforms.h: pictures of drums, rendered off the main thread and kept for reuse.
 *
 * Signal "ready": another picture is there.
 */

#pragma once

#include "model/ond-song.h"

#include <gio/gio.h>

#define OND_TYPE_DRUM_WAVES (ond_drum_waves_get_type ())

G_DECLARE_FINAL_TYPE (OndDrumWaves, ond_drum_waves, OND, DRUM_WAVES, GObject)

OndDrumWaves *ond_drum_waves_new (void);

/* Lends floats that outline @song as a kit plays it. %NULL if they have yet to
 * be made; that starts now unless another is under way, so ask again on "ready". */
GBytes *ond_drum_waves_lookup (OndDrumWaves *self, const OndSong *song);

/* How much of @song a kit plays. */
OndTime ond_drum_waves_get_length (const OndSong *song);
