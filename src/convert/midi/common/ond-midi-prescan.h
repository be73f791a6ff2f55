/* ond-midi-prescan.h: what must be known of a whole file before it can be played through.
 *
 * The survey also checks the limits, so that a file past them costs no more than a glance.
 */

#pragma once

#include "codecs/ond-byte-reader.h"
#include "codecs/smf/ond-smf.h"
#include "convert/midi/common/ond-midi-private-meta.h"
#include "convert/midi/common/ond-midi-tempo-map.h"
#include "model/ond-limits.h"

#define OND_MIDI_LOOP_CUE "LOOP"

enum {
  OND_MIDI_MAX_PORTS = 8 /* Each has 16 channels. Further ports share these. */
};

/* Where a name comes from. A later kind wins over an earlier one. */
typedef enum {
  OND_NAMING_NONE,
  OND_NAMING_INSTRUMENT,
  OND_NAMING_TRACK,
  OND_NAMING_PREFIXED_INSTRUMENT,
  OND_NAMING_PREFIXED_TRACK,
} OndMidiNaming;

/* Text inside the file. */
typedef struct {
  const guint8 *data;
  guint size;
  OndMidiNaming naming;
} OndMidiName;

typedef struct {
  OndMidiName name;
  guint16 channels; /* A bit for each channel on which the track has notes. */
  guint8 port;      /* Below %OND_MIDI_MAX_PORTS. */
} OndMidiTrack;

/* Borrows the bytes of the file. */
typedef struct {
  OndSmf *smf;
  OndMidiClock *clock;
  OndMidiTrack *tracks;
  OndTime end;

  OndMidiName prefixed[OND_MIDI_MAX_PORTS]
                      [OND_N_CHANNELS]; /* Names that follow a channel prefix. */
  guint n_names;

  GArray *egg_headers; /* Of OndByteReader. Not empty in a file written for Egg. */
  GArray *egg_names;
  OndByteReader memo; /* Our own note about the song; empty if there is none. */
} OndMidiSurvey;

OndMidiSurvey *ond_midi_survey_new (GBytes *bytes, OndMidiTally *tally, GError **error);
void ond_midi_survey_free (OndMidiSurvey *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndMidiSurvey, ond_midi_survey_free)

/* Whether the survey has dealt with @message, which leaves nothing to do but note its time. */
gboolean ond_midi_survey_covers (const OndSmfMessage *message);

/* Never past the end. */
OndTime ond_midi_survey_get_time (const OndMidiSurvey *self, const OndSmfMessage *message);

/* What the file calls @channel, on which @track plays; %NULL for nothing. */
const OndMidiName *ond_midi_survey_get_name (const OndMidiSurvey *self, guint track, guint channel);
/* Without the spaces that pad it. */
char *ond_midi_name_dup_text (const OndMidiName *self);
