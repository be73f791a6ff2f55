/* ond-roll-drag.h: one drag of the pointer, from the press to the release. Needs no display.
 *
 * A drag runs the callbacks of an OndRollGesture, which change an OndRollState. OndRoll then
 * commits the changed song to the document.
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
  double height; /* The height of the pane that the pointer is in. */
  OndRollButton button;
  gboolean shift;
  gboolean control;
  gboolean alt;       /* Turns snapping off. */
  gboolean is_double; /* The second of two clicks, of which the first changed nothing. */
} OndRollPointer;

typedef enum {
  OND_ROLL_AXIS_TIME = 1 << 0,
  OND_ROLL_AXIS_KEYS = 1 << 1,
  OND_ROLL_AXIS_BOTH = OND_ROLL_AXIS_TIME | OND_ROLL_AXIS_KEYS,
} OndRollAxes;

typedef struct _OndRollDrag OndRollDrag;

typedef struct {
  const char *label;      /* The undo step's label, untranslated, or %NULL if it edits nothing. */
  const char *cursor;     /* A CSS cursor, or the name of a tool's icon. */
  OndRollAxes autoscroll; /* The axes that scroll when the pointer reaches an edge. */

  /* Each callback may be %NULL. The first update comes straight after @begin. */
  void (*begin) (OndRollDrag *drag);
  void (*update) (OndRollDrag *drag);
  void (*click) (OndRollDrag *drag); /* Runs on a release without any motion. */
} OndRollGesture;

typedef struct {
  const OndRollGesture *gesture; /* %NULL if a press does nothing. */
  OndRollItem item;              /* The event under the pointer. */
} OndRollHit;

/* A position of the pointer, also in song coordinates, which stay valid while the view scrolls. */
typedef struct {
  OndRollPointer pointer;
  OndTime time;
  double beat;
  guint8 key;
} OndRollPosition;

typedef enum {
  OND_ROLL_GUIDE_NONE,
  OND_ROLL_GUIDE_RUBBER_BAND,
  OND_ROLL_GUIDE_LINE,
} OndRollGuide;

struct _OndRollDrag {
  OndRollState *state;
  const OndRollGesture *gesture;
  OndRollItem item;
  OndRollPosition start;
  OndRollPosition last;
  OndRollPosition now;
  gboolean has_moved; /* The pointer has passed the drag threshold. */

  OndRollState before; /* The state at the press, with its own copy of the selection. */
  OndSong
    *edited; /* The gesture's last result, or %NULL. The state's song may also hold its repeats. */
  OndTimeRange range_before;
  OndTimeRange cycle_before;
  OndSelection *base_selection; /* The selection after the gesture's @begin. */
  OndMove last_move; /* The last move, so that a motion that changes nothing is skipped. */

  /* The gesture sets these, for OndRoll and the pane to show and to play. */
  const char *label;
  char *hint;
  OndRollGuide guide;
  OndRollRect guide_rect; /* A line runs from its origin to its far corner. */
  OndEvent audition_notes[OND_MAX_CHORD_SIZE];
  guint n_audition_notes; /* OndRoll resets this once it has played the notes. */
  OndTime seek;           /* Where the playhead should go, or -1. */
};

OndRollDrag *ond_roll_drag_begin (OndRollState *state,
                                  const OndRollHit *hit,
                                  const OndRollPointer *pointer);
void ond_roll_drag_update (OndRollDrag *self, double x, double y, gboolean alt);
void ond_roll_drag_release (OndRollDrag *self);
/* Puts the song, the selection and the cycle back as they were. */
void ond_roll_drag_cancel (OndRollDrag *self);
void ond_roll_drag_free (OndRollDrag *self);

/* Whether the pointer is at an edge of the view, which should then scroll. */
gboolean ond_roll_drag_is_at_edge (const OndRollDrag *self);
/* Scrolls by the distance that autoscroll covers in @seconds, and updates the drag. */
void ond_roll_drag_scroll (OndRollDrag *self, double seconds);

/* The rest is for the gestures. */

extern const OndRollGesture ond_roll_gesture_pan;

/* The timeline's snap, or %OND_SNAP_OFF while Alt is held. */
OndSnap ond_roll_drag_get_snap (const OndRollDrag *self);
/* The snap line nearest to @time. */
OndTime ond_roll_drag_snap_time (const OndRollDrag *self, OndTime time);
/* The number of beats by which an edge at @time must move to follow the pointer and land on a snap
 * line. It is 0 for less than half a step, so that a note can stay off the grid. */
double ond_roll_drag_get_shift (const OndRollDrag *self, OndTime time);
/* Stores @move, and returns whether it differs from the previous one. */
gboolean ond_roll_drag_set_move (OndRollDrag *self, OndMove move);

void ond_roll_drag_set_hint (OndRollDrag *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Sets the hint to a position in the song, after the name of @key unless that is -1. */
void ond_roll_drag_hint_position (OndRollDrag *self, OndTime time, gint key);
void ond_roll_drag_hint_length (OndRollDrag *self, double beats);
void ond_roll_drag_audition (OndRollDrag *self, const OndEvent *notes, guint n_notes);
/* Shows a guide from the press, which was at the height @start_y, to the pointer. */
void ond_roll_drag_set_guide (OndRollDrag *self, OndRollGuide guide, double start_y);

/* A gesture callback that selects the event under the press. */
void ond_roll_drag_select_item (OndRollDrag *self);
/* A gesture callback that starts a new selection, unless Shift adds to the old one. */
void ond_roll_drag_begin_rubber_band (OndRollDrag *self);
/* Sets the selection to the base selection plus @region. */
void ond_roll_drag_select (OndRollDrag *self, const OndRegion *region);
