/* ond-module-type.h: the one table of every mode, post stage and wave command.
 *
 * A type lists its fields in file order, each with its encoding, range,
 * default, unit, keyword and label. The codecs, the synth and the instrument
 * forms know about parameters only through this table.
 */

#pragma once

#include "model/ond-envelope.h"

/* The two formats that Egg has called EAU. */
typedef enum {
  OND_REVISION_1 = 1, /* Until October 2025. */
  OND_REVISION_2 = 2, /* Since November 2025. */
} OndRevision;

/* Where in a channel a module is used. */
typedef enum {
  OND_ROLE_MODE,  /* What a channel plays its notes with. */
  OND_ROLE_STAGE, /* A step in a channel's post chain. */
  OND_ROLE_WAVE,  /* A step in building a wave. */
} OndRole;

/* What a module does, whatever its code in either revision. */
typedef enum {
  OND_KIND_UNKNOWN, /* A code that we do not know. Its bytes are kept. */
  OND_KIND_NOOP,

  OND_KIND_DRUM,
  OND_KIND_FM,
  OND_KIND_HARSH,
  OND_KIND_HARM,
  OND_KIND_SUB,
  OND_KIND_TRIVIAL,

  OND_KIND_DELAY,
  OND_KIND_WAVESHAPER,
  OND_KIND_TREMOLO,
  OND_KIND_GAIN,
  OND_KIND_DETUNE,
  OND_KIND_FILTER, /* EAU 2 defines filters, but its player ignores them. */

  OND_KIND_WAVE_SINE,
  OND_KIND_WAVE_SQUARE,
  OND_KIND_WAVE_SAW,
  OND_KIND_WAVE_TRIANGLE,
  OND_KIND_WAVE_NOISE,
  OND_KIND_WAVE_ROTATE,
  OND_KIND_WAVE_GAIN,
  OND_KIND_WAVE_CLIP,
  OND_KIND_WAVE_NORMALIZE,
  OND_KIND_WAVE_HARMONICS,
  OND_KIND_WAVE_FM,
  OND_KIND_WAVE_AVERAGE,
} OndKind;

/* What a field means. A value can be carried between types that have the same parameter. */
typedef enum {
  OND_PARAM_NONE,

  OND_PARAM_LEVEL_ENVELOPE,
  OND_PARAM_RANGE_ENVELOPE,
  OND_PARAM_PITCH_ENVELOPE,
  OND_PARAM_MIX_ENVELOPE,
  OND_PARAM_WHEEL_RANGE,
  OND_PARAM_FM_RATE,
  OND_PARAM_FM_RANGE,
  OND_PARAM_LFO_PERIOD, /* This LFO moves the FM range. */
  OND_PARAM_LFO_DEPTH,
  OND_PARAM_LFO_PHASE,
  OND_PARAM_LFO_WAVE,
  OND_PARAM_MIX_LFO_PERIOD,
  OND_PARAM_MIX_LFO_DEPTH,
  OND_PARAM_MIX_LFO_WAVE,
  OND_PARAM_WAVE_A,
  OND_PARAM_WAVE_B,
  OND_PARAM_MODULATOR_WAVE,
  OND_PARAM_SHAPE,
  OND_PARAM_HARMONICS,
  OND_PARAM_WIDTH_SOFT,
  OND_PARAM_WIDTH_HARD,
  OND_PARAM_N_FILTERS,
  OND_PARAM_GAIN,
  OND_PARAM_LEVEL_SOFT,
  OND_PARAM_LEVEL_HARD,
  OND_PARAM_HOLD,
  OND_PARAM_RELEASE,
  OND_PARAM_DRUMS,

  OND_PARAM_PERIOD,
  OND_PARAM_DRY,
  OND_PARAM_WET,
  OND_PARAM_STORE,
  OND_PARAM_FEEDBACK,
  OND_PARAM_SPARKLE,
  OND_PARAM_CURVE,
  OND_PARAM_DEPTH,
  OND_PARAM_PHASE,
  OND_PARAM_RIGHT_PHASE,
  OND_PARAM_MIX,
  OND_PARAM_CLIP,
  OND_PARAM_GATE,
  OND_PARAM_FREQUENCY,
  OND_PARAM_WIDTH,

  OND_PARAM_SMOOTHING,
  OND_PARAM_PEAK,
  OND_PARAM_WAVE_FM_RATE,
  OND_PARAM_WAVE_FM_RANGE,
} OndParam;

