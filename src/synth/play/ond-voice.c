#include "synth/play/ond-voice.h"

#include "model/ond-sound-card.h"

#include <string.h>

static guint32
get_step (const OndVoice *self)
{
  return ond_phase_from_cycles (self->cycles * self->bend_ratio);
}

static OndShape
get_shape (OndCellWave wave)
{
  switch (wave) {
  case OND_CELL_WAVE_SINE:
    return OND_SHAPE_SINE;
  case OND_CELL_WAVE_TRIANGLE:
    return OND_SHAPE_TRIANGLE;
  case OND_CELL_WAVE_SAW:
    return OND_SHAPE_SAW;
  default:
    return OND_SHAPE_SQUARE;
  }
}

static guint
count_envelopes (const OndPatch *patch)
{
  if (patch->source == OND_VOICE_SOURCE_OSCILLATOR)
    return OND_N_MOD_TARGETS;

  return patch->source == OND_VOICE_SOURCE_NOISE ? 1 : 0;
}

static void
init_envelopes (OndVoice *self, const OndPatch *patch)
{
  const OndVoiceNote *note = &self->note;
  const guint32 held = note->waits_for_note_off
                         ? (guint32) ond_ms_to_frames (OND_MAX_HELD_MS, patch->rate)
                         : note->held;
  OndEnvelopeGenerator *level = &self->envelopes[OND_MOD_TARGET_LEVEL];

  for (OndModTarget target = 0; target < count_envelopes (patch); target++) {
    if (target == OND_MOD_TARGET_LEVEL && note->aaf.hz > 0)
      ond_envelope_generator_init_adsr (
        level, &note->aaf.adsr, (float) ond_card_get_amplitude (note->aaf.wave, note->aaf.volume),
        held, patch->rate);
    else
      ond_envelope_generator_init (&self->envelopes[target], &patch->envelopes[target],
                                   note->velocity, held);

    ond_envelope_generator_advance (&self->envelopes[target], (guint32) self->age);
  }

  self->frames_left = ond_envelope_generator_get_frames_left (level);
}

static void
init_oscillator (OndVoice *self, const OndPatch *patch)
{
  const OndCompiledAafNote *aaf_note = &self->note.aaf;

  if (aaf_note->hz > 0) {
    self->carrier = ond_wave_table_get_shape (get_shape (aaf_note->wave));
    self->cycles = (float) aaf_note->hz / (float) patch->rate;

    /* A note at or above the Nyquist frequency would alias, so it is dropped. */
    if (self->cycles >= 0.5F)
      self->frames_left = 0;
  } else {
    self->carrier = patch->oscillator.carrier;
    self->cycles = ond_patch_get_cycles (patch, self->note.key);
  }

  self->cached = NULL;
  self->phases.carrier =
    aaf_note->phase * (G_MAXUINT32 / 1000) + get_step (self) * (guint32) self->age;
  self->phases.modulator =
    (ond_phase_from_cycles (self->cycles * self->bend_ratio * patch->oscillator.ratio) +
     patch->oscillator.fixed_step) *
    (guint32) self->age;
}

static void
init_drum (OndVoice *self, const OndPatchPad *pad)
{
  self->sample = pad->sample;
  self->frames_left = pad->sample ? MAX (0, pad->sample->length - self->age) : 0;

  for (guint side = 0; side < OND_STEREO; side++)
    self->gains[side] = ond_blend_by_velocity (pad->trim, self->note.velocity) * pad->pan[side];
}

void
ond_voice_init (OndVoice *self,
                const OndPatch *patch,
                const OndVoiceNote *note,
                gint64 age,
                float bend_ratio)
{
  self->note = *note;
  self->age = age;
  self->frames_left = 0;
  self->fader = (OndFader){ 1, 1, TRUE };
  self->ignores_wheel = FALSE;
  self->bend_ratio = bend_ratio;

  switch (patch->source) {
  case OND_VOICE_SOURCE_OSCILLATOR:
    init_envelopes (self, patch);
    init_oscillator (self, patch);
    break;
  case OND_VOICE_SOURCE_NOISE:
    init_envelopes (self, patch);
    self->band = (OndBandPass){ ond_patch_design_biquad (patch, note->key, note->velocity) };
    break;
  case OND_VOICE_SOURCE_SAMPLES:
    init_drum (self, &patch->pads[note->key]);
    break;
  case OND_VOICE_SOURCE_NONE:
  default:
    break;
  }
}

