#include "convert/aaf/ond-aaf-instrument.h"

#include "convert/aaf/ond-aaf-timbre.h"
#include "model/ond-sound-card.h"
#include "synth/ond-plot.h"

#include <math.h>

enum {
  N_PROBES = 16, /* How often an envelope is sampled over a typical note. */
  MAX_PROBED_MS = 1000,
};

/* A plain square wave sounds louder in a mix than the drum that it replaces. */
#define BLIP_GAIN 0.35

/* An envelope at one velocity. Point 0 is its start. */
typedef struct {
  guint last;
  guint held; /* The sustain point, or the last. */
  double ms[OND_ENVELOPE_MAX_POINTS + 1];
  double value[OND_ENVELOPE_MAX_POINTS + 1]; /* From 0 to 1. */
} Curve;

/* The average velocity and length of a channel's notes. */
typedef struct {
  double velocity;
  double ms;
} TypicalNote;

static double
mix (double soft, double hard, double velocity)
{
  return soft + (hard - soft) * velocity / OND_MAX_VELOCITY;
}

static Curve
get_curve (const OndEnvelope *envelope, double velocity)
{
  Curve self = {
    .last = envelope->n_points,
    .held = envelope->has_sustain ? envelope->sustain + 1U : envelope->n_points,
    .value[0] =
      mix (envelope->initial[OND_SOFT], envelope->initial[OND_HARD], velocity) / G_MAXUINT16,
  };

  for (guint i = 0; i < envelope->n_points; i++) {
    const OndEnvelopePoint *point = &envelope->points[i];

    self.ms[i + 1] = self.ms[i] + mix (point->ms[OND_SOFT], point->ms[OND_HARD], velocity);
    self.value[i + 1] =
      mix (point->value[OND_SOFT], point->value[OND_HARD], velocity) / G_MAXUINT16;
  }

  return self;
}

/* Returns the index of the highest point up to @last; the first, if there is a tie. */
static guint
find_peak (const Curve *self, guint last)
{
  guint peak = 0;

  for (guint i = 1; i <= last; i++) {
    if (self->value[i] > self->value[peak])
      peak = i;
  }

  return peak;
}

static double
get_held_value (const Curve *self, double ms)
{
  for (guint i = 1; i <= self->held; i++) {
    if (ms < self->ms[i])
      return self->value[i] + (self->value[i - 1] - self->value[i]) * (self->ms[i] - ms) /
                                (self->ms[i] - self->ms[i - 1]);
  }

  return self->value[self->held];
}

static double
get_typical_value (const OndEnvelope *envelope, TypicalNote note)
{
  const Curve curve = get_curve (envelope, note.velocity);
  const double ms = MIN (MAX (note.ms, curve.ms[curve.held]), MAX_PROBED_MS);
  double sum = 0;

  for (guint i = 0; i < N_PROBES; i++)
    sum += pow (get_held_value (&curve, ms * (i + 0.5) / N_PROBES), 2);

  return sqrt (sum / N_PROBES);
}

/* Returns the length of a linear fall to @floor with the area of points @first to @last. */
static guint16
fit_fall (const Curve *self, guint first, guint last, double floor)
{
  double area = 0;

  if (self->value[first] <= floor)
    return 0;

  for (guint i = first; i < last; i++)
    area += ((self->value[i] + self->value[i + 1]) / 2 - floor) * (self->ms[i + 1] - self->ms[i]);

  area = round (2 * area / (self->value[first] - floor));

  return (guint16) CLAMP (area, 0, MIN (self->ms[last] - self->ms[first], OND_CELL_MAX_MS));
}

static OndAdsr
fit_adsr (const OndEnvelope *envelope, double velocity)
{
  const Curve curve = get_curve (envelope, velocity);
  const guint peak = find_peak (&curve, curve.held);
  const double sustain = envelope->has_sustain ? curve.value[curve.held] : 0;
  OndAdsr adsr = OND_ADSR_GATE;

  if (curve.value[peak] <= 0)
    return adsr;

  adsr.attack_ms = (guint16) MIN (round (curve.ms[peak]), OND_CELL_MAX_MS);
  adsr.sustain = (guint16) round (OND_CELL_FULL * sustain / curve.value[peak]);
  adsr.release_ms = adsr.sustain > 0 ? fit_fall (&curve, curve.held, curve.last, 0) : 0;

  /* A decay of 0 would mean the whole note, and after an attack it can silence the card. */
  if (adsr.sustain < OND_CELL_FULL || adsr.attack_ms > 0)
    adsr.decay_ms = MAX (fit_fall (&curve, peak, curve.held, sustain), 1);

  return adsr;
}

