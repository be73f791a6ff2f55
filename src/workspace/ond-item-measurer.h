/* ond-item-measurer.h: measures and checks a game's items in the background. Main thread only.
 *
 * It runs one thread of low priority on each processor, and none while there is nothing to do.
 */

#pragma once

#include "workspace/ond-item-model.h"

typedef struct _OndItemMeasurer OndItemMeasurer;

/* @items holds OndItemModel, and is borrowed. @func is called with @data after each result. */
OndItemMeasurer *ond_item_measurer_new (GListModel *items, GHookFunc func, gpointer data);
void ond_item_measurer_free (OndItemMeasurer *self);

/* Starts on the items whose step is not done. @revision is the game's. */
void ond_item_measurer_start (OndItemMeasurer *self, OndRevision revision);
