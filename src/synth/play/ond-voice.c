#include "synth/play/ond-voice.h"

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
count_aspects (const OndPatch *patch)
{
  if (patch->source == OND_SOURCE_OSCILLATOR)
    return OND_N_ASPECTS;

  return patch->source == OND_SOURCE_NOISE ? 1 : 0;
}

static void
init_legs (OndVoice *self, const OndPatch *patch)
{
  const OndVoiceNote *note = &self->note;
  const guint32 held =
    note->awaits_off ? (guint32) ond_ms_to_frames (OND_MAX_HELD_MS, patch->rate) : note->held;
  OndLegs *level = &self->legs[OND_ASPECT_LEVEL];

  for (OndAspect aspect = 0; aspect < count_aspects (patch); aspect++) {
    if (aspect == OND_ASPECT_LEVEL && note->tone.hz > 0)
      ond_legs_init_adsr (level, &note->tone.adsr, (float) note->tone.volume / G_MAXUINT8, held,
                          patch->rate);
    else
      ond_legs_init (&self->legs[aspect], &patch->contours[aspect], note->velocity, held);

    ond_legs_advance (&self->legs[aspect], (guint32) self->age);
  }

  self->frames_left = ond_legs_get_frames_left (level);
}

static void
init_oscillator (OndVoice *self, const OndPatch *patch)
{
  const OndTone *tone = &self->note.tone;

  if (tone->hz > 0) {
    self->carrier = ond_table_get_shape (get_shape (tone->wave));
    self->cycles = (float) tone->hz / (float) patch->rate;

    /* It would fold back to a pitch that was never written. */
    if (self->cycles >= 0.5F)
      self->frames_left = 0;
  } else {
    self->carrier = patch->oscillation.carrier;
    self->cycles = ond_patch_get_cycles (patch, self->note.key);
  }

  self->phases.carrier = get_step (self) * (guint32) self->age;
  self->phases.modulator =
    (ond_phase_from_cycles (self->cycles * self->bend_ratio * patch->oscillation.ratio) +
     patch->oscillation.fixed_step) *
    (guint32) self->age;
}

static void
init_hit (OndVoice *self, const OndPatchPad *pad)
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
  case OND_SOURCE_OSCILLATOR:
    init_legs (self, patch);
    init_oscillator (self, patch);
    break;
  case OND_SOURCE_NOISE:
    init_legs (self, patch);
    self->band = (OndNoiseBand){ ond_patch_design_section (patch, note->key, note->velocity) };
    break;
  case OND_SOURCE_SAMPLES:
    init_hit (self, &patch->pads[note->key]);
    break;
  case OND_SOURCE_NONE:
  default:
    break;
  }
}

/* The last sections go on, as theirs is what is heard. */
static void
continue_band (OndNoiseBand *self, guint n_sections, const OndNoiseBand *other, guint n_others)
{
  const guint n_kept = MIN (n_sections, n_others);

  memcpy (self->taps, other->taps, sizeof self->taps[0]);
  memcpy (self->taps + 1 + n_sections - n_kept, other->taps + 1 + n_others - n_kept,
          n_kept * sizeof self->taps[0]);
}

void
ond_voice_continue (OndVoice *self,
                    const OndPatch *patch,
                    const OndVoice *other,
                    const OndPatch *other_patch)
{
  if (patch->source != other_patch->source)
    return;

  if (patch->source == OND_SOURCE_OSCILLATOR)
    self->phases = other->phases;
  else if (patch->source == OND_SOURCE_NOISE)
    continue_band (&self->band, patch->filter.n_sections, &other->band,
                   other_patch->filter.n_sections);
}

void
ond_voice_release (OndVoice *self, const OndPatch *patch)
{
  self->note.held = (guint32) MIN (self->note.held, self->age);
  self->note.awaits_off = FALSE;

  for (OndAspect aspect = 0; aspect < count_aspects (patch); aspect++)
    ond_legs_release (&self->legs[aspect]);

  if (count_aspects (patch) > 0) {
    const gint64 left = ond_legs_get_frames_left (&self->legs[OND_ASPECT_LEVEL]);

    self->frames_left = MIN (self->frames_left, left);
  }
}

void
ond_voice_fade_out (OndVoice *self, guint n_frames)
{
  ond_fader_close (&self->fader, n_frames);
  self->frames_left = MIN (self->frames_left, self->fader.position);
}

