/* ond-program-private.h: what the players of a program see of it. */

#pragma once

#include "synth/compile/ond-compiled-channel.h"
#include "synth/compile/ond-compiled-track.h"
#include "synth/compile/ond-program.h"

struct _OndProgram {
  guint rate;
  OndLayout layout;
  gint64 loop;
  gint64 length;
  /* The channels from here up are a bank's, which only live keys can play. */
  guint n_addressable;
  OndCompiledChannel *channels[OND_N_CHANNELS]; /* Each may be %NULL. */
  OndCompiledTrack *tracks[OND_N_CHANNELS];
};

/* Returns a program without channels, for the compiler to fill in. */
OndProgram *ond_program_new_empty (guint rate, OndLayout layout, guint n_addressable);

/* The first frame from @frame on at which any channel has an event, or %G_MAXINT64. */
gint64 ond_program_find_next_event (const OndProgram *self, gint64 frame);
