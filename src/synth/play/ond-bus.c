#include "synth/play/ond-bus.h"

OndBus *
ond_bus_new (const OndProgram *program, guint id)
{
  const guint fade_frames = (guint) ond_ms_to_frames (OND_FADE_MS, program->rate);
  OndBus *self = g_new0 (OndBus, 1);

  self->program = program;
  self->part = program->parts[id] ? program->parts[id] : ond_part_get_silent ();
  self->performer.rate = program->rate;
  self->performer.track = program->tracks[id];
  self->fader.length = fade_frames;
  self->is_awake = self->part->is_biased;
  ond_choir_init (&self->performer.choir, &self->part->patch, fade_frames);
  ond_rack_init (&self->rack, self->part);

  return self;
}

void
ond_bus_free (OndBus *self)
{
  ond_choir_clear (&self->performer.choir);
  ond_rack_clear (&self->rack);
  g_free (self);
}

/* Plays the cues at @offset in @span. Returns the frames until the next one, or to the span's end.
 */
static guint
play_cues (OndBus *self, const OndSpan *span, guint offset)
{
  const gint64 position = span->position + offset;
  gint64 next;

  if (!span->is_playing)
    return span->n_frames - offset;

  next = ond_performer_play_until (&self->performer, position);

  return (guint) MIN (span->n_frames - offset, next - position);
}

/* Returns the offset at which a voice wakes the bus, or the length of @span. */
static guint
sleep_through (OndBus *self, const OndSpan *span)
{
  guint offset = 0;

  while (offset < span->n_frames) {
    const guint n = play_cues (self, span, offset);

    if (self->performer.choir.n_voices > 0) {
      self->is_awake = TRUE;
      break;
    }

    offset += n;
  }

  return offset;
}

/* Egg's player notices that the last voice has ended only when its buffer is full, or when any
 * channel has an event, and keeps the noise running until then. */
static void
run_noise_on (OndBus *self, const OndSpan *span, guint offset)
{
  const gint64 position = span->position + offset;
  gint64 n_frames = (OND_BLOCK - (span->clock.now + offset) % OND_BLOCK) % OND_BLOCK;

  if (span->is_playing) {
    const gint64 to_event = ond_program_find_next_event (self->program, position) - position;

    n_frames = MIN (n_frames, to_event);
  }

  ond_choir_skip_noise (&self->performer.choir, (guint) n_frames);
}

static void
render_voices (OndBus *self, OndDesk *desk, const OndSpan *span, guint first)
{
  OndChoir *choir = &self->performer.choir;

  for (guint side = 0; side < self->part->n_voice_sides; side++)
    desk->kernels.fill (desk->signal[side] + first, 0, span->n_frames - first);

  for (guint offset = first, n; offset < span->n_frames; offset += n) {
    guint lasted;

    n = play_cues (self, span, offset);

    if (choir->n_voices == 0) {
      self->idle += n;
      continue;
    }

    lasted = ond_choir_render (choir, desk, &span->clock, self->part->n_voice_sides, offset, n);
    self->is_ringing = TRUE;
    self->idle = n - lasted;
    self->next_check = 0;

    if (choir->n_voices == 0 && choir->patch->shares_noise)
      run_noise_on (self, span, offset + lasted);
  }
}

/* Mixes the desk's signal from @first to @end. */
static void
mix_signal (OndBus *self, OndDesk *desk, float *const *mix, guint first, guint end)
{
  for (guint side = 0; side < self->program->layout && first < end; side++) {
    const float *signal = desk->signal[MIN (side, self->part->n_final_sides - 1)] + first;
    const float gain = self->part->gains[side];

    ond_fader_add (&self->fader, desk, mix[side] + first, signal, gain, end - first);

    if (self->is_metered && !ond_fader_is_closed (&self->fader)) {
      const OndSwing swing = desk->kernels.measure (signal, end - first);

      self->peak = MAX (self->peak, gain * MAX (swing.highest, -swing.lowest));
    }
  }

  ond_fader_advance (&self->fader, end - first);
}

/* At the end of a block, which is still on the desk. */
static void
try_to_sleep (OndBus *self, const OndDesk *desk, const OndSpan *span)
{
  const gint64 now = span->clock.now + span->n_frames;
  gint64 ring_time;

  if (self->performer.choir.n_voices > 0 || self->idle < MAX (1, self->next_check))
    return;

  ring_time = ond_rack_get_ring_time (&self->rack, desk, self->idle);
  self->next_check = self->idle + ring_time;

  if (ring_time > 0)
    return;

  if (self->is_ringing)
    self->quiet_since = self->part->longest_tail > 0 ? now : now - self->idle;

  self->is_ringing = FALSE;
  self->is_awake = self->part->wobbles;
  self->next_check = G_MAXINT64;

  for (guint side = 0; side < self->part->n_final_sides && self->part->is_biased; side++)
    self->rest[side] = desk->signal[side][span->n_frames - 1];
}

void
ond_bus_render (OndBus *self, OndDesk *desk, const OndSpan *span, float *const *mix)
{
  const guint first = self->is_awake ? 0 : sleep_through (self, span);

  if (first > 0 && self->part->is_biased) {
    for (guint side = 0; side < self->part->n_final_sides; side++)
      desk->kernels.fill (desk->signal[side], self->rest[side], first);

    mix_signal (self, desk, mix, 0, first);
  } else {
    ond_fader_advance (&self->fader, first);
  }

  if (first < span->n_frames) {
    render_voices (self, desk, span, first);
    ond_rack_process (&self->rack, desk, &span->clock, first, span->n_frames - first);
    mix_signal (self, desk, mix, first, span->n_frames);

    if (ond_span_ends_block (span))
      try_to_sleep (self, desk, span);
  }

  if (span->turn != OND_TURN_NONE)
    ond_performer_turn (&self->performer, span);
}

void
ond_bus_hush (OndBus *self)
{
  OndChoir *choir = &self->performer.choir;

  for (guint i = 0; i < choir->n_voices; i++) {
    if (ond_voice_is_leaving (choir->voices[i]))
      choir->voices[i]->frames_left = 0;
  }

  if (self->is_ringing)
    ond_rack_empty (&self->rack);

  self->is_ringing = FALSE;
  self->next_check = 0;
}
