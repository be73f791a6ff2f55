/* ond-midi-part.h: what one MIDI channel plays with one program. It becomes a channel of a song. */

#pragma once

#include "model/ond-time.h"

typedef enum {
  OND_MIDI_ROLE_ANY, /* Its bank and program may choose a kit, as Egg's Bank One does. */
  OND_MIDI_ROLE_MELODY,
  OND_MIDI_ROLE_DRUMS,
} OndMidiRole;

enum {
  OND_MIDI_NO_PAN = -1
};

typedef struct {
  char *name;   /* What the file calls it, or %NULL. */
  guint source; /* Its MIDI channel from 0, plus 16 for each port. In a file for Egg, its id. */
  guint n_notes;

  /* The rest are unset in a file for Egg. */
  OndMidiRole role;
  guint32 fqpid;    /* Bank select and program, seven bits each. */
  gboolean is_sole; /* No other part has its source. */
  double gain;      /* The amplitude that volume and expression give its loudest note, up to 1. */
  gint pan;         /* As in a channel header, or %OND_MIDI_NO_PAN. */
  GArray *notes;    /* Of OndMidiNote, whose gains are set. */
  GArray *pitches;  /* Of OndMidiPoint: those of its source. */
} OndMidiPart;

/* An array that owns its parts. */
GPtrArray *ond_midi_part_list_new (void);

/* Adds a blank part to @parts, and lends it. */
OndMidiPart *ond_midi_part_list_add (GPtrArray *parts, guint source);
