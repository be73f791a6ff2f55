#include "model/ond-grid.h"

#include <math.h>

/* Times are whole microseconds, so a beat computed from one can fall just short of its line. */
#define BEAT_TOLERANCE 1e-4

/* Every snap line, and every tick of the usual MIDI resolutions, is a multiple of one such tick. */
#define TICKS_PER_BEAT 960.0

/* Each list of changes has parallel arrays of their positions, for binary search. */
struct _OndGrid {
  gboolean is_estimated;

  OndTempo *tempos;
  double *tempo_beats;
  double *tempo_times;
  guint n_tempos;

  OndTimeSignature *signatures;
  double *signature_beats;
  double *signature_bars;
  guint n_signatures;
};

static void
clear_grid (gpointer data)
{
  OndGrid *self = data;

  g_free (self->tempos);
  g_free (self->tempo_beats);
  g_free (self->tempo_times);
  g_free (self->signatures);
  g_free (self->signature_beats);
  g_free (self->signature_bars);
}

OND_DEFINE_VALUE (OndGrid, ond_grid, clear_grid)

static gboolean
beat_is_valid (double beat)
{
  return beat >= 0 && beat <= OND_GRID_MAX_BEAT;
}

gboolean
ond_tempo_is_valid (const OndTempo *tempo)
{
  return beat_is_valid (tempo->beat) && tempo->beat_length >= OND_GRID_MIN_BEAT_LENGTH &&
         tempo->beat_length <= OND_GRID_MAX_BEAT_LENGTH;
}

gboolean
ond_time_signature_is_valid (const OndTimeSignature *signature)
{
  return beat_is_valid (signature->beat) && signature->numerator > 0 &&
         signature->denominator > 0 && (signature->denominator & (signature->denominator - 1)) == 0;
}

static double
get_bar_length (const OndTimeSignature *signature)
{
  return 4.0 * signature->numerator / signature->denominator;
}

/* Both OndTempo and OndTimeSignature have the beat as their first member. */
static int
compare_beats (gconstpointer a, gconstpointer b)
{
  const double x = *(const double *) a;
  const double y = *(const double *) b;

  return (x > y) - (x < y);
}

static gpointer
dup_sorted (gconstpointer initial, gconstpointer changes, guint n_changes, guint element_size)
{
  GArray *array = g_array_sized_new (FALSE, FALSE, element_size, n_changes + 1);

  g_array_append_vals (array, initial, 1);
  g_array_append_vals (array, changes, n_changes);
  g_array_sort (array, compare_beats);

  return g_array_free (array, FALSE);
}

static void
set_tempos (OndGrid *self, const OndTempo *changes, guint n_changes)
{
  static const OndTempo initial = { 0, 500 * OND_MILLISECOND };
  OndTempo *tempos = dup_sorted (&initial, changes, n_changes, sizeof initial);
  double time = 0;
  guint n = 0;

  self->tempo_beats = g_new (double, n_changes + 1);
  self->tempo_times = g_new (double, n_changes + 1);

  for (guint i = 0; i <= n_changes; i++) {
    if (i < n_changes && tempos[i + 1].beat == tempos[i].beat)
      continue;

    if (n > 0 && tempos[n - 1].beat_length == tempos[i].beat_length)
      continue;

    if (n > 0)
      time += (tempos[i].beat - tempos[n - 1].beat) * tempos[n - 1].beat_length;

    self->tempo_beats[n] = tempos[i].beat;
    self->tempo_times[n] = time;
    tempos[n++] = tempos[i];
  }

  self->tempos = tempos;
  self->n_tempos = n;
}

static void
set_signatures (OndGrid *self, const OndTimeSignature *changes, guint n_changes)
{
  static const OndTimeSignature initial = { 0, 4, 4 };
  OndTimeSignature *signatures = dup_sorted (&initial, changes, n_changes, sizeof initial);
  double bar = 0;
  guint n = 0;

  self->signature_beats = g_new (double, n_changes + 1);
  self->signature_bars = g_new (double, n_changes + 1);

  for (guint i = 0; i <= n_changes; i++) {
    if (i < n_changes && signatures[i + 1].beat == signatures[i].beat)
      continue;

    if (n > 0)
      bar += MAX (1, ceil ((signatures[i].beat - signatures[n - 1].beat - BEAT_TOLERANCE) /
                           get_bar_length (&signatures[n - 1])));

    self->signature_beats[n] = signatures[i].beat;
    self->signature_bars[n] = bar;
    signatures[n++] = signatures[i];
  }

  self->signatures = signatures;
  self->n_signatures = n;
}

OndGrid *
ond_grid_new (const OndTempo *tempos,
              guint n_tempos,
              const OndTimeSignature *signatures,
              guint n_signatures)
{
  OndGrid *self;

  for (guint i = 0; i < n_tempos; i++)
    g_assert (ond_tempo_is_valid (&tempos[i]));

  for (guint i = 0; i < n_signatures; i++)
    g_assert (ond_time_signature_is_valid (&signatures[i]));

  self = g_atomic_rc_box_new0 (OndGrid);
  set_tempos (self, tempos, n_tempos);
  set_signatures (self, signatures, n_signatures);

  return self;
}

OndGrid *
ond_grid_new_steady (double beat_length)
{
  return ond_grid_new (&(OndTempo){ 0, beat_length }, 1, NULL, 0);
}

