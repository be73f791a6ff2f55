/* ond-shrink-job.h: shrinks a list of documents in the background, and weighs the optional steps.
 */

#pragma once

#include "convert/shrink/ond-shrink.h"
#include "workspace/ond-document.h"

/* An optional step, taken together with the others that are chosen. */
typedef struct {
  gsize saving; /* In all the documents. */
  /* The song in which the step saves the most, without and with it. %NULL if it saves nothing. */
  OndContent *before;
  OndContent *after;
  gsize example_saving;
} OndShrinkOffer;

typedef struct {
  OndShrinkSteps steps;
  GArray *items; /* Private. */

  /* The results. */
  OndShrinkSizes sizes;
  OndShrinkOffer offers[OND_N_SHRINK_STEPS];
  GString *errors; /* A line for each document that could not be shrunk. */
} OndShrinkJob;

/* Takes a snapshot of @documents, which is an array of OndDocument. */
OndShrinkJob *ond_shrink_job_new (const GPtrArray *documents, OndShrinkSteps steps);
OndShrinkJob *ond_shrink_job_ref (OndShrinkJob *self);
/* These two are functions of an OndLatestJob. */
void ond_shrink_job_run (gpointer job, GCancellable *cancellable);
void ond_shrink_job_unref (gpointer job);

/* Adds one undo step, in @group, to each of the same @documents that got smaller. */
void ond_shrink_job_apply (const OndShrinkJob *self, const GPtrArray *documents, guint group);
