#include "export/ond-buffered-writer.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>

enum {
  BUFFER_SIZE = OND_BUFFERED_WRITER_SIZE,
};

struct _OndBufferedWriter {
  int target_fd;
  int fd; /* The target, or a temporary file that is copied to it at the end. */
  int saved_errno;
  goffset offset;
  goffset length;
  guint8 *buffer; /* Unwritten bytes, which end at @offset. */
  gsize n_buffered;
};

static gboolean
is_seekable_at_start (int fd)
{
  return lseek (fd, 0, SEEK_CUR) == 0 && !(fcntl (fd, F_GETFL) & O_APPEND);
}

static int
open_temporary (GError **error)
{
  g_autofree char *path = NULL;
  const int fd = g_file_open_tmp ("ondine-XXXXXX", &path, error);

  if (fd >= 0)
    g_unlink (path);

  return fd;
}

OndBufferedWriter *
ond_buffered_writer_new (int fd, gboolean will_seek, GError **error)
{
  const int own_fd = !will_seek || is_seekable_at_start (fd) ? fd : open_temporary (error);
  OndBufferedWriter *self;

  if (own_fd < 0)
    return NULL;

  self = g_new0 (OndBufferedWriter, 1);
  self->target_fd = fd;
  self->fd = own_fd;
  self->buffer = g_malloc (BUFFER_SIZE);

  return self;
}

void
ond_buffered_writer_free (OndBufferedWriter *self)
{
  if (self->fd != self->target_fd)
    close (self->fd);

  g_free (self->buffer);
  g_free (self);
}

/* Writes @n_buffered bytes of the buffer, followed by @size bytes of @data. */
static void
write_all (OndBufferedWriter *self, int fd, gsize n_buffered, const guint8 *data, gsize size)
{
  for (gsize done = 0; done < n_buffered + size && !self->saved_errno;) {
    const gsize from_buffer = MIN (done, n_buffered);
    const gsize from_data = done - from_buffer;
    const struct iovec parts[] = {
      { self->buffer + from_buffer, n_buffered - from_buffer },
      { (guint8 *) data + from_data, size - from_data },
    };
    const gssize n_written = writev (fd, parts, G_N_ELEMENTS (parts));

    if (n_written >= 0)
      done += (gsize) n_written;
    else if (errno == EAGAIN)
      g_poll (&(GPollFD){ .fd = fd, .events = G_IO_OUT }, 1, -1);
    else if (errno != EINTR)
      self->saved_errno = errno;
  }
}

static void
flush (OndBufferedWriter *self)
{
  write_all (self, self->fd, self->n_buffered, self->buffer, 0);
  self->n_buffered = 0;
}

/* Writes up to the last multiple of BUFFER_SIZE without copying, and buffers the remainder. */
void
ond_buffered_writer_write (OndBufferedWriter *self, gconstpointer data, gsize size)
{
  const goffset end = self->offset + (goffset) size;
  const gsize n_kept = MIN (size, (gsize) (end % BUFFER_SIZE));

  if (n_kept < size) {
    write_all (self, self->fd, self->n_buffered, data, size - n_kept);
    self->n_buffered = 0;
  }

  memcpy (self->buffer + self->n_buffered, (const guint8 *) data + size - n_kept, n_kept);
  self->n_buffered += n_kept;
  self->offset = end;
  self->length = MAX (self->length, end);
}

void
ond_buffered_writer_seek (OndBufferedWriter *self, goffset offset)
{
  if (offset == self->offset)
    return;

  flush (self);
  self->offset = offset;

  if (lseek (self->fd, offset, SEEK_SET) < 0 && !self->saved_errno)
    self->saved_errno = errno;
}

goffset
ond_buffered_writer_get_offset (const OndBufferedWriter *self)
{
  return self->offset;
}

goffset
ond_buffered_writer_get_length (const OndBufferedWriter *self)
{
  return self->length;
}

void
ond_buffered_writer_finish (OndBufferedWriter *self)
{
  flush (self);

  for (goffset done = 0;
       self->fd != self->target_fd && done < self->length && !self->saved_errno;) {
    const gssize n_read = pread (self->fd, self->buffer, BUFFER_SIZE, done);

    if (n_read > 0)
      write_all (self, self->target_fd, 0, self->buffer, (gsize) n_read);
    else
      self->saved_errno = n_read < 0 ? errno : EIO;

    done += n_read;
  }
}

void
ond_buffered_writer_cancel (OndBufferedWriter *self)
{
  self->saved_errno = ECANCELED;
}

int
ond_buffered_writer_get_errno (const OndBufferedWriter *self)
{
  return self->saved_errno;
}
