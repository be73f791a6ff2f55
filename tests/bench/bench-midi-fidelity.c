/* How closely General MIDI imports follow FluidSynth, over the songs of openttd-openmsx.
 *
 * Each MIDI channel is played alone by both, without reverb or chorus, and compared second by
 * second. Seconds in which FluidSynth is 40 dB below the channel's loudest are left out. */

#include "codecs/smf/ond-smf-rewrite.h"
#include "convert/midi/ond-midi-import.h"
#include "convert/midi/ond-midi-normalize.h"
#include "ond-bench.h"
#include "ond-test.h"
#include "synth/ond-sound.h"

#include <math.h>

#define MIDI_FOLDER "/usr/share/games/openttd/baseset/openmsx"
#define SOUND_FONT "/usr/share/sounds/sf2/TimGM6mb.sf2"
#define RATE 22050

enum {
  RANGE_DB = 40,
  MAX_BALANCE_DB = 20, /* More than this between the sides counts as hard left or right. */
};

typedef struct {
  double level; /* Both in decibels. */
  double balance;
} Second;

/* Arrays of double, in decibels. */
typedef struct {
  GArray *in_song; /* Levels, after one gain for each song. */
  GArray *in_part; /* Levels, after one gain for each part. */
  GArray *balance;
} Errors;

static GArray *
new_numbers (void)
{
  return g_array_new (FALSE, FALSE, sizeof (double));
}

static double
get_median (GArray *numbers)
{
  return ond_bench_get_percentile ((gpointer) numbers->data, numbers->len, 50);
}

static GArray *
measure (const float *samples, gsize n_frames)
{
  GArray *seconds = g_array_new (FALSE, FALSE, sizeof (Second));

  for (gsize start = 0; start + RATE <= n_frames; start += RATE) {
    double energies[2] = { 1e-12, 1e-12 };
    Second second;

    for (gsize i = 2 * start; i < 2 * (start + RATE); i++)
      energies[i % 2] += samples[i] * samples[i];

    second.level = 10 * log10 (energies[0] + energies[1]);
    second.balance =
      CLAMP (10 * log10 (energies[1] / energies[0]), -MAX_BALANCE_DB, MAX_BALANCE_DB);
    g_array_append_val (seconds, second);
  }

  return seconds;
}

/* Returns the file without the notes of other channels. */
static GBytes *
dup_solo (GBytes *bytes, guint channel)
{
  g_autoptr (OndSmf) smf = ond_smf_new (bytes, NULL);
  g_autoptr (GArray) entries = ond_smf_dup_entries (smf);
  OndSmfEntry *all = (gpointer) entries->data;
  gboolean lost_wrapper;
  guint n_kept = 0;

  for (guint i = 0; i < entries->len; i++) {
    if (all[i].message.kind != OND_SMF_NOTE_ON || all[i].message.channel == channel)
      all[n_kept++] = all[i];
  }

  return ond_smf_rewrite (smf, g_bytes_get_size (bytes), smf->division,
                          g_array_set_size (entries, n_kept), &lost_wrapper);
}

static GArray *
measure_fluidsynth (GBytes *bytes, guint channel)
{
  g_autofree char *input = ond_test_dup_scratch_path ("solo.mid");
  g_autofree char *output = ond_test_dup_scratch_path ("solo.raw");
  const char *argv[] = { "fluidsynth",       "-niq",  "-R0",     "-C0", "-r",
                         G_STRINGIFY (RATE), "-Traw", "-Ofloat", "-F",  output,
                         SOUND_FONT,         input,   NULL };
  g_autoptr (GBytes) solo = dup_solo (bytes, channel);
  g_autoptr (GBytes) samples = NULL;
  int status;

  g_assert_true (g_file_set_contents (input, g_bytes_get_data (solo, NULL),
                                      (gssize) g_bytes_get_size (solo), NULL));
  g_assert_true (g_spawn_sync (NULL, (char **) argv, NULL,
                               G_SPAWN_SEARCH_PATH | G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL, NULL,
                               NULL, &status, NULL));
  g_assert_cmpint (status, ==, 0);
  samples = ond_test_load_bytes (output);

  return measure (g_bytes_get_data (samples, NULL),
                  g_bytes_get_size (samples) / (2 * sizeof (float)));
}

static GArray *
measure_ours (const OndSong *song, const OndMidiLevels *levels, guint channel)
{
  g_autoptr (OndSong) solo = ond_song_copy (song);
  g_autoptr (OndSound) sound = NULL;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    if (levels->parts[id] && levels->parts[id]->midi_channel != channel)
      ond_song_remove_channel (solo, id);
  }

  sound = ond_sound_new_for_song (solo, RATE, OND_STEREO, song->end, NULL);

  return measure (sound->samples, sound->n_frames);
}

