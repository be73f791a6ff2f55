#include "ui/dialogs/match/ond-match-job.h"

#include "runtime/ond-background.h"
#include "workspace/ond-signals.h"

enum {
  PROGRESS_STEPS = 1000,
  POLL_MS = 50,
};

struct _OndMatchJob {
  GObject parent_instance;

  GFile *file;
  char *name;
  OndMatchOptions options;
  GCancellable *cancellable;
  OndMatchJobState state;
  guint poll_id;
  gint progress; /* Atomic. */

  /* A task writes these, and the main thread reads them once that task has returned. */
  OndReport *report;
  OndSound *recording;
  OndMatch *match;
  GError *error;
};

G_DEFINE_FINAL_TYPE (OndMatchJob, ond_match_job, G_TYPE_OBJECT)

static guint changed_signal;

/* [task thread] */
static void
progress_cb (double fraction, gpointer self)
{
  g_atomic_int_set (&OND_MATCH_JOB (self)->progress, (gint) (fraction * PROGRESS_STEPS));
}

/* [task thread] */
static void
work_cb (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  OndMatchJob *self = source;

  if (!self->recording)
    self->recording = ond_recording_load (self->file, self->report, cancellable, &self->error);
  else
    self->match =
      ond_match_new (self->recording, &self->options, self->report, cancellable, &self->error);

  g_task_return_boolean (task, TRUE);
}

static gboolean
poll_cb (gpointer self)
{
  g_signal_emit (self, changed_signal, 0);

  return G_SOURCE_CONTINUE;
}

static void start_task (OndMatchJob *self);

static void
task_done_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  OndMatchJob *self = OND_MATCH_JOB (source);

  g_clear_handle_id (&self->poll_id, g_source_remove);

  if (g_cancellable_is_cancelled (self->cancellable))
    return;

  self->state = self->error   ? OND_MATCH_JOB_FAILED
                : self->match ? OND_MATCH_JOB_DONE
                              : OND_MATCH_JOB_SEARCHING;

  if (self->state == OND_MATCH_JOB_SEARCHING) {
    self->poll_id = g_timeout_add (POLL_MS, poll_cb, self);
    start_task (self);
  }

  g_signal_emit (self, changed_signal, 0);
}

static void
start_task (OndMatchJob *self)
{
  g_autoptr (GTask) task = g_task_new (self, self->cancellable, task_done_cb, NULL);

  ond_task_run_in_background (task, work_cb);
}

static void
ond_match_job_finalize (GObject *object)
{
  OndMatchJob *self = OND_MATCH_JOB (object);

  g_object_unref (self->file);
  g_free (self->name);
  g_object_unref (self->cancellable);
  ond_report_free (self->report);
  g_clear_pointer (&self->recording, ond_sound_free);
  g_clear_pointer (&self->match, ond_match_free);
  g_clear_error (&self->error);

  G_OBJECT_CLASS (ond_match_job_parent_class)->finalize (object);
}

static void
ond_match_job_class_init (OndMatchJobClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_match_job_finalize;
  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
}

static void
ond_match_job_init (OndMatchJob *self)
{
  self->cancellable = g_cancellable_new ();
  self->report = ond_report_new ();
}

OndMatchJob *
ond_match_job_new (GFile *file, OndMatchGoal goal, OndRevision revision)
{
  OndMatchJob *self = g_object_new (OND_TYPE_MATCH_JOB, NULL);
  g_autofree char *base = g_file_get_basename (file);

  self->file = g_object_ref (file);
  self->name = ond_match_dup_name (base);
  self->options = (OndMatchOptions){
    .goal = goal,
    .revision = revision,
    .name = self->name,
    .progress = progress_cb,
    .progress_data = self,
  };
  start_task (self);

  return self;
}

void
ond_match_job_cancel (OndMatchJob *self)
{
  g_clear_handle_id (&self->poll_id, g_source_remove);
  g_cancellable_cancel (self->cancellable);
}

OndMatchJobState
ond_match_job_get_state (OndMatchJob *self)
{
  return self->state;
}

double
ond_match_job_get_progress (OndMatchJob *self)
{
  return (double) g_atomic_int_get (&self->progress) / PROGRESS_STEPS;
}

const char *
ond_match_job_get_name (OndMatchJob *self)
{
  return self->name;
}

const OndSound *
ond_match_job_get_recording (OndMatchJob *self)
{
  return self->recording;
}

const OndMatch *
ond_match_job_get_match (OndMatchJob *self)
{
  return self->match;
}

const OndReport *
ond_match_job_get_report (OndMatchJob *self)
{
  return self->report;
}

const GError *
ond_match_job_get_error (OndMatchJob *self)
{
  return self->error;
}
