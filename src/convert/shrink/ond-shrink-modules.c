/* The lossless steps for modes, waves and post stages. */

#include "codecs/eau/ond-eau.h"
#include "convert/shrink/ond-shrink-steps.h"
#include "synth/waves/ond-wave.h"

enum {
  /* The widest bend that keeps the highest key below half of 44.1 kHz. */
  MAX_SAFE_WHEEL_CENTS = 900
};

static gboolean
is_eau1 (const OndModule *module)
{
  return module->type->revision == OND_REVISION_1;
}

static guint
get_number (const OndModule *module, OndParam param)
{
  return ond_module_get_number (module, param);
}

static gboolean
has_default_envelope (const OndModule *mode, OndParam param)
{
  return ond_module_get_envelope (mode, param)->is_default;
}

/* Whether the envelope has @value from start to end, at every velocity. */
static gboolean
is_constant (const OndEnvelope *envelope, guint16 value)
{
  for (guint node = 0; node <= envelope->n_points; node++) {
    if (ond_envelope_get_value (envelope, OND_SOFT, node) != value ||
        ond_envelope_get_value (envelope, OND_HARD, node) != value)
      return FALSE;
  }

  return TRUE;
}

static gboolean
modulates_1 (const OndModule *mode)
{
  return get_number (mode, OND_PARAM_FM_RATE) % OND_FM_RATE_IN_BEATS > 0 &&
         get_number (mode, OND_PARAM_FM_RANGE) > 0;
}

static gboolean
has_lfo_1 (const OndModule *mode)
{
  return modulates_1 (mode) && (get_number (mode, OND_PARAM_LFO_PERIOD) > 0 ||
                                !has_default_envelope (mode, OND_PARAM_PITCH_ENVELOPE));
}

/* Whether the players take the omitted field for a value that its byte cannot hold, such as 0.5. */
static gboolean
has_finer_default (const OndModule *module, OndParam param)
{
  switch (param) {
  case OND_PARAM_DRY:
  case OND_PARAM_WET:
  case OND_PARAM_STORE:
  case OND_PARAM_FEEDBACK:
    return TRUE;
  case OND_PARAM_LFO_DEPTH:
    return is_eau1 (module) && has_lfo_1 (module);
  default:
    return FALSE;
  }
}

static gboolean
can_omit (const OndModule *module, const OndField *field)
{
  guint n_levels;

  if (field->type == OND_FIELD_ENVELOPE)
    return has_default_envelope (module, field->param);

  if (field->type == OND_FIELD_WAVE || field->type == OND_FIELD_DRUMS)
    return ond_module_get_list (module, field->param)->len == 0;

  if (ond_field_is_levels (field)) {
    ond_module_get_levels (module, field->param, &n_levels);
    return n_levels == 0;
  }

  return !has_finer_default (module, field->param) &&
         get_number (module, field->param) ==
           (field->default_from ? get_number (module, field->default_from) : field->fallback);
}

static void
omit_defaults (OndModule *module, const OndShrinkTarget *target)
{
  const OndModuleType *type = module->type;
  const guint n_stored = module->n_stored;

  while (type->role != OND_ROLE_WAVE && module->n_stored > 0 &&
         can_omit (module, &type->fields[module->n_stored - 1]))
    module->n_stored--;

  /* Egg's EAU 1 player ignores a period that is the only field. */
  if (is_eau1 (module) && module->n_stored == 1 && type->fields->param == OND_PARAM_PERIOD)
    module->n_stored = MIN (n_stored, 2);
}

void
ond_shrink_try_rule (OndModule **module, OndShrinkRule rule, const OndShrinkTarget *target)
{
  g_autoptr (OndModule) copy = ond_module_copy (*module);

  rule (copy, target);

  /* Every setter marks all fields as stored, which would round the finer defaults. */
  copy->n_stored = MIN (copy->n_stored, (*module)->n_stored);
  omit_defaults (copy, target);

  if (ond_eau_measure_mode (copy) < ond_eau_measure_mode (*module)) {
    ond_module_unref (*module);
    *module = g_steal_pointer (&copy);
  }
}

