#include "ond-midi-peak.h"

#include "ond-midi-swing.h"
#include "ond-plot.h"

#include <math.h>

/* Time is cut into bins, and an outline is an array of floats: the highest level in each bin.
 * Bins widen for a long or dense song, which bounds the work and only makes the estimate safer. */
enum {
  MIN_BIN_MS = 2,
  MAX_BINS = 1000 * 1000,
  MAX_BINS_OF_ALL_NOTES = 20 * 1000 * 1000,
  TAIL_MS = 4000, /* Allowed for releases and echoes. What comes later only dies away. */
  MAX_ECHO_GAIN = 20,
};

typedef struct {
  const OndSong *song;
  double bin_ms;
  guint n_bins;
  float *levels;
} Outline;

/* A voice part of the way through being added to an outline. */
typedef struct {
  const Outline *outline;
  double position; /* In bins. */
  float level;
  float highest; /* So far in the bin that it is in. */
} Pen;

static float *dup_song_levels (const Outline *shape, const double *gains);

static void
draw_leg (Pen *pen, double ms, float level)
{
  const double end = pen->position + ms / pen->outline->bin_ms;
  const guint first = (guint) MIN (pen->position, pen->outline->n_bins);
  const guint last = (guint) MIN (end, pen->outline->n_bins);
  const double slope = last > first ? (level - pen->level) / (end - pen->position) : 0;

  for (guint bin = first; bin < last; bin++) {
    const float at_edge = (float) (pen->level + slope * (bin + 1 - pen->position));

    pen->outline->levels[bin] += MAX (pen->highest, at_edge);
    pen->highest = at_edge;
  }

  pen->highest = MAX (pen->highest, level);
  pen->position = end;
  pen->level = level;
}

static float
blend (const guint16 pair[OND_N_CURVES], guint8 velocity)
{
  return (float) (pair[OND_SOFT] * (OND_MAX_VELOCITY - velocity) + pair[OND_HARD] * velocity) /
         OND_MAX_VELOCITY;
}

static void
draw_note (const Outline *outline, const OndEnvelope *envelope, float swing, const OndEvent *note)
{
  const float scale = swing / G_MAXUINT16;
  const float initial = scale * blend (envelope->initial, note->velocity);
  Pen pen = { outline, (double) note->time / OND_MILLISECOND / outline->bin_ms, initial, initial };
  double held_ms = (double) note->duration / OND_MILLISECOND;

  for (guint i = 0; i < envelope->n_points; i++) {
    const double ms = blend (envelope->points[i].ms, note->velocity);

    draw_leg (&pen, ms, scale * blend (envelope->points[i].value, note->velocity));
    held_ms -= ms;

    if (envelope->has_sustain && i == envelope->sustain && held_ms > 0)
      draw_leg (&pen, held_ms, pen.level);
  }

  if (pen.position < outline->n_bins)
    outline->levels[(guint) pen.position] += pen.highest;
}

static void
draw_notes (const Outline *outline, const OndChannel *channel)
{
  const OndEnvelope envelope = ond_plot_get_level (channel->mode);
  const gboolean follows_key = ond_midi_swing_follows_key (channel->mode);
  float swings[OND_N_KEYS] = { 0 };
  gboolean has_swing[OND_N_KEYS] = { 0 };
  const OndEvent *note;
  OndEventIter iter;

  ond_event_iter_init (&iter, outline->song->events[channel->id][OND_LANE_NOTES], 0);

  while ((note = ond_event_iter_next (&iter))) {
    const guint8 key = follows_key ? note->key : 0;

    if (!has_swing[key])
      swings[key] = ond_midi_get_swing (channel->mode, key);

    has_swing[key] = TRUE;
    draw_note (outline, &envelope, swings[key], note);
  }
}

static guint
count_bins (double bin_ms, OndTime length)
{
  return (guint) ((double) length / OND_MILLISECOND / bin_ms) + 1;
}

/* A drum may start anywhere in a bin, so each of its levels also counts in the next. */
static Outline
outline_drum (const OndDrum *drum, double bin_ms)
{
  const OndTime length = MIN (ond_song_get_length (drum->song), OND_MAX_SOUND_LENGTH);
  Outline outline = { drum->song, bin_ms, count_bins (bin_ms, length) + 1 };
  double gains[OND_N_TRACKS] = { 0 };

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndChannel *channel = ond_song_get_channel (drum->song, id);

    gains[id] = channel ? (double) channel->trim / G_MAXUINT8 : 0;
  }

  outline.levels = dup_song_levels (&outline, gains);

  for (guint bin = outline.n_bins - 1; bin > 0; bin--)
    outline.levels[bin] = MAX (outline.levels[bin], outline.levels[bin - 1]);

  return outline;
}

static void
draw_drums (const Outline *outline, const OndChannel *channel)
{
  const OndDrum *drums[OND_N_KEYS];
  Outline sounds[OND_N_KEYS] = { 0 };
  const OndEvent *note;
  OndEventIter iter;

  for (guint key = 0; key < OND_N_KEYS; key++)
    drums[key] = ond_channel_get_drum (channel, key);

  ond_event_iter_init (&iter, outline->song->events[channel->id][OND_LANE_NOTES], 0);

  while ((note = ond_event_iter_next (&iter))) {
    const OndDrum *drum = drums[note->key];
    const guint first = count_bins (outline->bin_ms, note->time) - 1;
    Outline *sound = &sounds[note->key];
    float gain;

    if (!drum || first >= outline->n_bins)
      continue;

    if (!sound->levels)
      *sound = outline_drum (drum, outline->bin_ms);

    gain = blend ((const guint16[]){ drum->trim[OND_SOFT], drum->trim[OND_HARD] }, note->velocity);

    for (guint i = 0, n = MIN (sound->n_bins, outline->n_bins - first); i < n; i++)
      outline->levels[first + i] += gain / G_MAXUINT8 * sound->levels[i];
  }

  for (guint key = 0; key < OND_N_KEYS; key++)
    g_free (sounds[key].levels);
}

