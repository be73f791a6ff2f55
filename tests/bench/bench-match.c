/* How well, and how fast, recordings are matched. help/development/matching.md defines the
 * figures.
 *
 * Every third General MIDI program is held out: it is what is reported, and it must play no part
 * in tuning the matcher. Tune with --tuning, which takes the other programs and other random
 * instruments, and lists each result. */

#include "match/ond-fft.h"
#include "match/ond-signal.h"
#include "model/ond-key.h"
#include "ond-bench-font.h"
#include "ond-bench.h"
#include "ond-test-match.h"

#include <math.h>

#define AREA "Matching"
#define SOUND_FONT "/usr/share/sounds/sf2/FluidR3_GM.sf2"

enum {
  N_PROGRAMS = 128,

  WINDOW = 2048,
  HOP_MS = 12,
  N_MELS = 64,
};

#define RIGHT_CENTS 5.0
#define RANGE_DB 60.0

static gboolean is_tuning;
static gint n_instruments = 300;
static gint program_step = 1;
static gint only_revision;

static const GOptionEntry options[] = {
  { "tuning", 0, 0, G_OPTION_ARG_NONE, &is_tuning, "Use what is not held out, and list it" },
  { "instruments", 0, 0, G_OPTION_ARG_INT, &n_instruments, "How many random instruments", "N" },
  { "every", 0, 0, G_OPTION_ARG_INT, &program_step, "Only every Nth program; 0 for none", "N" },
  { "revision", 0, 0, G_OPTION_ARG_INT, &only_revision, "Only this revision for them", "1|2" },
  { NULL },
};

static OndMatch *
match_as (const OndSound *recording, OndMatchGoal goal, OndRevision revision)
{
  const OndMatchOptions match_options = { .goal = goal, .revision = revision, .n_threads = 2 };

  return ond_match_new (recording, &match_options, NULL, NULL, NULL);
}

static void
bench_pitch (void)
{
  guint n_right = 0;

  for (gint i = 0; i < n_instruments; i++) {
    g_autoptr (GRand) rand = g_rand_new_with_seed ((guint32) (is_tuning ? i : 1000000 + i));
    const OndRevision revision = i % 2 ? OND_REVISION_2 : OND_REVISION_1;
    const guint8 key = (guint8) g_rand_int_range (rand, 36, 97);
    g_autoptr (OndChannel) channel = ond_test_random_instrument (rand, revision);
    g_autoptr (OndSound) recording =
      ond_test_record_note (channel, key, 500, i % 4 < 2 ? 44100 : 48000);
    g_autoptr (OndMatch) match = match_as (recording, OND_MATCH_INSTRUMENT, revision);
    const double cents = 100 * (ond_key_from_hz (match->hz) - key);

    n_right += fabs (cents) <= RIGHT_CENTS;

    if (is_tuning)
      g_print ("seed %3d  %-5s key %2u  %+8.1f cents  clarity %.2f  chord %u  %.3f %s\n", i,
               channel->mode->type->keyword, key, cents, match->analysis.clarity,
               match->analysis.n_chord_notes, match->candidates[0].distance,
               match->candidates[0].title);
  }

  if (n_instruments > 0)
    ond_bench_report (AREA, 100.0 * n_right / n_instruments, "%", OND_AT_LEAST (95),
                      "Pitch within 5 cents, of %d random instruments", n_instruments);
}

/* The distance is a plain log-mel one, and not the one that the search itself brings down. */

/* Adds to @mels. */
static void
take_mels (OndFft *fourier, const OndSound *sound, double gain, double ms, double *mels)
{
  const float *powers = ond_fft_run (fourier, sound, ms);
  const double top = log1p (16000 / 700.0);

  for (guint bin = 1; bin < ond_fft_get_n_bins (fourier); bin++) {
    const double place = log1p (bin * ond_fft_get_bin_hz (fourier) / 700) / top * (N_MELS - 1);
    const guint below = (guint) place;

    if (below + 1 < N_MELS) {
      mels[below] += gain * gain * powers[bin] * (below + 1 - place);
      mels[below + 1] += gain * gain * powers[bin] * (place - below);
    }
  }
}

/* The mean difference in decibels, with everything raised to RANGE_DB below the recording's top. */
static double
measure_distance (const OndSound *recording, const OndSound *sound, double gain)
{
  g_autoptr (OndFft) fourier = ond_fft_new (WINDOW, 1);
  const double length_ms =
    (double) MAX (recording->n_frames, sound->n_frames) / OND_MATCH_FRAMES_PER_MS;
  const guint n_cells = (1 + (guint) (length_ms / HOP_MS)) * N_MELS;
  g_autofree double *wanted = g_new0 (double, n_cells);
  g_autofree double *found = g_new0 (double, n_cells);
  double least = 0;
  double sum = 0;

  for (guint row = 0; row < n_cells / N_MELS; row++) {
    take_mels (fourier, recording, 1, row * HOP_MS, &wanted[row * N_MELS]);
    take_mels (fourier, sound, gain, row * HOP_MS, &found[row * N_MELS]);
  }

  for (guint i = 0; i < n_cells; i++)
    least = MAX (least, wanted[i] * pow (10, -RANGE_DB / 10));

  for (guint i = 0; i < n_cells; i++)
    sum += fabs (10 * log10 (MAX (found[i], least) / MAX (wanted[i], least)));

  return sum / n_cells;
}