/* Appends how far each of @differences is from their median. */
static void
append_deviations (GArray *errors, GArray *differences)
{
  const double median = differences->len > 0 ? get_median (differences) : 0;

  for (guint i = 0; i < differences->len; i++)
    g_array_append_vals (errors,
                         &(double){ fabs (g_array_index (differences, double, i) - median) }, 1);
}

static void
compare_part (const GArray *ours, const GArray *theirs, GArray *song_differences, Errors *errors)
{
  g_autoptr (GArray) differences = new_numbers ();
  double loudest = -G_MAXDOUBLE;

  for (guint i = 0; i < theirs->len; i++)
    loudest = MAX (loudest, g_array_index (theirs, Second, i).level);

  for (guint i = 0; i < MIN (ours->len, theirs->len); i++) {
    const Second *a = &g_array_index (ours, Second, i);
    const Second *b = &g_array_index (theirs, Second, i);

    if (b->level > loudest - RANGE_DB) {
      g_array_append_vals (differences, &(double){ a->level - b->level }, 1);
      g_array_append_vals (errors->balance, &(double){ fabs (a->balance - b->balance) }, 1);
    }
  }

  g_array_append_vals (song_differences, differences->data, differences->len);
  append_deviations (errors->in_part, differences);
}

static void
compare_song (const char *path, Errors errors[2])
{
  g_autoptr (GBytes) bytes = ond_test_load_bytes (path);
  g_autoptr (OndMidiImport) import = ond_midi_import_new (bytes, NULL);
  const GPtrArray *parts = ond_midi_import_get_parts (import);
  GArray *theirs[OND_SMF_N_CHANNELS] = { 0 };

  for (guint i = 0; i < parts->len; i++) {
    const guint channel = ((const OndMidiPart *) parts->pdata[i])->midi_channel;

    g_assert_cmpuint (channel, <, OND_SMF_N_CHANNELS);

    if (!theirs[channel])
      theirs[channel] = measure_fluidsynth (bytes, channel);
  }

  for (guint i = 0; i < 2; i++) {
    g_autoptr (GArray) differences = new_numbers ();
    OndMidiLevels levels;
    g_autoptr (OndSong) song = ond_midi_import_build (
      import, &(OndMidiImportOptions){ OND_REVISION_1 + i }, &levels, NULL, NULL);

    ond_midi_normalize (song, &levels);

    for (guint channel = 0; channel < OND_SMF_N_CHANNELS; channel++) {
      g_autoptr (GArray) ours = theirs[channel] ? measure_ours (song, &levels, channel) : NULL;

      if (ours)
        compare_part (ours, theirs[channel], differences, &errors[i]);
    }

    append_deviations (errors[i].in_song, differences);
  }

  for (guint channel = 0; channel < OND_SMF_N_CHANNELS; channel++)
    g_clear_pointer (&theirs[channel], g_array_unref);
}

static void
report (GArray *errors, guint revision, const char *what)
{
  ond_bench_report ("General MIDI", get_median (errors), "dB", OND_AT_MOST (2),
                    "EAU %u: median error of %s against FluidSynth", revision, what);
  g_array_unref (errors);
}

int
main (int argc, char **argv)
{
  g_autofree char *fluidsynth = g_find_program_in_path ("fluidsynth");
  g_autoptr (GPtrArray) paths = NULL;
  Errors errors[2];

  g_test_init (&argc, &argv, NULL);

  if (!fluidsynth || !g_file_test (SOUND_FONT, G_FILE_TEST_EXISTS) ||
      !g_file_test (MIDI_FOLDER, G_FILE_TEST_IS_DIR)) {
    g_printerr ("This needs fluidsynth, timgm6mb-soundfont and openttd-openmsx.\n");
    return 77;
  }

  paths = ond_test_list_files (MIDI_FOLDER, "*.mid");

  for (guint i = 0; i < 2; i++)
    errors[i] = (Errors){ new_numbers (), new_numbers (), new_numbers () };

  for (guint i = 0; i < paths->len; i++)
    compare_song (paths->pdata[i], errors);

  for (guint i = 0; i < 2; i++) {
    report (errors[i].in_song, i + 1, "a part's level in its song");
    report (errors[i].in_part, i + 1, "a part's level over time");
    report (errors[i].balance, i + 1, "a part's pan");
  }

  return 0;
}
