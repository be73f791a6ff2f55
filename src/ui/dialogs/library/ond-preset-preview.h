/* ond-preset-preview.h: lets a preset be heard before it is chosen, on its own or in a song.
 *
 * It has a player of its own, so the song's playhead and history are left alone.
 */

#pragma once

#include "edit/library/ond-placement.h"
#include "workspace/ond-editor.h"

#define OND_TYPE_PRESET_PREVIEW (ond_preset_preview_get_type ())

G_DECLARE_FINAL_TYPE (OndPresetPreview, ond_preset_preview, OND, PRESET_PREVIEW, GObject)

/* The song of @host is heard with the preset at @placement, until this is disposed. */
OndPresetPreview *ond_preset_preview_new_in_song (OndEditor *host, const OndPlacement *placement);
OndPresetPreview *ond_preset_preview_new (OndRevision revision);

/* %NULL without a song. */
OndEditor *ond_preset_preview_get_host (OndPresetPreview *self);
/* Keys that are pressed on this one play the preset. */
OndEditor *ond_preset_preview_get_editor (OndPresetPreview *self);

/* @preset may be %NULL. */
void ond_preset_preview_set_preset (OndPresetPreview *self, OndPreset *preset);
OndPreset *ond_preset_preview_get_preset (OndPresetPreview *self);

/* The channel that choosing the preset gives, or %NULL; then the refusal says why, if it is set. */
const OndChannel *ond_preset_preview_get_result (OndPresetPreview *self);
const char *ond_preset_preview_get_refusal (OndPresetPreview *self);
/* What had to change on the way. */
const OndReport *ond_preset_preview_get_report (OndPresetPreview *self);

/* Whether there is a song, and the result differs from what it has. */
gboolean ond_preset_preview_changes_song (OndPresetPreview *self);
/* Whether the song is playing, and has notes for the preset. */
gboolean ond_preset_preview_is_heard_in_song (OndPresetPreview *self);
/* Plays a phrase. */
void ond_preset_preview_play (OndPresetPreview *self);
