/* ond-instrument.h: edits of an instrument as a whole. */

#pragma once

#include "model/ond-channel.h"
#include "model/ond-report.h"

enum {
  /* FM at rate 1 has a DC offset of J1(range) * cos(range), which vanishes at this range of π/2. */
  OND_FM_CENTERED_RANGE = 0x192
};

/* Whether a user may add a module of @type. The other types do nothing, but files may have them. */
gboolean ond_module_type_is_addable (const OndModuleType *type);

/* Whether a wave command generates a wave, rather than modifying the previous one. */
gboolean ond_kind_starts_wave (OndKind kind);

/* Whether anything that is heard depends on @param of @mode. Nothing does in an LFO or a modulator
 * that is off, or in a wave that is never mixed in. */
gboolean ond_mode_uses_param (const OndModule *mode, OndParam param);

/* The value that the number @field has in a new module of @type. A file that leaves the field out
 * gets its fallback instead. */
guint16 ond_module_type_get_initial (const OndModuleType *type, const OndField *field);

/* Makes a module of @type that sounds good as it is, and in which every knob has an effect. */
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

/* Converts @source to channel @id of @revision. If it has no name, it gets @name. */
OndChannel *ond_instrument_convert (const OndChannel *source,
                                    OndRevision revision,
                                    guint8 id,
                                    const char *name,
                                    OndReport *report);

/* Resets the mode to its defaults and empties the post chain. Name, trim and pan stay. */
OndChannel *ond_instrument_reset (const OndChannel *channel);
