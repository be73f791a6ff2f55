/* ond-midi-import.h: reads a MIDI file once, then builds songs from it with various options.
 *
 * A file with Egg's channel headers brings its own instruments; see ond-midi-egg.h. Any other
 * file is General MIDI; see gm/. An import is immutable, so any thread may use it.
 */

#pragma once

#include "convert/midi/common/ond-midi-part.h"
#include "model/ond-report.h"
#include "model/ond-song.h"

typedef struct _OndMidiImport OndMidiImport;

OND_DECLARE_VALUE (OndMidiImport, ond_midi_import)

OndMidiImport *ond_midi_import_new (GBytes *bytes, GError **error);

GBytes *ond_midi_import_get_bytes (const OndMidiImport *self);
/* Returns the song as an Egg file has it, before any choices, or %NULL if it is not such a file. */
const OndSong *ond_midi_import_get_egg_song (const OndMidiImport *self, OndRevision revision);

/* Whether the file brings its own instruments. */
gboolean ond_midi_import_is_for_egg (const OndMidiImport *self);
/* Whether the file can be read as @revision. A General MIDI file can be read as either. */
gboolean ond_midi_import_can_be (const OndMidiImport *self, OndRevision revision);
/* Returns the revision that the file's content shows, or 0 if either is possible. */
OndRevision ond_midi_import_get_revision (const OndMidiImport *self);
const OndGrid *ond_midi_import_get_grid (const OndMidiImport *self);
OndTime ond_midi_import_get_length (const OndMidiImport *self);

/* Returns an array of OndMidiPart. */
const GPtrArray *ond_midi_import_get_parts (const OndMidiImport *self);
/* Returns the default instrument of a part, or %NULL if an Egg file has no header for it. */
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
