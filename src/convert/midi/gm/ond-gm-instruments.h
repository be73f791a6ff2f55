/* ond-gm-instruments.h: picks instruments and drums from a bank. */

#pragma once

#include "convert/midi/common/ond-midi-losses.h"
#include "convert/midi/common/ond-midi-part.h"
#include "model/ond-song.h"

/**
 * ond_gm_find_instrument:
 * @options: the built-in bank of its revision is used if its own has nothing of the right kind
 *
 * Tries the low eight bits of the fqpid, which are all of it in the banks that Egg defines; then
 * the rest of that group of eight; then the same for the General MIDI program; then the nearest.
 *
 * Returns: (transfer none): an instrument
 */
const OndChannel *ond_gm_find_instrument (const OndMidiImportOptions *options,
                                          const OndMidiPart *part);

/* Whether @instrument, which was found for @part, is the very one that the file asks for. */
gboolean ond_gm_is_exact_instrument (const OndChannel *instrument, const OndMidiPart *part);

/* Returns the keys, ended by 0, that stop one another and include @key; or %NULL. */
const guint8 *ond_gm_get_exclusive_keys (const OndMidiPart *part,
                                         const OndChannel *kit,
                                         guint8 key);

/* Gives @kit a drum for each key that has notes, and removes the rest. @n_notes is by key. */
void ond_gm_fit_kit (OndChannel *kit,
                     const guint n_notes[OND_N_KEYS],
                     OndMidiDrumMap map,
                     OndMidiLosses *losses);
