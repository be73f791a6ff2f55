/* ond-mixdown.h: renders a plan block by block, applying its fade or its loop join. */

#pragma once

#include "export/ond-render-plan.h"
#include "export/ond-stems.h"
#include "model/ond-report.h"

typedef struct _OndMixdown OndMixdown;

/* @plan is borrowed. @channel is the only one to be heard, or %OND_ALL_CHANNELS. */
OndMixdown *ond_mixdown_new (const OndRenderPlan *plan, gint channel, guint n_threads);
void ond_mixdown_free (OndMixdown *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndMixdown, ond_mixdown_free)

/* Returns the next frames, which the caller may modify, or %NULL at the end. To keep each call
 * short, it returns blocks of no frames while it captures a loop's tail. */
float *ond_mixdown_next (OndMixdown *self, gsize *n_frames);

/* From 0 to 1. */
double ond_mixdown_get_progress (const OndMixdown *self);

/* Reports a tail that was cut off. Call it at the end. */
void ond_mixdown_report (const OndMixdown *self, OndReport *report);
