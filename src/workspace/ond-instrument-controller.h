/* ond-instrument-controller.h: the state of the instrument page. Main thread only.
 *
 * It follows the editor's current channel, and keeps what is never saved: each channel's bypassed
 * stages, the A/B comparisons, the locks of Mutate and the test note. It also moves the computer's
 * keys to the drums of a kit, and back.
 *
 * Signals:
 *   "changed"  The current channel, its header, a bypass, the A/B side or the test note is
 *              different. Edits elsewhere in the song do not emit it.
 *   "edited"   Follows "changed" when the channel is the same one and its sound is different.
 */

#pragma once

#include "edit/effects/ond-mutate.h"
#include "edit/instruments/ond-comparison.h"
#include "edit/instruments/ond-instrument-edit-state.h"
#include "synth/ond-sound.h"
#include "workspace/ond-live-input.h"
#include "workspace/ond-playback.h"

#define OND_TYPE_INSTRUMENT_CONTROLLER (ond_instrument_controller_get_type ())

G_DECLARE_FINAL_TYPE (OndInstrumentController,
                      ond_instrument_controller,
                      OND,
                      INSTRUMENT_CONTROLLER,
                      GObject)

OndInstrumentController *ond_instrument_controller_new (OndEditor *editor,
                                                        OndPlayback *playback,
                                                        OndLiveInput *input);

/* An inactive controller emits nothing, so that a hidden page costs nothing. It starts inactive. */
void ond_instrument_controller_set_active (OndInstrumentController *self, gboolean active);

OndEditor *ond_instrument_controller_get_editor (OndInstrumentController *self);
OndDocument *ond_instrument_controller_get_document (OndInstrumentController *self);

/* These return %NULL while the current channel has no header. */
const OndChannel *ond_instrument_controller_get_channel (OndInstrumentController *self);
OndInstrumentEditState *ond_instrument_controller_get_edit_state (OndInstrumentController *self);
/* Call this after changing the edit state. */
void ond_instrument_controller_edit_state_changed (OndInstrumentController *self);

/* These take any channel of the open song that has a post stage at @index. */
gboolean ond_instrument_controller_get_bypassed (OndInstrumentController *self,
                                                 guint channel,
                                                 guint index);
void ond_instrument_controller_set_bypassed (OndInstrumentController *self,
                                             guint channel,
                                             guint index,
                                             gboolean bypassed);

/* Returns the test note. It starts as a note that suits the channel, and then follows each key
 * played. */
const OndTestNote *ond_instrument_controller_get_note (OndInstrumentController *self);

/* Sets the velocity of the test note, on every channel, and that of the computer's keys. */
void ond_instrument_controller_set_velocity (OndInstrumentController *self, guint8 velocity);

/* The selected pad of the current kit. It is -1 unless the controller is active on a kit. */
gint ond_instrument_controller_get_pad (OndInstrumentController *self);
void ond_instrument_controller_set_pad (OndInstrumentController *self, guint8 key);
/* Makes the channel's own note the test note again. Call it after editing that note. */
void ond_instrument_controller_use_own_note (OndInstrumentController *self);

/* Like ond_editor_commit_channel(), but takes ownership of @channel. */
void ond_instrument_controller_commit (OndInstrumentController *self,
                                       const char *label,
                                       gconstpointer merge_key,
                                       OndChannel *channel);

/* Whether the open song is a drum or a sound, whose channels are layers. A document that has once
 * been a sound stays one. */
gboolean ond_instrument_controller_is_in_sound (OndInstrumentController *self);

/* A sound is compared as a whole, and at first with its saved version. In a song, each instrument
 * is compared by itself. These need a current channel that has a header. */
OndSide ond_instrument_controller_get_side (OndInstrumentController *self);
void ond_instrument_controller_switch_side (OndInstrumentController *self);
void ond_instrument_controller_copy_side (OndInstrumentController *self);

/* Puts the saved version on the other side, and switches to it. Returns %FALSE, and does nothing,
 * if there is none that differs. */
gboolean ond_instrument_controller_switch_to_saved (OndInstrumentController *self);

/* The caller may change them. They are cleared when another song opens. */
OndMutateLocks *ond_instrument_controller_get_locks (OndInstrumentController *self);
