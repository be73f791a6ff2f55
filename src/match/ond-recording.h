/* ond-recording.h: the sound in an audio file, made ready to be matched. Any thread. */

#pragma once

#include "model/ond-report.h"
#include "synth/ond-sound.h"

#include <gio/gio.h>

enum {
  /* Aliasing and filtered noise depend on the rate, so matching uses the one that games do. */
  OND_MATCH_RATE = 44100,
  OND_RECORDING_MAX_SECONDS = 60, /* Of the whole file. */
  OND_RECORDING_MIN_RATE = 1000,
  OND_RECORDING_MAX_RATE = 768000,
};

#define OND_MATCH_FRAMES_PER_MS (OND_MATCH_RATE / 1000.0)

/**
 * ond_recording_read:
 * @stream: anything that libsndfile reads
 * @name: what to call it in an error
 * @report: (nullable): told if only a part of the sound is kept
 * @error: set, with advice, also for silence and for a file that is too long
 *
 * Returns: (transfer full) (nullable): mono at %OND_MATCH_RATE, from where the sound starts to
 *   where it has died away, and no longer than %OND_MAX_SOUND_LENGTH
 */
OndSound *ond_recording_read (GInputStream *stream,
                              const char *name,
                              OndReport *report,
                              GCancellable *cancellable,
                              GError **error);
OndSound *ond_recording_load (GFile *file,
                              OndReport *report,
                              GCancellable *cancellable,
                              GError **error);

/* Trims and resamples @sound, which is mono at any rate. The error names no file. */
OndSound *ond_recording_prepare (const OndSound *sound, OndReport *report, GError **error);

/* The file extensions of the formats that libsndfile reads, without the dot. */
char **ond_recording_list_extensions (void);
/* Whether @file has a known extension, or libsndfile can open it. */
gboolean ond_recording_recognize (GFile *file);
