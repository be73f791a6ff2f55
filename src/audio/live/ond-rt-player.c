#include "audio/live/ond-rt-player.h"

#include "audio/threads/ond-ring-buffer.h"

#include <math.h>
#include <stdatomic.h>
#include <string.h>

#define PEAK_FALL_DB_PER_SECOND 30.0
#define PEAK_FLOOR 1e-5F

enum {
  COMMAND_CAPACITY = 256,
  /* A command returns at most two items, and the worker collects before it sends. */
  GARBAGE_CAPACITY = 4 * COMMAND_CAPACITY,
};

struct _OndRtPlayer {
  guint rate;
  OndRingBuffer *commands;
  OndRingBuffer *keys;
  OndRingBuffer *garbage; /* Commands that only carry memory to free. */
  OndSnapshotBuffer *snapshots;
  _Atomic (guint64) serial;
  _Atomic (guint64) key_serial;
  _Atomic (gint64) n_quiet_frames;

  /* Only the audio thread uses these. */
  OndEngine *engine;
  OndPlayerCommand pending; /* Taken from the queue, but the engine was not ready for it. */
  gboolean has_pending;
  OndGrid *grid;
  OndMetronome metronome;
  gboolean metronome_is_on;
  OndGrid *count_in_grid;
  gint64 count_in_position; /* In frames of that grid. */
  gint64 count_in_end;
  gint64 run_start;
  gint64 jumped_from;
  OndTime quiet_at;
  float peaks[OND_N_CHANNELS];
  OndMixBlock mix; /* The block that is being filled. */
};

OndRtPlayer *
ond_rt_player_new (const OndProgram *program)
{
  OndRtPlayer *self = g_new0 (OndRtPlayer, 1);

  self->rate = ond_program_get_rate (program);
  self->commands = ond_ring_buffer_new (sizeof (OndPlayerCommand), COMMAND_CAPACITY);
  self->keys = ond_ring_buffer_new (sizeof (OndPlayerCommand), COMMAND_CAPACITY);
  self->garbage = ond_ring_buffer_new (sizeof (OndPlayerCommand), GARBAGE_CAPACITY);
  self->snapshots = ond_snapshot_buffer_new ();
  self->mix.rate = self->rate;
  self->engine = ond_engine_new (program);
  ond_metronome_init (&self->metronome, self->rate);

  return self;
}

static void
clear_ring (OndRingBuffer *ring)
{
  OndPlayerCommand command;

  while (ond_ring_buffer_pop (ring, &command))
    ond_player_command_clear (&command);
}

void
ond_rt_player_free (OndRtPlayer *self)
{
  if (self->has_pending)
    ond_player_command_clear (&self->pending);

  clear_ring (self->commands);
  clear_ring (self->garbage);
  ond_ring_buffer_free (self->commands);
  ond_ring_buffer_free (self->keys);
  ond_ring_buffer_free (self->garbage);
  ond_snapshot_buffer_free (self->snapshots);
  ond_engine_free (self->engine);
  g_clear_pointer (&self->grid, ond_grid_unref);
  g_clear_pointer (&self->count_in_grid, ond_grid_unref);
  g_free (self);
}

OndSnapshotBuffer *
ond_rt_player_get_snapshots (OndRtPlayer *self)
{
  return self->snapshots;
}

gboolean
ond_rt_player_send (OndRtPlayer *self, const OndPlayerCommand *command)
{
  ond_rt_player_collect (self);

  return ond_ring_buffer_push (self->commands, command);
}

gboolean
ond_rt_player_send_key (OndRtPlayer *self, const OndPlayerCommand *command)
{
  return ond_ring_buffer_push (self->keys, command);
}

gboolean
ond_rt_player_has_executed_key (const OndRtPlayer *self, guint64 serial)
{
  return self->key_serial >= serial;
}

void
ond_rt_player_collect (OndRtPlayer *self)
{
  clear_ring (self->garbage);
}

gboolean
ond_rt_player_has_executed (const OndRtPlayer *self, guint64 serial)
{
  return self->serial >= serial;
}

OndTime
ond_rt_player_get_quiet_time (const OndRtPlayer *self)
{
  return ond_time_from_frame (self->n_quiet_frames, self->rate);
}

static void
discard_finished_swap (OndRtPlayer *self)
{
  const OndPlayerCommand command = { .swap = ond_engine_collect (self->engine) };

  if (command.swap)
    ond_ring_buffer_push (self->garbage, &command);
}

static void
replace_grid (OndRtPlayer *self, OndGrid **field, OndGrid *grid)
{
  if (*field)
    ond_ring_buffer_push (self->garbage, &(OndPlayerCommand){ .grid = *field });

  *field = grid;
}

