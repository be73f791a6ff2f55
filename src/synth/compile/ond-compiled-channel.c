#include "synth/compile/ond-compiled-channel.h"

/* Half a step of 16-bit audio. */
#define AUDIBLE_LEVEL 0x1p-16F
/* The work of a delay line wrapping or an LFO changing entry, in frames of a plain voice. */
#define SPLIT_WORK 40.0

static void
clear_channel (gpointer data)
{
  OndCompiledChannel *self = data;

  for (guint i = 0; i < self->n_stages; i++)
    ond_compiled_stage_clear (&self->stages[i]);

  g_free (self->stages);
  ond_patch_clear (&self->patch);
  g_clear_pointer (&self->header, ond_channel_unref);
}

OND_DEFINE_VALUE (OndCompiledChannel, ond_compiled_channel, clear_channel)

/* Returns the total length of the stages' delay lines, in seconds. */
static double
build_stages (OndCompiledChannel *self)
{
  const GPtrArray *post = self->header->post;
  double frames = 0;

  self->stages = g_new (OndCompiledStage, post->len);

  for (guint i = 0; i < post->len; i++) {
    OndCompiledStage *stage = &self->stages[self->n_stages];

    if (ond_compiled_stage_init (stage, post->pdata[i], &self->params)) {
      frames += (double) (stage->lengths[0] + stage->lengths[1]) / 2;
      self->n_stages++;
    }
  }

  return frames / self->params.rate;
}

/* Finds the DC and the thresholds by which the post chain detects that it is silent. */
static void
analyze_tail (OndCompiledChannel *self, float trim)
{
  float gain = trim;

  for (guint i = 0; i < self->n_stages; i++) {
    OndCompiledStage *stage = &self->stages[i];

    stage->has_dc = self->outputs_dc;
    stage->has_moving_dc = self->has_moving_dc;
    self->max_tail += ond_compiled_stage_get_max_tail (stage);

    if (stage->kind == OND_KIND_WAVESHAPER && ond_transfer_curve_apply (&stage->transfer, 0) != 0)
      self->outputs_dc = TRUE;
    else if (stage->kind == OND_KIND_TREMOLO && stage->lfos[0].depth > 0)
      self->has_moving_dc = self->outputs_dc;
  }

  for (guint i = self->n_stages; i-- > 0;) {
    OndCompiledStage *stage = &self->stages[i];
    const float weight = stage->kind == OND_KIND_DELAY ? stage->echo.wet : 1;

    stage->threshold = AUDIBLE_LEVEL / MAX (gain * weight, FLT_MIN);
    gain *= ond_compiled_stage_get_small_signal_gain (stage);
  }
}

static void
plan_stereo_split (OndCompiledChannel *self, float trim)
{
  const gboolean is_stereo = self->params.layout == OND_STEREO;
  const gboolean is_kit = self->patch.source == OND_VOICE_SOURCE_SAMPLES;
  /* A kit's pan is already in its pads. */
  const int pan = is_kit ? 0 : self->header->pan - OND_PAN_CENTER;

  ond_pan_to_gains ((float) pan / 127, self->params.layout, self->pan);
  self->n_voice_sides = is_stereo && is_kit ? 2 : 1;

  for (; self->n_voice_sides == 1 && self->n_mono_stages < self->n_stages; self->n_mono_stages++) {
    const OndCompiledStage *stage = &self->stages[self->n_mono_stages];

    if (is_stereo && !(ond_compiled_stage_is_symmetric (stage) &&
                       (pan == 0 || ond_compiled_stage_is_linear (stage))))
      break;
  }

  self->n_final_sides = self->n_mono_stages < self->n_stages ? 2 : self->n_voice_sides;

  self->panned_stage = pan != 0 && is_stereo ? self->n_mono_stages : self->n_stages;

  while (self->panned_stage < self->n_stages &&
         ond_compiled_stage_is_linear (&self->stages[self->panned_stage]))
    self->panned_stage++;

  for (guint side = 0; side < OND_STEREO; side++)
    self->gains[side] = self->panned_stage < self->n_stages ? trim : trim * self->pan[side];

  self->can_send = self->n_stages > 0 && self->stages[self->n_stages - 1].kind == OND_KIND_DELAY &&
                   self->n_final_sides == self->params.layout && self->gains[0] != 0 &&
                   self->gains[1] != 0;
}

OndCompiledChannel *
ond_compiled_channel_new (const OndChannel *channel,
                          const OndCompileParams *params,
                          const OndCompiledChannel *previous,
                          OndCompileContext *context,
                          GError **error)
{
  const float trim = (float) channel->trim / G_MAXUINT8;
  const OndCost before = context->spent;
  g_autoptr (OndCompiledChannel) self = NULL;

  if (previous && previous->header == channel && previous->params.tempo_ms == params->tempo_ms)
    return ond_compile_context_charge (context, previous->cost, error)
             ? ond_compiled_channel_ref (previous)
             : NULL;

  self = g_atomic_rc_box_new0 (OndCompiledChannel);
  self->header = ond_channel_ref (channel);
  self->params = *params;

  if (!ond_patch_init (&self->patch, channel, params, context, error) ||
      !ond_compile_context_charge (context, (OndCost){ .delays = build_stages (self) }, error))
    return NULL;

  analyze_tail (self, trim);
  plan_stereo_split (self, trim);
  self->cost = ond_compile_context_get_spent_since (context, before);

  return g_steal_pointer (&self);
}

OndCompiledChannel *
ond_compiled_channel_new_for_aaf_song (guint rate)
{
  OndCompiledChannel *self = g_atomic_rc_box_new0 (OndCompiledChannel);

  ond_patch_init_for_aaf_song (&self->patch, rate);
  self->n_voice_sides = self->n_final_sides = 1;
  self->gains[0] = self->gains[1] = 1;

  return self;
}

const OndCompiledChannel *
ond_compiled_channel_get_silent (void)
{
  static const OndCompiledChannel silent = { .n_voice_sides = 1, .n_final_sides = 1 };

  return &silent;
}

/* Returns how often per frame the inner loop of @stage restarts. */
static double
get_splits_per_frame (const OndCompiledStage *stage)
{
  if (stage->kind == OND_KIND_DELAY)
    return 1 / (double) stage->lengths[0];

  return MIN (1, OND_WAVE_SIZE * (stage->lfos[0].step / OND_PHASE_CYCLE));
}

double
ond_compiled_channel_get_relative_work (const OndCompiledChannel *self)
{
  double work = 0.5;

  for (guint i = 0; i < self->n_stages; i++)
    work += 1 + SPLIT_WORK * get_splits_per_frame (&self->stages[i]);

  return work;
}
