/* ond-roll-viewport.h: maps times and keys to pixels, and places the grid lines. */

#pragma once

#include "edit/notes/ond-scale.h"
#include "edit/notes/ond-snap.h"
#include "model/ond-song.h"

enum {
  OND_ROLL_MARKER_BAND = 18, /* The height of the ruler's upper part. */
  OND_ROLL_FLAG_WIDTH = 18,  /* The flags of the loop point and the end. */
};

typedef struct {
  double x;
  double y;
  double width;
  double height;
} OndRollRect;

/* Plain data. Read any field; change them through the functions. */
typedef struct {
  double width; /* The canvas's size. The ruler and the lane have the same width. */
  double height;
  double x; /* The scroll offset, in pixels. */
  double y;
  double scale;      /* Pixels per second. */
  double row_zoom;   /* The unrounded row height, so that small zoom steps add up. */
  double row_height; /* Whole pixels. */
  OndTime extent;    /* Where the song's content ends. */

  guint n_rows;
  guint8 keys[OND_N_KEYS]; /* By row, from the top. */
  gint rows[OND_N_KEYS];   /* By key; -1 for one that is folded away. */
} OndRollViewport;

void ond_roll_viewport_init (OndRollViewport *self);
void ond_roll_viewport_set_size (OndRollViewport *self, double width, double height);
/* Shows a row for each of @keys, which is not empty, or for every key if that is %NULL. */
void ond_roll_viewport_set_rows (OndRollViewport *self, const OndKeySet *keys);
void ond_roll_viewport_set_row_height (OndRollViewport *self, double height);

/* The result is rounded to a whole pixel. */
double ond_roll_viewport_time_to_x (const OndRollViewport *self, OndTime time);
/* The result is clamped to the length of the longest possible song. */
OndTime ond_roll_viewport_x_to_time (const OndRollViewport *self, double x);
/* The top of the row of @key, which must have one. */
double ond_roll_viewport_key_to_y (const OndRollViewport *self, guint8 key);
/* Returns the nearest row's key if @y is outside all the rows. */
guint8 ond_roll_viewport_y_to_key (const OndRollViewport *self, double y);
gboolean ond_roll_viewport_has_row_at (const OndRollViewport *self, double y);
/* The visible rows run from *@first up to, but not including, *@end. */
void ond_roll_viewport_get_visible_rows (const OndRollViewport *self, guint *first, guint *end);

/* Returns %FALSE if the note's key is folded away. */
gboolean ond_roll_viewport_get_note_rect (const OndRollViewport *self,
                                          const OndEvent *note,
                                          OndRollRect *rect);
/* Starts @iter at the first event of @list that could reach as far right as @x. */
void ond_roll_viewport_iter_from (const OndRollViewport *self,
                                  const OndEventList *list,
                                  double x,
                                  OndEventIter *iter);

void ond_roll_viewport_scroll_to (OndRollViewport *self, double x, double y);
/* These zoom about the given pixel. */
void ond_roll_viewport_zoom_time (OndRollViewport *self, double factor, double x);
void ond_roll_viewport_zoom_keys (OndRollViewport *self, double factor, double y);

/* Zooms and scrolls so that these times fill the width. */
void ond_roll_viewport_show_times (OndRollViewport *self, OndTime start, OndTime end);
/* Scrolls so that the key range is centered. Does nothing if @low or @high is folded away. */
void ond_roll_viewport_center_keys (OndRollViewport *self, guint8 low, guint8 high);
/* These scroll only if the time or the key is out of view. */
void ond_roll_viewport_reveal_time (OndRollViewport *self, OndTime time);
void ond_roll_viewport_reveal_key (OndRollViewport *self, guint8 key);

/* These map velocities or bends in a lane that is @height tall. Values are clamped. */
double ond_lane_value_to_y (OndLane lane, double height, double value);
double ond_lane_y_to_value (OndLane lane, double height, double y);

typedef enum {
  OND_ROLL_LINE_STEP,
  OND_ROLL_LINE_BEAT,
  OND_ROLL_LINE_BAR,
  OND_ROLL_N_LINE_WEIGHTS,
} OndRollLineWeight;

typedef struct {
  double x;
  OndRollLineWeight weight;
  char label[24]; /* Empty where there is no room for one. */
} OndRollLine;

/* These return the vertical lines in view as an array of OndRollLine, thinned out to suit the zoom.
 * The lines may reach a little past the edges. */
GArray *ond_roll_lines_for_bars (const OndRollViewport *view, const OndGrid *grid, OndSnap snap);
GArray *ond_roll_lines_for_seconds (const OndRollViewport *view);
