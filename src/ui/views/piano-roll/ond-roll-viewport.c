#include "ui/views/piano-roll/ond-roll-viewport.h"

#include <math.h>

enum {
  DEFAULT_SCALE = 100,
  MIN_SCALE = 10, /* A song too long to fit at this zooms further out. */
  MAX_SCALE = 20000,
  DEFAULT_ROW_HEIGHT = 16,
  MIN_ROW_HEIGHT = 3,
  MAX_ROW_HEIGHT = 40,
  LANE_PADDING = 8,
  MIN_NOTE_WIDTH = 3,
  MAX_MIN_NOTE_WIDTH = 10,
};

/* The fraction of the width that is left before a time when it is scrolled into view. */
#define LEAD_IN 0.05
#define MIN_NOTE_TIME (80 * OND_MILLISECOND)

/* The minimum distances between lines or labels, in pixels. */
enum {
  MIN_STEP_GAP = 7,
  MIN_BEAT_GAP = 9,
  MIN_BAR_GAP = 18,
  MIN_BAR_LABEL_GAP = 44,
  MIN_BEAT_LABEL_GAP = 64,
  MIN_TIME_LABEL_GAP = 72,
};

#define BEAT_SLACK 1e-6

static double
time_to_pixels (const OndRollViewport *self, OndTime time)
{
  return (double) time * self->scale / OND_SECOND;
}

static void
clamp_y (OndRollViewport *self)
{
  self->y = MAX (0, MIN (self->y, self->n_rows * self->row_height - self->height));
}

void
ond_roll_viewport_init (OndRollViewport *self)
{
  *self = (OndRollViewport){ .scale = DEFAULT_SCALE };
  ond_roll_viewport_set_row_height (self, DEFAULT_ROW_HEIGHT);
  ond_roll_viewport_set_rows (self, NULL);
}

void
ond_roll_viewport_set_size (OndRollViewport *self, double width, double height)
{
  self->width = width;
  self->height = height;
  clamp_y (self);
}

void
ond_roll_viewport_set_rows (OndRollViewport *self, const OndKeySet *keys)
{
  self->n_rows = 0;

  for (gint key = OND_N_KEYS - 1; key >= 0; key--) {
    self->rows[key] = !keys || keys->has[key] ? (gint) self->n_rows++ : -1;

    if (self->rows[key] >= 0)
      self->keys[self->rows[key]] = (guint8) key;
  }

  clamp_y (self);
}

void
ond_roll_viewport_set_row_height (OndRollViewport *self, double height)
{
  self->row_zoom = CLAMP (height, MIN_ROW_HEIGHT, MAX_ROW_HEIGHT);
  self->row_height = round (self->row_zoom);
  clamp_y (self);
}

/* The time and the offset are rounded separately, so that notes keep their widths as they
 * scroll. */
double
ond_roll_viewport_time_to_x (const OndRollViewport *self, OndTime time)
{
  return rint (time_to_pixels (self, time)) - rint (self->x);
}

OndTime
ond_roll_viewport_x_to_time (const OndRollViewport *self, double x)
{
  const double time = (x + rint (self->x)) * OND_SECOND / self->scale;

  return llround (CLAMP (time, 0, OND_MAX_SONG_LENGTH));
}

double
ond_roll_viewport_key_to_y (const OndRollViewport *self, guint8 key)
{
  return self->rows[key] * self->row_height - rint (self->y);
}

static double
y_to_row (const OndRollViewport *self, double y)
{
  return floor ((y + rint (self->y)) / self->row_height);
}

guint8
ond_roll_viewport_y_to_key (const OndRollViewport *self, double y)
{
  return self->keys[(guint) CLAMP (y_to_row (self, y), 0, self->n_rows - 1)];
}

gboolean
ond_roll_viewport_has_row_at (const OndRollViewport *self, double y)
{
  return y_to_row (self, y) >= 0 && y_to_row (self, y) < self->n_rows;
}

void
ond_roll_viewport_get_visible_rows (const OndRollViewport *self, guint *first, guint *end)
{
  *first = (guint) self->rows[ond_roll_viewport_y_to_key (self, 0)];
  *end = (guint) self->rows[ond_roll_viewport_y_to_key (self, MAX (0, self->height - 1))] + 1;
}

/* A note of zero length must still be visible, and resizable when zoomed in. */
static double
get_min_note_width (const OndRollViewport *self)
{
  return CLAMP (floor (time_to_pixels (self, MIN_NOTE_TIME)), MIN_NOTE_WIDTH, MAX_MIN_NOTE_WIDTH);
}

