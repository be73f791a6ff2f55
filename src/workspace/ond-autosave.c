#include "workspace/ond-autosave.h"

#include "runtime/ond-clock.h"
#include "workspace/ond-latest-job.h"
#include "workspace/ond-signals.h"

enum {
  DELAY_MS = 2000 /* From the first unwritten edit. Later edits do not delay the write. */
};

struct _OndAutosave {
  GObject parent_instance;

  OndDocument *document;
  OndDraft *draft; /* %NULL while there is nothing to keep. */
  guint timeout_id;
  OndLatestJob *writer;
  gboolean failing;
};

typedef struct {
  OndDraft *draft;
  OndContent *content;
  OndOriginal *original;
  GKeyFile *about;
  GError *error;
} Job;

G_DEFINE_FINAL_TYPE (OndAutosave, ond_autosave, G_TYPE_OBJECT)

static guint failed_signal;

static void
free_job (gpointer data)
{
  Job *job = data;

  ond_draft_unref (job->draft);
  ond_content_unref (job->content);
  g_clear_pointer (&job->original, ond_original_unref);
  g_key_file_unref (job->about);
  g_clear_error (&job->error);
  g_free (job);
}

static Job *
create_job (OndDocument *document, OndDraft *draft)
{
  const OndOriginal *original = ond_document_get_original (document);
  Job *job = g_new0 (Job, 1);

  job->draft = ond_draft_ref (draft);
  job->content = ond_content_ref (ond_document_get_content (document));
  job->original = original ? ond_original_ref (original) : NULL;
  job->about = ond_draft_describe (document);

  return job;
}

static gpointer
prepare_job (gpointer data)
{
  OndAutosave *self = data;

  if (!ond_document_is_modified (self->document))
    return NULL;

  if (!self->draft)
    self->draft = ond_draft_new ();

  return create_job (self->document, self->draft);
}

static void
run_job (gpointer data, GCancellable *cancellable)
{
  Job *job = data;

  ond_draft_write (job->draft, job->content, job->original, job->about, &job->error);
}

static void
finish_job (gpointer owner, gpointer data)
{
  OndAutosave *self = owner;
  const Job *job = data;

  if (job->error && !self->failing)
    g_signal_emit (self, failed_signal, 0, job->error);

  self->failing = job->error != NULL;
}

static void
timeout_cb (gpointer data)
{
  OndAutosave *self = data;

  self->timeout_id = 0;
  ond_latest_job_request (self->writer);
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
  if (!ond_document_is_modified (self->document))
    delete_draft (self);
  else if (self->timeout_id == 0)
    self->timeout_id = ond_clock_add_timeout_once (DELAY_MS, timeout_cb, self);
}

static void
ond_autosave_finalize (GObject *object)
{
  OndAutosave *self = OND_AUTOSAVE (object);

  ond_latest_job_free (self->writer);
  delete_draft (self);

  g_object_unref (self->document);

  G_OBJECT_CLASS (ond_autosave_parent_class)->finalize (object);
}

static void
ond_autosave_class_init (OndAutosaveClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_autosave_finalize;

  failed_signal = ond_signal_new (klass, "failed", G_TYPE_ERROR);
}

static void
ond_autosave_init (OndAutosave *self)
{
  static const OndLatestJobFuncs funcs = { prepare_job, run_job, finish_job, free_job,
                                           .finishes_stale_jobs = TRUE };

  self->writer = ond_latest_job_new (&funcs, self);
}

OndAutosave *
ond_autosave_new (OndDocument *document)
{
  OndAutosave *self = g_object_new (OND_TYPE_AUTOSAVE, NULL);

  self->document = g_object_ref (document);
  ond_signal_watch (document, "changed", update, self);
  update (self);

  return self;
}

void
ond_autosave_adopt (OndAutosave *self, OndDraft *draft)
{
  delete_draft (self);
  self->draft = ond_draft_ref (draft);
}

/* A job that is under way may hold older content, and may write after this does. So this writes a
 * new draft and deletes the old one, which makes that job do nothing. */
void
ond_autosave_flush (OndAutosave *self)
{
  g_autoptr (OndDraft) draft = NULL;
  Job *job;

  if (!ond_document_is_modified (self->document) ||
      (self->timeout_id == 0 && !ond_latest_job_is_busy (self->writer) && !self->failing))
    return;

  draft = ond_draft_new ();
  job = create_job (self->document, draft);
  run_job (job, NULL);

  if (job->error)
    ond_draft_delete (draft);
  else
    ond_autosave_adopt (self, draft);

  finish_job (self, job);
  free_job (job);
}
