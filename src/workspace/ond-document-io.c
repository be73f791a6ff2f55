#include "workspace/ond-document-io.h"

#include "edit/ond-song-end.h"
#include "edit/time/ond-tempo-fit.h"
#include "game/ond-conventions.h"
#include "model/ond-alignment.h"
#include "runtime/ond-file.h"

/* A load or a save. */
typedef struct {
  GFile *file;
  OndRevision revision;
  const OndFormat *format;
  OndOriginal *original;
  OndContent *content;
  OndReport *report;
  OndReport *losses; /* Saves: what the document's file holds and the new file will not. */
  char *etag;
} Transfer;

static void
free_transfer (gpointer data)
{
  Transfer *self = data;

  g_object_unref (self->file);
  g_clear_pointer (&self->content, ond_content_unref);
  g_clear_pointer (&self->original, ond_original_unref);
  ond_report_free (self->report);
  g_clear_pointer (&self->losses, ond_report_free);
  g_free (self->etag);
  g_free (self);
}

static Transfer *
add_transfer (GTask *task, GFile *file)
{
  Transfer *self = g_new0 (Transfer, 1);

  self->file = g_object_ref (file);
  self->report = ond_report_new ();
  g_task_set_task_data (task, self, free_transfer);

  return self;
}

static Transfer *
finish_transfer (GAsyncResult *result, OndReport *report, GError **error)
{
  Transfer *self = g_task_get_task_data (G_TASK (result));

  if (!g_task_propagate_boolean (G_TASK (result), error))
    return NULL;

  if (report)
    ond_report_merge (report, self->report);

  return self;
}

static char *
query_etag (GFile *file)
{
  g_autoptr (GFileInfo) info =
    g_file_query_info (file, G_FILE_ATTRIBUTE_ETAG_VALUE, G_FILE_QUERY_INFO_NONE, NULL, NULL);

  return info ? g_strdup (g_file_info_get_attribute_string (info, G_FILE_ATTRIBUTE_ETAG_VALUE))
              : NULL;
}

OndContent *
ond_content_prepare_for_editing (const OndContent *content)
{
  g_autoptr (OndSong) fitted = NULL;
  g_autoptr (OndSong) detected = NULL;
  g_autoptr (OndSong) song = NULL;

  if (!content->song)
    return ond_content_ref (content);

  fitted = ond_song_fit_tempo (content->song);
  detected = ond_song_detect_tail_ends (fitted);
  song = ond_song_align (detected);

  return ond_content_new_for_song (song);
}

/* Egg compiles an empty file in song/ as MIDI, so that is what saving must put there. */
static gboolean
is_midi_placeholder (GFile *file, GBytes *bytes)
{
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autofree char *folder_name = folder ? g_file_get_basename (folder) : NULL;
  g_autofree char *name = g_file_get_basename (file);

  return g_bytes_get_size (bytes) == 0 && !ond_format_for_file_name (name) &&
         g_strcmp0 (folder_name, ond_item_type_get_id (OND_ITEM_SONG)) == 0;
}

static OndOriginal *
load_original (GFile *file, OndRevision fallback, OndReport *report, GError **error)
{
  g_autoptr (GBytes) bytes = ond_file_load_bytes (file, NULL, error);
  g_autofree char *name = ond_file_dup_name (file);
  OndReadOptions options = { 0 };

  if (!bytes)
    return NULL;

  if (!ond_bytes_find_revision (bytes))
    options.revision = ond_file_find_surrounding_revision (file);

  if (!options.revision)
    options.revision = fallback;

  return ond_original_read (bytes, is_midi_placeholder (file, bytes) ? ".mid" : name, &options,
                            report, error);
}

static void
load_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Transfer *self = data;
  GError *error = NULL;

  /* The tag comes first, so that a write during the read counts as a change. */
  self->etag = query_etag (self->file);
  self->original = load_original (self->file, self->revision, self->report, &error);

  if (!self->original) {
    g_task_return_error (task, error);
    return;
  }

  self->content = ond_content_prepare_for_editing (self->original->content);
  g_task_return_boolean (task, TRUE);
}

