/* ond-chain-view.h: the post chain, or the commands of a wave, as cards in signal order. */

#pragma once

#include "edit/instruments/ond-module-path.h"
#include "workspace/ond-instrument-controller.h"

#include <adwaita.h>

#define OND_TYPE_CHAIN_VIEW (ond_chain_view_get_type ())

G_DECLARE_FINAL_TYPE (OndChainView, ond_chain_view, OND, CHAIN_VIEW, GtkBox)

/* The cards are followed by a button that adds a module, and then by whatever is appended to the
 * box. The action chain.add takes a module's keyword. The index of @path is not used. The view is
 * empty until @controller next emits "changed", or a wave is set. */
GtkWidget *ond_chain_view_new (OndInstrumentController *controller, OndModulePath path);

/* Shows the commands of @wave. */
void ond_chain_view_set_wave (OndChainView *self, OndParam wave);
