/* ond-compiled-track.h: the events of one channel or column, in playing order. */

#pragma once

#include "model/ond-aaf-song.h"
#include "model/ond-quantized-event.h"

/* A note of an AAF song, with the settings from the commands above it. */
typedef struct {
  guint32 cell;  /* Its index in the column. */
  guint16 hz;    /* Never 0. */
  guint16 phase; /* At its start, in thousandths of a cycle. */
  guint8 wave;
  guint8 volume;
  OndAdsr adsr;
} OndCompiledAafNote;

/* Returns the settings that apply before a column's first command. */
static inline OndCompiledAafNote
ond_compiled_aaf_note_get_default (void)
{
  return (OndCompiledAafNote){ .volume = G_MAXUINT8, .adsr = { .sustain = G_MAXUINT8 } };
}

typedef struct {
  GArray *events;        /* The bend of each, even of a note, is the wheel's value from then on. */
  GArray *aaf_notes;     /* An OndCompiledAafNote per event, or %NULL. */
  guint loop_index;      /* The event at which a repeat starts. */
  guint max_duration_ms; /* Of the longest note. */
  gint64 end_ms;         /* When the last note ends; AAF only. */

  /* The inputs, kept to detect whether the track can be reused. */
  OndEventList *lanes[OND_N_LANES];
  OndRevision revision;
  OndTime loop;
  guint32 length_ms;
  GBytes *column;
} OndCompiledTrack;

OND_DECLARE_VALUE (OndCompiledTrack, ond_compiled_track)

/* Each returns a reference to @previous, which may be %NULL, if nothing has changed. The first
 * returns %NULL for a channel without events. */
OndCompiledTrack *ond_compiled_track_new (const OndSong *song,
                                          guint id,
                                          const OndCompiledTrack *previous);
OndCompiledTrack *ond_compiled_track_new_for_column (const OndAafSong *aaf_song,
                                                     guint column,
                                                     const OndCompiledTrack *previous);

/* Returns the index of the first event at or after @frame. */
guint ond_compiled_track_search (const OndCompiledTrack *self, gint64 frame, guint rate);
/* Finds the note that came from the cell at @cell. */
gboolean ond_compiled_track_find_cell (const OndCompiledTrack *self, guint cell, guint *index);

/* @self may be %NULL. Returns %NULL past the end. */
static inline const OndQuantizedEvent *
ond_compiled_track_get (const OndCompiledTrack *self, guint index)
{
  return self && index < self->events->len ? &g_array_index (self->events, OndQuantizedEvent, index)
                                           : NULL;
}

static inline gboolean
ond_quantized_event_is_note (const OndQuantizedEvent *event)
{
  return event->kind == OND_QUANTIZED_NOTE || event->kind == OND_QUANTIZED_NOTE_ON;
}
