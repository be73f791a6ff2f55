#include "workspace/ond-latest-job.h"

struct _OndLatestJob {
  const OndLatestJobFuncs *funcs;
  gpointer owner; /* %NULL once it has freed the worker. */
  gpointer job;   /* That is running, or %NULL. */
  gboolean is_stale;
};

OndLatestJob *
ond_latest_job_new (const OndLatestJobFuncs *funcs, gpointer owner)
{
  OndLatestJob *self = g_new0 (OndLatestJob, 1);

  self->funcs = funcs;
  self->owner = owner;

  return self;
}

void
ond_latest_job_free (OndLatestJob *self)
{
  self->owner = NULL;

  if (!self->job)
    g_free (self);
}

static void
run_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const OndLatestJob *self = data;

  self->funcs->run (self->job);
  g_task_return_boolean (task, TRUE);
}

static void
done_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  OndLatestJob *self = data;

  if (self->owner)
    self->funcs->finish (self->owner, self->job);

  g_clear_pointer (&self->job, self->funcs->free_job);

  if (!self->owner)
    g_free (self);
  else if (self->is_stale)
    ond_latest_job_request (self);
}

void
ond_latest_job_request (OndLatestJob *self)
{
  g_autoptr (GTask) task = NULL;

  self->is_stale = self->job != NULL;

  if (self->is_stale)
    return;

  self->job = self->funcs->prepare (self->owner);

  if (!self->job)
    return;

  task = g_task_new (NULL, NULL, done_cb, self);
  g_task_set_task_data (task, self, NULL);
  g_task_run_in_thread (task, run_in_thread);
}
