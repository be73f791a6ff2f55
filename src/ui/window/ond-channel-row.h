/* ond-channel-row.h: one channel in the list: its name, its place in the mix, and its meter. */

#pragma once

#include "ond-editor.h"

#define OND_TYPE_CHANNEL_ROW (ond_channel_row_get_type ())

G_DECLARE_FINAL_TYPE (OndChannelRow, ond_channel_row, OND, CHANNEL_ROW, GtkListBoxRow)

GtkWidget *ond_channel_row_new (OndEditor *editor, guint id);
guint ond_channel_row_get_id (OndChannelRow *self);

/* The list calls these, so that a row never sees a song that has lost its channel. */
void ond_channel_row_update (OndChannelRow *self);
void ond_channel_row_update_meter (OndChannelRow *self);
