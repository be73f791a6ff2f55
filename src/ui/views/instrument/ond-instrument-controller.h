/* ond-instrument-controller.h: what the parts of the instrument page share. Main thread only.
 *
 * Signal "changed": the current channel, its header, a bypass, the A/B side or
 * the test note is different. Edits elsewhere in the song do not emit it.
 * Signal "edited": follows "changed" when the same channel has a new header.
 */

#pragma once

#include "edit/instruments/ond-instrument-edit-state.h"
#include "synth/ond-sound.h"
#include "ui/common/ond-editor.h"

#define OND_TYPE_DESIGNER (ond_designer_get_type ())

G_DECLARE_FINAL_TYPE (OndDesigner, ond_designer, OND, DESIGNER, GObject)

OndDesigner *ond_designer_new (OndEditor *editor);

/* It emits nothing while inactive, as it is at first, so that a hidden page costs nothing. */
void ond_designer_set_active (OndDesigner *self, gboolean active);

OndEditor *ond_designer_get_editor (OndDesigner *self);
OndDocument *ond_designer_get_document (OndDesigner *self);

/* Each is %NULL while the current channel has no header. */
const OndChannel *ond_designer_get_channel (OndDesigner *self);
OndWorkbench *ond_designer_get_workbench (OndDesigner *self);
/* Call after changing a bypass or the side. */
void ond_designer_workbench_changed (OndDesigner *self);

/* It starts as one that suits the channel, and becomes each key that is played. */
const OndTestNote *ond_designer_get_note (OndDesigner *self);
void ond_designer_set_key (OndDesigner *self, guint key);
/* Call after editing the channel's own note, to go back to that. */
void ond_designer_use_own_note (OndDesigner *self);

/* Takes @channel. See ond_editor_commit_channel(). */
void ond_designer_commit (OndDesigner *self,
                          const char *label,
                          gconstpointer merge_key,
                          OndChannel *channel);
