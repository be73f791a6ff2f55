/* ond-buffered-writer.h: writes a large file to a descriptor, in the way that costs the system
 * least.
 *
 * That is in big pieces, which start at multiples of their size and, on ext4, are reserved first.
 * After a failure, nothing more is written.
 */

#pragma once

#include <glib.h>

typedef struct _OndBufferedWriter OndBufferedWriter;

/* @fd is borrowed. If the caller @will_seek, and @fd cannot or is not at its start, everything goes
 * through a temporary file. */
OndBufferedWriter *ond_buffered_writer_new (int fd, gboolean will_seek, GError **error);
/* Drops whatever has not been written yet. */
void ond_buffered_writer_free (OndBufferedWriter *self);

/* A promise that the file will grow to @length or more, so that room can be reserved ahead. */
void ond_buffered_writer_expect (OndBufferedWriter *self, goffset length);

void ond_buffered_writer_write (OndBufferedWriter *self, gconstpointer data, gsize size);
void ond_buffered_writer_seek (OndBufferedWriter *self, goffset offset);
goffset ond_buffered_writer_get_offset (const OndBufferedWriter *self);
goffset ond_buffered_writer_get_length (const OndBufferedWriter *self);

/* Brings all that was written to the descriptor. */
void ond_buffered_writer_finish (OndBufferedWriter *self);
void ond_buffered_writer_cancel (OndBufferedWriter *self);
/* The first errno, or 0. */
int ond_buffered_writer_get_errno (const OndBufferedWriter *self);
