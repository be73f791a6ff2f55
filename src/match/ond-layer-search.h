/* ond-layer-search.h: estimates and refines layers on several threads, and keeps the best sets. */

#pragma once

#include "match/ond-scorer.h"

/* Called on the thread that started the work, with a fraction that rises from 0 to 1. */
typedef void (*OndMatchProgressFunc) (double fraction, gpointer data);

/* Returns a few OndLayerSet, in no order. They do not depend on @n_threads. @progress may be %NULL.
 * If the target's cancellable is cancelled, it returns soon, with useless results. */
GArray *ond_layer_search_run (const OndTarget *target,
                              guint n_threads,
                              OndMatchProgressFunc progress,
                              gpointer data);

/* Ranks a layer set, and lower is better. The cost is the distance, raised for an instrument whose
 * key would not be the audible pitch, and a little for whatever is harder to edit. */
double ond_layer_set_get_cost (const OndLayerSet *self, const OndTarget *target);
