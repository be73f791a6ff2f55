#include "edit/instruments/ond-instrument.h"

#include "convert/revision/ond-revision-convert.h"
#include "edit/envelopes/ond-envelope-edit.h"
#include "edit/instruments/ond-levels.h"

gboolean
ond_module_type_is_addable (const OndModuleType *type)
{
  if (type->kind == OND_KIND_NOOP)
    return type->role == OND_ROLE_MODE;

  return type->kind != OND_KIND_UNKNOWN && type->kind != OND_KIND_FILTER;
}

gboolean
ond_kind_starts_wave (OndKind kind)
{
  return kind >= OND_KIND_WAVE_SINE && kind <= OND_KIND_WAVE_NOISE;
}

static gboolean
are_both_set (const OndModule *mode, OndParam a, OndParam b)
{
  return ond_module_has (mode, a) && ond_module_get_number (mode, a) > 0 &&
         ond_module_get_number (mode, b) > 0;
}

gboolean
ond_mode_uses_param (const OndModule *mode, OndParam param)
{
  const gboolean has_mix_lfo =
    are_both_set (mode, OND_PARAM_MIX_LFO_PERIOD, OND_PARAM_MIX_LFO_DEPTH);

  switch (param) {
  case OND_PARAM_WAVE_B:
    return has_mix_lfo || ond_envelope_get_max_deviation (
                            ond_module_get_envelope (mode, OND_PARAM_MIX_ENVELOPE), 0) > 0;
  case OND_PARAM_FM_RATE:
  case OND_PARAM_FM_RANGE:
  case OND_PARAM_RANGE_ENVELOPE:
  case OND_PARAM_MODULATOR_WAVE:
    return are_both_set (mode, OND_PARAM_FM_RATE, OND_PARAM_FM_RANGE);
  case OND_PARAM_LFO_PERIOD:
  case OND_PARAM_LFO_DEPTH:
  case OND_PARAM_LFO_PHASE:
  case OND_PARAM_LFO_WAVE:
    return are_both_set (mode, OND_PARAM_LFO_PERIOD, OND_PARAM_LFO_DEPTH);
  case OND_PARAM_MIX_LFO_PERIOD:
  case OND_PARAM_MIX_LFO_DEPTH:
  case OND_PARAM_MIX_LFO_WAVE:
    return has_mix_lfo;
  default:
    return TRUE;
  }
}

