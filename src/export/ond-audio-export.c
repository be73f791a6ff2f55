#include "export/ond-audio-export.h"

#include "export/ond-encoder.h"
#include "export/ond-mixdown.h"
#include "export/ond-stems.h"
#include "runtime/ond-file.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  DEFAULT_RATE = 44100,
  DEFAULT_QUALITY = 6,
  SILENCE_FRAMES = 1024,
};

typedef struct {
  const OndAudioOptions *options;
  const OndExportObserver *observer;
  OndAudioResult *result;
  OndRenderPlan *plan;
  gboolean clips; /* As the sound card does, even where the encoding could hold more. */
  guint n_passes;
  guint n_passes_done;
  gint64 n_frames; /* The length of the longest pass. */
} Export;

static void
export_clear (Export *self)
{
  g_clear_pointer (&self->plan, ond_render_plan_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Export, export_clear)

OndAudioOptions
ond_audio_options_get_default (void)
{
  return (OndAudioOptions){
    .encoding = { .rate = DEFAULT_RATE, .quality = DEFAULT_QUALITY },
    .range = { .n_loops = 1 },
    .n_threads = g_get_num_processors (),
  };
}

/* Only one pass gets the report, because the others would repeat its entries. */
static OndReport *
get_report_for_pass (const Export *self, guint pass)
{
  return self->n_passes_done == pass ? self->observer->report : NULL;
}

static gboolean
report_progress (const Export *self, const OndMixdown *mixdown, GError **error)
{
  const OndExportObserver *observer = self->observer;

  if (observer->progress)
    observer->progress ((self->n_passes_done + ond_mixdown_get_progress (mixdown)) / self->n_passes,
                        observer->progress_data);

  return !g_cancellable_set_error_if_cancelled (observer->cancellable, error);
}

static gboolean
write_silence (OndEncoder *encoder, gint64 n_frames, GError **error)
{
  static const float silence[2 * SILENCE_FRAMES];

  for (; n_frames > 0; n_frames -= SILENCE_FRAMES) {
    if (!ond_encoder_write (encoder, silence, (gsize) MIN (n_frames, SILENCE_FRAMES), error))
      return FALSE;
  }

  return TRUE;
}

/* Without an @encoder it only measures. */
static gboolean
run_pass (Export *self, gint channel, OndEncoder *encoder, OndPeak *peak, GError **error)
{
  g_autoptr (OndMixdown) mixdown = ond_mixdown_new (self->plan, channel, self->options->n_threads);
  const guint n_sides = ond_encoding_get_n_sides (&self->options->encoding);
  gint64 n_done = 0;
  gsize n_frames;
  float *frames;

  while ((frames = ond_mixdown_next (mixdown, &n_frames))) {
    if (self->result->gain != 1)
      ond_samples_scale (frames, n_frames * n_sides, self->result->gain);

    ond_peak_measure (peak, frames, n_frames * n_sides);
    n_done += (gint64) n_frames;

    for (gsize i = 0; self->clips && i < n_frames * n_sides; i++)
      frames[i] = CLAMP (frames[i], -1, 1);

    if (!report_progress (self, mixdown, error) ||
        (encoder && !ond_encoder_write (encoder, frames, n_frames, error)))
      return FALSE;
  }

  ond_mixdown_report (mixdown, get_report_for_pass (self, 0));
  self->n_passes_done++;
  self->n_frames = MAX (self->n_frames, n_done);
  self->result->length = self->n_frames * OND_SECOND / self->options->encoding.rate;

  return !encoder || write_silence (encoder, self->n_frames - n_done, error);
}

static gboolean
prepare (Export *self, const OndContent *content, guint n_files, GError **error)
{
  const OndAudioOptions *options = self->options;
  const gboolean needs_mix = options->normalize || options->stems;
  OndPeak peak = { 0 };

  *self->result = (OndAudioResult){ .n_files = n_files, .gain = 1 };
  self->clips = content->aaf_song != NULL;
  self->n_passes = n_files + (needs_mix ? 1 : 0);
  self->plan = ond_render_plan_new (content, &options->range, options->encoding.rate,
                                    options->encoding.mono ? OND_MONO : OND_STEREO, error);

  if (!self->plan || (needs_mix && !run_pass (self, OND_ALL_CHANNELS, NULL, &peak, error)))
    return FALSE;

  if (options->normalize && isnormal (peak.level))
    self->result->gain = (float) pow (10, OND_NORMALIZED_PEAK_DB / 20) / peak.level;

  return TRUE;
}

static gboolean
write_file (Export *self, gint channel, int fd, const char *name, GError **error)
{
  const OndEncoderLayout layout = {
    .length = MAX (self->plan->length, self->n_frames),
    .loop_start = self->plan->loop_start,
    .loop_end = self->plan->seamless ? self->plan->length : self->plan->loop_start,
  };
  g_autoptr (GError) cause = NULL;
  g_autoptr (OndEncoder) encoder = ond_encoder_new (
    fd, &self->options->encoding, &layout, get_report_for_pass (self, self->n_passes - 1), &cause);

  if (encoder && run_pass (self, channel, encoder, &self->result->peak, &cause) &&
      ond_encoder_finish (encoder, &cause))
    return TRUE;

  g_set_error (error, G_IO_ERROR, cause->domain == G_IO_ERROR ? cause->code : G_IO_ERROR_FAILED,
               _ ("%s: could not be written: %s"), name, cause->message);

  return FALSE;
}

static void
free_replacement (gpointer data)
{
  ond_replacement_free (data);
}

/* Opens every file first, so that a bad location fails before any rendering. */
static GPtrArray *
open_targets (const GArray *targets, GError **error)
{
  g_autoptr (GPtrArray) replacements = g_ptr_array_new_with_free_func (free_replacement);

  if (targets->len == 0) {
    g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
                 _ ("no channel has notes, so there are no stems to write"));
    return NULL;
  }

  for (guint i = 0; i < targets->len; i++) {
    OndReplacement *replacement =
      ond_replacement_new (g_array_index (targets, OndStem, i).file, error);

    if (!replacement)
      return NULL;

    g_ptr_array_add (replacements, replacement);
  }

  return g_steal_pointer (&replacements);
}

