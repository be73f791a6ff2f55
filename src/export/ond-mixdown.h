/* ond-mixdown.h: renders a plan once, block by block, with its fade or its seam. */

#pragma once

#include "export/ond-render-plan.h"
#include "export/ond-stems.h"
#include "model/ond-report.h"

typedef struct _OndMixdown OndMixdown;

/* @plan is borrowed. @channel is the only one to be heard, or %OND_ALL_CHANNELS. */
OndMixdown *ond_mixdown_new (const OndRenderPlan *plan, gint channel, guint n_threads);
void ond_mixdown_free (OndMixdown *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndMixdown, ond_mixdown_free)

/* Lends the next frames, which the caller may change; %NULL at the end. Each
 * call is short, so it can give no frames while work goes on behind the scenes. */
float *ond_mixdown_next (OndMixdown *self, gsize *n_frames);

/* From 0 to 1. */
double ond_mixdown_get_progress (const OndMixdown *self);

/* At the end: says what had to be cut off. */
void ond_mixdown_report (const OndMixdown *self, OndReport *report);
