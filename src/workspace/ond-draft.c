#include "workspace/ond-draft.h"

#include "convert/ond-format.h"
#include "runtime/ond-file.h"
#include "workspace/ond-document-io.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define GROUP "Draft"
#define ABOUT_NAME "about.ini"
#define CONTENT_NAME "piece"
#define ORIGINAL_NAME "original"

enum {
  VERSION = 1
};

struct _OndDraft {
  GMutex mutex;
  char *folder;
  int lock; /* A descriptor of the folder, or -1. */
  gboolean deleted;
  GBytes *original; /* What was last written as the original, or %NULL. */
};

static void
clear_draft (gpointer data)
{
  OndDraft *self = data;

  if (self->lock >= 0)
    close (self->lock);

  g_free (self->folder);
  g_bytes_unref (self->original);
  g_mutex_clear (&self->mutex);
}

OND_DEFINE_VALUE (OndDraft, ond_draft, clear_draft)

static char *
dup_root (void)
{
  return g_build_filename (g_get_user_state_dir (), "ondine", "drafts", NULL);
}

static OndDraft *
create_draft (const char *name)
{
  g_autofree char *root = dup_root ();
  OndDraft *self = g_atomic_rc_box_new0 (OndDraft);

  g_mutex_init (&self->mutex);
  self->folder = g_build_filename (root, name, NULL);
  self->lock = -1;

  return self;
}

OndDraft *
ond_draft_new (void)
{
  g_autofree char *name = g_uuid_string_random ();

  return create_draft (name);
}

static GFile *
dup_part (OndDraft *self, const char *name)
{
  return g_file_new_build_filename (self->folder, name, NULL);
}

static gboolean
has_part (OndDraft *self, const char *name)
{
  g_autoptr (GFile) file = dup_part (self, name);

  return g_file_query_exists (file, NULL);
}

static gboolean
take_lock (OndDraft *self)
{
  if (self->lock < 0)
    self->lock = g_open (self->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);

  return self->lock >= 0 && flock (self->lock, LOCK_EX | LOCK_NB) == 0;
}

GPtrArray *
ond_draft_claim_all (void)
{
  g_autofree char *root = dup_root ();
  g_autoptr (GDir) dir = g_dir_open (root, 0, NULL);
  GPtrArray *drafts = g_ptr_array_new_with_free_func ((GDestroyNotify) ond_draft_unref);
  const char *name;

  while (dir && (name = g_dir_read_name (dir))) {
    g_autoptr (OndDraft) draft = create_draft (name);

    /* A folder without content may be new, and not yet locked by the process that made it. */
    if (has_part (draft, CONTENT_NAME) && take_lock (draft))
      g_ptr_array_add (drafts, g_steal_pointer (&draft));
  }

  return drafts;
}

GKeyFile *
ond_draft_describe (OndDocument *document)
{
  const OndSong *song = ond_document_get_content (document)->song;
  const OndReport *extras = ond_document_get_extras (document);
  GFile *file = ond_document_get_file (document);
  g_autofree char *title = ond_document_dup_title (document);
  g_autofree char *uri = file ? g_file_get_uri (file) : NULL;
  g_autoptr (GPtrArray) losses = g_ptr_array_new_with_free_func (g_free);
  GKeyFile *about = g_key_file_new ();

  g_key_file_set_integer (about, GROUP, "version", VERSION);
  g_key_file_set_string (about, GROUP, "title", title);
  g_key_file_set_string (about, GROUP, "format", ond_document_get_format (document)->id);

  if (song)
    g_key_file_set_integer (about, GROUP, "revision", (gint) song->revision);

  if (uri)
    g_key_file_set_string (about, GROUP, "uri", uri);

  if (ond_document_get_etag (document))
    g_key_file_set_string (about, GROUP, "etag", ond_document_get_etag (document));

  for (guint i = 0; i < ond_report_get_length (extras); i++)
    g_ptr_array_add (losses, ond_report_entry_format (ond_report_get (extras, i)));

  if (losses->len > 0)
    g_key_file_set_string_list (about, GROUP, "dropped", (const char *const *) losses->pdata,
                                losses->len);

  return about;
}

/* Binary EAU is exact and quick, but cannot hold every song that is being worked on. So this
 * takes the first format that reports no loss, or failing that the first that works at all. */
static GBytes *
encode (const OndContent *content, GError **error)
{
  g_autoptr (GBytes) fallback = NULL;
  g_autoptr (GError) first_error = NULL;

  for (const OndFormat *const *format = ond_format_list (); *format; format++) {
    g_autoptr (OndReport) report = ond_report_new ();
    g_autoptr (GBytes) bytes = NULL;

    if (!ond_format_can_hold (*format, content))
      continue;

    bytes = (*format)->write (content, &(OndWriteOptions){ 0 }, report,
                              first_error ? NULL : &first_error);

    if (bytes && ond_report_get_length (report) == 0)
      return g_steal_pointer (&bytes);

    if (!fallback)
      fallback = g_steal_pointer (&bytes);
  }

  if (!fallback)
    g_propagate_error (error, g_steal_pointer (&first_error));

  return g_steal_pointer (&fallback);
}

