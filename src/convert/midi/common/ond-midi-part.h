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

/* Which drums the keys outside General MIDI's 35 to 81 stand for. */
typedef enum {
  OND_MIDI_DRUM_MAP_GM, /* Those of GS, and of XG below them. */
  OND_MIDI_DRUM_MAP_GS,
  OND_MIDI_DRUM_MAP_XG,
} OndMidiDrumMap;

enum {
  OND_CENTS_PER_SEMITONE = 100
};

/* What the controllers of a MIDI channel add up to. Each is a curve; see ond_midi_curve_new(). */
typedef struct {
  GArray *gains;    /* The amplitude that volume and expression give, up to 1. */
  GArray *pans;     /* The value of the controller. */
  GArray *pitches;  /* In cents. */
  GArray *vibratos; /* How many cents the modulation wheel gives each way. */
} OndMidiCurves;

OND_DECLARE_VALUE (OndMidiCurves, ond_midi_curves)

OndMidiCurves *ond_midi_curves_new (void);

typedef struct {
  char *name;         /* Its name in the file, or %NULL. */
  guint midi_channel; /* From 0, plus 16 for each port. In an Egg file, the channel id. */
  guint n_notes;

  /* The remaining fields are not set for an Egg file. */
  OndMidiRole role;
  guint32 fqpid;         /* Bank select and program, seven bits each. */
  gboolean is_only_part; /* No other part uses its MIDI channel. */
  gboolean has_pan;      /* The file sets its pan. */
  guint8 kit;            /* For drums: the program, which is 0 for the standard kit. */
  OndMidiDrumMap drum_map;
  GArray *notes;     /* An array of OndMidiNote. Never empty. */
  GPtrArray *curves; /* Holds the OndMidiCurves that the notes point to. */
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

/* Returns the index of the point that is in effect at @time. Any @hint gives the same result, and
 * the index of a point shortly before gives it soonest. */
guint ond_midi_curve_find (const GArray *curve, guint hint, OndTime time);
float ond_midi_curve_get (const GArray *curve, guint hint, OndTime time);

/* The user's choices for one part. A zeroed struct imports the part unchanged. */
typedef struct {
  gboolean is_left_out;
  const OndChannel *instrument; /* Replaces the default instrument. It may be of either revision. */
} OndMidiChoice;

/* What a General MIDI import may spend on what EAU has no message for. */
typedef enum {
  OND_MIDI_FAITHFUL, /* Free channels, copies of drums and wheel moves. */
  OND_MIDI_SMALLEST, /* Nothing. */
} OndMidiFidelity;

/* A zeroed struct gives the defaults. */
typedef struct {
  /* The song's revision. An Egg file gets it only if ond_midi_import_can_be() allows it. */
  OndRevision revision;
  const OndSong *bank;          /* %NULL for the built-in one. */
  const OndMidiChoice *choices; /* One for each part, or %NULL. */
  gboolean is_addition;         /* The song will be added to another, so it is not made louder. */
  guint n_reserved_channels;    /* Copies of channels leave this many of the 16 free. */
  OndMidiFidelity fidelity;
} OndMidiImportOptions;

/* The balance that a General MIDI file asks for. All zeros means that the trims are final. */
typedef struct {
  double gains[OND_N_TRACKS]; /* The amplitude of each channel at the file's own volumes. */
  double max_scale;           /* The most by which the gains may be raised. */
  const OndMidiPart *parts[OND_N_TRACKS]; /* The part that each channel has its instrument from. */
} OndMidiLevels;
