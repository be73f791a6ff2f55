#include "convert/midi/export/ond-midi-tick-map.h"

#include "convert/midi/common/ond-midi-clock.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  BASE_DIVISION = 960,
  MAX_DIVISION = 34 * BASE_DIVISION,
  LINES_PER_BEAT = 48, /* Enough for sixty-fourth notes, and for triplets of them. */
  /* With two ticks to a millisecond, one of them gives the right time whether a reader rounds or
   * truncates. */
  MAX_TICK_LENGTH = 500,
  MIN_BEAT_LENGTH = 1000,
  MAX_BEAT_LENGTH = MAX_DIVISION * MAX_TICK_LENGTH,
  /* One division suits all tempos whose beat lengths are within this ratio. */
  MAX_TEMPO_RATIO = MAX_TICK_LENGTH / OND_MIDI_MIN_TICK_LENGTH,
};

static gboolean
is_tempo_synced (const OndModule *module)
{
  for (guint i = 0; i < module->type->n_fields; i++) {
    const OndField *field = &module->type->fields[i];

    if ((field->unit == OND_UNIT_BEATS && ond_module_get_number (module, field->param) > 0) ||
        (field->unit == OND_UNIT_FM_RATE &&
         (ond_module_get_number (module, field->param) & OND_FM_RATE_IN_BEATS)))
      return TRUE;
  }

  return FALSE;
}

gboolean
ond_song_is_tempo_synced (const OndSong *song)
{
  gboolean is_synced = FALSE;

  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *channel = song->channels->pdata[i];

    is_synced |= is_tempo_synced (channel->mode);

    for (guint j = 0; j < channel->post->len; j++)
      is_synced |= is_tempo_synced (channel->post->pdata[j]);
  }

  return is_synced;
}

/* Egg times its LFOs and delays by the file's tempo, truncated to whole milliseconds. A constant
 * tempo is therefore written only if it agrees with the stored tempo, and an estimated tempo
 * only if it cannot change the sound. */
static gboolean
has_usable_tempos (const OndSong *song)
{
  guint n_tempos;
  const OndTempo *tempos = ond_grid_get_tempos (song->grid, &n_tempos);
  const double excess = round (tempos[0].beat_length) - (double) song->tempo_ms * OND_MILLISECOND;

  if (ond_grid_is_estimated (song->grid) && ond_song_is_tempo_synced (song))
    return excess >= 0 && excess < OND_MILLISECOND;

  return n_tempos > 1 || fabs (excess) < OND_MILLISECOND;
}

/* The range of the beat lengths of a grid, in microseconds. */
typedef struct {
  double shortest;
  double longest;
} BeatRange;

static BeatRange
measure_beats (const OndGrid *grid)
{
  guint n_tempos;
  const OndTempo *tempos = ond_grid_get_tempos (grid, &n_tempos);
  BeatRange range = { G_MAXDOUBLE, 0 };

  for (guint i = 0; i < n_tempos; i++) {
    range.shortest = MIN (range.shortest, round (tempos[i].beat_length));
    range.longest = MAX (range.longest, round (tempos[i].beat_length));
  }

  return range;
}

/* Rounds each beat length to a microsecond, after dividing or multiplying it by a whole number to
 * bring it into @range. Every change keeps its time. */
static OndGrid *
fit_tempos (const OndGrid *grid, const OndGrid *metre_grid, BeatRange range)
{
  guint n_tempos;
  guint n_metres;
  const OndTempo *old_tempos = ond_grid_get_tempos (grid, &n_tempos);
  const OndTimeSignature *old_metres = ond_grid_get_time_signatures (metre_grid, &n_metres);
  g_autofree OndTempo *tempos = g_new (OndTempo, n_tempos);
  g_autofree OndTimeSignature *metres = g_memdup2 (old_metres, n_metres * sizeof *metres);
  double added_beats = 0;
  guint next_metre = 0;

  for (guint i = 0; i < n_tempos; i++) {
    const OndTempo old = old_tempos[i];
    const double until = i + 1 < n_tempos ? old_tempos[i + 1].beat : OND_GRID_MAX_BEAT;
    const double length = round (old.beat_length);
    const double scale = ceil (length / range.longest) / ceil (range.shortest / length);

    tempos[i] =
      (OndTempo){ CLAMP (old.beat + added_beats, 0, OND_GRID_MAX_BEAT), round (length / scale) };

    for (; next_metre < n_metres && metres[next_metre].beat < until; next_metre++) {
      const double beat = metres[next_metre].beat;

      metres[next_metre].beat =
        CLAMP (beat + added_beats + (beat - old.beat) * (scale - 1), 0, OND_GRID_MAX_BEAT);
    }

    added_beats += (until - old.beat) * (scale - 1);
  }

  return ond_grid_new (tempos, n_tempos, metres, n_metres);
}

