/* ond-midi-programs.h: the programs of General MIDI. */

#pragma once

#include "model/ond-song.h"

enum {
  OND_MIDI_N_PROGRAMS = 128
};

/* Translated. Programs count from 0. */
const char *ond_midi_get_program_name (guint program);

/* The program of the built-in instrument that @channel of @song is; or else the nearest, going by
 * its name, and failing that by its sound. */
guint8 ond_midi_find_program (const OndSong *song, const OndChannel *channel);