static double
get_detune (const OndModule *mode, TypicalNote note)
{
  const double semitones_per_unit = mode->type->revision == OND_REVISION_1 ? 0.01 : 0.005;
  const OndEnvelope *pitch;
  Curve curve;
  gboolean is_sweep;
  double value;

  if (!ond_module_has (mode, OND_PARAM_PITCH_ENVELOPE))
    return 0;

  pitch = ond_module_get_envelope (mode, OND_PARAM_PITCH_ENVELOPE);
  curve = get_curve (pitch, note.velocity);
  is_sweep = pitch->n_points > 0 && !pitch->has_sustain;
  value = is_sweep ? get_held_value (&curve, note.ms / 2) : curve.value[curve.held];
  value = round (value * G_MAXUINT16 - OND_PITCH_CENTER) * semitones_per_unit;

  /* A sweep has no steady pitch, so it gets the nearest key to its middle. */
  return is_sweep ? round (value) : value;
}

static double
get_typical_param (const OndModule *mode, OndParam param, TypicalNote note)
{
  return ond_module_has (mode, param)
           ? get_typical_value (ond_module_get_envelope (mode, param), note)
           : 0;
}

/* Returns %FALSE if the channel makes no sound. */
static gboolean
analyze_notes (OndAafInstrument *self, const OndSong *song, guint id, TypicalNote *typical)
{
  const OndEventList *notes = song->events[id][OND_LANE_NOTES];
  const guint n_notes = ond_event_list_get_length (notes);
  const OndChannel *header = ond_song_get_channel (song, id);
  const OndEvent *note;
  OndEventIter iter;

  *self = (OndAafInstrument){ .tone = OND_CELL_TONE_INITIAL };
  *typical = (TypicalNote){ 0 };

  if (!header || header->trim == 0)
    return FALSE;

  self->header = header;
  self->level = ond_plot_get_level (header->mode);
  ond_event_iter_init (&iter, notes, 0);
  while ((note = ond_event_iter_next (&iter))) {
    self->top_peak = fmax (self->top_peak, ond_aaf_instrument_get_peak (self, note));
    typical->velocity += note->velocity / (double) n_notes;
    typical->ms += note->duration / (double) OND_MILLISECOND / n_notes;
  }

  if (self->top_peak <= 0)
    self->header = NULL;

  return self->header != NULL;
}

/* Sets the wave and the ADSR, and returns the gain from which the volume is computed. */
static double
match_tone (OndAafInstrument *self, TypicalNote typical, OndAafLevel level)
{
  const OndModule *mode = self->header->mode;
  const Curve curve = get_curve (&self->level, typical.velocity);
  const double typical_peak = curve.value[find_peak (&curve, curve.last)];
  double gain = self->top_peak * self->header->trim / G_MAXUINT8;
  OndAafTimbre timbre;

  if (ond_aaf_instrument_is_kit (self)) {
    self->tone.adsr = (OndAdsr){ 0 };
    return gain * BLIP_GAIN;
  }

  timbre = ond_aaf_match_timbre (mode, get_typical_param (mode, OND_PARAM_RANGE_ENVELOPE, typical),
                                 get_typical_param (mode, OND_PARAM_MIX_ENVELOPE, typical));
  self->tone.wave = timbre.wave;
  self->tone.adsr = fit_adsr (&self->level, typical.velocity);
  self->detune = get_detune (mode, typical);

  /* Without an envelope, a plucked note would stay at its peak and drown out sustained notes. */
  if (level != OND_AAF_LEVEL_FULL && typical_peak > 0)
    gain *= get_typical_value (&self->level, typical) / typical_peak;

  return gain * timbre.gain;
}

