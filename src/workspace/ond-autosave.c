#include "workspace/ond-autosave.h"

enum {
  DELAY_MS = 2000 /* From the first edit that the draft lacks. Later edits do not put it off. */
};

struct _OndAutosave {
  GObject parent_instance;

  OndDocument *document;
  OndDraft *draft; /* %NULL while there is nothing to keep. */
  guint timeout_id;
  GCancellable *cancellable;
  gboolean writing;
  gboolean stale;
  gboolean failing;
};

typedef struct {
  OndDraft *draft;
  OndContent *content;
  GKeyFile *about;
} Job;

G_DEFINE_FINAL_TYPE (OndAutosave, ond_autosave, G_TYPE_OBJECT)

static guint failed_signal;

static void update (OndAutosave *self);

static void
free_job (gpointer data)
{
  Job *job = data;

  ond_draft_unref (job->draft);
  ond_content_unref (job->content);
  g_key_file_unref (job->about);
  g_free (job);
}

static void
write_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Job *job = data;
  GError *error = NULL;

  if (ond_draft_write (job->draft, job->content, job->about, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
written_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  OndAutosave *self = data;
  g_autoptr (GError) error = NULL;

  if (!g_task_propagate_boolean (G_TASK (result), &error) &&
      g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  if (error && !self->failing)
    g_signal_emit (self, failed_signal, 0, error);

  self->failing = error != NULL;
  self->writing = FALSE;

  if (self->stale)
    update (self);
}

static void
timeout_cb (gpointer data)
{
  OndAutosave *self = data;
  g_autoptr (GTask) task = g_task_new (NULL, self->cancellable, written_cb, self);
  Job *job = g_new0 (Job, 1);

  if (!self->draft)
    self->draft = ond_draft_new ();

  job->draft = ond_draft_ref (self->draft);
  job->content = ond_content_ref (ond_document_get_content (self->document));
  job->about = ond_draft_describe (self->document);

  self->timeout_id = 0;
  self->writing = TRUE;
  self->stale = FALSE;
  g_task_set_task_data (task, job, free_job);
  g_task_run_in_thread (task, write_in_thread);
}

static void
delete_draft (OndAutosave *self)
{
  g_clear_handle_id (&self->timeout_id, g_source_remove);

  if (self->draft)
    ond_draft_delete (self->draft);

  g_clear_pointer (&self->draft, ond_draft_unref);
}

static void
update (OndAutosave *self)
{
  self->stale = ond_document_is_modified (self->document);

  if (!self->stale)
    delete_draft (self);
  else if (!self->writing && self->timeout_id == 0)
    self->timeout_id = g_timeout_add_once (DELAY_MS, timeout_cb, self);
}

static void
ond_autosave_finalize (GObject *object)
{
  OndAutosave *self = OND_AUTOSAVE (object);

  g_cancellable_cancel (self->cancellable);
  delete_draft (self);
  g_object_unref (self->cancellable);
  g_object_unref (self->document);

  G_OBJECT_CLASS (ond_autosave_parent_class)->finalize (object);
}

static void
ond_autosave_class_init (OndAutosaveClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_autosave_finalize;

  failed_signal = g_signal_new ("failed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                NULL, NULL, G_TYPE_NONE, 1, G_TYPE_ERROR);
}

static void
ond_autosave_init (OndAutosave *self)
{
  self->cancellable = g_cancellable_new ();
}

OndAutosave *
ond_autosave_new (OndDocument *document)
{
  OndAutosave *self = g_object_new (OND_TYPE_AUTOSAVE, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);

  return self;
}

void
ond_autosave_adopt (OndAutosave *self, OndDraft *draft)
{
  delete_draft (self);
  self->draft = ond_draft_ref (draft);
}
