#include "synth/ond-engine.h"

#include "model/ond-key.h"
#include "synth/play/ond-bus.h"

#include <math.h>

enum {
  COPY_BUDGET = 512 * 1024 /* The samples of delay lines that one attempt at a swap may copy. */
};

/* An edited channel gets a new bus, which copies the voices and echoes of the old one. Both play
 * the same events during a crossfade, so no kind of edit needs special handling. */
typedef enum {
  BUS_CURRENT,
  BUS_OUTGOING,
  N_BUSES,
} BusRole;

typedef struct {
  OndBus *buses[N_BUSES]; /* Each may be %NULL. The outgoing one belongs to the swap. */
  gboolean is_muted;
  gboolean is_silencing; /* From a panic until the fader has closed. */
} Strip;

struct _OndSwap {
  /* These hold the new program and buses before the swap, and the old ones after it. */
  OndProgram *program;
  OndBus *buses[OND_N_CHANNELS];
};

struct _OndEngine {
  OndProgram *program;
  OndRenderScratch *scratch;
  OndSequencer sequencer;
  guint fade_frames;
  Strip strips[OND_N_CHANNELS];
  guint n_strips; /* Strips from this index up have no bus. */
  OndSwap *swap;
  guint crossfade_left;
};

#define FOR_EACH_BUS(bus, strip)                                                                   \
  for (OndBus *const *slot = (strip)->buses, *bus;                                                 \
       slot < (strip)->buses + N_BUSES && (bus = *slot); slot++)

OndSwap *
ond_swap_new (const OndProgram *program, const OndProgram *previous)
{
  OndSwap *self;

  g_return_val_if_fail (!previous || previous->rate == program->rate, NULL);
  g_return_val_if_fail (!previous || previous->layout == program->layout, NULL);

  self = g_new0 (OndSwap, 1);
  self->program = ond_program_ref (program);

  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    if (program->channels[id] == (previous ? previous->channels[id] : NULL))
      continue;

    self->buses[id] = ond_bus_new (program, id);

    /* Touch the delay lines here, so that the audio thread takes no page faults on them. A bank's
     * channels are skipped, because most never sound. */
    if (id < program->n_song_channels)
      ond_post_chain_reset (&self->buses[id]->post_chain);
  }

  return self;
}

void
ond_swap_free (OndSwap *self)
{
  for (guint id = 0; id < OND_N_CHANNELS; id++)
    g_clear_pointer (&self->buses[id], ond_bus_free);

  g_clear_pointer (&self->program, ond_program_unref);
  g_free (self);
}

OndEngine *
ond_engine_new (const OndProgram *program)
{
  OndEngine *self = g_new0 (OndEngine, 1);

  self->scratch = ond_render_scratch_new (ond_kernels_get ());
  self->fade_frames = (guint) ond_ms_to_frames (OND_FADE_MS, program->rate);
  self->sequencer.n_cycles = OND_REPEAT_FOREVER;
  ond_engine_swap (self, ond_swap_new (program, NULL));
  ond_swap_free (ond_engine_collect (self));

  return self;
}

void
ond_engine_free (OndEngine *self)
{
  for (guint id = 0; id < self->n_strips; id++)
    g_clear_pointer (&self->strips[id].buses[BUS_CURRENT], ond_bus_free);

  g_clear_pointer (&self->swap, ond_swap_free);
  ond_program_unref (self->program);
  ond_render_scratch_free (self->scratch);
  g_free (self);
}

/* Whether a change to @bus could be heard. */
static gboolean
is_audible (const OndBus *bus)
{
  return ond_bus_is_ringing (bus) || (bus->channel->outputs_dc && bus->fader.position > 0);
}

static void
replace_bus (OndEngine *self, Strip *strip, OndBus *bus)
{
  OndBus *old = strip->buses[BUS_CURRENT];

  strip->buses[BUS_CURRENT] = bus;
  bus->is_metered = TRUE;

  if (!old)
    return;

  bus->peak = old->peak;
  ond_voice_pool_copy_voices (&bus->player.pool, &old->player.pool);

  if (!is_audible (old) && !bus->post_chain.has_history)
    return;

  bus->is_awake = TRUE;
  bus->is_ringing = old->is_ringing;
  strip->buses[BUS_OUTGOING] = old;
  self->crossfade_left = self->fade_frames;
}

