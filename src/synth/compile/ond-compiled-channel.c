#include "synth/compile/ond-compiled-channel.h"

/* Half a step of 16-bit audio. */
#define AUDIBLE_LEVEL 0x1p-16F
/* The work of going once round a delay line, or on to an LFO's next entry, in frames of a plain
 * voice. */
#define LAP_WEIGHT 40.0

static void
clear_part (gpointer data)
{
  OndPart *self = data;

  for (guint i = 0; i < self->n_stages; i++)
    ond_stage_clear (&self->stages[i]);

  g_free (self->stages);
  ond_patch_clear (&self->patch);
  g_clear_pointer (&self->header, ond_channel_unref);
}

OND_DEFINE_VALUE (OndPart, ond_part, clear_part)

/* Returns the seconds that the stages' lines hold. */
static double
build_stages (OndPart *self)
{
  const GPtrArray *post = self->header->post;
  double frames = 0;

  self->stages = g_new (OndStage, post->len);

  for (guint i = 0; i < post->len; i++) {
    OndStage *stage = &self->stages[self->n_stages];

    if (ond_stage_init (stage, post->pdata[i], &self->setting)) {
      frames += (double) (stage->lengths[0] + stage->lengths[1]) / 2;
      self->n_stages++;
    }
  }

  return frames / self->setting.rate;
}

/* Works out how to tell when the chain has gone quiet. */
static void
study_tail (OndPart *self, float trim)
{
  float gain = trim;

  for (guint i = 0; i < self->n_stages; i++) {
    OndStage *stage = &self->stages[i];

    stage->has_dc = self->is_biased;
    stage->wobbles = self->wobbles;
    self->longest_tail += ond_stage_get_longest_tail (stage);

    if (stage->kind == OND_KIND_WAVESHAPER && ond_transfer_apply (&stage->transfer, 0) != 0)
      self->is_biased = TRUE;
    else if (stage->kind == OND_KIND_TREMOLO && stage->sweeps[0].depth > 0)
      self->wobbles = self->is_biased;
  }

  for (guint i = self->n_stages; i-- > 0;) {
    OndStage *stage = &self->stages[i];
    const float share = stage->kind == OND_KIND_DELAY ? stage->echo.wet : 1;

    stage->threshold = AUDIBLE_LEVEL / MAX (gain * share, FLT_MIN);
    gain *= ond_stage_get_faint_gain (stage);
  }
}

static void
place_pan (OndPart *self, float trim)
{
  const gboolean is_stereo = self->setting.layout == OND_STEREO;
  const gboolean is_kit = self->patch.source == OND_SOURCE_SAMPLES;
  /* A kit's pan is already in its pads. */
  const int pan = is_kit ? 0 : self->header->pan - OND_PAN_CENTER;

  ond_pan_to_gains ((float) pan / 127, self->setting.layout, self->pan);
  self->n_voice_sides = is_stereo && is_kit ? 2 : 1;

  for (; self->n_voice_sides == 1 && self->n_mono_stages < self->n_stages; self->n_mono_stages++) {
    const OndStage *stage = &self->stages[self->n_mono_stages];

    if (is_stereo && !(ond_stage_is_symmetric (stage) && (pan == 0 || ond_stage_is_linear (stage))))
      break;
  }

  self->n_final_sides = self->n_mono_stages < self->n_stages ? 2 : self->n_voice_sides;

  for (guint side = 0; side < OND_STEREO; side++)
    self->gains[side] = self->n_final_sides == 1 ? trim * self->pan[side] : trim;
}

OndPart *
ond_part_new (const OndChannel *channel,
              const OndSetting *setting,
              const OndPart *previous,
              OndCompiler *compiler,
              GError **error)
{
  const float trim = (float) channel->trim / G_MAXUINT8;
  const OndCost before = compiler->spent;
  g_autoptr (OndPart) self = NULL;

  if (previous && previous->header == channel && previous->setting.tempo_ms == setting->tempo_ms)
    return ond_compiler_charge (compiler, previous->cost, error) ? ond_part_ref (previous) : NULL;

  self = g_atomic_rc_box_new0 (OndPart);
  self->header = ond_channel_ref (channel);
  self->setting = *setting;

  if (!ond_patch_init (&self->patch, channel, setting, compiler, error) ||
      !ond_compiler_charge (compiler, (OndCost){ .delays = build_stages (self) }, error))
    return NULL;

  study_tail (self, trim);
  place_pan (self, trim);
  self->cost = ond_compiler_get_spent_since (compiler, before);

  return g_steal_pointer (&self);
}

OndPart *
ond_part_new_for_aaf_song (guint rate)
{
  OndPart *self = g_atomic_rc_box_new0 (OndPart);

  ond_patch_init_for_aaf_song (&self->patch, rate);
  self->n_voice_sides = self->n_final_sides = 1;
  self->gains[0] = self->gains[1] = OND_AAF_GAIN;

  return self;
}

const OndPart *
ond_part_get_silent (void)
{
  static const OndPart silent = { .n_voice_sides = 1, .n_final_sides = 1 };

  return &silent;
}

/* How often in a frame @stage has to stop and start. */
static double
count_laps (const OndStage *stage)
{
  if (stage->kind == OND_KIND_DELAY)
    return 1 / (double) stage->lengths[0];

  return MIN (1, OND_WAVE_SIZE * (stage->sweeps[0].step / OND_PHASE_CYCLE));
}

double
ond_part_get_weight (const OndPart *self)
{
  double weight = 0.5;

  for (guint i = 0; i < self->n_stages; i++)
    weight += 1 + LAP_WEIGHT * count_laps (&self->stages[i]);

  return weight;
}
