/* ond-match-job.h: reads a recording and matches it, off the main thread. Main thread only. */

#pragma once

#include "match/ond-match.h"

typedef enum {
  OND_MATCH_JOB_READING,
  OND_MATCH_JOB_SEARCHING,
  OND_MATCH_JOB_DONE,
  OND_MATCH_JOB_FAILED,
} OndMatchJobState;

#define OND_TYPE_MATCH_JOB (ond_match_job_get_type ())

G_DECLARE_FINAL_TYPE (OndMatchJob, ond_match_job, OND, MATCH_JOB, GObject)

/* Starts at once. Signal "changed": the state or the progress is different. */
OndMatchJob *ond_match_job_new (GFile *file, OndMatchGoal goal, OndRevision revision);
/* No signal is emitted after this. It returns at once, and the threads stop shortly after. */
void ond_match_job_cancel (OndMatchJob *self);

OndMatchJobState ond_match_job_get_state (OndMatchJob *self);
/* From 0 to 1. */
double ond_match_job_get_progress (OndMatchJob *self);
/* The name to give the instrument or the drum. */
const char *ond_match_job_get_name (OndMatchJob *self);

/* The recording is valid from %OND_MATCH_JOB_SEARCHING on, the match and the report in
 * %OND_MATCH_JOB_DONE, and the error in %OND_MATCH_JOB_FAILED. */
const OndSound *ond_match_job_get_recording (OndMatchJob *self);
const OndMatch *ond_match_job_get_match (OndMatchJob *self);
const OndReport *ond_match_job_get_report (OndMatchJob *self);
const GError *ond_match_job_get_error (OndMatchJob *self);
