/* ond-eau-layout.h: the choices that an EAU 2 file makes and that its song does not hold.
 *
 * Reading binary or text can collect a layout for the song and for each of its drums, and writing
 * either can follow them. That is how a file gets its own bytes back from its text.
 */

#pragma once

#include "model/ond-song.h"

typedef struct {
  GByteArray *ids;          /* The channel ids, in the order of their headers. */
  GByteArray *events;       /* The block of events, or %NULL to leave it to the writer. */
  gboolean has_empty_names; /* The file ends with an empty block of names. */
  gboolean sorts_names; /* The names are in order of channel and note, as Egg's editor has them. */
} OndEauLayout;

/* Makes a table from OndSong to OndEauLayout. */
GHashTable *ond_eau_layouts_new (void);

/* Both return %NULL if @layouts is. The first adds a layout for @song if it has none. */
OndEauLayout *ond_eau_layouts_ensure (GHashTable *layouts, const OndSong *song);
const OndEauLayout *ond_eau_layouts_find (GHashTable *layouts, const OndSong *song);

/* The channel whose header is number @index in the file. @layout may be %NULL. */
const OndChannel *ond_eau_layout_get_channel (const OndEauLayout *layout,
                                              const OndSong *song,
                                              guint index);
