/* Converts post stages to the other revision. */

#include "convert/revision/ond-revision-convert-private.h"
#include "synth/ond-plot.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  CENTER = 128,
  MAX_LEVELS = 127, /* A stage holds 255 bytes. */
  MIN_LINE_2 = 10,
  MAX_LINE_2 = 100000,
  MAX_SPARKLE_MS_2 = 20,
};

/* Two curves that differ by no more than this count as equal. */
#define SAME_CURVE 0.003

static OndModule *
new_stage (const OndChannelConversion *self, OndKind kind)
{
  return ond_module_new (self->revision, OND_ROLE_STAGE, kind);
}

static OndModule *
new_same_kind (const OndChannelConversion *self, const OndModule *stage)
{
  OndModule *converted = new_stage (self, stage->type->kind);

  ond_module_copy_common_params (converted, stage);

  return converted;
}

static OndModule *
convert_delay (const OndChannelConversion *self, const OndModule *stage)
{
  OndModule *converted = new_same_kind (self, stage);
  const double ms_per_unit = (double) self->tempo_ms / OND_FIXED_ONE;
  const double ms = ond_module_get_number (stage, OND_PARAM_PERIOD) * ms_per_unit;
  const double ms_2 =
    CLAMP (ms, MIN_LINE_2 * 1000 / OND_CONVERT_RATE, MAX_LINE_2 * 1000 / OND_CONVERT_RATE);
  const int sparkle = ond_module_get_number (stage, OND_PARAM_SPARKLE) - CENTER;
  /* Sparkle is a share of the period in EAU 1, and a time in EAU 2. */
  const double ratio = (ms_2 / (127 * 8)) / ((double) MAX_SPARKLE_MS_2 / CENTER);

  if (ms != ms_2 && self->revision == OND_REVISION_2)
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("A delay is kept between 10 and 100,000 samples in EAU 2"));
  else if (ms != ms_2)
    ond_convert_set_number (converted, OND_PARAM_PERIOD, ms_2 / ms_per_unit);

  ond_convert_set_number (converted, OND_PARAM_SPARKLE,
                          CENTER +
                            (self->revision == OND_REVISION_2 ? sparkle * ratio : sparkle / ratio));

  if (sparkle != 0)
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("A delay’s sparkle became the nearest that the other revision has"));

  return converted;
}

static OndModule *
convert_tremolo (const OndChannelConversion *self, const OndModule *stage)
{
  OndModule *converted = new_same_kind (self, stage);
  const guint sparkle = ond_module_has (stage, OND_PARAM_SPARKLE)
                          ? ond_module_get_number (stage, OND_PARAM_SPARKLE)
                          : CENTER;

  if (sparkle != CENTER && sparkle != 0) {
    ond_report_add (self->report, OND_REPORT_DROPPED, 1,
                    _ ("A tremolo’s sparkle was dropped, so both sides follow the left one"));
    ond_module_set_number (converted, OND_PARAM_PHASE,
                           (guint8) (ond_module_get_number (stage, OND_PARAM_PHASE) + sparkle));
  }

  return converted;
}

static double
apply_gain (const OndModule *stage, double input)
{
  const double output = fmin (input * ond_module_get_number (stage, OND_PARAM_GAIN) / OND_FIXED_ONE,
                              ond_module_get_number (stage, OND_PARAM_CLIP) / 255.0);

  return output > ond_module_get_number (stage, OND_PARAM_GATE) / 255.0 ? output : 0;
}

/* Evaluates the odd part of a stage's curve, which is all that a list of levels can hold. */
static double
apply_odd_part (const OndModule *stage, double input)
{
  if (stage->type->kind == OND_KIND_GAIN)
    return apply_gain (stage, input);

  return (ond_plot_waveshaper (stage, input) - ond_plot_waveshaper (stage, -input)) / 2;
}

static gboolean
is_same_curve (const OndModule *a, const OndModule *b)
{
  for (guint i = 1; i <= 2 * MAX_LEVELS; i++) {
    const double input = i / (2.0 * MAX_LEVELS);

    if (fabs (apply_odd_part (a, input) - apply_odd_part (b, input)) > SAME_CURVE)
      return FALSE;
  }

  return TRUE;
}

