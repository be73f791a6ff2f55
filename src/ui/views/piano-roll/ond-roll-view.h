/* ond-roll-view.h: the piano roll's geometry: which times and keys lie at which pixels. */

#pragma once

#include "edit/notes/ond-scale.h"
#include "model/ond-song.h"

enum {
  OND_ROLL_MARKER_BAND = 18, /* The height of the ruler's upper part. */
  OND_ROLL_FLAG_WIDTH = 18,  /* The loop point's handle, and the end's. */
};

typedef struct {
  double x;
  double y;
  double width;
  double height;
} OndRollRect;

/* Plain data. Read any field; change them through the functions. */
typedef struct {
  double width; /* Of the canvas. The ruler and the lane are as wide. */
  double height;
  double x; /* How far it is scrolled, in pixels. */
  double y;
  double scale;      /* Pixels per second. */
  double row_zoom;   /* Keeps the fraction that slow zooming adds up. */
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

/* A whole pixel. */
double ond_roll_view_time_to_x (const OndRollView *self, OndTime time);
/* Stays inside the longest song. */
OndTime ond_roll_view_x_to_time (const OndRollView *self, double x);
/* The top of the row of @key, which must have one. */
double ond_roll_view_key_to_y (const OndRollView *self, guint8 key);
/* Above or below all the rows, this gives the nearest. */
guint8 ond_roll_view_y_to_key (const OndRollView *self, double y);
gboolean ond_roll_view_has_row_at (const OndRollView *self, double y);
/* The rows from *@first up to, and without, *@end can be seen. */
void ond_roll_view_get_visible_rows (const OndRollView *self, guint *first, guint *end);

/* %FALSE if the note's key is folded away. */
gboolean ond_roll_view_get_note_rect (const OndRollView *self,
                                      const OndEvent *note,
                                      OndRollRect *rect);
/* Starts @iter at the first event of @list that could reach as far right as @x. */
void ond_roll_view_iter_from (const OndRollView *self,
                              const OndEventList *list,
                              double x,
                              OndEventIter *iter);

void ond_roll_view_scroll_to (OndRollView *self, double x, double y);
/* Each keeps what lies at the given pixel where it is. */
void ond_roll_view_zoom_time (OndRollView *self, double factor, double x);
void ond_roll_view_zoom_keys (OndRollView *self, double factor, double y);

/* Zooms and scrolls so that these times fill the width. */
void ond_roll_view_show_times (OndRollView *self, OndTime start, OndTime end);
/* Puts the middle of these keys in the middle. A key that is folded away does nothing. */
void ond_roll_view_center_keys (OndRollView *self, guint8 low, guint8 high);
/* Each scrolls only if its argument cannot be seen. */
void ond_roll_view_reveal_time (OndRollView *self, OndTime time);
void ond_roll_view_reveal_key (OndRollView *self, guint8 key);

/* Velocities or bends, in a lane that is @height tall. Values stay in range. */
double ond_lane_value_to_y (OndLane lane, double height, double value);
double ond_lane_y_to_value (OndLane lane, double height, double y);
