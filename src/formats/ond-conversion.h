/* ond-conversion.h: makes a piece of the kind that a format holds. */

#pragma once

#include "ond-format.h"

/**
 * ond_piece_convert_for_format:
 * @revision: what a song should become; 0 keeps a song's own, and makes a score EAU 1
 * @report: (nullable):
 *
 * A song becomes a score with the default options; see ond_song_to_score() for others.
 */
OndPiece *ond_piece_convert_for_format (const OndPiece *piece,
                                        const OndFormat *format,
                                        OndRevision revision,
                                        OndReport *report,
                                        GError **error);
