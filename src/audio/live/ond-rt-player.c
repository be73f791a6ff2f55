#include "audio/live/ond-rt-player.h"

#include "audio/threads/ond-ring-buffer.h"

#include <math.h>
#include <stdatomic.h>

#define PEAK_FALL_DB_PER_SECOND 30.0
#define PEAK_FLOOR 1e-5F

enum {
  ORDER_CAPACITY = 256,
  /* An order hands back two things at most, and the feeder collects before it sends. */
  RETURN_CAPACITY = 4 * ORDER_CAPACITY,
};

struct _OndDeck {
  guint rate;
  OndRing *orders;
  OndRing *returns; /* Orders that only carry memory to free. */
  OndMonitor *monitor;
  _Atomic (guint64) serial;
  _Atomic (gint64) n_quiet_frames;

  /* The audio thread's. */
  OndEngine *engine;
  OndOrder waiting; /* Taken from the queue, but the engine was not ready for it. */
  gboolean has_waiting;
  OndGrid *grid;
  OndMetronome metronome;
  gboolean metronome_is_on;
  OndGrid *count_in_grid;
  gint64 count_in_position; /* In frames of that grid. It runs while this is before its end. */
  gint64 count_in_end;
  gint64 run_start;
  gint64 jumped_from;
  OndTime quiet_at;
  float peaks[OND_N_CHANNELS];
};

OndDeck *
ond_deck_new (const OndProgram *program)
{
  OndDeck *self = g_new0 (OndDeck, 1);

  self->rate = ond_program_get_rate (program);
  self->orders = ond_ring_new (sizeof (OndOrder), ORDER_CAPACITY);
  self->returns = ond_ring_new (sizeof (OndOrder), RETURN_CAPACITY);
  self->monitor = ond_monitor_new ();
  self->engine = ond_engine_new (program);
  ond_metronome_init (&self->metronome, self->rate);

  return self;
}

static void
clear_ring (OndRing *ring)
{
  OndOrder order;

  while (ond_ring_pop (ring, &order))
    ond_order_clear (&order);
}

void
ond_deck_free (OndDeck *self)
{
  if (self->has_waiting)
    ond_order_clear (&self->waiting);

  clear_ring (self->orders);
  clear_ring (self->returns);
  ond_ring_free (self->orders);
  ond_ring_free (self->returns);
  ond_monitor_free (self->monitor);
  ond_engine_free (self->engine);
  g_clear_pointer (&self->grid, ond_grid_unref);
  g_clear_pointer (&self->count_in_grid, ond_grid_unref);
  g_free (self);
}

OndMonitor *
ond_deck_get_monitor (OndDeck *self)
{
  return self->monitor;
}

gboolean
ond_deck_send (OndDeck *self, const OndOrder *order)
{
  ond_deck_collect (self);

  return ond_ring_push (self->orders, order);
}

void
ond_deck_collect (OndDeck *self)
{
  clear_ring (self->returns);
}

gboolean
ond_deck_has_done (const OndDeck *self, guint64 serial)
{
  return self->serial >= serial;
}

OndTime
ond_deck_get_quiet_time (const OndDeck *self)
{
  return ond_time_from_frame (self->n_quiet_frames, self->rate);
}

static void
hand_back_swap (OndDeck *self)
{
  const OndOrder order = { .swap = ond_engine_collect (self->engine) };

  if (order.swap)
    ond_ring_push (self->returns, &order);
}

static void
replace_grid (OndDeck *self, OndGrid **place, OndGrid *grid)
{
  if (*place)
    ond_ring_push (self->returns, &(OndOrder){ .grid = *place });

  *place = grid;
}

static gint64
get_count_in_left (const OndDeck *self)
{
  return self->count_in_end - self->count_in_position;
}

static gint64
get_position (const OndDeck *self)
{
  return ond_engine_get_position (self->engine) - get_count_in_left (self);
}

static void
start (OndDeck *self, const OndOrder *order)
{
  replace_grid (self, &self->count_in_grid, order->count_in.grid);
  self->count_in_position = ond_time_to_frame (order->count_in.start, self->rate);
  self->count_in_end = ond_time_to_frame (order->count_in.end, self->rate);

  if (get_count_in_left (self) > 0)
    ond_engine_pause (self->engine);

  ond_engine_seek (self->engine, ond_time_to_frame (order->start, self->rate));
  self->run_start = self->jumped_from = get_position (self);

  if (get_count_in_left (self) == 0)
    ond_engine_play (self->engine);
}

