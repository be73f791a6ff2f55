#include "synth/play/ond-voice-pool.h"

#include "synth/waves/ond-noise.h"

#include <string.h>

enum {
  /* A dismissed voice is gone after this long, whatever is left of its envelope. */
  DISMISS_MS = 500
};

void
ond_choir_init (OndChoir *self, const OndPatch *patch, guint fade_frames)
{
  *self = (OndChoir){
    .patch = patch,
    .fade_frames = fade_frames,
    .capacity = 2 * patch->max_voices + 2,
    .bend_ratio = 1,
    .noise = patch->seed,
  };
  self->pool = g_new (OndVoice, self->capacity);
  self->voices = g_new (OndVoice *, self->capacity);

  for (guint i = 0; i < self->capacity; i++)
    self->voices[i] = &self->pool[i];
}

void
ond_choir_clear (OndChoir *self)
{
  g_free (self->pool);
  g_free (self->voices);
}

/* Moves a voice behind all the others, the free one after them included. */
static void
remove_voice (OndChoir *self, guint index)
{
  OndVoice *voice = self->voices[index];

  memmove (self->voices + index, self->voices + index + 1,
           (self->n_voices - index) * sizeof *self->voices);
  self->voices[self->n_voices--] = voice;
}

/* Applies the patch's limit, which voices that are leaving do not count towards. Afterwards, one
 * more voice still leaves a free one. */
static gboolean
make_room (OndChoir *self)
{
  const OndOverflow overflow = self->patch->overflow;
  guint n_staying = 0;
  guint victim = 0;
  guint weakest = 0;

  if (self->n_voices < self->patch->max_voices)
    return TRUE;

  for (guint i = 0; i < self->n_voices; i++) {
    if (ond_voice_is_leaving (self->voices[i])) {
      if (!ond_voice_is_leaving (self->voices[weakest]) ||
          self->voices[i]->frames_left < self->voices[weakest]->frames_left)
        weakest = i;
    } else if (n_staying++ == 0 || overflow == OND_OVERFLOW_REPLACES_NEWEST) {
      victim = i;
    }
  }

  if (n_staying >= self->patch->max_voices) {
    if (overflow == OND_OVERFLOW_IS_DROPPED)
      return FALSE;

    remove_voice (self, victim);
  } else if (self->n_voices + 1 == self->capacity) {
    remove_voice (self, weakest);
  }

  return TRUE;
}

/* Sets a note up in the first free voice, which does not sound until it is admitted. */
static OndVoice *
prepare (OndChoir *self, const OndVoiceNote *note, gint64 age, float bend_ratio)
{
  OndVoice *voice = self->voices[self->n_voices];

  ond_voice_init (voice, self->patch, note, age, bend_ratio);

  return voice;
}

static OndVoice *
admit (OndChoir *self, OndVoice *voice)
{
  /* In a score, even a note that makes no sound cuts off the one before. */
  const gboolean cuts_off = voice->note.tone.hz > 0 && voice->age == 0;

  if ((voice->frames_left == 0 && !cuts_off) || !make_room (self) || voice->frames_left == 0)
    return NULL;

  self->n_voices++;

  return voice;
}

OndVoice *
ond_choir_start (OndChoir *self, const OndVoiceNote *note, gint64 age)
{
  OndVoice *voice = prepare (self, note, age, self->bend_ratio);

  if (age > 0)
    voice->fader = (OndFader){ 0, self->fade_frames, TRUE };

  return admit (self, voice);
}

void
ond_choir_take_over (OndChoir *self, const OndChoir *other)
{
  ond_choir_set_bends (self, other->song_bend, other->live_bend);

  if (self->patch->shares_noise && other->patch->shares_noise)
    self->noise = other->noise;

  for (guint i = 0; i < other->n_voices; i++) {
    const OndVoice *old = other->voices[i];
    OndVoice *voice =
      prepare (self, &old->note, old->age, old->ignores_wheel ? old->bend_ratio : self->bend_ratio);

    voice->ignores_wheel = old->ignores_wheel;
    voice->fader = old->fader;

    if (ond_voice_is_leaving (old))
      voice->frames_left = MIN (voice->frames_left, old->frames_left);

    ond_voice_continue (voice, self->patch, old, other->patch);
    admit (self, voice);
  }
}

void
ond_choir_revise (OndChoir *self, OndVoice *voice, const OndVoiceNote *note)
{
  OndVoice *revised = prepare (self, note, voice->age, voice->bend_ratio);

  revised->fader = (OndFader){ 0, self->fade_frames, TRUE };
  ond_voice_continue (revised, self->patch, voice, self->patch);
  ond_voice_fade_out (voice, self->fade_frames);
  admit (self, revised);
}

void
ond_choir_dismiss (OndChoir *self, OndVoice *voice)
{
  OndVoice released = *voice;

  ond_voice_release (&released, self->patch);

  /* A release that is shorter than a fade would click. */
  if (released.frames_left < self->fade_frames) {
    ond_voice_fade_out (voice, self->fade_frames);
    return;
  }

  *voice = released;
  ond_voice_fade_out (voice, (guint) ond_ms_to_frames (DISMISS_MS, self->patch->rate));
}

void
ond_choir_note_off (OndChoir *self, guint8 key, gboolean is_live)
{
  for (guint i = 0; i < self->n_voices; i++) {
    OndVoice *voice = self->voices[i];

    if (voice->note.key != key || voice->note.is_live != is_live)
      continue;

    ond_voice_release (voice, self->patch);
    voice->ignores_wheel |= !is_live;
  }
}

void
ond_choir_set_bends (OndChoir *self, int song_bend, int live_bend)
{
  self->song_bend = song_bend;
  self->live_bend = live_bend;
  self->bend_ratio = ond_patch_get_bend_ratio (
    self->patch, CLAMP (song_bend + live_bend, OND_BEND_MIN, OND_BEND_MAX));

  for (guint i = 0; i < self->n_voices; i++) {
    if (!self->voices[i]->ignores_wheel)
      self->voices[i]->bend_ratio = self->bend_ratio;
  }
}

static void
run_lfo (OndDesk *desk,
         const OndSweep *lfo,
         const OndLfoClock *clock,
         guint offset,
         float *out,
         guint n_frames)
{
  if (lfo->wave) {
    const OndSweep sweep = ond_lfo_clock_place (clock, lfo, offset);

    desk->source_kernels.sweep (&sweep, out, n_frames);
  }
}

guint
ond_choir_render (OndChoir *self,
                  OndDesk *desk,
                  const OndLfoClock *clock,
                  guint n_sides,
                  guint offset,
                  guint n_frames)
{
  const OndPatch *patch = self->patch;
  guint longest = 0;

  for (guint i = 0; i < self->n_voices && longest < n_frames; i++)
    longest = (guint) CLAMP (self->voices[i]->frames_left, longest, n_frames);

  run_lfo (desk, &patch->range_lfo, clock, offset, desk->range_lfo, longest);
  run_lfo (desk, &patch->mix_lfo, clock, offset, desk->mix_lfo, longest);

  if (patch->shares_noise)
    self->noise = ond_noise_fill (self->noise, desk->noise, longest);

  ond_voices_render (self->voices, self->n_voices, patch, desk, n_sides, offset, longest);

  for (guint i = 0; i < self->n_voices;) {
    if (self->voices[i]->frames_left == 0)
      remove_voice (self, i);
    else
      i++;
  }

  return longest;
}

void
ond_choir_skip_noise (OndChoir *self, guint n_frames)
{
  for (guint i = 0; i < n_frames; i++)
    self->noise = ond_noise_advance (self->noise);
}
