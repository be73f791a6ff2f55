/* ond-bench-font.h: notes of a sampled General MIDI font, as FluidSynth plays them. */

#pragma once

#include "synth/ond-sound.h"

enum {
  OND_FONT_RATE = 44100,
  OND_FONT_VELOCITY = 100,
};

typedef struct {
  guint8 program;
  guint8 key;
} OndFontNote;

/* Holds each note for a second, and returns an array of mono OndSound, each two seconds long.
 * @has_effects turns on FluidSynth's usual reverb and chorus. */
GPtrArray *ond_bench_play_font (const char *path,
                                const OndFontNote *notes,
                                guint n_notes,
                                gboolean has_effects);
