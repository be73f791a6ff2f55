/* ond-preset-phrase.h: a second or two of music that shows a preset off. */

#pragma once

#include "edit/library/ond-preset.h"

/* A key in the instrument's usual range. */
guint8 ond_audition_get_key (const OndPreset *preset);

/* A song with @preset on channel 0, as it would be in @revision: a few notes for an instrument, a
 * beat for a kit, and one hit for a drum or a sound. */
OndSong *ond_audition_compose (const OndPreset *preset, OndRevision revision);
