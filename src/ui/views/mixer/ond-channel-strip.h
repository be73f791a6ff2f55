/* ond-channel-strip.h: one channel of the mixer, from its name down to its count of voices. */

#pragma once

#include "workspace/ond-instrument-controller.h"
#include "workspace/ond-metering.h"

#include <adwaita.h>

#define OND_TYPE_CHANNEL_STRIP (ond_channel_strip_get_type ())

G_DECLARE_FINAL_TYPE (OndChannelStrip, ond_channel_strip, OND, CHANNEL_STRIP, GtkBox)

/* The list of post stages joins @stage_heights, so that the faders of all strips line up. */
OndChannelStrip *ond_channel_strip_new (OndInstrumentController *controller,
                                        OndMixer *mixer,
                                        OndMetering *metering,
                                        guint id,
                                        GtkSizeGroup *stage_heights);

/* The page calls these, so that a strip is never updated after its channel is removed. */
void ond_channel_strip_update (OndChannelStrip *self);
void ond_channel_strip_update_meter (OndChannelStrip *self);
