#include "export/ond-mixdown.h"

#include "export/ond-buffered-writer.h"
#include "export/ond-loop-join.h"

#include <glib/gi18n.h>

enum {
  /* A block of floats then goes to its file without being copied. */
  BLOCK_SAMPLES = OND_BUFFERED_WRITER_SIZE / sizeof (float),
  BLOCK_ALIGNMENT = 64,
};

/* A plain plan has only a body. A seamless one first captures the loop's tail, and then renders the
 * introduction and the loop separately. */
typedef enum {
  STAGE_CAPTURE,
  STAGE_INTRODUCTION,
  STAGE_BODY,
  STAGE_DONE,
} Stage;

struct _OndMixdown {
  const OndRenderPlan *plan;
  OndRendererOptions options;
  OndLoopJoin *loop_join;
  Stage stage;
  OndRenderer *renderer;
  gint64 position; /* Of the renderer. */
  gint64 first;    /* The range of its frames that this stage outputs. */
  gint64 last;
  gint64 n_rendered; /* In all stages. */
  gboolean was_cut;
  float *block;
};

static void
enter_stage (OndMixdown *self, Stage stage)
{
  const OndRenderPlan *plan = self->plan;
  const gboolean has_fixed_end = plan->seamless || plan->cuts_tails || plan->fade > 0;
  const gboolean is_whole = stage == STAGE_INTRODUCTION || !plan->repeated;

  g_clear_pointer (&self->renderer, ond_renderer_free);
  self->stage = stage == STAGE_INTRODUCTION && !plan->repeated ? STAGE_BODY : stage;
  self->position = 0;
  self->first = self->stage == STAGE_BODY && plan->repeated ? plan->loop_start : 0;

  if (self->stage == STAGE_INTRODUCTION)
    self->last = plan->loop_start;
  else
    self->last = self->stage == STAGE_BODY && has_fixed_end ? plan->length : G_MAXINT64;

  if (stage != STAGE_DONE)
    self->renderer = ond_renderer_new (is_whole ? plan->program : plan->repeated, &self->options);
}

OndMixdown *
ond_mixdown_new (const OndRenderPlan *plan, gint channel, guint n_threads)
{
  OndMixdown *self = g_new0 (OndMixdown, 1);

  self->plan = plan;
  self->block = g_aligned_alloc (BLOCK_SAMPLES, sizeof (float), BLOCK_ALIGNMENT);
  self->options = plan->renderer;
  self->options.n_threads = n_threads;

  for (gint id = 0; id < OND_N_CHANNELS; id++)
    self->options.muted[id] = channel != OND_ALL_CHANNELS && id != channel;

  if (plan->seamless)
    self->loop_join =
      ond_loop_join_new (plan->loop_start, plan->length, ond_program_get_rate (plan->program),
                         ond_program_get_layout (plan->program));

  enter_stage (self, plan->seamless ? STAGE_CAPTURE : STAGE_BODY);

  return self;
}

void
ond_mixdown_free (OndMixdown *self)
{
  g_clear_pointer (&self->renderer, ond_renderer_free);
  g_clear_pointer (&self->loop_join, ond_loop_join_free);
  g_aligned_free (self->block);
  g_free (self);
}

/* The gain falls as a square, which sounds more even than a straight line. */
static void
apply_fade (const OndRenderPlan *plan, gint64 position, float *frames, gsize n_frames)
{
  const guint n_sides = ond_program_get_layout (plan->program);

  for (gint64 i = MAX (0, plan->length - plan->fade - position); i < (gint64) n_frames; i++) {
    const float left = (float) (plan->length - 1 - position - i) / (float) plan->fade;

    for (guint side = 0; side < n_sides; side++)
      frames[i * n_sides + side] *= left * left;
  }
}

static float *
finish_block (const OndMixdown *self, gint64 position, float *frames, gsize *n_frames)
{
  const gint64 first = CLAMP (self->first, position, self->position);

  frames += (first - position) * ond_program_get_layout (self->plan->program);
  *n_frames = (gsize) (self->position - first);

  if (self->loop_join)
    ond_loop_join_apply (self->loop_join, first, frames, *n_frames);
  else if (self->plan->fade > 0)
    apply_fade (self->plan, first, frames, *n_frames);

  return frames;
}

float *
ond_mixdown_next (OndMixdown *self, gsize *n_frames)
{
  const gint64 max_frames = BLOCK_SAMPLES / ond_program_get_layout (self->plan->program);
  float *frames = self->block;

  while (self->stage != STAGE_DONE) {
    const gint64 position = self->position;

    *n_frames =
      ond_renderer_read (self->renderer, frames, (gsize) MIN (self->last - position, max_frames));

    if (*n_frames == 0) {
      self->was_cut |= self->last == G_MAXINT64 && ond_renderer_was_cut (self->renderer);
      enter_stage (self, self->stage + 1);
      continue;
    }

    self->position += (gint64) *n_frames;
    self->n_rendered += (gint64) *n_frames;

    if (self->stage != STAGE_CAPTURE)
      return finish_block (self, position, frames, n_frames);

    if (!ond_loop_join_capture (self->loop_join, position, frames, *n_frames)) {
      self->was_cut = TRUE;
      self->last = self->position;
    }

    *n_frames = 0;

    return frames;
  }

  return NULL;
}

double
ond_mixdown_get_progress (const OndMixdown *self)
{
  const OndRenderPlan *plan = self->plan;
  const gint64 total =
    plan->length * (plan->seamless ? 2 : 1) + (plan->repeated ? plan->loop_start : 0);

  return self->n_rendered >= total ? 1 : (double) self->n_rendered / (double) total;
}

void
ond_mixdown_report (const OndMixdown *self, OndReport *report)
{
  ond_report_add (report, OND_REPORT_APPROXIMATED, self->was_cut ? 1 : 0,
                  _ ("A sound still rang %d seconds after the end, and was cut off"),
                  OND_MAX_TAIL_SECONDS);
}
