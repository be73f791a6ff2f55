/* ond-compiled-track.h: the events of one channel or column, in playing order. */

#pragma once

#include "model/ond-aaf-song.h"
#include "model/ond-quantized-event.h"

/* A note of a score, with what the commands above it have set. */
typedef struct {
  guint32 cell; /* Its index in the column. */
  guint16 hz;   /* Never 0. */
  guint8 wave;
  guint8 volume;
  OndAdsr adsr;
} OndTone;

/* How a column sounds before any command. */
static inline OndTone
ond_tone_get_default (void)
{
  return (OndTone){ .volume = G_MAXUINT8, .adsr = { .sustain = G_MAXUINT8 } };
}

typedef struct {
  GArray *events;
  GArray *tones;         /* In a score, an OndTone for each cue; otherwise %NULL. */
  guint loop_index;      /* The cue at which a repeat starts. */
  guint max_duration_ms; /* No note is held for longer. */
  gint64 end_ms;         /* In a score, when the last note ends. */
  gboolean has_wheel;

  /* What it was made from. */
  OndEventList *lanes[OND_N_LANES];
  OndRevision revision;
  OndTime loop;
  guint32 length_ms;
  GBytes *column;
} OndCompiledTrack;

OND_DECLARE_VALUE (OndCompiledTrack, ond_compiled_track)

/* Each shares @previous, which may be %NULL, if that is the same. A channel without events has no
 * track. */
OndCompiledTrack *ond_compiled_track_new (const OndSong *song,
                                          guint id,
                                          const OndCompiledTrack *previous);
OndCompiledTrack *ond_compiled_track_new_for_column (const OndAafSong *aaf_song,
                                                     guint column,
                                                     const OndCompiledTrack *previous);

/* The index of the first cue that falls on or after @frame. */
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