static void
swap_channel (OndEngine *self, OndSwap *swap, guint id)
{
  const OndCompiledTrack *track = swap->program->tracks[id];
  Strip *strip = &self->strips[id];
  OndBus *old = strip->buses[BUS_CURRENT];
  OndBus *bus = swap->buses[id] ? swap->buses[id] : old;

  if (!bus)
    return;

  if (bus != old) {
    replace_bus (self, strip, bus);
    swap->buses[id] = old;
    self->n_strips = MAX (self->n_strips, id + 1);
  }

  if (self->sequencer.is_playing && (bus != old || bus->player.track != track))
    ond_track_player_switch_track (&bus->player, track, self->sequencer.position);

  bus->player.track = track;
  bus->program = swap->program;
}

/* Returns whether every new bus has the echoes of the one that it replaces. */
static gboolean
copy_echoes (const OndEngine *self, const OndSwap *swap)
{
  guint budget = COPY_BUDGET;
  gboolean is_done = TRUE;

  for (guint id = 0; id < self->n_strips; id++) {
    const Strip *strip = &self->strips[id];
    const OndBus *old = strip->buses[BUS_CURRENT];
    OndBus *bus = swap->buses[id];

    if (old && bus && (bus->post_chain.has_history || (is_audible (old) && !strip->is_silencing)))
      is_done &= ond_post_chain_copy_history (&bus->post_chain, &old->post_chain, self->fade_frames,
                                              &budget);
  }

  return is_done;
}

gboolean
ond_engine_swap (OndEngine *self, OndSwap *swap)
{
  OndProgram *old = self->program;

  if (self->swap || !copy_echoes (self, swap))
    return FALSE;

  for (guint id = 0; id < OND_N_CHANNELS; id++)
    swap_channel (self, swap, id);

  self->program = swap->program;
  self->sequencer.loop = self->program->loop;
  self->sequencer.length = self->program->length;
  swap->program = old;
  self->swap = swap;

  return TRUE;
}

OndSwap *
ond_engine_collect (OndEngine *self)
{
  return self->crossfade_left == 0 ? g_steal_pointer (&self->swap) : NULL;
}

/* Sets the direction of each fader. A channel with DC is open only while the song or a note plays,
 * so that an idle engine is silent and a bank does not sum the DC of all its instruments. */
static void
update_faders (const OndEngine *self, Strip *strip, guint id, const OndRenderSpan *span)
{
  OndBus *bus = strip->buses[BUS_CURRENT];
  const gboolean is_in_song = span->is_playing && id < self->program->n_song_channels;
  const gboolean is_ringing = ond_bus_is_ringing (bus);

  bus->fader.is_rising = !strip->is_muted && !strip->is_silencing &&
                         (!bus->channel->outputs_dc || is_ringing || is_in_song);

  if (strip->buses[BUS_OUTGOING])
    strip->buses[BUS_OUTGOING]->fader.is_rising = FALSE;
  else if (!bus->is_ringing && !bus->channel->outputs_dc)
    ond_fader_finish (&bus->fader);
}

static void
render_strip (OndEngine *self, guint id, const OndRenderSpan *span)
{
  float *const mix[] = { self->scratch->mix[0], self->scratch->mix[1] };
  Strip *strip = &self->strips[id];
  OndBus *current = strip->buses[BUS_CURRENT];

  update_faders (self, strip, id, span);

  /* A silent bank channel has no events to read, so it can be skipped. */
  if (id >= self->program->n_song_channels && !strip->buses[BUS_OUTGOING] &&
      !is_audible (current) && !strip->is_silencing)
    return;

  FOR_EACH_BUS (bus, strip)
  ond_bus_render (bus, self->scratch, span, mix);

  if (strip->buses[BUS_OUTGOING]) {
    const float weight_step = 1.0F / (float) self->fade_frames;

    ond_post_chain_blend_newest (&current->post_chain, span->n_frames,
                                 1 - (float) self->crossfade_left * weight_step, weight_step);

    if (span->n_frames == self->crossfade_left)
      strip->buses[BUS_OUTGOING] = NULL;
  }

  if (strip->is_silencing && ond_fader_is_closed (&current->fader)) {
    ond_bus_silence (current);
    strip->is_silencing = FALSE;
  }
}

/* Renders up to @max_frames, and returns how many. */
static guint
render_span (OndEngine *self, float *frames, guint max_frames)
{
  const OndLayout layout = self->program->layout;
  OndRenderScratch *scratch = self->scratch;
  OndRenderSpan span;

  if (self->crossfade_left > 0)
    max_frames = MIN (max_frames, self->crossfade_left);

  span = ond_sequencer_advance (&self->sequencer, max_frames);

  for (guint side = 0; side < layout; side++)
    scratch->kernels.fill (scratch->mix[side], 0, span.n_frames);

  for (guint id = 0; id < self->n_strips; id++) {
    if (self->strips[id].buses[BUS_CURRENT])
      render_strip (self, id, &span);
  }

  if (self->crossfade_left > 0)
    self->crossfade_left -= span.n_frames;

  scratch->kernels.interleave (frames, scratch->mix[0],
                               layout == OND_STEREO ? scratch->mix[1] : NULL, span.n_frames);

  return span.n_frames;
}

