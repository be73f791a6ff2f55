/* ond-export-job.h: exports a song to audio or to another format, off the main thread. */

#pragma once

#include "convert/aaf/ond-aaf-convert.h"
#include "convert/ond-original.h"
#include "export/ond-audio-export.h"

/* Plain data. */
typedef struct {
  const OndFormat *format; /* %NULL for audio. */
  OndAudioOptions audio;
  OndWriteOptions write;
  OndRevision revision; /* See ond_content_convert_for_format(). */
  OndAafOptions aaf;
  gboolean adds_aaf_player; /* Puts aafplay.lua beside an AAF file. */
} OndExportOptions;

/* The id of an audio format or of an OndFormat. The setter ignores any other. */
const char *ond_export_options_get_id (const OndExportOptions *self);
void ond_export_options_set_id (OndExportOptions *self, const char *id);

/* Without the dot. */
const char *ond_export_options_get_extension (const OndExportOptions *self);

/* Changes the format to the one that the extension of @file names, if it names
 * one, and otherwise adds the extension. Returns the file to write. */
GFile *ond_export_options_resolve_file (OndExportOptions *self, GFile *file);

#define OND_TYPE_EXPORT_JOB (ond_export_job_get_type ())

G_DECLARE_FINAL_TYPE (OndExportJob, ond_export_job, OND, EXPORT_JOB, GObject)

/* With no @file, it only measures the size and the report. That needs a format that is not
 * audio. @original is the file that @content came from, or %NULL. */
OndExportJob *ond_export_job_new (const OndContent *content,
                                  const OndOriginal *original,
                                  const OndExportOptions *options,
                                  GFile *file);

/* Call this once per job. It reports cancellation only if no file was changed. */
gboolean ond_export_job_run (OndExportJob *self, GCancellable *cancellable, GError **error);
void ond_export_job_run_async (OndExportJob *self,
                               GCancellable *cancellable,
                               GAsyncReadyCallback callback,
                               gpointer data);
gboolean ond_export_job_run_finish (OndExportJob *self, GAsyncResult *result, GError **error);

/* From 0 to 1, while it runs. */
double ond_export_job_get_progress (OndExportJob *self);

/* These three are valid once the job has finished. */
const OndReport *ond_export_job_get_report (OndExportJob *self);
/* Returns %NULL for a format that is not audio. */
const OndAudioResult *ond_export_job_get_audio (OndExportJob *self);
/* Returns the size in bytes, for a format that is not audio. */
gsize ond_export_job_get_size (OndExportJob *self);
