/* ond-midi-feed.h: plays a live input from the MIDI keyboard, if its window had the focus last. */

#pragma once

#include "workspace/ond-live-input.h"

#include <adwaita.h>

typedef struct _OndMidiFeed OndMidiFeed;

OndMidiFeed *ond_midi_feed_new (OndLiveInput *input, GtkWindow *window);
/* Lets go of the keys that it holds down. */
void ond_midi_feed_free (OndMidiFeed *self);
