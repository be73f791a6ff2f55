/* ond-kit-drums.h: where the drums of a kit come from, and what they are called. */

#pragma once

#include "codecs/ond-format.h"

/* A plain thump, tuned by @key, to start a design from. */
OndDrum *ond_kit_drum_new_plain (OndRevision revision, guint8 key);
/* The built-in General MIDI drum for @key, or a plain one if there is none. */
OndDrum *ond_kit_drum_new_stock (OndRevision revision, guint8 key);

/* The name of @drum, which may be %NULL; or else General MIDI's for @key, or the note's. */
char *ond_kit_drum_dup_title (const OndDrum *drum, guint8 key);
/* Takes @name without the spaces round it, and as much of it as a file can hold. */
void ond_kit_drum_set_name (OndDrum *drum, const char *name);
