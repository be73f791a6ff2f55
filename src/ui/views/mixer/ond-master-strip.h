/* ond-master-strip.h: the peak, the loudness and the clip light of the whole mix.
 *
 * It has no fader, because the formats store no master level. */

#pragma once

#include "workspace/ond-metering.h"
#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_MASTER_STRIP (ond_master_strip_get_type ())

G_DECLARE_FINAL_TYPE (OndMasterStrip, ond_master_strip, OND, MASTER_STRIP, GtkBox)

OndMasterStrip *ond_master_strip_new (OndEditor *editor,
                                      OndMetering *metering,
                                      OndTimeline *timeline);

void ond_master_strip_update (OndMasterStrip *self);
