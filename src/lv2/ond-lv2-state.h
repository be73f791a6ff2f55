/* ond-lv2-state.h: the properties that a host stores in a project or a preset.
 *
 * Every later release must read them. See help/reference/lv2.md. */

#pragma once

#include "codecs/smf/ond-smf-message.h"
#include "lv2/ond-lv2-loader.h"
#include "lv2/ond-lv2-uris.h"

#include <lv2/state/state.h>

typedef struct {
  OndLv2Source source;
  guint8 programs[OND_SMF_N_CHANNELS];
} OndLv2State;

LV2_State_Status ond_lv2_state_write (const OndLv2State *self,
                                      const OndLv2Uris *uris,
                                      LV2_State_Store_Function store,
                                      LV2_State_Handle handle,
                                      const LV2_Feature *const *features);

/* Fills in @self, whose source the caller clears. A property that is missing or has the wrong type
 * gets its default. Returns %FALSE, and does nothing, if the state is of a later version. */
gboolean ond_lv2_state_read (OndLv2State *self,
                             const OndLv2Uris *uris,
                             LV2_State_Retrieve_Function retrieve,
                             LV2_State_Handle handle,
                             const LV2_Feature *const *features);
