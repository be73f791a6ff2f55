#include "edit/cells/ond-cell-grid.h"

#include <math.h>

enum {
  MS_PER_MINUTE = 60000,
  MAX_ONSETS = 1000, /* In all columns together. */
  /* One octave of tempos, as a song fits twice its tempo too. */
  SLOWEST_BPM = 85,
  FASTEST_BPM = 2 * SLOWEST_BPM,
  PARTS = 12, /* Of a beat. They hold both sixteenths and triplets. */
};

typedef struct {
  guint32 ms;
  guint16 length_ms;
} Onset;

/* How well the onsets fit one tempo. */
typedef struct {
  double bpm;
  double score;
  guint n_hits[PARTS];  /* By the part of the beat. */
  double bar_ms[PARTS]; /* The length of the notes on each of twelve beats in turn. */
} Fit;

static double
get_row_ms (const OndCellGrid *self)
{
  return MS_PER_MINUTE / (self->bpm * self->rows_per_beat);
}

guint32
ond_cell_grid_get_time (const OndCellGrid *self, guint line)
{
  return (guint32) llround (line * get_row_ms (self));
}

guint
ond_cell_grid_find_line (const OndCellGrid *self, guint32 ms)
{
  return (guint) llround (ms / get_row_ms (self));
}

guint32
ond_cell_grid_snap (const OndCellGrid *self, guint32 ms)
{
  const guint32 line_ms = ond_cell_grid_get_time (self, ond_cell_grid_find_line (self, ms));

  return MAX (ms, line_ms) - MIN (ms, line_ms) <= OND_CELL_GRID_TOLERANCE_MS ? line_ms : ms;
}

static GArray *
collect_onsets (const OndAafSong *aaf_song)
{
  GArray *onsets = g_array_new (FALSE, FALSE, sizeof (Onset));

  for (guint column = 0; column < aaf_song->columns->len; column++) {
    const guint limit = onsets->len + MAX_ONSETS / aaf_song->columns->len;
    guint n_cells;
    const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);
    guint32 ms = 0;

    for (guint i = 0; i < n_cells && onsets->len < limit; ms += ond_cell_get_ms (&cells[i++])) {
      if (cells[i].kind == OND_CELL_NOTE && cells[i].ms > 0 && ms > 0)
        g_array_append_vals (onsets, &(Onset){ ms, cells[i].ms }, 1);
    }
  }

  return onsets;
}

static Fit
measure (const GArray *onsets, double bpm)
{
  /* A beat counts for more than an eighth, and that for more than a sixteenth or a triplet. */
  static const guint weights[PARTS] = { 6, 0, 2, 4, 3, 0, 5, 0, 3, 4, 2, 0 };
  const OndCellGrid grid = { bpm, PARTS };
  Fit fit = { bpm };

  for (guint i = 0; i < onsets->len; i++) {
    const Onset *onset = &g_array_index (onsets, Onset, i);
    const guint line = ond_cell_grid_find_line (&grid, onset->ms);
    const double error = fabs (line * get_row_ms (&grid) - onset->ms);

    if (error > OND_CELL_GRID_TOLERANCE_MS)
      continue;

    fit.score += weights[line % PARTS] - MAX (error - 1, 0) / 10;
    fit.n_hits[line % PARTS]++;
    fit.bar_ms[line / PARTS % PARTS] += line % PARTS == 0 ? onset->length_ms : 0;
  }

  return fit;
}

static void
try_tempo (const GArray *onsets, double bpm, Fit *best)
{
  const Fit fit = measure (onsets, bpm);

  if (fit.score > best->score)
    *best = fit;
}

/* The mean length of the notes that start a bar of @beats. */
static double
weigh_bars (const Fit *fit, guint beats)
{
  double ms = 0;

  for (guint i = 0; i < PARTS; i += beats)
    ms += fit->bar_ms[i];

  return ms * beats;
}

OndCellGrid
ond_cell_grid_estimate (const OndAafSong *aaf_song)
{
  const double waltz_margin = 1.25;
  g_autoptr (GArray) onsets = collect_onsets (aaf_song);
  OndCellGrid grid = OND_CELL_GRID_DEFAULT;
  Fit best = measure (onsets, grid.bpm);
  const guint *hits = best.n_hits;

  /* Composers choose whole beats a minute, and EAU has whole milliseconds a beat. */
  for (guint bpm = SLOWEST_BPM; bpm < FASTEST_BPM; bpm++)
    try_tempo (onsets, bpm, &best);

  for (guint ms = MS_PER_MINUTE / FASTEST_BPM + 1; ms <= MS_PER_MINUTE / SLOWEST_BPM; ms++)
    try_tempo (onsets, (double) MS_PER_MINUTE / ms, &best);

  /* Chance alone scores about a half for each onset. */
  if (best.score <= 2.0 * onsets->len)
    return grid;

  grid.bpm = best.bpm;

  if (hits[2] + hits[4] + hits[8] + hits[10] > hits[3] + hits[9])
    grid.rows_per_beat = 6;

  if (onsets->len >= PARTS && weigh_bars (&best, 3) > waltz_margin * weigh_bars (&best, 4))
    grid.beats_per_bar = 3;

  return grid;
}
