/* ond-kit-pads.h: the grid of drum pads, which the user can play, select and drag.
 *
 * It uses the "kit" actions, which an ancestor must provide.
 */

#pragma once

#include "ui/views/instrument/kit/ond-kit-state.h"
#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_KIT_PADS (ond_kit_pads_get_type ())

G_DECLARE_FINAL_TYPE (OndKitPads, ond_kit_pads, OND, KIT_PADS, AdwBin)

/* @menu opens on a secondary click on a pad. */
GtkWidget *ond_kit_pads_new (OndKitState *state, OndTimeline *timeline, GMenuModel *menu);
