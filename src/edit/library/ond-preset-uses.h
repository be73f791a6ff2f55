/* ond-preset-uses.h: finds and replaces the places in a song that hold a given preset.
 *
 * Two instruments are the same if they differ only in their channel's id, name, trim and pan. Two
 * drums or sounds are the same if they play the same events on the same instruments. The drums of a
 * kit are searched too, at any depth.
 */

#pragma once

#include "edit/library/ond-preset.h"
#include "model/ond-report.h"
#include "model/ond-song-path.h"

typedef struct {
  OndSongPath path;
  gint channel; /* In the song at @path, or -1 for the whole of that song. */
} OndPresetUse;

/* Returns an array of OndPresetUse. @song can itself be a use only if @is_sound. */
GArray *ond_preset_find_uses (const OndPreset *preset, const OndSong *song, gboolean is_sound);

/* Names the channels and drums that lead to @use, such as "Drums › Kick". */
char *ond_preset_use_describe (const OndPresetUse *use, const OndSong *song);

/**
 * ond_preset_replace_uses:
 * @replacement: has a channel if @preset has one, and otherwise a drum
 * @report: (nullable): receives what a change of revision lost
 *
 * A channel or a drum keeps its name, trim and pan. A whole sound has no trim of its own, so its
 * highest channel trim stays the same.
 *
 * Returns: (transfer full) (nullable): the edited song, unless a kit would be past a limit
 */
OndSong *ond_preset_replace_uses (const OndPreset *preset,
                                  const OndPreset *replacement,
                                  const OndSong *song,
                                  gboolean is_sound,
                                  OndReport *report,
                                  GError **error);
