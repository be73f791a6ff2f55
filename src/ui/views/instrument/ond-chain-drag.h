/* ond-chain-drag.h: reorders the cards of a chain when one is dragged by its header. */

#pragma once

#include <gtk/gtk.h>

typedef struct _OndChainDrag OndChainDrag;

/* Watches @chain, whose children include the cards, and lives as long as it does. */
OndChainDrag *ond_chain_drag_attach (GtkWidget *chain);

/* Draws the dragged card under the pointer, over all else. */
void ond_chain_drag_snapshot (OndChainDrag *self, GtkSnapshot *snapshot);

/* Lets go without a move. Call it before cards are taken away. */
void ond_chain_drag_cancel (OndChainDrag *self);
