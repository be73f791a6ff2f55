/* ond-eau-parts.h: the parts of an EAU file, which MIDI files and EAU-Text embed too. */

#pragma once

#include "codecs/ond-byte-reader.h"
#include "codecs/ond-byte-writer.h"
#include "model/ond-report.h"
#include "model/ond-song.h"

#define OND_EAU_SIGNATURE "\0EAU"

enum {
  OND_EAU_ID_SIZE = 4
};

/* Shared by a file and the drums nested in it. Set the first two fields and zero the rest. */
typedef struct {
  OndRevision revision;
  OndReport *report;
  guint depth;
  guint n_parts;
  guint n_events;
} OndEauReading;

typedef struct {
  OndReport *report;
  gboolean strip;
  gboolean measuring; /* Write on past anything that does not fit. */
} OndEauWriting;

/* Counts one part against %OND_MAX_PARTS. */
gboolean ond_eau_count_part (OndEauReading *reading, gsize offset, GError **error);

/* A whole file. One of no bytes is a blank song. */
OndSong *ond_eau_read_song (OndEauReading *reading, OndByteReader *in, GError **error);
gboolean ond_eau_write_song (const OndEauWriting *writing,
                             GByteArray *out,
                             const OndSong *song,
                             GError **error);

/* The fields of a mode or a stage, which are all of @in, without a code or a length. */
OndModule *ond_eau_read_module (OndEauReading *reading,
                                OndByteReader *in,
                                OndRole role,
                                guint8 code,
                                GError **error);
gboolean ond_eau_write_module (const OndEauWriting *writing,
                               GByteArray *out,
                               const OndModule *module,
                               GError **error);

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

/* @loop_offset counts bytes into the events. Only EAU 1 has one; EAU 2 marks the place with an
 * event. */
gboolean ond_eau_read_events (OndEauReading *reading,
                              OndByteReader *in,
                              gsize loop_offset,
                              OndSong *song,
                              GError **error);
void ond_eau_write_events (const OndEauWriting *writing,
                           GByteArray *out,
                           const OndSong *song,
                           gsize *loop_offset);

/* The body of our own EAU 1 chunk. Reading gives %NULL for one that we do not understand. */
OndGrid *ond_eau_read_grid (OndByteReader in);
void ond_eau_write_grid (GByteArray *out, const OndGrid *grid);
