#include "model/ond-module-type.h"

#include <glib/gi18n.h>

/* clang-format off */

static const OndEnvelope default_level_1 = {
  .is_default = TRUE, .has_velocity = TRUE, .has_sustain = TRUE, .sustain = 1, .n_points = 3,
  .points = {
    { .ms = {  32,  16 }, .value = { 0x4000, 0xffff } },
    { .ms = {  48,  48 }, .value = { 0x3000, 0x5000 } },
    { .ms = { 128, 256 }, .value = { 0, 0 } },
  },
};

static const OndEnvelope default_level_2 = {
  .is_default = TRUE, .has_velocity = TRUE, .has_sustain = TRUE, .sustain = 1, .n_points = 3,
  .points = {
    { .ms = {  30,  20 }, .value = { 0x8000, 0xffff } },
    { .ms = {  20,  20 }, .value = { 0x4000, 0x6666 } },
    { .ms = { 150, 300 }, .value = { 0, 0 } },
  },
};

static const OndEnvelope default_range = { .is_default = TRUE, .has_initial = TRUE, .initial = { 0xffff, 0xffff } };
static const OndEnvelope default_pitch = { .is_default = TRUE, .has_initial = TRUE, .initial = { OND_PITCH_CENTER, OND_PITCH_CENTER } };
static const OndEnvelope default_mix   = { .is_default = TRUE };

/* Each macro pastes its own arguments, so that a parameter can share its name with a macro below. */
#define FIELD(param, type, unit, maximum, fallback, keyword, label) \
  { param, type, unit, maximum, fallback, keyword, label, OND_PARAM_NONE, NULL }
