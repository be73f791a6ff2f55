/* ond-midi-rewrite-private.h: the state of applying an edit to the messages of an Egg file. */

#pragma once

#include "codecs/smf/ond-smf-rewrite.h"
#include "convert/midi/common/ond-midi-prescan.h"
#include "convert/midi/rewrite/ond-midi-edits.h"
#include "model/ond-report.h"

/* The role of an OndSmfEntry. */
typedef enum {
  OND_ENTRY_UNPLAYED,
  OND_ENTRY_REMOVED,
  OND_ENTRY_START,     /* A note-on or a wheel move. Its index is that of an OndPlacedEvent. */
  OND_ENTRY_OFF,       /* The note-off at the end of a note. It has the index of that note. */
  OND_ENTRY_ADDED_OFF, /* The same, but not from the file. Only an edited key gets these. */
  OND_ENTRY_SPARE_OFF, /* It released a note, but is not at the end of one. An edited key loses it.
                        */
  OND_ENTRY_STRAY_OFF, /* It released no note. */
  OND_ENTRY_NOTE_META, /* Its index is 128 times the channel of its note, plus the key. */
  OND_ENTRY_ADDED_MARKER, /* Its index is that of its section. */
} OndEntryRole;

/* Where an entry goes among the file's own at its tick. Its order is a multiple of this. */
typedef enum {
  OND_PLACE_BEFORE_LOOP = -3,
  OND_PLACE_LOOP,
  OND_PLACE_FIRST,
  OND_PLACE_LAST = 1,
  OND_PLACE_END_OF_TRACK,
} OndEntryPlace;

/* An event of the edited song, and what reading the saved file should make of it. */
typedef struct {
  const OndEvent *event;
  guint8 channel;
  guint8 lane;
  guint8 is_moved; /* Its start or its end was put at another tick. */
  gint64 start_ms;
  gint64 end_ms;     /* The time of its own note-off, or -1. */
  gint64 release_ms; /* The time of the note-off that a reader pairs it with. */
} OndPlacedEvent;

typedef struct {
  const OndMidiPrescan *prescan;
  const OndMidiEdits *edits;
  const OndSong *song;
  OndTime length; /* Of the edited song. */
  OndReport *report;
  /* For a second attempt, at a file whose oddities spoiled the first. */
  gboolean renews_names; /* Write every name in Egg's meta, whatever the tracks are called. */
  gboolean renews_offs;  /* Treat every key as edited. */

  double old_division; /* Ticks to a beat of the edits' grids. */
  double new_division;
  GArray *entries; /* The file's own, in their order until they are sorted, and then new ones. */
  guint n_own;
  gint64 *old_ticks; /* For each of the file's own entries. */
  OndTime *old_times;
  guint n_tracks;
  guint n_placed;      /* Counts the entries that were given a place, to keep them in order. */
  GPtrArray *payloads; /* The byte arrays that new entries point into. */

  gint64 end_tick;
  GArray *events; /* Of OndPlacedEvent: each channel's wheel moves, and then its notes. */
  gboolean is_key_edited[OND_N_TRACKS][OND_N_KEYS];
} OndMidiRewriter;

static inline OndSmfEntry *
ond_rewriter_get (const OndMidiRewriter *self, guint index)
{
  return &g_array_index (self->entries, OndSmfEntry, index);
}

/* Returns an empty array that lives as long as the rewriter. */
GByteArray *ond_rewriter_new_payload (OndMidiRewriter *self);
/* The results of these two are valid until the next entry is added. */
OndSmfEntry *ond_rewriter_add (OndMidiRewriter *self, OndSmfMessage message, OndEntryPlace place);
OndSmfEntry *ond_rewriter_add_meta (OndMidiRewriter *self,
                                    guint track,
                                    gint64 tick,
                                    OndSmfMeta type,
                                    const GByteArray *payload);
void ond_rewriter_set_place (OndMidiRewriter *self, OndSmfEntry *entry, OndEntryPlace place);

/* The steps of a rewrite, in order. The first fails if a header is too large to write. */
gboolean ond_rewriter_merge_headers (OndMidiRewriter *self);
void ond_rewriter_merge_events (OndMidiRewriter *self);
void ond_rewriter_merge_grid (OndMidiRewriter *self);
/* These two need the entries sorted. The second also adds the note metas. */
void ond_rewriter_remove_unwanted (OndMidiRewriter *self);
void ond_rewriter_time_events (OndMidiRewriter *self, OndMidiClock clock);

/* The length that reading the saved file should give a note, once the events are timed. */
gint64 ond_rewriter_get_held_ms (const OndMidiRewriter *self, const OndPlacedEvent *placed);
