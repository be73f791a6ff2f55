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

/* Copies a range of a sound, mixed down to mono. */
typedef struct {
  double *samples;
  gsize length;
  guint rate;
} Excerpt;

static void
clear_excerpt (Excerpt *excerpt)
{
  g_free (excerpt->samples);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Excerpt, clear_excerpt)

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

static Excerpt
copy_excerpt (const OndSound *sound, double from, double to)
{
  const gint64 first = llround (from * sound->rate);
  const gint64 end = llround (to * sound->rate);
  Excerpt excerpt = { NULL, (gsize) MAX (1, end - first), sound->rate };

  excerpt.samples = g_new (double, excerpt.length);

  for (gsize i = 0; i < excerpt.length; i++) {
    const gint64 frame = first + (gint64) i;

    excerpt.samples[i] =
      ((double) ond_test_get_sample (sound, frame, 0) + ond_test_get_sample (sound, frame, 1)) / 2;
  }

  return excerpt;
}

double
ond_test_get_rms (const OndSound *sound, double from, double to)
{
  g_auto (Excerpt) excerpt = copy_excerpt (sound, from, to);
  double sum = 0;

  for (gsize i = 0; i < excerpt.length; i++)
    sum += excerpt.samples[i] * excerpt.samples[i];

  return sqrt (sum / (double) excerpt.length);
}

double
ond_test_get_peak (const OndSound *sound, double from, double to)
{
  g_auto (Excerpt) excerpt = copy_excerpt (sound, from, to);
  double peak = 0;

  for (gsize i = 0; i < excerpt.length; i++)
    peak = fmax (peak, fabs (excerpt.samples[i]));

  return peak;
}

double
ond_test_get_largest_step (const OndSound *sound, double from, double to)
{
  g_auto (Excerpt) excerpt = copy_excerpt (sound, from, to);
  double step = 0;

  for (gsize i = 1; i < excerpt.length; i++)
    step = fmax (step, fabs (excerpt.samples[i] - excerpt.samples[i - 1]));

  return step;
}

static double
get_hann (gsize index, gsize length)
{
  return 0.5 - 0.5 * cos (2 * G_PI * ((double) index + 0.5) / (double) length);
}

/* Takes the DC out, and applies a window. */
static Excerpt
copy_windowed (const OndSound *sound, double from, double to)
{
  Excerpt excerpt = copy_excerpt (sound, from, to);
  double mean = 0;

  for (gsize i = 0; i < excerpt.length; i++)
    mean += excerpt.samples[i] * get_hann (i, excerpt.length) * 2 / (double) excerpt.length;

  for (gsize i = 0; i < excerpt.length; i++)
    excerpt.samples[i] = (excerpt.samples[i] - mean) * get_hann (i, excerpt.length);

  return excerpt;
}

static double
get_amplitude (const Excerpt *windowed, double hz)
{
  const double complex rotation = cexp (-2 * G_PI * hz / windowed->rate * I);
  const double twice_cosine = 2 * creal (rotation);
  double last = 0;
  double before = 0;

  /* Goertzel's recurrence. */
  for (gsize i = 0; i < windowed->length; i++) {
    const double next = windowed->samples[i] + twice_cosine * last - before;

    before = last;
    last = next;
  }

  return cabs (last - rotation * before) * 4 / (double) windowed->length;
}

double
ond_test_get_level_at (const OndSound *sound, double from, double to, double hz)
{
  g_auto (Excerpt) excerpt = copy_windowed (sound, from, to);

  return get_amplitude (&excerpt, hz);
}

/* Returns the frequency of the strongest bin, and how far apart the bins are. */
static double
find_strongest_bin (const Excerpt *windowed, double *spacing)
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
  g_auto (Excerpt) excerpt = copy_windowed (sound, from, to);
  double step;
  double hz = find_strongest_bin (&excerpt, &step);

  for (guint i = 0; i < N_REFINEMENTS; i++) {
    step /= 2;
    hz += get_amplitude (&excerpt, hz + step) > get_amplitude (&excerpt, hz - step) ? step : -step;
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
  g_auto (Excerpt) excerpt = copy_excerpt (sound, 0, ond_test_get_seconds (sound));
  GArray *onsets = g_array_new (FALSE, FALSE, sizeof (double));
  double last_loud = -1;

  for (gsize i = 0; i < excerpt.length; i++) {
    const double time = (double) i / sound->rate;

    if (fabs (excerpt.samples[i]) <= threshold)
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
