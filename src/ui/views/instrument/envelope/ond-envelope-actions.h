/* ond-envelope-actions.h: the commands of an envelope card. */

#pragma once

#include "ui/views/instrument/envelope/ond-envelope-state.h"

/* Gives @card the action group "envelope", which follows @state, and lends the group. */
GActionMap *ond_envelope_actions_install (GtkWidget *card, OndEnvelopeState *state);
