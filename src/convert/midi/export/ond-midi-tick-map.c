#include "convert/midi/export/ond-midi-tick-map.h"

#include "model/ond-quantized-event.h"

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

static GArray *
dup_tempos (const OndSong *song, gboolean strip)
{
  const OndTempo stored = { 0, (double) song->tempo_ms * OND_MILLISECOND };
  GArray *copy = g_array_new (FALSE, FALSE, sizeof (OndTempo));
  guint n_tempos = 1;
  const OndTempo *tempos =
    !strip && has_usable_tempos (song) ? ond_grid_get_tempos (song->grid, &n_tempos) : &stored;

  for (guint i = 0; i < n_tempos; i++) {
    OndTempo tempo = tempos[i];

    tempo.beat_length = CLAMP (round (tempo.beat_length), MIN_BEAT_LENGTH, MAX_BEAT_LENGTH);
    g_array_append_val (copy, tempo);
  }

  return copy;
}

static guint16
choose_division (const GArray *tempos, gboolean strip)
{
  double longest = 0;

  for (guint i = 0; i < tempos->len; i++)
    longest = MAX (longest, g_array_index (tempos, OndTempo, i).beat_length);

  if (strip)
    return (guint16) (longest / OND_MILLISECOND);

  return (guint16) (ceil (longest / MAX_TICK_LENGTH / BASE_DIVISION) * BASE_DIVISION);
}

gint64
ond_midi_tick_map_get_tick_of_beat (const OndMidiTickMap *self, double beat)
{
  return llround (beat * self->ticks_per_beat);
}

/* Rounds each change, whose first field is its beat, to a tick. Drops those past the last tick. */
static void
place_changes (const OndMidiTickMap *self, GArray *changes)
{
  for (guint i = 0; i < changes->len; i++) {
    double *beat = (gpointer) (changes->data + (gsize) i * g_array_get_element_size (changes));
    const gint64 tick = ond_midi_tick_map_get_tick_of_beat (self, *beat);

    *beat = (double) tick / self->ticks_per_beat;

    if (tick > self->last_tick)
      g_array_set_size (changes, i);
  }
}

static void
set_grid (OndMidiTickMap *self, GArray *tempos, GArray *metres)
{
  place_changes (self, tempos);
  place_changes (self, metres);
  g_clear_pointer (&self->grid, ond_grid_unref);
  self->grid =
    ond_grid_new ((gpointer) tempos->data, tempos->len, (gpointer) metres->data, metres->len);
}

void
ond_midi_tick_map_init (OndMidiTickMap *self, const OndSong *song, gboolean strip)
{
  g_autoptr (GArray) tempos = dup_tempos (song, strip);
  g_autoptr (GArray) metres = g_array_new (FALSE, FALSE, sizeof (OndTimeSignature));
  guint n_metres;
  const OndTimeSignature *own_metres = ond_grid_get_time_signatures (song->grid, &n_metres);

  g_array_append_vals (metres, own_metres, strip ? 0 : n_metres);
  *self = (OndMidiTickMap){ choose_division (tempos, strip), G_MAXINT64 };
  set_grid (self, tempos, metres);

  /* A change past the end would make the file longer than the song. */
  self->last_tick = ond_midi_tick_map_get_tick (self, ond_song_get_length_ms (song));
  set_grid (self, tempos, metres);
}

void
ond_midi_tick_map_clear (OndMidiTickMap *self)
{
  g_clear_pointer (&self->grid, ond_grid_unref);
}

static OndTime
get_time (const OndMidiTickMap *self, gint64 tick)
{
  return ond_grid_beat_to_time (self->grid, (double) tick / self->ticks_per_beat);
}

gint64
ond_midi_tick_map_get_tick (const OndMidiTickMap *self, gint64 ms)
{
  const OndTime time = ms * OND_MILLISECOND;
  const double beat = ond_grid_time_to_beat (self->grid, time);
  const gint64 line =
    ond_midi_tick_map_get_tick_of_beat (self, round (beat * LINES_PER_BEAT) / LINES_PER_BEAT);
  gint64 tick = ond_midi_tick_map_get_tick_of_beat (self, beat);

  if (ond_time_to_ms (get_time (self, line)) == ms)
    tick = line;
  else if (get_time (self, tick) < time && ond_time_to_ms (get_time (self, tick + 1)) == ms)
    tick++;

  return MIN (tick, self->last_tick);
}