gboolean
ond_roll_viewport_get_note_rect (const OndRollViewport *self,
                                 const OndEvent *note,
                                 OndRollRect *rect)
{
  if (self->rows[note->key] < 0)
    return FALSE;

  rect->x = ond_roll_viewport_time_to_x (self, note->time);
  rect->y = ond_roll_viewport_key_to_y (self, note->key);
  rect->width = ond_roll_viewport_time_to_x (self, ond_event_get_end (note)) - rect->x;
  rect->width = MAX (rect->width, get_min_note_width (self));
  rect->height = self->row_height;

  return TRUE;
}

void
ond_roll_viewport_iter_from (const OndRollViewport *self,
                             const OndEventList *list,
                             double x,
                             OndEventIter *iter)
{
  const OndTime time = ond_roll_viewport_x_to_time (self, x - MAX_MIN_NOTE_WIDTH - 1);

  ond_event_iter_init (iter, list,
                       ond_event_list_search (list, time - ond_event_list_get_max_duration (list)));
}

/* The end of the song can be scrolled to the left edge, which leaves room for more notes. A view
 * that is already further right, after a deletion, is not pulled back. */
void
ond_roll_viewport_scroll_to (OndRollViewport *self, double x, double y)
{
  const double last = MAX (self->x, time_to_pixels (self, self->extent));

  self->x = CLAMP (x, 0, last);
  self->y = y;
  clamp_y (self);
}

static void
set_scale (OndRollViewport *self, double scale)
{
  const double overview_scale = self->width / MAX (1, ond_time_to_seconds (self->extent)) / 2;

  self->scale = CLAMP (scale, MIN (MIN_SCALE, MAX (overview_scale, 1e-3)), MAX_SCALE);
}

void
ond_roll_viewport_zoom_time (OndRollViewport *self, double factor, double x)
{
  const double seconds = (self->x + x) / self->scale;

  set_scale (self, self->scale * factor);
  self->x = MAX (0, seconds * self->scale - x);
}

void
ond_roll_viewport_zoom_keys (OndRollViewport *self, double factor, double y)
{
  const double row = (self->y + y) / self->row_height;

  ond_roll_viewport_set_row_height (self, self->row_zoom * factor);
  self->y = row * self->row_height - y;
  clamp_y (self);
}

void
ond_roll_viewport_show_times (OndRollViewport *self, OndTime start, OndTime end)
{
  set_scale (self, self->width / ond_time_to_seconds (MAX (end - start, 1)));
  self->x = MAX (0, time_to_pixels (self, start));
}

void
ond_roll_viewport_center_keys (OndRollViewport *self, guint8 low, guint8 high)
{
  if (self->rows[low] < 0 || self->rows[high] < 0)
    return;

  self->y = ((self->rows[low] + self->rows[high] + 1) * self->row_height - self->height) / 2;
  clamp_y (self);
}

void
ond_roll_viewport_reveal_time (OndRollViewport *self, OndTime time)
{
  const double x = ond_roll_viewport_time_to_x (self, time);

  if (x < 0 || x >= self->width)
    self->x = MAX (0, time_to_pixels (self, time) - self->width * LEAD_IN);
}

void
ond_roll_viewport_reveal_key (OndRollViewport *self, guint8 key)
{
  const double top = self->rows[key] * self->row_height;

  if (self->rows[key] < 0)
    return;

  self->y = MIN (top, MAX (self->y, top + self->row_height - self->height));
  clamp_y (self);
}

static const double lane_ranges[OND_N_LANES][2] = {
  [OND_LANE_NOTES] = { 0, OND_MAX_VELOCITY },
  [OND_LANE_WHEEL] = { OND_BEND_MIN, -OND_BEND_MIN },
};

double
ond_lane_value_to_y (OndLane lane, double height, double value)
{
  const double *range = lane_ranges[lane];

  return rint (height - LANE_PADDING -
               (value - range[0]) / (range[1] - range[0]) * (height - 2 * LANE_PADDING));
}

double
ond_lane_y_to_value (OndLane lane, double height, double y)
{
  const double *range = lane_ranges[lane];
  const double fraction = (height - LANE_PADDING - y) / MAX (1, height - 2 * LANE_PADDING);

  return range[0] + CLAMP (fraction, 0, 1) * (range[1] - range[0]);
}

typedef struct {
  GArray *lines;
  const OndRollViewport *view;
  const OndGrid *grid;
} LineBuilder;

static OndRollLine *
add_line (const LineBuilder *builder, OndTime time, OndRollLineWeight weight)
{
  const OndRollLine line = { ond_roll_viewport_time_to_x (builder->view, time), weight };

  g_array_append_val (builder->lines, line);

  return &g_array_index (builder->lines, OndRollLine, builder->lines->len - 1);
}

/* The smallest power of two by which @width must be multiplied to reach @gap. */
static gint64
find_stride (double width, double gap)
{
  gint64 stride = 1;

  while (width * (double) stride < gap)
    stride *= 2;

  return stride;
}

