/* ond-arranger-viewport.h: maps bars and channels to pixels. Needs no display.
 *
 * Coordinates are those of the whole canvas, which has the channels' names at its left and the
 * ruler at its top. A bar's width follows its number of beats, whatever the tempo.
 */

#pragma once

#include "model/ond-song.h"

enum {
  OND_ARRANGER_HEADER_WIDTH = 104,
  OND_ARRANGER_SECTION_HEIGHT = 23, /* The ruler's upper band. */
  OND_ARRANGER_RULER_HEIGHT = 41,   /* Both bands. */
  OND_ARRANGER_MIN_ROW_HEIGHT = 28,
};

/* Plain data. Read any field; change them through the functions. */
typedef struct {
  OndSong *song;
  gint64 n_bars;
  guint n_rows;
  guint8 channels[OND_N_TRACKS]; /* By row. */

  double width; /* The size of the area that holds the cells. */
  double height;
  double x; /* The scroll offset. */
  double y;
  double beat_width;
  double row_height;
  gboolean is_zoomed; /* The user chose the beat width, which otherwise suits the song's length. */
} OndArrangerViewport;

/* @self must be zeroed at first. */
void ond_arranger_viewport_set_song (OndArrangerViewport *self, const OndSong *song);
void ond_arranger_viewport_clear (OndArrangerViewport *self);
/* Takes the size of the whole canvas. */
void ond_arranger_viewport_set_size (OndArrangerViewport *self, double width, double height);

/* The results are whole pixels. */
double ond_arranger_viewport_time_to_x (const OndArrangerViewport *self, OndTime time);
double ond_arranger_viewport_bar_to_x (const OndArrangerViewport *self, gint64 bar);
double ond_arranger_viewport_row_to_y (const OndArrangerViewport *self, guint row);

/* The results are clamped to the longest possible song, and to the rows. */
double ond_arranger_viewport_x_to_beat (const OndArrangerViewport *self, double x);
gint64 ond_arranger_viewport_x_to_bar (const OndArrangerViewport *self, double x);
guint ond_arranger_viewport_y_to_row (const OndArrangerViewport *self, double y);
gint64 ond_arranger_viewport_get_last_bar (const OndArrangerViewport *self);

/* The row of @channel, or the nearest row if it has none. */
guint ond_arranger_viewport_get_row (const OndArrangerViewport *self, guint channel);
/* The channel that is @n_rows below @channel, or the last one in that direction. */
guint ond_arranger_viewport_step_channel (const OndArrangerViewport *self,
                                          guint channel,
                                          gint n_rows);

/* The width of the song, and of a few empty bars to work in. */
double ond_arranger_viewport_get_content_width (const OndArrangerViewport *self);
void ond_arranger_viewport_scroll_to (OndArrangerViewport *self, double x, double y);
/* These scroll only if the bar or the channel is out of view. */
void ond_arranger_viewport_reveal_bar (OndArrangerViewport *self, gint64 bar);
void ond_arranger_viewport_reveal_channel (OndArrangerViewport *self, guint channel);

/* Zooms about @x. The view never gets wider than it takes to show the whole song. */
void ond_arranger_viewport_zoom (OndArrangerViewport *self, double factor, double x);
/* Unless the user has zoomed, shows as much of the song as leaves the labels legible. */
void ond_arranger_viewport_update_zoom (OndArrangerViewport *self);
