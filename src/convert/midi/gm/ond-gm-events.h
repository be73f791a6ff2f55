/* ond-gm-events.h: turns the notes and pitches of parts into the events of a channel. */

#pragma once

#include "convert/midi/common/ond-midi-note-pairing.h"
#include "convert/midi/common/ond-midi-part.h"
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

/* Returns the events for @notes. Each velocity is scaled by the note's gain over @gain. */
GArray *ond_gm_dup_note_events (const GArray *notes,
                                const OndChannel *channel,
                                double gain,
                                OndMidiLosses *losses);

/* Returns the wheel moves for @notes of @parts, and sets the wheel range of @channel to fit. */
GArray *ond_gm_dup_wheel_events (const GArray *notes,
                                 const GPtrArray *parts,
                                 OndChannel *channel,
                                 OndMidiLosses *losses);
