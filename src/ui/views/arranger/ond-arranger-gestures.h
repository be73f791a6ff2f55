/* ond-arranger-gestures.h: what the primary button does in the arranger. Needs no display.
 *
 * Each step of a drag edits the song from before the press, and is heard at once. The whole drag is
 * one undo step.
 */

#pragma once

#include "ui/views/arranger/ond-arranger.h"

typedef struct {
  double x;
  double y;
  gboolean shift;   /* Extends the selection. */
  gboolean control; /* Copies in place of moving. */
} OndArrangerPointer;

typedef enum {
  OND_ARRANGER_AREA_NONE,
  OND_ARRANGER_AREA_SECTIONS,
  OND_ARRANGER_AREA_BARS,
  OND_ARRANGER_AREA_HEADERS,
  OND_ARRANGER_AREA_CELLS,
} OndArrangerArea;

/* What is under the pointer. */
typedef struct {
  OndArrangerArea area;
  OndBarPosition cell; /* In the ruler, its channel is the current one. */
  gint section;        /* -1 ahead of the first section, and past the song. */
  gboolean is_selected;
} OndArrangerHit;

typedef struct _OndArrangerGesture OndArrangerGesture;

typedef struct {
  OndArranger *arranger;
  const OndArrangerGesture *gesture; /* %NULL while no drag is under way. */
  OndArrangerPointer start;
  OndArrangerPointer pointer;
  OndArrangerHit hit; /* At the press. */
  double start_beat;
  OndBlockEdit origin; /* The song and the block just after the press. */
  gint64 last_step[3]; /* What the last motion asked for, to skip those that ask the same. */
  gboolean has_moved;  /* It keeps its value until the next press. */
  gboolean is_editing; /* A gesture is open in the document. */
} OndArrangerDrag;

OndArrangerHit ond_arranger_hit_test (const OndArranger *arranger, double x, double y);
/* The CSS cursor for what a press would do. */
const char *ond_arranger_get_cursor (const OndArranger *arranger,
                                     const OndArrangerPointer *pointer);
/* Selects the section, the bar or the cell of @hit. */
void ond_arranger_select_hit (OndArranger *arranger, const OndArrangerHit *hit);

void ond_arranger_drag_begin (OndArrangerDrag *self,
                              OndArranger *arranger,
                              const OndArrangerPointer *pointer);

/* The rest do nothing unless a drag is under way. */

void ond_arranger_drag_update (OndArrangerDrag *self, const OndArrangerPointer *pointer);
/* Scrolls for @seconds if the pointer is past an edge of the cells. Returns whether it is. */
gboolean ond_arranger_drag_scroll (OndArrangerDrag *self, double seconds);
void ond_arranger_drag_release (OndArrangerDrag *self);
/* Ends the drag without a click. Unless @keep is set, its edit is taken back. */
void ond_arranger_drag_stop (OndArrangerDrag *self, gboolean keep);

/* Whether a drag is under way that would discard somebody else's change of the song. */
gboolean ond_arranger_drag_depends_on_song (const OndArrangerDrag *self);