/* Returns %FALSE if @order has to wait. */
static gboolean
carry_out (OndDeck *self, const OndOrder *order)
{
  OndEngine *engine = self->engine;

  switch (order->kind) {
  case OND_ORDER_CONTENT:
    hand_back_swap (self);

    if (!ond_engine_swap (engine, order->swap))
      return FALSE;

    replace_grid (self, &self->grid, order->grid);
    break;
  case OND_ORDER_PLAY:
    start (self, order);
    break;
  case OND_ORDER_PAUSE:
    self->count_in_position = self->count_in_end;
    ond_engine_pause (engine);
    break;
  case OND_ORDER_LOOPING:
    ond_engine_set_looping (engine, order->flag);
    break;
  case OND_ORDER_CYCLE:
    ond_engine_set_cycle (engine, ond_time_to_frame (order->start, self->rate),
                          ond_time_to_frame (order->end, self->rate));
    break;
  case OND_ORDER_METRONOME:
    self->metronome_is_on = order->flag;
    break;
  case OND_ORDER_AUDIBLE:
    ond_engine_set_audible (engine, order->channel, order->flag);
    break;
  case OND_ORDER_NOTE_ON:
    ond_engine_note_on (engine, order->channel, order->key, order->velocity);
    break;
  case OND_ORDER_NOTE_OFF:
    ond_engine_note_off (engine, order->channel, order->key);
    break;
  case OND_ORDER_NOTE:
    ond_engine_play_note (engine, order->channel, order->key, order->velocity, order->duration);
    break;
  case OND_ORDER_CELL:
    ond_engine_play_cell (engine, order->channel, order->index);
    break;
  case OND_ORDER_BEND:
    ond_engine_bend (engine, order->channel, order->bend);
    break;
  case OND_ORDER_PANIC:
    ond_engine_panic (engine);
    break;
  }

  return TRUE;
}

static void
take_orders (OndDeck *self)
{
  for (guint i = 0; i < ORDER_CAPACITY; i++) {
    if (!self->has_waiting && !ond_ring_pop (self->orders, &self->waiting))
      return;

    self->has_waiting = !carry_out (self, &self->waiting);

    if (self->has_waiting)
      return;

    /* The feeder must not see the order as done and the deck as long quiet. */
    if (ond_order_makes_sound (&self->waiting))
      self->n_quiet_frames = 0;

    self->serial = self->waiting.serial;
  }
}

/* Each of these two renders as far as the position runs on unbroken, and returns how far. */
static guint
render_count_in (OndDeck *self, float *frames, guint n_frames)
{
  n_frames = (guint) MIN (n_frames, get_count_in_left (self));
  ond_engine_render (self->engine, frames, n_frames);
  ond_metronome_mix (&self->metronome, self->count_in_grid, self->count_in_position, frames,
                     n_frames);
  self->count_in_position += n_frames;

  if (get_count_in_left (self) == 0)
    ond_engine_play (self->engine);

  return n_frames;
}

static guint
render_song (OndDeck *self, float *frames, guint n_frames)
{
  const gint64 position = ond_engine_get_position (self->engine);
  const gint64 to_wrap = ond_engine_get_frames_to_wrap (self->engine);
  const gboolean clicks = self->metronome_is_on && ond_engine_get_playing (self->engine);

  n_frames = (guint) CLAMP (to_wrap, 1, n_frames);
  ond_engine_render (self->engine, frames, n_frames);
  ond_metronome_mix (&self->metronome, clicks ? self->grid : NULL, position, frames, n_frames);

  if (ond_engine_get_playing (self->engine) && get_position (self) != position + n_frames) {
    self->run_start = get_position (self);
    self->jumped_from = position + n_frames;
  }

  return n_frames;
}

static gboolean
is_playing (const OndDeck *self)
{
  return get_count_in_left (self) > 0 || ond_engine_get_playing (self->engine);
}

static gboolean
is_sounding (const OndDeck *self)
{
  return is_playing (self) || ond_engine_get_sounding (self->engine) ||
         ond_metronome_is_ringing (&self->metronome);
}

/* A count-in takes the position below zero. */
static OndTime
to_time (const OndDeck *self, gint64 frame)
{
  return frame * OND_SECOND / self->rate;
}

static void
publish (OndDeck *self, guint n_frames, OndTime heard_at)
{
  OndSnapshot *snapshot = ond_monitor_get_draft (self->monitor);
  const float fall = (float) pow (10, -PEAK_FALL_DB_PER_SECOND / 20 * n_frames / self->rate);

  for (guint channel = 0; channel < OND_N_CHANNELS; channel++) {
    const float peak = ond_engine_take_peak (self->engine, channel);
    const float fallen = self->peaks[channel] > PEAK_FLOOR ? self->peaks[channel] * fall : 0;

    snapshot->peaks[channel] = self->peaks[channel] = MAX (peak, fallen);
  }

  snapshot->serial = self->serial;
  snapshot->playing = is_playing (self);
  snapshot->sounding = is_sounding (self);
  snapshot->quiet_at = self->quiet_at;
  snapshot->position = to_time (self, get_position (self));
  snapshot->heard_at = heard_at;
  snapshot->run_start = to_time (self, self->run_start);
  snapshot->jumped_from = to_time (self, self->jumped_from);
  snapshot->n_voices =
    ond_engine_get_voices (self->engine, snapshot->voices, OND_MONITOR_MAX_VOICES);
  ond_monitor_publish (self->monitor);
}

void
ond_deck_render (OndDeck *self, float *frames, guint n_frames, OndTime heard_at)
{
  const OndTime end_heard_at = heard_at + to_time (self, n_frames);

  take_orders (self);

  if (is_sounding (self)) {
    self->quiet_at = end_heard_at;
    self->n_quiet_frames = 0;
  } else {
    self->n_quiet_frames += n_frames;
  }

  for (guint done = 0; done < n_frames;) {
    float *rest = frames + 2 * (gsize) done;

    done += get_count_in_left (self) > 0 ? render_count_in (self, rest, n_frames - done)
                                         : render_song (self, rest, n_frames - done);
  }

  hand_back_swap (self);
  ond_monitor_add_to_scope (self->monitor, frames, n_frames);
  publish (self, n_frames, end_heard_at);
}
