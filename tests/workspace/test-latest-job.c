/* Background work of which only the newest request matters. */

#include "ond-test-device.h"
#include "ond-test.h"
#include "workspace/ond-latest-job.h"

#include <sys/resource.h>

/* Each job waits for a ticket, so the test decides when it ends. */
typedef struct {
  OndLatestJobFuncs funcs;
  OndLatestJob *runner;
  GAsyncQueue *tickets;
  gint value; /* What the next job is made from. */
  GString *log;
  int nice; /* Of the last job's thread. */
} Owner;

typedef struct {
  Owner *owner;
  gint value;
  gboolean was_cancelled;
} Job;

static gpointer
prepare_job (gpointer data)
{
  Owner *owner = data;

  g_string_append_printf (owner->log, "start %d, ", owner->value);

  return g_memdup2 (&(Job){ owner, owner->value }, sizeof (Job));
}

static void
run_job (gpointer data, GCancellable *cancellable)
{
  Job *job = data;

  g_async_queue_pop (job->owner->tickets);
  job->owner->nice = getpriority (PRIO_PROCESS, 0);
  job->was_cancelled = g_cancellable_is_cancelled (cancellable);
}

static void
finish_job (gpointer owner, gpointer job)
{
  g_string_append_printf (((Owner *) owner)->log, "finish %d, ", ((Job *) job)->value);
}

static void
free_job (gpointer data)
{
  Job *job = data;

  g_string_append (job->owner->log, job->was_cancelled ? "cancelled; " : "done; ");
  g_free (job);
}

static void
set_up (Owner *self, gconstpointer data)
{
  self->funcs = (OndLatestJobFuncs){ prepare_job, run_job, finish_job, free_job };
  self->runner = ond_latest_job_new (&self->funcs, self);
  self->tickets = g_async_queue_new ();
  self->log = g_string_new (NULL);
}

static void
tear_down (Owner *self, gconstpointer data)
{
  g_clear_pointer (&self->runner, ond_latest_job_free);
  g_async_queue_unref (self->tickets);
  g_string_free (self->log, TRUE);
}

static void
request_three (Owner *self)
{
  for (self->value = 1; self->value < 3; self->value++)
    ond_latest_job_request (self->runner);

  ond_latest_job_request (self->runner);
  g_async_queue_push (self->tickets, self);
  g_async_queue_push (self->tickets, self);
  ond_test_wait_until (!ond_latest_job_is_busy (self->runner));
}

static void
test_only_the_newest_finishes (Owner *self, gconstpointer data)
{
  request_three (self);
  g_assert_cmpstr (self->log->str, ==, "start 1, cancelled; start 3, finish 3, done; ");
  g_assert_cmpint (self->nice, ==, getpriority (PRIO_PROCESS, 0));
}

static void
test_stale_jobs_can_finish (Owner *self, gconstpointer data)
{
  self->funcs.finishes_stale_jobs = TRUE;
  self->funcs.is_low_priority = TRUE;
  request_three (self);
  g_assert_cmpstr (self->log->str, ==, "start 1, finish 1, cancelled; start 3, finish 3, done; ");
  g_assert_cmpint (self->nice, ==, MIN (getpriority (PRIO_PROCESS, 0) + 10, 19));
}

static void
test_delay (Owner *self, gconstpointer data)
{
  ond_latest_job_request_after (self->runner, 1);
  ond_latest_job_request_after (self->runner, 1);
  g_assert_true (ond_latest_job_is_busy (self->runner));

  self->value = 7;
  g_async_queue_push (self->tickets, self);
  ond_test_wait_until (!ond_latest_job_is_busy (self->runner));
  g_assert_cmpstr (self->log->str, ==, "start 7, finish 7, done; ");
}

static void
test_free_while_running (Owner *self, gconstpointer data)
{
  self->funcs.finishes_stale_jobs = TRUE;
  ond_latest_job_request (self->runner);
  ond_latest_job_request (self->runner);
  g_clear_pointer (&self->runner, ond_latest_job_free);

  g_async_queue_push (self->tickets, self);
  ond_test_wait_until (strchr (self->log->str, ';'));
  g_assert_cmpstr (self->log->str, ==, "start 0, cancelled; ");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_use_stepped_clock ();

  g_test_add ("/latest-job/only-the-newest-finishes", Owner, NULL, set_up,
              test_only_the_newest_finishes, tear_down);
  g_test_add ("/latest-job/stale-jobs-can-finish", Owner, NULL, set_up, test_stale_jobs_can_finish,
              tear_down);
  g_test_add ("/latest-job/delay", Owner, NULL, set_up, test_delay, tear_down);
  g_test_add ("/latest-job/free-while-running", Owner, NULL, set_up, test_free_while_running,
              tear_down);

  return g_test_run ();
}
