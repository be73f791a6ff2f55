/* ond-midi-part.h: the parts of a MIDI file, and the options for importing them.
 *
 * A part is what one MIDI channel plays with one program. It becomes a channel of a song.
 */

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
  char *name;         /* Its name in the file, or %NULL. */
  guint midi_channel; /* From 0, plus 16 for each port. In an Egg file, the channel id. */
  guint n_notes;

  /* The remaining fields are not set for an Egg file. */
  OndMidiRole role;
  guint32 fqpid;         /* Bank select and program, seven bits each. */
  gboolean is_only_part; /* No other part uses its MIDI channel. */
  double gain;     /* The amplitude that volume and expression give its loudest note, up to 1. */
  gint pan;        /* As in a channel header, or %OND_MIDI_NO_PAN. */
  GArray *notes;   /* An array of OndMidiNote, with their gains set. */
  GArray *pitches; /* The pitch curve of its MIDI channel. */
} OndMidiPart;

/* Returns an empty array that owns its parts. */
GPtrArray *ond_midi_part_list_new (void);

/* Adds an empty part to @parts, which owns it, and returns it. */
OndMidiPart *ond_midi_part_list_add (GPtrArray *parts, guint midi_channel);

typedef struct {
  OndTime time;
  float value;
  float range; /* For pitch curves: the bend range. It and the value are in cents. */
} OndMidiCurvePoint;

/* A curve is a step function, as an array of OndMidiCurvePoint. Its first point is at time 0. */
GArray *ond_midi_curve_new (float value);

/* Appends @point, unless it changes nothing. It must not be earlier than the last point. */
void ond_midi_curve_set (GArray *curve, OndMidiCurvePoint point);

/* Returns the index of the point that is in effect at @time. */
guint ond_midi_curve_find (const GArray *curve, OndTime time);

/* The user's choices for one part. A zeroed struct imports the part unchanged. */
typedef struct {
  gboolean is_left_out;
  const OndChannel *instrument; /* Replaces the default instrument. It may be of either revision. */
} OndMidiChoice;

/* A zeroed struct gives the defaults. */
typedef struct {
  /* The song's revision. An Egg file gets it only if ond_midi_import_can_be() allows it. */
  OndRevision revision;
  const OndSong *bank;          /* %NULL for the built-in one. */
  const OndMidiChoice *choices; /* One for each part, or %NULL. */
  gboolean is_addition;         /* The song will be added to another, so it is not made louder. */
} OndMidiImportOptions;

/* The balance that a General MIDI file asks for. All zeros means that the trims are final. */
typedef struct {
  double gains[OND_N_TRACKS]; /* The amplitude of each channel at the file's own volumes. */
  double max_scale;           /* The most by which the gains may be raised. */
} OndMidiLevels;
