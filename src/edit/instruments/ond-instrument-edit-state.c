#include "edit/instruments/ond-instrument-edit-state.h"

#include "edit/instruments/ond-instrument.h"
#include "edit/instruments/ond-module-path.h"

struct _OndInstrumentEditState {
  OndChannel *channel;
  gboolean bypassed[OND_MAX_CHAIN_LENGTH];
  GPtrArray *earlier_modes;
};

OndInstrumentEditState *
ond_instrument_edit_state_new (const OndChannel *channel)
{
  OndInstrumentEditState *self = g_new0 (OndInstrumentEditState, 1);

  self->channel = ond_channel_ref (channel);
  self->earlier_modes = ond_module_list_new ();

  return self;
}

void
ond_instrument_edit_state_free (OndInstrumentEditState *self)
{
  ond_channel_unref (self->channel);
  g_ptr_array_unref (self->earlier_modes);
  g_free (self);
}

void
ond_instrument_edit_state_update (OndInstrumentEditState *self, const OndChannel *channel)
{
  g_autoptr (OndChannel) before = NULL;
  gboolean was_bypassed[OND_MAX_CHAIN_LENGTH];
  gint origins[OND_MAX_CHAIN_LENGTH];

  if (channel == self->channel)
    return;

  before = self->channel;
  memcpy (was_bypassed, self->bypassed, sizeof was_bypassed);
  ond_chain_match (before->post, channel->post, origins);

  for (guint i = 0; i < OND_MAX_CHAIN_LENGTH; i++)
    self->bypassed[i] = origins[i] >= 0 && was_bypassed[origins[i]];

  self->channel = ond_channel_ref (channel);
}

gboolean
ond_instrument_edit_state_get_bypassed (const OndInstrumentEditState *self, guint index)
{
  return index < self->channel->post->len && self->bypassed[index];
}

void
ond_instrument_edit_state_set_bypassed (OndInstrumentEditState *self,
                                        guint index,
                                        gboolean bypassed)
{
  g_return_if_fail (index < self->channel->post->len);

  self->bypassed[index] = bypassed;
}

OndChannel *
ond_instrument_edit_state_apply_bypass (const OndInstrumentEditState *self)
{
  const OndModulePath path = { .role = OND_ROLE_STAGE };
  g_autoptr (GPtrArray) post = ond_list_copy (self->channel->post);
  g_autoptr (OndModule) noop = NULL;

  /* The other stages keep their indexes, so that their echoes continue. */
  for (guint i = 0; i < post->len; i++) {
    if (!self->bypassed[i])
      continue;

    if (!noop)
      noop = ond_module_new (self->channel->mode->type->revision, OND_ROLE_STAGE, OND_KIND_NOOP);

    ond_list_replace (post, i, noop);
  }

  return noop ? ond_module_path_set_chain (path, self->channel, post) : NULL;
}

OndChannel *
ond_instrument_edit_state_change_mode (OndInstrumentEditState *self, const OndModuleType *type)
{
  return ond_instrument_change_mode (self->channel, type, self->earlier_modes);
}
