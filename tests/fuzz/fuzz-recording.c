/* Any bytes as an audio file, and as bare samples. What is read must be analysed to finite numbers,
 * and now and then matched. */

#include "match/ond-match.h"
#include "match/ond-signal.h"

#include <math.h>

enum {
  /* Analysis and above all matching are slow, so only short sounds go through them. */
  MAX_ANALYZED_FRAMES = 20000,
  MATCH_EVERY = 64,
};

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static void
check_match (const OndSound *recording, gsize seed)
{
  const OndMatchOptions options = { .goal = seed % 3,
                                    .revision = seed % 2 ? OND_REVISION_1 : OND_REVISION_2,
                                    .n_threads = 1 };
  g_autoptr (OndMatch) match = ond_match_new (recording, &options, NULL, NULL, NULL);

  g_assert_cmpuint (match->n_candidates, >, 0);

  for (guint i = 0; i < match->n_candidates; i++) {
    const OndSound *sound = match->candidates[i].sound;

    g_assert_true (isfinite (match->candidates[i].distance));
    g_assert_cmpfloat (ond_signal_get_peak (sound->samples, sound->n_frames), <=, 1);
  }
}

static void
check_recording (const OndSound *recording, gsize size)
{
  OndAnalysis analysis;

  if (!recording || recording->n_frames > MAX_ANALYZED_FRAMES)
    return;

  ond_analysis_init (&analysis, recording);
  g_assert_true (isfinite (analysis.hz) && analysis.hz > 0);
  g_assert_true (isfinite (ond_polyline_get_max (&analysis.held_level)));

  if (size % MATCH_EVERY == 0)
    check_match (recording, size / MATCH_EVERY);
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_data (data, (gssize) size, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (OndSound) recording = ond_recording_read (stream, "x", NULL, NULL, &error);

  g_assert_true (!recording != !error);

  if (!recording && size > 0) {
    g_autofree float *samples = g_new (float, size);
    const OndSound bare = { OND_RECORDING_MIN_RATE * (1U + data[0]), OND_MONO, size, samples };

    for (gsize i = 0; i < size; i++)
      samples[i] = (float) (gint8) data[i] / G_MAXINT8;

    recording = ond_recording_prepare (&bare, NULL, NULL);
  }

  check_recording (recording, size);

  return 0;
}
