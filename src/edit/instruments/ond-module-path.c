#include "edit/instruments/ond-module-path.h"

#include "edit/instruments/ond-instrument.h"

const GPtrArray *
ond_slot_get_chain (OndSlot slot, const OndChannel *channel)
{
  if (!channel || slot.role == OND_ROLE_MODE)
    return NULL;

  if (slot.role == OND_ROLE_STAGE)
    return channel->post;

  return ond_module_has (channel->mode, slot.wave) ? ond_module_get_list (channel->mode, slot.wave)
                                                   : NULL;
}

const OndModule *
ond_slot_get (OndSlot slot, const OndChannel *channel)
{
  const GPtrArray *chain = ond_slot_get_chain (slot, channel);

  if (channel && slot.role == OND_ROLE_MODE)
    return channel->mode;

  return chain && slot.index < chain->len ? chain->pdata[slot.index] : NULL;
}

OndChannel *
ond_slot_set_chain (OndSlot slot, const OndChannel *channel, const GPtrArray *chain)
{
  OndChannel *edited = ond_channel_copy (channel);

  if (slot.role == OND_ROLE_STAGE) {
    ond_channel_set_post (edited, chain);
  } else {
    g_autoptr (OndModule) mode = ond_module_copy (channel->mode);

    ond_module_set_list (mode, slot.wave, chain);
    ond_channel_set_mode (edited, mode);
  }

  return edited;
}

static GPtrArray *
copy_chain (OndSlot slot, const OndChannel *channel)
{
  return ond_list_copy (ond_slot_get_chain (slot, channel));
}

OndChannel *
ond_slot_set (OndSlot slot, const OndChannel *channel, const OndModule *module)
{
  g_autoptr (GPtrArray) chain = NULL;

  if (slot.role == OND_ROLE_MODE) {
    OndChannel *edited = ond_channel_copy (channel);

    ond_channel_set_mode (edited, module);

    return edited;
  }

  chain = copy_chain (slot, channel);
  ond_list_replace (chain, slot.index, module);

  return ond_slot_set_chain (slot, channel, chain);
}

gboolean
ond_slot_has_room (OndSlot slot, const OndChannel *channel)
{
  const GPtrArray *chain = ond_slot_get_chain (slot, channel);

  return chain && chain->len < OND_MAX_CHAIN_LENGTH;
}

OndChannel *
ond_slot_insert (OndSlot slot, const OndChannel *channel, const OndModule *module)
{
  g_autoptr (GPtrArray) chain = copy_chain (slot, channel);

  g_ptr_array_insert (chain, (gint) MIN (slot.index, chain->len), ond_module_ref (module));

  if (chain->len == 1 && slot.role == OND_ROLE_WAVE && !ond_kind_starts_wave (module->type->kind))
    g_ptr_array_insert (chain, 0,
                        ond_module_new (module->type->revision, OND_ROLE_WAVE, OND_KIND_WAVE_SINE));

  return ond_slot_set_chain (slot, channel, chain);
}

OndChannel *
ond_slot_add (OndSlot *slot, const OndChannel *channel, const OndModule *module)
{
  const GPtrArray *chain = ond_slot_get_chain (*slot, channel);
  OndChannel *edited;

  if (!ond_kind_starts_wave (module->type->kind)) {
    slot->index = chain->len;
    edited = ond_slot_insert (*slot, channel, module);
    slot->index = ond_slot_get_chain (*slot, edited)->len - 1;

    return edited;
  }

  for (slot->index = chain->len; slot->index-- > 0;) {
    if (ond_kind_starts_wave (ond_slot_get (*slot, channel)->type->kind))
      return ond_slot_set (*slot, channel, module);
  }

  slot->index = 0;

  return ond_slot_insert (*slot, channel, module);
}

OndChannel *
ond_slot_remove (OndSlot slot, const OndChannel *channel)
{
  g_autoptr (GPtrArray) chain = copy_chain (slot, channel);

  g_ptr_array_remove_index (chain, slot.index);

  return ond_slot_set_chain (slot, channel, chain);
}

OndChannel *
ond_slot_duplicate (OndSlot slot, const OndChannel *channel)
{
  /* A value of its own, so that ond_chain_match() can tell the two apart. */
  g_autoptr (OndModule) twin = ond_module_copy (ond_slot_get (slot, channel));

  slot.index++;

  return ond_slot_insert (slot, channel, twin);
}

OndChannel *
ond_slot_move (OndSlot slot, const OndChannel *channel, guint index)
{
  g_autoptr (GPtrArray) chain = copy_chain (slot, channel);

  g_ptr_array_insert (chain, (gint) index, g_ptr_array_steal_index (chain, slot.index));

  return ond_slot_set_chain (slot, channel, chain);
}

static gboolean
has_same_type (gconstpointer a, gconstpointer b)
{
  return ((const OndModule *) a)->type == ((const OndModule *) b)->type;
}

void
ond_chain_match (const GPtrArray *before,
                 const GPtrArray *after,
                 gint origins[OND_MAX_CHAIN_LENGTH])
{
  static const GEqualFunc tests[] = { g_direct_equal, has_same_type };
  gboolean taken[OND_MAX_CHAIN_LENGTH] = { FALSE };

  g_assert (before->len <= OND_MAX_CHAIN_LENGTH && after->len <= OND_MAX_CHAIN_LENGTH);

  for (guint i = 0; i < OND_MAX_CHAIN_LENGTH; i++)
    origins[i] = -1;

  for (guint test = 0; test < G_N_ELEMENTS (tests); test++) {
    for (guint i = 0; i < after->len; i++) {
      for (guint j = 0; j < before->len && origins[i] < 0; j++) {
        if (!taken[j] && tests[test](before->pdata[j], after->pdata[i])) {
          origins[i] = (gint) j;
          taken[j] = TRUE;
        }
      }
    }
  }
}
