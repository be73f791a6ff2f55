/* ond-note-tools.h: the tools that rework the timing of a whole selection. */

#pragma once

#include "edit/notes/ond-selection.h"
#include "edit/notes/ond-snap.h"

typedef struct {
  OndSnap snap;    /* Not %OND_SNAP_OFF. */
  double strength; /* The fraction of the distance to its line that an edge moves. */
  double swing;    /* How late every second line is, in steps: 0 is straight, 1/3 a shuffle. */
  gboolean starts; /* Without @ends, notes keep their lengths. */
  gboolean ends;
} OndQuantize;

typedef struct {
  OndTime timing; /* The most that a note moves, either way. */
  guint velocity; /* The most that its velocity changes. */
  guint32 seed;
} OndHumanize;

typedef enum {
  OND_ARPEGGIO_UP,
  OND_ARPEGGIO_DOWN,
  OND_ARPEGGIO_UP_DOWN,
} OndArpeggioPattern;

typedef struct {
  OndArpeggioPattern pattern;
  OndSnap rate;  /* Not %OND_SNAP_OFF. */
  guint octaves; /* From 1. */
  double gate;   /* The fraction of its step that each note is held for. */
} OndArpeggio;

typedef struct {
  OndArpeggioPattern pattern; /* Up starts from the lowest note. Up and down alternates by chord. */
  double beats; /* From one note to the next, unless the chord is too short for that. */
} OndStrum;

/* Neither of these two makes the song longer. */
OndSong *ond_notes_quantize (const OndSong *song,
                             const OndSelection *selection,
                             const OndQuantize *options);
OndSong *ond_notes_humanize (const OndSong *song,
                             const OndSelection *selection,
                             const OndHumanize *options);

/* Multiplies lengths, and distances from the selection's start. */
OndSong *ond_notes_stretch (const OndSong *song, const OndSelection *selection, double factor);
/* Mirrors the selection within the time that it covers. */
OndSong *ond_notes_reverse (const OndSong *song, const OndSelection *selection);
/* Holds each note until the next selected note or chord of its channel. */
OndSong *ond_notes_legato (const OndSong *song, const OndSelection *selection);

/* Starts the notes of each chord one after another. They end where they did. */
OndSong *ond_notes_strum (const OndSong *song,
                          const OndSelection *selection,
                          const OndStrum *options);

/* Plays the notes of each chord in turn, for as long as the chord lasted. */
OndSong *ond_notes_arpeggiate (const OndSong *song,
                               OndSelection *selection,
                               const OndArpeggio *options);
