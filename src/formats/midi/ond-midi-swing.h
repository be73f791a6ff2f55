/* ond-midi-swing.h: how far an instrument's oscillator swings, before its level envelope. */

#pragma once

#include "ond-module.h"

/* The peak of @mode on @key, with 1 for that of a sine. */
float ond_midi_get_swing (const OndModule *mode, guint8 key);

/* Whether that differs from key to key. */
gboolean ond_midi_swing_follows_key (const OndModule *mode);
