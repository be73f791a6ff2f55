#include "convert/midi/common/ond-midi-clock.h"

#include "model/ond-song.h"

enum {
  MAX_SEARCHED_TICKS = 256
};

OndMidiClock
ond_midi_clock_for_egg (guint ticks_per_beat)
{
  OndMidiClock self = { .ticks_per_beat = ticks_per_beat };

  ond_midi_clock_set_tempo (&self, OND_DEFAULT_TEMPO_MS * OND_MILLISECOND);

  return self;
}

/* Here and below, another order of operations would round differently from Egg. */
void
ond_midi_clock_set_tempo (OndMidiClock *self, double beat_length)
{
  self->tick_ms = MAX (beat_length / OND_MILLISECOND / self->ticks_per_beat,
                       (double) OND_MIDI_MIN_TICK_LENGTH / OND_MILLISECOND);
}

gint64
ond_midi_clock_advance (OndMidiClock *self, gint64 tick)
{
  if (self->rounded && self->tick < tick) {
    self->ms = ond_time_to_ms (ond_midi_tempo_map_get_time (self->rounded, tick));
    self->tick = tick;
  }

  while (self->tick < tick) {
    const gint64 wait_ms = MAX (1, (gint64) ((double) (tick - self->tick) * self->tick_ms));
    gint64 n_ticks;

    self->carry += (double) wait_ms / self->tick_ms;
    n_ticks = MIN (tick - self->tick, (gint64) self->carry);
    self->carry -= (double) n_ticks;
    self->tick += n_ticks;
    self->ms += wait_ms;
  }

  return self->ms;
}

gint64
ond_midi_clock_read (OndMidiClock *self, const OndSmfMessage *message)
{
  ond_midi_clock_advance (self, message->tick);

  if (!self->rounded && ond_midi_read_tempo (message) > 0)
    ond_midi_clock_set_tempo (self, ond_midi_read_tempo (message));

  return self->ms;
}

static gint64
peek (OndMidiClock clock, gint64 tick)
{
  return ond_midi_clock_advance (&clock, tick);
}

gint64
ond_midi_clock_find_tick (const OndMidiClock *self, gint64 ms, gint64 preferred, gint64 last)
{
  gint64 tick = CLAMP (preferred, self->tick, last);
  gint64 error = peek (*self, tick) - ms;
  const int step = error > 0 ? -1 : 1;

  for (guint i = 0; i < MAX_SEARCHED_TICKS && error != 0; i++) {
    gint64 next_error;

    if (tick + step < self->tick || tick + step > last)
      break;

    next_error = peek (*self, tick + step) - ms;

    if (ABS (next_error) > ABS (error))
      break;

    tick += step;
    error = next_error;
  }

  return tick;
}
