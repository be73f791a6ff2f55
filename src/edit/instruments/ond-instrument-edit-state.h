/* ond-instrument-edit-state.h: what is remembered about a channel while it is designed, and never
 * saved: its bypassed stages, the other side of an A/B comparison, and the modes that it had
 * before. */

#pragma once

#include "model/ond-channel.h"

typedef enum {
  OND_AB_SLOT_A,
  OND_AB_SLOT_B,
} OndAbSlot;

typedef struct _OndInstrumentEditState OndInstrumentEditState;

OndInstrumentEditState *ond_instrument_edit_state_new (const OndChannel *channel);
void ond_instrument_edit_state_free (OndInstrumentEditState *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndInstrumentEditState, ond_instrument_edit_state_free)

/* Takes note of the channel as it is now, after any edit, undo or redo. A bypass
 * stays with its stage, and undoing a switch of sides switches back. */
void ond_instrument_edit_state_update (OndInstrumentEditState *self, const OndChannel *channel);

gboolean ond_instrument_edit_state_get_bypassed (const OndInstrumentEditState *self, guint index);
void ond_instrument_edit_state_set_bypassed (OndInstrumentEditState *self,
                                             guint index,
                                             gboolean bypassed);
/* The channel with no-ops in place of its bypassed stages; %NULL if there are none. */
OndChannel *ond_instrument_edit_state_apply_bypass (const OndInstrumentEditState *self);

OndAbSlot ond_instrument_edit_state_get_ab_slot (const OndInstrumentEditState *self);
/* Puts the channel aside, and returns the other side, for the caller to commit.
 * Returns %NULL if the two sound the same, as they do at first. */
OndChannel *ond_instrument_edit_state_switch_ab_slot (OndInstrumentEditState *self);
/* Makes the other side the same as this one. */
void ond_instrument_edit_state_copy_ab_slot (OndInstrumentEditState *self);

/* See ond_instrument_change_mode(). */
OndChannel *ond_instrument_edit_state_change_mode (OndInstrumentEditState *self,
                                                   const OndModuleType *type);
