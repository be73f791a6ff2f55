/* ond-latest-job.h: runs background work of which only the newest request matters.
 *
 * One job runs at a time. All the requests that arrive meanwhile become a single job, which starts
 * afterwards with the owner's state at that moment, so a drag never queues up work. No thread is
 * held between jobs. Call these functions on the main thread.
 */

#pragma once

#include <gio/gio.h>

typedef struct {
  /* Copies what the work needs from @owner. Returns the job, or %NULL if there is nothing to do. */
  gpointer (*prepare) (gpointer owner);
  /* [another thread] @cancellable is cancelled when a newer request arrives. */
  void (*run) (gpointer job, GCancellable *cancellable);
  /* Takes the result. It may free the OndLatestJob, or make another request. */
  void (*finish) (gpointer owner, gpointer job);
  GDestroyNotify free_job;

  /* Call @finish even if a newer request has arrived, so that a picture follows a drag. */
  gboolean finishes_stale_jobs;
  gboolean is_low_priority;
} OndLatestJobFuncs;

typedef struct _OndLatestJob OndLatestJob;

/* @funcs and @owner are borrowed. */
OndLatestJob *ond_latest_job_new (const OndLatestJobFuncs *funcs, gpointer owner);
/* A job that is still running is cancelled, and thrown away when it ends. */
void ond_latest_job_free (OndLatestJob *self);

void ond_latest_job_request (OndLatestJob *self);
/* Starts the job once @delay_ms have passed without a further request. */
void ond_latest_job_request_after (OndLatestJob *self, guint delay_ms);

/* Whether a job is running or waiting to run. */
gboolean ond_latest_job_is_busy (const OndLatestJob *self);
