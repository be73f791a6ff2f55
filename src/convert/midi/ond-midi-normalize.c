#include "convert/midi/ond-midi-normalize.h"

#include "synth/ond-compiler.h"
#include "synth/ond-renderer.h"

#include <math.h>

/* The target peaks. They leave headroom, as stereo and other sample rates peak differently. */
#define WHOLE_PEAK 0.75
#define PASSAGE_PEAK 0.5

/* Rendering work is estimated in seconds of one voice or one post stage. */
#define MAX_WHOLE_WORK 40000.0
#define PASSAGE_WORK 10000.0
#define IDLE_WORK 0.5       /* The work of a silent channel, per second. */
#define RELEASE_SECONDS 0.5 /* How long a note is assumed to sound after its release. */

enum {
  RATE = 44100,
  MAX_SECONDS = 20 * 60,
  MAX_EVENTS = 40000, /* The most events rendered per lane. One second can hold millions. */
};

/* The totals of the notes that start in one second of the song. */
typedef struct {
  double work;
  double loudness;
} Second;

/* A range of seconds, from @first up to but not including @end. */
typedef struct {
  guint first;
  guint end;
} Passage;

static void
scale_trims (OndSong *song, const double *gains, double scale)
{
  for (guint i = 0; i < song->channels->len; i++) {
    g_autoptr (OndChannel) channel = ond_channel_copy (song->channels->pdata[i]);
    const double gain = gains[channel->id];

    channel->trim = (guint8) CLAMP (round (gain * scale * G_MAXUINT8), gain > 0, G_MAXUINT8);
    ond_song_set_channel (song, channel);
  }
}

static void
add_channel (Second *seconds, guint n_seconds, const OndSong *song, const OndChannel *channel)
{
  const OndEvent *note;
  OndEventIter iter;

  for (guint i = 0; i < n_seconds; i++)
    seconds[i].work += IDLE_WORK + channel->post->len;

  ond_event_iter_init (&iter, song->events[channel->id][OND_LANE_NOTES], 0);

  while ((note = ond_event_iter_next (&iter))) {
    Second *second = &seconds[note->time / OND_SECOND];

    second->work += RELEASE_SECONDS + ond_time_to_seconds (note->duration);
    second->loudness += channel->trim * (note->velocity + 1);
  }
}

/* Returns the whole song if it renders quickly, or else a range around its loudest second. */
static Passage
choose_passage (const OndSong *song, guint n_seconds)
{
  g_autofree Second *seconds = g_new0 (Second, n_seconds);
  guint busiest = 0;
  Passage passage;
  double work = 0;

  for (guint i = 0; i < song->channels->len; i++)
    add_channel (seconds, n_seconds, song, song->channels->pdata[i]);

  for (guint i = 0; i < n_seconds; i++) {
    work += seconds[i].work;

    if (seconds[i].loudness > seconds[busiest].loudness)
      busiest = i;
  }

  if (work <= MAX_WHOLE_WORK && n_seconds <= MAX_SECONDS)
    return (Passage){ 0, n_seconds };

  passage = (Passage){ busiest, busiest + 1 };
  work = seconds[busiest].work;

  while (work < PASSAGE_WORK && passage.end - passage.first < MIN (n_seconds, MAX_SECONDS)) {
    if (passage.first > 0)
      work += seconds[--passage.first].work;

    if (passage.end < n_seconds)
      work += seconds[passage.end++].work;
  }

  return passage;
}

static OndSong *
dup_passage (const OndSong *song, Passage passage)
{
  const OndTime start = passage.first * OND_SECOND;
  OndSong *copy = ond_song_copy (song);

  copy->loop = 0;
  copy->end = 0;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
      const OndEventList *list = song->events[id][lane];
      const guint first = ond_event_list_search (list, start);
      const guint end = ond_event_list_search (list, passage.end * OND_SECOND);
      g_autoptr (GArray) events = ond_event_array_new ();

      for (guint i = first; i < MIN (end, first + MAX_EVENTS); i++) {
        OndEvent event = *ond_event_list_get (list, i);

        event.time -= start;
        g_array_append_val (events, event);
      }

      ond_song_set_events (copy, id, lane, events);
    }
  }

  return copy;
}

/* Renders in mono, where pan attenuates nothing. Returns 0 if the song is past the synth's
 * limits. */
static double
measure_peak (const OndSong *song)
{
  g_autoptr (OndProgram) program = ond_program_new_for_song (song, RATE, OND_MONO, NULL, NULL);
  g_autoptr (OndRenderer) renderer = program ? ond_renderer_new (program, NULL) : NULL;
  const float *samples;
  gsize n_samples;
  float peak = 0;

  while (renderer && (samples = ond_renderer_next (renderer, &n_samples))) {
    for (gsize i = 0; i < n_samples; i++) {
      if (G_UNLIKELY (fabsf (samples[i]) > peak))
        peak = fabsf (samples[i]);
    }
  }

  return peak;
}

void
ond_midi_normalize (OndSong *song, const OndMidiLevels *levels)
{
  const double *gains = levels->gains;
  const guint n_seconds = (guint) (ond_song_get_length (song) / OND_SECOND) + 1;
  g_autoptr (OndSong) excerpt = NULL;
  double highest = 0;
  Passage passage;
  double target;
  double peak;

  if (levels->max_scale == 0)
    return;

  for (guint id = 0; id < OND_N_TRACKS; id++)
    highest = MAX (highest, gains[id]);

  /* Measure with the trims as high as possible, where their rounding error is smallest. */
  scale_trims (song, gains, highest > 0 ? 1 / highest : 0);

  if (highest == 0)
    return;

  passage = choose_passage (song, n_seconds);
  target = passage.end - passage.first == n_seconds ? WHOLE_PEAK : PASSAGE_PEAK;
  excerpt = dup_passage (song, passage);
  peak = measure_peak (excerpt);

  scale_trims (song, gains,
               peak > 0 ? MIN (MIN (target / peak, 1) / highest, levels->max_scale) : 1);
}
