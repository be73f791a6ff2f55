/* ond-device-names.h: names for audio devices and MIDI ports that can be stored in the settings.
 *
 * ALSA's own names, here called addresses, end with numbers that depend on what was plugged in
 * first: " (hw:1,0)" for a sound card, and " 24:0" for a keyboard. */

#pragma once

#include <glib.h>

/* Returns @address without those numbers. */
char *ond_device_name_from_address (const char *address);

/* Returns a table from each of @addresses to a name of its own. The second of two identical devices
 * gets " (2)". A device keeps its name in @previous, which may be %NULL, for as long as it stays.
 */
GHashTable *ond_device_names_new (const char *const *addresses, GHashTable *previous);
