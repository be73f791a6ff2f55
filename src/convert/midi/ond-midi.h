/* ond-midi.h: Standard MIDI files. */

#pragma once

#include "convert/ond-format.h"

extern const OndFormat ond_format_midi;