void
ond_document_load_async (GFile *file,
                         OndRevision revision,
                         GCancellable *cancellable,
                         GAsyncReadyCallback callback,
                         gpointer data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, data);

  add_transfer (task, file)->revision = revision;
  g_task_run_in_thread (task, load_in_thread);
}

OndDocument *
ond_document_load_finish (GAsyncResult *result, OndReport *report, GError **error)
{
  const Transfer *transfer = finish_transfer (result, report, error);
  g_autoptr (OndReport) extras = NULL;
  OndDocument *document;

  if (!transfer)
    return NULL;

  extras = ond_report_filter (transfer->report, OND_REPORT_DROPPED, OND_REPORT_UNUSED);
  document = ond_document_new (transfer->content, transfer->original->format);
  ond_document_set_original (document, transfer->original);
  ond_document_set_etag (document, transfer->etag);
  ond_document_set_file (document, transfer->file, transfer->original->format, transfer->content,
                         extras);

  return document;
}

OndDocument *
ond_document_load (GFile *file, OndRevision revision, OndReport *report, GError **error)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, NULL, NULL);

  add_transfer (task, file)->revision = revision;
  g_task_run_in_thread_sync (task, load_in_thread);

  return ond_document_load_finish (G_ASYNC_RESULT (task), report, error);
}

static void
save_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Transfer *self = data;
  GError *error = NULL;

  if (!ond_file_save (self->file, self->content, self->format, self->original, self->report,
                      &error)) {
    g_task_return_error (task, error);
    return;
  }

  self->etag = query_etag (self->file);
  g_task_return_boolean (task, TRUE);
}

void
ond_document_save_async (OndDocument *self,
                         GFile *file,
                         const OndFormat *format,
                         GAsyncReadyCallback callback,
                         gpointer data)
{
  g_autoptr (GTask) task = g_task_new (self, NULL, callback, data);
  Transfer *transfer = add_transfer (task, file);
  const OndOriginal *original = ond_document_get_original (self);

  ond_document_set_saving (self, TRUE);
  transfer->format = format;
  transfer->content = ond_content_ref (ond_document_get_content (self));
  transfer->original = original ? ond_original_ref (original) : NULL;
  transfer->losses = ond_document_dup_losses (self, format);
  g_task_run_in_thread (task, save_in_thread);
}

gboolean
ond_document_save_finish (OndDocument *self,
                          GAsyncResult *result,
                          OndReport *report,
                          GError **error)
{
  const Transfer *transfer = finish_transfer (result, report, error);

  ond_document_set_saving (self, FALSE);

  if (!transfer)
    return FALSE;

  /* A save in the file's own format has asked about its losses already. */
  if (report && transfer->format != ond_document_get_format (self))
    ond_report_merge (report, transfer->losses);

  ond_document_set_etag (self, transfer->etag);
  ond_document_set_file (
    self, transfer->file, transfer->format, transfer->content,
    ond_report_get_length (transfer->losses) == 0 ? ond_document_get_extras (self) : NULL);

  return TRUE;
}

gboolean
ond_document_reload (OndDocument *self, OndDocument *fresh, const char *label)
{
  const OndContent *content = ond_document_get_content (fresh);

  if (!content->song != !ond_document_get_content (self)->song)
    return FALSE;

  ond_document_commit (self, label, content);
  ond_document_set_original (self, ond_document_get_original (fresh));
  ond_document_set_etag (self, ond_document_get_etag (fresh));
  ond_document_set_file (self, ond_document_get_file (fresh), ond_document_get_format (fresh),
                         ond_document_get_content (self), ond_document_get_extras (fresh));

  return TRUE;
}

gboolean
ond_document_file_has_changed (OndDocument *self)
{
  GFile *file = ond_document_get_file (self);
  g_autofree char *etag = file ? query_etag (file) : NULL;

  return etag && g_strcmp0 (etag, ond_document_get_etag (self)) != 0;
}
