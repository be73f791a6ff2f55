/* The steps that change the sound a little. */

#include "codecs/eau/ond-eau.h"
#include "convert/shrink/ond-shrink-steps.h"
#include "synth/compile/ond-compiled-stage.h"
#include "synth/compile/ond-patch.h"
#include "synth/ond-sound.h"

#include <math.h>
#include <string.h>

enum {
  MAX_PITCH_ERROR_CENTS = 5,
  MIN_HELD_BEND_MS = 100, /* A bend that is held this long stays exact. */
  N_CURVE_PROBES = 256,   /* On each side of 0. */
  LONG_DELAY_MS = 64,     /* One byte holds a multiple of this. */
  TAIL_RATE = 44100,
};

#define QUIET_LEVEL 0.001        /* -60 dB. */
#define WEAK_HARMONIC_RATIO 0.02 /* -34 dB. */
#define MAX_ENVELOPE_ERROR 0.03  /* Of the envelope's peak. */
#define MAX_CURVE_ERROR 0.02     /* Of full scale. */

void
ond_shrink_thin_wheel (const OndShrinkTarget *target)
{
  const OndStoredSong *song = target->song;
  const double cents_per_step = (double) ond_shrink_get_wheel_range (target) / -OND_BEND_MIN;
  g_autofree gboolean *unwanted = g_new0 (gboolean, song->events->len + 1);
  const OndQuantizedEvent *kept = NULL;
  guint previous = G_MAXUINT;

  /* Each move is judged when the next one shows how long it is held. The last always stays. */
  for (guint i = 0; i < song->events->len; i++) {
    const OndQuantizedEvent *next = ond_stored_song_get_event (song, i);
    const OndQuantizedEvent *move;

    if (next->kind == OND_QUANTIZED_LOOP) {
      kept = NULL;
      previous = G_MAXUINT;
    }

    if (next->kind != OND_QUANTIZED_WHEEL || next->channel != target->id)
      continue;

    if (previous != G_MAXUINT) {
      move = ond_stored_song_get_event (song, previous);
      unwanted[previous] = kept && next->ms - move->ms < MIN_HELD_BEND_MS &&
                           ABS (move->bend - kept->bend) * cents_per_step <= MAX_PITCH_ERROR_CENTS;
      kept = unwanted[previous] ? kept : move;
    }

    previous = i;
  }

  ond_shrink_remove_events (target, unwanted);
}

static double
find_peak (const OndEnvelope *envelope, OndCurve curve)
{
  guint16 peak = 0;

  for (guint node = 0; node <= envelope->n_points; node++)
    peak = MAX (peak, ond_envelope_get_value (envelope, curve, node));

  return peak;
}

/* The most by which the channel amplifies a quiet note. A game may raise the trim to full. */
static double
find_channel_gain (const OndShrinkTarget *target)
{
  const OndStoredChannel *channel = target->channel;
  const OndCompileParams params = { TAIL_RATE, OND_MONO, target->song->tempo_ms };
  double gain = target->is_in_drum ? (double) channel->trim / G_MAXUINT8 : 1;
  OndWave wave;

  if (ond_wave_build_carrier (&wave, channel->mode))
    gain *= MAX (1, ond_wave_get_peak (&wave));
  else if (channel->mode->type->kind == OND_KIND_SUB)
    gain *= (double) ond_module_get_number (channel->mode, OND_PARAM_GAIN) / OND_FIXED_ONE;

  for (guint i = 0; i < channel->post->len; i++) {
    OndCompiledStage stage;

    if (ond_compiled_stage_init (&stage, channel->post->pdata[i], &params))
      gain *= ond_compiled_stage_get_small_signal_gain (&stage);

    ond_compiled_stage_clear (&stage);
  }

  return gain;
}

