/* ond-sound-card.h: the volume, pitch, length and end of a sound or a drum, and a layer's note. */

#pragma once

#include "workspace/ond-instrument-controller.h"
#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_SOUND_CARD (ond_sound_card_get_type ())

G_DECLARE_FINAL_TYPE (OndSoundCard, ond_sound_card, OND, SOUND_CARD, GtkBox)

/* The card is hidden in a song or a bank. */
GtkWidget *ond_sound_card_new (OndInstrumentController *controller, OndTimeline *timeline);