void
ond_shrink_try_rule_on_channel (const OndShrinkTarget *target, OndShrinkRule rule)
{
  GPtrArray *post = target->channel->post;

  ond_shrink_try_rule (&target->channel->mode, rule, target);

  for (guint i = 0; i < post->len; i++)
    ond_shrink_try_rule ((OndModule **) &post->pdata[i], rule, target);
}

void
ond_shrink_try_rule_on_waves (OndModule *module, OndShrinkRule rule, const OndShrinkTarget *target)
{
  for (guint i = 0; i < module->type->n_fields; i++) {
    const OndField *field = &module->type->fields[i];
    g_autoptr (GPtrArray) commands = NULL;

    if (field->type != OND_FIELD_WAVE)
      continue;

    commands = ond_list_copy (ond_module_get_list (module, field->param));

    for (guint k = 0; k < commands->len; k++)
      ond_shrink_try_rule ((OndModule **) &commands->pdata[k], rule, target);

    ond_module_set_list (module, field->param, commands);
  }
}

void
ond_shrink_change_envelopes (OndModule *module,
                             void (*change) (OndEnvelope *envelope, const OndField *field))
{
  for (guint i = 0; i < module->type->n_fields; i++) {
    const OndField *field = &module->type->fields[i];
    OndEnvelope envelope;

    if (field->type != OND_FIELD_ENVELOPE || has_default_envelope (module, field->param))
      continue;

    envelope = *ond_module_get_envelope (module, field->param);
    change (&envelope, field);
    ond_module_set_envelope (module, field->param, &envelope);
  }
}

void
ond_shrink_trim_harmonics (OndModule *module, double ratio)
{
  const guint16 *levels;
  guint16 strongest = 0;
  guint n_levels;

  if (!ond_module_has (module, OND_PARAM_HARMONICS))
    return;

  levels = ond_module_get_levels (module, OND_PARAM_HARMONICS, &n_levels);

  for (guint i = 0; i < n_levels; i++)
    strongest = MAX (strongest, levels[i]);

  /* One must stay, since no harmonics at all mean a sine in EAU 1. */
  while (n_levels > 1 && levels[n_levels - 1] <= strongest * ratio)
    n_levels--;

  ond_module_set_levels (module, OND_PARAM_HARMONICS, levels, n_levels);
}

void
ond_shrink_drop_defaults (const OndShrinkTarget *target)
{
  ond_shrink_try_rule_on_channel (target, omit_defaults);
}

/* An empty waveshaper is not idle: Egg's players add an offset to it. */
static gboolean
is_idle_stage (const OndModule *stage)
{
  switch (stage->type->kind) {
  case OND_KIND_NOOP:
  case OND_KIND_FILTER:
    return TRUE;
  case OND_KIND_UNKNOWN:
    return is_eau1 (stage);
  case OND_KIND_TREMOLO:
    return get_number (stage, OND_PARAM_DEPTH) == 0;
  case OND_KIND_DETUNE:
    return get_number (stage, OND_PARAM_MIX) == 0;
  case OND_KIND_DELAY:
    return get_number (stage, OND_PARAM_DRY) == G_MAXUINT8 &&
           (get_number (stage, OND_PARAM_WET) == 0 || get_number (stage, OND_PARAM_STORE) == 0);
  default:
    return FALSE;
  }
}

void
ond_shrink_drop_idle_stages (const OndShrinkTarget *target)
{
  GPtrArray *post = target->channel->post;

  for (guint i = post->len; i-- > 0;) {
    if (is_idle_stage (post->pdata[i]))
      g_ptr_array_remove_index (post, i);
  }
}

/* Sets the parameters in @params, which ends with %OND_PARAM_NONE, to their defaults. */
static void
reset_params (OndModule *module, const OndParam *params)
{
  g_autoptr (GPtrArray) sine = ond_module_list_new ();

  for (; *params != OND_PARAM_NONE; params++) {
    const OndField *field = ond_module_type_get_field (module->type, *params);

    if (field && field->type == OND_FIELD_ENVELOPE)
      ond_module_set_envelope (module, *params, NULL);
    else if (field && field->type == OND_FIELD_WAVE)
      ond_module_set_list (module, *params, sine);
    else if (field)
      ond_module_set_number (module, *params, field->fallback);
  }
}

