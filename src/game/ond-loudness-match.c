#include "game/ond-loudness-match.h"

#include "edit/kits/ond-kit.h"
#include "edit/library/ond-preset.h"

#include <math.h>
#include <stdlib.h>

#define INAUDIBLE_DB 0.2
#define MAX_TARGET_DROP_DB 6.0

enum {
  MAX_PASSES = 3
};

static double
to_decibels (double gain)
{
  return 20 * log10 (gain);
}

/* A channel's trim follows its post stages, but a drum's trim comes before them. */
static gboolean
can_scale_drums (const OndChannel *channel)
{
  for (guint i = 0; i < channel->post->len; i++) {
    const OndKind kind = ((const OndModule *) channel->post->pdata[i])->type->kind;

    if (kind == OND_KIND_GAIN || kind == OND_KIND_WAVESHAPER)
      return FALSE;
  }

  return ond_channel_get_drums (channel) != NULL;
}

/* Returns INFINITY if @kit plays no drum. */
static double
get_max_drum_gain (const OndSong *song, const OndChannel *kit)
{
  guint counts[OND_N_KEYS];
  guint highest = 0;

  ond_kit_count_notes (song, kit->id, counts);

  for (guint key = 0; key < OND_N_KEYS; key++) {
    const OndDrum *drum = counts[key] > 0 ? ond_channel_get_drum (kit, key) : NULL;

    for (guint curve = 0; drum && curve < OND_N_CURVES; curve++)
      highest = MAX (highest, drum->trim[curve]);
  }

  return highest > 0 ? (double) G_MAXUINT8 / highest : INFINITY;
}

static gboolean
is_heard (const OndSong *song, const OndChannel *channel)
{
  return channel->trim > 0 && channel->id < OND_N_TRACKS && ond_preset_accepts_channel (channel) &&
         ond_event_list_get_length (song->events[channel->id][OND_LANE_NOTES]) > 0;
}

double
ond_song_get_max_gain (const OndSong *song)
{
  double gain = G_MAXUINT8;

  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *channel = song->channels->pdata[i];

    if (is_heard (song, channel))
      gain = fmin (gain, (can_scale_drums (channel) ? get_max_drum_gain (song, channel) : 1) *
                           G_MAXUINT8 / channel->trim);
  }

  return gain;
}

/* Rounds to the step that is nearer in decibels. */
static guint8
scale_trim (guint8 trim, double gain)
{
  const double exact = trim * gain;
  const double lower = floor (exact);

  return (guint8) fmin (exact * exact > lower * (lower + 1) ? lower + 1 : lower, G_MAXUINT8);
}

static void
scale_drums (OndChannel *kit, double gain)
{
  g_autoptr (GPtrArray) drums = ond_list_copy (ond_channel_get_drums (kit));

  for (guint i = 0; i < drums->len; i++) {
    g_autoptr (OndDrum) drum = ond_drum_copy (drums->pdata[i]);

    for (guint curve = 0; curve < OND_N_CURVES; curve++)
      drum->trim[curve] = scale_trim (drum->trim[curve], gain);

    ond_list_replace (drums, i, drum);
  }

  ond_channel_set_drums (kit, drums);
}

OndSong *
ond_song_scale_trims (const OndSong *song, double gain)
{
  OndSong *result = ond_song_copy (song);

  for (guint i = 0; i < song->channels->len; i++) {
    g_autoptr (OndChannel) channel = ond_channel_copy (song->channels->pdata[i]);
    const double exact = channel->trim * gain;

    channel->trim = scale_trim (channel->trim, gain);

    /* The kit's trim is rounded up, because drums can always be lowered. */
    if (exact > 0 && can_scale_drums (channel) &&
        fabs (to_decibels (exact / channel->trim)) > INAUDIBLE_DB) {
      channel->trim = (guint8) fmin (ceil (exact), G_MAXUINT8);
      scale_drums (channel, exact / channel->trim);
    }

    ond_song_set_channel (result, channel);
  }

  return result;
}

gboolean
ond_loudness_match_init (OndLoudnessMatch *self,
                         const OndSong *song,
                         OndItemType type,
                         const OndMeasurement *before,
                         double target_lufs,
                         GCancellable *cancellable,
                         GError **error)
{
  const double max_gain = ond_song_get_max_gain (song);
  g_autoptr (OndSong) measured = ond_song_ref (song);
  OndLoudnessMatch last = { 1, *before };

  *self = last;

  /* Rounding and the meter's gate make the first result inexact, so later passes correct it. */
  for (guint pass = 0; pass < MAX_PASSES; pass++) {
    const double miss = target_lufs - last.after.lufs;
    g_autoptr (OndSong) scaled = NULL;
    g_autoptr (OndContent) content = NULL;

    if (!isfinite (miss) || fabs (miss) <= INAUDIBLE_DB)
      break;

    last.gain = fmin (last.gain * pow (10, miss / 20), max_gain);
    scaled = ond_song_scale_trims (song, last.gain);

    if (ond_song_equal (scaled, measured))
      break;

    content = ond_content_new_for_song (scaled);

    if (!ond_measurement_init (&last.after, content, type, cancellable, error))
      return FALSE;

    if (fabs (target_lufs - last.after.lufs) < fabs (target_lufs - self->after.lufs))
      *self = last;

    ond_song_unref (measured);
    measured = g_steal_pointer (&scaled);
  }

  return TRUE;
}

double
ond_song_get_loudness_ceiling (const OndSong *song, const OndMeasurement *measurement)
{
  return measurement->lufs +
         fmin (to_decibels (ond_song_get_max_gain (song)), -to_decibels (measurement->peak));
}

static int
compare_doubles (const void *a, const void *b)
{
  const double difference = *(const double *) a - *(const double *) b;

  return (difference > 0) - (difference < 0);
}

double
ond_loudness_suggest_target (double *lufs, const double *ceilings, guint n_items)
{
  double median;
  double target;

  qsort (lufs, n_items, sizeof *lufs, compare_doubles);
  median = (lufs[(n_items - 1) / 2] + lufs[n_items / 2]) / 2;
  target = round (median);

  for (guint i = 0; i < n_items; i++) {
    if (floor (ceilings[i]) >= median - MAX_TARGET_DROP_DB)
      target = fmin (target, floor (ceilings[i]));
  }

  return target;
}
