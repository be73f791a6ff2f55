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
  return ond_module_get_number (mode, a) > 0 && ond_module_get_number (mode, b) > 0;
}

gboolean
ond_mode_uses_wave (const OndModule *mode, OndParam param)
{
  const gboolean has_mix_lfo =
    are_both_set (mode, OND_PARAM_MIX_LFO_PERIOD, OND_PARAM_MIX_LFO_DEPTH);

  switch (param) {
  case OND_PARAM_WAVE_B:
    return has_mix_lfo || ond_envelope_get_max_deviation (
                            ond_module_get_envelope (mode, OND_PARAM_MIX_ENVELOPE), 0) > 0;
  case OND_PARAM_MODULATOR_WAVE:
    return are_both_set (mode, OND_PARAM_FM_RATE, OND_PARAM_FM_RANGE);
  case OND_PARAM_LFO_WAVE:
    return are_both_set (mode, OND_PARAM_LFO_PERIOD, OND_PARAM_LFO_DEPTH);
  case OND_PARAM_MIX_LFO_WAVE:
    return has_mix_lfo;
  default:
    return TRUE;
  }
}

OndModule *
ond_module_new_for_editing (const OndModuleType *type)
{
  OndModule *module = ond_module_new_for_code (type->revision, type->role, type->code);

  for (guint i = 0; i < type->n_fields; i++) {
    if (ond_field_is_levels (&type->fields[i])) {
      const OndParam param = type->fields[i].param;
      const OndLevels levels = ond_levels_for_preset (ond_levels_list_presets (param));

      ond_module_set_levels (module, param, levels.values, levels.length);
    }
  }

  /* While either of these is 0, the other makes no difference. */
  if (type->kind == OND_KIND_FM) {
    ond_module_set_number (module, OND_PARAM_FM_RATE, OND_FIXED_ONE);
    ond_module_set_number (module, OND_PARAM_FM_RANGE, OND_FIXED_ONE);
  }

  return module;
}

static void
remember_mode (GPtrArray *earlier, const OndModule *mode)
{
  g_ptr_array_add (earlier, ond_module_ref (mode));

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
