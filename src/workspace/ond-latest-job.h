/* ond-latest-job.h: keeps a picture up to date on another thread. Main thread only.
 *
 * It runs one job at a time, and then only the newest request, so a drag never queues up work.
 */

#pragma once

#include <gio/gio.h>

typedef struct {
  gpointer (*prepare) (gpointer owner); /* Gives a job, or %NULL if there is nothing to do. */
  void (*run) (gpointer job);           /* On another thread. */
  void (*finish) (gpointer owner, gpointer job);
  GDestroyNotify free_job;
} OndLatestJobFuncs;

typedef struct _OndLatestJob OndLatestJob;

OndLatestJob *ond_latest_job_new (const OndLatestJobFuncs *funcs, gpointer owner);
/* A job that is still running is thrown away when it ends. */
void ond_latest_job_free (OndLatestJob *self);

void ond_latest_job_request (OndLatestJob *self);
