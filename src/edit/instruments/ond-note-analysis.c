#include "edit/instruments/ond-note-analysis.h"

#include "match/ond-fft.h"
#include "match/ond-recording.h"
#include "match/ond-signal.h"
#include "model/ond-key.h"

#include <math.h>

#define DEFAULT_HELD (OND_SECOND / 2)
#define MAX_HELD (2 * OND_SECOND)

enum {
  RATE = OND_MATCH_RATE,
  FFT_SIZE = 4096,
  N_BINS = FFT_SIZE / 2 + 1,
  HOP = FFT_SIZE / 2,
  DEFAULT_VELOCITY = 100,
};

/* Finds the highest amplitude of each bin, over half-overlapping windows. */
static void
measure_bins (const OndSound *sound, float *amplitudes)
{
  g_autoptr (OndFft) fft = ond_fft_new (FFT_SIZE, 1);

  for (gsize middle = 0; middle < sound->n_frames; middle += HOP) {
    const float *powers = ond_fft_run (fft, sound, (double) middle / OND_MATCH_FRAMES_PER_MS);

    for (guint i = 0; i < N_BINS; i++)
      amplitudes[i] = MAX (amplitudes[i], powers[i]);
  }

  /* Under a Hann window, the middle bin of a sine holds two thirds of its power. */
  for (guint i = 0; i < N_BINS; i++)
    amplitudes[i] = sqrtf (1.5f * amplitudes[i]);
}

static double
get_bin (double index)
{
  return ond_module_plot_position_to_hz (index / (OND_MODULE_PLOT_SIZE - 1)) * FFT_SIZE / RATE;
}

/* The amplitude at a plot point. Low points are interpolated, and high ones take their top bin. */
static float
read_amplitude (const float *amplitudes, guint index)
{
  const double middle = get_bin (index);
  const double end = get_bin (index + 0.5);
  const guint below = (guint) middle;
  float amplitude =
    amplitudes[below] + (amplitudes[below + 1] - amplitudes[below]) * (float) (middle - below);

  for (guint bin = (guint) ceil (get_bin (index - 0.5)); bin < end; bin++)
    amplitude = MAX (amplitude, amplitudes[bin]);

  return amplitude;
}

static void
plot_spectrum (OndModulePlot *plot, const OndSound *sound)
{
  float amplitudes[N_BINS] = { 0 };

  *plot = (OndModulePlot){
    .n_traces = 1,
    .bottom = OND_SPECTRUM_FLOOR_DB,
    .base = OND_SPECTRUM_FLOOR_DB,
    .axis = OND_AXIS_HZ,
  };
  measure_bins (sound, amplitudes);

  for (guint i = 0; i < OND_MODULE_PLOT_SIZE; i++)
    plot->traces[0][i] =
      fmaxf (20 * log10f (read_amplitude (amplitudes, i)), OND_SPECTRUM_FLOOR_DB);
}

/* Compiling a kit renders every drum in it, and one note needs only one. */
static OndChannel *
keep_one_drum (const OndChannel *channel, guint8 key)
{
  g_autoptr (GPtrArray) drums = ond_drum_list_new ();
  const OndDrum *drum = ond_channel_get_drum (channel, key);
  OndChannel *reduced = ond_channel_copy (channel);

  if (drum)
    g_ptr_array_add (drums, ond_drum_ref (drum));

  if (ond_channel_get_drums (channel))
    ond_channel_set_drums (reduced, drums);

  return reduced;
}

OndNoteAnalysis *
ond_note_analysis_new (const OndChannel *channel, const OndTestNote *note, GError **error)
{
  g_autoptr (OndChannel) reduced = keep_one_drum (channel, note->key);
  OndSound *sound =
    ond_sound_new_for_note (reduced, note, RATE, OND_MONO, OND_MAX_SOUND_LENGTH, error);
  OndNoteAnalysis *self;

  if (!sound)
    return NULL;

  self = g_new0 (OndNoteAnalysis, 1);
  self->sound = sound;
  plot_spectrum (&self->spectrum, sound);
  self->peak = ond_signal_get_peak (sound->samples, sound->n_frames);

  return self;
}

void
ond_note_analysis_free (OndNoteAnalysis *self)
{
  g_clear_pointer (&self->sound, ond_sound_free);
  g_free (self);
}

OndTestNote
ond_test_note_for_channel (const OndSong *song, guint id)
{
  const OndChannel *channel = ond_song_get_channel (song, id);
  const GPtrArray *drums = channel ? ond_channel_get_drums (channel) : NULL;
  OndTestNote note = { OND_MIDDLE_C, DEFAULT_VELOCITY, DEFAULT_HELD, song->tempo_ms };

  if (id < OND_N_TRACKS && ond_event_list_get_length (song->events[id][OND_LANE_NOTES]) > 0) {
    const OndEvent *first = ond_event_list_get (song->events[id][OND_LANE_NOTES], 0);

    note.key = first->key;
    note.velocity = first->velocity;

    /* A channel with one note is a sound effect, whose note length matters. */
    if (ond_event_list_get_length (song->events[id][OND_LANE_NOTES]) == 1)
      note.held = MIN (first->duration, MAX_HELD);
  } else if (drums && drums->len > 0) {
    note.key = MIN (((const OndDrum *) drums->pdata[0])->key, OND_N_KEYS - 1);
  }

  return note;
}

guint
ond_scope_find_start (const float *samples, guint n_samples, guint n_shown)
{
  const guint last = n_samples - n_shown;
  guint best = last;
  guint rise = G_MAXUINT;
  float best_peak = 0;

  for (guint i = 1; i < n_samples; i++) {
    if (samples[i - 1] <= 0 && samples[i] > 0) {
      if (i > last)
        break;

      rise = i;
    }

    if (rise != G_MAXUINT && samples[i] > best_peak) {
      best_peak = samples[i];
      best = rise;
    }
  }

  return best;
}