static void
apply_options (OndAafInstrument *self, const OndAafOptions *options, guint id)
{
  const OndCellTone *chosen = &options->tones[id];

  if (options->choices[id] & OND_AAF_CHOSE_WAVE)
    self->tone.wave = chosen->wave;

  if (options->choices[id] & OND_AAF_CHOSE_VOLUME)
    self->tone.volume = chosen->volume;

  if (options->choices[id] & OND_AAF_CHOSE_ADSR)
    self->tone.adsr = chosen->adsr;

  if (options->level == OND_AAF_LEVEL_NOTES)
    self->tone = OND_CELL_TONE_INITIAL;

  /* Every envelope that is only a gate becomes the initial one, which needs no command. */
  if (options->level != OND_AAF_LEVEL_FULL ||
      (self->tone.adsr.attack_ms == 0 && self->tone.adsr.release_ms == 0 &&
       self->tone.adsr.sustain >= OND_CELL_FULL))
    self->tone.adsr = OND_ADSR_GATE;
}

void
ond_aaf_instruments_init (OndAafInstrument instruments[OND_N_TRACKS],
                          const OndSong *song,
                          const OndAafOptions *options)
{
  double gains[OND_N_TRACKS] = { 0 };
  double top_gain = 0;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    OndAafInstrument *self = &instruments[id];
    TypicalNote typical;

    if (analyze_notes (self, song, id, &typical) &&
        (!ond_aaf_instrument_is_kit (self) || options->drums == OND_AAF_DRUMS_BLIPS))
      gains[id] = match_tone (self, typical, options->level);

    gains[id] /= ond_card_get_amplitude (
      options->choices[id] & OND_AAF_CHOSE_WAVE ? options->tones[id].wave : self->tone.wave,
      OND_CELL_FULL);

    top_gain = MAX (top_gain, gains[id]);
  }

  /* The loudest instrument gets full volume. The finished song is lowered to fit the card. */
  for (guint id = 0; id < OND_N_TRACKS; id++) {
    if (top_gain > 0)
      instruments[id].tone.volume = (guint8) fmax (round (OND_CELL_FULL * gains[id] / top_gain), 1);

    apply_options (&instruments[id], options, id);
  }
}

double
ond_aaf_instrument_get_peak (const OndAafInstrument *self, const OndEvent *note)
{
  Curve curve;

  if (ond_aaf_instrument_is_kit (self)) {
    const OndDrum *drum = ond_channel_get_drum (self->header, note->key);

    if (!drum || drum->song->channels->len == 0)
      return 0;

    return mix (drum->trim[OND_SOFT], drum->trim[OND_HARD], note->velocity) / G_MAXUINT8;
  }

  curve = get_curve (&self->level, note->velocity);

  return curve.last > 0 ? curve.value[find_peak (&curve, curve.last)] : 0;
}

guint8
ond_aaf_instrument_get_volume (const OndAafInstrument *self, const OndEvent *note)
{
  const double decibels =
    round (20 * log10 (ond_aaf_instrument_get_peak (self, note) / self->top_peak));

  return (guint8) fmax (round (self->tone.volume * pow (10, decibels / 20)), 1);
}

guint
ond_aaf_instrument_get_min_ms (const OndAafInstrument *self, const OndEvent *note)
{
  const Curve curve = get_curve (&self->level, note->velocity);

  return (guint) round (curve.ms[curve.held]);
}

gboolean
ond_aaf_takes_channel (const OndSong *song, guint id, const OndAafOptions *options)
{
  OndAafInstrument instrument;
  TypicalNote typical;

  return analyze_notes (&instrument, song, id, &typical) &&
         (!ond_aaf_instrument_is_kit (&instrument) || options->drums == OND_AAF_DRUMS_BLIPS);
}

void
ond_aaf_choose_tones (const OndSong *song,
                      const OndAafOptions *options,
                      OndCellTone tones[OND_N_TRACKS])
{
  OndAafInstrument instruments[OND_N_TRACKS];

  ond_aaf_instruments_init (instruments, song, options);

  for (guint id = 0; id < OND_N_TRACKS; id++)
    tones[id] = instruments[id].tone;
}
