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
} OndRollView;

void ond_roll_view_init (OndRollView *self);
void ond_roll_view_set_size (OndRollView *self, double width, double height);
/* Shows a row for each of @keys, which is not empty, or for every key if that is %NULL. */
void ond_roll_view_set_rows (OndRollView *self, const OndKeySet *keys);
void ond_roll_view_set_row_height (OndRollView *self, double height);

/* The result is rounded to a whole pixel. */
double ond_roll_view_time_to_x (const OndRollView *self, OndTime time);
/* The result is clamped to the length of the longest possible song. */
OndTime ond_roll_view_x_to_time (const OndRollView *self, double x);
/* The top of the row of @key, which must have one. */
double ond_roll_view_key_to_y (const OndRollView *self, guint8 key);
/* Returns the nearest row's key if @y is outside all the rows. */
guint8 ond_roll_view_y_to_key (const OndRollView *self, double y);
gboolean ond_roll_view_has_row_at (const OndRollView *self, double y);
/* The visible rows run from *@first up to, but not including, *@end. */
void ond_roll_view_get_visible_rows (const OndRollView *self, guint *first, guint *end);

/* Returns %FALSE if the note's key is folded away. */
gboolean ond_roll_view_get_note_rect (const OndRollView *self,
                                      const OndEvent *note,
                                      OndRollRect *rect);
/* Starts @iter at the first event of @list that could reach as far right as @x. */
void ond_roll_view_iter_from (const OndRollView *self,
                              const OndEventList *list,
                              double x,
                              OndEventIter *iter);

void ond_roll_view_scroll_to (OndRollView *self, double x, double y);
/* These zoom about the given pixel. */
void ond_roll_view_zoom_time (OndRollView *self, double factor, double x);
void ond_roll_view_zoom_keys (OndRollView *self, double factor, double y);

/* Zooms and scrolls so that these times fill the width. */
void ond_roll_view_show_times (OndRollView *self, OndTime start, OndTime end);
/* Scrolls so that the key range is centered. Does nothing if @low or @high is folded away. */
void ond_roll_view_center_keys (OndRollView *self, guint8 low, guint8 high);
/* These scroll only if the time or the key is out of view. */
void ond_roll_view_reveal_time (OndRollView *self, OndTime time);
void ond_roll_view_reveal_key (OndRollView *self, guint8 key);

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
GArray *ond_roll_lines_for_bars (const OndRollView *view, const OndGrid *grid, OndSnap snap);
GArray *ond_roll_lines_for_seconds (const OndRollView *view);
