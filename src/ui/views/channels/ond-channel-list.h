/* ond-channel-list.h: the sidebar with the document's name and a row for each channel.
 *
 * The rows become compact when they would not all fit in the height of the list. */

#pragma once

#include "workspace/ond-mixer.h"
#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_CHANNEL_LIST (ond_channel_list_get_type ())

G_DECLARE_FINAL_TYPE (OndChannelList, ond_channel_list, OND, CHANNEL_LIST, GtkBox)

GtkWidget *ond_channel_list_new (OndEditor *editor, OndMixer *mixer, OndTimeline *timeline);
