/* How fast songs are rendered: by kernels, by threads, beside other players, and by length. */

#include "export/ond-audio-export.h"
#include "ond-bench.h"
#include "ond-test.h"
#include "synth/kernels/ond-kernels.h"

#include <glib/gstdio.h>
#include <malloc.h>
#include <math.h>
#include <sys/resource.h>

#define MIDI_FOLDER "/usr/share/games/openttd/baseset/openmsx"
/* The smallest General MIDI set that Debian has, so that loading it counts for little. */
#define SOUND_FONT "/usr/share/sounds/sf2/TimGM6mb.sf2"
#define TIMIDITY_CONFIG "/etc/timidity/timgm6mb.cfg"

enum {
  RATE = 48000,
  N_RUNS = 9,
  N_ROUNDS = 40, /* Together they outlast a slow spell of a shared machine. */
};

/* Of a whole process, in milliseconds. */
typedef struct {
  double cpu;
  double wall;
} Times;

static char *cli;
static char *output;

static double
get_children_ms (void)
{
  struct rusage usage;

  getrusage (RUSAGE_CHILDREN, &usage);

  return (double) (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1e3 +
         (double) (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e3;
}

/* The least of @n_runs, as everything else on the machine can only add. */
static Times
time_command (const char *const *argv, guint n_runs)
{
  Times least = { INFINITY, INFINITY };

  for (guint i = 0; i < n_runs; i++) {
    const Times start = { get_children_ms (), ond_bench_get_wall_ms () };
    g_autoptr (GError) error = NULL;
    int status;

    /* These flags let GLib start it without a copy of this process. */
    if (g_spawn_sync (NULL, (char **) argv, NULL,
                      G_SPAWN_SEARCH_PATH | G_SPAWN_LEAVE_DESCRIPTORS_OPEN |
                        G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL,
                      NULL, NULL, NULL, NULL, &status, &error))
      g_spawn_check_wait_status (status, &error);

    g_assert_no_error (error);
    least.wall = fmin (least.wall, ond_bench_get_wall_ms () - start.wall);
    least.cpu = fmin (least.cpu, get_children_ms () - start.cpu);
    g_assert_no_errno (g_unlink (output));
  }

  return least;
}

#define RENDER(song, bits, threads)                                                                \
  cli, "render", song, "-o", output, "--rate=48000", "--bits", bits, "--threads", threads, NULL

static Times
time_render (const char *song, const char *bits, const char *threads)
{
  return time_command ((const char *[]){ RENDER (song, bits, threads) }, N_RUNS);
}

/* The synth alone. Adds the length of the sound to @seconds. */
static double
time_synth (const OndSong *song, double *seconds)
{
  double least = INFINITY;
  gsize length = 0;

  for (guint i = 0; i < 3; i++) {
    const double start = ond_bench_get_cpu_ms ();
    g_autoptr (OndProgram) program = ond_program_new_for_song (song, RATE, OND_STEREO, NULL, NULL);
    g_autoptr (OndRenderer) renderer = ond_renderer_new (program, NULL);

    length = 0;

    for (gsize n; ond_renderer_next (renderer, &n);)
      length += n;

    least = fmin (least, ond_bench_get_cpu_ms () - start);
  }

  *seconds += (double) length / RATE;

  return least;
}

static void
compare_kernels (const GPtrArray *paths)
{
  const OndKernels *usual = ond_kernels_get ();
  guint n_sets;
  const OndKernels *sets = ond_kernels_list (&n_sets);

  for (guint set = 0; set < n_sets; set++) {
    double seconds = 0;
    double ms = 0;

    ond_kernels_use (&sets[set]);

    for (guint i = 0; i < paths->len; i++) {
      g_autoptr (OndSong) song = ond_test_load_song (paths->pdata[i]);

      ms += time_synth (song, &seconds);
    }

    ond_bench_report ("Render", 1000 * seconds / ms, "x real time",
                      set > 0 ? OND_AT_LEAST (300) : OND_NO_GOAL,
                      "The demo songs, synth alone: %s kernels", sets[set].name);
  }

  ond_kernels_use (usual);
}

static void
compare_threads (const GPtrArray *paths)
{
  static const char *const counts[] = { "1", "2" };

  for (guint k = 0; k < G_N_ELEMENTS (counts); k++) {
    double ms = 0;

    for (guint i = 0; i < paths->len; i++)
      ms += time_render (paths->pdata[i], "16", counts[k]).wall;

    ond_bench_report ("Render", ms, "ms", OND_NO_GOAL, "The demo songs to WAV: %s",
                      k == 0 ? "one thread" : "two threads");
  }
}

static double
count_million_instructions (const char *song)
{
  g_autofree char *log = ond_test_dup_scratch_path ("callgrind.out");
  g_autofree char *option = g_strconcat ("--callgrind-out-file=", log, NULL);
  g_autofree char *text = NULL;
  const char *line;

  time_command (
    (const char *[]){ "valgrind", "--tool=callgrind", option, RENDER (song, "float", "1") }, 1);
  g_assert_true (g_file_get_contents (log, &text, NULL, NULL));
  line = strstr (text, "\ntotals:");
  g_assert_nonnull (line);

  return g_ascii_strtod (strchr (line, ':') + 1, NULL) / 1e6;
}

/* Egg's player is not at hand, so its figures are fixed: gcc -O3, on a machine of the same kind. */
static void
compare_with_egg (const char *folder)
{
  static const struct {
    const char *name;
    double ms;
    double million_instructions;
  } songs[] = {
    { "eau1/game-egg2-doors_without_walls", 206, 1846 },
    { "eau1/game-hummfu-whipblade", 150, 2323 },
    { "eau2/game-egg2-doors_without_walls", 623, 10385 },
    { "eau2/game-bellacopia-bone_soup", 371, 6067 },
  };
  const guint n_songs = G_N_ELEMENTS (songs);
  Times least[G_N_ELEMENTS (songs)];
  const double root = 1.0 / n_songs;
  double alone = 1;
  double paired = 1;
  double fewer = 1;

  for (guint i = 0; i < n_songs; i++)
    least[i] = (Times){ INFINITY, INFINITY };

  /* The songs take turns, so that a slow spell of the machine does not fall on one of them. */
  for (guint run = 0; run < N_ROUNDS * n_songs; run++) {
    const guint i = run % n_songs;
    g_autofree char *path = g_strdup_printf ("%s/%s.eau", folder, songs[i].name);
    const Times one = time_command ((const char *[]){ RENDER (path, "float", "1") }, 1);
    const Times two = time_command ((const char *[]){ RENDER (path, "float", "2") }, 1);

    least[i] = (Times){ fmin (least[i].cpu, one.cpu), fmin (least[i].wall, two.wall) };
  }

  for (guint i = 0; i < n_songs; i++) {
    g_autofree char *path = g_strdup_printf ("%s/%s.eau", folder, songs[i].name);
    const double one = least[i].cpu;
    const double two = least[i].wall;

    ond_bench_report ("Egg", one, "CPU ms", OND_NO_GOAL, "%s: one thread", songs[i].name);
    ond_bench_report ("Egg", two, "ms", OND_NO_GOAL, "%s: two threads", songs[i].name);
    alone *= songs[i].ms / one;
    paired *= songs[i].ms / two;
    fewer *= songs[i].million_instructions / count_million_instructions (path);
  }

  ond_bench_report ("Egg", pow (alone, root), "x as fast", OND_AT_LEAST (6),
                    "Against Egg's player: one thread");
  ond_bench_report ("Egg", pow (paired, root), "x as fast", OND_AT_LEAST (10),
                    "Against Egg's player: two threads");
  ond_bench_report ("Egg", pow (fewer, root), "x fewer", OND_AT_LEAST (6),
                    "Against Egg's player: instructions");
}

/* Ondine has no reverb or chorus to work out, so theirs are switched off. */
static void
compare_with_sample_players (void)
{
  static const char *const names[] = { "keep_on_rolling.mid", "modern_motion.mid",
                                       "wood_whistles.mid" };
  double ours = 0;
  double fluidsynth = 0;
  double timidity = 0;

  for (guint i = 0; i < G_N_ELEMENTS (names); i++) {
    g_autofree char *song = g_build_filename (MIDI_FOLDER, names[i], NULL);

    ours += time_render (song, "16", "1").cpu;
    fluidsynth += time_command ((const char *[]){ "fluidsynth", "-niq", "-R0", "-C0", "-r48000",
                                                  "-Os16", "-F", output, SOUND_FONT, song, NULL },
                                1)
                    .cpu;
    timidity +=
      time_command ((const char *[]){ "timidity", "-c", TIMIDITY_CONFIG, "-EFreverb=0",
                                      "-EFchorus=0", "-s48000", "-Ow", "-o", output, song, NULL },
                    1)
        .cpu;
  }

  ond_bench_report ("General MIDI", ours, "CPU ms", OND_NO_GOAL, "Three songs to WAV, one thread");
  ond_bench_report ("General MIDI", fluidsynth / ours, "x as fast", OND_AT_LEAST (10),
                    "Against FluidSynth, a sample player");
  ond_bench_report ("General MIDI", timidity / ours, "x as fast", OND_AT_LEAST (10),
                    "Against TiMidity++, a sample player");
}

static OndSong *
repeat_song (const OndSong *song, guint count)
{
  const OndTime length = ond_song_get_length (song);
  OndSong *longer = ond_song_copy (song);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    g_autoptr (GArray) notes = ond_event_list_dup_array (song->events[id][OND_LANE_NOTES]);
    const guint n_notes = notes->len;

    for (guint i = 0; i < n_notes * (count - 1); i++) {
      OndEvent note = g_array_index (notes, OndEvent, i);

      note.id = 0;
      note.time += length;
      g_array_append_val (notes, note);
    }

    ond_song_set_events (longer, id, OND_LANE_NOTES, notes);
  }

  longer->end = count * length;

  return longer;
}

static void
watch_heap_cb (double fraction, gpointer maximum)
{
  const struct mallinfo2 heap = mallinfo2 ();

  *(double *) maximum = fmax (*(double *) maximum, (double) (heap.uordblks + heap.hblkhd));
}

/* The most bytes that are in use while @count times @song is exported, that song included. */
static double
measure_heap (const OndSong *song, guint count)
{
  g_autoptr (OndSong) longer = repeat_song (song, count);
  g_autoptr (OndContent) content = ond_content_new_for_song (longer);
  g_autoptr (GFile) nowhere = g_file_new_for_path ("/dev/null");
  const OndAudioOptions options = ond_audio_options_get_default ();
  OndAudioResult result;
  double maximum = 0;

  g_assert_true (ond_audio_export (content, &options, nowhere,
                                   &(OndExportObserver){ NULL, watch_heap_cb, &maximum }, &result,
                                   NULL));

  return maximum;
}

static void
measure_scale (const char *path)
{
  g_autoptr (OndSong) song = ond_test_load_song (path);
  g_autoptr (OndSong) short_song = repeat_song (song, 4);
  g_autoptr (OndSong) long_song = repeat_song (song, 40);
  const double heap = measure_heap (song, 4);
  double seconds = 0;

  ond_bench_report ("Scale", time_synth (long_song, &seconds) / time_synth (short_song, &seconds),
                    "x as long", OND_AT_MOST (11), "A song ten times as long: time");
  ond_bench_report (
    "Scale",
    (measure_heap (song, 40) - heap) / (36.0 * ond_song_count_events (song, OND_LANE_NOTES)),
    "bytes", OND_AT_MOST (64), "A song ten times as long: memory for each further note");
}

int
main (int argc, char **argv)
{
  g_autofree char *demo_folder = NULL;
  g_autofree char *conformance = NULL;
  g_autoptr (GPtrArray) demos = NULL;

  g_test_init (&argc, &argv, NULL);
  /* The test suites' settings slow the allocator down. */
  g_unsetenv ("G_DEBUG");
  g_unsetenv ("MALLOC_PERTURB_");

  cli = g_test_build_filename (G_TEST_BUILT, "src/cli/ondine-cli", NULL);
  output = ond_test_dup_scratch_path ("out.wav");
  demo_folder = g_test_build_filename (G_TEST_DIST, "data/demos", NULL);
  demos = ond_test_list_files (demo_folder, "*.eau*");
  conformance = g_test_build_filename (G_TEST_DIST, "../shared/conformance", NULL);

  compare_kernels (demos);
  compare_threads (demos);

  if (g_file_test (conformance, G_FILE_TEST_IS_DIR))
    compare_with_egg (conformance);

  compare_with_sample_players ();
  measure_scale (demos->pdata[0]);
  g_free (cli);
  g_free (output);

  return 0;
}