void
ond_shrink_drop_quiet_notes (const OndShrinkTarget *target)
{
  const OndStoredSong *song = target->song;
  const OndEnvelope level = ond_mode_get_level (target->channel->mode);
  const double gain = find_channel_gain (target);
  g_autofree gboolean *unwanted = g_new0 (gboolean, song->events->len + 1);

  for (guint i = 0; i < song->events->len; i++) {
    const OndQuantizedEvent *event = ond_stored_song_get_event (song, i);
    const OndStoredDrum *drum;
    float peaks[OND_N_CURVES];

    if (!ond_quantized_event_is_note (event) || event->channel != target->id)
      continue;

    drum = ond_stored_channel_find_drum (target->channel, event->key);

    for (OndCurve curve = 0; curve < OND_N_CURVES; curve++)
      peaks[curve] = drum ? (float) drum->trim[curve] / G_MAXUINT8
                          : (float) find_peak (&level, curve) / G_MAXUINT16;

    unwanted[i] = ond_blend_by_velocity (peaks, event->velocity) * gain < QUIET_LEVEL;
  }

  ond_shrink_remove_events (target, unwanted);
}

static void
drop_weak_harmonics (OndModule *module, const OndShrinkTarget *target)
{
  ond_shrink_trim_harmonics (module, WEAK_HARMONIC_RATIO);
  ond_shrink_try_rule_on_waves (module, drop_weak_harmonics, target);
}

void
ond_shrink_drop_weak_harmonics (const OndShrinkTarget *target)
{
  ond_shrink_try_rule (&target->channel->mode, drop_weak_harmonics, target);
}

/* Whether the nodes between @first and @last all lie near the line that joins those two. */
static gboolean
is_straight (const OndEnvelope *envelope, const OndField *field, guint first, guint last)
{
  for (OndCurve curve = 0; curve < OND_N_CURVES; curve++) {
    /* The pitch steps are cents in EAU 1, and half cents in EAU 2. */
    const double tolerance = field->unit == OND_UNIT_PITCH
                               ? MAX_PITCH_ERROR_CENTS
                               : MAX_ENVELOPE_ERROR * find_peak (envelope, curve);
    const guint start_ms = ond_envelope_get_ms (envelope, curve, first);
    const guint length_ms = ond_envelope_get_ms (envelope, curve, last) - start_ms;
    const double start = ond_envelope_get_value (envelope, curve, first);
    const double slope =
      (ond_envelope_get_value (envelope, curve, last) - start) / MAX (1, length_ms);

    for (guint node = first + 1; node < last; node++) {
      const double line = start + slope * (ond_envelope_get_ms (envelope, curve, node) - start_ms);

      if (length_ms > G_MAXUINT16 ||
          fabs (ond_envelope_get_value (envelope, curve, node) - line) > tolerance)
        return FALSE;
    }
  }

  return TRUE;
}

static gboolean
has_equal_curves (const OndEnvelope *envelope)
{
  OndEnvelope soft = *envelope;

  soft.has_velocity = FALSE;
  ond_envelope_normalize (&soft);
  soft.has_velocity = envelope->has_velocity;

  return ond_envelope_equal (&soft, envelope);
}

static void
thin_envelope (OndEnvelope *envelope, const OndField *field)
{
  const OndEnvelope old = *envelope;
  guint kept = 0;

  envelope->n_points = 0;

  for (guint node = 1; node <= old.n_points; node++) {
    const gboolean is_sustain = old.has_sustain && node == old.sustain + 1U;
    OndEnvelopePoint *point = &envelope->points[envelope->n_points];

    if (node < old.n_points && !is_sustain && is_straight (&old, field, kept, node + 1))
      continue;

    *point = old.points[node - 1];

    for (OndCurve curve = 0; curve < OND_N_CURVES; curve++)
      point->ms[curve] = (guint16) (ond_envelope_get_ms (&old, curve, node) -
                                    ond_envelope_get_ms (&old, curve, kept));

    if (is_sustain)
      envelope->sustain = envelope->n_points;

    envelope->n_points++;
    kept = node;
  }

  envelope->has_velocity = !has_equal_curves (envelope);
}

static void
thin_envelopes (OndModule *mode, const OndShrinkTarget *target)
{
  ond_shrink_change_envelopes (mode, thin_envelope);
}

void
ond_shrink_thin_envelopes (const OndShrinkTarget *target)
{
  ond_shrink_try_rule (&target->channel->mode, thin_envelopes, target);
}

