#include "workspace/ond-latest-job.h"

#include "runtime/ond-background.h"
#include "runtime/ond-clock.h"

/* It is reference-counted, as a running job keeps it alive after its owner has freed it. */
struct _OndLatestJob {
  const OndLatestJobFuncs *funcs;
  gpointer owner; /* %NULL once the owner has freed this. */

  gpointer job;              /* The job that is running, or %NULL. */
  GCancellable *cancellable; /* Cancels the running job. */
  gboolean is_pending;       /* Another job starts when that one ends. */
  guint delay_id;
};

OndLatestJob *
ond_latest_job_new (const OndLatestJobFuncs *funcs, gpointer owner)
{
  OndLatestJob *self = g_rc_box_new0 (OndLatestJob);

  self->funcs = funcs;
  self->owner = owner;

  return self;
}

static void
cancel (OndLatestJob *self)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_handle_id (&self->delay_id, g_source_remove);
  self->is_pending = FALSE;
}

void
ond_latest_job_free (OndLatestJob *self)
{
  cancel (self);
  self->owner = NULL;
  g_rc_box_release (self);
}

static void
run_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const OndLatestJob *self = data;

  self->funcs->run (self->job, cancellable);
  g_task_return_boolean (task, TRUE);
}

static void
done_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  OndLatestJob *self = data;
  g_autoptr (GCancellable) cancellable = g_steal_pointer (&self->cancellable);
  gpointer job = g_steal_pointer (&self->job);

  if (self->owner &&
      (self->funcs->finishes_stale_jobs || !g_cancellable_is_cancelled (cancellable)))
    self->funcs->finish (self->owner, job);

  self->funcs->free_job (job);

  if (self->is_pending)
    ond_latest_job_request (self);

  g_rc_box_release (self);
}

void
ond_latest_job_request (OndLatestJob *self)
{
  g_autoptr (GTask) task = NULL;

  cancel (self);

  if (self->job) {
    self->is_pending = TRUE;
    return;
  }

  self->job = self->funcs->prepare (self->owner);

  if (!self->job)
    return;

  self->cancellable = g_cancellable_new ();
  task = g_task_new (NULL, self->cancellable, done_cb, g_rc_box_acquire (self));
  g_task_set_task_data (task, self, NULL);

  if (self->funcs->is_low_priority)
    ond_task_run_in_background (task, run_in_thread);
  else
    g_task_run_in_thread (task, run_in_thread);
}

static void
delay_cb (gpointer data)
{
  OndLatestJob *self = data;

  self->delay_id = 0;
  ond_latest_job_request (self);
}

void
ond_latest_job_request_after (OndLatestJob *self, guint delay_ms)
{
  cancel (self);
  self->delay_id = ond_clock_add_timeout_once (delay_ms, delay_cb, self);
}

gboolean
ond_latest_job_is_busy (const OndLatestJob *self)
{
  return self->job || self->is_pending || self->delay_id != 0;
}
