/* ond-note-keys.h: two rows of the computer keyboard as piano keys.
 *
 * Keys go by position, so every layout works. As a US keyboard labels them, the
 * lower row runs from Z to / and the upper one from Q to P, with the black keys
 * above each; - and = shift the octave.
 */

#pragma once

#include "workspace/ond-live-input.h"

#include <adwaita.h>

enum {
  OND_KEYCODE_OFFSET = 8 /* X11 and Wayland both add this to the kernel's codes. */
};

/* Returns a controller that plays @input with the keys that the focused widget has not handled. */
GtkEventController *ond_note_keys_new (OndLiveInput *input);

/* Releases the notes that @controller holds, and no others. */
void ond_note_keys_release (GtkEventController *controller);