#define RESET(module, ...) reset_params (module, (const OndParam[]){ __VA_ARGS__, OND_PARAM_NONE })

static gboolean
has_range_lfo_2 (const OndModule *mode)
{
  return get_number (mode, OND_PARAM_LFO_PERIOD) > 0 && get_number (mode, OND_PARAM_LFO_DEPTH) > 0;
}

static gboolean
has_mix_lfo (const OndModule *mode)
{
  return get_number (mode, OND_PARAM_MIX_LFO_PERIOD) > 0 &&
         get_number (mode, OND_PARAM_MIX_LFO_DEPTH) > 0;
}

/* Whether a modulator of rate 0 shifts the pitch, as it does unless the voice is plain. */
static gboolean
has_modulator_offset (const OndModule *mode)
{
  OndWave wave;

  if (get_number (mode, OND_PARAM_FM_RATE) > 0 || get_number (mode, OND_PARAM_FM_RANGE) == 0)
    return FALSE;

  ond_wave_build (&wave, ond_module_get_list (mode, OND_PARAM_MODULATOR_WAVE), G_MAXUINT);

  return wave.samples[0] != 0;
}

static gboolean
is_flat_segment (const OndEnvelope *envelope, guint node)
{
  return ond_envelope_get_value (envelope, OND_SOFT, node) ==
           ond_envelope_get_value (envelope, OND_SOFT, node - 1) &&
         ond_envelope_get_value (envelope, OND_HARD, node) ==
           ond_envelope_get_value (envelope, OND_HARD, node - 1);
}

static void
shorten_envelope (OndEnvelope *envelope, const OndField *field)
{
  guint n_moving = envelope->n_points;

  envelope->has_initial = envelope->initial[OND_SOFT] > 0 || envelope->initial[OND_HARD] > 0;

  /* The last points of the level also decide when the voice ends. */
  if (field->param == OND_PARAM_LEVEL_ENVELOPE)
    return;

  while (n_moving > 0 && is_flat_segment (envelope, n_moving))
    n_moving--;

  /* An envelope holds its last value. Egg's players add up slopes, and the first flat segment
   * stays because it puts right their rounding errors. */
  envelope->n_points = (guint8) (n_moving > 0 ? MIN (n_moving + 1, envelope->n_points) : 0);
}

/* Whether the players sound the same when the envelope is omitted. */
static gboolean
can_omit_envelope (const OndModule *mode, const OndField *field)
{
  OndEnvelope envelope = *ond_module_get_envelope (mode, field->param);
  const gboolean is_fm = mode->type->kind == OND_KIND_FM;

  if (field->param == OND_PARAM_LEVEL_ENVELOPE) {
    /* EAU 2's default reaches 1.0, which no file can hold. EAU 1's is silent in a SUB. */
    envelope.is_default = TRUE;
    return is_eau1 (mode) && mode->type->kind != OND_KIND_SUB &&
           ond_envelope_equal (&envelope, field->envelope);
  }

  if (!is_constant (&envelope, field->envelope->initial[OND_SOFT]))
    return FALSE;

  if (field->param == OND_PARAM_RANGE_ENVELOPE)
    return is_eau1 (mode);

  /* Egg's EAU 1 player overflows differently with and without a pitch envelope. */
  if (is_eau1 (mode) && get_number (mode, OND_PARAM_WHEEL_RANGE) > MAX_SAFE_WHEEL_CENTS)
    return FALSE;

  /* A pitch envelope turns on a standing LFO in EAU 1, and a standing modulator in EAU 2. */
  if (is_eau1 (mode))
    return !is_fm || !modulates_1 (mode) || get_number (mode, OND_PARAM_LFO_PERIOD) > 0;

  return !has_modulator_offset (mode);
}

static void
shorten_envelopes (OndModule *mode, const OndShrinkTarget *target)
{
  ond_shrink_change_envelopes (mode, shorten_envelope);

  for (guint i = 0; i < mode->type->n_fields; i++) {
    const OndField *field = &mode->type->fields[i];

    if (field->type == OND_FIELD_ENVELOPE && can_omit_envelope (mode, field))
      RESET (mode, field->param);
  }
}

