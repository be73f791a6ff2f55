/* ond-gm-layers.h: spends free channels on the pans, swells and fades that are most audible. */

#pragma once

#include "convert/midi/gm/ond-gm-group.h"

/* Gives each group other than a kit its pan and its shape, and each of its notes the gain to play
 * that shape with. It adds at most @n_spare groups. Without @has_shapes, all shapes are steady. */
void ond_gm_split_by_mix (GPtrArray *groups,
                          guint n_spare,
                          gboolean has_shapes,
                          OndMidiLosses *losses);
