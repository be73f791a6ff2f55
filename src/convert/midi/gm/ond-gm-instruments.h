/* ond-gm-instruments.h: picks instruments and drums from a bank. */

#pragma once

#include "convert/midi/common/ond-midi-losses.h"
#include "convert/midi/common/ond-midi-part.h"
#include "model/ond-song.h"

/**
 * ond_gm_find_instrument:
 * @bank: (nullable): the built-in bank is used if this is %NULL or has nothing of the right kind
 *
 * Tries the low eight bits of the fqpid, which are all of it in the banks that Egg defines; then
 * the rest of that group of eight; then the same for the General MIDI program; then the nearest.
 *
 * Returns: (transfer none): an instrument, whose id equals the fqpid if it is an exact match
 */
const OndChannel *ond_gm_find_instrument (const OndSong *bank, const OndMidiPart *part);

/* Gives @kit a drum for each key that has notes, and removes the rest. @n_notes is by key. */
void ond_gm_fit_kit (OndChannel *kit, const guint n_notes[OND_N_KEYS], OndMidiLosses *losses);
