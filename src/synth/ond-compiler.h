/* ond-compiler.h: compiles a song into an OndProgram, and renders its drums. Any thread. */

#pragma once

#include "model/ond-content.h"
#include "model/ond-error.h"
#include "synth/compile/ond-program.h"

/**
 * ond_program_new:
 * @rate: from %OND_MIN_RATE to %OND_MAX_RATE
 * @previous: (nullable): an earlier program, whose unchanged channels, events and drums are shared
 * @error: set to %OND_ERROR_LIMIT, within about a second, if @content is past one of the
 *   limits in ond-compile-context.h
 *
 * Returns: (transfer full) (nullable):
 */
OndProgram *ond_program_new (const OndContent *content,
                             guint rate,
                             OndLayout layout,
                             const OndProgram *previous,
                             GError **error);
OndProgram *ond_program_new_for_song (const OndSong *song,
                                      guint rate,
                                      OndLayout layout,
                                      const OndProgram *previous,
                                      GError **error);
