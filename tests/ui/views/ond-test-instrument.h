/* ond-test-instrument.h: finds and works the controls of the instrument page. */

#pragma once

#include "ond-test-window.h"
#include "ui/views/instrument/ond-module-card.h"

/* Turns @window to the instrument page, and returns it. */
GtkWindow *ond_test_designer_show (GtkWindow *window);
const OndChannel *ond_test_designer_get_channel (GtkWindow *window);

/* What ond_test_find() finds on the card for @slot that has it; a mode has several cards. */
gpointer ond_test_designer_find (GtkWindow *window, OndSlot slot, const char *text);
OndModuleCard *ond_test_designer_get_card (GtkWindow *window, OndSlot slot);

/* Scrolls the page until @widget is in view, and returns @widget. */
gpointer ond_test_designer_reveal (gpointer widget);
/* Reveals @widget, and clicks its middle. */
void ond_test_designer_click (gpointer widget);

/* Types @text into the popover of @knob. It goes round the X server, and so is quick. */
void ond_test_designer_enter (gpointer knob, const char *text);

#define OND_TEST_MODE ((OndSlot){ OND_ROLE_MODE })
#define OND_TEST_STAGE(index) ((OndSlot){ OND_ROLE_STAGE, OND_PARAM_NONE, (index) })
