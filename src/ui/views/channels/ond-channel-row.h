/* ond-channel-row.h: one channel in the list, with its name, mute, solo, trim, pan and meter. */

#pragma once

#include "audio/ond-player.h"
#include "workspace/ond-mixer.h"

#include <adwaita.h>

typedef enum {
  OND_CHANNEL_ROW_FULL,
  OND_CHANNEL_ROW_COMPACT,    /* One line, without the trim and the pan. */
  OND_CHANNEL_ROW_BANK_ENTRY, /* Only the name, for a channel that only stores an instrument. */
} OndChannelRowForm;

#define OND_TYPE_CHANNEL_ROW (ond_channel_row_get_type ())

G_DECLARE_FINAL_TYPE (OndChannelRow, ond_channel_row, OND, CHANNEL_ROW, GtkListBoxRow)

/* The items of @menu act on the current channel. */
OndChannelRow *ond_channel_row_new (OndEditor *editor, OndMixer *mixer, guint id, GMenuModel *menu);
guint ond_channel_row_get_id (OndChannelRow *self);

/* The list calls these, so that a row is never updated after its channel is removed. */
void ond_channel_row_update (OndChannelRow *self, OndChannelRowForm form);
void ond_channel_row_update_meter (OndChannelRow *self, OndPlayer *player);

/* The channel must have a header. */
void ond_channel_row_start_renaming (OndChannelRow *self);
