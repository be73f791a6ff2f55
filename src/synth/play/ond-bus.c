#include "synth/play/ond-bus.h"

OndBus *
ond_bus_new (const OndProgram *program, guint id)
{
  const guint fade_frames = (guint) ond_ms_to_frames (OND_FADE_MS, program->rate);
  OndBus *self = g_new0 (OndBus, 1);

  self->program = program;
  self->channel =
    program->channels[id] ? program->channels[id] : ond_compiled_channel_get_silent ();
  self->player.rate = program->rate;
  self->player.track = program->tracks[id];
  self->fader.length = fade_frames;
  self->is_awake = self->channel->outputs_dc;
  ond_voice_pool_init (&self->player.pool, &self->channel->patch, fade_frames);
  ond_post_chain_init (&self->post_chain, self->channel);

  return self;
}

void
ond_bus_free (OndBus *self)
{
  ond_voice_pool_clear (&self->player.pool);
  ond_post_chain_clear (&self->post_chain);
  g_free (self);
}

/* Plays the events at @offset. Returns the frames until the next one or the end of @span. */
static guint
play_events (OndBus *self, const OndRenderSpan *span, guint offset)
{
  const gint64 position = span->position + offset;
  gint64 next;

  if (!span->is_playing)
    return span->n_frames - offset;

  next = ond_track_player_play_until (&self->player, position);

  return (guint) MIN (span->n_frames - offset, next - position);
}

/* Returns the offset at which a voice wakes the bus, or the length of @span. */
static guint
skip_while_asleep (OndBus *self, const OndRenderSpan *span)
{
  guint offset = 0;

  while (offset < span->n_frames) {
    const guint n = play_events (self, span, offset);

    if (self->player.pool.n_voices > 0) {
      self->is_awake = TRUE;
      break;
    }

    offset += n;
  }

  return offset;
}

/* Egg's player notices that the last voice has ended only when its buffer is full, or when any
 * channel has an event, and keeps the noise running until then. */
static void
advance_shared_noise (OndBus *self, const OndRenderSpan *span, guint offset)
{
  const gint64 position = span->position + offset;
  gint64 n_frames = (OND_BLOCK - (span->clock.now + offset) % OND_BLOCK) % OND_BLOCK;

  if (span->is_playing) {
    const gint64 to_event = ond_program_find_next_event (self->program, position) - position;

    n_frames = MIN (n_frames, to_event);
  }

  ond_voice_pool_skip_noise (&self->player.pool, (guint) n_frames);
}

static void
render_voices (OndBus *self, OndRenderScratch *scratch, const OndRenderSpan *span, guint first)
{
  OndVoicePool *pool = &self->player.pool;

  for (guint offset = first, n; offset < span->n_frames; offset += n) {
    guint n_sounded;

    n = play_events (self, span, offset);

    if (pool->n_voices == 0) {
      for (guint side = 0; side < self->channel->n_voice_sides; side++)
        scratch->kernels.fill (scratch->signal[side] + offset, 0, n);

      self->idle += n;
      continue;
    }

    n_sounded =
      ond_voice_pool_render (pool, scratch, &span->clock, self->channel->n_voice_sides, offset, n);
    self->is_ringing = TRUE;
    self->idle = n - n_sounded;
    self->next_check = 0;

    if (pool->n_voices == 0 && pool->patch->shares_noise)
      advance_shared_noise (self, span, offset + n_sounded);
  }
}

static void
update_peak (OndBus *self, const OndRenderScratch *scratch, guint first, guint end)
{
  for (guint side = 0; side < self->program->layout; side++) {
    const float *signal = scratch->signal[MIN (side, self->channel->n_final_sides - 1)];
    const OndSampleRange range = scratch->kernels.measure (signal + first, end - first);

    self->peak = MAX (self->peak, self->channel->gains[side] * MAX (range.highest, -range.lowest));
  }
}

