/* ond-gm-events.h: keeps imported notes within the limits of EAU. */

#pragma once

#include "convert/midi/common/ond-midi-losses.h"
#include "model/ond-song.h"

/* Returns how many events ond_gm_append_note() makes of a note. @channel may be %NULL. */
guint ond_gm_count_note_segments (const OndChannel *channel, OndRevision revision, OndTime length);

/* Appends @note, held for @length. A note that is too long for EAU is split into equal segments,
 * unless it is a drum, which each segment would trigger again. */
void ond_gm_append_note (GArray *events,
                         const OndChannel *channel,
                         OndRevision revision,
                         OndEvent note,
                         OndTime length,
                         OndMidiLosses *losses);

/* Fails if @n_events is past %OND_MAX_EVENTS. */
gboolean ond_gm_check_event_count (guint64 n_events, GError **error);
