/* ond-gm-channel-state.h: one channel of a General MIDI synthesizer, which writes down what it is
 * sent.
 */

#pragma once

#include "convert/midi/common/ond-midi-note-pairing.h"
#include "convert/midi/common/ond-midi-part.h"

/* What the last reset asked for. They give bank numbers different meanings. */
typedef enum {
  OND_MIDI_STANDARD_NONE,
  OND_MIDI_STANDARD_GM,
  OND_MIDI_STANDARD_GS, /* From here on, no bank is Egg's. */
  OND_MIDI_STANDARD_XG,
} OndMidiStandard;

/* The registered parameters that we follow, by their numbers. */
typedef enum {
  OND_RPN_BEND_RANGE,
  OND_RPN_FINE_TUNING,
  OND_RPN_COARSE_TUNING,
  OND_N_RPNS,
} OndMidiRpn;

/* What system-exclusive messages set. */
typedef struct {
  OndMidiStandard standard;
  gboolean is_drum_part;
  float volume; /* From 0 to 1, on the scale of a volume controller. */
  float cents;
  gint master_semitones;
  gint part_semitones;
} OndMidiSystem;

/* What a reset forgets. */
typedef struct {
  OndMidiSystem system;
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
} OndMidiSettings;

typedef struct {
  guint8 channel;
  OndMidiSettings settings;
  gboolean switches[OND_STROKE_MONO + 1]; /* By the kind of stroke that sets them. */
  gboolean has_played;

  GArray *strokes; /* Of OndStroke. */
  GArray *gains;   /* Curves. */
  GArray *pitches;
} OndMidiSource;

void ond_midi_source_init (OndMidiSource *self, guint8 channel);
void ond_midi_source_clear (OndMidiSource *self);

/* Takes any channel message but a note-on. Returns %FALSE for one that means nothing to us. */
gboolean ond_midi_source_send (OndMidiSource *self, OndTime time, const OndSmfMessage *message);
/* Takes a note-on, whose note will belong to @part. */
void ond_midi_source_strike (OndMidiSource *self,
                             OndTime time,
                             const OndSmfMessage *message,
                             guint16 part,
                             OndMidiTally *tally);
/* Ends every note, and lifts the pedals. */
void ond_midi_source_stop (OndMidiSource *self, OndTime time);

void ond_midi_source_reset (OndMidiSource *self, OndTime time, OndMidiStandard standard);
/* Call this after changing the system settings. */
void ond_midi_source_update (OndMidiSource *self, OndTime time);

/* What a note struck now is played with. */
OndMidiRole ond_midi_source_get_role (const OndMidiSource *self);
guint32 ond_midi_source_get_fqpid (const OndMidiSource *self);
