#include "synth/play/ond-post-chain.h"

#include <string.h>

static guint
count_sides (const OndCompiledChannel *channel, guint stage)
{
  return stage < channel->n_mono_stages ? 1 : 2;
}

void
ond_post_chain_init (OndPostChain *self, const OndCompiledChannel *channel)
{
  *self = (OndPostChain){ channel, g_new0 (OndStageState, channel->n_stages) };

  for (guint i = 0; i < channel->n_stages; i++) {
    const OndCompiledStage *stage = &channel->stages[i];

    for (guint side = 0; side < count_sides (channel, i) && stage->lengths[side] > 0; side++) {
      const guint max_delay = (guint) stage->lengths[side];

      /* A detune writes a whole block before it reads, and wraps its index with a mask. */
      ond_delay_line_init (
        &self->states[i].lines[side],
        stage->kind == OND_KIND_DETUNE ? 1U << g_bit_storage (max_delay + OND_BLOCK) : max_delay);
    }
  }
}

void
ond_post_chain_clear (OndPostChain *self)
{
  for (guint i = 0; i < self->channel->n_stages; i++) {
    for (guint side = 0; side < OND_STEREO; side++)
      ond_delay_line_clear (&self->states[i].lines[side]);
  }

  g_clear_pointer (&self->states, g_free);
}

void
ond_post_chain_reset (OndPostChain *self)
{
  for (guint i = 0; i < self->channel->n_stages; i++) {
    for (guint side = 0; side < OND_STEREO; side++)
      ond_delay_line_reset (&self->states[i].lines[side]);
  }
}

static void
run_stage (const OndCompiledStage *stage,
           OndDelayLine *line,
           const OndLfo *span_lfo,
           OndRenderScratch *scratch,
           float *signal,
           guint n_frames)
{
  const guint head = line->head;

  switch (stage->kind) {
  case OND_KIND_DELAY:
    ond_delay_line_echo (line, scratch, stage->echo, signal, n_frames);
    break;
  case OND_KIND_TREMOLO:
    scratch->source_kernels.render_lfo (span_lfo, scratch->temp, n_frames);
    scratch->kernels.multiply (signal, scratch->temp, n_frames);
    break;
  case OND_KIND_DETUNE:
    ond_delay_line_write (line, signal, n_frames);
    memcpy (line->samples + line->length, line->samples, OND_KERNEL_PADDING * sizeof *signal);
    scratch->source_kernels.read_detuned (span_lfo, line->samples, head, line->length - 1,
                                          stage->mix, signal, n_frames);
    break;
  case OND_KIND_GAIN:
    scratch->kernels.drive (signal, stage->gain, stage->clip, stage->gate, n_frames);
    break;
  case OND_KIND_WAVESHAPER:
    scratch->kernels.shape (signal, &stage->transfer, n_frames);
    break;
  default:
    g_assert_not_reached ();
  }
}

void
ond_post_chain_process (OndPostChain *self,
                        OndRenderScratch *scratch,
                        const OndLfoClock *clock,
                        guint offset,
                        guint n_frames)
{
  const OndCompiledChannel *channel = self->channel;
  float *left = scratch->signal[0] + offset;
  float *right = scratch->signal[1] + offset;

  for (guint i = 0; i < channel->n_stages; i++) {
    const OndCompiledStage *stage = &channel->stages[i];

    if (i == channel->n_mono_stages && channel->n_voice_sides == 1) {
      scratch->kernels.scale (right, left, channel->pan[1], n_frames);

      if (channel->pan[0] != 1)
        scratch->kernels.scale (left, left, channel->pan[0], n_frames);
    }

    for (guint side = 0; side < count_sides (channel, i); side++) {
      const OndLfo span_lfo = ond_lfo_clock_apply (clock, &stage->lfos[side], offset);

      run_stage (stage, &self->states[i].lines[side], &span_lfo, scratch, side ? right : left,
                 n_frames);
    }
  }
}

gint64
ond_post_chain_get_tail_frames (const OndPostChain *self,
                                const OndRenderScratch *scratch,
                                gint64 idle)
{
  const OndCompiledChannel *channel = self->channel;

  for (guint i = 0; i < channel->n_stages; i++) {
    const OndCompiledStage *stage = &channel->stages[i];

    for (guint side = 0; side < OND_STEREO && self->states[i].lines[side].samples; side++) {
      /* Modulated DC hides a note's echo in the line, so use the bound from the feedback. */
      const gint64 time = stage->has_moving_dc
                            ? channel->max_tail - idle
                            : ond_delay_line_get_tail_frames (&self->states[i].lines[side], scratch,
                                                              (guint) stage->lengths[side],
                                                              stage->threshold, stage->has_dc);

      if (time > 0)
        return time;
    }
  }

  return 0;
}

static gboolean
is_taken (const OndPostChain *self, const OndStageState *state)
{
  for (guint i = 0; i < self->channel->n_stages; i++) {
    if (self->states[i].previous == state)
      return TRUE;
  }

  return FALSE;
}

static void
match_stages (OndPostChain *self, const OndPostChain *other, gboolean must_be_same)
{
  for (guint i = 0; i < self->channel->n_stages; i++) {
    const OndCompiledStage *stage = &self->channel->stages[i];
    OndStageState *state = &self->states[i];

    for (guint k = 0; state->lines[0].samples && !state->previous && k < other->channel->n_stages;
         k++) {
      const OndCompiledStage *old = &other->channel->stages[k];

      if ((must_be_same ? old->module == stage->module : old->kind == stage->kind) &&
          !is_taken (self, &other->states[k]))
        state->previous = &other->states[k];
    }
  }
}

/* A mono line serves both sides. */
static const OndDelayLine *
get_old_line (const OndStageState *state, guint side)
{
  if (!state->previous)
    return NULL;

  return &state->previous->lines[state->previous->lines[side].samples ? side : 0];
}

gboolean
ond_post_chain_copy_history (OndPostChain *self,
                             const OndPostChain *other,
                             guint fade_frames,
                             guint *budget)
{
  gboolean is_done = TRUE;

  if (!self->has_history) {
    match_stages (self, other, TRUE);
    match_stages (self, other, FALSE);
    self->has_history = TRUE;
  }

  for (guint i = 0; i < self->channel->n_stages; i++) {
    OndStageState *state = &self->states[i];

    for (guint side = 0; side < OND_STEREO && state->previous && state->lines[side].samples; side++)
      is_done &= ond_delay_line_copy_history (&state->lines[side], get_old_line (state, side),
                                              fade_frames, budget);
  }

  return is_done;
}

void
ond_post_chain_blend_newest (OndPostChain *self, guint n_frames, float weight, float weight_step)
{
  for (guint i = 0; i < self->channel->n_stages; i++) {
    OndStageState *state = &self->states[i];

    for (guint side = 0; side < OND_STEREO && state->lines[side].samples; side++)
      ond_delay_line_blend_newest (&state->lines[side], get_old_line (state, side), n_frames,
                                   weight, weight_step);
  }
}
