#include "ond-test-sound.h"

#include "model/ond-key.h"

#include <complex.h>
#include <kiss_fftr.h>
#include <math.h>

enum {
  SPECTRUM_WINDOW = 2048,
  N_DC_BINS = 2,
  N_REFINEMENTS = 24,
};

#define ONSET_GAP_SECONDS 0.01

/* The mean of the sides over a stretch. */
typedef struct {
  double *samples;
  gsize length;
  guint rate;
} Stretch;

static void
clear_stretch (Stretch *stretch)
{
  g_free (stretch->samples);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Stretch, clear_stretch)

static OndSound *
render_content (const OndContent *content)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (OndProgram) program =
    ond_program_new (content, OND_TEST_RATE, OND_STEREO, NULL, &error);

  g_assert_no_error (error);

  return ond_sound_new_for_program (program, OND_MAX_SONG_LENGTH);
}

OndSound *
ond_test_render_song (const OndSong *song)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (song);

  return render_content (content);
}

OndSound *
ond_test_render_aaf_song (const OndAafSong *aaf_song)
{
  g_autoptr (OndContent) content = ond_content_new_for_aaf_song (aaf_song);

  return render_content (content);
}

float
ond_test_get_sample (const OndSound *sound, gint64 frame, guint side)
{
  if (frame < 0 || frame >= (gint64) sound->n_frames)
    return 0;

  return sound->samples[frame * sound->layout + MIN (side, sound->layout - 1)];
}

OndSound *
ond_test_dup_side (const OndSound *sound, guint side)
{
  OndSound *mono = g_new (OndSound, 1);

  *mono = (OndSound){ sound->rate, OND_MONO, sound->n_frames, g_new (float, sound->n_frames) };

  for (gsize i = 0; i < sound->n_frames; i++)
    mono->samples[i] = ond_test_get_sample (sound, (gint64) i, side);

  return mono;
}

double
ond_test_get_seconds (const OndSound *sound)
{
  return (double) sound->n_frames / sound->rate;
}

static Stretch
cut (const OndSound *sound, double from, double to)
{
  const gint64 first = llround (from * sound->rate);
  const gint64 end = llround (to * sound->rate);
  Stretch stretch = { NULL, (gsize) MAX (1, end - first), sound->rate };

  stretch.samples = g_new (double, stretch.length);

  for (gsize i = 0; i < stretch.length; i++) {
    const gint64 frame = first + (gint64) i;

    stretch.samples[i] =
      ((double) ond_test_get_sample (sound, frame, 0) + ond_test_get_sample (sound, frame, 1)) / 2;
  }

  return stretch;
}

double
ond_test_get_rms (const OndSound *sound, double from, double to)
{
  g_auto (Stretch) stretch = cut (sound, from, to);
  double sum = 0;

  for (gsize i = 0; i < stretch.length; i++)
    sum += stretch.samples[i] * stretch.samples[i];

  return sqrt (sum / (double) stretch.length);
}

double
ond_test_get_peak (const OndSound *sound, double from, double to)
{
  g_auto (Stretch) stretch = cut (sound, from, to);
  double peak = 0;

  for (gsize i = 0; i < stretch.length; i++)
    peak = fmax (peak, fabs (stretch.samples[i]));

  return peak;
}

double
ond_test_get_largest_step (const OndSound *sound, double from, double to)
{
  g_auto (Stretch) stretch = cut (sound, from, to);
  double step = 0;

  for (gsize i = 1; i < stretch.length; i++)
    step = fmax (step, fabs (stretch.samples[i] - stretch.samples[i - 1]));

  return step;
}

static double
get_hann (gsize index, gsize length)
{
  return 0.5 - 0.5 * cos (2 * G_PI * ((double) index + 0.5) / (double) length);
}

/* Takes the DC out, and applies a window. */
static Stretch
cut_windowed (const OndSound *sound, double from, double to)
{
  Stretch stretch = cut (sound, from, to);
  double mean = 0;

  for (gsize i = 0; i < stretch.length; i++)
    mean += stretch.samples[i] * get_hann (i, stretch.length) * 2 / (double) stretch.length;

  for (gsize i = 0; i < stretch.length; i++)
    stretch.samples[i] = (stretch.samples[i] - mean) * get_hann (i, stretch.length);

  return stretch;
}

static double
get_amplitude (const Stretch *windowed, double hz)
{
  const double complex turn = cexp (-2 * G_PI * hz / windowed->rate * I);
  const double twice_cosine = 2 * creal (turn);
  double last = 0;
  double before = 0;

  /* Goertzel's recurrence. */
  for (gsize i = 0; i < windowed->length; i++) {
    const double next = windowed->samples[i] + twice_cosine * last - before;

    before = last;
    last = next;
  }

  return cabs (last - turn * before) * 4 / (double) windowed->length;
}