gboolean
ond_audio_export (const OndContent *content,
                  const OndAudioOptions *options,
                  GFile *file,
                  const OndExportObserver *observer,
                  OndAudioResult *result,
                  GError **error)
{
  g_auto (Export) self = { options, observer, result };
  g_autoptr (GArray) targets = ond_stems_list_targets (content, file, options->stems);
  g_autoptr (GPtrArray) replacements = open_targets (targets, error);

  if (!replacements || !prepare (&self, content, targets->len, error))
    return FALSE;

  for (guint i = 0; i < targets->len; i++) {
    const OndStem *target = &g_array_index (targets, OndStem, i);
    g_autofree char *name = ond_file_dup_name (target->file);

    if (!write_file (&self, target->channel, ond_replacement_get_fd (replacements->pdata[i]), name,
                     error))
      return FALSE;
  }

  if (g_cancellable_set_error_if_cancelled (observer->cancellable, error))
    return FALSE;

  for (guint i = 0; i < targets->len; i++) {
    if (!ond_replacement_commit (replacements->pdata[i], error))
      return FALSE;
  }

  return TRUE;
}

gboolean
ond_audio_export_to_fd (const OndContent *content,
                        const OndAudioOptions *options,
                        int fd,
                        const char *name,
                        const OndExportObserver *observer,
                        OndAudioResult *result,
                        GError **error)
{
  g_auto (Export) self = { options, observer, result };

  g_return_val_if_fail (!options->stems, FALSE);

  return prepare (&self, content, 1, error) &&
         write_file (&self, OND_ALL_CHANNELS, fd, name, error);
}
