/* ond-voice.h: one sounding note. */

#pragma once

#include "synth/compile/ond-compiled-track.h"
#include "synth/compile/ond-patch.h"
#include "synth/play/ond-envelope-generator.h"
#include "synth/play/ond-fader.h"
#include "synth/play/ond-wave-cache.h"

/* The note that a voice plays. It is kept when the instrument changes. */
typedef struct {
  gboolean is_live;            /* From a key, not from the song. */
  gboolean waits_for_note_off; /* A note-off will release it, in place of @held. */
  guint32 start_ms;            /* In the song. */
  guint32 held;                /* Frames, or %OND_HELD_DOWN. */
  guint8 key;
  guint8 velocity;
  guint8 part;            /* For a live note, its part plus 1; or 0. */
  OndCompiledAafNote aaf; /* All zeros outside AAF songs. */
} OndVoiceNote;

typedef struct {
  OndVoiceNote note;
  gint64 age;
  gint64 frames_left;
  OndFader fader; /* Open, except during the fade of an edit or a seek. */
  gboolean ignores_wheel;
  float bend_ratio;

  union {
    struct {
      const OndWaveTable *carrier;
      float cycles; /* Per frame, before the wheel. */
      OndPhasePair phases;
      OndCachedWave *cached; /* While this is set, it stands in for @phases. */
    };
    OndBandPass band;
    struct {
      const OndDrumSample *sample;
      float gains[OND_STEREO];
    };
  };

  OndEnvelopeGenerator envelopes[OND_N_MOD_TARGETS];
} OndVoice;

/* Sets @self up as if it had sounded for @age frames. Its frames_left is 0 if it is over by then,
 * or makes no sound at all. */
void ond_voice_init (OndVoice *self,
                     const OndPatch *patch,
                     const OndVoiceNote *note,
                     gint64 age,
                     float bend_ratio);
/* Copies the oscillator phases or filter state of @other, if it has the same kind of source. */
void ond_voice_continue (OndVoice *self,
                         const OndPatch *patch,
                         const OndVoice *other,
                         const OndPatch *other_patch);

void ond_voice_release (OndVoice *self, const OndPatch *patch);
/* Ends it within @n_frames. */
void ond_voice_fade_out (OndVoice *self, guint n_frames);

/* Writes the sum of the voices to scratch->signal from @offset on. Reads the LFOs and the shared
 * noise in @scratch from index 0. */
void ond_voices_render (OndVoice *const *voices,
                        guint n_voices,
                        const OndPatch *patch,
                        OndRenderScratch *scratch,
                        guint n_sides,
                        guint offset,
                        guint n_frames);

static inline gboolean
ond_voice_is_fading_out (const OndVoice *self)
{
  return !self->fader.is_rising;
}

static inline gboolean
ond_voice_is_held (const OndVoice *self)
{
  return !ond_voice_is_fading_out (self) && self->age < self->note.held;
}
