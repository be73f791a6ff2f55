/* ond-revision-convert.h: takes songs and instruments from one revision of EAU to the other.
 *
 * Going up keeps the sound, and going down gives the nearest one. The report,
 * which may be %NULL, names whatever could not be carried over.
 */

#pragma once

#include "model/ond-report.h"
#include "model/ond-song.h"

/* Each returns a new reference, to its argument if that is already of @revision. */
OndSong *ond_song_convert_revision (const OndSong *song, OndRevision revision, OndReport *report);
OndChannel *ond_channel_convert_revision (const OndChannel *channel,
                                          OndRevision revision,
                                          OndReport *report);
