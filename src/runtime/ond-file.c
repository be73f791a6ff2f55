#include "runtime/ond-file.h"

#include "model/ond-error.h"
#include "model/ond-limits.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
  READ_SIZE = 64 * 1024,
  MAX_LINKS = 40,
};

struct _OndReplacement {
  char *name;
  char *path;
  char *temporary_path; /* %NULL when writing in place, and after a commit. */
  int fd;
  gboolean skips_sync;
};

char *
ond_file_dup_name (GFile *file)
{
  g_autoptr (GFile) folder = g_file_new_for_path (".");
  g_autofree char *relative = g_file_get_relative_path (folder, file);

  return relative && g_file_has_parent (folder, NULL) ? g_filename_display_name (relative)
                                                      : g_file_get_parse_name (file);
}

char *
ond_file_dup_basename (GFile *file)
{
  g_autofree char *base = g_file_get_basename (file);

  return base ? g_filename_display_name (base) : g_file_get_parse_name (file);
}

/* GIO's messages for local files repeat the path in front of the cause. */
static void
propagate_with_name (GError **error, const GError *cause, const char *name)
{
  const char *colon = g_strrstr (cause->message, ": ");

  g_set_error (error, cause->domain, cause->code, "%s: %s", name,
               colon ? colon + 2 : cause->message);
}

GBytes *
ond_stream_load_bytes (GInputStream *stream,
                       const char *name,
                       GCancellable *cancellable,
                       GError **error)
{
  g_autoptr (GByteArray) contents = g_byte_array_new ();
  g_autoptr (GError) cause = NULL;
  gssize n_read;

  do {
    const guint size = contents->len;

    if (size > OND_MAX_FILE_SIZE) {
      g_autofree char *limit = g_format_size (OND_MAX_FILE_SIZE);

      g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                   _ ("%s: the file is larger than the limit of %s"), name, limit);
      return NULL;
    }

    g_byte_array_set_size (contents, size + READ_SIZE);
    n_read = g_input_stream_read (stream, contents->data + size, READ_SIZE, cancellable, &cause);
    g_byte_array_set_size (contents, size + (guint) MAX (n_read, 0));
  } while (n_read > 0);

  if (n_read < 0) {
    propagate_with_name (error, cause, name);
    return NULL;
  }

  return g_byte_array_free_to_bytes (g_steal_pointer (&contents));
}

GBytes *
ond_file_load_bytes (GFile *file, GCancellable *cancellable, GError **error)
{
  g_autofree char *name = ond_file_dup_name (file);
  g_autoptr (GError) cause = NULL;
  g_autoptr (GFileInputStream) stream = g_file_read (file, cancellable, &cause);

  if (!stream) {
    propagate_with_name (error, cause, name);
    return NULL;
  }

  return ond_stream_load_bytes (G_INPUT_STREAM (stream), name, cancellable, error);
}

char *
ond_file_load_text (GFile *file, GCancellable *cancellable)
{
  g_autoptr (GBytes) bytes =
    g_file_query_file_type (file, G_FILE_QUERY_INFO_NONE, cancellable) == G_FILE_TYPE_REGULAR
      ? ond_file_load_bytes (file, cancellable, NULL)
      : NULL;
  const gsize size = bytes ? g_bytes_get_size (bytes) : 0;

  return g_strndup (size > 0 ? g_bytes_get_data (bytes, NULL) : "", size);
}

static gboolean
fail_with_errno (const OndReplacement *self, GError **error)
{
  const int code = errno;

  g_set_error (error, G_IO_ERROR, (int) g_io_error_from_errno (code),
               _ ("%s: could not be written: %s"), self->name, g_strerror (code));

  return FALSE;
}

/* Unlike realpath(), this works when the last link points at a file that is not there yet. */
static char *
follow_links (const char *start)
{
  char *path = g_strdup (start);

  for (guint i = 0; i < MAX_LINKS; i++) {
    g_autofree char *target = g_file_read_link (path, NULL);
    g_autofree char *folder = g_path_get_dirname (path);

    if (!target)
      break;

    g_free (path);
    path =
      g_path_is_absolute (target) ? g_strdup (target) : g_build_filename (folder, target, NULL);
  }

  return path;
}

