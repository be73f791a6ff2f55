/* ond-channel-row.h: one channel in the list: its name, its place in the mix, and its meter.
 *
 * A channel that only stores an instrument, as in a bank, takes one line.
 */

#pragma once

#include "audio/ond-player.h"
#include "workspace/ond-mixer.h"

#include <adwaita.h>

#define OND_TYPE_CHANNEL_ROW (ond_channel_row_get_type ())

G_DECLARE_FINAL_TYPE (OndChannelRow, ond_channel_row, OND, CHANNEL_ROW, GtkListBoxRow)

/* The items of @menu act on the current channel. */
OndChannelRow *ond_channel_row_new (OndEditor *editor, OndMixer *mixer, guint id, GMenuModel *menu);
guint ond_channel_row_get_id (OndChannelRow *self);

/* The list calls these, so that a row never sees a song that has lost its channel. */
void ond_channel_row_update (OndChannelRow *self, gboolean is_compact);
void ond_channel_row_update_meter (OndChannelRow *self, OndPlayer *player);

/* The channel must have a header. */
void ond_channel_row_start_renaming (OndChannelRow *self);