/* Adds a line every @step beats in the visible part of @bar. */
static void
divide_bar (const LineBuilder *builder,
            const OndBar *bar,
            double step,
            OndRollLineWeight weight,
            gboolean has_labels)
{
  const OndTime left = ond_roll_viewport_x_to_time (builder->view, -MIN_BEAT_LABEL_GAP);
  const double skipped = (ond_grid_time_to_beat (builder->grid, left) - bar->first_beat) / step;

  for (guint i = (guint) MAX (1, skipped); i * step < bar->n_beats - BEAT_SLACK; i++) {
    OndRollLine *line =
      add_line (builder, ond_grid_beat_to_time (builder->grid, bar->first_beat + i * step), weight);

    if (has_labels)
      g_snprintf (line->label, sizeof line->label, "%" G_GINT64_FORMAT ".%u", bar->index + 1,
                  i + 1);

    if (line->x > builder->view->width)
      break;
  }
}

/* Returns the index of the next bar that could have a line. */
static gint64
add_bar_lines (const LineBuilder *builder, const OndBar *bar, OndSnap snap)
{
  const double beat_width = ond_grid_get_tempo_at (builder->grid, bar->first_beat)->beat_length *
                            builder->view->scale / OND_SECOND;
  const double unit = 4.0 / bar->denominator;
  const double bar_width = bar->numerator * unit * beat_width;
  const gint64 stride = find_stride (bar_width, MIN_BAR_GAP);
  const double step = ond_snap_get_step (snap, builder->grid, bar->first_beat);

  if (bar->index % stride == 0) {
    const gboolean has_label = bar->index % find_stride (bar_width, MIN_BAR_LABEL_GAP) == 0;
    OndRollLine *line = add_line (builder, ond_grid_beat_to_time (builder->grid, bar->first_beat),
                                  has_label ? OND_ROLL_LINE_BAR : OND_ROLL_LINE_BEAT);

    if (has_label)
      g_snprintf (line->label, sizeof line->label, "%" G_GINT64_FORMAT, bar->index + 1);
  }

  if (stride == 1 && unit * beat_width >= MIN_BEAT_GAP) {
    if (step > 0)
      divide_bar (builder, bar, step * (double) find_stride (step * beat_width, MIN_STEP_GAP),
                  OND_ROLL_LINE_STEP, FALSE);

    divide_bar (builder, bar, unit, OND_ROLL_LINE_BEAT, unit * beat_width >= MIN_BEAT_LABEL_GAP);
  }

  return (bar->index / stride + 1) * stride;
}

GArray *
ond_roll_lines_for_bars (const OndRollViewport *view, const OndGrid *grid, OndSnap snap)
{
  const LineBuilder builder = { g_array_new (FALSE, FALSE, sizeof (OndRollLine)), view, grid };
  const OndTime left = ond_roll_viewport_x_to_time (view, -MIN_BAR_LABEL_GAP);
  const double last_beat =
    ond_grid_time_to_beat (grid, ond_roll_viewport_x_to_time (view, view->width));
  OndBar bar = ond_grid_get_bar_at (grid, ond_grid_time_to_beat (grid, left));

  while (bar.first_beat <= last_beat)
    bar = ond_grid_get_bar (grid, add_bar_lines (&builder, &bar, snap));

  return builder.lines;
}

static void
label_time (OndRollLine *line, gint64 ms, gint64 step_ms)
{
  const int n_decimals = step_ms >= 1000 ? 0 : step_ms >= 100 ? 1 : step_ms >= 10 ? 2 : 3;

  g_snprintf (line->label, sizeof line->label, "%d:%0*.*f", (int) (ms / 60000),
              n_decimals > 0 ? n_decimals + 3 : 2, n_decimals, (double) (ms % 60000) / 1000);
}

GArray *
ond_roll_lines_for_seconds (const OndRollViewport *view)
{
  static const gint64 steps_ms[] = {
    5, 10, 50, 100, 250, 500, 1000, 5000, 10000, 30000, 60000, 300000, 600000, 3600000, 18000000,
  };
  const LineBuilder builder = { g_array_new (FALSE, FALSE, sizeof (OndRollLine)), view };
  const gint64 left = ond_time_to_ms (ond_roll_viewport_x_to_time (view, 0));
  const gint64 right = ond_time_to_ms (ond_roll_viewport_x_to_time (view, view->width));
  gint64 step = steps_ms[0];

  for (guint i = 1; i < G_N_ELEMENTS (steps_ms); i++) {
    if ((double) step * view->scale / 1000 < MIN_TIME_LABEL_GAP)
      step = steps_ms[i];
  }

  for (gint64 ms = left / step * step; ms <= right; ms += step / 5) {
    OndRollLine *line = add_line (&builder, ms * OND_MILLISECOND,
                                  ms % step == 0 ? OND_ROLL_LINE_BAR : OND_ROLL_LINE_BEAT);

    if (ms % step == 0)
      label_time (line, ms, step == 250 ? 10 : step);
  }

  return builder.lines;
}
