#include "synth/compile/ond-compile-context.h"

#include "model/ond-error.h"
#include "synth/kernels/ond-kernels.h"

#include <glib/gi18n.h>

static void
clear_sample (gpointer data)
{
  OndDrumSample *self = data;

  ond_song_unref (self->song);
  g_free (self->samples);
}

OND_DEFINE_VALUE (OndDrumSample, ond_drum_sample, clear_sample)

OndDrumSample *
ond_drum_sample_new (const OndSong *song)
{
  OndDrumSample *self = g_atomic_rc_box_new0 (OndDrumSample);

  self->song = ond_song_ref (song);

  return self;
}

gboolean
ond_compile_context_charge (OndCompileContext *self, OndCost cost, GError **error)
{
  self->spent.delays += cost.delays;
  self->spent.drums += cost.drums;
  self->spent.work += cost.work;

  if (self->spent.delays > OND_MAX_DELAY_SECONDS)
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 _ ("the delays add up to more than the limit of %d seconds"),
                 OND_MAX_DELAY_SECONDS);
  else if (self->spent.drums > OND_MAX_DRUM_SECONDS)
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 _ ("the drums add up to more than the limit of %d seconds"), OND_MAX_DRUM_SECONDS);
  else if (self->spent.work > OND_MAX_WORK_SECONDS)
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 _ ("preparing the drums and waves is past the limit, which is the work of playing "
                    "one voice for %d seconds"),
                 OND_MAX_WORK_SECONDS);
  else
    return TRUE;

  return FALSE;
}

OndCost
ond_compile_context_get_spent_since (const OndCompileContext *self, OndCost before)
{
  return (OndCost){ self->spent.delays - before.delays, self->spent.drums - before.drums,
                    self->spent.work - before.work };
}

guint32
ond_compile_params_get_cycle_step (const OndCompileParams *self, OndRevision revision, guint period)
{
  const double beat = revision == OND_REVISION_1
                        ? (double) ond_ms_to_frames (self->tempo_ms, self->rate)
                        : self->tempo_ms / 1000.0 * self->rate;
  const double frames = beat * period / OND_FIXED_ONE;

  return frames > 0 ? ond_phase_from_cycles (1 / frames) : 0;
}

float
ond_module_get_fraction (const OndModule *module, OndParam param, float divisor, float fallback)
{
  if (!ond_module_is_stored (module, param))
    return fallback;

  return (float) ond_module_get_number (module, param) / divisor;
}

void
ond_pan_to_gains (float position, OndLayout layout, float gains[OND_STEREO])
{
  const float pan = layout == OND_MONO ? 0 : CLAMP (position, -1, 1);

  gains[0] = MIN (1, 1 - pan);
  gains[1] = MIN (1, 1 + pan);
}
