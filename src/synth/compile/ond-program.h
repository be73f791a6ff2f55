/* ond-program.h: a song compiled for one sample rate, with its drums already rendered. A program is
 * immutable, so any number of threads may play it at once. */

#pragma once

#include "model/ond-value.h"
#include "synth/compile/ond-frames.h"

typedef struct _OndProgram OndProgram;

OND_DECLARE_VALUE (OndProgram, ond_program)

guint ond_program_get_rate (const OndProgram *self);
OndLayout ond_program_get_layout (const OndProgram *self);
