#include "synth/play/ond-voice-pool.h"

#include <string.h>

enum {
  /* The longest that a voice lasts after ond_voice_pool_end_voice(). */
  MAX_RELEASE_MS = 500
};

void
ond_voice_pool_init (OndVoicePool *self, const OndPatch *patch, guint fade_frames)
{
  *self = (OndVoicePool){
    .patch = patch,
    .fade_frames = fade_frames,
    .capacity = 2 * patch->max_voices + 2,
    .bend_ratio = 1,
    .noise = patch->seed,
  };
  self->storage = g_new (OndVoice, self->capacity);
  self->voices = g_new (OndVoice *, self->capacity);

  for (guint i = 0; i < self->capacity; i++)
    self->voices[i] = &self->storage[i];
}

void
ond_voice_pool_clear (OndVoicePool *self)
{
  g_clear_pointer (&self->cache, ond_wave_cache_free);
  g_free (self->storage);
  g_free (self->voices);
}

/* Moves a voice behind the first free one, which may hold a prepared note. */
static void
remove_voice (OndVoicePool *self, guint index)
{
  OndVoice *voice = self->voices[index];

  memmove (self->voices + index, self->voices + index + 1,
           (self->n_voices - index) * sizeof *self->voices);
  self->voices[self->n_voices--] = voice;
}

/* Applies the patch's voice limit, which excludes voices that are fading out. On success, there is
 * room for one more voice and a free one. */
static gboolean
make_room (OndVoicePool *self)
{
  const OndOverflow overflow = self->patch->overflow;
  guint n_counted = 0;
  guint stolen = 0;
  guint shortest = 0;

  if (self->n_voices < self->patch->max_voices)
    return TRUE;

  for (guint i = 0; i < self->n_voices; i++) {
    if (ond_voice_is_fading_out (self->voices[i])) {
      if (!ond_voice_is_fading_out (self->voices[shortest]) ||
          self->voices[i]->frames_left < self->voices[shortest]->frames_left)
        shortest = i;
    } else if (n_counted++ == 0 || overflow == OND_OVERFLOW_REPLACES_NEWEST) {
      stolen = i;
    }
  }

  if (n_counted >= self->patch->max_voices) {
    if (overflow == OND_OVERFLOW_IS_DROPPED)
      return FALSE;

    remove_voice (self, stolen);
  } else if (self->n_voices + 1 == self->capacity) {
    remove_voice (self, shortest);
  }

  return TRUE;
}

/* Sets up a note in the first free voice, which is silent until activate_voice(). */
static OndVoice *
prepare_voice (OndVoicePool *self, const OndVoiceNote *note, gint64 age, float bend_ratio)
{
  OndVoice *voice = self->voices[self->n_voices];

  ond_voice_init (voice, self->patch, note, age, bend_ratio);

  return voice;
}

static OndVoice *
activate_voice (OndVoicePool *self, OndVoice *voice)
{
  /* In an AAF song, even a silent note cuts off the previous one. */
  const gboolean cuts_off = voice->note.aaf.hz > 0 && voice->age == 0;

  if ((voice->frames_left == 0 && !cuts_off) || !make_room (self) || voice->frames_left == 0)
    return NULL;

  self->n_voices++;

  return voice;
}

OndVoice *
ond_voice_pool_start (OndVoicePool *self, const OndVoiceNote *note, gint64 age)
{
  OndVoice *voice = prepare_voice (self, note, age, self->bend_ratio);

  if (age > 0)
    voice->fader = (OndFader){ 0, self->fade_frames, TRUE };
  else if (self->cache && self->cache->keys[note->key].samples)
    voice->cached = &self->cache->keys[note->key];

  return activate_voice (self, voice);
}

void
ond_voice_pool_copy_voices (OndVoicePool *self, const OndVoicePool *other)
{
  ond_voice_pool_set_bends (self, other->song_bend, other->live_bend);

  if (self->patch->shares_noise && other->patch->shares_noise)
    self->noise = other->noise;

  for (guint i = 0; i < other->n_voices; i++) {
    const OndVoice *old = other->voices[i];
    OndVoice *voice = prepare_voice (self, &old->note, old->age,
                                     old->ignores_wheel ? old->bend_ratio : self->bend_ratio);

    voice->ignores_wheel = old->ignores_wheel;
    voice->fader = old->fader;

    if (ond_voice_is_fading_out (old))
      voice->frames_left = MIN (voice->frames_left, old->frames_left);

    ond_voice_continue (voice, self->patch, old, other->patch);
    activate_voice (self, voice);
  }
}

void
ond_voice_pool_update_note (OndVoicePool *self, OndVoice *voice, const OndVoiceNote *note)
{
  OndVoice *updated = prepare_voice (self, note, voice->age, voice->bend_ratio);

  updated->fader = (OndFader){ 0, self->fade_frames, TRUE };
  ond_voice_continue (updated, self->patch, voice, self->patch);
  ond_voice_fade_out (voice, self->fade_frames);
  activate_voice (self, updated);
}

void
ond_voice_pool_end_voice (OndVoicePool *self, OndVoice *voice)
{
  OndVoice released = *voice;

  ond_voice_release (&released, self->patch);

  /* A release that is shorter than a fade would click. */
  if (released.frames_left < self->fade_frames) {
    ond_voice_fade_out (voice, self->fade_frames);
    return;
  }

  *voice = released;
  ond_voice_fade_out (voice, (guint) ond_ms_to_frames (MAX_RELEASE_MS, self->patch->rate));
}

void
ond_voice_pool_note_off (OndVoicePool *self, guint8 key, gboolean is_live)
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
ond_voice_pool_set_bends (OndVoicePool *self, int song_bend, int live_bend)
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
run_lfo (OndRenderScratch *scratch,
         const OndLfo *lfo,
         const OndLfoClock *clock,
         guint offset,
         float *out,
         guint n_frames)
{
  if (lfo->wave) {
    const OndLfo span_lfo = ond_lfo_clock_apply (clock, lfo, offset);

    scratch->source_kernels.render_lfo (&span_lfo, out, n_frames);
  }
}

guint
ond_voice_pool_render (OndVoicePool *self,
                       OndRenderScratch *scratch,
                       const OndLfoClock *clock,
                       guint n_sides,
                       guint offset,
                       guint n_frames)
{
  const OndPatch *patch = self->patch;
  guint longest = 0;

  for (guint i = 0; i < self->n_voices && longest < n_frames; i++)
    longest = (guint) CLAMP (self->voices[i]->frames_left, longest, n_frames);

  run_lfo (scratch, &patch->range_lfo, clock, offset, scratch->range_lfo, longest);
  run_lfo (scratch, &patch->mix_lfo, clock, offset, scratch->mix_lfo, longest);

  if (patch->shares_noise)
    self->noise = ond_noise_fill (self->noise, scratch->noise, longest);

  ond_voices_render (self->voices, self->n_voices, patch, scratch, n_sides, offset, longest);

  for (guint side = 0; side < n_sides && longest < n_frames; side++)
    scratch->kernels.fill (scratch->signal[side] + offset + longest, 0, n_frames - longest);

  for (guint i = 0; i < self->n_voices;) {
    if (self->voices[i]->frames_left == 0)
      remove_voice (self, i);
    else
      i++;
  }

  return longest;
}

void
ond_voice_pool_skip_noise (OndVoicePool *self, guint n_frames)
{
  for (guint i = 0; i < n_frames; i++)
    self->noise = ond_noise_advance (self->noise);
}
