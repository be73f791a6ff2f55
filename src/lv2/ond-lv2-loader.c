#include "lv2/ond-lv2-loader.h"

#include "runtime/ond-file.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixinputstream.h>
#include <string.h>
#include <sys/stat.h>

/* Tells one version of a file from another. All zeros if there is no file. */
typedef struct {
  guint64 inode;
  gint64 size;
  gint64 seconds;
  gint64 nanoseconds;
} Stamp;

struct _OndLv2Loader {
  guint rate;
  LV2_Log_Logger *logger;

  GMutex mutex;
  char *path;
  OndRevision revision;
  Stamp loaded;                   /* The version that was last read, even if it was damaged. */
  Stamp seen;                     /* The version at the last poll. */
  OndLv2Instruments *instruments; /* %NULL until some are needed. */
  OndProgram *base;               /* What the last update replaces. %NULL before the start. */
  OndProgram *offered;            /* What it brings. */

  /* These two are shared with the audio thread, and are atomic. */
  OndLv2Update *pending;
  OndLv2Update *returned;
};

void
ond_lv2_source_clear (OndLv2Source *self)
{
  g_clear_pointer (&self->path, g_free);
  g_clear_pointer (&self->instruments, g_bytes_unref);
}

void
ond_lv2_update_free (OndLv2Update *self)
{
  g_clear_pointer (&self->swap, ond_swap_free);
  ond_lv2_instruments_unref (self->instruments);
  g_free (self->path);
  g_free (self);
}

/* Frees the update in @slot, and returns whether there was one. */
static gboolean
empty_slot (OndLv2Update **slot)
{
  OndLv2Update *update = g_atomic_pointer_exchange (slot, NULL);

  if (!update)
    return FALSE;

  ond_lv2_update_free (update);

  return TRUE;
}

OndLv2Loader *
ond_lv2_loader_new (guint rate, LV2_Log_Logger *logger)
{
  OndLv2Loader *self = g_new0 (OndLv2Loader, 1);

  self->rate = rate;
  self->logger = logger;
  self->revision = OND_REVISION_1;
  g_mutex_init (&self->mutex);

  return self;
}

void
ond_lv2_loader_free (OndLv2Loader *self)
{
  empty_slot (&self->pending);
  empty_slot (&self->returned);
  g_clear_pointer (&self->base, ond_program_unref);
  g_clear_pointer (&self->offered, ond_program_unref);
  g_clear_pointer (&self->instruments, ond_lv2_instruments_unref);
  g_mutex_clear (&self->mutex);
  g_free (self->path);
  g_free (self);
}

static Stamp
read_stamp (const char *path)
{
  struct stat status;

  if (stat (path, &status) != 0)
    return (Stamp){ 0 };

  /* Unlike the time of modification, this one moves when a file is repaired by chmod or cp -p. */
  return (Stamp){ status.st_ino, status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec };
}

/* A GFile would load GIO's modules into the host, which start threads and ignore SIGPIPE. */
static GBytes *
read_file (const char *path, const char *name, GError **error)
{
  const int fd = open (path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
  const int code = errno;
  g_autoptr (GInputStream) stream = NULL;
  struct stat status;

  if (fd < 0) {
    g_set_error (error, G_IO_ERROR, (int) g_io_error_from_errno (code), "%s: %s", name,
                 g_strerror (code));
    return NULL;
  }

  stream = g_unix_input_stream_new (fd, TRUE);

  /* A pipe could hold the host's worker for ever. */
  if (fstat (fd, &status) != 0 || !S_ISREG (status.st_mode)) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_REGULAR_FILE, "%s: this is not a file", name);
    return NULL;
  }

  return ond_stream_load_bytes (stream, name, NULL, error);
}

/* Takes ownership of @instruments. If they are %NULL, logs @error and returns %FALSE. */
static gboolean
set_instruments (OndLv2Loader *self, OndLv2Instruments *instruments, const GError *error)
{
  if (!instruments) {
    lv2_log_error (self->logger, "Ondine: %s\n", error->message);
    return FALSE;
  }

  g_clear_pointer (&self->instruments, ond_lv2_instruments_unref);
  self->instruments = instruments;

  return TRUE;
}

