#include "synth/play/ond-post-chain.h"

#include <string.h>

static guint
count_sides (const OndCompiledChannel *channel, guint stage)
{
  return stage < channel->n_mono_stages ? 1 : 2;
}

/* Whether @stage is the one that makes two sides out of one. */
static gboolean
splits_signal (const OndCompiledChannel *channel, guint stage)
{
  return stage == channel->n_mono_stages && channel->n_voice_sides == 1;
}

/* A detune only reads its line, so both sides share one while their inputs are the same. */
static guint
count_lines (const OndCompiledChannel *channel, guint stage)
{
  if (channel->stages[stage].lengths[0] == 0)
    return 0;

  if (channel->stages[stage].kind == OND_KIND_DETUNE && splits_signal (channel, stage))
    return 1;

  return count_sides (channel, stage);
}

void
ond_post_chain_init (OndPostChain *self, const OndCompiledChannel *channel)
{
  *self = (OndPostChain){ channel, g_new0 (OndStageState, channel->n_stages) };

  for (guint i = 0; i < channel->n_stages; i++) {
    const OndCompiledStage *stage = &channel->stages[i];

    for (guint side = 0; side < count_lines (channel, i); side++) {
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

/* One side of the signal, on its way through one stage. */
typedef struct {
  const float *in;
  float *out;
  float send; /* As in OndEchoGains. */
  OndDelayLine *line;
  guint delay;
  gboolean is_stored; /* The other side has already put @in into @line. */
  OndLfo lfo;
} Route;

static void
run_detune (const Route *route, float mix, const OndRenderScratch *scratch, guint n_frames)
{
  OndDelayLine *line = route->line;

  if (!route->is_stored) {
    ond_delay_line_write (line, route->in, n_frames);
    memcpy (line->samples + line->length, line->samples, OND_KERNEL_PADDING * sizeof (float));
  }

  scratch->source_kernels.read_detuned (&route->lfo, line->samples, line->head - n_frames,
                                        line->length - 1, mix, route->out, n_frames);
}

/* A nonlinear stage never splits the signal, so it works in place. */
static void
run_stage (const OndCompiledStage *stage,
           const Route *route,
           OndRenderScratch *scratch,
           guint n_frames)
{
  OndEchoGains gains = stage->echo;

  switch (stage->kind) {
  case OND_KIND_DELAY:
    gains.send = route->send;
    ond_delay_line_echo (route->line, scratch, &gains, route->delay, route->out, route->in,
                         n_frames);
    break;
  case OND_KIND_TREMOLO:
    scratch->source_kernels.render_lfo (&route->lfo, scratch->temp, n_frames);
    scratch->kernels.multiply (route->out, route->in, scratch->temp, n_frames);
    break;
  case OND_KIND_DETUNE:
    run_detune (route, stage->mix, scratch, n_frames);
    break;
  case OND_KIND_GAIN:
    scratch->kernels.drive (route->out, stage->gain, stage->clip, stage->gate, n_frames);
    break;
  case OND_KIND_WAVESHAPER:
    scratch->kernels.shape (route->out, &stage->transfer, n_frames);
    break;
  default:
    g_assert_not_reached ();
  }
}

void
ond_post_chain_process (OndPostChain *self,
                        OndRenderScratch *scratch,
                        const OndLfoClock *clock,
                        float *const *mix,
                        guint offset,
                        guint n_frames)
{
  const OndCompiledChannel *channel = self->channel;
  float *const signal[] = { scratch->signal[0] + offset, scratch->signal[1] + offset };

  for (guint i = 0; i < channel->n_stages; i++) {
    const OndCompiledStage *stage = &channel->stages[i];
    const gboolean sends = mix && i + 1 == channel->n_stages;
    const gboolean shares_line = count_lines (channel, i) < count_sides (channel, i);
    gboolean splits = splits_signal (channel, i);

    if (i == channel->panned_stage) {
      scratch->kernels.scale (signal[1], signal[!splits], channel->pan[1], n_frames);
      scratch->kernels.scale (signal[0], signal[0], channel->pan[0], n_frames);
      splits = FALSE;
    }

    /* The right side goes first, because its input may be the left one. */
    for (guint side = count_sides (channel, i); side-- > 0;) {
      const Route route = {
        .in = signal[splits ? 0 : side],
        .out = sends ? mix[side] + offset : signal[side],
        .send = sends ? channel->gains[side] : 0,
        .line = &self->states[i].lines[shares_line ? 0 : side],
        .delay = (guint) stage->lengths[side],
        .is_stored = shares_line && side == 0,
        .lfo = ond_lfo_clock_apply (clock, &stage->lfos[side], offset),
      };

      run_stage (stage, &route, scratch, n_frames);
    }
  }
}

void
ond_post_chain_align (OndPostChain *self, OndRenderScratch *scratch, gint64 now)
{
  const guint n_frames = (guint) (now % OND_KERNEL_PADDING);

  if (n_frames == 0)
    return;

  for (guint side = 0; side < OND_STEREO; side++)
    scratch->kernels.fill (scratch->signal[side], 0, n_frames);

  ond_post_chain_process (self, scratch, &(OndLfoClock){ .now = now - n_frames }, NULL, 0,
                          n_frames);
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
