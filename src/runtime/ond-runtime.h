/* ond-runtime.h: what both programs need from the system that they run on. */

#pragma once

#include <glib.h>

/* The first call of main(). Sets up the locale, the translations and signals. */
void ond_runtime_init (void);

/**
 * ond_runtime_find_folder:
 * @built: where the folder is in the build folder
 * @installed: where it is under an installation's prefix
 *
 * Looks above the running program, so that it works uninstalled, and in a prefix that was moved.
 *
 * Returns: (transfer full) (nullable): the path, if there is such a folder
 */
char *ond_runtime_find_folder (const char *built, const char *installed);
