/* Finds the sound in a recording, between the silence or the hiss on either side. */

#include "match/ond-recording.h"

#include "match/ond-signal.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  BLOCKS_PER_SECOND = 200,
  HISS_BLOCKS = 8, /* The stretch over which the background is measured. */
  GAP_BLOCKS = 60, /* A silence this long parts one sound from the next. */
};

/* Of the whole recording's. */
#define QUIET_VARIANCE 0.05
/* -72 dB. The dither of a 16-bit file stays below it. */
#define SILENT_RMS 0.00025
/* These are shares of the loudest block's RMS. */
#define SURE_LEVEL 0.1
#define START_LEVEL 0.004
#define END_LEVEL 0.001
#define LOUDEST_HISS 0.03
/* Times the background's RMS. */
#define OVER_HISS 2.0
#define STEADY_RATIO 1.4 /* Of power. */

typedef struct {
  gsize size; /* Frames in each block. */
  gsize length;
  double *rms;
  double peak;
} Blocks;

/* Only a constant offset goes, as measured where the recording is quietest. The DC that comes and
 * goes with an FM note is part of it. */
static void
remove_offset (float *samples, gsize n_frames, guint rate)
{
  const gsize size = MIN (n_frames, HISS_BLOCKS * rate / BLOCKS_PER_SECOND);
  double offset = ond_signal_get_mean (samples, n_frames);
  double least = QUIET_VARIANCE *
                 (ond_signal_get_energy (samples, n_frames) / (double) n_frames - offset * offset);

  for (gsize start = 0; start + size <= n_frames; start += size / 2 + 1) {
    const double mean = ond_signal_get_mean (samples + start, size);
    const double variance =
      ond_signal_get_energy (samples + start, size) / (double) size - mean * mean;

    if (variance < least) {
      least = variance;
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

/* The level at block @far if that is a faint background, which it is if it is no more at @near. */
static double
measure_hiss_at (const Blocks *blocks, gsize far, gsize near)
{
  const double level = get_energy (blocks, far, far + HISS_BLOCKS) / HISS_BLOCKS;

  return get_energy (blocks, near, near + HISS_BLOCKS) / HISS_BLOCKS < level * STEADY_RATIO &&
             sqrt (level) < blocks->peak * LOUDEST_HISS
           ? sqrt (level)
           : 0;
}

/* Looks before block @sure and at the end. Returns 0 if there is no background to be seen. */
static double
measure_hiss (const Blocks *blocks, gsize sure)
{
  const gsize last = blocks->length - 1 - HISS_BLOCKS;
  const double before = sure / 2 >= HISS_BLOCKS ? measure_hiss_at (blocks, 0, sure / 2) : 0;

  if (before > 0 || (blocks->length - sure) / 2 < GAP_BLOCKS)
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

/* The first block from @start on that is surely no background, or the number of blocks. */
static gsize
find_sure (const Blocks *blocks, gsize start)
{
  while (start < blocks->length && blocks->rms[start] < blocks->peak * SURE_LEVEL)
    start++;

  return start;
}

/* The first sure block of the sound with the most energy, which passes over a click before it. */
static gsize
find_strongest (const Blocks *blocks, double end_level, OndReport *report)
{
  gsize strongest = 0;
  guint n_sounds = 0;
  double most = 0;

  for (gsize sure = find_sure (blocks, 0); sure < blocks->length; n_sounds++) {
    const gsize end = find_end (blocks, sure, end_level);
    const double energy = get_energy (blocks, sure, end);

    /* Of repeats that are much the same, the first. */
    if (energy > most * STEADY_RATIO) {
      most = energy;
      strongest = sure;
    }

    sure = find_sure (blocks, end);
  }

  ond_report_add (report, OND_REPORT_DROPPED, n_sounds > 1,
                  _ ("The recording holds several sounds, so only the strongest was matched"));

  return strongest;
}

/* Sets @start and @end, in frames, around the sound. */
static void
find_sound (const float *samples, const Blocks *blocks, gsize *start, gsize *end, OndReport *report)
{
  const double hiss = OVER_HISS * measure_hiss (blocks, find_sure (blocks, 0));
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
  const gsize most = (gsize) ond_time_to_frame (OND_MAX_SOUND_LENGTH, sound->rate);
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

  if (end - start > most)
    ond_report_add (report, OND_REPORT_DROPPED, 1,
                    _ ("The sound is long, so only its first 5 seconds were matched; one short "
                       "note works best"));

  part.samples = samples + start;
  part.n_frames = MIN (end - start, most);

  return ond_signal_resample (&part, OND_MATCH_RATE);
}