gboolean
ond_midi_can_hold_tempos (const OndGrid *grid)
{
  const BeatRange range = measure_beats (grid);

  return range.shortest >= MIN_BEAT_LENGTH && range.longest <= MAX_BEAT_LENGTH;
}

guint16
ond_midi_choose_division (const OndGrid *grid)
{
  const BeatRange range = measure_beats (grid);
  const guint finest = (guint) CLAMP (range.shortest / OND_MIDI_MIN_TICK_LENGTH, 1, MAX_DIVISION);
  const guint wanted =
    (guint) ceil (range.longest / MAX_TICK_LENGTH / BASE_DIVISION) * BASE_DIVISION;

  if (wanted <= finest)
    return (guint16) wanted;

  return (guint16) (finest < LINES_PER_BEAT ? finest : finest - finest % LINES_PER_BEAT);
}

gint64
ond_midi_tick_map_get_tick_of_beat (const OndMidiTickMap *self, double beat)
{
  return llround (beat * self->ticks_per_beat);
}

/* Copies changes, whose first field is their beat, with each rounded to a tick. Drops those past
 * the last tick, which would make the file longer than the song. */
static GArray *
place_changes (const OndMidiTickMap *self, gconstpointer source, guint n_changes, guint size)
{
  GArray *changes = g_array_append_vals (g_array_new (FALSE, FALSE, size), source, n_changes);

  for (guint i = 0; i < changes->len; i++) {
    double *beat = (gpointer) (changes->data + (gsize) i * size);
    const gint64 tick = ond_midi_tick_map_get_tick_of_beat (self, *beat);

    *beat = (double) tick / self->ticks_per_beat;

    if (tick > self->last_tick)
      g_array_set_size (changes, i);
  }

  return changes;
}

static void
set_grid (OndMidiTickMap *self, const OndGrid *grid)
{
  guint n_tempos;
  guint n_metres;
  const OndTempo *own_tempos = ond_grid_get_tempos (grid, &n_tempos);
  const OndTimeSignature *own_metres = ond_grid_get_time_signatures (grid, &n_metres);
  g_autoptr (GArray) tempos = place_changes (self, own_tempos, n_tempos, sizeof *own_tempos);
  g_autoptr (GArray) metres = place_changes (self, own_metres, n_metres, sizeof *own_metres);

  g_clear_pointer (&self->grid, ond_grid_unref);
  self->grid =
    ond_grid_new ((gpointer) tempos->data, tempos->len, (gpointer) metres->data, metres->len);
}

static OndTime
get_time (const OndMidiTickMap *self, gint64 tick)
{
  return ond_grid_beat_to_time (self->grid, (double) tick / self->ticks_per_beat);
}

static gint64
find_nearest_line (const OndMidiTickMap *self, double beat)
{
  return ond_midi_tick_map_get_tick_of_beat (self, round (beat * LINES_PER_BEAT) / LINES_PER_BEAT);
}

/* Returns a tick whose time rounds to @ms. */
static gint64
find_rounded_tick (const OndMidiTickMap *self, gint64 ms)
{
  const OndTime time = ms * OND_MILLISECOND;
  const double beat = ond_grid_time_to_beat (self->grid, time);
  const gint64 line = find_nearest_line (self, beat);
  const gint64 tick = ond_midi_tick_map_get_tick_of_beat (self, beat);

  if (ond_time_to_ms (get_time (self, line)) == ms)
    return line;

  return tick + (get_time (self, tick) < time && ond_time_to_ms (get_time (self, tick + 1)) == ms);
}

/* Egg's clock, as it runs through the file that is being planned. */
typedef struct {
  OndMidiClock clock;
  guint n_tempos_done;
  guint n_metres_done;
} Playback;

/* Passes the grid's changes up to @ms, as each is a message that affects the clock. Returns the
 * last tick before the next change. */
