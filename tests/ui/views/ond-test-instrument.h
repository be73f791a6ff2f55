/* ond-test-instrument.h: finds and works the controls of the instrument page. */

#pragma once

#include "ond-test-window.h"
#include "ui/views/instrument/ond-module-card.h"

/* Turns @window to the instrument page, and returns it. */
GtkWindow *ond_test_instrument_show (GtkWindow *window);
const OndChannel *ond_test_instrument_get_channel (GtkWindow *window);

/* What ond_test_find() finds on the card for @path that has it; a mode has several cards. */
gpointer ond_test_instrument_find (GtkWindow *window, OndModulePath path, const char *text);
OndModuleCard *ond_test_instrument_get_card (GtkWindow *window, OndModulePath path);

/* Scrolls the page until @widget is in view, and returns @widget. */
gpointer ond_test_instrument_reveal (gpointer widget);
/* Reveals @widget, and clicks its middle. */
void ond_test_instrument_click (gpointer widget);

/* Types @text into the popover of @knob. It goes round the X server, and so is quick. */
void ond_test_instrument_enter (gpointer knob, const char *text);

#define OND_TEST_MODE ((OndModulePath){ OND_ROLE_MODE })
#define OND_TEST_STAGE(index) ((OndModulePath){ OND_ROLE_STAGE, OND_PARAM_NONE, (index) })
