/* ond-settings.h: what Ondine remembers between runs. */

#pragma once

#include "model/ond-module-type.h"

#include <gio/gio.h>

/* The settings of the schema org.ondine.Ondine.@child, or of org.ondine.Ondine for %NULL. */
GSettings *ond_settings_new (const char *child);

/* The revision that new songs and MIDI imports get: the one that was last chosen, opened or saved.
 */
OndRevision ond_settings_get_revision (void);
void ond_settings_set_revision (OndRevision revision);

/* "Egg since November 2025", translated. */
const char *ond_revision_get_label (OndRevision revision);