static void
oscillate (OndVoice *self, const OndPatch *patch, OndDesk *desk, float *out, guint n_frames)
{
  OndOscillation shape = patch->oscillation;

  shape.carrier = self->carrier;
  shape.step = get_step (self);
  shape.swings_far = (float) shape.step * patch->widest_swing > 0.49 * OND_PHASE_CYCLE;

  for (guint done = 0, n; done < n_frames; done += n) {
    n = n_frames - done;

    for (OndAspect aspect = 0; aspect < OND_N_ASPECTS; aspect++)
      n = MIN (n, ond_legs_get_frames_to_corner (&self->legs[aspect]));

    shape.level = ond_legs_get_slope (&self->legs[OND_ASPECT_LEVEL]);
    shape.range = ond_legs_get_slope (&self->legs[OND_ASPECT_RANGE]);
    shape.cents = ond_legs_get_slope (&self->legs[OND_ASPECT_CENTS]);
    shape.mix = ond_legs_get_slope (&self->legs[OND_ASPECT_MIX]);
    shape.range_lfo = patch->range_lfo.wave ? desk->range_lfo + done : NULL;
    shape.mix_lfo = patch->mix_lfo.wave ? desk->mix_lfo + done : NULL;
    shape.second = shape.mix_lfo || shape.mix.start != 0 || shape.mix.slope != 0
                     ? patch->oscillation.second
                     : NULL;
    desk->source_kernels.oscillate (&shape, &self->phases, out + done, n);

    for (OndAspect aspect = 0; aspect < OND_N_ASPECTS; aspect++)
      ond_legs_advance (&self->legs[aspect], n);
  }
}

/* Leaves each voice's filtered noise on the desk. */
static void
filter_noise (OndVoice *const *voices,
              guint n_voices,
              const OndPatch *patch,
              OndDesk *desk,
              guint n_frames)
{
  OndNoiseRun runs[OND_KERNEL_MAX_LANES];

  for (guint done = 0, n; done < n_frames; done += n) {
    n = n_frames - done;

    for (guint i = 0; i < n_voices; i++) {
      runs[i] = (OndNoiseRun){ &voices[i]->band, desk->noise + done, desk->filtered[i] + done };

      if (!patch->shares_noise) {
        const guint place = (guint) ((voices[i]->age + done) % patch->rate);

        n = MIN (n, patch->rate - place);
        runs[i].noise = patch->noise + place;
      }
    }

    desk->source_kernels.filter_noise (patch->filter, runs, n_voices, n);
  }
}

static void
add_at_level (OndVoice *self, OndDesk *desk, const float *in, float *out, guint n_frames)
{
  OndLegs *level = &self->legs[OND_ASPECT_LEVEL];

  for (guint done = 0, n; done < n_frames; done += n) {
    n = MIN (n_frames - done, ond_legs_get_frames_to_corner (level));
    desk->kernels.add_sloped (out + done, in + done, ond_legs_get_slope (level), n);
    ond_legs_advance (level, n);
  }
}

static void
play_sample (OndVoice *self, OndDesk *desk, guint n_sides, guint offset, guint n_frames)
{
  const gint64 n = MIN (n_frames, self->sample->n_samples - self->age);

  for (guint side = 0; side < n_sides && n > 0; side++)
    ond_fader_add (&self->fader, desk, desk->signal[side] + offset,
                   self->sample->samples + self->age, self->gains[side], (guint) n);
}

static void
synthesize (OndVoice *self,
            const OndPatch *patch,
            OndDesk *desk,
            const float *filtered,
            guint offset,
            guint n_frames)
{
  const gboolean is_fading = !ond_fader_is_open (&self->fader);
  float *signal = desk->signal[0] + offset;
  float *out = is_fading ? desk->spare : signal;

  if (is_fading)
    desk->kernels.fill (out, 0, n_frames);

  if (patch->source == OND_SOURCE_NOISE)
    add_at_level (self, desk, filtered, out, n_frames);
  else
    oscillate (self, patch, desk, out, n_frames);

  if (is_fading)
    ond_fader_add (&self->fader, desk, signal, out, 1, n_frames);
}

void
ond_voices_render (OndVoice *const *voices,
                   guint n_voices,
                   const OndPatch *patch,
                   OndDesk *desk,
                   guint n_sides,
                   guint offset,
                   guint n_frames)
{
  for (guint i = 0; i < n_voices; i++) {
    OndVoice *self = voices[i];
    const guint n = (guint) MIN (n_frames, self->frames_left);
    const guint lane = i % OND_KERNEL_MAX_LANES;

    if (patch->source == OND_SOURCE_NOISE && lane == 0)
      filter_noise (voices + i, MIN (OND_KERNEL_MAX_LANES, n_voices - i), patch, desk, n_frames);

    if (patch->source == OND_SOURCE_SAMPLES)
      play_sample (self, desk, n_sides, offset, n);
    else
      synthesize (self, patch, desk, desk->filtered[lane], offset, n);

    ond_fader_advance (&self->fader, n);
    self->age += n;
    self->frames_left -= n;
  }
}
