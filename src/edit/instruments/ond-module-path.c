#include "edit/instruments/ond-module-path.h"

#include "edit/instruments/ond-instrument.h"

const GPtrArray *
ond_module_path_get_chain (OndModulePath path, const OndChannel *channel)
{
  if (!channel || path.role == OND_ROLE_MODE)
    return NULL;

  if (path.role == OND_ROLE_STAGE)
    return channel->post;

  return ond_module_has (channel->mode, path.wave) ? ond_module_get_list (channel->mode, path.wave)
                                                   : NULL;
}

const OndModule *
ond_module_path_get (OndModulePath path, const OndChannel *channel)
{
  const GPtrArray *chain = ond_module_path_get_chain (path, channel);

  if (channel && path.role == OND_ROLE_MODE)
    return channel->mode;

  return chain && path.index < chain->len ? chain->pdata[path.index] : NULL;
}

OndChannel *
ond_module_path_set_chain (OndModulePath path, const OndChannel *channel, const GPtrArray *chain)
{
  OndChannel *edited = ond_channel_copy (channel);

  if (path.role == OND_ROLE_STAGE) {
    ond_channel_set_post (edited, chain);
  } else {
    g_autoptr (OndModule) mode = ond_module_copy (channel->mode);

    ond_module_set_list (mode, path.wave, chain);
    ond_channel_set_mode (edited, mode);
  }

  return edited;
}

static GPtrArray *
copy_chain (OndModulePath path, const OndChannel *channel)
{
  return ond_list_copy (ond_module_path_get_chain (path, channel));
}

OndChannel *
ond_module_path_set (OndModulePath path, const OndChannel *channel, const OndModule *module)
{
  g_autoptr (GPtrArray) chain = NULL;

  if (path.role == OND_ROLE_MODE) {
    OndChannel *edited = ond_channel_copy (channel);

    ond_channel_set_mode (edited, module);

    return edited;
  }

  chain = copy_chain (path, channel);
  ond_list_replace (chain, path.index, module);

  return ond_module_path_set_chain (path, channel, chain);
}

gboolean
ond_module_path_has_room (OndModulePath path, const OndChannel *channel)
{
  const GPtrArray *chain = ond_module_path_get_chain (path, channel);

  return chain && chain->len < OND_MAX_CHAIN_LENGTH;
}

OndChannel *
ond_module_path_insert (OndModulePath path, const OndChannel *channel, const OndModule *module)
{
  g_autoptr (GPtrArray) chain = copy_chain (path, channel);

  g_ptr_array_insert (chain, (gint) MIN (path.index, chain->len), ond_module_ref (module));

  if (chain->len == 1 && path.role == OND_ROLE_WAVE && !ond_kind_starts_wave (module->type->kind))
    g_ptr_array_insert (chain, 0,
                        ond_module_new (module->type->revision, OND_ROLE_WAVE, OND_KIND_WAVE_SINE));

  return ond_module_path_set_chain (path, channel, chain);
}

OndChannel *
ond_module_path_add (OndModulePath *path, const OndChannel *channel, const OndModule *module)
{
  const GPtrArray *chain = ond_module_path_get_chain (*path, channel);
  OndChannel *edited;

  if (!ond_kind_starts_wave (module->type->kind)) {
    path->index = chain->len;
    edited = ond_module_path_insert (*path, channel, module);
    path->index = ond_module_path_get_chain (*path, edited)->len - 1;

    return edited;
  }

  for (path->index = chain->len; path->index-- > 0;) {
    if (ond_kind_starts_wave (ond_module_path_get (*path, channel)->type->kind))
      return ond_module_path_set (*path, channel, module);
  }

  path->index = 0;

  return ond_module_path_insert (*path, channel, module);
}

OndChannel *
ond_module_path_remove (OndModulePath path, const OndChannel *channel)
{
  g_autoptr (GPtrArray) chain = copy_chain (path, channel);

  g_ptr_array_remove_index (chain, path.index);

  return ond_module_path_set_chain (path, channel, chain);
}

OndChannel *
ond_module_path_duplicate (OndModulePath path, const OndChannel *channel)
{
  /* Copy the module, so that ond_chain_match() can tell the two apart. */
  g_autoptr (OndModule) copy = ond_module_copy (ond_module_path_get (path, channel));

  path.index++;

  return ond_module_path_insert (path, channel, copy);
}

OndChannel *
ond_module_path_move (OndModulePath path, const OndChannel *channel, guint index)
{
  g_autoptr (GPtrArray) chain = copy_chain (path, channel);

  g_ptr_array_insert (chain, (gint) index, g_ptr_array_steal_index (chain, path.index));

  return ond_module_path_set_chain (path, channel, chain);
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