static gint64
pass_changes (const OndMidiTickMap *self, Playback *playback, gint64 ms)
{
  guint n_tempos;
  guint n_metres;
  const OndTempo *tempos = ond_grid_get_tempos (self->grid, &n_tempos);
  const OndTimeSignature *metres = ond_grid_get_time_signatures (self->grid, &n_metres);

  while (playback->n_tempos_done < n_tempos || playback->n_metres_done < n_metres) {
    const OndTempo *tempo = &tempos[playback->n_tempos_done];
    const OndTimeSignature *metre = &metres[playback->n_metres_done];
    const gboolean is_tempo = playback->n_metres_done == n_metres ||
                              (playback->n_tempos_done < n_tempos && tempo->beat <= metre->beat);
    const gint64 tick =
      ond_midi_tick_map_get_tick_of_beat (self, is_tempo ? tempo->beat : metre->beat);
    OndMidiClock clock = playback->clock;

    if (ond_midi_clock_advance (&clock, tick) > ms)
      return tick - 1;

    if (is_tempo)
      ond_midi_clock_set_tempo (&clock, tempo->beat_length);

    playback->clock = clock;
    (*(is_tempo ? &playback->n_tempos_done : &playback->n_metres_done))++;
  }

  return G_MAXINT64;
}

/* Returns a tick to which Egg gives the time @ms, and moves @playback there. */
static gint64
find_egg_tick (const OndMidiTickMap *self, Playback *playback, gint64 ms)
{
  const OndTime time = ms * OND_MILLISECOND;
  const double beat = ond_grid_time_to_beat (self->grid, time);
  const gint64 line = find_nearest_line (self, beat);
  const gint64 preferred = ABS (get_time (self, line) - time) <= OND_MILLISECOND
                             ? line
                             : ond_midi_tick_map_get_tick_of_beat (self, beat);
  const gint64 last = pass_changes (self, playback, ms);

  ond_midi_clock_advance (&playback->clock,
                          ond_midi_clock_find_tick (&playback->clock, ms, preferred, last));

  return playback->clock.tick;
}

/* Chooses the division for @grid, and places @events. Returns whether all keep their times. */
static gboolean
place_events (OndMidiTickMap *self,
              const OndGrid *grid,
              OndRevision revision,
              gboolean strip,
              GArray *events)
{
  Playback playback = { 0 };
  gboolean is_exact = TRUE;
  gint64 tick = 0;

  self->ticks_per_beat = strip ? (guint16) (measure_beats (grid).longest / OND_MILLISECOND)
                               : ond_midi_choose_division (grid);
  self->last_tick = G_MAXINT64;
  playback.clock = ond_midi_clock_for_egg (self->ticks_per_beat);
  set_grid (self, grid);

  for (guint i = 0; i < events->len; i++) {
    OndMidiOutputEvent *event = &g_array_index (events, OndMidiOutputEvent, i);
    const gboolean is_later = i == 0 || event->ms != event[-1].ms;

    if (is_later && revision == OND_REVISION_1) {
      tick = MAX (tick, find_rounded_tick (self, event->ms));
      is_exact &= ond_time_to_ms (get_time (self, tick)) == event->ms;
    } else if (is_later) {
      tick = find_egg_tick (self, &playback, event->ms);
      is_exact &= playback.clock.ms == event->ms;
    }

    event->tick = tick;
  }

  self->last_tick = tick;
  set_grid (self, grid);

  return is_exact;
}

void
ond_midi_tick_map_init (OndMidiTickMap *self,
                        const OndSong *song,
                        gboolean strip,
                        GArray *events,
                        OndReport *report)
{
  const double stored_length = (double) song->tempo_ms * OND_MILLISECOND;
  g_autoptr (OndGrid) stored = ond_grid_new_steady (stored_length);
  const OndGrid *tempos = !strip && has_usable_tempos (song) ? song->grid : stored;
  g_autoptr (OndGrid) grid = fit_tempos (tempos, strip ? stored : song->grid,
                                         (BeatRange){ MIN_BEAT_LENGTH, MAX_BEAT_LENGTH });
  g_autoptr (OndGrid) narrowed = NULL;
  BeatRange range = measure_beats (grid);

  *self = (OndMidiTickMap){ 0 };

  if (place_events (self, grid, song->revision, strip, events))
    return;

  /* The ticks of the slowest tempo are too long. Keep the tempos near the stored one as they are.
   */
  range.shortest =
    MAX (range.shortest, MIN (stored_length / 2, ceil (range.longest / MAX_TEMPO_RATIO)));
  range.longest = MIN (range.shortest * MAX_TEMPO_RATIO, MAX_BEAT_LENGTH);
  narrowed = fit_tempos (grid, grid, range);
  place_events (self, narrowed, song->revision, FALSE, events);
  ond_report_add (
    report, OND_REPORT_APPROXIMATED, !strip,
    _ ("The tempos differ too much for Egg, so other programs count some beats differently"));
}

void
ond_midi_tick_map_clear (OndMidiTickMap *self)
{
  g_clear_pointer (&self->grid, ond_grid_unref);
}
