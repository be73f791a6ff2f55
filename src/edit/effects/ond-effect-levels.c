#include "edit/effects/ond-effect-levels.h"

#include "match/ond-signal.h"
#include "synth/ond-sound.h"

#include <ebur128.h>
#include <math.h>

#define NOTE_LENGTH OND_SECOND
#define NOTE_LIMIT (2 * OND_SECOND)

/* Noise has different samples at each rate, and so a different peak. */
static const guint usual_rates[] = { 44100, 48000 };
static const guint rare_rates[] = { 22050, 32000, 96000 };

#define CEILING 0.9
#define CLOSE_LU 0.3
#define LOUDNESS_WINDOW_SECONDS 0.4

/* Frees @rendered, which is mono or %NULL. */
static double
take_peak (OndSound *rendered)
{
  g_autoptr (OndSound) sound = rendered;

  return sound ? ond_signal_get_peak (sound->samples, sound->n_frames) : 0;
}

double
ond_effect_measure_note (const OndChannel *channel, guint8 key, guint16 tempo_ms)
{
  const OndTestNote note = { key, OND_MAX_VELOCITY, NOTE_LENGTH, tempo_ms };

  return take_peak (
    ond_sound_new_for_note (channel, &note, usual_rates[0], OND_MONO, NOTE_LIMIT, NULL));
}

static double
measure_at (const OndSong *song, const guint *rates, guint n_rates)
{
  double peak = 0;

  for (guint i = 0; i < n_rates; i++)
    peak = fmax (peak, take_peak (ond_sound_new_for_song (song, rates[i], OND_MONO,
                                                          OND_MAX_SOUND_LENGTH, NULL)));

  return peak;
}

double
ond_effect_measure_sound (const OndSong *song)
{
  return measure_at (song, usual_rates, G_N_ELEMENTS (usual_rates));
}

double
ond_effect_measure_loudness (const OndSong *song)
{
  const guint rate = usual_rates[0];
  const gsize window = (gsize) ceil (LOUDNESS_WINDOW_SECONDS * rate);
  g_autoptr (OndSound) sound = ond_sound_new_for_song (
    song, rate, OND_MONO, MIN (ond_song_get_length (song), OND_MAX_SOUND_LENGTH), NULL);
  g_autofree float *silence = g_new0 (float, window);
  ebur128_state *meter;
  double lufs = -INFINITY;

  if (!sound)
    return lufs;

  meter = ebur128_init (OND_MONO, rate, EBUR128_MODE_I);
  ebur128_add_frames_float (meter, sound->samples, sound->n_frames);
  ebur128_add_frames_float (meter, silence, window - MIN (window, sound->n_frames));
  ebur128_loudness_global (meter, &lufs);
  ebur128_destroy (&meter);

  return lufs;
}

/* Scales every trim by @factor, or by less if the highest would overflow. */
static void
scale_trims (OndSong *song, double factor)
{
  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *channel = song->channels->pdata[i];

    factor = MIN (factor, (double) G_MAXUINT8 / MAX (1, channel->trim));
  }

  for (guint i = 0; i < song->channels->len; i++) {
    g_autoptr (OndChannel) channel = ond_channel_copy (song->channels->pdata[i]);

    if (channel->trim > 0)
      channel->trim = (guint8) MAX (1, floor (channel->trim * factor));

    ond_song_set_channel (song, channel);
  }
}

void
ond_effect_set_peak (OndSong *song, double peak)
{
  const double usual = ond_effect_measure_sound (song);
  const double highest = fmax (usual, measure_at (song, rare_rates, G_N_ELEMENTS (rare_rates)));

  if (usual > 0)
    scale_trims (song, MIN (peak / usual, CEILING / highest));
}

void
ond_effect_set_loudness (OndSong *song, double lufs)
{
  double highest;

  /* The meter ignores what is very quiet, so a large change can shift its reading. */
  for (guint pass = 0; pass < 2; pass++) {
    const double now = ond_effect_measure_loudness (song);

    if (isfinite (now) && fabs (lufs - now) > CLOSE_LU)
      scale_trims (song, pow (10, (lufs - now) / 20));
  }

  highest = fmax (ond_effect_measure_sound (song),
                  measure_at (song, rare_rates, G_N_ELEMENTS (rare_rates)));

  if (highest > CEILING)
    scale_trims (song, CEILING / highest);
}

void
ond_effect_end_at_tail (OndSong *song)
{
  OndTime end;

  song->end_follows_tail = TRUE;

  if (ond_song_find_tail_end (song, OND_MAX_SOUND_LENGTH - OND_MILLISECOND, &end, NULL))
    song->end = end;
}