OndGrid *
ond_grid_new_estimated (double beat_length)
{
  OndGrid *self = ond_grid_new_steady (beat_length);

  self->is_estimated = TRUE;

  return self;
}

const OndTempo *
ond_grid_get_tempos (const OndGrid *self, guint *n_tempos)
{
  *n_tempos = self->n_tempos;

  return self->tempos;
}

const OndTimeSignature *
ond_grid_get_time_signatures (const OndGrid *self, guint *n_signatures)
{
  *n_signatures = self->n_signatures;

  return self->signatures;
}

gboolean
ond_grid_is_estimated (const OndGrid *self)
{
  return self->is_estimated;
}

gboolean
ond_grid_is_plain (const OndGrid *self, guint tempo_ms)
{
  return self->n_tempos == 1 &&
         self->tempos[0].beat_length == (double) tempo_ms * OND_MILLISECOND &&
         self->n_signatures == 1 && self->signatures[0].numerator == 4 &&
         self->signatures[0].denominator == 4;
}

/* The last of @positions that is at or before @position, or the first. */
static guint
find_change (const double *positions, guint n_positions, double position)
{
  guint low = 0;

  while (n_positions - low > 1) {
    const guint middle = low + (n_positions - low) / 2;

    if (positions[middle] <= position)
      low = middle;
    else
      n_positions = middle;
  }

  return low;
}

OndTime
ond_grid_beat_to_time (const OndGrid *self, double beat)
{
  const guint i = find_change (self->tempo_beats, self->n_tempos, beat);

  return llround (self->tempo_times[i] +
                  (beat - self->tempos[i].beat) * self->tempos[i].beat_length);
}

double
ond_grid_time_to_beat (const OndGrid *self, OndTime time)
{
  const guint i = find_change (self->tempo_times, self->n_tempos, (double) time);
  const OndTempo *tempo = &self->tempos[i];
  const double beat = tempo->beat + ((double) time - self->tempo_times[i]) / tempo->beat_length;
  const double tick = rint (beat * TICKS_PER_BEAT) / TICKS_PER_BEAT;

  return fabs (tick - beat) * tempo->beat_length < 0.501 &&
             ond_grid_beat_to_time (self, tick) == time
           ? tick
           : beat;
}

const OndTempo *
ond_grid_get_tempo_at (const OndGrid *self, double beat)
{
  return &self->tempos[find_change (self->tempo_beats, self->n_tempos, beat + BEAT_TOLERANCE)];
}

OndBar
ond_grid_get_bar (const OndGrid *self, gint64 index)
{
  const guint i = find_change (self->signature_bars, self->n_signatures, (double) index);
  const OndTimeSignature *signature = &self->signatures[i];
  OndBar bar = { .index = index,
                 .numerator = signature->numerator,
                 .denominator = signature->denominator };

  bar.n_beats = get_bar_length (signature);
  bar.first_beat = signature->beat + ((double) index - self->signature_bars[i]) * bar.n_beats;

  if (i + 1 < self->n_signatures)
    bar.n_beats = MIN (bar.n_beats, self->signatures[i + 1].beat - bar.first_beat);

  return bar;
}

OndBar
ond_grid_get_bar_at (const OndGrid *self, double beat)
{
  const guint i = find_change (self->signature_beats, self->n_signatures, beat + BEAT_TOLERANCE);
  const double n_bars =
    (beat + BEAT_TOLERANCE - self->signatures[i].beat) / get_bar_length (&self->signatures[i]);

  return ond_grid_get_bar (self, (gint64) (self->signature_bars[i] + floor (n_bars)));
}

OndTime
ond_grid_round_up_to_bar (const OndGrid *self, OndTime time)
{
  const OndBar bar = ond_grid_get_bar_at (self, ond_grid_time_to_beat (self, time));
  const OndTime start = ond_grid_beat_to_time (self, bar.first_beat);

  return start >= time ? start : ond_grid_beat_to_time (self, bar.first_beat + bar.n_beats);
}

OndTime
ond_grid_get_boundary (const OndGrid *self, double beat)
{
  return (ond_time_to_ms (ond_grid_beat_to_time (self, beat)) - 1) * OND_MILLISECOND -
         OND_MILLISECOND / 2;
}

OndBar
ond_grid_get_bar_of_event (const OndGrid *self, OndTime time)
{
  const OndTime latest = (ond_time_to_ms (time) + 1) * OND_MILLISECOND + OND_MILLISECOND / 2;
  OndBar bar = ond_grid_get_bar_at (self, ond_grid_time_to_beat (self, latest));

  while (bar.index > 0 && ond_grid_get_boundary (self, bar.first_beat) > time)
    bar = ond_grid_get_bar (self, bar.index - 1);

  return bar;
}

gboolean
ond_grid_equal (const OndGrid *a, const OndGrid *b)
{
  if (a->n_tempos != b->n_tempos || a->n_signatures != b->n_signatures)
    return FALSE;

  for (guint i = 0; i < a->n_tempos; i++) {
    if (a->tempos[i].beat != b->tempos[i].beat ||
        a->tempos[i].beat_length != b->tempos[i].beat_length)
      return FALSE;
  }

  for (guint i = 0; i < a->n_signatures; i++) {
    if (a->signatures[i].beat != b->signatures[i].beat ||
        a->signatures[i].numerator != b->signatures[i].numerator ||
        a->signatures[i].denominator != b->signatures[i].denominator)
      return FALSE;
  }

  return TRUE;
}
