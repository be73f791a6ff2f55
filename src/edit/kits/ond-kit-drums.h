/* ond-kit-drums.h: creates, names, loads and saves single drums. */

#pragma once

#include "convert/ond-format.h"

/* A plain thump, tuned by @key, as a starting point for editing. */
OndDrum *ond_kit_drum_new_plain (OndRevision revision, guint8 key);
/* The built-in General MIDI drum for @key, or a plain one if there is none. */
OndDrum *ond_kit_drum_new_builtin (OndRevision revision, guint8 key);

/* The name of @drum, which may be %NULL, or else the General MIDI or note name of @key. */
char *ond_kit_drum_dup_title (const OndDrum *drum, guint8 key);
/* Sets the name, stripped of surrounding spaces and cut to the size that a file can hold. */
void ond_kit_drum_set_name (OndDrum *drum, const char *name);

/**
 * ond_kit_drum_load:
 * @file: a sound in any format that holds songs
 * @revision: the kit's, which the sound is converted to
 * @report: (nullable):
 *
 * Returns: (transfer full) (nullable): a drum on @key, named after @file
 */
OndDrum *ond_kit_drum_load (GFile *file,
                            OndRevision revision,
                            guint8 key,
                            OndReport *report,
                            GError **error);

/* Saves in the format of the extension, or else as binary EAU, since Egg's sounds have none. */
gboolean ond_kit_drum_save (const OndDrum *drum, GFile *file, OndReport *report, GError **error);

/* A file name to offer for @drum. */
char *ond_kit_drum_dup_file_name (const OndDrum *drum);
