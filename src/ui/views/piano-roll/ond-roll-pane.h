/* ond-roll-pane.h: what the parts of the piano roll have in common.
 *
 * A pane turns the pointer and the wheel into drags, scrolling and zooming. It
 * keeps what it drew until the roll changes, so a moving playhead costs little.
 */

#pragma once

#include "ui/views/piano-roll/ond-roll.h"

#define OND_TYPE_ROLL_PANE (ond_roll_pane_get_type ())

G_DECLARE_DERIVABLE_TYPE (OndRollPane, ond_roll_pane, OND, ROLL_PANE, GtkWidget)

struct _OndRollPaneClass {
  GtkWidgetClass parent_class;

  OndRollAimFunc aim;
  OndRollScrolls axes; /* Those of the view that it lies along. */

  void (*draw) (OndRollPane *self, GtkSnapshot *snapshot, const OndRollState *state);
  void (*draw_on_top) (OndRollPane *self, GtkSnapshot *snapshot, const OndRollState *state);

  /* Each of these may be %NULL. */
  void (*roll_changed) (OndRollPane *self, const OndRollState *state);
  void (*clicked) (OndRollPane *self, const OndRollPointer *pointer);
  GMenuModel *(*dup_menu) (OndRollPane *self, const OndRollPointer *pointer);
};

/* Once, before it is shown. */
void ond_roll_pane_set_roll (OndRollPane *self, OndRoll *roll);
OndRoll *ond_roll_pane_get_roll (OndRollPane *self);

/* Where the pointer rests, and what a press would do; %NULL if it is elsewhere or dragging. */
const OndRollPointer *ond_roll_pane_get_hover (OndRollPane *self, OndRollAim *aim);
/* For when a modifier is pressed while the pointer rests. */
void ond_roll_pane_set_modifiers (OndRollPane *self, GdkModifierType modifiers);

void ond_roll_pane_popup_menu (OndRollPane *self, double x, double y);

/* Small text, laid out once and then kept. It is centered on @y. */
double ond_roll_pane_measure_text (OndRollPane *self, const char *text);
/* The least height that such text fits in. */
double ond_roll_pane_get_text_room (OndRollPane *self);
void ond_roll_pane_draw_text (OndRollPane *self,
                              GtkSnapshot *snapshot,
                              const char *text,
                              GdkRGBA color,
                              double x,
                              double y);

#define OND_TYPE_ROLL_CANVAS (ond_roll_canvas_get_type ())
#define OND_TYPE_ROLL_KEYS (ond_roll_keys_get_type ())
#define OND_TYPE_ROLL_LANE (ond_roll_lane_get_type ())
#define OND_TYPE_ROLL_OVERVIEW (ond_roll_overview_get_type ())
#define OND_TYPE_ROLL_RULER (ond_roll_ruler_get_type ())

G_DECLARE_FINAL_TYPE (OndRollCanvas, ond_roll_canvas, OND, ROLL_CANVAS, OndRollPane)
G_DECLARE_FINAL_TYPE (OndRollKeys, ond_roll_keys, OND, ROLL_KEYS, OndRollPane)
G_DECLARE_FINAL_TYPE (OndRollLane, ond_roll_lane, OND, ROLL_LANE, OndRollPane)
G_DECLARE_FINAL_TYPE (OndRollOverview, ond_roll_overview, OND, ROLL_OVERVIEW, OndRollPane)
G_DECLARE_FINAL_TYPE (OndRollRuler, ond_roll_ruler, OND, ROLL_RULER, OndRollPane)
