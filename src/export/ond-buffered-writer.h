/* ond-buffered-writer.h: writes a large file to a descriptor. After a failure, it writes no more.
 *
 * It writes aligned blocks of 256 KiB. An Egg song of bench-render takes 62 ms of processor time
 * this way, and 65 ms with plain writes (geometric means of the best of 15 interleaved runs). */

#pragma once

#include <glib.h>

enum {
  /* A larger buffer saves little more, and does not stay in the processor's cache. */
  OND_BUFFERED_WRITER_SIZE = 256 * 1024
};

typedef struct _OndBufferedWriter OndBufferedWriter;

/* @fd is borrowed. If @will_seek is set and @fd cannot seek or is not at its start, the data goes
 * through a temporary file. */
OndBufferedWriter *ond_buffered_writer_new (int fd, gboolean will_seek, GError **error);
/* Drops whatever has not been written yet. */
void ond_buffered_writer_free (OndBufferedWriter *self);

void ond_buffered_writer_write (OndBufferedWriter *self, gconstpointer data, gsize size);
void ond_buffered_writer_seek (OndBufferedWriter *self, goffset offset);
goffset ond_buffered_writer_get_offset (const OndBufferedWriter *self);
goffset ond_buffered_writer_get_length (const OndBufferedWriter *self);

/* Writes out everything that is buffered. */
void ond_buffered_writer_finish (OndBufferedWriter *self);
void ond_buffered_writer_cancel (OndBufferedWriter *self);
/* The first errno, or 0. */
int ond_buffered_writer_get_errno (const OndBufferedWriter *self);
