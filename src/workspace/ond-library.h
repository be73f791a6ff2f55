/* ond-library.h: all the shelves, and the favorites. It reads files in the background.
 *
 * Signals:
 *   "changed"               a shelf has come, gone or been read
 *   "favorites-changed"
 *   "failed" (GError *)     what ond_library_open() was given is no bank
 */

#pragma once

#include "edit/library/ond-preset-source.h"

#define OND_TYPE_LIBRARY (ond_library_get_type ())

G_DECLARE_FINAL_TYPE (OndLibrary, ond_library, OND, LIBRARY, GObject)

/* It starts with the banks that were left open. */
OndLibrary *ond_library_new (void);

/* These last until the next "changed". */
const OndPresetSource *ond_library_get_builtin (OndLibrary *self);
const OndPresetSource *ond_library_get_user_bank (OndLibrary *self);
/* Of OndPresetSource. One that is being read, or that no longer can be, is empty. */
const GPtrArray *ond_library_get_opened (OndLibrary *self);
gboolean ond_library_is_reading (OndLibrary *self, const OndPresetSource *shelf);

/* @file is a file or a folder. One that is open already is read again. */
void ond_library_open (OndLibrary *self, GFile *file);
void ond_library_close (OndLibrary *self, GFile *file);
void ond_library_reload_user_bank (OndLibrary *self);

gboolean ond_library_is_favorite (OndLibrary *self, const OndPreset *preset);
void ond_library_set_favorite (OndLibrary *self, const OndPreset *preset, gboolean favorite);
