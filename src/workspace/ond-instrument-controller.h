/* ond-instrument-controller.h: what the parts of the instrument page share. Main thread only.
 *
 * Signal "changed": the current channel, its header, a bypass, the A/B side or
 * the test note is different. Edits elsewhere in the song do not emit it.
 * Signal "edited": follows "changed" when the same channel has a new header.
 */

#pragma once

#include "edit/instruments/ond-instrument-edit-state.h"
#include "synth/ond-sound.h"
#include "workspace/ond-editor.h"

#define OND_TYPE_INSTRUMENT_CONTROLLER (ond_instrument_controller_get_type ())

G_DECLARE_FINAL_TYPE (OndInstrumentController,
                      ond_instrument_controller,
                      OND,
                      INSTRUMENT_CONTROLLER,
                      GObject)

OndInstrumentController *ond_instrument_controller_new (OndEditor *editor);

/* It emits nothing while inactive, as it is at first, so that a hidden page costs nothing. */
void ond_instrument_controller_set_active (OndInstrumentController *self, gboolean active);

OndEditor *ond_instrument_controller_get_editor (OndInstrumentController *self);
OndDocument *ond_instrument_controller_get_document (OndInstrumentController *self);

/* Each is %NULL while the current channel has no header. */
const OndChannel *ond_instrument_controller_get_channel (OndInstrumentController *self);
OndInstrumentEditState *ond_instrument_controller_get_workbench (OndInstrumentController *self);
/* Call after changing a bypass or the side. */
void ond_instrument_controller_workbench_changed (OndInstrumentController *self);

/* It starts as one that suits the channel, and becomes each key that is played. */
const OndTestNote *ond_instrument_controller_get_note (OndInstrumentController *self);
void ond_instrument_controller_set_key (OndInstrumentController *self, guint key);
/* Call after editing the channel's own note, to go back to that. */
void ond_instrument_controller_use_own_note (OndInstrumentController *self);

/* Takes @channel. See ond_editor_commit_channel(). */
void ond_instrument_controller_commit (OndInstrumentController *self,
                                       const char *label,
                                       gconstpointer merge_key,
                                       OndChannel *channel);