/* Copies the state of the last sections, because the output comes from those. */
static void
copy_filter_state (OndBandPass *self, guint n_sections, const OndBandPass *other, guint n_others)
{
  const guint n_copied = MIN (n_sections, n_others);

  memcpy (self->taps, other->taps, sizeof self->taps[0]);
  memcpy (self->taps + 1 + n_sections - n_copied, other->taps + 1 + n_others - n_copied,
          n_copied * sizeof self->taps[0]);
}

void
ond_voice_continue (OndVoice *self,
                    const OndPatch *patch,
                    const OndVoice *other,
                    const OndPatch *other_patch)
{
  if (patch->source != other_patch->source)
    return;

  if (patch->source == OND_VOICE_SOURCE_OSCILLATOR)
    self->phases = other->phases;
  else if (patch->source == OND_VOICE_SOURCE_NOISE)
    copy_filter_state (&self->band, patch->filter.n_sections, &other->band,
                       other_patch->filter.n_sections);
}

void
ond_voice_release (OndVoice *self, const OndPatch *patch)
{
  self->note.held = (guint32) MIN (self->note.held, self->age);
  self->note.waits_for_note_off = FALSE;

  for (OndModTarget target = 0; target < count_envelopes (patch); target++)
    ond_envelope_generator_release (&self->envelopes[target]);

  if (count_envelopes (patch) > 0) {
    const gint64 left =
      ond_envelope_generator_get_frames_left (&self->envelopes[OND_MOD_TARGET_LEVEL]);

    self->frames_left = MIN (self->frames_left, left);
  }
}

void
ond_voice_fade_out (OndVoice *self, guint n_frames)
{
  ond_fader_close (&self->fader, n_frames);
  self->frames_left = MIN (self->frames_left, self->fader.position);
}

/* Runs the oscillator for at most @n_frames, or reads its cached wave. Returns how many. */
static guint
run_oscillator (OndVoice *self,
                const OndRenderScratch *scratch,
                const OndOscillatorParams *params,
                gint64 age,
                float *out,
                guint n_frames)
{
  if (self->cached && age == OND_CACHED_WAVE_FRAMES)
    self->phases = g_steal_pointer (&self->cached)->phases;

  if (!self->cached) {
    scratch->source_kernels.oscillate (params, &self->phases, out, n_frames);
    return n_frames;
  }

  n_frames = MIN (n_frames, OND_CACHED_WAVE_FRAMES - (guint) age);
  ond_cached_wave_add (self->cached, scratch, params, (guint) age, out, n_frames);

  return n_frames;
}

/* Returns the ramp of @envelope, and shortens @n_frames to its segment. */
static inline OndLinearRamp
begin_ramp (const OndEnvelopeGenerator *envelope, guint *n_frames)
{
  *n_frames = MIN (*n_frames, ond_envelope_generator_get_frames_in_segment (envelope));

  return ond_envelope_generator_get_ramp (envelope);
}

static void
oscillate (OndVoice *self,
           const OndPatch *patch,
           OndRenderScratch *scratch,
           float *out,
           const float *base,
           guint n_frames)
{
  OndOscillatorParams params = patch->oscillator;

  params.carrier = self->carrier;
  params.step = get_step (self);
  params.has_large_deviation = (float) params.step * patch->max_deviation > 0.49 * OND_PHASE_CYCLE;

  for (guint done = 0, n; done < n_frames; done += n) {
    n = n_frames - done;
    params.level = begin_ramp (&self->envelopes[OND_MOD_TARGET_LEVEL], &n);
    params.range = begin_ramp (&self->envelopes[OND_MOD_TARGET_RANGE], &n);
    params.cents = begin_ramp (&self->envelopes[OND_MOD_TARGET_CENTS], &n);
    params.mix = begin_ramp (&self->envelopes[OND_MOD_TARGET_MIX], &n);
    params.range_lfo = patch->range_lfo.wave ? scratch->range_lfo + done : NULL;
    params.mix_lfo = patch->mix_lfo.wave ? scratch->mix_lfo + done : NULL;
    params.pair = params.mix_lfo || params.mix.start != 0 || params.mix.slope != 0
                    ? patch->oscillator.pair
                    : NULL;
    params.base = base + done;
    n = run_oscillator (self, scratch, &params, self->age + done, out + done, n);

#pragma GCC unroll 4
    for (OndModTarget target = 0; target < OND_N_MOD_TARGETS; target++)
      ond_envelope_generator_advance (&self->envelopes[target], n);
  }
}

