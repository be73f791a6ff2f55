/* ond-roll-pane.h: the base class of the canvas, keyboard, lane, ruler and overview.
 *
 * A pane turns pointer events into drags. It caches the result of draw() until the roll changes,
 * and calls only draw_overlay() on each frame, so a moving playhead costs little.
 */

#pragma once

#include "ui/views/piano-roll/ond-roll-gestures.h"
#include "ui/views/piano-roll/ond-roll.h"

#include <gtk/gtk.h>

#define OND_TYPE_ROLL_PANE (ond_roll_pane_get_type ())

G_DECLARE_DERIVABLE_TYPE (OndRollPane, ond_roll_pane, OND, ROLL_PANE, GtkWidget)

struct _OndRollPaneClass {
  GtkWidgetClass parent_class;

  OndRollHitTest hit_test;
  OndRollAxes axes; /* The axes of the viewport that the pane scrolls with. */

  void (*draw) (OndRollPane *self, GtkSnapshot *snapshot, const OndRollState *state);
  void (*draw_overlay) (OndRollPane *self, GtkSnapshot *snapshot, const OndRollState *state);

  /* Each of these may be %NULL. */
  void (*clicked) (OndRollPane *self, const OndRollPointer *pointer);
  GMenuModel *(*dup_menu) (OndRollPane *self, const OndRollPointer *pointer);
};

/* Call this once, before the pane is shown. */
void ond_roll_pane_set_roll (OndRollPane *self, OndRoll *roll);
OndRoll *ond_roll_pane_get_roll (OndRollPane *self);
/* The drag that started in this pane, or %NULL. */
OndRollDrag *ond_roll_pane_get_drag (OndRollPane *self);

/* Returns the hovering pointer, and in @hit what a press would do. Returns %NULL during a drag, or
 * if the pointer is outside the pane. */
const OndRollPointer *ond_roll_pane_get_hover (OndRollPane *self, OndRollHit *hit);
/* Call this when a modifier key changes, to update the cursor. */
void ond_roll_pane_set_modifiers (OndRollPane *self, GdkModifierType modifiers);

void ond_roll_pane_popup_menu (OndRollPane *self, double x, double y);

/* These use the pane's small font, and cache their layouts. Text is centered vertically on @y. */
double ond_roll_pane_measure_text (OndRollPane *self, const char *text);
/* The smallest height that the text fits in. */
double ond_roll_pane_get_text_height (OndRollPane *self);
void ond_roll_pane_draw_text (OndRollPane *self,
                              GtkSnapshot *snapshot,
                              const char *text,
                              GdkRGBA color,
                              double x,
                              double y);

#define OND_TYPE_ROLL_CANVAS (ond_roll_canvas_get_type ())
#define OND_TYPE_ROLL_KEYBOARD (ond_roll_keyboard_get_type ())
#define OND_TYPE_ROLL_LANE (ond_roll_lane_get_type ())
#define OND_TYPE_ROLL_OVERVIEW (ond_roll_overview_get_type ())
#define OND_TYPE_ROLL_RULER (ond_roll_ruler_get_type ())

G_DECLARE_FINAL_TYPE (OndRollCanvas, ond_roll_canvas, OND, ROLL_CANVAS, OndRollPane)
G_DECLARE_FINAL_TYPE (OndRollKeyboard, ond_roll_keyboard, OND, ROLL_KEYBOARD, OndRollPane)
G_DECLARE_FINAL_TYPE (OndRollLane, ond_roll_lane, OND, ROLL_LANE, OndRollPane)
G_DECLARE_FINAL_TYPE (OndRollOverview, ond_roll_overview, OND, ROLL_OVERVIEW, OndRollPane)
G_DECLARE_FINAL_TYPE (OndRollRuler, ond_roll_ruler, OND, ROLL_RULER, OndRollPane)
