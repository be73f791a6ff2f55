/* ond-roll-drag.h: what happens from a press of the pointer to its release. Needs no display.
 *
 * Aiming at a point gives the gesture that a press there would start, so the
 * cursor always shows what a drag will do. A drag changes only an OndRollState;
 * its owner passes that on to the document and the player.
 */

#pragma once

#include "ui/views/piano-roll/ond-roll-state.h"

typedef enum {
  OND_ROLL_PRIMARY = 1,
  OND_ROLL_MIDDLE,
  OND_ROLL_SECONDARY,
} OndRollButton;

typedef struct {
  double x;
  double y;
  double height; /* Of the widget that it is in. */
  OndRollButton button;
  gboolean shift;
  gboolean control;
  gboolean alt;       /* Turns snapping off. */
  gboolean is_double; /* The second of two clicks, of which the first changed nothing. */
} OndRollPointer;

typedef enum {
  OND_ROLL_SCROLLS_TIME = 1 << 0,
  OND_ROLL_SCROLLS_KEYS = 1 << 1,
  OND_ROLL_SCROLLS_BOTH = OND_ROLL_SCROLLS_TIME | OND_ROLL_SCROLLS_KEYS,
} OndRollScrolls;

typedef struct _OndRollDrag OndRollDrag;

typedef struct {
  const char *label;      /* The undo step's, to pass through gettext; %NULL if it edits nothing. */
  const char *cursor;     /* A CSS cursor, or the name of a tool's icon. */
  OndRollScrolls scrolls; /* At the edges of the view. */

  /* Each may be %NULL. An update follows the press at once. */
  void (*begin) (OndRollDrag *drag);
  void (*update) (OndRollDrag *drag);
  void (*click) (OndRollDrag *drag); /* On a release without any motion. */
} OndRollGesture;

typedef struct {
  const OndRollGesture *gesture; /* %NULL if a press does nothing. */
  OndRollItem item;              /* What it would catch. */
} OndRollAim;

typedef OndRollAim (*OndRollAimFunc) (const OndRollState *state, const OndRollPointer *pointer);

OndRollAim ond_roll_aim_canvas (const OndRollState *state, const OndRollPointer *pointer);
OndRollAim ond_roll_aim_lane (const OndRollState *state, const OndRollPointer *pointer);
OndRollAim ond_roll_aim_ruler (const OndRollState *state, const OndRollPointer *pointer);
OndRollAim ond_roll_aim_keys (const OndRollState *state, const OndRollPointer *pointer);
OndRollAim ond_roll_aim_overview (const OndRollState *state, const OndRollPointer *pointer);

/* Where the pointer was, in terms that hold while the view scrolls. */
typedef struct {
  OndRollPointer pointer;
  OndTime time;
  double beat;
  guint8 key;
} OndRollSpot;

typedef enum {
  OND_ROLL_MARK_NONE,
  OND_ROLL_MARK_BAND,
  OND_ROLL_MARK_LINE,
} OndRollMark;

struct _OndRollDrag {
  OndRollState *state;
  const OndRollGesture *gesture;
  OndRollItem item;
  OndRollSpot start;
  OndRollSpot last;
  OndRollSpot now;
  gboolean has_moved; /* By more than a click's tremble. */

  OndRollState before; /* The state at the press, with its own copy of the selection. */
  OndTimeRange range_before;
  OndTimeRange cycle_before;
  OndSelection *chosen; /* The selection once the gesture has begun. */
  OndMove applied;      /* Lets a gesture skip the motion that changes nothing. */

  /* For the owner to show and to play. */
  const char *label;
  char *hint;
  OndRollMark mark;
  OndRollRect mark_rect; /* A line runs from its origin to its far corner. */
  OndEvent sounds[OND_MAX_CHORD_SIZE];
  guint n_sounds; /* The owner sets it to 0 once it has played them. */
  OndTime seek;   /* Where the playhead should go; -1 once it is there. */
};

OndRollDrag *ond_roll_drag_begin (OndRollState *state,
                                  const OndRollAim *aim,
                                  const OndRollPointer *pointer);
void ond_roll_drag_update (OndRollDrag *self, double x, double y, gboolean alt);
void ond_roll_drag_release (OndRollDrag *self);
/* Puts the song, the selection and the cycle back as they were. */
void ond_roll_drag_cancel (OndRollDrag *self);
void ond_roll_drag_free (OndRollDrag *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndRollDrag, ond_roll_drag_free)

/* Whether the pointer is at an edge of the view, which should then scroll. */
gboolean ond_roll_drag_is_at_edge (const OndRollDrag *self);
/* Scrolls as far as it should in @seconds, and carries the drag along. */
void ond_roll_drag_scroll (OndRollDrag *self, double seconds);

/* Where the handle of the loop point, or of the end, starts in the ruler. */
double ond_roll_get_loop_flag_x (const OndRollState *state);
double ond_roll_get_end_flag_x (const OndRollState *state);
/* The time at the right edge of the overview. */
OndTime ond_roll_get_overview_length (const OndRollState *state);
