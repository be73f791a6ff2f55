/* ond-gm-channel-state.h: one channel of a General MIDI synthesizer, which writes down what it is
 * sent.
 */

#pragma once

#include "convert/midi/common/ond-midi-note-pairing.h"
#include "convert/midi/common/ond-midi-part.h"

/* What the last reset asked for. They give bank numbers different meanings. */
typedef enum {
  OND_GM_STANDARD_NONE,
  OND_GM_STANDARD_GM,
  OND_GM_STANDARD_GS, /* From here on, no bank is Egg's. */
  OND_GM_STANDARD_XG,
} OndGmStandard;

/* The registered parameters that we follow, by their numbers. */
typedef enum {
  OND_RPN_BEND_RANGE,
  OND_RPN_FINE_TUNING,
  OND_RPN_COARSE_TUNING,
  OND_N_RPNS,
} OndGmRpn;

/* What system-exclusive messages set. */
typedef struct {
  OndGmStandard standard;
  gboolean is_drum_part;
  float volume; /* From 0 to 1, on the scale of a volume controller. */
  float cents;
  gint master_semitones;
  gint part_semitones;
} OndGmSysexSettings;

/* What a reset forgets. */
typedef struct {
  OndGmSysexSettings system;
  guint8 next_bank[2]; /* Coarse and fine. A program change brings it into effect. */
  guint8 bank[2];
  guint8 program;
  gboolean has_program;
  guint8 volume;
  guint8 expression;
  gint pan; /* As in a channel header, or %OND_MIDI_NO_PAN. */
  gint bend;
  guint8 rpn[2];
  gboolean has_rpn; /* Data entry goes to @rpn, and not to an unregistered parameter. */
  guint16 rpn_values[OND_N_RPNS];
} OndGmSettings;

typedef struct {
  guint8 channel;
  OndGmSettings settings;
  gboolean switches[OND_KEY_EVENT_MONO + 1]; /* By the kind of stroke that sets them. */
  gboolean has_played;

  GArray *key_events; /* Of OndMidiKeyEvent. */
  GArray *gains;      /* Curves. */
  GArray *pitches;
} OndGmChannelState;

void ond_gm_channel_state_init (OndGmChannelState *self, guint8 channel);
void ond_gm_channel_state_clear (OndGmChannelState *self);

/* Takes any channel message but a note-on. Returns %FALSE for one that means nothing to us. */
gboolean ond_gm_channel_state_send (OndGmChannelState *self,
                                    OndTime time,
                                    const OndSmfMessage *message);
/* Takes a note-on, whose note will belong to @part. */
void ond_gm_channel_state_note_on (OndGmChannelState *self,
                                   OndTime time,
                                   const OndSmfMessage *message,
                                   guint16 part,
                                   OndMidiLosses *losses);
/* Ends every note, and lifts the pedals. */
void ond_gm_channel_state_stop (OndGmChannelState *self, OndTime time);

void ond_gm_channel_state_reset (OndGmChannelState *self, OndTime time, OndGmStandard standard);
/* Call this after changing the system settings. */
void ond_gm_channel_state_update (OndGmChannelState *self, OndTime time);

/* What a note struck now is played with. */
OndMidiRole ond_gm_channel_state_get_role (const OndGmChannelState *self);
guint32 ond_gm_channel_state_get_fqpid (const OndGmChannelState *self);
