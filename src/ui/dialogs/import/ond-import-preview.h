/* ond-import-preview.h: borrows an editor's player to play songs that are not its document. */

#pragma once

#include "workspace/ond-editor.h"

/* Plain data. Set @editor, which it borrows, and zero the rest. */
typedef struct {
  OndEditor *editor;
  gboolean is_on;
  OndTime position; /* Where the document's playhead was. */
} OndImportPreview;

/* Starts @song at its first note; or, if the preview is on, swaps it in without a break. */
void ond_import_preview_play (OndImportPreview *self, const OndSong *song);
/* Gives the player back as it was found, but paused. */
void ond_import_preview_stop (OndImportPreview *self);