double
ond_test_get_level_at (const OndSound *sound, double from, double to, double hz)
{
  g_auto (Stretch) stretch = cut_windowed (sound, from, to);

  return get_amplitude (&stretch, hz);
}

/* Returns the frequency of the strongest bin, and how far apart the bins are. */
static double
find_strongest_bin (const Stretch *windowed, double *spacing)
{
  const gsize size = (gsize) 2 << g_bit_storage (windowed->length);
  g_autofree float *input = g_new0 (float, size);
  g_autofree kiss_fft_cpx *bins = g_new (kiss_fft_cpx, size / 2 + 1);
  kiss_fftr_cfg fft = kiss_fftr_alloc ((int) size, FALSE, NULL, NULL);
  gsize best = 1;

  for (gsize i = 0; i < windowed->length; i++)
    input[i] = (float) windowed->samples[i];

  kiss_fftr (fft, input, bins);
  kiss_fftr_free (fft);

  for (gsize i = 1; i <= size / 2; i++) {
    if (hypotf (bins[i].r, bins[i].i) > hypotf (bins[best].r, bins[best].i))
      best = i;
  }

  *spacing = (double) windowed->rate / (double) size;

  return (double) best * *spacing;
}

double
ond_test_get_pitch (const OndSound *sound, double from, double to)
{
  g_auto (Stretch) stretch = cut_windowed (sound, from, to);
  double reach;
  double hz = find_strongest_bin (&stretch, &reach);

  for (guint i = 0; i < N_REFINEMENTS; i++) {
    reach /= 2;
    hz +=
      get_amplitude (&stretch, hz + reach) > get_amplitude (&stretch, hz - reach) ? reach : -reach;
  }

  return hz;
}

double
ond_test_get_cents (double hz, double reference_hz)
{
  return 1200 * log2 (hz / reference_hz);
}

double
ond_test_key_to_hz (double key)
{
  return ond_key_to_hz (key);
}

double
ond_test_to_db (double ratio)
{
  return 20 * log10 (fmax (ratio, 1e-15));
}

GArray *
ond_test_find_onsets (const OndSound *sound, double threshold)
{
  g_auto (Stretch) stretch = cut (sound, 0, ond_test_get_seconds (sound));
  GArray *onsets = g_array_new (FALSE, FALSE, sizeof (double));
  double last_loud = -1;

  for (gsize i = 0; i < stretch.length; i++) {
    const double time = (double) i / sound->rate;

    if (fabs (stretch.samples[i]) <= threshold)
      continue;

    if (time - last_loud >= ONSET_GAP_SECONDS)
      g_array_append_val (onsets, time);

    last_loud = time;
  }

  return onsets;
}

/* The window that starts at @first, with nothing from @end on. */
static void
transform (kiss_fftr_cfg fft,
           const float *window,
           const OndSound *sound,
           guint side,
           gint64 first,
           gint64 end,
           kiss_fft_cpx *bins)
{
  float input[SPECTRUM_WINDOW];

  for (guint i = 0; i < SPECTRUM_WINDOW; i++)
    input[i] = first + i < end ? ond_test_get_sample (sound, first + i, side) * window[i] : 0;

  kiss_fftr (fft, input, bins);
}

static double
get_magnitude (kiss_fft_cpx bin)
{
  return sqrt ((double) bin.r * bin.r + (double) bin.i * bin.i);
}

double
ond_test_compare_spectra (const OndSound *actual, const OndSound *expected)
{
  const gint64 end = (gint64) expected->n_frames;
  kiss_fftr_cfg fft = kiss_fftr_alloc (SPECTRUM_WINDOW, FALSE, NULL, NULL);
  kiss_fft_cpx actual_bins[SPECTRUM_WINDOW / 2 + 1];
  kiss_fft_cpx expected_bins[SPECTRUM_WINDOW / 2 + 1];
  float window[SPECTRUM_WINDOW];
  double error = 0;
  double signal = 1e-30;

  for (guint i = 0; i < SPECTRUM_WINDOW; i++)
    window[i] = (float) get_hann (i, SPECTRUM_WINDOW);

  for (guint side = 0; side < expected->layout; side++) {
    for (gint64 first = -SPECTRUM_WINDOW / 2; first < end; first += SPECTRUM_WINDOW / 2) {
      transform (fft, window, actual, side, first, end, actual_bins);
      transform (fft, window, expected, side, first, end, expected_bins);

      for (guint i = N_DC_BINS; i < G_N_ELEMENTS (actual_bins); i++) {
        const double magnitude = get_magnitude (expected_bins[i]);
        const double difference = get_magnitude (actual_bins[i]) - magnitude;

        error += difference * difference;
        signal += magnitude * magnitude;
      }
    }
  }

  kiss_fftr_free (fft);

  return ond_test_to_db (sqrt (error / signal));
}
