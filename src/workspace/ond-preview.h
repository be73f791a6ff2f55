/* ond-preview.h: plays something that is not part of any document. Main thread only.
 *
 * Every dialog uses this to let the user hear a preset, an import, a conversion or a recording.
 * It has a player of its own, so no document's playhead, mutes or history are touched. To hear a
 * change inside an open song instead, add a filter to its OndPlayback.
 */

#pragma once

#include "synth/ond-sound.h"
#include "workspace/ond-live-input.h"

enum {
  OND_PREVIEW_MAX_SOUND_SECONDS = 60 /* An added sound is rendered whole before it starts. */
};

#define OND_TYPE_PREVIEW (ond_preview_get_type ())

G_DECLARE_FINAL_TYPE (OndPreview, ond_preview, OND, PREVIEW, GObject)

/* @replaced may be %NULL. Otherwise it is a document's player that the preview stands in for: it
 * is paused whenever the preview starts, and the preview loops if it does. */
OndPreview *ond_preview_new (OndPlayer *replaced);

/* For seeking, and for following "playing". */
OndPlayer *ond_preview_get_player (OndPreview *self);
/* Keys that are pressed here play channel 0 of the content. */
OndLiveInput *ond_preview_get_input (OndPreview *self);

/* If the preview is playing, it goes on in @content without a break. */
void ond_preview_set_content (OndPreview *self, const OndContent *content);
void ond_preview_set_song (OndPreview *self, const OndSong *song);
/* Plays that content from the player's position. */
void ond_preview_play (OndPreview *self);
/* Plays a copy of @sound, which is mono and may have any rate, from its start. */
void ond_preview_play_samples (OndPreview *self, const OndSound *sound);
/* Plays @content over all else, as a game plays a sound: in mono, and cut off at its end. @trim is
 * a gain, and @pan runs from -1 (left) to 1. */
gboolean ond_preview_add_sound (OndPreview *self,
                                const OndContent *content,
                                float trim,
                                float pan,
                                GError **error);
/* Silences everything. The player keeps its position. */
void ond_preview_stop (OndPreview *self);

/* The time that is being heard in the content or the samples, or -1 if neither is playing. */
OndTime ond_preview_get_position (OndPreview *self);
