#include "convert/aaf/ond-aaf-mix.h"

#include "codecs/aaf/ond-aaf.h"
#include "convert/aaf/ond-aaf-published.h"
#include "model/ond-sound-card.h"

#include <math.h>

/* A little below full scale, so that rounding cannot pass it. */
#define TARGET_PEAK 0.99

/* Walks through the notes of one column. */
typedef struct {
  const OndCell *next;
  const OndCell *end;
  gint64 next_ms;
  OndCellTone next_tone;

  /* The latest note that has started. */
  gint64 start_ms;
  guint note_ms;
  OndAdsr adsr;
  double amplitude;
} Cursor;

/* Afterward, the next cell is a note that starts after @ms, if there is one. */
static void
advance (Cursor *self, gint64 ms)
{
  for (; self->next < self->end; self->next_ms += ond_cell_get_ms (self->next++)) {
    ond_cell_tone_apply (&self->next_tone, self->next);

    if (self->next->kind != OND_CELL_NOTE)
      continue;

    if (self->next_ms > ms)
      return;

    self->start_ms = self->next_ms;
    self->note_ms = self->next->ms;
    self->adsr = self->next_tone.adsr;
    self->amplitude =
      self->note_ms > 0 ? ond_card_get_amplitude (self->next_tone.wave, self->next_tone.volume) : 0;
  }
}

/* The level at @ms, on the line that the envelope follows from @from_ms. */
static double
get_level (const Cursor *self, gint64 from_ms, gint64 ms)
{
  const double age = (double) (ms - self->start_ms);
  const double fall_ms = ond_card_get_fall_ms (&self->adsr);
  double level = ond_adsr_get_level (&self->adsr, MIN (age, self->note_ms), self->note_ms);

  if (from_ms >= self->start_ms + self->note_ms)
    level = fall_ms > 0 ? MAX (level - (age - self->note_ms) / fall_ms, 0) : 0;

  return self->amplitude * level;
}

/* The first time after @ms at which the level jumps or turns down, or %G_MAXINT64. */
static gint64
find_corner (const Cursor *self, gint64 ms)
{
  const gint64 top = self->start_ms + MIN (self->adsr.attack_ms, self->note_ms);
  const gint64 end = self->start_ms + self->note_ms;

  if (ms < end)
    return ms < top ? top : end;

  return self->next < self->end ? self->next_ms : G_MAXINT64;
}

double
ond_aaf_song_measure_peak (const OndAafSong *aaf_song)
{
  const guint n_columns = aaf_song->columns->len;
  g_autofree Cursor *cursors = g_new0 (Cursor, n_columns);
  double peak = 0;

  for (guint i = 0; i < n_columns; i++) {
    guint n_cells;

    cursors[i].next = ond_aaf_song_get_cells (aaf_song, i, &n_cells);
    cursors[i].end = cursors[i].next + n_cells;
    cursors[i].next_tone = OND_CELL_TONE_INITIAL;
  }

  /* Between two corners the sum is convex, so it is highest at one of them. */
  for (gint64 ms = 0, next = 0; next < G_MAXINT64; ms = next) {
    double first = 0;
    double last = 0;

    next = G_MAXINT64;

    for (guint i = 0; i < n_columns; i++) {
      if (cursors[i].next_ms <= ms)
        advance (&cursors[i], ms);

      next = MIN (next, find_corner (&cursors[i], ms));
    }

    for (guint i = 0; i < n_columns; i++) {
      first += get_level (&cursors[i], ms, ms);
      last += get_level (&cursors[i], ms, next);
    }

    peak = MAX (peak, MAX (first, last));
  }

  return peak;
}

static double
measure_in_every_player (const OndAafSong *aaf_song)
{
  g_autoptr (OndAafSong) published = ond_aaf_summarize (aaf_song).level == OND_AAF_LEVEL_FULL
                                       ? NULL
                                       : ond_aaf_song_as_published (aaf_song);

  return fmax (ond_aaf_song_measure_peak (aaf_song),
               published ? ond_aaf_song_measure_peak (published) : 0);
}

/* No note becomes silent. A volume cell that no longer changes anything is left out. */
static GArray *
scale_column (const OndCell *cells, guint n_cells, double gain)
{
  GArray *out = ond_cell_array_new ();
  gint current = -1;

  for (guint i = 0; i < n_cells; i++) {
    const gboolean is_volume = cells[i].kind == OND_CELL_VOLUME;

    if (is_volume || (cells[i].kind == OND_CELL_NOTE && current < 0)) {
      const guint8 old = is_volume ? cells[i].volume : OND_CELL_FULL;
      const OndCell volume = ond_cell_for_volume ((guint8) fmax (old * gain, old > 0));

      if (volume.volume != current)
        g_array_append_val (out, volume);

      current = volume.volume;
    }

    if (!is_volume)
      g_array_append_val (out, cells[i]);
  }

  return out;
}

static OndAafSong *
scale (const OndAafSong *aaf_song, double gain)
{
  g_autoptr (OndAafSong) scaled = ond_aaf_song_new (aaf_song->columns->len);

  for (guint column = 0; column < aaf_song->columns->len; column++) {
    guint n_cells;
    const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);
    g_autoptr (GArray) out = scale_column (cells, n_cells, gain);

    ond_aaf_song_set_array (scaled, column, out);
  }

  return ond_aaf_song_add_leading_rests (scaled);
}

OndAafSong *
ond_aaf_song_fit_volumes (const OndAafSong *aaf_song, double *gain)
{
  OndAafSong *fitted = ond_aaf_song_ref (aaf_song);
  double factor = 1;
  double peak;

  /* Volumes that stop at 1 can make a second round necessary. */
  while (factor * OND_CELL_FULL >= 1 && (peak = measure_in_every_player (fitted)) > 1) {
    factor *= TARGET_PEAK / peak;
    ond_aaf_song_unref (fitted);
    fitted = scale (aaf_song, factor);
  }

  if (gain)
    *gain = factor;

  return fitted;
}
