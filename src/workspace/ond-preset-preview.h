/* ond-preset-preview.h: lets a preset be heard before it is chosen, on its own or in a song. */

#pragma once

#include "edit/library/ond-placement.h"
#include "workspace/ond-library.h"
#include "workspace/ond-open-document.h"
#include "workspace/ond-preview.h"

#define OND_TYPE_PRESET_PREVIEW (ond_preset_preview_get_type ())

G_DECLARE_FINAL_TYPE (OndPresetPreview, ond_preset_preview, OND, PRESET_PREVIEW, GObject)

/* The open song of @open is heard with the preset at @placement, until this is disposed. */
OndPresetPreview *ond_preset_preview_new_in_song (OndOpenDocument *open,
                                                  const OndPlacement *placement);
OndPresetPreview *ond_preset_preview_new (OndRevision revision);

/* %NULL without a song. */
OndOpenDocument *ond_preset_preview_get_document (OndPresetPreview *self);
/* Plays the preset on its own. Keys that are pressed on its input play the preset too. */
OndPreview *ond_preset_preview_get_solo (OndPresetPreview *self);

/* Tells a name that came from one of @library's presets from one that the author gave. */
void ond_preset_preview_set_library (OndPresetPreview *self, OndLibrary *library);

/* @preset may be %NULL. */
void ond_preset_preview_set_preset (OndPresetPreview *self, OndPreset *preset);
OndPreset *ond_preset_preview_get_preset (OndPresetPreview *self);

/* The channel that choosing the preset would give. If a preset is set and this is %NULL, the error
 * message says why. */
const OndChannel *ond_preset_preview_get_result (OndPresetPreview *self);
const char *ond_preset_preview_get_error_message (OndPresetPreview *self);
OndRevision ond_preset_preview_get_revision (OndPresetPreview *self);
/* What had to change for the preset to fit the song or the revision. */
const OndReport *ond_preset_preview_get_report (OndPresetPreview *self);

/* Whether there is a song, and choosing the preset would change it. */
gboolean ond_preset_preview_changes_song (OndPresetPreview *self);
/* Whether the song is playing, and has notes for the preset. */
gboolean ond_preset_preview_is_heard_in_song (OndPresetPreview *self);
/* Plays a short phrase on the preset alone. */
void ond_preset_preview_play (OndPresetPreview *self);