/* Mixes scratch->signal from frame @first to @end, which is later. */
static void
mix_signal (OndBus *self, OndRenderScratch *scratch, float *const *mix, guint first, guint end)
{
  const float *gains = self->channel->gains;
  float *const out[] = { mix[0] + first, mix[1] + first };

  if (self->channel->n_final_sides == 1) {
    ond_fader_add_to_sides (&self->fader, scratch, out, self->program->layout,
                            scratch->signal[0] + first, gains, end - first);
  } else {
    for (guint side = 0; side < OND_STEREO; side++)
      ond_fader_add (&self->fader, scratch, out[side], scratch->signal[side] + first, gains[side],
                     end - first);
  }

  if (self->is_metered && !ond_fader_is_closed (&self->fader))
    update_peak (self, scratch, first, end);

  ond_fader_advance (&self->fader, end - first);
}

static void
process_and_mix (OndBus *self,
                 OndRenderScratch *scratch,
                 const OndRenderSpan *span,
                 float *const *mix,
                 guint first)
{
  /* Sending gives the same samples. A meter has to see the output, and so does a bus that may fall
   * asleep with DC. */
  const gboolean sends = self->channel->can_send && ond_fader_is_open (&self->fader) &&
                         !self->is_metered &&
                         (!self->channel->outputs_dc || self->player.pool.n_voices > 0);

  ond_post_chain_process (&self->post_chain, scratch, &span->clock, sends ? mix : NULL, first,
                          span->n_frames - first);

  if (!sends)
    mix_signal (self, scratch, mix, first, span->n_frames);
}

/* Called at the end of a block, while any DC in its output is still in scratch->signal. */
static void
try_to_sleep (OndBus *self, const OndRenderScratch *scratch, const OndRenderSpan *span)
{
  const gint64 now = span->clock.now + span->n_frames;
  gint64 tail_frames;

  if (self->player.pool.n_voices > 0 || self->idle < MAX (1, self->next_check))
    return;

  tail_frames = ond_post_chain_get_tail_frames (&self->post_chain, scratch, self->idle);
  self->next_check = self->idle + tail_frames;

  if (tail_frames > 0)
    return;

  if (self->is_ringing)
    self->quiet_since = self->channel->max_tail > 0 ? now : now - self->idle;

  self->is_ringing = FALSE;
  self->is_awake = self->channel->has_moving_dc;
  self->next_check = G_MAXINT64;

  for (guint side = 0; side < self->channel->n_final_sides && self->channel->outputs_dc; side++)
    self->dc_level[side] = scratch->signal[side][span->n_frames - 1];
}

void
ond_bus_render (OndBus *self,
                OndRenderScratch *scratch,
                const OndRenderSpan *span,
                float *const *mix)
{
  const gboolean was_asleep = !self->is_awake;
  const guint first = was_asleep ? skip_while_asleep (self, span) : 0;

  if (first > 0 && self->channel->outputs_dc) {
    for (guint side = 0; side < self->channel->n_final_sides; side++)
      scratch->kernels.fill (scratch->signal[side], self->dc_level[side], first);

    mix_signal (self, scratch, mix, 0, first);
  } else {
    ond_fader_advance (&self->fader, first);
  }

  if (first < span->n_frames) {
    if (was_asleep)
      ond_post_chain_align (&self->post_chain, scratch, span->clock.now + first);

    render_voices (self, scratch, span, first);
    process_and_mix (self, scratch, span, mix, first);

    if (ond_render_span_ends_block (span))
      try_to_sleep (self, scratch, span);
  }

  if (span->boundary != OND_BOUNDARY_NONE)
    ond_track_player_cross_boundary (&self->player, span);
}

void
ond_bus_silence (OndBus *self)
{
  OndVoicePool *pool = &self->player.pool;

  for (guint i = 0; i < pool->n_voices; i++) {
    if (ond_voice_is_fading_out (pool->voices[i]))
      pool->voices[i]->frames_left = 0;
  }

  if (self->is_ringing)
    ond_post_chain_reset (&self->post_chain);

  self->is_ringing = FALSE;
  self->next_check = 0;
}