static float
get_fraction (const OndModule *stage, OndParam param)
{
  return (float) ond_module_get_number (stage, param) / G_MAXUINT8;
}

static void
pass_delay (const Outline *outline, const OndModule *stage)
{
  const double ms = (double) outline->song->tempo_ms *
                    ond_module_get_number (stage, OND_PARAM_PERIOD) / OND_FIXED_ONE;
  const guint lag = (guint) MIN (round (ms / outline->bin_ms), outline->n_bins);
  const float dry = get_fraction (stage, OND_PARAM_DRY);
  const float wet = get_fraction (stage, OND_PARAM_WET);
  const float store = get_fraction (stage, OND_PARAM_STORE);
  const float feedback = MIN (get_fraction (stage, OND_PARAM_FEEDBACK), 1 - 1.0F / MAX_ECHO_GAIN);
  g_autofree float *line = g_new0 (float, lag + 1);

  for (guint bin = 0, at = 0; bin < outline->n_bins; bin++) {
    const float level = outline->levels[bin];
    const float old = lag > 0 ? line[at] : level * store / (1 - feedback);

    outline->levels[bin] = level * dry + old * wet;
    /* The offset keeps a dying echo out of the subnormal numbers, which are slow. */
    line[at] = level * store + old * feedback + FLT_EPSILON;
    at = at + 1 < lag ? at + 1 : 0;
  }
}

/* A wave passes through every level up to its peak, so what counts is the curve's highest point so
 * far. */
static void
pass_waveshaper (const Outline *outline, const OndModule *stage)
{
  guint n_points;
  const guint16 *points = ond_module_get_levels (stage, OND_PARAM_CURVE, &n_points);
  g_autofree float *highest = g_new0 (float, n_points + 2);
  /* EAU 2 reads its curve half a step off. */
  const float offset = stage->type->revision == OND_REVISION_2 ? 0.5F : 0;

  for (guint i = 0; i < n_points; i++)
    highest[i + 1] = highest[i + 2] = MAX (highest[i], (float) points[i] / G_MAXUINT16);

  for (guint bin = 0; n_points > 0 && bin < outline->n_bins; bin++) {
    const float at =
      MIN (outline->levels[bin] * ((float) n_points + offset) + offset, (float) n_points);
    const guint index = (guint) at;

    outline->levels[bin] =
      highest[index] + (at - (float) index) * (highest[index + 1] - highest[index]);
  }
}

static void
pass_gain (const Outline *outline, const OndModule *stage)
{
  const float gain = (float) ond_module_get_number (stage, OND_PARAM_GAIN) / OND_FIXED_ONE;
  const float clip = get_fraction (stage, OND_PARAM_CLIP);

  for (guint bin = 0; bin < outline->n_bins; bin++)
    outline->levels[bin] = MIN (outline->levels[bin] * gain, clip);
}

static float *
dup_channel_levels (const Outline *shape, const OndChannel *channel)
{
  Outline outline = *shape;

  outline.levels = g_new0 (float, outline.n_bins);

  if (ond_channel_get_drums (channel))
    draw_drums (&outline, channel);
  else
    draw_notes (&outline, channel);

  /* The other stages never make a sound louder. */
  for (guint i = 0; i < channel->post->len; i++) {
    const OndModule *stage = channel->post->pdata[i];

    if (stage->type->kind == OND_KIND_DELAY)
      pass_delay (&outline, stage);
    else if (stage->type->kind == OND_KIND_WAVESHAPER)
      pass_waveshaper (&outline, stage);
    else if (stage->type->kind == OND_KIND_GAIN)
      pass_gain (&outline, stage);
  }

  return outline.levels;
}

static float *
dup_song_levels (const Outline *shape, const double *gains)
{
  float *sum = g_new0 (float, shape->n_bins);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndChannel *channel = ond_song_get_channel (shape->song, id);
    g_autofree float *levels =
      channel && gains[id] > 0 ? dup_channel_levels (shape, channel) : NULL;

    for (guint bin = 0; levels && bin < shape->n_bins; bin++)
      sum[bin] += (float) gains[id] * levels[bin];
  }

  return sum;
}

static double
choose_bin_ms (const OndSong *song, OndTime length)
{
  /* Each note is taken to ring on for this long, as a drum or a release may. */
  const OndTime ring = OND_SECOND / 2;
  OndTime sounding = 0;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndEvent *note;
    OndEventIter iter;

    ond_event_iter_init (&iter, song->events[id][OND_LANE_NOTES], 0);
    while ((note = ond_event_iter_next (&iter)))
      sounding += note->duration + ring;
  }

  return MAX (MIN_BIN_MS,
              (double) MAX (length / MAX_BINS, sounding / MAX_BINS_OF_ALL_NOTES) / OND_MILLISECOND);
}

double
ond_midi_estimate_peak (const OndSong *song, const double gains[OND_N_TRACKS])
{
  const OndTime length = ond_song_get_length (song) + TAIL_MS * OND_MILLISECOND;
  const double bin_ms = choose_bin_ms (song, length);
  const Outline shape = { song, bin_ms, count_bins (bin_ms, length) };
  g_autofree float *levels = dup_song_levels (&shape, gains);
  float peak = 0;

  for (guint bin = 0; bin < shape.n_bins; bin++)
    peak = MAX (peak, levels[bin]);

  return peak;
}
