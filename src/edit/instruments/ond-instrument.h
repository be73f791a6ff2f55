/* ond-instrument.h: the changes that are made to an instrument as a whole. */

#pragma once

#include "model/ond-channel.h"
#include "model/ond-report.h"

/* Whether a user may add a module of @type. The rest do nothing, and are only kept. */
gboolean ond_module_type_is_addable (const OndModuleType *type);

/* Whether a wave command makes a wave afresh, rather than reshaping the one before it. */
gboolean ond_kind_starts_wave (OndKind kind);

/* Whether anything that is heard depends on the wave @param of @mode. */
gboolean ond_mode_uses_wave (const OndModule *mode, OndParam param);

/* A module of @type with something to paint, and with no knob that does nothing when turned. */
OndModule *ond_module_new_for_editing (const OndModuleType *type);

/**
 * ond_instrument_change_mode:
 * @earlier: (element-type OndModule): modes that the channel had before; its present one is added
 *
 * The new mode takes every parameter that it shares with the present one, and
 * the others from the latest of @earlier that has them. So going back loses nothing.
 */
OndChannel *ond_instrument_change_mode (const OndChannel *channel,
                                        const OndModuleType *type,
                                        GPtrArray *earlier);

/* @source as channel @id of @revision. Without a name of its own it takes @name. */
OndChannel *ond_instrument_convert (const OndChannel *source,
                                    OndRevision revision,
                                    guint8 id,
                                    const char *name,
                                    OndReport *report);

/* The same mode at its defaults, with no post chain. Name, trim and pan stay. */
OndChannel *ond_instrument_reset (const OndChannel *channel);
