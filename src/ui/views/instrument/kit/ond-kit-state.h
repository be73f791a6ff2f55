/* ond-kit-state.h: the current kit and the selected pad, which the parts of the kit view share.
 *
 * It follows an editor and commits through it.
 *
 * Signal "changed": the kit, its notes, the selection or the set of shown pads is different.
 * Signal "selected": the selected pad should be scrolled into view.
 */

#pragma once

#include "workspace/ond-editor.h"
#include "workspace/ond-live-input.h"

typedef enum {
  OND_PADS_IN_USE, /* Pads with a drum or with notes, which are always shown. */
  OND_PADS_GENERAL_MIDI,
  OND_PADS_ALL,
} OndPads;

#define OND_TYPE_KIT_STATE (ond_kit_state_get_type ())

G_DECLARE_FINAL_TYPE (OndKitState, ond_kit_state, OND, KIT_STATE, GObject)

OndKitState *ond_kit_state_new (OndEditor *editor, OndPlayer *player, OndLiveInput *input);

OndEditor *ond_kit_state_get_editor (OndKitState *self);
/* Returns %NULL if the current channel is not a kit. */
const OndChannel *ond_kit_state_get_kit (OndKitState *self);
/* Returns %NULL for an empty pad. */
const OndDrum *ond_kit_state_get_drum (OndKitState *self, guint8 key);
guint ond_kit_state_count_notes (OndKitState *self, guint8 key);
/* Whether a drum in this kit would exceed the nesting limit. */
gboolean ond_kit_state_is_too_deep (OndKitState *self);

/* Returns the key of the selected pad. There always is one, though it may be empty. */
guint8 ond_kit_state_get_key (OndKitState *self);
const OndDrum *ond_kit_state_get_selected (OndKitState *self);
void ond_kit_state_select (OndKitState *self, guint8 key);

void ond_kit_state_set_pads (OndKitState *self, OndPads pads);
gboolean ond_kit_state_shows_pad (OndKitState *self, guint8 key);

/* Whether a drum that is moved takes its notes along. */
void ond_kit_state_set_moves_notes (OndKitState *self, gboolean moves_notes);

void ond_kit_state_play (OndKitState *self, guint8 key, guint8 velocity);

/* Commits @kit, then selects and plays the drum on @key. Fails if that would break a limit. */
gboolean ond_kit_state_commit_kit (OndKitState *self,
                                   const char *label,
                                   const OndChannel *kit,
                                   guint8 key,
                                   GError **error);
/* Commits a change to the fields of a drum. */
void ond_kit_state_commit_drum (OndKitState *self,
                                const char *label,
                                gconstpointer merge_key,
                                const OndDrum *drum);
void ond_kit_state_move (OndKitState *self, guint8 from, guint8 to);
