/* ond-kit-files.h: drums to and from Egg sound files. Any thread may call these. */

#pragma once

#include "runtime/ond-file.h"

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

/* Writes the format that the extension says, and binary EAU for any other name, as Egg's sounds
 * have none. */
gboolean ond_kit_drum_save (const OndDrum *drum, GFile *file, OndReport *report, GError **error);

/* A file name to offer for @drum. */
char *ond_kit_drum_dup_file_name (const OndDrum *drum);
