/* FM, HARSH and HARM all become the FM of EAU 2. */

#include "convert/revision/ond-revision-convert-private.h"
#include "model/ond-key.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  /* The triangle of EAU 1 starts at its lowest point, three quarters into that of EAU 2. */
  TRIANGLE_ROTATION = 192,
  /* A pitch envelope within this range is dropped in favor of an LFO. */
  FAINT_CENTS = 4,
};

static OndModule *
add_command (GPtrArray *wave, OndKind kind)
{
  OndModule *command = ond_module_new (OND_REVISION_2, OND_ROLE_WAVE, kind);

  g_ptr_array_add (wave, command);

  return command;
}

static void
add_rotation (GPtrArray *wave, guint16 phase)
{
  ond_module_set_number (add_command (wave, OND_KIND_WAVE_ROTATE), OND_PARAM_PHASE, phase);
}

static void
add_shape (GPtrArray *wave, OndShape shape)
{
  if (shape == OND_SHAPE_SQUARE) {
    add_command (wave, OND_KIND_WAVE_SQUARE);
  } else if (shape == OND_SHAPE_SAW) {
    add_command (wave, OND_KIND_WAVE_SAW);
  } else if (shape == OND_SHAPE_TRIANGLE) {
    add_command (wave, OND_KIND_WAVE_TRIANGLE);
    add_rotation (wave, TRIANGLE_ROTATION);
  }
}

static void
convert_carrier (const OndModule *mode, OndModule *converted)
{
  g_autoptr (GPtrArray) wave = ond_module_list_new ();
  const guint16 *levels = NULL;
  guint n_levels = 0;

  if (mode->type->kind == OND_KIND_HARSH)
    add_shape (wave, ond_module_get_number (mode, OND_PARAM_SHAPE));
  else if (mode->type->kind == OND_KIND_HARM)
    levels = ond_module_get_levels (mode, OND_PARAM_HARMONICS, &n_levels);

  if (n_levels > 0) {
    add_command (wave, OND_KIND_WAVE_SINE);
    ond_module_set_levels (add_command (wave, OND_KIND_WAVE_HARMONICS), OND_PARAM_HARMONICS, levels,
                           n_levels);
  }

  ond_module_set_list (converted, OND_PARAM_WAVE_A, wave);
}

static void
convert_lfo (const OndModule *mode, OndModule *converted, double depth)
{
  const guint16 phase = ond_module_get_number (mode, OND_PARAM_LFO_PHASE);
  g_autoptr (GPtrArray) wave = ond_module_list_new ();

  if (phase > 0) {
    add_command (wave, OND_KIND_WAVE_SINE);
    add_rotation (wave, phase);
  }

  ond_module_set_number (converted, OND_PARAM_LFO_PERIOD,
                         ond_module_get_number (mode, OND_PARAM_LFO_PERIOD));
  ond_convert_set_number (converted, OND_PARAM_LFO_DEPTH, 2 * depth * G_MAXUINT8);
  ond_module_set_list (converted, OND_PARAM_LFO_WAVE, wave);
}

/* Returns the FM ratio that gives @period, in 256ths of a beat, on the typical note. */
static guint16
make_rate_relative (const OndChannelConversion *self, guint period)
{
  const double hz = 1000.0 * OND_FIXED_ONE / ((double) self->tempo_ms * period);
  const double ratio = round (hz / ond_key_to_hz (self->typical_key) * OND_FIXED_ONE);

  return (guint16) CLAMP (ratio, 1, OND_FM_RATE_IN_BEATS - 1);
}

/* EAU 2 disables the pitch envelope if there is an LFO or a rate in beats. Pitch matters more,
 * so an audible pitch envelope is kept instead of those. Returns whether the pitch envelope is
 * kept. */
static gboolean
convert_modulation (const OndChannelConversion *self, const OndModule *mode, OndModule *converted)
{
  const gboolean glides = ond_convert_get_pitch_extent (mode) > FAINT_CENTS;
  const gboolean has_period = ond_module_get_number (mode, OND_PARAM_LFO_PERIOD) > 0;
  const double depth = ond_module_is_stored (mode, OND_PARAM_LFO_DEPTH)
                         ? ond_module_get_number (mode, OND_PARAM_LFO_DEPTH) / 512.0
                         : 0.5;
  guint16 rate = ond_module_get_number (mode, OND_PARAM_FM_RATE);
  double range = ond_module_get_number (mode, OND_PARAM_FM_RANGE);
  gboolean keeps_pitch = TRUE;

  if (rate % OND_FM_RATE_IN_BEATS == 0 || range == 0)
    return TRUE;

  if (has_period && depth > 0 && glides) {
    ond_report_add (
      self->report, OND_REPORT_DROPPED, 1,
      _ ("An FM LFO was dropped, as in EAU 2 it would switch the pitch envelope off"));
    range *= 1 - depth;
  } else if (has_period && depth > 0) {
    convert_lfo (mode, converted, depth);
    keeps_pitch = FALSE;
  } else if (!ond_module_get_envelope (mode, OND_PARAM_PITCH_ENVELOPE)->is_default) {
    /* With a pitch envelope, EAU 1 applies even an LFO that has no period. */
    range *=
      1 - depth + depth * sin (2 * G_PI * ond_module_get_number (mode, OND_PARAM_LFO_PHASE) / 255);
  }

  if ((rate & OND_FM_RATE_IN_BEATS) && glides) {
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("An FM rate in beats became a ratio, as in EAU 2 it would switch the pitch "
                       "envelope off"));
    rate = make_rate_relative (self, rate - OND_FM_RATE_IN_BEATS);
  }

  ond_module_set_number (converted, OND_PARAM_FM_RATE, rate);
  ond_convert_set_number (converted, OND_PARAM_FM_RANGE, range);
  ond_module_set_envelope (converted, OND_PARAM_RANGE_ENVELOPE,
                           ond_module_get_envelope (mode, OND_PARAM_RANGE_ENVELOPE));

  return keeps_pitch && !(rate & OND_FM_RATE_IN_BEATS);
}

OndModule *
ond_convert_mode_to_2 (OndChannelConversion *self, const OndModule *mode)
{
  OndModule *converted = ond_module_new (OND_REVISION_2, OND_ROLE_MODE, OND_KIND_FM);

  ond_module_set_number (converted, OND_PARAM_FM_RANGE, 0);
  ond_module_set_number (converted, OND_PARAM_WHEEL_RANGE,
                         ond_module_get_number (mode, OND_PARAM_WHEEL_RANGE));
  ond_convert_level (self, mode, converted, 1);
  convert_carrier (mode, converted);

  if (mode->type->kind != OND_KIND_FM || convert_modulation (self, mode, converted))
    ond_convert_pitch (self, mode, converted, 0);

  return converted;
}