static gboolean
shapes_alike (const OndModule *a, const OndModule *b)
{
  const OndCompileParams params = { TAIL_RATE, OND_MONO, OND_DEFAULT_TEMPO_MS };
  OndCompiledStage stages[2];
  gboolean is_alike = TRUE;

  ond_compiled_stage_init (&stages[0], a, &params);
  ond_compiled_stage_init (&stages[1], b, &params);

  for (int i = -N_CURVE_PROBES; i <= N_CURVE_PROBES && is_alike; i++) {
    const float input = (float) i / N_CURVE_PROBES;

    is_alike = fabsf (ond_transfer_curve_apply (&stages[0].transfer, input) -
                      ond_transfer_curve_apply (&stages[1].transfer, input)) <= MAX_CURVE_ERROR;
  }

  ond_compiled_stage_clear (&stages[0]);
  ond_compiled_stage_clear (&stages[1]);

  return is_alike;
}

/* Resamples a waveshaper's curve at the fewest levels that keep its shape. */
static void
thin_curve (OndModule *stage, const OndShrinkTarget *target)
{
  g_autoptr (OndModule) old = ond_module_copy (stage);
  guint16 fewer[G_MAXUINT8];
  const guint16 *levels;
  guint n_levels;

  if (stage->type->kind != OND_KIND_WAVESHAPER)
    return;

  levels = ond_module_get_levels (old, OND_PARAM_CURVE, &n_levels);

  /* The last try gives the curve itself. */
  for (guint n = 1; n <= n_levels; n++) {
    for (guint i = 0; i < n; i++) {
      const guint position = (i + 1) * n_levels;
      const guint below = position / n;
      const double low = below > 0 ? levels[below - 1] : 0;

      fewer[i] =
        ond_round_to_u16 (low + (levels[MIN (below, n_levels - 1)] - low) * (position % n) / n);
    }

    ond_module_set_levels (stage, OND_PARAM_CURVE, fewer, n);

    if (shapes_alike (old, stage))
      return;
  }
}

void
ond_shrink_thin_curves (const OndShrinkTarget *target)
{
  ond_shrink_try_rule_on_channel (target, thin_curve);
}

/* The time from which @bytes, played as a drum, stay quiet. */
static guint32
find_quiet_ms (GBytes *bytes, const OndStoredSong *stored)
{
  const OndTime length = stored->length_ms * OND_MILLISECOND;
  g_autoptr (OndSong) song = ond_eau_read (bytes, stored->revision, NULL, NULL);
  g_autoptr (OndSound) sound = NULL;
  gsize n_frames;

  if (song && length <= OND_MAX_HELD_MS * OND_MILLISECOND)
    sound = ond_sound_new_for_song (song, TAIL_RATE, OND_MONO, length, NULL);

  if (!sound)
    return stored->length_ms;

  for (n_frames = sound->n_frames; n_frames > 0; n_frames--) {
    if (fabsf (sound->samples[n_frames - 1]) >= QUIET_LEVEL)
      break;
  }

  return (guint32) (n_frames * 1000 / TAIL_RATE + 1);
}

static void
cut_tail (OndStoredSong *song)
{
  g_autoptr (GBytes) before = ond_stored_song_write (song);
  g_autoptr (GBytes) after = NULL;
  const guint32 quiet_ms = find_quiet_ms (before, song);
  OndStoredSong cut = *song;
  g_autoptr (GArray) events = cut.events = g_array_copy (song->events);
  guint32 last_ms = 0;
  guint32 delay_ms;

  while (events->len > 0 &&
         (last_ms = ond_stored_song_get_event (&cut, events->len - 1)->ms) >= quiet_ms) {
    g_array_set_size (events, events->len - 1);
    last_ms = 0;
  }

  delay_ms = quiet_ms - last_ms;

  if (delay_ms > LONG_DELAY_MS)
    delay_ms = (delay_ms + LONG_DELAY_MS - 1) / LONG_DELAY_MS * LONG_DELAY_MS;

  cut.length_ms = MIN (song->length_ms, last_ms + delay_ms);
  after = ond_stored_song_write (&cut);

  if (g_bytes_get_size (after) < g_bytes_get_size (before)) {
    g_array_set_size (song->events, events->len);
    song->length_ms = cut.length_ms;
  }
}

void
ond_shrink_cut_drum_tails (const OndShrinkTarget *target)
{
  const GPtrArray *drums = target->channel->drums;

  for (guint i = 0; i < drums->len; i++) {
    const OndStoredDrum *drum = drums->pdata[i];

    if (drum->song)
      cut_tail (drum->song);
  }
}
