/* ond-eau.h: binary EAU files of both revisions. */

#pragma once

#include "model/ond-error.h"
#include "model/ond-report.h"
#include "model/ond-song.h"

typedef struct {
  gboolean strip;     /* Leave out what a game does not need: names, the grid and sections. */
  gboolean renumbers; /* In a new MIDI file, move a kit to channel 10, and a tune away from it. */
} OndWriteOptions;

gboolean ond_eau_recognize (GBytes *bytes);
/* Needs only the first six bytes of a file. */
OndRevision ond_eau_get_revision (GBytes *bytes);

/**
 * ond_eau_read:
 * @bytes: a whole file, possibly damaged
 * @blank_revision: the revision to give an empty file
 * @report: (nullable):
 * @error: names the faulty field and its offset
 *
 * Returns: (transfer full) (nullable): a complete song, never a partial one
 */
OndSong *ond_eau_read (GBytes *bytes,
                       OndRevision blank_revision,
                       OndReport *report,
                       GError **error);

/* Writes @song in its own revision. @options and @report may be %NULL. */
GBytes *ond_eau_write (const OndSong *song,
                       const OndWriteOptions *options,
                       OndReport *report,
                       GError **error);

/* Writes @song, which was made by editing @before, so that the parts that were not edited keep the
 * bytes that they have in @original. @before must have been read from @original. */
GBytes *ond_eau_rewrite (GBytes *original,
                         const OndSong *before,
                         const OndSong *song,
                         OndReport *report,
                         GError **error);

/* Returns the size of @mode in a file, which may be more than %OND_MAX_CONFIG_SIZE. */
gsize ond_eau_measure_mode (const OndModule *mode);
