/* ond-placement.h: adapts a preset to the channel or pad that it was chosen for.
 *
 * Reports may be %NULL. They list what a change of revision lost. */

#pragma once

#include "edit/library/ond-preset.h"
#include "model/ond-report.h"

/* Makes @preset a named channel of @revision. A drum or a sound becomes a kit of one drum. */
OndChannel *ond_preset_dup_channel (const OndPreset *preset,
                                    OndRevision revision,
                                    OndReport *report);

/* Makes @preset, which is not a kit, a drum on @key. An instrument plays one note. */
OndDrum *ond_preset_dup_drum (const OndPreset *preset,
                              OndRevision revision,
                              guint8 key,
                              OndReport *report);

typedef struct {
  guint8 channel;
  gint key;                 /* A pad of the kit on that channel, or -1 for the channel itself. */
  guint depth;              /* How many drums deep the song is nested. */
  gboolean has_preset_name; /* The channel is named after a preset that is not built in. */
} OndPlacement;

/**
 * ond_placement_apply:
 *
 * A pad keeps its trims and pan. A channel keeps its pan, a name that its author gave it, and its
 * loudness too if it has notes. A drum or a sound for a channel that is a kit joins that kit on a
 * free pad. A kit for a new channel goes on MIDI channel 10 instead, if that is free.
 *
 * Returns: (transfer full) (nullable): the channel's new header, unless a kit would be past a limit
 */
OndChannel *ond_placement_apply (const OndPlacement *self,
                                 const OndSong *song,
                                 const OndPreset *preset,
                                 OndReport *report,
                                 GError **error);

/* The trim that makes @channel as loud as the header that @id has in @song. */
guint8 ond_placement_match_trim (const OndChannel *channel, const OndSong *song, guint8 id);