typedef enum {
  OND_FIELD_HIGH_NIBBLE, /* Always followed by the low one. */
  OND_FIELD_LOW_NIBBLE,
  OND_FIELD_U8,
  OND_FIELD_U16,
  OND_FIELD_COUNTED_LEVELS, /* A u8 count, then that many u16. */
  OND_FIELD_LEVELS,         /* u16 to the end of the module. */
  OND_FIELD_ENVELOPE,
  OND_FIELD_WAVE,  /* A list of modules in the wave role. */
  OND_FIELD_DRUMS, /* A list of OndDrum, to the end of the module. */
} OndFieldType;

/* How to read a stored number n. */
typedef enum {
  OND_UNIT_NONE,
  OND_UNIT_COUNT,
  OND_UNIT_MS,
  OND_UNIT_HZ,
  OND_UNIT_CENTS,
  OND_UNIT_SAMPLES, /* Of a 1024-sample wave. */
  OND_UNIT_RATIO,   /* n / 256. */
  OND_UNIT_GAIN,    /* n / 256, as an amplitude. */
  OND_UNIT_BEATS,   /* n / 256 quarter notes. */
  OND_UNIT_FM_RATE, /* A ratio; or, with OND_FM_RATE_IN_BEATS set, beats. */
  OND_UNIT_LEVEL,   /* From silence at 0 to full scale at the field's maximum. */
  OND_UNIT_AMOUNT,  /* From none at 0 to all at the field's maximum. */
  OND_UNIT_PHASE,   /* n / 256 of a cycle. */
  OND_UNIT_BALANCE, /* Either side of 128. */
  OND_UNIT_SHAPE,   /* An OndShape. */
  OND_UNIT_PITCH,   /* Either side of OND_PITCH_CENTER: cents in EAU 1, half cents in EAU 2. */
} OndUnit;

typedef enum {
  OND_SHAPE_SINE,
  OND_SHAPE_SQUARE,
  OND_SHAPE_SAW,
  OND_SHAPE_TRIANGLE,
  OND_N_SHAPES,
} OndShape;

enum {
  OND_FIXED_ONE = 0x100, /* 1.0 as a ratio, a gain or a number of beats. */
  OND_FM_RATE_IN_BEATS = 0x8000,
  OND_PITCH_CENTER = 0x8000,
};

typedef struct {
  OndParam param;
  OndFieldType type;
  OndUnit unit;
  guint16 maximum;       /* The largest value that means anything. A file may hold a larger one. */
  guint16 fallback;      /* The value of a number that the file leaves out. */
  const char *keyword;   /* In EAU-Text and in JSON. */
  const char *label;     /* Pass it through gettext. */
  OndParam default_from; /* If set, an omitted number copies this earlier parameter. */
  const OndEnvelope *envelope; /* The value of an envelope that the file leaves out. */
} OndField;

typedef struct {
  OndRevision revision;
  OndRole role;
  guint8 code; /* In the file. */
  OndKind kind;
  const char *keyword;
  const char *label; /* Pass it through gettext. */
  const OndField *fields;
  guint n_fields;
} OndModuleType;

/* Every known type, ordered by revision, role and code. */
const OndModuleType *ond_module_type_list (guint *n_types);

/* The type with @code, or one of %OND_KIND_UNKNOWN that has no fields. */
const OndModuleType *ond_module_type_for_code (OndRevision revision, OndRole role, guint8 code);

/* Returns %NULL if @revision has no such type. */
const OndModuleType *ond_module_type_for_kind (OndRevision revision, OndRole role, OndKind kind);

/* Returns %NULL if @self lacks @param. */
const OndField *ond_module_type_get_field (const OndModuleType *self, OndParam param);

static inline gboolean
ond_field_is_number (const OndField *field)
{
  return field->type <= OND_FIELD_U16;
}

static inline gboolean
ond_field_is_levels (const OndField *field)
{
  return field->type == OND_FIELD_COUNTED_LEVELS || field->type == OND_FIELD_LEVELS;
}

/* The stored steps of a pitch envelope in one cent. */
static inline guint
ond_revision_get_steps_per_cent (OndRevision revision)
{
  return revision == OND_REVISION_1 ? 1 : 2;
}
