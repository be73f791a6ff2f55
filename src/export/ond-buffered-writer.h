/* ond-buffered-writer.h: writes a large file to a descriptor, in the way that costs the system
 * least.
 *
 * That is in big pieces, which start at multiples of their size and, on ext4, are reserved first.
 * After a failure, nothing more is written.
 */

#pragma once

#include <glib.h>

typedef struct _OndSpool OndSpool;

/* @fd is borrowed. If the caller @will_seek, and @fd cannot or is not at its start, everything goes
 * through a temporary file. */
OndSpool *ond_spool_new (int fd, gboolean will_seek, GError **error);
/* Drops whatever has not been written yet. */
void ond_spool_free (OndSpool *self);

/* A promise that the file will grow to @length or more, so that room can be reserved ahead. */
void ond_spool_expect (OndSpool *self, goffset length);

void ond_spool_write (OndSpool *self, gconstpointer data, gsize size);
void ond_spool_seek (OndSpool *self, goffset offset);
goffset ond_spool_get_offset (const OndSpool *self);
goffset ond_spool_get_length (const OndSpool *self);

/* Brings all that was written to the descriptor. */
void ond_spool_finish (OndSpool *self);
void ond_spool_cancel (OndSpool *self);
/* The first errno, or 0. */
int ond_spool_get_failure (const OndSpool *self);
