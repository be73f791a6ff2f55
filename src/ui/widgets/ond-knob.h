/* ond-knob.h: a dial or a slim slider for one quantity, with its name and its value in words.
 *
 * Drag it (finely and off the round values with Shift; Escape cancels), use the
 * arrow keys, type after Enter or a click on the value, and reset with Delete or
 * a double click. The wheel turns it only after a click on it or with Ctrl, so a
 * page scrolls past it. It is drawn in the colour of ond_accent_color_get().
 *
 * Signal "edited" (gint value): the user changed it. Commit the value with
 * ond_knob_get_edit_label() and ond_knob_get_merge_key().
 */

#pragma once

#include "edit/quantities/ond-quantity.h"

#include <gtk/gtk.h>

#define OND_KNOB_TRAVEL 200.0 /* Pixels of drag from one end of a dial to the other. */

typedef enum {
  OND_KNOB_DIAL, /* About 68 by 80 pixels. */
  OND_KNOB_BAR,  /* One line of text high, and as wide as it is given. */
} OndKnobStyle;

#define OND_TYPE_KNOB (ond_knob_get_type ())

G_DECLARE_FINAL_TYPE (OndKnob, ond_knob, OND, KNOB, GtkWidget)

/* Each drag is one gesture of @document, which may be %NULL. @label is also the widget's name. */
GtkWidget *ond_knob_new (OndKnobStyle style, const char *label, const OndQuantity *quantity);

/* Draws @caption, which must outlive the knob, for a label that its surroundings make redundant. */
void ond_knob_set_caption (OndKnob *self, const char *caption);

/* Moves it by @share of its travel, as a drag does. All turns until the end are one gesture. */
void ond_knob_turn (OndKnob *self, double share, gboolean is_fine);
void ond_knob_end_turn (OndKnob *self);

/* Neither setter emits "edited". */
void ond_knob_set_value (OndKnob *self, gint value);
gint ond_knob_get_value (OndKnob *self);
void ond_knob_set_quantity (OndKnob *self, const OndQuantity *quantity);
const OndQuantity *ond_knob_get_quantity (OndKnob *self);

/* "Change Pan", for the history. */
const char *ond_knob_get_edit_label (OndKnob *self);
/* Joins a run of key presses or wheel clicks into one step; %NULL for any other edit. */
gconstpointer ond_knob_get_merge_key (OndKnob *self);
