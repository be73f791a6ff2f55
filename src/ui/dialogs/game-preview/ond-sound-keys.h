/* ond-sound-keys.h: the sound, trim and pan of each number key in a game's preview. */

#pragma once

#include "workspace/ond-game-preview.h"

#include <adwaita.h>

#define OND_TYPE_SOUND_KEYS (ond_sound_keys_get_type ())

G_DECLARE_FINAL_TYPE (OndSoundKeys, ond_sound_keys, OND, SOUND_KEYS, GtkBox)

GtkWidget *ond_sound_keys_new (OndGamePreview *preview);

/* Returns a controller that plays the sounds from the number row and the keypad. */
GtkEventController *ond_sound_keys_create_controller (OndSoundKeys *self);