static gboolean
write_original (OndDraft *self, const OndOriginal *original, GError **error)
{
  g_autoptr (GFile) file = dup_part (self, ORIGINAL_NAME);

  if (!original || original->bytes == self->original)
    return TRUE;

  if (!ond_file_save_bytes (file, original->bytes, error))
    return FALSE;

  ond_bytes_set (&self->original, original->bytes);

  return TRUE;
}

gboolean
ond_draft_write (OndDraft *self,
                 const OndContent *content,
                 const OndOriginal *original,
                 GKeyFile *about,
                 GError **error)
{
  g_autoptr (GBytes) bytes = encode (content, error);
  g_autoptr (GFile) about_file = dup_part (self, ABOUT_NAME);
  g_autoptr (GFile) content_file = dup_part (self, CONTENT_NAME);
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  if (!bytes || self->deleted)
    return bytes != NULL;

  if (g_mkdir_with_parents (self->folder, 0700) != 0 || !take_lock (self)) {
    const int code = errno;
    g_autofree char *name = g_filename_display_name (self->folder);

    g_set_error (error, G_IO_ERROR, (int) g_io_error_from_errno (code), "%s: %s", name,
                 g_strerror (code));
    return FALSE;
  }

  return g_key_file_save_to_file (about, g_file_peek_path (about_file), error) &&
         write_original (self, original, error) && ond_file_save_bytes (content_file, bytes, error);
}

void
ond_draft_delete (OndDraft *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);
  g_autoptr (GDir) dir = g_dir_open (self->folder, 0, NULL);
  const char *name;

  self->deleted = TRUE;

  while (dir && (name = g_dir_read_name (dir))) {
    g_autoptr (GFile) part = dup_part (self, name);

    g_file_delete (part, NULL, NULL);
  }

  g_rmdir (self->folder);
}

/* Empty if it cannot be read, since the content is worth having without it. */
static GKeyFile *
load_about (OndDraft *self)
{
  g_autoptr (GFile) file = dup_part (self, ABOUT_NAME);
  GKeyFile *about = g_key_file_new ();

  g_key_file_load_from_file (about, g_file_peek_path (file), G_KEY_FILE_NONE, NULL);

  return about;
}

char *
ond_draft_dup_title (OndDraft *self)
{
  g_autoptr (GKeyFile) about = load_about (self);
  char *title = g_key_file_get_string (about, GROUP, "title", NULL);

  return title ? title : g_strdup (_ ("Untitled"));
}

static void
restore_file (OndDraft *self, OndDocument *document, GKeyFile *about, const OndReadOptions *options)
{
  g_autofree char *uri = g_key_file_get_string (about, GROUP, "uri", NULL);
  g_autofree char *etag = g_key_file_get_string (about, GROUP, "etag", NULL);
  g_auto (GStrv) losses = g_key_file_get_string_list (about, GROUP, "dropped", NULL, NULL);
  g_autoptr (GFile) file = uri ? g_file_new_for_uri (uri) : NULL;
  g_autoptr (GFile) original_file = dup_part (self, ORIGINAL_NAME);
  g_autoptr (OndReport) reading = ond_report_new ();
  g_autoptr (OndOriginal) original = ond_original_load (original_file, options, reading, NULL);
  g_autoptr (OndReport) extras = ond_report_filter (reading, OND_REPORT_DROPPED, OND_REPORT_UNUSED);

  /* Without the original, all that the file holds beyond the content would be lost. */
  for (guint i = 0; !original && losses && losses[i]; i++)
    ond_report_add (extras, OND_REPORT_DROPPED, 1, "%s", losses[i]);

  ond_document_set_original (document, original);
  ond_document_set_etag (document, etag);
  ond_document_set_file (document, file, ond_document_get_format (document),
                         ond_document_get_content (document), losses ? extras : NULL);
}

OndDocument *
ond_draft_restore (OndDraft *self, GError **error)
{
  g_autoptr (GKeyFile) about = load_about (self);
  g_autoptr (GFile) file = dup_part (self, CONTENT_NAME);
  g_autofree char *title = ond_draft_dup_title (self);
  g_autofree char *format_id = g_key_file_get_string (about, GROUP, "format", NULL);
  const OndReadOptions options = {
    .revision = g_key_file_get_integer (about, GROUP, "revision", NULL) == OND_REVISION_2
                  ? OND_REVISION_2
                  : OND_REVISION_1,
  };
  const OndFormat *stored_format;
  g_autoptr (OndContent) stored = ond_file_load (file, &options, &stored_format, NULL, error);
  g_autoptr (OndContent) content = stored ? ond_content_prepare_for_editing (stored) : NULL;
  const OndFormat *format = format_id ? ond_format_for_id (format_id) : NULL;
  OndDocument *document;

  if (!content)
    return NULL;

  document = ond_document_new (content, format ? format : stored_format);
  ond_document_set_title (document, title);
  restore_file (self, document, about, &options);
  ond_document_mark_modified (document);

  return document;
}