void
ond_shrink_shorten_envelopes (const OndShrinkTarget *target)
{
  ond_shrink_try_rule (&target->channel->mode, shorten_envelopes, target);
}

static gboolean
replaces_wave (const OndModule *command)
{
  return command->type->kind >= OND_KIND_WAVE_SINE && command->type->kind <= OND_KIND_WAVE_NOISE;
}

/* Comparing our tables would not do: a clip at full scale changes Egg's sine, and not ours. */
static gboolean
is_idle_command (const OndModule *command)
{
  const guint16 *levels;
  guint n_levels;

  switch (command->type->kind) {
  case OND_KIND_WAVE_ROTATE:
    return get_number (command, OND_PARAM_PHASE) == 0;
  case OND_KIND_WAVE_GAIN:
    return get_number (command, OND_PARAM_GAIN) == OND_FIXED_ONE;
  case OND_KIND_WAVE_AVERAGE:
    return get_number (command, OND_PARAM_SMOOTHING) == 0;
  case OND_KIND_WAVE_HARMONICS:
    levels = ond_module_get_levels (command, OND_PARAM_HARMONICS, &n_levels);
    return n_levels == 1 && levels[0] == G_MAXUINT16;
  default:
    return FALSE;
  }
}

static void
drop_idle_commands (OndModule *mode, OndParam param)
{
  const GPtrArray *old = ond_module_get_list (mode, param);
  g_autoptr (GPtrArray) commands = ond_module_list_new ();

  for (guint i = 0; i < old->len; i++) {
    if (replaces_wave (old->pdata[i]))
      g_ptr_array_set_size (commands, 0);

    /* The first command stays, since a wave without any is a sine and not silence. */
    if (commands->len == 0 || !is_idle_command (old->pdata[i]))
      g_ptr_array_add (commands, ond_module_ref (old->pdata[i]));
  }

  if (commands->len == 1 &&
      ((const OndModule *) commands->pdata[0])->type->kind == OND_KIND_WAVE_SINE)
    g_ptr_array_set_size (commands, 0);

  ond_module_set_list (mode, param, commands);
}

static void
drop_zero_harmonics (OndModule *module, const OndShrinkTarget *target)
{
  ond_shrink_trim_harmonics (module, 0);
}

static void
shorten_waves (OndModule *mode, const OndShrinkTarget *target)
{
  drop_zero_harmonics (mode, target);
  ond_shrink_try_rule_on_waves (mode, drop_zero_harmonics, target);

  for (guint i = 0; i < mode->type->n_fields; i++) {
    if (mode->type->fields[i].type == OND_FIELD_WAVE)
      drop_idle_commands (mode, mode->type->fields[i].param);
  }
}

static void
drop_unused_fm_1 (OndModule *mode, const OndShrinkTarget *target)
{
  if (!has_lfo_1 (mode))
    RESET (mode, OND_PARAM_LFO_PERIOD, OND_PARAM_LFO_DEPTH, OND_PARAM_LFO_PHASE);

  if (!modulates_1 (mode))
    RESET (mode, OND_PARAM_FM_RATE, OND_PARAM_FM_RANGE, OND_PARAM_RANGE_ENVELOPE);
}

static void
drop_unused_fm_2 (OndModule *mode, const OndShrinkTarget *target)
{
  const guint rate = get_number (mode, OND_PARAM_FM_RATE);
  const gboolean has_range = get_number (mode, OND_PARAM_FM_RANGE) > 0;
  const gboolean is_plain = !has_range_lfo_2 (mode) && !has_mix_lfo (mode) &&
                            has_default_envelope (mode, OND_PARAM_PITCH_ENVELOPE) &&
                            has_default_envelope (mode, OND_PARAM_MIX_ENVELOPE);

  if (!has_range_lfo_2 (mode))
    RESET (mode, OND_PARAM_LFO_PERIOD, OND_PARAM_LFO_DEPTH, OND_PARAM_LFO_WAVE);

  if (!has_mix_lfo (mode))
    RESET (mode, OND_PARAM_MIX_LFO_PERIOD, OND_PARAM_MIX_LFO_DEPTH, OND_PARAM_MIX_LFO_WAVE);

  if (!has_mix_lfo (mode) &&
      is_constant (ond_module_get_envelope (mode, OND_PARAM_MIX_ENVELOPE), 0))
    RESET (mode, OND_PARAM_WAVE_B);

  if (has_range && (rate > 0 || (!is_plain && has_modulator_offset (mode))))
    return;

  RESET (mode, OND_PARAM_RANGE_ENVELOPE, OND_PARAM_MODULATOR_WAVE, OND_PARAM_LFO_WAVE);

  /* A rate in beats also keeps the pitch envelope from the carrier. */
  if (!(rate & OND_FM_RATE_IN_BEATS))
    RESET (mode, OND_PARAM_FM_RATE, OND_PARAM_FM_RANGE);
}