static gint64
get_count_in_left (const OndRtPlayer *self)
{
  return self->count_in_end - self->count_in_position;
}

static gint64
get_position (const OndRtPlayer *self)
{
  return ond_engine_get_position (self->engine) - get_count_in_left (self);
}

static void
start (OndRtPlayer *self, const OndPlayerCommand *command)
{
  replace_grid (self, &self->count_in_grid, command->count_in.grid);
  self->count_in_position = ond_time_to_frame (command->count_in.start, self->rate);
  self->count_in_end = ond_time_to_frame (command->count_in.end, self->rate);

  if (get_count_in_left (self) > 0)
    ond_engine_pause (self->engine);

  ond_engine_seek (self->engine, ond_time_to_frame (command->start, self->rate));
  self->run_start = self->jumped_from = get_position (self);

  if (get_count_in_left (self) == 0)
    ond_engine_play (self->engine);
}

/* Returns %FALSE if @command has to wait. */
static gboolean
execute (OndRtPlayer *self, const OndPlayerCommand *command)
{
  OndEngine *engine = self->engine;

  switch (command->kind) {
  case OND_PLAYER_COMMAND_CONTENT:
    discard_finished_swap (self);

    if (!ond_engine_swap (engine, command->swap))
      return FALSE;

    replace_grid (self, &self->grid, command->grid);
    break;
  case OND_PLAYER_COMMAND_PLAY:
    start (self, command);
    break;
  case OND_PLAYER_COMMAND_PAUSE:
    self->count_in_position = self->count_in_end;
    ond_engine_pause (engine);
    break;
  case OND_PLAYER_COMMAND_LOOPING:
    ond_engine_set_looping (engine, command->flag);
    break;
  case OND_PLAYER_COMMAND_CYCLE:
    ond_engine_set_cycle (engine, ond_time_to_frame (command->start, self->rate),
                          ond_time_to_frame (command->end, self->rate));
    break;
  case OND_PLAYER_COMMAND_METRONOME:
    self->metronome_is_on = command->flag;
    break;
  case OND_PLAYER_COMMAND_AUDIBLE:
    ond_engine_set_audible (engine, command->channel, command->flag);
    break;
  case OND_PLAYER_COMMAND_NOTE_ON:
    ond_engine_note_on (engine, command->channel, command->key, command->velocity);
    break;
  case OND_PLAYER_COMMAND_NOTE_OFF:
    ond_engine_note_off (engine, command->channel, command->key);
    break;
  case OND_PLAYER_COMMAND_NOTE:
    ond_engine_play_note (engine, command->channel, command->key, command->velocity,
                          command->duration);
    break;
  case OND_PLAYER_COMMAND_CELL:
    ond_engine_play_cell (engine, command->channel, command->index);
    break;
  case OND_PLAYER_COMMAND_BEND:
    ond_engine_bend (engine, command->channel, command->bend);
    break;
  case OND_PLAYER_COMMAND_PANIC:
    ond_engine_panic (engine);
    break;
  }

  return TRUE;
}

static void
execute_commands (OndRtPlayer *self)
{
  for (guint i = 0; i < COMMAND_CAPACITY; i++) {
    if (!self->has_pending && !ond_ring_buffer_pop (self->commands, &self->pending))
      return;

    self->has_pending = !execute (self, &self->pending);

    if (self->has_pending)
      return;

    /* Reset this first, or the worker could see the command as done and detach the player. */
    if (ond_player_command_makes_sound (&self->pending))
      self->n_quiet_frames = 0;

    self->serial = self->pending.serial;
  }
}

static void
execute_keys (OndRtPlayer *self)
{
  OndPlayerCommand command;

  for (guint i = 0; i < COMMAND_CAPACITY && ond_ring_buffer_pop (self->keys, &command); i++) {
    execute (self, &command);
    self->n_quiet_frames = 0;
    self->key_serial = command.serial;
  }
}

static void
flush_mix (OndRtPlayer *self)
{
  if (self->mix.n_frames > 0)
    ond_snapshot_buffer_add_mix (self->snapshots, &self->mix);

  self->mix.n_frames = 0;
}

