#include "edit/instruments/ond-levels.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  N_PRESET_HARMONICS = 16,
};

OndLevels
ond_levels_for_module (const OndModule *module, OndParam param)
{
  OndLevels self = { 0 };
  const guint16 *values = ond_module_get_levels (module, param, &self.length);

  self.length = MIN (self.length, G_N_ELEMENTS (self.values));

  if (self.length > 0)
    memcpy (self.values, values, self.length * sizeof *values);
  else if (module->type->role != OND_ROLE_WAVE)
    self.values[self.length++] = G_MAXUINT16;

  return self;
}

guint
ond_levels_get_max_length (OndParam param)
{
  return param == OND_PARAM_CURVE ? OND_MAX_CURVE_POINTS : OND_MAX_HARMONICS;
}

/* The curve starts at 0, and its last point is at an input of 1. */
static guint16
read_curve (const OndLevels *curve, double input)
{
  const double position = input * curve->length;
  const guint index = MIN ((guint) position, curve->length - 1);
  const double before = index > 0 ? curve->values[index - 1] : 0;

  return (guint16) lround (before + (curve->values[index] - before) * (position - index));
}

OndLevels
ond_levels_resize (const OndLevels *self, OndParam param, guint length)
{
  OndLevels resized = { .length = MIN (length, ond_levels_get_max_length (param)) };

  for (guint i = 0; i < resized.length && self->length > 0; i++)
    resized.values[i] =
      param == OND_PARAM_CURVE ? read_curve (self, (i + 1.0) / resized.length) : self->values[i];

  return resized;
}

static gboolean
needs_centering (const OndLevels *self, const OndModuleType *type)
{
  return type->kind == OND_KIND_WAVESHAPER && type->revision == OND_REVISION_2 && self->length > 1;
}

void
ond_levels_center (OndLevels *self, const OndModuleType *type)
{
  if (needs_centering (self, type))
    self->values[0] = 0;
}

double
ond_levels_get_drive (const OndLevels *curve)
{
  double drive = 0;

  for (guint i = 0; i < curve->length; i++)
    drive = MAX (drive, (double) curve->values[i] / G_MAXUINT16 * curve->length / (i + 1));

  return drive;
}

OndLevels
ond_levels_with_drive (const OndLevels *curve, const OndModuleType *type, double drive)
{
  const double before = ond_levels_get_drive (curve);
  OndLevels driven = { .length =
                         CLAMP (curve->length, OND_USUAL_CURVE_POINTS, OND_MAX_CURVE_POINTS) };
  OndLevels source = *curve;

  /* The gap that centering leaves is no part of the shape, and must not grow with it. */
  if (needs_centering (curve, type) && source.values[0] == 0)
    source.values[0] = source.values[1] / 2;

  for (guint i = 0; i < driven.length && before > 0; i++)
    driven.values[i] = read_curve (&source, MIN (1, drive / before * (i + 1) / driven.length));

  ond_levels_center (&driven, type);

  return driven;
}

void
ond_levels_paint (OndLevels *self, guint from, guint16 from_value, guint to, guint16 to_value)
{
  g_return_if_fail (MAX (from, to) < G_N_ELEMENTS (self->values));

  for (guint i = MIN (from, to); i <= MAX (from, to); i++) {
    const double fraction = from == to ? 1 : ((double) i - from) / ((double) to - from);

    self->values[i] = (guint16) lround (from_value + (to_value - from_value) * fraction);
  }

  self->length = MAX (self->length, MAX (from, to) + 1);
}

/* Harmonics add up without being normalized, so each set is scaled to peak near full level. */

static double
pure_level (guint number, guint length)
{
  return 1;
}

static double
saw_level (guint number, guint length)
{
  return 0.55 / number;
}

static double
square_level (guint number, guint length)
{
  return number % 2 ? 1.0 / number : 0;
}

static double
mellow_level (guint number, guint length)
{
  return 0.9 / (number * number);
}

static double
organ_level (guint number, guint length)
{
  const gboolean is_octave = (number & (number - 1)) == 0;

  return (is_octave ? 0.42 : number % 3 == 0 && number <= 6 ? 0.25 : 0) / sqrt (number);
}

static double
reed_level (guint number, guint length)
{
  return 0.1 / number + 0.19 * exp (-pow (number - 5.0, 2) / 6);
}

static double
warm_level (guint number, guint length)
{
  return tanh (2.0 * number / length) / tanh (2);
}

static double
linear_level (guint number, guint length)
{
  return (double) number / length;
}

static double
clip_level (guint number, guint length)
{
  return MIN (1, 4.0 * number / length);
}

static double
fuzz_level (guint number, guint length)
{
  return 1 - exp (-16.0 * number / length);
}

static double
fold_level (guint number, guint length)
{
  return fabs (sin (2.5 * G_PI * number / length));
}

static double
steps_level (guint number, guint length)
{
  return round (4.0 * number / length) / 4;
}

static double
thin_level (guint number, guint length)
{
  return pow ((double) number / length, 2);
}

const OndLevelsPreset *
ond_levels_list_presets (OndParam param)
{
  static const OndLevelsPreset harmonics[] = {
    { "pure", N_ ("Pure"), 1, pure_level },
    { "mellow", N_ ("Mellow"), N_PRESET_HARMONICS / 2, mellow_level },
    { "hollow", N_ ("Hollow"), N_PRESET_HARMONICS - 1, square_level },
    { "bright", N_ ("Bright"), N_PRESET_HARMONICS, saw_level },
    { "organ", N_ ("Organ"), N_PRESET_HARMONICS, organ_level },
    { "reed", N_ ("Reed"), N_PRESET_HARMONICS, reed_level },
    { NULL },
  };
  static const OndLevelsPreset curves[] = {
    { "warm", N_ ("Warm"), OND_USUAL_CURVE_POINTS, warm_level },
    { "clean", N_ ("Clean"), OND_USUAL_CURVE_POINTS, linear_level },
    { "clip", N_ ("Hard Clip"), OND_USUAL_CURVE_POINTS, clip_level },
    { "fuzz", N_ ("Fuzz"), OND_USUAL_CURVE_POINTS, fuzz_level },
    { "fold", N_ ("Fold"), OND_USUAL_CURVE_POINTS, fold_level },
    { "steps", N_ ("Steps"), OND_USUAL_CURVE_POINTS, steps_level },
    { "thin", N_ ("Thin"), OND_USUAL_CURVE_POINTS, thin_level },
    { NULL },
  };

  return param == OND_PARAM_CURVE ? curves : harmonics;
}

OndLevels
ond_levels_for_preset (const OndLevelsPreset *preset)
{
  OndLevels self = { .length = preset->length };

  for (guint i = 0; i < self.length; i++)
    self.values[i] = (guint16) lround (G_MAXUINT16 * preset->get_level (i + 1, self.length));

  return self;
}

gboolean
ond_levels_equal (const OndLevels *a, const OndLevels *b)
{
  return a->length == b->length &&
         memcmp (a->values, b->values, a->length * sizeof *a->values) == 0;
}
