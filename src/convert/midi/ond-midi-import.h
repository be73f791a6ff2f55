/* ond-midi-import.h: a MIDI file that has been read, from which songs can be made to order.
 *
 * It never changes, so any thread may use it.
 */

#pragma once

#include "convert/midi/common/ond-midi-part.h"
#include "model/ond-report.h"
#include "model/ond-song.h"

typedef struct _OndMidiImport OndMidiImport;

OND_DECLARE_VALUE (OndMidiImport, ond_midi_import)

OndMidiImport *ond_midi_import_new (GBytes *bytes, GError **error);

/* Whether the file brings its own instruments. */
gboolean ond_midi_import_is_for_egg (const OndMidiImport *self);
/* Whether it can be read as @revision. That is true of both, unless it is for Egg. */
gboolean ond_midi_import_can_be (const OndMidiImport *self, OndRevision revision);
/* The revision that its content points to, or 0 if that leaves it open. */
OndRevision ond_midi_import_get_revision (const OndMidiImport *self);
const OndGrid *ond_midi_import_get_grid (const OndMidiImport *self);
OndTime ond_midi_import_get_length (const OndMidiImport *self);

/* Of OndMidiPart. */
const GPtrArray *ond_midi_import_get_parts (const OndMidiImport *self);
/* What plays a part unless the plan chooses otherwise; %NULL if a file for Egg gives it nothing. */
const OndChannel *ond_midi_import_get_instrument (const OndMidiImport *self,
                                                  guint index,
                                                  const OndMidiImportOptions *options);

/**
 * ond_midi_import_build:
 * @levels: (out): pass this to ond_midi_normalize(), which sets the trims of the song
 * @report: (nullable): receives everything that reading and building dropped or approximated
 */
OndSong *ond_midi_import_build (const OndMidiImport *self,
                                const OndMidiImportOptions *options,
                                OndMidiLevels *levels,
                                OndReport *report,
                                GError **error);
