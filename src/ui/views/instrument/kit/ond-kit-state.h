/* ond-kit-state.h: what the parts of the kit view share: the current kit and the selected pad.
 *
 * It follows an editor, and commits through it. Signals: "changed" when anything
 * here is different, and "selected" when the selected pad should come into view.
 */

#pragma once

#include "workspace/ond-editor.h"
#include "workspace/ond-live-input.h"

typedef enum {
  OND_PADS_IN_USE, /* Those with a drum or with notes. The others show these too. */
  OND_PADS_GENERAL_MIDI,
  OND_PADS_ALL,
} OndPads;

#define OND_TYPE_KIT_STATE (ond_kit_state_get_type ())

G_DECLARE_FINAL_TYPE (OndKitState, ond_kit_state, OND, KIT_STATE, GObject)

OndKitState *ond_kit_state_new (OndEditor *editor, OndPlayer *player, OndLiveInput *input);

OndEditor *ond_kit_state_get_editor (OndKitState *self);
/* %NULL while the current channel is no kit. */
const OndChannel *ond_kit_state_get_kit (OndKitState *self);
/* %NULL for an empty pad. */
const OndDrum *ond_kit_state_get_drum (OndKitState *self, guint8 key);
guint ond_kit_state_count_notes (OndKitState *self, guint8 key);
/* Whether drums would be past the nesting limit here. */
gboolean ond_kit_state_is_too_deep (OndKitState *self);

/* A pad is always selected, if only an empty one. */
guint8 ond_kit_state_get_key (OndKitState *self);
const OndDrum *ond_kit_state_get_selected (OndKitState *self);
void ond_kit_state_select (OndKitState *self, guint8 key);

void ond_kit_state_set_pads (OndKitState *self, OndPads pads);
gboolean ond_kit_state_shows_pad (OndKitState *self, guint8 key);

/* Whether a drum that is moved takes its notes along. */
void ond_kit_state_set_moves_notes (OndKitState *self, gboolean moves_notes);

void ond_kit_state_play (OndKitState *self, guint8 key, guint8 velocity);

/* Commits @kit, then selects and plays the drum on @key. Fails if that would break a limit. */
gboolean ond_kit_state_grow (OndKitState *self,
                             const char *label,
                             const OndChannel *kit,
                             guint8 key,
                             GError **error);
/* Commits a change to the fields of a drum. */
void ond_kit_state_update (OndKitState *self,
                           const char *label,
                           gconstpointer merge_key,
                           const OndDrum *drum);
void ond_kit_state_move (OndKitState *self, guint8 from, guint8 to);
