#include "synth/play/ond-wave-cache.h"

#include <sys/mman.h>

enum {
  MIN_NOTES = 4, /* A key that is played less often does not repay its memory. */
  STRIDE = OND_CACHED_WAVE_FRAMES + OND_KERNEL_PADDING,
  HUGE_PAGE = 2 << 20,
  SIZE = 2 * HUGE_PAGE,
  MAX_KEYS = SIZE / sizeof (float) / STRIDE,
};

static gboolean
is_same_for_all_notes (const OndCompiledEnvelope *envelope)
{
  for (guint i = 0; i <= envelope->n_points; i++) {
    if (envelope->values[i][OND_SOFT] != envelope->values[i][OND_HARD] ||
        (i > 0 && envelope->frames[i - 1][OND_SOFT] != envelope->frames[i - 1][OND_HARD]))
      return FALSE;
  }

  return envelope->n_before_sustain == 0;
}

static gboolean
can_cache (const OndPatch *patch, const OndCompiledTrack *track)
{
  const OndOscillatorParams *oscillator = &patch->oscillator;

  if (patch->source != OND_VOICE_SOURCE_OSCILLATOR || !track || track->aaf_notes ||
      ond_event_list_get_length (track->lanes[OND_LANE_WHEEL]) > 0 || patch->range_lfo.wave ||
      patch->mix_lfo.wave)
    return FALSE;

  for (OndModTarget target = 0; target < OND_N_MOD_TARGETS; target++) {
    if (target != OND_MOD_TARGET_LEVEL && !is_same_for_all_notes (&patch->envelopes[target]))
      return FALSE;
  }

  /* A plain sine is computed as quickly as it is read from memory. */
  return oscillator->modulator || oscillator->pair ||
         oscillator->carrier->kind == OND_WAVE_TABLE_PLAIN;
}

static OndWaveCache *
allocate_cache (void)
{
  OndWaveCache *self = g_new0 (OndWaveCache, 1);

  self->storage = g_aligned_alloc (1, SIZE, HUGE_PAGE);

#ifdef MADV_HUGEPAGE
  /* The faults of small pages would take as long as the cache saves. */
  madvise (self->storage, SIZE, MADV_HUGEPAGE);
#endif

  return self;
}

OndWaveCache *
ond_wave_cache_new (const OndPatch *patch, const OndCompiledTrack *track)
{
  guint n_notes[OND_N_KEYS] = { 0 };
  OndWaveCache *self = NULL;
  const OndQuantizedEvent *event;

  if (!can_cache (patch, track))
    return NULL;

  for (guint i = 0, n_keys = 0; n_keys < MAX_KEYS && (event = ond_compiled_track_get (track, i));
       i++) {
    if (!ond_quantized_event_is_note (event) || ++n_notes[event->key] != MIN_NOTES)
      continue;

    if (!self)
      self = allocate_cache ();

    self->keys[event->key].samples = self->storage + (gsize) n_keys++ * STRIDE;
  }

  return self;
}

void
ond_wave_cache_free (OndWaveCache *self)
{
  g_aligned_free (self->storage);
  g_free (self);
}

void
ond_cached_wave_add (OndCachedWave *self,
                     const OndRenderScratch *scratch,
                     const OndOscillatorParams *params,
                     guint age,
                     float *out,
                     guint n_frames)
{
  /* The level is scaled as in the kernel, so that the same faint values are flushed to zero. */
  const gboolean is_sine = !params->pair && params->carrier->kind != OND_WAVE_TABLE_PLAIN;
  const float gain = is_sine ? scratch->source_kernels.sine_gain : 1;
  const OndLinearRamp level = { params->level.start * gain, params->level.slope * gain,
                                params->level.first };

  if (age + n_frames > self->length) {
    const guint n_known = self->length - age;
    OndOscillatorParams rest = *params;

    rest.base = scratch->silence;
    rest.level = (OndLinearRamp){ .start = 1 / gain };
    rest.range.first += (float) n_known;
    rest.cents.first += (float) n_known;
    rest.mix.first += (float) n_known;
    scratch->source_kernels.oscillate (&rest, &self->phases, self->samples + self->length,
                                       n_frames - n_known);
    self->length = age + n_frames;
  }

  scratch->kernels.add_ramped (out, params->base, self->samples + age, level, n_frames);
}
