/* ond-library.h: the sources of presets, and the favorites. It reads files in the background.
 *
 * Signals:
 *   "changed"               A source was added, removed or read.
 *   "favorites-changed"
 *   "failed" (GError *)     The file given to ond_library_open() is not a bank.
 */

#pragma once

#include "edit/library/ond-preset-source.h"
#include "workspace/ond-game-model.h"

#define OND_TYPE_LIBRARY (ond_library_get_type ())

G_DECLARE_FINAL_TYPE (OndLibrary, ond_library, OND, LIBRARY, GObject)

/* The library reopens the banks that were open last time. */
OndLibrary *ond_library_new (void);

/* Chooses the built-in bank, before it is first asked for. The default is EAU 1. */
void ond_library_set_revision (OndLibrary *self, OndRevision revision);
/* Adds what the items of @model hold at this moment, with unsaved work. Call it at most once. */
void ond_library_set_game (OndLibrary *self, OndGameModel *model);

/* The results of these five are valid until the next "changed". The game's may be %NULL. */
const OndPresetSource *ond_library_get_game (OndLibrary *self);
const OndPresetSource *ond_library_get_builtin (OndLibrary *self);
/* The bank of the other revision, which may hold favorites. */
const OndPresetSource *ond_library_get_other_builtin (OndLibrary *self);
const OndPresetSource *ond_library_get_user_bank (OndLibrary *self);
/* Of OndPresetSource. A source is empty while it is first read, or if it cannot be read. */
const GPtrArray *ond_library_get_opened (OndLibrary *self);
gboolean ond_library_is_reading (OndLibrary *self, const OndPresetSource *source);

/* @file is a file or a folder. One that is open already is read again. */
void ond_library_open (OndLibrary *self, GFile *file);
void ond_library_close (OndLibrary *self, GFile *file);
void ond_library_reload_user_bank (OndLibrary *self);

/* Whether @channel has the name and the mode of a preset in the user's bank or an opened one. */
gboolean ond_library_has_channel (OndLibrary *self, const OndChannel *channel);

gboolean ond_library_is_favorite (OndLibrary *self, const OndPreset *preset);
void ond_library_set_favorite (OndLibrary *self, const OndPreset *preset, gboolean favorite);
