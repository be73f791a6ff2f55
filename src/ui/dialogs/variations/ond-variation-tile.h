/* ond-variation-tile.h: one variation in the tray, with its key, its waveform and its star. */

#pragma once

#include "workspace/ond-variations.h"

#include <adwaita.h>

#define OND_TYPE_VARIATION_TILE (ond_variation_tile_get_type ())
G_DECLARE_FINAL_TYPE (OndVariationTile, ond_variation_tile, OND, VARIATION_TILE, AdwBin)

/* A click activates variations.select, and the star variations.star, each with @index. */
GtkWidget *ond_variation_tile_new (OndVariations *variations, guint index);
