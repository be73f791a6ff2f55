/* ond-sound-picture.h: a sound's waveform beside its spectrogram, with a playhead. */

#pragma once

#include "synth/ond-sound.h"

#include <gtk/gtk.h>

#define OND_TYPE_SOUND_PICTURE (ond_sound_picture_get_type ())

G_DECLARE_FINAL_TYPE (OndSoundPicture, ond_sound_picture, OND, SOUND_PICTURE, GtkWidget)

/* Draws @sound on the scales that suit @recording, so that the two can be compared. */
void ond_sound_picture_set_sound (OndSoundPicture *self,
                                  const OndSound *sound,
                                  const OndSound *recording);
/* Negative for no playhead. */
void ond_sound_picture_set_position (OndSoundPicture *self, OndTime position);
