/* ond-gm-channel-state.h: the state of one General MIDI channel, with the notes and curves so
 * far. */

#pragma once

#include "convert/midi/common/ond-midi-note-pairing.h"
#include "convert/midi/common/ond-midi-part.h"

/* The standard that the last reset selected. Each gives bank numbers a different meaning. */
typedef enum {
  OND_GM_STANDARD_NONE,
  OND_GM_STANDARD_GM,
  OND_GM_STANDARD_GS, /* In GS and XG, no bank number selects one of Egg's banks. */
  OND_GM_STANDARD_XG,
} OndGmStandard;

/* The supported registered parameters, by their numbers. */
typedef enum {
  OND_RPN_NONE = -1,
  OND_RPN_BEND_RANGE,
  OND_RPN_FINE_TUNING,
  OND_RPN_COARSE_TUNING,
  OND_RPN_VIBRATO_RANGE = 5,
  OND_RPN_MPE,
  OND_N_RPNS,
} OndGmRpn;

/* The settings that system-exclusive messages change. */
typedef struct {
  OndGmStandard standard;
  gboolean is_drum_part;
  float volume; /* From 0 to 1, on the scale of a volume controller. */
  float cents;
  gint master_semitones;
  gint part_semitones;
} OndGmSysexSettings;

/* The settings that a reset returns to their defaults. */
typedef struct {
  OndGmSysexSettings system;
  guint8 next_bank[2]; /* Coarse and fine. A program change brings it into effect. */
  guint8 bank[2];
  guint8 program;
  gboolean has_program;
  guint8 volume;
  guint8 expression;
  guint8 pan;
  gboolean has_pan;
  guint8 modulation;
  gboolean has_portamento;
  guint8 portamento_time;
  gint portamento_key; /* Where the next note glides from, even without portamento; or -1. */
  gint bend;
  guint8 rpn[2];
  gboolean has_rpn; /* Data entry goes to @rpn, and not to an unregistered parameter. */
  guint16 rpn_values[OND_N_RPNS];
} OndGmSettings;

typedef struct _OndGmChannelState OndGmChannelState;

struct _OndGmChannelState {
  guint8 channel;
  const OndGmChannelState *manager; /* That of its MPE zone, which may be itself; or %NULL. */
  OndGmSettings settings;
  gboolean switches[OND_KEY_EVENT_MONO + 1]; /* Pedals and mono mode, by kind of key event. */
  gboolean has_played;
  OndTime last_note_time;
  gint last_key;
  gint key_before_chord; /* The last key that was played earlier than that; or -1. */

  GArray *key_events; /* Of OndMidiKeyEvent. */
  OndMidiCurves *curves;
};

void ond_gm_channel_state_init (OndGmChannelState *self, guint8 channel);
void ond_gm_channel_state_clear (OndGmChannelState *self);

/* Applies any channel message except a note-on. Returns %FALSE if it is not supported. */
gboolean ond_gm_channel_state_send (OndGmChannelState *self,
                                    OndTime time,
                                    const OndSmfMessage *message);
/* Applies a note-on. Its note will belong to @part. */
void ond_gm_channel_state_note_on (OndGmChannelState *self,
                                   OndTime time,
                                   const OndSmfMessage *message,
                                   guint16 part,
                                   OndMidiLosses *losses);
/* Ends every note, and lifts the pedals. */
void ond_gm_channel_state_stop (OndGmChannelState *self, OndTime time);

void ond_gm_channel_state_reset (OndGmChannelState *self, OndTime time, OndGmStandard standard);
/* Adds the current settings to the curves. Call it after changing any. */
void ond_gm_channel_state_update (OndGmChannelState *self, OndTime time);

/* These return the role and the bank and program that the next note would be played with. */
OndMidiRole ond_gm_channel_state_get_role (const OndGmChannelState *self);
guint32 ond_gm_channel_state_get_fqpid (const OndGmChannelState *self);
OndMidiDrumMap ond_gm_channel_state_get_drum_map (const OndGmChannelState *self);

/* Returns the parameter that data entry goes to, which may be %OND_RPN_NONE. */
OndGmRpn ond_gm_channel_state_get_rpn (const OndGmChannelState *self);
