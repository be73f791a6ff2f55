/* ond-chain-drag.h: reorders the cards of a chain when one is dragged by its header. */

#pragma once

#include <gtk/gtk.h>

typedef struct _OndChainDrag OndChainDrag;

/* Attaches to @chain, the parent of the cards, which owns the result. */
OndChainDrag *ond_chain_drag_attach (GtkWidget *chain);

/* Draws the dragged card at the pointer. Call it after the children are drawn. */
void ond_chain_drag_snapshot (OndChainDrag *self, GtkSnapshot *snapshot);

/* Ends the drag without moving the card. Call it before removing cards. */
void ond_chain_drag_cancel (OndChainDrag *self);
