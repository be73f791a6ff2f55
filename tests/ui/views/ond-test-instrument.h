/* ond-test-instrument.h: finds and operates the controls of the instrument page. */

#pragma once

#include "ond-test-window.h"
#include "ui/views/instrument/ond-module-card.h"

/* Switches @window to the instrument page, and returns the window. */
GtkWindow *ond_test_instrument_show (GtkWindow *window);

/* Unfolds every card of the mode that is shown. */
void ond_test_instrument_unfold (GtkWindow *window);
const OndChannel *ond_test_instrument_get_channel (GtkWindow *window);

/* Calls ond_test_find() on each card for @path, since a mode has several cards. */
gpointer ond_test_instrument_find (GtkWindow *window, OndModulePath path, const char *text);
OndModuleCard *ond_test_instrument_get_card (GtkWindow *window, OndModulePath path);

/* Scrolls the page until @widget is in view, and returns @widget. */
gpointer ond_test_instrument_reveal (gpointer widget);
/* Reveals @widget, and clicks its middle. */
void ond_test_instrument_click (gpointer widget);

/* Enters @text in the popover of @knob. It bypasses the X server, which makes it fast. */
void ond_test_instrument_enter (gpointer knob, const char *text);

#define OND_TEST_MODE ((OndModulePath){ OND_ROLE_MODE })
#define OND_TEST_STAGE(index) ((OndModulePath){ OND_ROLE_STAGE, OND_PARAM_NONE, (index) })