#define NUMBER(param, type, unit, maximum, fallback, keyword, label) \
  FIELD (OND_PARAM_##param, OND_FIELD_##type, OND_UNIT_##unit, maximum, fallback, keyword, label)
#define U8(param, unit, fallback, keyword, label) \
  FIELD (OND_PARAM_##param, OND_FIELD_U8, OND_UNIT_##unit, 0xff, fallback, keyword, label)
#define U16(param, unit, fallback, keyword, label) \
  FIELD (OND_PARAM_##param, OND_FIELD_U16, OND_UNIT_##unit, 0xffff, fallback, keyword, label)
#define LEVELS(param, type, keyword, label) \
  FIELD (OND_PARAM_##param, OND_FIELD_##type, OND_UNIT_LEVEL, 0xffff, 0, keyword, label)
#define LIST(param, type, keyword, label) \
  FIELD (OND_PARAM_##param, OND_FIELD_##type, OND_UNIT_NONE, 0, 0, keyword, label)
#define ENVELOPE(param, unit, fallback, keyword, label) \
  { OND_PARAM_##param, OND_FIELD_ENVELOPE, OND_UNIT_##unit, 0xffff, 0, keyword, label, OND_PARAM_NONE, &(fallback) }

/* Fields that several types have. */
#define LEVEL_ENVELOPE(fallback) ENVELOPE (LEVEL_ENVELOPE, LEVEL, fallback, "levelenv", N_("Level"))
#define RANGE_ENVELOPE  ENVELOPE (RANGE_ENVELOPE, AMOUNT, default_range, "rangeenv", N_("FM Range"))
#define PITCH_ENVELOPE  ENVELOPE (PITCH_ENVELOPE, PITCH, default_pitch, "pitchenv", N_("Pitch"))
#define WHEEL_RANGE     U16 (WHEEL_RANGE, CENTS, 200, "wheelrange", N_("Wheel Range"))
#define FM_RATE         U16 (FM_RATE, FM_RATE, 0, "rate", N_("Rate"))
#define LFO_PERIOD      U16 (LFO_PERIOD, BEATS, 0, "lforate", N_("LFO Period"))
#define LFO_DEPTH       U8  (LFO_DEPTH, AMOUNT, 0xff, "lfodepth", N_("LFO Depth"))
#define WIDTH_SOFT      U16 (WIDTH_SOFT, HZ, 200, "widthlo", N_("Soft Width"))
#define GAIN            U16 (GAIN, GAIN, OND_FIXED_ONE, "gain", N_("Gain"))
#define PERIOD          U16 (PERIOD, BEATS, OND_FIXED_ONE, "period", N_("Period"))
#define DEPTH(fallback) U8  (DEPTH, AMOUNT, fallback, "depth", N_("Depth"))
#define PHASE           U8  (PHASE, PHASE, 0, "phase", N_("Phase"))
#define SPARKLE         U8  (SPARKLE, BALANCE, 0x80, "sparkle", N_("Sparkle"))
#define CLIP            U8  (CLIP, LEVEL, 0xff, "clip", N_("Clip"))
#define FREQUENCY       U16 (FREQUENCY, HZ, 0, "frequency", N_("Frequency"))
#define HARMONICS       LEVELS (HARMONICS, COUNTED_LEVELS, "harmonics", N_("Harmonics"))

static const OndField drum[] = { LIST (DRUMS, DRUMS, "drum", N_("Drums")) };

static const OndField fm_1[] = {
  FM_RATE,
  U16 (FM_RANGE, RATIO, 0, "range", N_("Range")),
  LEVEL_ENVELOPE (default_level_1),
  RANGE_ENVELOPE,
  PITCH_ENVELOPE,
  WHEEL_RANGE,
  LFO_PERIOD,
  LFO_DEPTH,
  U8 (LFO_PHASE, PHASE, 0, "lfophase", N_("LFO Phase")),
};

static const OndField harsh[] = {
  NUMBER (SHAPE, U8, SHAPE, OND_N_SHAPES - 1, OND_SHAPE_SINE, "shape", N_("Shape")),
  LEVEL_ENVELOPE (default_level_1),
  PITCH_ENVELOPE,
  WHEEL_RANGE,
};

static const OndField harm[] = { HARMONICS, LEVEL_ENVELOPE (default_level_1), PITCH_ENVELOPE, WHEEL_RANGE };

static const OndField sub_1[] = {
  LEVEL_ENVELOPE (default_level_1),
  WIDTH_SOFT,
  U16 (WIDTH_HARD, HZ, 200, "widthhi", N_("Hard Width")),
  NUMBER (N_FILTERS, U8, COUNT, 8, 1, "stagec", N_("Stages")),
  GAIN,
};

static const OndField trivial[] = {
  WHEEL_RANGE,
  U16 (LEVEL_SOFT, LEVEL, 0x2000, "levello", N_("Soft Level")),
  U16 (LEVEL_HARD, LEVEL, 0xffff, "levelhi", N_("Hard Level")),
  U16 (HOLD, MS, 100, "hold", N_("Shortest Hold")),
  U16 (RELEASE, MS, 100, "release", N_("Release")),
};

static const OndField fm_2[] = {
  LEVEL_ENVELOPE (default_level_2),
  WHEEL_RANGE,
  LIST (WAVE_A, WAVE, "wavea", N_("Wave A")),
  LIST (WAVE_B, WAVE, "waveb", N_("Wave B")),
  ENVELOPE (MIX_ENVELOPE, AMOUNT, default_mix, "mixenv", N_("Mix")),
  FM_RATE,
  U16 (FM_RANGE, RATIO, OND_FIXED_ONE, "range", N_("Range")),
  RANGE_ENVELOPE,
  PITCH_ENVELOPE,
  LIST (MODULATOR_WAVE, WAVE, "modulator", N_("Modulator Wave")),
  LFO_PERIOD,
  LFO_DEPTH,
  LIST (LFO_WAVE, WAVE, "lfowave", N_("LFO Wave")),
  U16 (MIX_LFO_PERIOD, BEATS, 0, "mixlforate", N_("Mix LFO Period")),
  U8 (MIX_LFO_DEPTH, AMOUNT, 0xff, "mixlfodepth", N_("Mix LFO Depth")),
  LIST (MIX_LFO_WAVE, WAVE, "mixlfowave", N_("Mix LFO Wave")),
};

static const OndField sub_2[] = {
  LEVEL_ENVELOPE (default_level_2),
  WIDTH_SOFT,
  { OND_PARAM_WIDTH_HARD, OND_FIELD_U16, OND_UNIT_HZ, 0xffff, 200, "widthhi", N_("Hard Width"), OND_PARAM_WIDTH_SOFT, NULL },
  NUMBER (N_FILTERS, U8, COUNT, 10, 1, "stagec", N_("Stages")),
  GAIN,
};

static const OndField delay[] = {
  PERIOD,
  U8 (DRY, LEVEL, 0x80, "dry", N_("Dry")),
  U8 (WET, LEVEL, 0x80, "wet", N_("Wet")),
  /* Translators: how much of the sound goes into an echo's delay line. */
  U8 (STORE, LEVEL, 0x80, "store", N_("Store")),
  U8 (FEEDBACK, AMOUNT, 0x80, "feedback", N_("Feedback")),
  SPARKLE,
};

static const OndField detune[] = {
  PERIOD,
  U8 (MIX, AMOUNT, 0x80, "mix", N_("Mix")),
  DEPTH (0x80),
  U8 (PHASE, PHASE, 0, "phase", N_("Left Phase")),
  U8 (RIGHT_PHASE, PHASE, 0, "rightphase", N_("Right Phase")),
};

static const OndField waveshaper[] = { LEVELS (CURVE, LEVELS, "levels", N_("Curve")) };
static const OndField tremolo_1[]  = { PERIOD, DEPTH (0xff), PHASE };
static const OndField tremolo_2[]  = { PERIOD, DEPTH (0xff), PHASE, SPARKLE };
static const OndField gain[]       = { GAIN, CLIP, U8 (GATE, LEVEL, 0, "gate", N_("Gate")) };
static const OndField cutoff[]     = { FREQUENCY };
static const OndField band[]       = { FREQUENCY, U16 (WIDTH, HZ, 0, "width", N_("Width")) };

static const OndField wave_smoothing[] = { U8 (SMOOTHING, SAMPLES, 0, "smoothing", N_("Smoothing")) };
static const OndField wave_rotate[]    = { PHASE };
static const OndField wave_gain[]      = { GAIN };
static const OndField wave_clip[]      = { CLIP };
static const OndField wave_normalize[] = { U8 (PEAK, LEVEL, 0xff, "peak", N_("Peak")) };
static const OndField wave_harmonics[] = { HARMONICS };
static const OndField wave_fm[] = {
  NUMBER (WAVE_FM_RATE, HIGH_NIBBLE, COUNT, 15, 1, "rate", N_("Rate")),
  NUMBER (WAVE_FM_RANGE, LOW_NIBBLE, COUNT, 15, 1, "range", N_("Range")),
};

#define TYPE(revision, role, code, kind, keyword, label, fields) \
  { OND_REVISION_##revision, OND_ROLE_##role, code, OND_KIND_##kind, keyword, label, fields, G_N_ELEMENTS (fields) }
#define BARE(revision, role, code, kind, keyword, label) \
  { OND_REVISION_##revision, OND_ROLE_##role, code, OND_KIND_##kind, keyword, label, NULL, 0 }

static const OndModuleType types[] = {
  BARE (1, MODE,  0,  NOOP,           "noop",       N_("Off")),
  TYPE (1, MODE,  1,  DRUM,           "drum",       N_("Drum Kit"),       drum),
  TYPE (1, MODE,  2,  FM,             "fm",         N_("FM"),             fm_1),
  TYPE (1, MODE,  3,  HARSH,          "harsh",      N_("Harsh"),          harsh),
  TYPE (1, MODE,  4,  HARM,           "harm",       N_("Harmonics"),      harm),
  TYPE (1, MODE,  5,  SUB,            "sub",        N_("Sub"),            sub_1),
  BARE (1, STAGE, 0,  NOOP,           "noop",       N_("No Effect")),
  TYPE (1, STAGE, 1,  DELAY,          "delay",      N_("Delay"),          delay),
  TYPE (1, STAGE, 2,  WAVESHAPER,     "waveshaper", N_("Waveshaper"),     waveshaper),
  TYPE (1, STAGE, 3,  TREMOLO,        "tremolo",    N_("Tremolo"),        tremolo_1),

  BARE (2, MODE,  0,  NOOP,           "noop",       N_("Off")),
  TYPE (2, MODE,  1,  TRIVIAL,        "trivial",    N_("Trivial"),        trivial),
  TYPE (2, MODE,  2,  FM,             "fm",         N_("FM"),             fm_2),
  TYPE (2, MODE,  3,  SUB,            "sub",        N_("Sub"),            sub_2),
  TYPE (2, MODE,  4,  DRUM,           "drum",       N_("Drum Kit"),       drum),
  BARE (2, STAGE, 0,  NOOP,           "noop",       N_("No Effect")),
  TYPE (2, STAGE, 1,  GAIN,           "gain",       N_("Gain"),           gain),
  TYPE (2, STAGE, 2,  DELAY,          "delay",      N_("Delay"),          delay),
  TYPE (2, STAGE, 3,  TREMOLO,        "tremolo",    N_("Tremolo"),        tremolo_2),
  TYPE (2, STAGE, 4,  DETUNE,         "detune",     N_("Detune"),         detune),
  TYPE (2, STAGE, 5,  WAVESHAPER,     "waveshaper", N_("Waveshaper"),     waveshaper),
  TYPE (2, STAGE, 6,  FILTER,         "lowpass",    N_("Low-Pass"),       cutoff),
  TYPE (2, STAGE, 7,  FILTER,         "highpass",   N_("High-Pass"),      cutoff),
  TYPE (2, STAGE, 8,  FILTER,         "bandpass",   N_("Band-Pass"),      band),
  TYPE (2, STAGE, 9,  FILTER,         "notch",      N_("Notch"),          band),
  BARE (2, WAVE,  1,  WAVE_SINE,      "sine",       N_("Sine")),
  TYPE (2, WAVE,  2,  WAVE_SQUARE,    "square",     N_("Square"),         wave_smoothing),
  TYPE (2, WAVE,  3,  WAVE_SAW,       "saw",        N_("Saw"),            wave_smoothing),
  TYPE (2, WAVE,  4,  WAVE_TRIANGLE,  "triangle",   N_("Triangle"),       wave_smoothing),
  BARE (2, WAVE,  5,  WAVE_NOISE,     "noise",      N_("Noise")),
  TYPE (2, WAVE,  6,  WAVE_ROTATE,    "rotate",     N_("Rotate"),         wave_rotate),
  TYPE (2, WAVE,  7,  WAVE_GAIN,      "gain",       N_("Gain"),           wave_gain),
  TYPE (2, WAVE,  8,  WAVE_CLIP,      "clip",       N_("Clip"),           wave_clip),
  TYPE (2, WAVE,  9,  WAVE_NORMALIZE, "normalize",  N_("Normalize"),      wave_normalize),
  TYPE (2, WAVE,  10, WAVE_HARMONICS, "harmonics",  N_("Harmonics"),      wave_harmonics),
  TYPE (2, WAVE,  11, WAVE_FM,        "harmfm",     N_("Harmonic FM"),    wave_fm),
  TYPE (2, WAVE,  12, WAVE_AVERAGE,   "average",    N_("Moving Average"), wave_smoothing),
};

static const OndModuleType unknown_types[][OND_ROLE_WAVE + 1] = {
  {
    BARE (1, MODE,  0, UNKNOWN, "unknown", N_("Unknown Mode")),
    BARE (1, STAGE, 0, UNKNOWN, "unknown", N_("Unknown Stage")),
    BARE (1, WAVE,  0, UNKNOWN, "unknown", N_("Unknown Command")),
  }, {
    BARE (2, MODE,  0, UNKNOWN, "unknown", N_("Unknown Mode")),
    BARE (2, STAGE, 0, UNKNOWN, "unknown", N_("Unknown Stage")),
    BARE (2, WAVE,  0, UNKNOWN, "unknown", N_("Unknown Command")),
  },
};

/* clang-format on */

const OndModuleType *
ond_module_type_list (guint *n_types)
{
  *n_types = G_N_ELEMENTS (types);

  return types;
}

const OndModuleType *
ond_module_type_for_code (OndRevision revision, OndRole role, guint8 code)
{
  for (guint i = 0; i < G_N_ELEMENTS (types); i++) {
    if (types[i].revision == revision && types[i].role == role && types[i].code == code)
      return &types[i];
  }

  return &unknown_types[revision - OND_REVISION_1][role];
}

const OndModuleType *
ond_module_type_for_kind (OndRevision revision, OndRole role, OndKind kind)
{
  for (guint i = 0; i < G_N_ELEMENTS (types); i++) {
    if (types[i].revision == revision && types[i].role == role && types[i].kind == kind)
      return &types[i];
  }

  return NULL;
}

const OndField *
ond_module_type_get_field (const OndModuleType *self, OndParam param)
{
  for (guint i = 0; i < self->n_fields; i++) {
    if (self->fields[i].param == param)
      return &self->fields[i];
  }

  return NULL;
}
