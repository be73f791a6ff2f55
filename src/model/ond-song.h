/* ond-song.h: an EAU song, sound, drum or bank, of either revision. */

#pragma once

#include "model/ond-channel.h"
#include "model/ond-event-list.h"
#include "model/ond-grid.h"
#include "model/ond-limits.h"
#include "model/ond-section.h"

enum {
  OND_DEFAULT_TEMPO_MS = 500
};

/* The kinds of event that a channel has. */
typedef enum {
  OND_LANE_NOTES,
  OND_LANE_WHEEL,
  OND_N_LANES,
} OndLane;

/* The parts of an EAU file that Ondine does not understand. They are saved back unchanged. */
typedef enum {
  OND_UNKNOWN_HEADER,     /* What follows the fields of the first EAU 1 chunk. */
  OND_UNKNOWN_NAMES,      /* Name entries, as stored, for a channel or a drum that is not there. */
  OND_UNKNOWN_NAMES_TAIL, /* What follows the last whole name. */
  OND_UNKNOWN_CHUNKS,     /* Unknown EAU 1 chunks, with their headers. */
  OND_UNKNOWN_TAIL,       /* What follows the last chunk or block. */
  OND_N_UNKNOWN_BYTES,
} OndUnknownBytes;

struct _OndSong {
  OndRevision revision;
  /* The stored length of a quarter note. LFOs and post stages follow this, not the grid. */
  guint16 tempo_ms;
  OndTime loop; /* Where a repeat starts. */
  OndTime end;  /* Where a repeat ends, and a sound is cut off. See ond_song_get_length(). */
  gboolean end_follows_tail; /* While editing, keep @end where the sound dies away. Not saved. */
  OndGrid *grid;
  GPtrArray *sections; /* Of OndSection, in order of time. Copies of the song share the list. */
  GPtrArray *channels; /* Of OndChannel, by rising id. */
  /* Indexed by channel id. A channel with events but no header is silent. */
  OndEventList *events[OND_N_TRACKS][OND_N_LANES];
  GBytes *unknown_bytes[OND_N_UNKNOWN_BYTES]; /* Each may be %NULL. */
};

OND_DECLARE_VALUE (OndSong, ond_song)

/* A blank song, which is what an empty file holds. */
OndSong *ond_song_new (OndRevision revision);
OndSong *ond_song_copy (const OndSong *self);
gboolean ond_song_is_blank (const OndSong *self);

/* Sets the stored tempo, and a steady grid to match. */
void ond_song_set_tempo_ms (OndSong *self, guint16 tempo_ms);
/* Sets only the grid, and not the stored tempo or the events. */
void ond_song_set_grid (OndSong *self, const OndGrid *grid);
/* Whether the grid must be saved: it says more than the stored tempo, and is not estimated. */
gboolean ond_song_has_own_grid (const OndSong *self);

/* Shares @sections, which must not change afterwards. */
void ond_song_set_sections (OndSong *self, GPtrArray *sections);

/* Returns %NULL if no header has @id. */
const OndChannel *ond_song_get_channel (const OndSong *self, guint id);
/* Whether @id has a header or any event. */
gboolean ond_song_uses_channel (const OndSong *self, guint id);
/* Adds @channel, or replaces the one with its id. */
void ond_song_set_channel (OndSong *self, const OndChannel *channel);
/* Removes the header and leaves the events. */
void ond_song_remove_channel (OndSong *self, guint id);

/* Replaces one lane of a channel with @events, as ond_event_list_new() takes them. */
void ond_song_set_events (OndSong *self, guint id, OndLane lane, GArray *events);
void ond_song_set_event_list (OndSong *self, guint id, OndLane lane, const OndEventList *list);
/* Sets @channel, which must be a track, and makes @note its only note. */
void ond_song_set_channel_with_note (OndSong *self, const OndChannel *channel, OndEvent note);
guint ond_song_count_events (const OndSong *self, OndLane lane);

/* The latest of @end, the time of the last event and the loop point. */
OndTime ond_song_get_length (const OndSong *self);

gboolean ond_song_equal (const OndSong *a, const OndSong *b);

/* About how much memory @self uses that @other, which may be %NULL, does not share. */
gsize ond_song_get_unshared_size (const OndSong *self, const OndSong *other);
