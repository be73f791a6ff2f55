/* ond-kit-actions.h: the commands of the kit view. */

#pragma once

#include "ui/views/instrument/kit/ond-kit-state.h"

/* Actions on @state, which must outlive them. They keep their own sensitivity up to date. */
GSimpleActionGroup *ond_kit_actions_new (OndKitState *state);
