/* ond-midi-prescan.h: the first pass over a MIDI file: its tempo map, names, ports and Egg
 * metas.
 *
 * This pass also checks the limits, so a file that is past them is refused before the costly
 * work.
 */

#pragma once

#include "codecs/ond-byte-reader.h"
#include "codecs/smf/ond-smf.h"
#include "convert/midi/common/ond-midi-clock.h"
#include "convert/midi/common/ond-midi-loop.h"
#include "convert/midi/common/ond-midi-private-meta.h"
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

/* A name, which points into the file. */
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

/* The results of the first pass. They borrow the bytes of the file. */
typedef struct {
  OndSmf *smf;
  OndMidiTempoMap *tempo_map;
  OndMidiTrack *tracks;
  OndTime end;
  OndMidiLoopScan loop_scan;

  OndMidiName prefixed_names[OND_MIDI_MAX_PORTS]
                            [OND_N_CHANNELS]; /* Names that follow a channel prefix. */
  guint n_names;

  GArray *egg_headers; /* An OndByteReader for each meta. Only Egg files have any. */
  GArray *egg_names;
  OndByteReader song_meta; /* Ondine's private meta about the song; empty if there is none. */
} OndMidiPrescan;

OndMidiPrescan *ond_midi_prescan_new (GBytes *bytes, OndMidiLosses *losses, GError **error);
void ond_midi_prescan_free (OndMidiPrescan *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndMidiPrescan, ond_midi_prescan_free)

/* Whether the prescan has already used @message, so that later passes can skip it. */
gboolean ond_midi_prescan_handles (const OndSmfMessage *message);

/* Whether @message is the cue that Egg takes as the loop point. */
gboolean ond_midi_is_egg_loop (const OndSmfMessage *message);

/* Returns the name of the first track if it names the song rather than a channel, or %NULL. */
const OndMidiName *ond_midi_prescan_get_title (const OndMidiPrescan *self);

/* Returns the clock for reading an Egg file as @revision. If it rounds, it uses @tempo_map. */
OndMidiClock ond_midi_prescan_get_clock (const OndMidiPrescan *self,
                                         OndRevision revision,
                                         const OndMidiTempoMap *tempo_map);

/* Returns the time of @message, limited to the end of the song. */
OndTime ond_midi_prescan_get_time (const OndMidiPrescan *self, const OndSmfMessage *message);

/* Returns the file's name for @channel as played by @track, or %NULL. */
const OndMidiName *ond_midi_prescan_get_name (const OndMidiPrescan *self,
                                              guint track,
                                              guint channel);
/* The same, for the first track that gives @channel a name. */
const OndMidiName *ond_midi_prescan_find_name (const OndMidiPrescan *self, guint channel);
/* Returns the name as UTF-8 without padding, or %NULL if @self is %NULL or blank. */
char *ond_midi_name_dup_text (const OndMidiName *self);
