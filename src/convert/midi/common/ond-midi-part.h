/* ond-midi-part.h: what one MIDI channel plays with one program. It becomes a channel of a song. */

#pragma once

#include "model/ond-song.h"

typedef enum {
  OND_MIDI_ROLE_ANY, /* Its bank and program may choose a kit, as Egg's Bank One does. */
  OND_MIDI_ROLE_MELODY,
  OND_MIDI_ROLE_DRUMS,
} OndMidiRole;

enum {
  OND_MIDI_NO_PAN = -1
};

typedef struct {
  char *name; /* What the file calls it, or %NULL. */
  guint
    midi_channel; /* Its MIDI channel from 0, plus 16 for each port. In a file for Egg, its id. */
  guint n_notes;

  /* The rest are unset in a file for Egg. */
  OndMidiRole role;
  guint32 fqpid;         /* Bank select and program, seven bits each. */
  gboolean is_only_part; /* No other part has its source. */
  double gain;     /* The amplitude that volume and expression give its loudest note, up to 1. */
  gint pan;        /* As in a channel header, or %OND_MIDI_NO_PAN. */
  GArray *notes;   /* Of OndMidiNote, whose gains are set. */
  GArray *pitches; /* Of OndMidiCurvePoint: those of its source. */
} OndMidiPart;

/* An array that owns its parts. */
GPtrArray *ond_midi_part_list_new (void);

/* Adds a blank part to @parts, and lends it. */
OndMidiPart *ond_midi_part_list_add (GPtrArray *parts, guint midi_channel);

typedef struct {
  OndTime time;
  float value;
  float range; /* Pitches: how far the wheel could bend at that time. Both are in cents. */
} OndMidiCurvePoint;

/* A curve always has a first point, at time 0. */
GArray *ond_midi_curve_new (float value);

/* Adds @point, which is no earlier than the last, unless it changes nothing. */
void ond_midi_curve_set (GArray *curve, OndMidiCurvePoint point);

/* The index of the point in effect at @time. */
guint ond_midi_curve_find (const GArray *curve, OndTime time);

/* All zeros leaves a part as the file has it. */
typedef struct {
  gboolean is_left_out;
  const OndChannel *instrument; /* Of either revision. */
} OndMidiChoice;

/* All zeros is the default. */
typedef struct {
  /* Of the song. A file for Egg takes it only if ond_midi_import_can_be() allows it. */
  OndRevision revision;
  const OndSong *bank;          /* %NULL for the built-in one. */
  const OndMidiChoice *choices; /* One for each part, or %NULL. */
  gboolean is_addition;         /* The song will join another, so it must not be made louder. */
} OndMidiImportOptions;

/* The balance that a General MIDI file asks for. All zeros means that the trims are final. */
typedef struct {
  double gains[OND_N_TRACKS]; /* The amplitude of each channel at the file's own volumes. */
  double max_scale;           /* The most by which the gains may be raised. */
} OndMidiLevels;
