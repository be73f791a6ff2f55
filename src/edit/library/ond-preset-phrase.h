/* ond-preset-phrase.h: a second or two of music to preview a preset with. */

#pragma once

#include "edit/library/ond-preset.h"

/* A song with @preset on channel 0, as it would be in @revision: a few notes for an instrument, a
 * beat for a kit, and one hit for a drum or a sound. */
OndSong *ond_preset_compose_phrase (const OndPreset *preset, OndRevision revision);
