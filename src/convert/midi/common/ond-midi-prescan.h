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
  OND_NAME_FROM_NOWHERE,
  OND_NAME_FROM_INSTRUMENT,
  OND_NAME_FROM_TRACK,
  OND_NAME_FROM_PREFIXED_INSTRUMENT,
  OND_NAME_FROM_PREFIXED_TRACK,
} OndMidiNameOrigin;

/* Text inside the file. */
typedef struct {
  const guint8 *data;
  guint size;
  OndMidiNameOrigin origin;
} OndMidiName;

typedef struct {
  OndMidiName name;
  guint16 channels; /* A bit for each channel on which the track has notes. */
  guint8 port;      /* Below %OND_MIDI_MAX_PORTS. */
} OndMidiTrack;

/* Borrows the bytes of the file. */
typedef struct {
  OndSmf *smf;
  OndMidiTempoMap *tempo_map;
  OndMidiTrack *tracks;
  OndTime end;

  OndMidiName prefixed_names[OND_MIDI_MAX_PORTS]
                            [OND_N_CHANNELS]; /* Names that follow a channel prefix. */
  guint n_names;

  GArray *egg_headers; /* Of OndByteReader. Not empty in a file written for Egg. */
  GArray *egg_names;
  OndByteReader song_meta; /* Our own note about the song; empty if there is none. */
} OndMidiPrescan;

OndMidiPrescan *ond_midi_prescan_new (GBytes *bytes, OndMidiLosses *losses, GError **error);
void ond_midi_prescan_free (OndMidiPrescan *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndMidiPrescan, ond_midi_prescan_free)

/* Whether the survey has dealt with @message, which leaves nothing to do but note its time. */
gboolean ond_midi_prescan_handles (const OndSmfMessage *message);

/* Never past the end. */
OndTime ond_midi_prescan_get_time (const OndMidiPrescan *self, const OndSmfMessage *message);

/* What the file calls @channel, on which @track plays; %NULL for nothing. */
const OndMidiName *ond_midi_prescan_get_name (const OndMidiPrescan *self,
                                              guint track,
                                              guint channel);
/* Without the spaces that pad it. */
char *ond_midi_name_dup_text (const OndMidiName *self);
