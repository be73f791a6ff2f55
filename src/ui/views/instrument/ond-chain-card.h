/* ond-chain-card.h: the card of a post stage or a wave command, which can be moved, duplicated,
 * removed or bypassed. */

#pragma once

#include "ui/views/instrument/ond-module-card.h"

/* Its actions are card.earlier, card.later, card.duplicate, card.remove and card.bypass. */
OndModuleCard *ond_chain_card_new (OndInstrumentController *controller, OndModulePath path);

/* Commits the move of the card's module to @index. */
void ond_chain_card_move (OndModuleCard *card, guint index);
