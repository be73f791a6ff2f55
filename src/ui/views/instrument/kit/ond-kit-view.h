/* ond-kit-view.h: the pads of the current channel's drum kit. */

#pragma once

#include "workspace/ond-live-input.h"
#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_KIT_VIEW (ond_kit_view_get_type ())

G_DECLARE_FINAL_TYPE (OndKitView, ond_kit_view, OND, KIT_VIEW, AdwBin)

/* The view follows @editor, and is blank while the current channel is not a kit.
 * Signal "pad-selected" (guint key): a pad was chosen, which may be empty. */
GtkWidget *ond_kit_view_new (OndEditor *editor, OndTimeline *timeline, OndLiveInput *input);

guint8 ond_kit_view_get_pad (OndKitView *self);
