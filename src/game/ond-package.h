/* ond-package.h: finds the ROM in a built game: a ROM, a web build's Zip file or an executable. */

#pragma once

#include <gio/gio.h>

typedef enum {
  OND_GAME_FOLDER,
  /* These are packages, which are read-only. */
  OND_GAME_ROM,
  OND_GAME_ZIP,
  OND_GAME_EXECUTABLE,
} OndGameKind;

/* Needs only the first four bytes of a file. @kind may be %NULL. */
gboolean ond_package_recognize (GBytes *bytes, OndGameKind *kind);

/**
 * ond_package_read:
 * @rom: (out) (transfer full): the bytes that the resources' offsets refer to
 *
 * Returns: (transfer full) (nullable): an array of OndRomResource. Errors do not name the file.
 */
GArray *ond_package_read (GBytes *bytes, OndGameKind *kind, GBytes **rom, GError **error);
