#include "model/ond-cell.h"

#include "model/ond-key.h"

#include <glib/gi18n.h>
#include <math.h>

static const struct {
  const char *keyword;
  const char *label;
} waves[OND_N_CELL_WAVES] = {
  [OND_CELL_WAVE_SQUARE] = { "square", N_ ("Square") },
  [OND_CELL_WAVE_SINE] = { "sine", N_ ("Sine") },
  [OND_CELL_WAVE_TRIANGLE] = { "triangle", N_ ("Triangle") },
  [OND_CELL_WAVE_SAW] = { "saw", N_ ("Saw") },
};

gboolean
ond_cell_equal (const OndCell *a, const OndCell *b)
{
  if (a->kind != b->kind)
    return FALSE;

  switch (a->kind) {
  case OND_CELL_REST:
    return a->ms == b->ms;
  case OND_CELL_NOTE:
    return a->ms == b->ms && a->hz == b->hz;
  case OND_CELL_WAVE:
    return a->wave == b->wave;
  case OND_CELL_VOLUME:
    return a->volume == b->volume;
  case OND_CELL_ADSR:
    return ond_adsr_equal (&a->adsr, &b->adsr);
  }

  g_return_val_if_reached (FALSE);
}

gint
ond_aaf_song_find_difference (const OndAafSong *a, const OndAafSong *b, guint column)
{
  guint n_a, n_b;
  const OndCell *x = ond_aaf_song_get_cells (a, column, &n_a);
  const OndCell *y = ond_aaf_song_get_cells (b, column, &n_b);

  for (guint i = 0; x != y && i < MIN (n_a, n_b); i++) {
    if (!ond_cell_equal (&x[i], &y[i]))
      return (gint) i;
  }

  return n_a == n_b ? -1 : (gint) MIN (n_a, n_b);
}

gboolean
ond_aaf_song_equal (const OndAafSong *a, const OndAafSong *b)
{
  if (a->columns->len != b->columns->len)
    return FALSE;

  for (guint column = 0; column < a->columns->len; column++) {
    if (ond_aaf_song_find_difference (a, b, column) >= 0)
      return FALSE;
  }

  return TRUE;
}

guint
ond_cells_count_used (const OndCell *cells, guint n_cells)
{
  while (n_cells > 0 && cells[n_cells - 1].kind == OND_CELL_REST)
    n_cells--;

  return n_cells;
}

GArray *
ond_cell_array_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (OndCell));
}

GArray *
ond_aaf_song_dup_array (const OndAafSong *aaf_song, guint column)
{
  guint n_cells;
  const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);

  return g_array_append_vals (ond_cell_array_new (), cells, n_cells);
}

void
ond_aaf_song_set_array (OndAafSong *aaf_song, guint column, const GArray *cells)
{
  ond_aaf_song_set_cells (aaf_song, column, (const OndCell *) cells->data, cells->len);
}

void
ond_cell_array_append_span (GArray *cells, OndCell cell, gint64 ms)
{
  for (; ms > 0; ms -= cell.ms) {
    cell.ms = (guint16) MIN (ms, OND_CELL_MAX_MS);
    g_array_append_val (cells, cell);
  }
}

guint16
ond_cell_hz_from_key (double key)
{
  const double hz = round (ond_key_to_hz (key));

  return (guint16) CLAMP (hz, OND_CELL_MIN_HZ, OND_CELL_MAX_HZ);
}

gint
ond_cell_hz_to_key (guint16 hz, gint *cents)
{
  const double exact = ond_key_from_hz (hz);
  const double key = round (exact);

  *cents = fabs (hz - ond_key_to_hz (key)) < 1 ? 0 : (gint) lround ((exact - key) * 100);

  return (gint) key;
}

const char *
ond_cell_wave_get_keyword (OndCellWave wave)
{
  g_assert (wave < OND_N_CELL_WAVES);

  return waves[wave].keyword;
}

const char *
ond_cell_wave_get_name (OndCellWave wave)
{
  g_assert (wave < OND_N_CELL_WAVES);

  return waves[wave].label;
}

const char *
ond_cell_wave_get_label (OndCellWave wave)
{
  return _ (ond_cell_wave_get_name (wave));
}

void
ond_cell_tone_apply (OndCellTone *self, const OndCell *cell)
{
  if (cell->kind == OND_CELL_WAVE)
    self->wave = cell->wave < OND_N_CELL_WAVES ? cell->wave : OND_CELL_WAVE_SQUARE;
  else if (cell->kind == OND_CELL_VOLUME)
    self->volume = cell->volume;
  else if (cell->kind == OND_CELL_ADSR)
    self->adsr = cell->adsr;
}

OndCellTone
ond_aaf_song_get_tone (const OndAafSong *aaf_song, guint column, guint index)
{
  OndCellTone tone = OND_CELL_TONE_INITIAL;
  guint n_cells;
  const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);

  for (guint i = 0; i < MIN (index, n_cells); i++)
    ond_cell_tone_apply (&tone, &cells[i]);

  return tone;
}

gboolean
ond_adsr_equal (const OndAdsr *a, const OndAdsr *b)
{
  return a->attack_ms == b->attack_ms && a->decay_ms == b->decay_ms && a->sustain == b->sustain &&
         a->release_ms == b->release_ms;
}

double
ond_adsr_get_level (const OndAdsr *self, double ms, double note_ms)
{
  const double sustain = MIN (self->sustain, OND_CELL_FULL) / (double) OND_CELL_FULL;
  const double decay_ms = self->decay_ms > 0 ? self->decay_ms : note_ms - self->attack_ms;

  if (ms < self->attack_ms)
    return ms / self->attack_ms;

  if (ms >= self->attack_ms + decay_ms)
    return sustain;

  return 1 + (sustain - 1) * (ms - self->attack_ms) / decay_ms;
}