void
ond_engine_render (OndEngine *self, float *frames, guint n_frames)
{
  const guint64 mode = ond_denormals_disable ();

  for (guint done = 0; done < n_frames;)
    done += render_span (self, frames + (gsize) done * self->program->layout, n_frames - done);

  ond_denormals_restore (mode);
}

static gboolean
is_anything_audible (const OndEngine *self)
{
  for (guint id = 0; id < self->n_strips; id++) {
    FOR_EACH_BUS (bus, &self->strips[id])
    {
      if (is_audible (bus))
        return TRUE;
    }
  }

  return FALSE;
}

static void
start_from_position (OndEngine *self)
{
  ond_sequencer_sync_clock (&self->sequencer, is_anything_audible (self) ? self->fade_frames : 0);

  for (guint id = 0; id < self->n_strips; id++) {
    FOR_EACH_BUS (bus, &self->strips[id])
    ond_track_player_seek (&bus->player, self->sequencer.position);
  }
}

void
ond_engine_play (OndEngine *self)
{
  if (self->sequencer.is_playing)
    return;

  self->sequencer.is_playing = TRUE;
  start_from_position (self);
}

void
ond_engine_pause (OndEngine *self)
{
  self->sequencer.is_playing = FALSE;

  for (guint id = 0; id < self->n_strips; id++) {
    FOR_EACH_BUS (bus, &self->strips[id])
    ond_track_player_pause (&bus->player);
  }
}

gboolean
ond_engine_get_playing (const OndEngine *self)
{
  return self->sequencer.is_playing;
}

void
ond_engine_seek (OndEngine *self, gint64 frame)
{
  self->sequencer.position = MAX (0, frame);

  if (self->sequencer.is_playing)
    start_from_position (self);
}

gint64
ond_engine_get_position (const OndEngine *self)
{
  return self->sequencer.position;
}

gint64
ond_engine_get_frames_to_wrap (const OndEngine *self)
{
  return ond_sequencer_get_frames_to_boundary (&self->sequencer);
}

void
ond_engine_set_looping (OndEngine *self, gboolean looping)
{
  self->sequencer.n_repeats = looping ? OND_REPEAT_FOREVER : 0;
}

void
ond_engine_set_cycle (OndEngine *self, gint64 start, gint64 end)
{
  self->sequencer.cycle_start = MAX (0, start);
  self->sequencer.cycle_end = end;
}

void
ond_engine_set_audible (OndEngine *self, guint channel, gboolean audible)
{
  if (channel < OND_N_CHANNELS)
    self->strips[channel].is_muted = !audible;
}

/* A channel that is out of range gets a strip with no buses. */
static const Strip *
get_strip (const OndEngine *self, guint channel)
{
  static const Strip none;

  return channel < OND_N_CHANNELS ? &self->strips[channel] : &none;
}

static void
start_live_note (OndEngine *self,
                 guint8 part,
                 guint channel,
                 guint8 key,
                 guint8 velocity,
                 gint64 held)
{
  const OndVoiceNote note = {
    .is_live = TRUE,
    .held = (guint32) CLAMP (held, 0, OND_HELD_DOWN),
    .key = MIN (key, OND_N_KEYS - 1),
    .velocity = MIN (velocity, OND_MAX_VELOCITY),
    .part = part,
  };

  FOR_EACH_BUS (bus, get_strip (self, channel))
  ond_track_player_play_live (&bus->player, note, self->sequencer.position);
}

void
ond_engine_note_on (OndEngine *self, guint channel, guint8 key, guint8 velocity)
{
  start_live_note (self, 0, channel, key, velocity, OND_HELD_DOWN);
}

void
ond_engine_note_off (OndEngine *self, guint channel, guint8 key)
{
  FOR_EACH_BUS (bus, get_strip (self, channel))
  ond_voice_pool_note_off (&bus->player.pool, MIN (key, OND_N_KEYS - 1), TRUE);
}

void
ond_engine_play_note (OndEngine *self, guint channel, guint8 key, guint8 velocity, OndTime duration)
{
  start_live_note (self, 0, channel, key, velocity,
                   ond_time_to_frame (duration, self->program->rate));
}

