/* ond-knob.h: a dial, a slim slider or a fader for one quantity, with its formatted value.
 *
 * A drag or the arrow keys change the value. Shift makes fine changes without snapping, and Escape
 * cancels a drag. Enter or a double click on the value opens an entry, as does one click on the
 * value of a dial or a fader. Delete, or a double click on a dial or a fader itself, resets it. The
 * wheel works only after a click on the knob or with Ctrl, so that a page can scroll past it. The
 * knob is drawn in the color of ond_accent_color_get().
 *
 * Signal "edited" (gint value): the user changed the value. Commit it with
 * ond_knob_get_edit_label() and ond_knob_get_merge_key(). A drag also emits the signals of
 * ond_widget_class_add_gesture_signals().
 */

#pragma once

#include "edit/quantities/ond-quantity.h"

#include <gtk/gtk.h>

#define OND_KNOB_TRAVEL 200.0 /* Pixels of drag from one end of a dial to the other. */

typedef enum {
  OND_KNOB_DIAL,  /* About 68 by 80 pixels. */
  OND_KNOB_BAR,   /* One line of text high, and as wide as it is given. */
  OND_KNOB_FADER, /* As tall as it is given, with no label. Left and Right move the focus. */
} OndKnobStyle;

/* In pixels. A fader's value is below its track, whose travel is inset at both ends. */
enum {
  OND_FADER_VALUE_HEIGHT = 22,
  OND_FADER_INSET = 8,
};

#define OND_TYPE_KNOB (ond_knob_get_type ())

G_DECLARE_FINAL_TYPE (OndKnob, ond_knob, OND, KNOB, GtkWidget)

/* @label is also the widget's name. */
GtkWidget *ond_knob_new (OndKnobStyle style, const char *label, const OndQuantity *quantity);

/* Draws @caption in place of the label, which stays the accessible name. It is not copied. A
 * slider with an empty caption centers its value. */
void ond_knob_set_caption (OndKnob *self, const char *caption);

/* Moves the knob by @fraction of its travel, as a drag does. All turns up to ond_knob_end_turn()
 * are one gesture. */
void ond_knob_turn (OndKnob *self, double fraction, gboolean is_fine);
void ond_knob_end_turn (OndKnob *self);

/* Neither setter emits "edited". */
void ond_knob_set_value (OndKnob *self, gint value);
gint ond_knob_get_value (OndKnob *self);
void ond_knob_set_quantity (OndKnob *self, const OndQuantity *quantity);
const OndQuantity *ond_knob_get_quantity (OndKnob *self);

/* Returns the name of the undo step, such as "Change Pan". */
const char *ond_knob_get_edit_label (OndKnob *self);
/* Returns the key that merges repeated key presses or wheel clicks into one undo step, or %NULL
 * during any other edit. */
gconstpointer ond_knob_get_merge_key (OndKnob *self);
