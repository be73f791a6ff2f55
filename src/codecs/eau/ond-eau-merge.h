/* ond-eau-merge.h: carries an original's spelling over to the unedited parts of an EAU file.
 *
 * Each function takes the three versions that ond-merge.h describes, which must all be valid and of
 * one revision. It appends bytes that read as the edited version does.
 */

#pragma once

#include "codecs/eau/ond-eau-parts.h"
#include "codecs/ond-merge.h"

typedef struct {
  OndByteReader in[OND_N_MERGE_VERSIONS];
} OndEauVersions;

/* A whole file. */
void ond_eau_merge_song (OndRevision revision, GByteArray *out, const OndEauVersions *song);

/* One header in EAU 1, or the block of all headers in EAU 2. */
void ond_eau_merge_channels (OndRevision revision, GByteArray *out, const OndEauVersions *channels);
void ond_eau_merge_names (GByteArray *out, const OndEauVersions *names);

/* @loop_offsets are those of ond_eau_read_events(). Returns the loop offset of the result. */
gsize ond_eau_merge_events (OndRevision revision,
                            GByteArray *out,
                            const OndEauVersions *events,
                            const gsize loop_offsets[OND_N_MERGE_VERSIONS]);
