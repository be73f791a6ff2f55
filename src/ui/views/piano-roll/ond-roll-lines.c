#include "ui/views/piano-roll/ond-roll-lines.h"

#include <math.h>

/* The least room between lines or labels, in pixels. */
enum {
  MIN_STEP_GAP = 7,
  MIN_BEAT_GAP = 9,
  MIN_BAR_GAP = 18,
  MIN_BAR_LABEL_GAP = 44,
  MIN_BEAT_LABEL_GAP = 64,
  MIN_TIME_LABEL_GAP = 72,
};

#define BEAT_SLACK 1e-6

typedef struct {
  GArray *lines;
  const OndRollView *view;
  const OndGrid *grid;
} Ruling;

static OndRollLine *
add_line (const Ruling *ruling, OndTime time, OndRollLineWeight weight)
{
  const OndRollLine line = { ond_roll_view_time_to_x (ruling->view, time), weight };

  g_array_append_val (ruling->lines, line);

  return &g_array_index (ruling->lines, OndRollLine, ruling->lines->len - 1);
}

/* The least power of two of @width that makes @gap. */
static gint64
find_stride (double width, double gap)
{
  gint64 stride = 1;

  while (width * (double) stride < gap)
    stride *= 2;

  return stride;
}

/* Rules the part of @bar that is in view, every @step beats. */
static void
divide_bar (const Ruling *ruling,
            const OndBar *bar,
            double step,
            OndRollLineWeight weight,
            gboolean has_labels)
{
  const OndTime left = ond_roll_view_x_to_time (ruling->view, -MIN_BEAT_LABEL_GAP);
  const double skipped = (ond_grid_time_to_beat (ruling->grid, left) - bar->first_beat) / step;

  for (guint i = (guint) MAX (1, skipped); i * step < bar->n_beats - BEAT_SLACK; i++) {
    OndRollLine *line =
      add_line (ruling, ond_grid_beat_to_time (ruling->grid, bar->first_beat + i * step), weight);

    if (has_labels)
      g_snprintf (line->label, sizeof line->label, "%" G_GINT64_FORMAT ".%u", bar->index + 1,
                  i + 1);

    if (line->x > ruling->view->width)
      break;
  }
}

/* Returns the index of the next bar that could have a line. */
static gint64
rule_bar (const Ruling *ruling, const OndBar *bar, OndSnap snap)
{
  const double beat_width = ond_grid_get_tempo_at (ruling->grid, bar->first_beat)->beat_length *
                            ruling->view->scale / OND_SECOND;
  const double unit = 4.0 / bar->denominator;
  const double bar_width = bar->numerator * unit * beat_width;
  const gint64 stride = find_stride (bar_width, MIN_BAR_GAP);
  const double step = ond_snap_get_step (snap, ruling->grid, bar->first_beat);

  if (bar->index % stride == 0) {
    const gboolean has_label = bar->index % find_stride (bar_width, MIN_BAR_LABEL_GAP) == 0;
    OndRollLine *line = add_line (ruling, ond_grid_beat_to_time (ruling->grid, bar->first_beat),
                                  has_label ? OND_ROLL_LINE_BAR : OND_ROLL_LINE_BEAT);

    if (has_label)
      g_snprintf (line->label, sizeof line->label, "%" G_GINT64_FORMAT, bar->index + 1);
  }

  if (stride == 1 && unit * beat_width >= MIN_BEAT_GAP) {
    if (step > 0)
      divide_bar (ruling, bar, step * (double) find_stride (step * beat_width, MIN_STEP_GAP),
                  OND_ROLL_LINE_STEP, FALSE);

    divide_bar (ruling, bar, unit, OND_ROLL_LINE_BEAT, unit * beat_width >= MIN_BEAT_LABEL_GAP);
  }

  return (bar->index / stride + 1) * stride;
}

GArray *
ond_roll_lines_for_bars (const OndRollView *view, const OndGrid *grid, OndSnap snap)
{
  const Ruling ruling = { g_array_new (FALSE, FALSE, sizeof (OndRollLine)), view, grid };
  const OndTime left = ond_roll_view_x_to_time (view, -MIN_BAR_LABEL_GAP);
  const double last_beat =
    ond_grid_time_to_beat (grid, ond_roll_view_x_to_time (view, view->width));
  OndBar bar = ond_grid_get_bar_at (grid, ond_grid_time_to_beat (grid, left));

  while (bar.first_beat <= last_beat)
    bar = ond_grid_get_bar (grid, rule_bar (&ruling, &bar, snap));

  return ruling.lines;
}

static void
label_time (OndRollLine *line, gint64 ms, gint64 step_ms)
{
  const int n_decimals = step_ms >= 1000 ? 0 : step_ms >= 100 ? 1 : step_ms >= 10 ? 2 : 3;

  g_snprintf (line->label, sizeof line->label, "%d:%0*.*f", (int) (ms / 60000),
              n_decimals > 0 ? n_decimals + 3 : 2, n_decimals, (double) (ms % 60000) / 1000);
}

GArray *
ond_roll_lines_for_seconds (const OndRollView *view)
{
  static const gint64 steps_ms[] = {
    5, 10, 50, 100, 250, 500, 1000, 5000, 10000, 30000, 60000, 300000, 600000, 3600000, 18000000,
  };
  const Ruling ruling = { g_array_new (FALSE, FALSE, sizeof (OndRollLine)), view };
  const gint64 left = ond_time_to_ms (ond_roll_view_x_to_time (view, 0));
  const gint64 right = ond_time_to_ms (ond_roll_view_x_to_time (view, view->width));
  gint64 step = steps_ms[0];

  for (guint i = 1; i < G_N_ELEMENTS (steps_ms); i++) {
    if ((double) step * view->scale / 1000 < MIN_TIME_LABEL_GAP)
      step = steps_ms[i];
  }

  for (gint64 ms = left / step * step; ms <= right; ms += step / 5) {
    OndRollLine *line = add_line (&ruling, ms * OND_MILLISECOND,
                                  ms % step == 0 ? OND_ROLL_LINE_BAR : OND_ROLL_LINE_BEAT);

    if (ms % step == 0)
      label_time (line, ms, step == 250 ? 10 : step);
  }

  return ruling.lines;
}
