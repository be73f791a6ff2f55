/* ond-recording-trim.c: finds the sound in a recording, between silence or hiss on either side. */

#include "match/ond-recording.h"

#include "match/ond-signal.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  BLOCKS_PER_SECOND = 200,
  HISS_BLOCKS = 8, /* The stretch over which the background is measured. */
  GAP_BLOCKS = 60, /* A silence this long separates two sounds. */
};

/* A stretch is quiet below this fraction of the whole recording's variance. */
#define QUIET_VARIANCE 0.05
/* -72 dB. The dither of a 16-bit file stays below it. */
#define SILENT_RMS 0.00025
/* These levels are fractions of the loudest block's RMS. */
#define ONSET_LEVEL 0.1
#define START_LEVEL 0.004
#define END_LEVEL 0.001
#define MAX_HISS_LEVEL 0.03
/* A sound must exceed the background's RMS by this factor. */
#define HISS_MARGIN 2.0
#define STEADY_RATIO 1.4 /* Powers within this ratio count as equal. */

typedef struct {
  gsize size; /* Frames in each block. */
  gsize length;
  double *rms;
  double peak;
} Blocks;

/* Removes a constant offset, measured where the recording is quietest. The DC that comes and goes
 * with an FM note is part of the sound, and stays. */
static void
remove_offset (float *samples, gsize n_frames, guint rate)
{
  const gsize size = MIN (n_frames, HISS_BLOCKS * rate / BLOCKS_PER_SECOND);
  double offset = ond_signal_get_mean (samples, n_frames);
  double minimum = QUIET_VARIANCE * (ond_signal_get_energy (samples, n_frames) / (double) n_frames -
                                     offset * offset);

  for (gsize start = 0; start + size <= n_frames; start += size / 2 + 1) {
    const double mean = ond_signal_get_mean (samples + start, size);
    const double variance =
      ond_signal_get_energy (samples + start, size) / (double) size - mean * mean;

    if (variance < minimum) {
      minimum = variance;
      offset = mean;
    }
  }

  for (gsize i = 0; i < n_frames; i++)
    samples[i] -= (float) offset;
}

static Blocks
measure_blocks (const float *samples, gsize n_frames, guint rate)
{
  Blocks self = { .size = rate / BLOCKS_PER_SECOND };

  self.length = (n_frames + self.size - 1) / self.size;
  self.rms = g_new (double, self.length);

  for (gsize i = 0; i < self.length; i++) {
    const gsize start = i * self.size;

    self.rms[i] = sqrt (ond_signal_get_energy (samples + start, MIN (self.size, n_frames - start)) /
                        (double) self.size);
    self.peak = MAX (self.peak, self.rms[i]);
  }

  return self;
}

static double
get_energy (const Blocks *blocks, gsize start, gsize end)
{
  double energy = 0;

  for (gsize i = start; i < end; i++)
    energy += blocks->rms[i] * blocks->rms[i];

  return energy;
}

/* The RMS at block @far if it is a faint background that is no louder at @near, and otherwise 0. */
static double
measure_hiss_at (const Blocks *blocks, gsize far, gsize near)
{
  const double level = get_energy (blocks, far, far + HISS_BLOCKS) / HISS_BLOCKS;

  return get_energy (blocks, near, near + HISS_BLOCKS) / HISS_BLOCKS < level * STEADY_RATIO &&
             sqrt (level) < blocks->peak * MAX_HISS_LEVEL
           ? sqrt (level)
           : 0;
}

/* Measures the background before block @onset, or else at the end. Returns 0 if there is none. */
static double
measure_hiss (const Blocks *blocks, gsize onset)
{
  const gsize last = blocks->length - 1 - HISS_BLOCKS;
  const double before = onset / 2 >= HISS_BLOCKS ? measure_hiss_at (blocks, 0, onset / 2) : 0;

  if (before > 0 || (blocks->length - onset) / 2 < GAP_BLOCKS)
    return before;

  return measure_hiss_at (blocks, last, last - GAP_BLOCKS);
}

/* The block after the last one over @level that is not beyond a gap. */
static gsize
find_end (const Blocks *blocks, gsize start, double level)
{
  gsize end = start + 1;

  for (gsize i = end; i < blocks->length && i < end + GAP_BLOCKS; i++) {
    if (blocks->rms[i] > level)
      end = i + 1;
  }

  return end;
}

/* The first block from @start on that is clearly not background, or the number of blocks. */
static gsize
find_onset (const Blocks *blocks, gsize start)
{
  while (start < blocks->length && blocks->rms[start] < blocks->peak * ONSET_LEVEL)
    start++;

  return start;
}

/* The onset of the sound with the most energy. This passes over a click before the sound. */
static gsize
find_strongest (const Blocks *blocks, double end_level, OndReport *report)
{
  gsize strongest = 0;
  guint n_sounds = 0;
  double maximum = 0;

  for (gsize onset = find_onset (blocks, 0); onset < blocks->length; n_sounds++) {
    const gsize end = find_end (blocks, onset, end_level);
    const double energy = get_energy (blocks, onset, end);

    /* Prefer the first of several similar sounds. */
    if (energy > maximum * STEADY_RATIO) {
      maximum = energy;
      strongest = onset;
    }

    onset = find_onset (blocks, end);
  }

  ond_report_add (report, OND_REPORT_DROPPED, n_sounds > 1,
                  _ ("The recording holds several sounds, so only the strongest was matched"));

  return strongest;
}

/* Sets @start and @end, in frames, around the sound. */
static void
find_sound (const float *samples, const Blocks *blocks, gsize *start, gsize *end, OndReport *report)
{
  const double hiss = HISS_MARGIN * measure_hiss (blocks, find_onset (blocks, 0));
  const double start_level = MAX (hiss, blocks->peak * START_LEVEL);
  const double end_level = MAX (hiss, blocks->peak * END_LEVEL);
  gsize first = find_strongest (blocks, end_level, report);

  *end = MIN (*end, find_end (blocks, first, end_level) * blocks->size);

  while (first > 0 && blocks->rms[first - 1] > start_level)
    first--;

  *start = first * blocks->size;

  while (*start + 1 < *end && fabsf (samples[*start]) < start_level)
    ++*start;
}

OndSound *
ond_recording_prepare (const OndSound *sound, OndReport *report, GError **error)
{
  const gsize maximum = (gsize) ond_time_to_frame (OND_MAX_SOUND_LENGTH, sound->rate);
  g_autofree float *samples = g_memdup2 (sound->samples, sound->n_frames * sizeof (float));
  g_autofree double *rms = NULL;
  OndSound part = { .rate = sound->rate, .layout = OND_MONO };
  Blocks blocks = { 0 };
  gsize end = sound->n_frames;
  gsize start;

  if (sound->n_frames > 0) {
    remove_offset (samples, sound->n_frames, sound->rate);
    blocks = measure_blocks (samples, sound->n_frames, sound->rate);
    rms = blocks.rms;
  }

  if (blocks.peak < SILENT_RMS) {
    g_set_error_literal (error, OND_ERROR, OND_ERROR_LIMIT,
                         _ ("the recording is silent; check that the right input was recorded, or "
                            "make it louder"));
    return NULL;
  }

  find_sound (samples, &blocks, &start, &end, report);

  if (end - start > maximum)
    ond_report_add (report, OND_REPORT_DROPPED, 1,
                    _ ("The sound is long, so only its first 5 seconds were matched; one short "
                       "note works best"));

  part.samples = samples + start;
  part.n_frames = MIN (end - start, maximum);

  return ond_signal_resample (&part, OND_MATCH_RATE);
}
