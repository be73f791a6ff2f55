/* SUB, which EAU 1 clips and EAU 2 tunes sharp. */

#include "ond-convert-parts.h"
#include "ond-key.h"
#include "ond-plot.h"
#include "ond-wave.h"

#include <glib/gi18n.h>
#include <math.h>

/* The sine of EAU 2 is off by half an entry, which is this many hertz. */
#define DETUNING_HZ (OND_CONVERT_RATE / OND_WAVE_SIZE / 2)
/* Filtered noise of this RMS passes 1 in one sample of a thousand. */
#define UNCLIPPED_RMS 0.3
/* A tenth of a decibel. */
#define SAME_LEVEL 0.012

guint8
ond_convert_sub_key (guint8 key, OndRevision revision)
{
  const double hz = ond_key_to_hz (key);
  const double matching = revision == OND_REVISION_2 ? hypot (hz, DETUNING_HZ) - DETUNING_HZ
                                                     : sqrt (hz * (hz + 2 * DETUNING_HZ));
  const double nearest = round (ond_key_from_hz (matching));

  return (guint8) CLAMP (nearest, 0, OND_N_KEYS - 1);
}

static guint
count_sections (const OndModule *mode)
{
  return MIN (ond_module_get_number (mode, OND_PARAM_N_FILTERS),
              ond_module_type_get_field (mode->type, OND_PARAM_N_FILTERS)->maximum);
}

/* What a clip at 1 leaves of noise. White noise is spread evenly, and filtered noise normally. */
static double
get_clipped_rms (double rms, gboolean is_white)
{
  const double peak = rms / OND_WHITE_RMS;
  double limit;

  if (is_white || rms == 0)
    return peak <= 1 ? rms : sqrt (1 - 2 / (3 * peak));

  limit = 1 / (rms * G_SQRT2);

  return sqrt (fmax (0, rms * rms * (erf (limit) - M_2_SQRTPI * limit * exp (-limit * limit))) +
               erfc (limit));
}

/* Sets the gain that comes nearest to @rms without clipping, and returns what is left to do. */
static double
match_level (const OndConversion *self, OndModule *converted, guint8 key, double rms)
{
  const double gain = ond_module_get_number (converted, OND_PARAM_GAIN);
  const double actual = ond_plot_sub_rms (converted, key, self->typical_velocity);
  const double ceiling = count_sections (converted) == 0 ? OND_WHITE_RMS : UNCLIPPED_RMS;
  const double target = self->revision == OND_REVISION_1 ? MIN (rms, ceiling) : rms;
  double left;

  if (rms == 0 || actual == 0)
    return 1;

  if (fabs (target / actual - 1) > SAME_LEVEL)
    ond_convert_set_number (converted, OND_PARAM_GAIN, fmax (1, gain * target / actual));

  left = rms / (actual * ond_module_get_number (converted, OND_PARAM_GAIN) / gain);

  return fabs (left - 1) > SAME_LEVEL ? left : 1;
}

OndModule *
ond_convert_sub (OndConversion *self, const OndModule *mode)
{
  OndModule *converted = ond_module_new (self->revision, OND_ROLE_MODE, OND_KIND_SUB);
  const guint n_sections = count_sections (mode);
  const gboolean is_retuned = self->is_in_drum && n_sections > 0;
  const guint8 key =
    is_retuned ? ond_convert_sub_key (self->typical_key, self->revision) : self->typical_key;
  double rms = ond_plot_sub_rms (mode, self->typical_key, self->typical_velocity);

  ond_module_take_shared (converted, mode);

  if (!ond_convert_set_number (converted, OND_PARAM_N_FILTERS, n_sections))
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("SUB keeps only 8 of its stages in EAU 1"));

  if (self->revision == OND_REVISION_2) {
    const double clipped = get_clipped_rms (rms, n_sections == 0);

    if (clipped < rms * (1 - SAME_LEVEL))
      ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                      _ ("SUB does not clip in EAU 2, so it is cleaner, at the same loudness"));

    rms = clipped;
  }

  if (is_retuned)
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("SUB has another noise and tuning in each revision; in a drum, its notes "
                       "moved to the nearest pitch"));
  else if (n_sections > 0)
    ond_report_add (
      self->report, OND_REPORT_APPROXIMATED, 1,
      _ ("SUB has another noise in each revision, and is about 23 Hz sharper in EAU 2"));
  else
    ond_report_add (self->report, OND_REPORT_NOTICE, 1,
                    _ ("SUB’s white noise is as loud in both revisions, but not the same noise"));

  ond_convert_level (self, mode, converted, match_level (self, converted, key, rms));

  return converted;
}
