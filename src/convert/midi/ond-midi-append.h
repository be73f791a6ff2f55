/* ond-midi-append.h: adds the channels of an imported song to one that is being edited. */

#pragma once

#include "model/ond-report.h"
#include "model/ond-song.h"

/* Counts how many of the 16 playable channels have neither a header nor events. */
guint ond_midi_count_free_channels (const OndSong *song);

/**
 * ond_midi_append:
 * @follows_tempo: keep each event on its beat, at the tempo of @song, rather than at its time
 * @error: %OND_ERROR_CANNOT_HOLD says how many channels are lacking
 *
 * Returns: (nullable): a copy of @song with the channels of @imported, converted, on free channels
 */
OndSong *ond_midi_append (const OndSong *song,
                          const OndSong *imported,
                          gboolean follows_tempo,
                          OndReport *report,
                          GError **error);