static gboolean
is_sine_1 (const OndModule *mode)
{
  const guint16 *levels;
  guint n_levels;

  if (mode->type->kind == OND_KIND_FM)
    return is_eau1 (mode) && !modulates_1 (mode);

  if (mode->type->kind != OND_KIND_HARM)
    return FALSE;

  levels = ond_module_get_levels (mode, OND_PARAM_HARMONICS, &n_levels);

  return n_levels == 1 && levels[0] == G_MAXUINT16;
}

/* HARSH is the EAU 1 mode that says "sine" in the fewest bytes. */
static void
try_harsh (const OndShrinkTarget *target)
{
  OndStoredChannel *channel = target->channel;
  g_autoptr (OndModule) harsh = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_HARSH);

  ond_module_copy_common_params (harsh, channel->mode);
  omit_defaults (harsh, target);

  if (ond_eau_measure_mode (harsh) < ond_eau_measure_mode (channel->mode)) {
    ond_module_unref (channel->mode);
    channel->mode = g_steal_pointer (&harsh);
  }
}

void
ond_shrink_drop_unused_settings (const OndShrinkTarget *target)
{
  OndModule **mode = &target->channel->mode;

  if ((*mode)->type->kind == OND_KIND_FM)
    ond_shrink_try_rule (mode, is_eau1 (*mode) ? drop_unused_fm_1 : drop_unused_fm_2, target);

  ond_shrink_try_rule (mode, shorten_waves, target);

  if (is_sine_1 (*mode))
    try_harsh (target);

  if (target->is_in_drum)
    ond_shrink_fit_to_notes (target);
}

static void
keep_soft_curve (OndEnvelope *envelope, const OndField *field)
{
  envelope->has_velocity = FALSE;
}

static void
keep_hard_curve (OndEnvelope *envelope, const OndField *field)
{
  envelope->has_velocity = FALSE;
  envelope->initial[OND_SOFT] = envelope->initial[OND_HARD];

  for (guint i = 0; i < envelope->n_points; i++) {
    envelope->points[i].ms[OND_SOFT] = envelope->points[i].ms[OND_HARD];
    envelope->points[i].value[OND_SOFT] = envelope->points[i].value[OND_HARD];
  }
}

/* Any velocity between the two ends blends the curves, and rounds even where they are equal. */
static void
drop_unused_curve (OndModule *mode, const OndShrinkTarget *target)
{
  if (target->max_velocity == 0)
    ond_shrink_change_envelopes (mode, keep_soft_curve);
  else if (target->min_velocity == OND_MAX_VELOCITY)
    ond_shrink_change_envelopes (mode, keep_hard_curve);
}

static void
drop_wheel_range (OndModule *mode, const OndShrinkTarget *target)
{
  if (target->n_wheel_moves == 0)
    RESET (mode, OND_PARAM_WHEEL_RANGE);
}

/* The sparkle of a tremolo moves its left side too, and so is heard in mono. */
static void
drop_stereo (OndModule *stage, const OndShrinkTarget *target)
{
  if (stage->type->kind != OND_KIND_TREMOLO)
    RESET (stage, OND_PARAM_SPARKLE, OND_PARAM_RIGHT_PHASE);
}

void
ond_shrink_fit_to_notes (const OndShrinkTarget *target)
{
  if (target->is_live)
    return;

  ond_shrink_try_rule (&target->channel->mode, drop_unused_curve, target);
  ond_shrink_try_rule (&target->channel->mode, drop_wheel_range, target);

  if (target->is_in_drum)
    ond_shrink_try_rule_on_channel (target, drop_stereo);
}
