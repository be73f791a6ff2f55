/* ond-instrument-edit-state.h: a channel's unsaved editing state: its bypassed stages and its
 * previous modes. */

#pragma once

#include "model/ond-channel.h"

typedef struct _OndInstrumentEditState OndInstrumentEditState;

OndInstrumentEditState *ond_instrument_edit_state_new (const OndChannel *channel);
void ond_instrument_edit_state_free (OndInstrumentEditState *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndInstrumentEditState, ond_instrument_edit_state_free)

/* Call this with the channel after any edit, undo or redo. A bypass follows its stage. */
void ond_instrument_edit_state_update (OndInstrumentEditState *self, const OndChannel *channel);

gboolean ond_instrument_edit_state_get_bypassed (const OndInstrumentEditState *self, guint index);
void ond_instrument_edit_state_set_bypassed (OndInstrumentEditState *self,
                                             guint index,
                                             gboolean bypassed);
/* The channel with no-ops in place of its bypassed stages; %NULL if there are none. */
OndChannel *ond_instrument_edit_state_apply_bypass (const OndInstrumentEditState *self);

/* See ond_instrument_change_mode(). */
OndChannel *ond_instrument_edit_state_change_mode (OndInstrumentEditState *self,
                                                   const OndModuleType *type);
