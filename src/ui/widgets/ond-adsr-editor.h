/* ond-adsr-editor.h: an ADSR envelope, as a curve to drag and as four numbers.
 *
 * Signal "changed": the user has changed the envelope.
 */

#pragma once

#include "model/ond-cell.h"

#include <gtk/gtk.h>

#define OND_TYPE_ADSR_EDITOR (ond_adsr_editor_get_type ())

G_DECLARE_FINAL_TYPE (OndAdsrEditor, ond_adsr_editor, OND, ADSR_EDITOR, GtkBox)

OndAdsr ond_adsr_editor_get_adsr (OndAdsrEditor *self);
void ond_adsr_editor_set_adsr (OndAdsrEditor *self, OndAdsr adsr);
