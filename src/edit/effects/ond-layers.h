/* ond-layers.h: edits all the layers of a sound together. A layer is a channel with its notes.
 *
 * Each edit rounds, so a drag should apply every step to the sound as it was at the start.
 */

#pragma once

#include "model/ond-song.h"

/* The volume of a sound is its highest trim. The other trims keep their ratios to it. */
guint8 ond_layers_get_volume (const OndSong *sound);
OndSong *ond_layers_with_volume (const OndSong *sound, guint8 volume);

/* The key of the first note of the first layer that has one, or -1. */
gint ond_layers_get_key (const OndSong *sound);

/* Moves every note by @semitones, or by less if one would leave the keyboard. In a kit, the notes
 * inside the drums move. */
OndSong *ond_layers_transpose (const OndSong *sound, gint semitones);

/* Multiplies every time by @factor: notes, envelopes and the end, and through the tempo also echoes
 * and LFOs. The pitch stays. */
OndSong *ond_layers_stretch (const OndSong *sound, double factor);

/* Numbers the layers that share a name, as in "Noise 1" and "Noise 2". */
OndSong *ond_layers_number_names (const OndSong *sound);
