/* ond-runtime.h: process setup, and the lookup of data folders, for both programs. */

#pragma once

#include <glib.h>

/* Sets up the locale, the translations and signals. Call it first in main(). */
void ond_runtime_init (void);

/**
 * ond_runtime_find_folder:
 * @built: where the folder is in the build folder
 * @installed: where it is under an installation's prefix
 *
 * Searches relative to the running program, so it works uninstalled and in a moved prefix.
 *
 * Returns: (transfer full) (nullable): the path, if there is such a folder
 */
char *ond_runtime_find_folder (const char *built, const char *installed);