void
ond_engine_bend (OndEngine *self, guint channel, gint16 bend)
{
  FOR_EACH_BUS (bus, get_strip (self, channel))
  ond_voice_pool_set_bends (&bus->player.pool, bus->player.pool.song_bend, bend);
}

void
ond_engine_part_note_on (OndEngine *self, guint8 part, guint channel, guint8 key, guint8 velocity)
{
  start_live_note (self, part + 1, channel, key, velocity, OND_HELD_DOWN);
}

static void
release_if_key (OndVoice *voice, const OndPatch *patch, int key)
{
  if (voice->note.key == key)
    ond_voice_release (voice, patch);
}

static void
bend_alone (OndVoice *voice, const OndPatch *patch, int bend)
{
  voice->ignores_wheel = TRUE;
  voice->bend_ratio = ond_patch_get_bend_ratio (patch, bend);
}

static void
change_part (OndEngine *self,
             guint8 part,
             void (*change) (OndVoice *voice, const OndPatch *patch, int value),
             int value)
{
  for (guint id = 0; id < self->n_strips; id++) {
    FOR_EACH_BUS (bus, &self->strips[id])
    {
      const OndVoicePool *pool = &bus->player.pool;

      for (guint i = 0; i < pool->n_voices; i++) {
        if (pool->voices[i]->note.part == part + 1)
          change (pool->voices[i], pool->patch, value);
      }
    }
  }
}

void
ond_engine_part_note_off (OndEngine *self, guint8 part, guint8 key)
{
  change_part (self, part, release_if_key, key);
}

void
ond_engine_part_bend (OndEngine *self, guint8 part, gint16 bend)
{
  change_part (self, part, bend_alone, bend);
}

void
ond_engine_play_cell (OndEngine *self, guint column, guint index)
{
  OndBus *bus = get_strip (self, column)->buses[BUS_CURRENT];
  guint event;

  if (bus && ond_compiled_track_find_cell (bus->player.track, index, &event))
    ond_track_player_audition (&bus->player, event);
}

void
ond_engine_panic (OndEngine *self)
{
  for (guint id = 0; id < self->n_strips; id++) {
    Strip *strip = &self->strips[id];

    FOR_EACH_BUS (bus, strip)
    {
      OndVoicePool *pool = &bus->player.pool;

      strip->is_silencing |= ond_bus_is_ringing (bus);

      for (guint i = 0; i < pool->n_voices; i++) {
        pool->voices[i]->ignores_wheel = TRUE;
        ond_voice_fade_out (pool->voices[i], self->fade_frames);
      }

      ond_voice_pool_set_bends (pool, pool->song_bend, 0);
    }
  }
}

gboolean
ond_engine_get_sounding (const OndEngine *self)
{
  return self->sequencer.is_playing || self->crossfade_left > 0 || is_anything_audible (self);
}

float
ond_engine_take_peak (OndEngine *self, guint channel)
{
  OndBus *bus = get_strip (self, channel)->buses[BUS_CURRENT];
  const float peak = bus ? bus->peak : 0;

  if (bus)
    bus->peak = 0;

  return peak;
}

static OndEngineVoice
describe_voice (const OndVoice *voice, guint channel, guint rate)
{
  const OndVoiceNote *note = &voice->note;
  OndEngineVoice description = {
    .channel = (guint8) channel,
    .key = note->key,
    .velocity = note->velocity,
    .age = ond_time_from_frame (voice->age, rate),
    .held = note->held == OND_HELD_DOWN ? -1 : ond_time_from_frame (note->held, rate),
  };

  if (note->aaf.hz > 0) {
    const long key = lround (ond_key_from_hz (note->aaf.hz));

    description.key = (guint8) CLAMP (key, 0, OND_N_KEYS - 1);
    description.velocity = note->aaf.volume / 2;
  }

  return description;
}

guint
ond_engine_get_voices (const OndEngine *self, OndEngineVoice *voices, guint max_voices)
{
  guint n_voices = 0;

  for (guint id = 0; id < self->n_strips; id++) {
    const OndBus *bus = self->strips[id].buses[BUS_CURRENT];

    for (guint i = 0; bus && i < bus->player.pool.n_voices && n_voices < max_voices; i++) {
      const OndVoice *voice = bus->player.pool.voices[i];

      /* Skip voices in the short fade of an edit or a seek: they are replaced or about to end. */
      if (!ond_voice_is_fading_out (voice) || voice->fader.length > self->fade_frames)
        voices[n_voices++] = describe_voice (voice, id, self->program->rate);
    }
  }

  return n_voices;
}