static OndModule *
sample_curve (const OndChannelConversion *self, const OndModule *stage, guint n_levels)
{
  OndModule *shaper = new_stage (self, OND_KIND_WAVESHAPER);
  const double n_steps = n_levels + (self->revision == OND_REVISION_2 ? 0.5 : 0);
  guint16 levels[MAX_LEVELS];

  for (guint i = 0; i < n_levels; i++)
    levels[i] = (guint16) round (fmax (0, apply_odd_part (stage, (i + 1) / n_steps)) * G_MAXUINT16);

  ond_module_set_levels (shaper, OND_PARAM_CURVE, levels, n_levels);

  return shaper;
}

/* Returns an EAU 1 waveshaper for the curve of @stage, with as few levels as will do. */
static OndModule *
fit_curve (const OndChannelConversion *self, const OndModule *stage)
{
  static const guint counts[] = { 1, 2, 3, 4, 6, 8, 12, 16, 32, 64 };

  for (guint i = 0; i < G_N_ELEMENTS (counts); i++) {
    g_autoptr (OndModule) shaper = sample_curve (self, stage, counts[i]);

    if (is_same_curve (shaper, stage))
      return g_steal_pointer (&shaper);
  }

  return sample_curve (self, stage, MAX_LEVELS);
}

static OndModule *
convert_waveshaper_to_2 (const OndChannelConversion *self, const OndModule *stage)
{
  g_autoptr (OndModule) gain = new_stage (self, OND_KIND_GAIN);
  guint n_levels;
  const guint16 *levels = ond_module_get_levels (stage, OND_PARAM_CURVE, &n_levels);

  if (n_levels == 0)
    return new_stage (self, OND_KIND_NOOP);

  ond_convert_set_number (gain, OND_PARAM_GAIN,
                          (double) levels[0] * n_levels * OND_FIXED_ONE / G_MAXUINT16);
  ond_convert_set_number (gain, OND_PARAM_CLIP, levels[n_levels - 1] * 255.0 / G_MAXUINT16);

  if (is_same_curve (gain, stage))
    return g_steal_pointer (&gain);

  /* EAU 2 reads the curve half a step off, so the steps are made as small as they can be. */
  ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                  _ ("A waveshaper adds a small DC offset in EAU 2"));

  return sample_curve (self, stage, MAX_LEVELS);
}

static OndModule *
convert_gain (const OndChannelConversion *self, const OndModule *stage)
{
  OndModule *shaper = fit_curve (self, stage);

  /* A waveshaper is flat past an input of 1, where a gain stage may not have clipped yet. */
  if (!is_same_curve (shaper, stage) || apply_gain (stage, G_MAXUINT16) > apply_gain (stage, 1))
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("A gain stage became a waveshaper with nearly the same curve"));

  return shaper;
}

static void
drop_detune (OndChannelConversion *self, const OndModule *stage)
{
  const double mix = ond_module_get_number (stage, OND_PARAM_MIX) / 256.0;

  /* The two copies drift in and out of phase, so their powers add. */
  self->gain *= hypot (mix, 1 - mix);
  ond_report_add (self->report, OND_REPORT_DROPPED, 1,
                  _ ("A detune stage was dropped, as EAU 1 has none"));
}

OndModule *
ond_convert_stage (OndChannelConversion *self, const OndModule *stage)
{
  switch (stage->type->kind) {
  case OND_KIND_NOOP:
    return new_stage (self, OND_KIND_NOOP);
  case OND_KIND_DELAY:
    return convert_delay (self, stage);
  case OND_KIND_TREMOLO:
    return convert_tremolo (self, stage);
  case OND_KIND_GAIN:
    return convert_gain (self, stage);
  case OND_KIND_WAVESHAPER:
    if (self->revision == OND_REVISION_2)
      return convert_waveshaper_to_2 (self, stage);

    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("A waveshaper loses the DC offset and the asymmetry that it has in EAU 2"));
    return fit_curve (self, stage);
  case OND_KIND_DETUNE:
    drop_detune (self, stage);
    return NULL;
  case OND_KIND_FILTER:
    ond_report_add (self->report, OND_REPORT_DROPPED, 1,
                    _ ("A filter stage, which does nothing in EAU 2, was dropped"));
    return NULL;
  default:
    ond_report_add (self->report, OND_REPORT_DROPPED, 1, _ ("An unknown stage was dropped"));
    return NULL;
  }
}