/* The format's default instrument on the key that was played, with the recording's energy. */
static double
measure_default (const OndSound *recording, OndRevision revision, guint8 key)
{
  const OndTestNote note = { key, OND_FONT_VELOCITY, OND_SECOND };
  g_autoptr (OndChannel) channel = ond_channel_new (revision, 0);
  g_autoptr (OndSound) sound =
    ond_sound_new_for_note (channel, &note, OND_MATCH_RATE, OND_MONO, OND_MAX_SOUND_LENGTH, NULL);

  return measure_distance (recording, sound,
                           sqrt (ond_signal_get_energy (recording->samples, recording->n_frames) /
                                 ond_signal_get_energy (sound->samples, sound->n_frames)));
}

/* Basses and the tuba play low, and the rest spread over two octaves around middle C. */
static guint8
get_key (guint program)
{
  return (guint8) ((program / 8 == 4 || program == 43 || program == 58 ? 33 : 50) +
                   program * 7 % 23);
}

/* Has FluidSynth play a note of each program, with its usual reverb and chorus. */
static GPtrArray *
play_programs (const GArray *programs)
{
  OndFontNote notes[N_PROGRAMS];

  for (guint i = 0; i < programs->len; i++) {
    const guint program = g_array_index (programs, guint, i);

    notes[i] = (OndFontNote){ program, get_key (program) };
  }

  return ond_bench_play_font (SOUND_FONT, notes, programs->len, TRUE);
}

/* Returns the longest that a match took, in seconds. */
static double
bench_revision (const GPtrArray *notes, const GArray *programs, OndRevision revision)
{
  double matched[N_PROGRAMS];
  double plain[N_PROGRAMS];
  double slowest_ms = 0;

  for (guint i = 0; i < programs->len; i++) {
    const guint program = g_array_index (programs, guint, i);
    g_autoptr (OndSound) recording = ond_recording_prepare (notes->pdata[i], NULL, NULL);
    const double start_ms = ond_bench_get_wall_ms ();
    g_autoptr (OndMatch) match = match_as (recording, OND_MATCH_INSTRUMENT, revision);

    slowest_ms = fmax (slowest_ms, ond_bench_get_wall_ms () - start_ms);
    matched[i] = measure_distance (recording, match->candidates[0].sound, 1);
    plain[i] = measure_default (recording, revision, get_key (program));

    if (is_tuning)
      g_print (
        "program %3u  %5.2f dB of %5.2f  %+7.1f cents  clarity %.2f  chord %u  hold %u  %s\n",
        program, matched[i], plain[i], 100 * (ond_key_from_hz (match->hz) - get_key (program)),
        match->analysis.clarity, match->analysis.n_chord_notes, match->analysis.held_level.hold,
        match->candidates[0].title);
  }

  ond_bench_report (AREA,
                    ond_bench_get_percentile (matched, programs->len, 50) /
                      ond_bench_get_percentile (plain, programs->len, 50),
                    "×", OND_AT_MOST (0.5),
                    "EAU %d: median distance over the default instrument's, %u %s programs",
                    revision, programs->len, is_tuning ? "tuning" : "held-out");

  return slowest_ms / 1000;
}

static void
bench_programs (void)
{
  g_autoptr (GArray) programs = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GPtrArray) notes = NULL;
  g_autoptr (OndSound) first = NULL;
  double slowest = 0;
  double start_ms;

  for (guint program = 0, count = 0; program < N_PROGRAMS; program++) {
    if ((program % 3 != 2) == is_tuning && count++ % (guint) program_step == 0)
      g_array_append_val (programs, program);
  }

  notes = play_programs (programs);

  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    if (only_revision == 0 || only_revision == (gint) revision)
      slowest = fmax (slowest, bench_revision (notes, programs, revision));
  }

  ond_bench_report (AREA, slowest, "s", OND_AT_MOST (10), "A one-second note, the slowest of them");

  first = ond_recording_prepare (notes->pdata[0], NULL, NULL);
  start_ms = ond_bench_get_wall_ms ();
  ond_match_free (match_as (first, OND_MATCH_SOUND, OND_REVISION_2));
  ond_bench_report (AREA, (ond_bench_get_wall_ms () - start_ms) / 1000, "s", OND_AT_MOST (10),
                    "A one-second note as a sound of four layers");
}

int
main (int argc, char **argv)
{
  g_autoptr (GOptionContext) context = g_option_context_new (NULL);
  g_autoptr (GError) error = NULL;

  g_option_context_add_main_entries (context, options, NULL);
  g_option_context_parse (context, &argc, &argv, &error);
  g_assert_no_error (error);

  bench_pitch ();

  if (program_step > 0)
    bench_programs ();

  return 0;
}