/* Renders frames with no jump in position among them, and copies any sound for the meters. */
static void
render_engine (OndRtPlayer *self, float *frames, guint n_frames)
{
  const gboolean is_heard = ond_engine_get_sounding (self->engine);
  const gint64 position =
    ond_engine_get_playing (self->engine) ? ond_engine_get_position (self->engine) : -1;
  OndMixBlock *block = &self->mix;

  ond_engine_render (self->engine, frames, n_frames);

  if (position != (block->position < 0 ? -1 : block->position + block->n_frames))
    flush_mix (self);

  for (gsize done = 0, n; is_heard && done < n_frames; done += n) {
    if (block->n_frames == 0)
      block->position = position < 0 ? -1 : position + (gint64) done;

    n = MIN (n_frames - done, OND_MIX_BLOCK_SIZE - block->n_frames);
    memcpy (block->frames + OND_STEREO * (gsize) block->n_frames, frames + OND_STEREO * done,
            OND_STEREO * n * sizeof *frames);
    block->n_frames += n;

    if (block->n_frames == OND_MIX_BLOCK_SIZE)
      flush_mix (self);
  }

  if (!ond_engine_get_sounding (self->engine))
    flush_mix (self);
}

/* Each of these two renders up to the next jump in position, and returns the frame count. */
static guint
render_count_in (OndRtPlayer *self, float *frames, guint n_frames)
{
  n_frames = (guint) MIN (n_frames, get_count_in_left (self));
  render_engine (self, frames, n_frames);
  ond_metronome_mix (&self->metronome, self->count_in_grid, self->count_in_position, frames,
                     n_frames);
  self->count_in_position += n_frames;

  if (get_count_in_left (self) == 0)
    ond_engine_play (self->engine);

  return n_frames;
}

static guint
render_song (OndRtPlayer *self, float *frames, guint n_frames)
{
  const gint64 position = ond_engine_get_position (self->engine);
  const gint64 to_wrap = ond_engine_get_frames_to_wrap (self->engine);
  const gboolean clicks = self->metronome_is_on && ond_engine_get_playing (self->engine);

  n_frames = (guint) CLAMP (to_wrap, 1, n_frames);
  render_engine (self, frames, n_frames);
  ond_metronome_mix (&self->metronome, clicks ? self->grid : NULL, position, frames, n_frames);

  if (ond_engine_get_playing (self->engine) && get_position (self) != position + n_frames) {
    self->run_start = get_position (self);
    self->jumped_from = position + n_frames;
  }

  return n_frames;
}

static gboolean
is_playing (const OndRtPlayer *self)
{
  return get_count_in_left (self) > 0 || ond_engine_get_playing (self->engine);
}

static gboolean
is_sounding (const OndRtPlayer *self)
{
  return is_playing (self) || ond_engine_get_sounding (self->engine) ||
         ond_metronome_is_ringing (&self->metronome);
}

/* A count-in takes the position below zero. */
static OndTime
to_time (const OndRtPlayer *self, gint64 frame)
{
  return frame * OND_SECOND / self->rate;
}

static void
publish (OndRtPlayer *self, guint n_frames, OndTime heard_at)
{
  OndPlaybackSnapshot *snapshot = ond_snapshot_buffer_begin_write (self->snapshots);
  const float fall = (float) pow (10, -PEAK_FALL_DB_PER_SECOND / 20 * n_frames / self->rate);

  for (guint channel = 0; channel < OND_N_CHANNELS; channel++) {
    const float peak = ond_engine_take_peak (self->engine, channel);
    const float fallen = self->peaks[channel] > PEAK_FLOOR ? self->peaks[channel] * fall : 0;

    snapshot->peaks[channel] = self->peaks[channel] = MAX (peak, fallen);
    ond_snapshot_buffer_add_peak (self->snapshots, channel, peak);
  }

  snapshot->serial = self->serial;
  snapshot->key_serial = self->key_serial;
  snapshot->playing = is_playing (self);
  snapshot->sounding = is_sounding (self);
  snapshot->quiet_at = self->quiet_at;
  snapshot->position = to_time (self, get_position (self));
  snapshot->heard_at = heard_at;
  snapshot->run_start = to_time (self, self->run_start);
  snapshot->jumped_from = to_time (self, self->jumped_from);
  snapshot->n_voices =
    ond_engine_get_voices (self->engine, snapshot->voices, OND_SNAPSHOT_BUFFER_MAX_VOICES);
  ond_snapshot_buffer_publish (self->snapshots);
}

void
ond_rt_player_render (OndRtPlayer *self, float *frames, guint n_frames, OndTime heard_at)
{
  const OndTime end_heard_at = heard_at + to_time (self, n_frames);

  execute_commands (self);
  execute_keys (self);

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

  discard_finished_swap (self);
  ond_snapshot_buffer_add_to_scope (self->snapshots, frames, n_frames);
  publish (self, n_frames, end_heard_at);
}