/* Leaves each voice's filtered noise in scratch->filtered. */
static void
filter_noise (OndVoice *const *voices,
              guint n_voices,
              const OndPatch *patch,
              OndRenderScratch *scratch,
              guint n_frames)
{
  OndNoiseRun runs[OND_KERNEL_MAX_LANES];

  for (guint done = 0, n; done < n_frames; done += n) {
    n = n_frames - done;

    for (guint i = 0; i < n_voices; i++) {
      runs[i] =
        (OndNoiseRun){ &voices[i]->band, scratch->noise + done, scratch->filtered[i] + done };

      if (!patch->shares_noise) {
        const guint position = (guint) ((voices[i]->age + done) % patch->rate);

        n = MIN (n, patch->rate - position);
        runs[i].noise = patch->noise + position;
      }
    }

    scratch->source_kernels.filter_noise (patch->filter, runs, n_voices, n);
  }
}

static void
add_at_level (OndVoice *self,
              OndRenderScratch *scratch,
              const float *in,
              float *out,
              const float *base,
              guint n_frames)
{
  OndEnvelopeGenerator *level = &self->envelopes[OND_MOD_TARGET_LEVEL];

  for (guint done = 0; done < n_frames;) {
    guint n = n_frames - done;
    const OndLinearRamp ramp = begin_ramp (level, &n);

    scratch->kernels.add_ramped (out + done, base + done, in + done, ramp, n);
    ond_envelope_generator_advance (level, n);
    done += n;
  }
}

static void
play_sample (OndVoice *self, OndRenderScratch *scratch, guint n_sides, guint offset, guint n_frames)
{
  const gint64 n = MIN (n_frames, self->sample->n_samples - self->age);
  float *const signal[] = { scratch->signal[0] + offset, scratch->signal[1] + offset };

  if (n > 0)
    ond_fader_add_to_sides (&self->fader, scratch, signal, n_sides,
                            self->sample->samples + self->age, self->gains, (guint) n);
}

/* Adds to the signal, or replaces it if it @is_first. A voice that is fading cannot be first. */
static void
synthesize (OndVoice *self,
            const OndPatch *patch,
            OndRenderScratch *scratch,
            const float *filtered,
            gboolean is_first,
            guint offset,
            guint n_frames)
{
  const gboolean is_fading = !ond_fader_is_open (&self->fader);
  float *signal = scratch->signal[0] + offset;
  float *out = is_fading ? scratch->temp : signal;
  const float *base = is_fading || is_first ? scratch->silence : signal;

  if (patch->source == OND_VOICE_SOURCE_NOISE)
    add_at_level (self, scratch, filtered, out, base, n_frames);
  else
    oscillate (self, patch, scratch, out, base, n_frames);

  if (is_fading)
    ond_fader_add (&self->fader, scratch, signal, out, 1, n_frames);
}

void
ond_voices_render (OndVoice *const *voices,
                   guint n_voices,
                   const OndPatch *patch,
                   OndRenderScratch *scratch,
                   guint n_sides,
                   guint offset,
                   guint n_frames)
{
  const gboolean first_replaces = n_voices > 0 && patch->source != OND_VOICE_SOURCE_SAMPLES &&
                                  ond_fader_is_open (&voices[0]->fader) &&
                                  voices[0]->frames_left >= n_frames;

  for (guint side = 0; side < n_sides && !first_replaces; side++)
    scratch->kernels.fill (scratch->signal[side] + offset, 0, n_frames);

  for (guint i = 0; i < n_voices; i++) {
    OndVoice *self = voices[i];
    const guint n = (guint) MIN (n_frames, self->frames_left);
    const guint lane = i % OND_KERNEL_MAX_LANES;

    if (patch->source == OND_VOICE_SOURCE_NOISE && lane == 0)
      filter_noise (voices + i, MIN (OND_KERNEL_MAX_LANES, n_voices - i), patch, scratch, n_frames);

    if (patch->source == OND_VOICE_SOURCE_SAMPLES)
      play_sample (self, scratch, n_sides, offset, n);
    else
      synthesize (self, patch, scratch, scratch->filtered[lane], i == 0 && first_replaces, offset,
                  n);

    ond_fader_advance (&self->fader, n);
    self->age += n;
    self->frames_left -= n;
  }
}
