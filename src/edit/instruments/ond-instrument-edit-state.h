/* ond-instrument-edit-state.h: what is remembered about a channel while it is designed, and never
 * saved: its bypassed stages, the other side of an A/B comparison, and the modes that it had
 * before. */

#pragma once

#include "model/ond-channel.h"

typedef enum {
  OND_SIDE_A,
  OND_SIDE_B,
} OndSide;

typedef struct _OndWorkbench OndWorkbench;

OndWorkbench *ond_workbench_new (const OndChannel *channel);
void ond_workbench_free (OndWorkbench *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndWorkbench, ond_workbench_free)

/* Takes note of the channel as it is now, after any edit, undo or redo. A bypass
 * stays with its stage, and undoing a switch of sides switches back. */
void ond_workbench_follow (OndWorkbench *self, const OndChannel *channel);

gboolean ond_workbench_get_bypassed (const OndWorkbench *self, guint index);
void ond_workbench_set_bypassed (OndWorkbench *self, guint index, gboolean bypassed);
/* The channel with no-ops in place of its bypassed stages; %NULL if there are none. */
OndChannel *ond_workbench_dup_heard (const OndWorkbench *self);

OndSide ond_workbench_get_side (const OndWorkbench *self);
/* Puts the channel aside, and returns the other side, for the caller to commit.
 * Returns %NULL if the two sound the same, as they do at first. */
OndChannel *ond_workbench_switch_side (OndWorkbench *self);
/* Makes the other side the same as this one. */
void ond_workbench_copy_side (OndWorkbench *self);

/* See ond_instrument_change_mode(). */
OndChannel *ond_workbench_change_mode (OndWorkbench *self, const OndModuleType *type);
