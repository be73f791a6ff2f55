/* ond-stored-song.h: an EAU file with its headers and events in stored order, to change in place.
 *
 * An OndSong sorts its channels and pairs its notes. Egg's players follow the file instead, and its
 * order decides how their sums round and which voices a note-off reaches. Shrinking therefore works
 * on this form.
 */

#pragma once

#include "codecs/eau/ond-eau-parts.h"

typedef struct {
  OndRevision revision;
  guint16 tempo_ms;
  guint32 length_ms;
  gboolean has_events; /* The file had at least a delay, and so must keep one. */
  GPtrArray *channels; /* Of OndStoredChannel. */
  GArray *events;      /* Of OndQuantizedEvent. */
  GBytes *names;       /* The body of their chunk or block, or %NULL. */
  GBytes *grid;        /* The whole chunk, or %NULL. */
} OndStoredSong;

typedef struct {
  guint8 key;
  guint8 trim[OND_N_CURVES];
  guint8 pan;
  OndStoredSong *song; /* %NULL for an empty drum. */
} OndStoredDrum;

typedef struct {
  guint8 id;
  guint8 trim;
  guint8 pan;
  OndModule *mode;  /* A kit's mode has no drums. */
  GPtrArray *drums; /* Of OndStoredDrum. Empty unless the channel is a kit. */
  GPtrArray *post;  /* Of OndModule. */
} OndStoredChannel;

/* @bytes must be a file that ond_eau_read() accepts. Bytes that no player reads are left out, and
 * their number is added to @n_unknown. */
OndStoredSong *ond_stored_song_read (GBytes *bytes, OndRevision revision, gsize *n_unknown);
void ond_stored_song_free (OndStoredSong *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndStoredSong, ond_stored_song_free)

/* These write the shortest chunks, headers and delays that hold the same values. */
GBytes *ond_stored_song_write (const OndStoredSong *self);
void ond_stored_channel_write (const OndStoredChannel *self, GByteArray *out);

/* These return the first match, or %NULL. */
OndStoredChannel *ond_stored_song_find_channel (const OndStoredSong *self, guint id);
OndStoredDrum *ond_stored_channel_find_drum (const OndStoredChannel *self, guint key);

/* Whether two headers share an id. Players differ in which of them they use. */
gboolean ond_stored_song_repeats_an_id (const OndStoredSong *self);

static inline OndQuantizedEvent *
ond_stored_song_get_event (const OndStoredSong *self, guint index)
{
  return &g_array_index (self->events, OndQuantizedEvent, index);
}
