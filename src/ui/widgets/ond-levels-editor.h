/* ond-levels-editor.h: edits harmonics as bars, or a waveshaper as a curve, by painting.
 *
 * Signal "edited" (gboolean is_step): the user changed the levels. Steps are key presses, which
 * should be merged into one undo step. A stroke also emits the signals of
 * ond_widget_class_add_gesture_signals().
 */

#pragma once

#include "edit/instruments/ond-levels.h"

#include <gtk/gtk.h>

#define OND_TYPE_LEVELS_EDITOR (ond_levels_editor_get_type ())

G_DECLARE_FINAL_TYPE (OndLevelsEditor, ond_levels_editor, OND, LEVELS_EDITOR, GtkWidget)

GtkWidget *ond_levels_editor_new (const OndField *field);

/* Does not emit "edited". */
void ond_levels_editor_set_levels (OndLevelsEditor *self, const OndLevels *levels);
const OndLevels *ond_levels_editor_get_levels (OndLevelsEditor *self);

/* Returns the name of the undo step, such as "Draw Curve". */
const char *ond_levels_editor_get_edit_label (OndLevelsEditor *self);
