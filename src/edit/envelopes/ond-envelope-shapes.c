#include "edit/envelopes/ond-envelope-shapes.h"

#include "edit/envelopes/ond-envelope-edit.h"

#include <glib/gi18n.h>

typedef struct {
  guint sustain_node;
  OndEnvelopeStep steps[OND_ENVELOPE_MAX_POINTS + 1]; /* A later step of 0 ms ends them. */
} Preset;

/* clang-format off */

static const char *const labels[OND_N_ENVELOPE_SHAPES] = {
  NC_("envelope", "Pluck"), NC_("envelope", "Pad"), NC_("envelope", "Swell"),
  NC_("envelope", "Drop"), NC_("envelope", "Gate"), NC_("envelope", "Wobble"),
};

static const Preset level_presets[OND_N_ENVELOPE_SHAPES] = {
  { 0, { { 0, 0 }, { 4, 100 }, { 56, 45 }, { 140, 16 }, { 300, 0 } } },
  { 3, { { 0, 0 }, { 150, 55 }, { 250, 80 }, { 300, 65 }, { 300, 22 }, { 500, 0 } } },
  { 3, { { 0, 0 }, { 500, 18 }, { 350, 50 }, { 250, 100 }, { 120, 0 } } },
  { 0, { { 0, 0 }, { 4, 100 }, { 196, 92 }, { 200, 60 }, { 200, 0 } } },
  { 1, { { 0, 0 }, { 6, 80 }, { 24, 0 } } },
  { 0, { { 0, 0 }, { 10, 100 }, { 70, 35 }, { 70, 85 }, { 70, 28 }, { 70, 65 }, { 70, 20 },
         { 70, 45 }, { 70, 12 }, { 70, 25 }, { 130, 0 } } },
};

/* A range or a mix need not start or end at zero, as it cannot click. */
static const Preset amount_presets[OND_N_ENVELOPE_SHAPES] = {
  { 0, { { 0, 100 }, { 40, 45 }, { 120, 18 }, { 240, 8 } } },
  { 2, { { 0, 15 }, { 400, 70 }, { 400, 50 }, { 700, 15 } } },
  { 0, { { 0, 0 }, { 500, 18 }, { 350, 50 }, { 250, 100 } } },
  { 0, { { 0, 100 }, { 200, 92 }, { 200, 60 }, { 200, 0 } } },
  { 1, { { 0, 0 }, { 6, 100 }, { 24, 0 } } },
  { 0, { { 0, 20 }, { 90, 100 }, { 90, 20 }, { 90, 100 }, { 90, 20 }, { 90, 100 }, { 90, 20 },
         { 90, 100 }, { 90, 50 } } },
};

static const Preset pitch_presets[OND_N_ENVELOPE_SHAPES] = {
  { 0, { { 0, 2 }, { 12, 0.5 }, { 48, 0 } } },
  { 2, { { 0, -0.5 }, { 250, 0.1 }, { 250, 0 }, { 700, -0.25 } } },
  { 0, { { 0, -12 }, { 120, -4 }, { 130, -1 }, { 150, 0 } } },
  { 0, { { 0, 0 }, { 60, -10 }, { 120, -19 }, { 220, -24 } } },
  { 1, { { 0, -12 }, { 20, 0 }, { 60, -12 } } },
  { 0, { { 0, 0 }, { 150, 0 }, { 45, 0.2 }, { 90, -0.3 }, { 90, 0.4 }, { 90, -0.5 }, { 90, 0.5 },
         { 90, -0.5 }, { 90, 0.5 }, { 90, -0.5 }, { 90, 0.5 }, { 90, -0.4 }, { 90, 0.3 },
         { 90, -0.2 }, { 45, 0 } } },
};

/* clang-format on */

OndEnvelope
ond_envelope_from_steps (OndEnvelopeScale scale, const OndEnvelopeStep *steps, guint n_steps)
{
  OndEnvelope envelope = { 0 };

  g_return_val_if_fail (n_steps > 0 && n_steps <= OND_ENVELOPE_MAX_POINTS + 1, envelope);

  envelope.initial[OND_SOFT] = ond_envelope_scale_to_stored (scale, steps[0].value);
  envelope.has_initial = envelope.initial[OND_SOFT] != 0;
  envelope.n_points = n_steps - 1;

  for (guint i = 1; i < n_steps; i++) {
    OndEnvelopePoint *point = &envelope.points[i - 1];

    point->ms[OND_SOFT] = ond_round_to_u16 (steps[i].ms);
    point->value[OND_SOFT] = ond_envelope_scale_to_stored (scale, steps[i].value);
  }

  ond_envelope_normalize (&envelope);

  return envelope;
}

void
ond_envelope_set_steps (OndModule *mode,
                        OndParam param,
                        const OndEnvelopeStep *steps,
                        guint n_steps)
{
  const OndEnvelope envelope =
    ond_envelope_from_steps ((OndEnvelopeScale){ param, mode->type->revision }, steps, n_steps);

  ond_module_set_envelope (mode, param, &envelope);
}

const char *
ond_envelope_shape_get_label (OndEnvelopeShape shape)
{
  g_return_val_if_fail (shape < OND_N_ENVELOPE_SHAPES, NULL);

  return g_dpgettext2 (NULL, "envelope", labels[shape]);
}

OndEnvelope
ond_envelope_from_shape (OndEnvelopeScale scale, OndEnvelopeShape shape, gboolean has_velocity)
{
  const Preset *presets = scale.param == OND_PARAM_LEVEL_ENVELOPE ? level_presets
                          : ond_envelope_scale_is_pitch (scale)   ? pitch_presets
                                                                  : amount_presets;
  const Preset *preset = &presets[shape];
  OndEnvelope envelope;
  guint n_steps = 1;

  while (n_steps < G_N_ELEMENTS (preset->steps) && preset->steps[n_steps].ms > 0)
    n_steps++;

  envelope = ond_envelope_from_steps (scale, preset->steps, n_steps);
  ond_envelope_set_sustain_node (&envelope, preset->sustain_node);

  if (has_velocity)
    ond_envelope_add_velocity (&envelope, ond_envelope_scale_get_zero (scale));

  return envelope;
}
