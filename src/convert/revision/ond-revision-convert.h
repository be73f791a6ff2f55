/* ond-revision-convert.h: converts songs and instruments between the two revisions of EAU.
 *
 * Converting to EAU 2 keeps the sound, and converting to EAU 1 gives the nearest one. The
 * report, which may be %NULL, lists whatever could not be carried over.
 */

#pragma once

#include "model/ond-report.h"
#include "model/ond-song.h"

/* These return a new reference. It is to the argument itself if that is already of @revision. */
OndSong *ond_song_convert_revision (const OndSong *song, OndRevision revision, OndReport *report);
OndChannel *ond_channel_convert_revision (const OndChannel *channel,
                                          OndRevision revision,
                                          OndReport *report);
