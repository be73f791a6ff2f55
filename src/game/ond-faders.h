/* ond-faders.h: the trims and pans that a game sets while it plays a song. Any thread.
 *
 * A channel's fader takes the place of its stored value. The song's trim multiplies the trim of
 * every channel, and the song's pan adds to every pan. All run from 0 to 255, as in a header.
 */

#pragma once

#include "model/ond-song.h"

typedef enum {
  OND_FADER_TRIM,
  OND_FADER_PAN,
  OND_N_FADER_KINDS,
} OndFaderKind;

/* A strip is the id of a channel that has a track, or else the whole song. */
enum {
  OND_STRIP_SONG = OND_N_TRACKS,
  OND_N_STRIPS,
};

typedef struct {
  guint8 is_set;
  guint8 value; /* 0 unless it is set. */
} OndFader;

/* Plain data. Zeroed faders leave a song as it is. */
typedef struct {
  OndFader strips[OND_N_STRIPS][OND_N_FADER_KINDS];
} OndFaders;

/* Returns the value that a fader has while it is not set. */
guint8 ond_fader_get_default (const OndSong *song, guint strip, OndFaderKind kind);
/* Converts @value to what Egg's calls take: a trim from 0 to 1, or a pan from -1 to 1. */
float ond_fader_to_float (OndFaderKind kind, guint8 value);

gboolean ond_faders_equal (const OndFaders *a, const OndFaders *b);
guint8 ond_faders_get (const OndFaders *self, const OndSong *song, guint strip, OndFaderKind kind);
/* A fader that is put at its default becomes unset, and so follows later edits of the song. */
void ond_faders_set (OndFaders *self,
                     const OndSong *song,
                     guint strip,
                     OndFaderKind kind,
                     guint8 value);

/* Returns a copy of @song that sounds as it does under @faders, to the nearest stored step. */
OndSong *ond_song_with_faders (const OndSong *song, const OndFaders *faders);