static gboolean
load_bytes (OndLv2Loader *self, GBytes *bytes, const char *name)
{
  g_autoptr (GError) error = NULL;
  OndLv2Instruments *instruments =
    ond_lv2_instruments_new (bytes, name, self->revision, self->rate, self->instruments, &error);

  return set_instruments (self, instruments, error);
}

static gboolean
load_file (OndLv2Loader *self)
{
  g_autofree char *name = g_filename_display_name (self->path);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = NULL;

  /* This comes first, so that a change during the read causes another. */
  self->loaded = self->seen = read_stamp (self->path);
  bytes = read_file (self->path, name, &error);

  return bytes ? load_bytes (self, bytes, name) : set_instruments (self, NULL, error);
}

static void
load_builtin (OndLv2Loader *self)
{
  g_autoptr (GError) error = NULL;
  OndLv2Instruments *instruments;

  if (self->instruments && !self->instruments->bytes &&
      self->instruments->content->song->revision == self->revision)
    return;

  instruments = ond_lv2_instruments_new_builtin (self->revision, self->rate, &error);
  set_instruments (self, instruments, error);
}

static OndLv2Update *
make_update (OndLv2Loader *self, gboolean is_new)
{
  OndLv2Update *update = g_new (OndLv2Update, 1);

  *update = (OndLv2Update){
    .instruments = ond_lv2_instruments_ref (self->instruments),
    .path = g_strdup (self->path ? self->path : ""),
    .swap = self->base ? ond_swap_new (self->instruments->program, self->base) : NULL,
    .is_new = is_new,
  };
  g_clear_pointer (&self->offered, ond_program_unref);
  self->offered = ond_program_ref (self->instruments->program);

  return update;
}

static void
publish (OndLv2Loader *self, gboolean is_new)
{
  if (!self->offered)
    return;

  /* An update that the audio thread has not taken is withdrawn, and the new one takes its place. */
  if (!empty_slot (&self->pending)) {
    g_clear_pointer (&self->base, ond_program_unref);
    self->base = ond_program_ref (self->offered);
  }

  empty_slot (&self->returned);
  g_atomic_pointer_set (&self->pending, make_update (self, is_new));
}

OndLv2Update *
ond_lv2_loader_start (OndLv2Loader *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  empty_slot (&self->pending);
  g_clear_pointer (&self->base, ond_program_unref);

  if (!self->instruments)
    load_builtin (self);

  return self->instruments ? make_update (self, FALSE) : NULL;
}

static void
set_path (OndLv2Loader *self, const char *path)
{
  g_free (self->path);
  self->path = path && *path ? g_canonicalize_filename (path, NULL) : NULL;
}

void
ond_lv2_loader_open (OndLv2Loader *self, const char *path)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  set_path (self, path);

  if (self->path)
    load_file (self);
  else
    load_builtin (self);

  publish (self, TRUE);
}

void
ond_lv2_loader_poll (OndLv2Loader *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);
  const Stamp before = self->seen;

  empty_slot (&self->returned);

  if (!self->path)
    return;

  self->seen = read_stamp (self->path);

  /* A file that is still changing may be half written. */
  if (memcmp (&self->seen, &self->loaded, sizeof before) != 0 &&
      memcmp (&self->seen, &before, sizeof before) == 0 && load_file (self))
    publish (self, TRUE);
}

void
ond_lv2_loader_save (OndLv2Loader *self, OndLv2Source *source)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  *source = (OndLv2Source){
    .path = g_strdup (self->path),
    .instruments = self->instruments ? ond_bytes_ref0 (self->instruments->bytes) : NULL,
    .revision = self->revision,
  };
}

void
ond_lv2_loader_restore (OndLv2Loader *self, const OndLv2Source *source)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  set_path (self, source->path);
  self->revision = source->revision;

  if (!(self->path && load_file (self)) &&
      !(source->instruments && load_bytes (self, source->instruments, "the saved state")))
    load_builtin (self);

  publish (self, FALSE);
}

OndLv2Update *
ond_lv2_loader_take_update (OndLv2Loader *self)
{
  return g_atomic_pointer_exchange (&self->pending, NULL);
}

gboolean
ond_lv2_loader_return_update (OndLv2Loader *self, OndLv2Update *update)
{
  return g_atomic_pointer_compare_and_exchange (&self->returned, NULL, update);
}
