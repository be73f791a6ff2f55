/* ond-channel-name.h: what a channel is called after its instrument is changed. */

#pragma once

#include <glib.h>

/**
 * ond_dup_name_for_instrument:
 * @name: (nullable): the channel's name so far
 * @instrument: (nullable): the name of its new instrument
 *
 * A name that an author gave is kept. Ondine names a channel after a built-in instrument, as in
 * "Flute", "Solo (Flute)" and "Flute, swell", and there the instrument's name is replaced.
 */
char *ond_dup_name_for_instrument (const char *name, const char *instrument);