guint16
ond_module_type_get_initial (const OndModuleType *type, const OndField *field)
{
  static const struct {
    OndKind kind;
    OndParam param;
    guint16 value;
  } initials[] = {
    { OND_KIND_FM, OND_PARAM_FM_RATE, OND_FIXED_ONE },
    { OND_KIND_FM, OND_PARAM_FM_RANGE, OND_FM_CENTERED_RANGE },
    /* The filter takes away most of the noise. */
    { OND_KIND_SUB, OND_PARAM_GAIN, 2 * OND_FIXED_ONE },
    /* The sound keeps its level, and each echo is 10 dB softer. */
    { OND_KIND_DELAY, OND_PARAM_PERIOD, OND_FIXED_ONE / 2 },
    { OND_KIND_DELAY, OND_PARAM_DRY, G_MAXUINT8 },
    { OND_KIND_DELAY, OND_PARAM_STORE, G_MAXUINT8 },
    { OND_KIND_DELAY, OND_PARAM_WET, 0x50 },
    { OND_KIND_DELAY, OND_PARAM_FEEDBACK, 0x50 },
    { OND_KIND_TREMOLO, OND_PARAM_PERIOD, OND_FIXED_ONE / 2 },
    { OND_KIND_TREMOLO, OND_PARAM_DEPTH, 0x59 },
    /* A slow chorus of about 15 cents, with the sides a quarter of a cycle apart. */
    { OND_KIND_DETUNE, OND_PARAM_PERIOD, 4 * OND_FIXED_ONE },
    { OND_KIND_DETUNE, OND_PARAM_MIX, 0x59 },
    { OND_KIND_DETUNE, OND_PARAM_DEPTH, 0x0c },
    { OND_KIND_DETUNE, OND_PARAM_RIGHT_PHASE, 0x40 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (initials); i++) {
    if (initials[i].kind == type->kind && initials[i].param == field->param)
      return initials[i].value;
  }

  return field->fallback;
}

/* Egg's native player is silent on an EAU 1 Sub whose level envelope is left out, so there the
 * default curve is stored. With @is_stored unset, this undoes that. */
static void
store_default_level (OndModule *mode, gboolean is_stored)
{
  const OndField *field = ond_module_type_get_field (mode->type, OND_PARAM_LEVEL_ENVELOPE);
  OndEnvelope level;

  if (mode->type->kind != OND_KIND_SUB || mode->type->revision != OND_REVISION_1)
    return;

  level = *ond_module_get_envelope (mode, field->param);
  level.is_default = TRUE;

  if (ond_envelope_equal (&level, field->envelope)) {
    level.is_default = !is_stored;
    ond_module_set_envelope (mode, field->param, &level);
  }
}

OndModule *
ond_module_new_for_editing (const OndModuleType *type)
{
  OndModule *module = ond_module_new_for_code (type->revision, type->role, type->code);

  for (guint i = 0; i < type->n_fields; i++) {
    const OndField *field = &type->fields[i];

    if (ond_field_is_number (field)) {
      ond_module_set_number (module, field->param, ond_module_type_get_initial (type, field));
    } else if (ond_field_is_levels (field)) {
      OndLevels levels = ond_levels_for_preset (ond_levels_list_presets (field->param));

      ond_levels_center (&levels, type);
      ond_module_set_levels (module, field->param, levels.values, levels.length);
    }
  }

  store_default_level (module, TRUE);

  return module;
}

static void
remember_mode (GPtrArray *earlier, const OndModule *mode)
{
  OndModule *copy = ond_module_copy (mode);

  store_default_level (copy, FALSE);
  g_ptr_array_add (earlier, copy);

  for (guint i = earlier->len - 1; i-- > 0;) {
    const OndModule *other = earlier->pdata[i];

    if (other->type == mode->type || other->type->revision != mode->type->revision)
      g_ptr_array_remove_index (earlier, i);
  }
}

OndChannel *
ond_instrument_change_mode (const OndChannel *channel,
                            const OndModuleType *type,
                            GPtrArray *earlier)
{
  g_autoptr (OndModule) mode = ond_module_new_for_editing (type);
  OndChannel *edited = ond_channel_copy (channel);

  remember_mode (earlier, channel->mode);

  for (guint i = 0; i < earlier->len; i++)
    ond_module_copy_common_params (mode, earlier->pdata[i]);

  store_default_level (mode, TRUE);

  ond_channel_set_mode (edited, mode);

  return edited;
}

OndChannel *
ond_instrument_convert (const OndChannel *source,
                        OndRevision revision,
                        guint8 id,
                        const char *name,
                        OndReport *report)
{
  g_autoptr (OndChannel) converted = ond_channel_convert_revision (source, revision, report);
  OndChannel *result = ond_channel_copy (converted);

  result->id = id;

  if (!result->name)
    ond_name_set (&result->name, name);

  return result;
}

OndChannel *
ond_instrument_reset (const OndChannel *channel)
{
  const OndModuleType *type = channel->mode->type;
  g_autoptr (GPtrArray) post = ond_module_list_new ();
  g_autoptr (OndModule) mode = type->kind == OND_KIND_UNKNOWN
                                 ? ond_module_new (type->revision, OND_ROLE_MODE, OND_KIND_FM)
                                 : ond_module_new_for_editing (type);
  OndChannel *edited = ond_channel_copy (channel);

  ond_channel_set_mode (edited, mode);
  ond_channel_set_post (edited, post);

  return edited;
}
