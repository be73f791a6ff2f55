/* ond-envelope-actions.h: the commands of an envelope card. */

#pragma once

#include "ui/views/instrument/envelope/ond-envelope-state.h"

/* Actions on @state, which keep their own state and sensitivity up to date. */
GSimpleActionGroup *ond_envelope_actions_new (OndEnvelopeState *state);
