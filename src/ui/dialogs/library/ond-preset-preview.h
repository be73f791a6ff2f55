/* ond-preset-preview.h: lets a preset be heard before it is chosen, on its own or in a song.
 *
 * It has a player of its own, so the song's playhead and history are left alone.
 */

#pragma once

#include "edit/library/ond-placement.h"
#include "ui/common/ond-editor.h"

#define OND_TYPE_TRYOUT (ond_tryout_get_type ())

G_DECLARE_FINAL_TYPE (OndTryout, ond_tryout, OND, TRYOUT, GObject)

/* The song of @host is heard with the preset at @placement, until this is disposed. */
OndTryout *ond_tryout_new_in_song (OndEditor *host, const OndPlacement *placement);
OndTryout *ond_tryout_new (OndRevision revision);

/* %NULL without a song. */
OndEditor *ond_tryout_get_host (OndTryout *self);
/* Keys that are pressed on this one play the preset. */
OndEditor *ond_tryout_get_editor (OndTryout *self);

/* @preset may be %NULL. */
void ond_tryout_set_preset (OndTryout *self, OndPreset *preset);
OndPreset *ond_tryout_get_preset (OndTryout *self);

/* The channel that choosing the preset gives, or %NULL; then the refusal says why, if it is set. */
const OndChannel *ond_tryout_get_result (OndTryout *self);
const char *ond_tryout_get_refusal (OndTryout *self);
/* What had to change on the way. */
const OndReport *ond_tryout_get_report (OndTryout *self);

/* Whether there is a song, and the result differs from what it has. */
gboolean ond_tryout_changes_song (OndTryout *self);
/* Whether the song is playing, and has notes for the preset. */
gboolean ond_tryout_is_heard_in_song (OndTryout *self);
/* Plays a phrase. */
void ond_tryout_play (OndTryout *self);
