/* ond-program-private.h: the fields of OndProgram, for use inside the synth. */

#pragma once

#include "synth/compile/ond-compiled-channel.h"
#include "synth/compile/ond-compiled-track.h"
#include "synth/compile/ond-program.h"

struct _OndProgram {
  guint rate;
  OndLayout layout;
  gint64 loop;
  gint64 length;
  /* Channels from this id up belong to a bank, and play only live notes. */
  guint n_song_channels;
  OndCompiledChannel *channels[OND_N_CHANNELS]; /* Each may be %NULL. */
  OndCompiledTrack *tracks[OND_N_CHANNELS];
};

/* Returns a program without channels, for the compiler to fill in. */
OndProgram *ond_program_new_empty (guint rate, OndLayout layout, guint n_song_channels);

/* Returns the first frame at or after @frame with an event on any channel, or %G_MAXINT64. */
gint64 ond_program_find_next_event (const OndProgram *self, gint64 frame);
