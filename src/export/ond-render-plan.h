/* ond-render-plan.h: which range of a song is rendered, how often, and how it ends. */

#pragma once

#include "synth/ond-compiler.h"
#include "synth/ond-renderer.h"

enum {
  OND_RENDER_RANGE_MAX_LOOPS = 9999,
  OND_RENDER_RANGE_MAX_FADE_SECONDS = 600,
};

typedef struct {
  OndTime start; /* If @end is after @start, this range alone is the loop. */
  OndTime end;
  guint n_loops;     /* How often the loop is heard; at least 1. */
  OndTime fade;      /* The loop goes on for this much longer, fading out, in place of the tails. */
  gboolean seamless; /* The tails wrap round to the loop point. There is then no fade. */
  gboolean cuts_tails; /* The audio stops at the end, as a sound does in a game. */
} OndRenderRange;

/* Returns the length of the render, without its tails. */
OndTime ond_render_range_get_length (const OndRenderRange *self, const OndContent *content);
/* Fails if the audio would be too long, or has no loop to make seamless. */
gboolean ond_render_range_check (const OndRenderRange *range,
                                 const OndContent *content,
                                 GError **error);

/* Plain data, apart from the programs. Frames count from the start of the plan. */
typedef struct {
  OndProgram *program;
  /* For a seamless loop: @program without the introduction's notes, or %NULL if it has none. */
  OndProgram *repeated;
  OndRendererOptions renderer;
  gint64 loop_start;
  gint64 length; /* Without the tails, and with the fade. */
  gint64 fade;
  gboolean seamless;
  gboolean cuts_tails;
} OndRenderPlan;

/* Fails if @content does not compile, or if ond_render_range_check() fails. */
OndRenderPlan *ond_render_plan_new (const OndContent *content,
                                    const OndRenderRange *range,
                                    guint rate,
                                    OndLayout layout,
                                    GError **error);
void ond_render_plan_free (OndRenderPlan *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndRenderPlan, ond_render_plan_free)
