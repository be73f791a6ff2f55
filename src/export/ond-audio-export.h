/* ond-audio-export.h: renders a song to audio files, in constant memory. Any thread. */

#pragma once

#include "export/ond-audio-format.h"
#include "export/ond-render-plan.h"
#include "export/ond-samples.h"
#include "model/ond-report.h"

#include <gio/gio.h>

/* Leaves room for the overshoot of lossy codecs and of resampling. */
#define OND_NORMALIZED_PEAK_DB (-1.0)

typedef struct {
  OndEncoding encoding;
  OndRenderRange range;
  gboolean stems;     /* A file for each channel, all as long as the mix; see ond-stems.h. */
  gboolean normalize; /* Stems all get the gain that the mix would. */
  guint n_threads;    /* The files do not depend on it. */
} OndAudioOptions;

/* The whole song once, as 16-bit stereo WAV at 44100 Hz, on every processor. */
OndAudioOptions ond_audio_options_get_default (void);

typedef struct {
  guint n_files;
  OndTime length;
  OndPeak peak; /* Of all the files, after the gain and before any clipping. */
  float gain;
} OndAudioResult;

/* Each may be %NULL. */
typedef struct {
  GCancellable *cancellable;
  /* Called often, on the exporting thread, with a fraction that never decreases. */
  void (*progress) (double fraction, gpointer data);
  gpointer progress_data;
  OndReport *report;
} OndExportObserver;

/* No file is replaced until all are complete. Errors in %OND_ERROR are about the song or the
 * options, and the others name the file. */
gboolean ond_audio_export (const OndContent *content,
                           const OndAudioOptions *options,
                           GFile *file,
                           const OndExportObserver *observer,
                           OndAudioResult *result,
                           GError **error);

/* The same without stems, to a descriptor, which may be a pipe. @name is for errors. */
gboolean ond_audio_export_to_fd (const OndContent *content,
                                 const OndAudioOptions *options,
                                 int fd,
                                 const char *name,
                                 const OndExportObserver *observer,
                                 OndAudioResult *result,
                                 GError **error);
