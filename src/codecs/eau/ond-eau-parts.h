/* ond-eau-parts.h: reads and writes the sections of an EAU file. MIDI and EAU-Text embed them
 * too. */

#pragma once

#include "codecs/eau/ond-eau-layout.h"
#include "codecs/ond-byte-reader.h"
#include "codecs/ond-byte-writer.h"
#include "model/ond-quantized-event.h"
#include "model/ond-report.h"
#include "model/ond-song.h"

#define OND_EAU_SIGNATURE "\0EAU"
#define OND_EAU_CHUNK_CHANNEL "CHDR"
#define OND_EAU_CHUNK_EVENTS "EVTS"
#define OND_EAU_CHUNK_NAMES "TEXT"
#define OND_EAU_CHUNK_GRID "ONDG"
#define OND_EAU_CHUNK_SECTIONS "ONDS"

/* The sizes of fields, in bytes. */
enum {
  OND_EAU_ID_SIZE = 4,
  OND_EAU_LENGTH_SIZE = 4,        /* Of a chunk or a block. */
  OND_EAU_CONFIG_LENGTH_SIZE = 2, /* Of a mode config, a post chain or a drum. */
  OND_EAU_TEMPO_SIZE = 2,
  OND_EAU_LOOP_SIZE = 2,
};

/* The state of reading a file and its nested drums. Zero the counts before use. */
typedef struct {
  OndRevision revision;
  OndReport *report;
  GHashTable *layouts; /* If set, collects the layouts of an EAU 2 file. */
  guint depth;
  guint n_parts;
  guint n_events;
} OndEauReading;

typedef struct {
  OndReport *report;
  gboolean strip;
  gboolean measuring;  /* Only the size is wanted, so what does not fit is no error. */
  GHashTable *layouts; /* If set, the layouts to follow. */
} OndEauWriting;

/* Counts one part against %OND_MAX_PARTS. */
gboolean ond_eau_count_part (OndEauReading *reading, gsize offset, GError **error);

/* Reads a whole file. Empty input gives a blank song. */
OndSong *ond_eau_read_song (OndEauReading *reading, OndByteReader *in, GError **error);
gboolean ond_eau_write_song (const OndEauWriting *writing,
                             GByteArray *out,
                             const OndSong *song,
                             GError **error);

/* Reads all of @in as the fields of a mode or a stage, without a code or a length. */
OndModule *ond_eau_read_module (OndEauReading *reading,
                                OndByteReader *in,
                                OndRole role,
                                guint8 code,
                                GError **error);
gboolean ond_eau_write_module (const OndEauWriting *writing,
                               GByteArray *out,
                               const OndModule *module,
                               GError **error);

/* Adds @channel, or reports it as dropped if @song already has its id. */
void ond_eau_add_channel (OndEauReading *reading, OndSong *song, const OndChannel *channel);
/* Adds to @song the one header that is all of @in (EAU 1), or every header in it (EAU 2). */
gboolean ond_eau_read_channels (OndEauReading *reading,
                                OndByteReader *in,
                                OndSong *song,
                                GError **error);
gboolean ond_eau_write_channel (const OndEauWriting *writing,
                                GByteArray *out,
                                const OndChannel *channel,
                                GError **error);

/* Names the channels and drums of @song, so its headers must be read first. */
gboolean ond_eau_read_names (OndEauReading *reading,
                             OndByteReader *in,
                             OndSong *song,
                             GError **error);
void ond_eau_write_names (const OndEauWriting *writing, GByteArray *out, const OndSong *song);

/* Takes one name: its channel and note as one number, and its text. Fails if it is cut off. */
gboolean ond_eau_take_name (OndByteReader *in, guint16 *key, OndByteReader *text);

/* @loop_offset is a byte offset into the events. Only EAU 1 has one; EAU 2 has a loop event. */
gboolean ond_eau_read_events (OndEauReading *reading,
                              OndByteReader *in,
                              gsize loop_offset,
                              OndSong *song,
                              GError **error);
void ond_eau_write_events (const OndEauWriting *writing,
                           GByteArray *out,
                           const OndSong *song,
                           gsize *loop_offset);

/* If a delay comes next, takes it and adds it to @ms. @in must not be empty. */
gboolean ond_eau_skip_delay (OndByteReader *in, guint32 *ms);
void ond_eau_write_delay (GByteArray *out, guint32 ms);
/* Reads one event that is not a delay, and leaves its time as it is. */
gboolean ond_eau_read_event (OndRevision revision,
                             OndByteReader *in,
                             OndQuantizedEvent *event,
                             GError **error);
void ond_eau_write_event (OndRevision revision, GByteArray *out, const OndQuantizedEvent *event);

/* The body of Ondine's grid chunk. Reading returns %NULL if it is invalid or too new. */
OndGrid *ond_eau_read_grid (OndByteReader in);
void ond_eau_write_grid (GByteArray *out, const OndGrid *grid);

/* The same for the chunk of sections, as a list of OndSection. */
GPtrArray *ond_eau_read_sections (OndByteReader in);
void ond_eau_write_sections (GByteArray *out, const GPtrArray *sections);
