/* ond-midi-feed.h: plays a live input from the MIDI keyboard, if its window had the focus last. */

#pragma once

#include "workspace/ond-live-input.h"

#include <adwaita.h>

typedef struct _OndMidiFeed OndMidiFeed;

OndMidiFeed *ond_midi_feed_new (OndLiveInput *input, GtkWindow *window);
/* Releases any keys that are still down. */
void ond_midi_feed_free (OndMidiFeed *self);
