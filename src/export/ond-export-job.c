#include "export/ond-export-job.h"

#include "convert/ond-format.h"
#include "export/ond-aaf-player.h"
#include "runtime/ond-background.h"
#include "runtime/ond-file.h"

#include <stdatomic.h>
#include <string.h>

struct _OndExportJob {
  GObject parent_instance;

  OndContent *content;
  OndOriginal *original;
  OndExportOptions options;
  GFile *file;
  _Atomic (double) progress;
  OndReport *report;
  OndAudioResult audio;
  gsize size;
};

G_DEFINE_FINAL_TYPE (OndExportJob, ond_export_job, G_TYPE_OBJECT)

const char *
ond_export_options_get_id (const OndExportOptions *self)
{
  return self->format ? self->format->id : ond_audio_format_get_id (self->audio.encoding.format);
}

void
ond_export_options_set_id (OndExportOptions *self, const char *id)
{
  OndEncoding *encoding = &self->audio.encoding;

  if (ond_format_for_id (id))
    self->format = ond_format_for_id (id);
  else if (ond_audio_format_parse (id, &encoding->format))
    self->format = NULL;

  encoding->rate = ond_audio_format_fit_rate (encoding->format, encoding->rate);

  if (encoding->format == OND_AUDIO_FLAC && encoding->depth == OND_DEPTH_FLOAT)
    encoding->depth = OND_DEPTH_24;
}

const char *
ond_export_options_get_extension (const OndExportOptions *self)
{
  return self->format ? self->format->extensions[0] : ond_export_options_get_id (self);
}

GFile *
ond_export_options_resolve_file (OndExportOptions *self, GFile *file)
{
  g_autofree char *name = g_file_get_basename (file);
  g_autofree char *longer = g_strconcat (name, ".", ond_export_options_get_extension (self), NULL);
  g_autoptr (GFile) folder = g_file_get_parent (file);
  const OndFormat *format = ond_format_for_file_name (name);
  const char *dot = strrchr (name, '.');
  OndAudioFormat audio_format;

  if (format)
    ond_export_options_set_id (self, format->id);
  else if (dot && ond_audio_format_parse (dot + 1, &audio_format))
    ond_export_options_set_id (self, dot + 1);
  /* Egg's sounds have no extension. */
  else if (folder && self->format != ond_format_for_id ("eau"))
    return g_file_get_child (folder, longer);

  return g_object_ref (file);
}

static void
ond_export_job_finalize (GObject *object)
{
  OndExportJob *self = OND_EXPORT_JOB (object);

  ond_content_unref (self->content);
  g_clear_pointer (&self->original, ond_original_unref);
  g_clear_object (&self->file);
  ond_report_free (self->report);

  G_OBJECT_CLASS (ond_export_job_parent_class)->finalize (object);
}

static void
ond_export_job_class_init (OndExportJobClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_export_job_finalize;
}

static void
ond_export_job_init (OndExportJob *self)
{
  self->report = ond_report_new ();
}

OndExportJob *
ond_export_job_new (const OndContent *content,
                    const OndOriginal *original,
                    const OndExportOptions *options,
                    GFile *file)
{
  OndExportJob *self;

  g_return_val_if_fail (file || options->format, NULL);

  self = g_object_new (OND_TYPE_EXPORT_JOB, NULL);
  self->content = ond_content_ref (content);
  self->original = original ? ond_original_ref (original) : NULL;
  self->options = *options;
  g_set_object (&self->file, file);

  return self;
}

static void
progress_cb (double fraction, gpointer data)
{
  OND_EXPORT_JOB (data)->progress = fraction;
}

static gboolean
write_format (OndExportJob *self, GCancellable *cancellable, GError **error)
{
  const OndExportOptions *options = &self->options;
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (OndContent) converted = ond_content_convert_for_format (
    self->content, options->format, options->revision, &options->aaf, self->report, error);

  self->progress = 0.5;

  if (converted)
    bytes = ond_format_write (options->format, converted, self->original, &options->write,
                              self->report, error);

  if (!bytes || g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;

  self->size = g_bytes_get_size (bytes);

  if (!self->file)
    return TRUE;

  return ond_file_save_bytes (self->file, bytes, error) &&
         (!options->format->holds_aaf || !options->adds_aaf_player ||
          ond_aaf_player_save_beside (self->file, self->report, error));
}

gboolean
ond_export_job_run (OndExportJob *self, GCancellable *cancellable, GError **error)
{
  const OndExportObserver observer = { cancellable, progress_cb, self, self->report };

  if (self->options.format)
    return write_format (self, cancellable, error);

  return ond_audio_export (self->content, &self->options.audio, self->file, &observer, &self->audio,
                           error);
}

static void
run (GTask *task, gpointer self, gpointer data, GCancellable *cancellable)
{
  GError *error = NULL;

  if (ond_export_job_run (self, cancellable, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

void
ond_export_job_run_async (OndExportJob *self,
                          GCancellable *cancellable,
                          GAsyncReadyCallback callback,
                          gpointer data)
{
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, data);

  g_task_set_check_cancellable (task, FALSE);
  ond_task_run_in_background (task, run);
}

gboolean
ond_export_job_run_finish (OndExportJob *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, self), FALSE);

  return g_task_propagate_boolean (G_TASK (result), error);
}

double
ond_export_job_get_progress (OndExportJob *self)
{
  return self->progress;
}

const OndReport *
ond_export_job_get_report (OndExportJob *self)
{
  return self->report;
}

const OndAudioResult *
ond_export_job_get_audio (OndExportJob *self)
{
  return self->options.format ? NULL : &self->audio;
}

gsize
ond_export_job_get_size (OndExportJob *self)
{
  return self->size;
}
