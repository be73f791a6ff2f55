#include "edit/notes/ond-snap.h"

#include <glib/gi18n.h>
#include <math.h>

/* Times are whole microseconds, so a beat worked out from one can fall just short of its line. */
#define BEAT_TOLERANCE 1e-4

static const struct {
  const char *label;
  double beats;
} snaps[OND_N_SNAPS] = {
  [OND_SNAP_BAR] = { N_ ("Bar"), 0 },
  [OND_SNAP_2] = { N_ ("1/2"), 2 },
  [OND_SNAP_4] = { N_ ("1/4"), 1 },
  [OND_SNAP_8] = { N_ ("1/8"), 1.0 / 2 },
  [OND_SNAP_16] = { N_ ("1/16"), 1.0 / 4 },
  [OND_SNAP_32] = { N_ ("1/32"), 1.0 / 8 },
  [OND_SNAP_64] = { N_ ("1/64"), 1.0 / 16 },
  /* Translators: T is for triplet. */
  [OND_SNAP_2_TRIPLET] = { N_ ("1/2 T"), 4.0 / 3 },
  [OND_SNAP_4_TRIPLET] = { N_ ("1/4 T"), 2.0 / 3 },
  [OND_SNAP_8_TRIPLET] = { N_ ("1/8 T"), 1.0 / 3 },
  [OND_SNAP_16_TRIPLET] = { N_ ("1/16 T"), 1.0 / 6 },
  [OND_SNAP_32_TRIPLET] = { N_ ("1/32 T"), 1.0 / 12 },
  [OND_SNAP_OFF] = { N_ ("Off"), 0 },
};

const char *
ond_snap_get_label (OndSnap snap)
{
  return _ (snaps[snap].label);
}

double
ond_snap_get_step (OndSnap snap, const OndGrid *grid, double beat)
{
  return snap == OND_SNAP_BAR ? ond_grid_get_bar_at (grid, MAX (beat, 0)).n_beats
                              : snaps[snap].beats;
}

/* The line at or before @beat, and the one after it. */
static void
find_lines (OndSnap snap, const OndGrid *grid, double beat, double lines[2])
{
  const OndBar bar = ond_grid_get_bar_at (grid, MAX (beat, 0));
  const double step = ond_snap_get_step (snap, grid, beat);

  if (snap == OND_SNAP_OFF) {
    lines[0] = lines[1] = MAX (beat, 0);
    return;
  }

  lines[0] =
    bar.first_beat + MAX (0, floor ((beat - bar.first_beat + BEAT_TOLERANCE) / step)) * step;
  lines[1] = MIN (lines[0] + step, bar.first_beat + bar.n_beats);
}

double
ond_snap_floor (OndSnap snap, const OndGrid *grid, double beat)
{
  double lines[2];

  find_lines (snap, grid, beat, lines);

  return lines[0];
}

double
ond_snap_next (OndSnap snap, const OndGrid *grid, double beat)
{
  double lines[2];

  find_lines (snap, grid, beat, lines);

  return lines[1];
}

double
ond_snap_round (OndSnap snap, const OndGrid *grid, double beat)
{
  double lines[2];

  find_lines (snap, grid, beat, lines);

  return beat - lines[0] < lines[1] - beat ? lines[0] : lines[1];
}

OndTime
ond_snap_time (OndSnap snap, const OndGrid *grid, OndTime time)
{
  return ond_grid_beat_to_time (grid,
                                ond_snap_round (snap, grid, ond_grid_time_to_beat (grid, time)));
}

char *
ond_grid_format_position (const OndGrid *grid, OndTime time)
{
  const double beat = ond_grid_time_to_beat (grid, time + OND_SNAP_TOLERANCE);
  const OndBar bar = ond_grid_get_bar_at (grid, beat);
  const double unit = 4.0 / bar.denominator;
  const double offset = MAX (0, beat - bar.first_beat);

  return g_strdup_printf ("%" G_GINT64_FORMAT ".%d.%d", bar.index + 1, (int) (offset / unit) + 1,
                          (int) (fmod (offset, unit) * 4) + 1);
}
