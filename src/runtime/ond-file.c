#define _GNU_SOURCE /* For O_TMPFILE. */

#include "runtime/ond-file.h"

#include "model/ond-error.h"
#include "model/ond-limits.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define UTF8_MARK "\xef\xbb\xbf"
#define TEMPORARY_PREFIX ".ondine-"
#define TEMPORARY_TEMPLATE TEMPORARY_PREFIX "XXXXXX"

enum {
  READ_SIZE = 64 * 1024,
  HEAD_SIZE = 16,
  MAX_LINKS = 40,
  MAX_ATTEMPTS = 100,
};

struct _OndReplacement {
  char *name;
  char *path;
  char *folder;
  /* At most one of these is set. Neither is when writing in place, or after a commit. */
  char *unnamed_path; /* In /proc, where a file without a name can be linked from. */
  char *temporary_path;
  int fd;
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

GBytes *
ond_file_load_head (GFile *file)
{
  g_autoptr (GFileInputStream) stream = g_file_read (file, NULL, NULL);
  g_autoptr (GBytes) head =
    stream ? g_input_stream_read_bytes (G_INPUT_STREAM (stream), HEAD_SIZE, NULL, NULL) : NULL;

  return head && g_bytes_get_size (head) > 0 ? g_steal_pointer (&head) : NULL;
}

char *
ond_file_load_text (GFile *file, GCancellable *cancellable)
{
  g_autoptr (GBytes) bytes =
    g_file_query_file_type (file, G_FILE_QUERY_INFO_NONE, cancellable) == G_FILE_TYPE_REGULAR
      ? ond_file_load_bytes (file, cancellable, NULL)
      : NULL;
  const gsize size = bytes ? g_bytes_get_size (bytes) : 0;
  const char *data = size > 0 ? g_bytes_get_data (bytes, NULL) : "";
  char *text = g_malloc0 (size + 1);

  for (gsize i = 0; i < size; i++)
    text[i] = (char) (data[i] ? data[i] : ' ');

  if (size >= strlen (UTF8_MARK) && g_str_has_prefix (text, UTF8_MARK))
    memset (text, ' ', strlen (UTF8_MARK));

  return text;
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

/* Returns the nearest folder where Egg's build would not see a file, or %NULL if @folder is not
 * called like a game's song or sound folder. */
static char *
dup_folder_outside_data (const char *folder)
{
  g_autofree char *parent = g_path_get_dirname (folder);

  if (!g_str_has_suffix (folder, "/song") && !g_str_has_suffix (folder, "/sound"))
    return NULL;

  return g_build_filename (parent, g_str_has_suffix (parent, "/src/data") ? "../.." : NULL, NULL);
}

/* GLib fills in a template with capitals and digits, so a user's ".ondine-backup" is not ours. */
static gboolean
is_temporary_name (const char *name)
{
  const gsize start = strlen (TEMPORARY_PREFIX);

  return g_str_has_prefix (name, TEMPORARY_PREFIX) &&
         strlen (name) == strlen (TEMPORARY_TEMPLATE) &&
         !name[start + strspn (name + start, G_CSET_A_2_Z G_CSET_DIGITS)];
}

/* A living writer holds a lock on its temporary file. */
static void
delete_stale_files (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  while (dir && (name = g_dir_read_name (dir))) {
    if (is_temporary_name (name)) {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      const int fd = g_open (path, O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, 0);

      if (fd >= 0 && flock (fd, LOCK_EX | LOCK_NB) == 0)
        g_unlink (path);

      if (fd >= 0)
        close (fd);
    }
  }
}

static gboolean
open_unnamed (OndReplacement *self)
{
#ifdef O_TMPFILE
  self->fd = g_open (self->folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
#endif

  if (self->fd < 0)
    return FALSE;

  self->unnamed_path = g_strdup_printf ("/proc/self/fd/%d", self->fd);

  if (g_access (self->unnamed_path, F_OK) == 0) {
    flock (self->fd, LOCK_EX);
    return TRUE;
  }

  g_clear_pointer (&self->unnamed_path, g_free);
  close (g_steal_fd (&self->fd));

  return FALSE;
}

static gboolean
open_hidden (OndReplacement *self)
{
  for (guint i = 0; i < MAX_ATTEMPTS; i++) {
    g_autofree char *path = g_build_filename (self->folder, TEMPORARY_TEMPLATE, NULL);

    self->fd = g_mkstemp_full (path, O_RDWR | O_CLOEXEC, 0666);

    if (self->fd < 0)
      return FALSE;

    /* Until it is locked, another writer may take the file for a stale one. */
    flock (self->fd, LOCK_EX);

    if (g_access (path, F_OK) == 0) {
      self->temporary_path = g_steal_pointer (&path);
      return TRUE;
    }

    close (g_steal_fd (&self->fd));
  }

  return FALSE;
}

static gboolean
open_temporary (OndReplacement *self, const struct stat *old)
{
  g_autofree char *outside = dup_folder_outside_data (self->folder);

  /* A rename would replace even a file that was made read-only on purpose. */
  if (old && g_access (self->path, W_OK) != 0)
    return FALSE;

  if (!open_unnamed (self) && !open_hidden (self))
    return FALSE;

  if (outside)
    delete_stale_files (outside);

  delete_stale_files (self->folder);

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
  self->folder = g_path_get_dirname (self->path);
  exists = stat (path, &old) == 0;

  if (!exists && errno != ENOENT) {
    ok = FALSE;
  } else if (exists && !S_ISREG (old.st_mode)) {
    self->fd = g_open (path, O_WRONLY | O_CLOEXEC, 0);
    ok = self->fd >= 0;
  } else {
    ok = open_temporary (self, exists ? &old : NULL);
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

static gboolean
link_as (const OndReplacement *self, const char *path)
{
  return linkat (AT_FDCWD, self->unnamed_path, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

static gboolean
link_into (OndReplacement *self, const char *folder)
{
  for (guint i = 0; i < MAX_ATTEMPTS; i++) {
    g_autofree char *path =
      g_strdup_printf ("%s/" TEMPORARY_PREFIX "%06X", folder, g_random_int () & 0xffffff);

    if (link_as (self, path)) {
      self->temporary_path = g_steal_pointer (&path);
      return TRUE;
    }

    if (errno != EEXIST)
      break;
  }

  return FALSE;
}

/* A link cannot replace a file, so the new one has a temporary name for a moment. That name is
 * outside a game's data, unless that is another file system or cannot be written. */
static gboolean
move_into_place (OndReplacement *self)
{
  g_autofree char *outside = dup_folder_outside_data (self->folder);

  if (self->unnamed_path && link_as (self, self->path))
    return TRUE;

  if (self->unnamed_path && !(outside && link_into (self, outside)) &&
      !link_into (self, self->folder))
    return FALSE;

  return g_rename (self->temporary_path, self->path) == 0;
}

static gboolean
copy_contents (int from, int to, off_t size)
{
  g_autofree guint8 *block = g_malloc (READ_SIZE);

  for (off_t done = 0; done < size;) {
    const gssize n_read = pread (from, block, READ_SIZE, done);
    const gssize n_written = n_read > 0 ? pwrite (to, block, (gsize) n_read, done) : -1;

    if (n_written < 0)
      return FALSE;

    done += n_written;
  }

  return ftruncate (to, size) == 0;
}

/* A rename would leave the file's other names with the old content, so the finished data is copied
 * over it instead. The space is reserved first, and signals wait, so that the copy is not cut
 * short. */
static gboolean
copy_into_place (const OndReplacement *self, off_t old_size)
{
  const off_t size = lseek (self->fd, 0, SEEK_END);
  const int fd = g_open (self->path, O_WRONLY | O_CLOEXEC, 0);
  sigset_t all;
  sigset_t usual;
  int code;

  if (fd < 0)
    return FALSE;

  sigfillset (&all);
  pthread_sigmask (SIG_BLOCK, &all, &usual);
  code = size > old_size ? posix_fallocate (fd, old_size, size - old_size) : 0;

  if (code != 0 ? ftruncate (fd, old_size) != 0
                : !copy_contents (self->fd, fd, size) || (fsync (fd) != 0 && errno != EINVAL))
    code = errno;

  pthread_sigmask (SIG_SETMASK, &usual, NULL);
  close (fd);
  errno = code;

  return code == 0;
}

/* Makes the new name survive a power cut. The file is in place, so a failure is not reported. */
static void
sync_folder (const char *folder)
{
  const int fd = g_open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);

  if (fd >= 0) {
    fsync (fd);
    close (fd);
  }
}

gboolean
ond_replacement_commit (OndReplacement *self, GError **error)
{
  struct stat old;
  int copy;

  if (!self->unnamed_path && !self->temporary_path)
    return TRUE;

  if (stat (self->path, &old) == 0 && S_ISREG (old.st_mode) && old.st_nlink > 1)
    return copy_into_place (self, old.st_size) || fail_with_errno (self, error);

  if (fsync (self->fd) != 0 && errno != EINVAL)
    return fail_with_errno (self, error);

  /* Network file systems report some errors only on closing. Closing a copy keeps the lock. */
  copy = fcntl (self->fd, F_DUPFD_CLOEXEC, 0);

  if (copy < 0 || close (copy) != 0 || !move_into_place (self))
    return fail_with_errno (self, error);

  close (g_steal_fd (&self->fd));
  g_clear_pointer (&self->unnamed_path, g_free);
  g_clear_pointer (&self->temporary_path, g_free);

  sync_folder (self->folder);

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
  g_free (self->folder);
  g_free (self->unnamed_path);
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
