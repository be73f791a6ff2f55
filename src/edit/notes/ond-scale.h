/* ond-scale.h: sets of keys, and the scales and chords that make them. */

#pragma once

#include "model/ond-key.h"
#include "model/ond-song.h"

typedef struct {
  guint8 has[OND_N_KEYS];
} OndKeySet;

/**
 * ond_key_set_step:
 * @self: (nullable): the keys to step through; %NULL for every key
 *
 * A key between two members keeps its distance above the lower one.
 *
 * Returns: the key that is @steps members above @key, or -1 if there is none
 */
gint ond_key_set_step (const OndKeySet *self, guint8 key, gint steps);

/* Counts the members above @from up to and including @to; negative if @to is lower. @self may be
 * %NULL. */
gint ond_key_set_count_steps (const OndKeySet *self, guint8 from, guint8 to);

/* The member nearest to @key, or the lower one in a tie. @self may be %NULL. */
guint8 ond_key_set_get_nearest (const OndKeySet *self, guint8 key);

typedef enum {
  OND_SCALE_NONE, /* Has every key. */
  OND_SCALE_MAJOR,
  OND_SCALE_MINOR,
  OND_SCALE_HARMONIC_MINOR,
  OND_SCALE_MELODIC_MINOR,
  OND_SCALE_DORIAN,
  OND_SCALE_PHRYGIAN,
  OND_SCALE_LYDIAN,
  OND_SCALE_MIXOLYDIAN,
  OND_SCALE_LOCRIAN,
  OND_SCALE_MAJOR_PENTATONIC,
  OND_SCALE_MINOR_PENTATONIC,
  OND_SCALE_BLUES,
  OND_SCALE_WHOLE_TONE,
  OND_N_SCALES,
} OndScaleKind;

typedef struct {
  OndScaleKind kind;
  guint root; /* Semitones above C. */
} OndScale;

/* The translated name of @kind. */
const char *ond_scale_kind_get_label (OndScaleKind kind);
OndKeySet ond_scale_get_keys (OndScale scale);

/* Estimates the major or minor scale of the notes outside kits. With no such notes, the kind is
 * %OND_SCALE_NONE. */
OndScale ond_song_detect_scale (const OndSong *song);

typedef enum {
  OND_CHORD_NONE, /* One note. */
  OND_CHORD_SCALE_TRIAD,
  OND_CHORD_SCALE_SEVENTH,
  OND_CHORD_MAJOR,
  OND_CHORD_MINOR,
  OND_CHORD_DIMINISHED,
  OND_CHORD_AUGMENTED,
  OND_CHORD_SUS2,
  OND_CHORD_SUS4,
  OND_CHORD_SEVENTH,
  OND_CHORD_MAJOR_SEVENTH,
  OND_CHORD_MINOR_SEVENTH,
  OND_CHORD_DIMINISHED_SEVENTH,
  OND_CHORD_FIFTH,
  OND_CHORD_OCTAVE,
  OND_N_CHORDS,
} OndChord;

enum {
  OND_MAX_CHORD_SIZE = 4
};

/* The translated name of @chord. */
const char *ond_chord_get_label (OndChord chord);

/* Fills @keys from @root upwards, leaving out those past the last key, and returns their number.
 * With %OND_SCALE_NONE, the in-scale chords use the major scale of the scale's root. */
guint ond_chord_get_keys (OndChord chord,
                          OndScale scale,
                          guint8 root,
                          guint8 keys[OND_MAX_CHORD_SIZE]);