static gboolean
open_beside (OndReplacement *self, const struct stat *old)
{
  g_autofree char *folder = g_path_get_dirname (self->path);
  g_autofree char *path = g_build_filename (folder, ".ondine-XXXXXX", NULL);

  /* A rename would replace even a file that was made read-only on purpose. */
  if (old && g_access (self->path, W_OK) != 0)
    return FALSE;

  self->fd = g_mkstemp_full (path, O_RDWR | O_CLOEXEC, 0666);

  if (self->fd < 0)
    return FALSE;

  self->temporary_path = g_steal_pointer (&path);

  /* This can fail harmlessly: chown needs privileges, and some file systems have no modes. */
  if (old &&
      (fchown (self->fd, old->st_uid, old->st_gid) | fchmod (self->fd, old->st_mode & 07777)) != 0)
    g_debug ("Could not keep the owner or the mode of %s", self->name);

  return TRUE;
}

OndReplacement *
ond_replacement_new (GFile *file, GError **error)
{
  g_autoptr (OndReplacement) self = g_new0 (OndReplacement, 1);
  const char *path = g_file_peek_path (file);
  struct stat old;
  gboolean exists;
  gboolean ok;

  self->name = ond_file_dup_name (file);
  self->fd = -1;

  if (!path) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                 _ ("%s: only local and mounted folders can be written to"), self->name);
    return NULL;
  }

  self->path = follow_links (path);
  exists = stat (path, &old) == 0;

  if (!exists && errno != ENOENT) {
    ok = FALSE;
  } else if (exists && !S_ISREG (old.st_mode)) {
    self->fd = g_open (path, O_WRONLY | O_CLOEXEC, 0);
    ok = self->fd >= 0;
  } else {
    ok = open_beside (self, exists ? &old : NULL);
  }

  if (!ok) {
    fail_with_errno (self, error);
    return NULL;
  }

  return g_steal_pointer (&self);
}

int
ond_replacement_get_fd (const OndReplacement *self)
{
  return self->fd;
}

gboolean
ond_replacement_write (OndReplacement *self, gconstpointer data, gsize size, GError **error)
{
  for (gsize done = 0; done < size;) {
    const gssize n_written = write (self->fd, (const guint8 *) data + done, size - done);

    if (n_written < 0 && errno != EINTR)
      return fail_with_errno (self, error);

    done += (gsize) MAX (n_written, 0);
  }

  return TRUE;
}

void
ond_replacement_skip_sync (OndReplacement *self)
{
  self->skips_sync = TRUE;
}

gboolean
ond_replacement_commit (OndReplacement *self, GError **error)
{
  if (!self->temporary_path)
    return TRUE;

  if (!self->skips_sync && fsync (self->fd) != 0 && errno != EINVAL)
    return fail_with_errno (self, error);

  if (close (g_steal_fd (&self->fd)) != 0 || g_rename (self->temporary_path, self->path) != 0)
    return fail_with_errno (self, error);

  g_clear_pointer (&self->temporary_path, g_free);

  return TRUE;
}

void
ond_replacement_free (OndReplacement *self)
{
  if (self->fd >= 0)
    close (self->fd);

  if (self->temporary_path)
    g_unlink (self->temporary_path);

  g_free (self->name);
  g_free (self->path);
  g_free (self->temporary_path);
  g_free (self);
}

gboolean
ond_file_save_bytes (GFile *file, GBytes *bytes, GError **error)
{
  g_autoptr (OndReplacement) replacement = ond_replacement_new (file, error);

  return replacement &&
         ond_replacement_write (replacement, g_bytes_get_data (bytes, NULL),
                                g_bytes_get_size (bytes), error) &&
         ond_replacement_commit (replacement, error);
}
