#include "ui/views/arranger/ond-arranger-viewport.h"

#include "edit/arrange/ond-repeats.h"

#include <math.h>

enum {
  MAX_ROW_HEIGHT = 80,
  SPARE_BARS = 2,
  MIN_FITTED_BARS = 10, /* A short song is shown with room to grow. */
};

/* Pixels per beat. */
#define MIN_LEGIBLE_BEAT_WIDTH 6.5
#define MAX_BEAT_WIDTH 80.0

static void
fit_rows (OndArrangerViewport *self)
{
  self->row_height = CLAMP (floor (self->height / MAX (self->n_rows, 1)),
                            OND_ARRANGER_MIN_ROW_HEIGHT, MAX_ROW_HEIGHT);
  ond_arranger_viewport_scroll_to (self, self->x, self->y);
}

void
ond_arranger_viewport_set_song (OndArrangerViewport *self, const OndSong *song)
{
  g_autoptr (OndSong) old = self->song;

  self->song = ond_song_ref (song);
  self->n_bars = ond_song_count_bars (song);
  self->n_rows = 0;

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    if (ond_song_uses_channel (song, channel))
      self->channels[self->n_rows++] = (guint8) channel;
  }

  if (!old)
    self->beat_width = MIN_LEGIBLE_BEAT_WIDTH;

  fit_rows (self);
}

void
ond_arranger_viewport_clear (OndArrangerViewport *self)
{
  g_clear_pointer (&self->song, ond_song_unref);
}

void
ond_arranger_viewport_set_size (OndArrangerViewport *self, double width, double height)
{
  self->width = MAX (1, width - OND_ARRANGER_HEADER_WIDTH);
  self->height = MAX (1, height - OND_ARRANGER_RULER_HEIGHT);
  fit_rows (self);
}

static double
beat_to_x (const OndArrangerViewport *self, double beat)
{
  return round (beat * self->beat_width) - self->x + OND_ARRANGER_HEADER_WIDTH;
}

double
ond_arranger_viewport_time_to_x (const OndArrangerViewport *self, OndTime time)
{
  return beat_to_x (self, ond_grid_time_to_beat (self->song->grid, time));
}

double
ond_arranger_viewport_bar_to_x (const OndArrangerViewport *self, gint64 bar)
{
  return beat_to_x (self, ond_grid_get_bar (self->song->grid, bar).first_beat);
}

double
ond_arranger_viewport_row_to_y (const OndArrangerViewport *self, guint row)
{
  return row * self->row_height - self->y + OND_ARRANGER_RULER_HEIGHT;
}

static double
get_last_beat (const OndArrangerViewport *self)
{
  return ond_grid_time_to_beat (self->song->grid, OND_MAX_SONG_LENGTH - OND_SECOND);
}

double
ond_arranger_viewport_x_to_beat (const OndArrangerViewport *self, double x)
{
  const double beat = (x - OND_ARRANGER_HEADER_WIDTH + self->x) / self->beat_width;

  return MAX (0, MIN (beat, get_last_beat (self)));
}

gint64
ond_arranger_viewport_x_to_bar (const OndArrangerViewport *self, double x)
{
  return ond_grid_get_bar_at (self->song->grid, ond_arranger_viewport_x_to_beat (self, x)).index;
}

guint
ond_arranger_viewport_y_to_row (const OndArrangerViewport *self, double y)
{
  const double row = floor ((y - OND_ARRANGER_RULER_HEIGHT + self->y) / self->row_height);

  return (guint) MAX (0, MIN (row, self->n_rows - 1.0));
}

gint64
ond_arranger_viewport_get_last_bar (const OndArrangerViewport *self)
{
  return ond_grid_get_bar_at (self->song->grid, get_last_beat (self)).index;
}

guint
ond_arranger_viewport_get_row (const OndArrangerViewport *self, guint channel)
{
  guint row = 0;

  while (row + 1 < self->n_rows && self->channels[row] < channel)
    row++;

  return row;
}

guint
ond_arranger_viewport_step_channel (const OndArrangerViewport *self, guint channel, gint n_rows)
{
  const gint64 row = (gint64) ond_arranger_viewport_get_row (self, channel) + n_rows;

  return self->n_rows > 0 ? self->channels[CLAMP (row, 0, self->n_rows - 1)] : channel;
}

static double
count_shown_beats (const OndArrangerViewport *self)
{
  return ond_grid_get_bar (self->song->grid, MAX (self->n_bars + SPARE_BARS, MIN_FITTED_BARS))
    .first_beat;
}

double
ond_arranger_viewport_get_content_width (const OndArrangerViewport *self)
{
  return round (count_shown_beats (self) * self->beat_width);
}

/* The view may scroll past the song, so that cells can be put there. */
void
ond_arranger_viewport_scroll_to (OndArrangerViewport *self, double x, double y)
{
  self->x = round (MAX (0, MIN (x, get_last_beat (self) * self->beat_width)));
  self->y = round (MAX (0, MIN (y, self->n_rows * self->row_height - self->height)));
}

/* The smallest change of the scroll offset that shows from @start to @end of a page. */
static double
get_reveal_distance (double start, double end, double page)
{
  return MIN (start, MAX (0, end - page));
}

void
ond_arranger_viewport_reveal_bar (OndArrangerViewport *self, gint64 bar)
{
  const double left = ond_arranger_viewport_bar_to_x (self, bar) - OND_ARRANGER_HEADER_WIDTH;
  const double right = ond_arranger_viewport_bar_to_x (self, bar + 1) - OND_ARRANGER_HEADER_WIDTH;

  ond_arranger_viewport_scroll_to (self, self->x + get_reveal_distance (left, right, self->width),
                                   self->y);
}

void
ond_arranger_viewport_reveal_channel (OndArrangerViewport *self, guint channel)
{
  const double top = ond_arranger_viewport_get_row (self, channel) * self->row_height - self->y;

  ond_arranger_viewport_scroll_to (
    self, self->x, self->y + get_reveal_distance (top, top + self->row_height, self->height));
}

static void
set_beat_width (OndArrangerViewport *self, double beat_width, double x)
{
  const double offset = x - OND_ARRANGER_HEADER_WIDTH;
  const double beat = (self->x + offset) / self->beat_width;
  const double fitted = self->width / count_shown_beats (self);

  if (beat_width == self->beat_width)
    return;

  self->beat_width = MIN (MAX (beat_width, fitted), MAX_BEAT_WIDTH);
  ond_arranger_viewport_scroll_to (
    self,
    MIN (beat * self->beat_width - offset,
         ond_arranger_viewport_get_content_width (self) - self->width),
    self->y);
}

void
ond_arranger_viewport_zoom (OndArrangerViewport *self, double factor, double x)
{
  self->is_zoomed = TRUE;
  set_beat_width (self, self->beat_width * factor, x);
}

void
ond_arranger_viewport_update_zoom (OndArrangerViewport *self)
{
  const double fitted = self->width / count_shown_beats (self);

  if (!self->is_zoomed)
    set_beat_width (self, CLAMP (fitted, MIN_LEGIBLE_BEAT_WIDTH, MAX_BEAT_WIDTH),
                    OND_ARRANGER_HEADER_WIDTH);
}
