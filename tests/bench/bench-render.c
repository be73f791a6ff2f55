/* How fast songs are rendered: by kernels, by threads, beside other players, and by length. */

#include "export/ond-audio-export.h"
#include "ond-bench.h"
#include "ond-test.h"
#include "synth/kernels/ond-kernels.h"

#include <glib/gstdio.h>
#include <malloc.h>
#include <math.h>
#include <sys/resource.h>
#include <sys/wait.h>

#define MIDI_FOLDER "/usr/share/games/openttd/baseset/openmsx"
/* The smallest General MIDI set that Debian has, so that loading it counts for little. */
#define SOUND_FONT "/usr/share/sounds/sf2/TimGM6mb.sf2"
#define TIMIDITY_CONFIG "/etc/timidity/timgm6mb.cfg"

enum {
  RATE = 48000,
  N_RUNS = 9,
  N_ROUNDS = 40,  /* Together they outlast a slow spell of a shared machine. */
  EGG_ROUNDS = 8, /* Egg's players run in one round out of this many. */
};

/* Of the runs of a whole process, in milliseconds. */
typedef struct {
  /* The least, as everything else on the machine can only add. */
  double cpu;
  double wall;
  /* The sums. */
  double user;
  double system;
} Times;

#define NO_TIMES ((Times){ INFINITY, INFINITY })

static char *cli;
static char *output;

static double
to_ms (struct timeval time)
{
  return (double) time.tv_sec * 1e3 + (double) time.tv_usec / 1e3;
}

/* Adds one run of a command that writes the file at @path. */
static void
add_run (Times *times, const char *const *argv, const char *path)
{
  const double start = ond_bench_get_wall_ms ();
  g_autoptr (GError) error = NULL;
  struct rusage usage;
  int status;
  GPid pid;

  /* These flags let GLib start it without a copy of this process. */
  g_spawn_async (NULL, (char **) argv, NULL,
                 G_SPAWN_SEARCH_PATH | G_SPAWN_LEAVE_DESCRIPTORS_OPEN | G_SPAWN_DO_NOT_REAP_CHILD |
                   G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL,
                 NULL, NULL, &pid, &error);
  g_assert_no_error (error);
  g_assert_no_errno (wait4 (pid, &status, 0, &usage));
  times->wall = fmin (times->wall, ond_bench_get_wall_ms () - start);
  times->cpu = fmin (times->cpu, to_ms (usage.ru_utime) + to_ms (usage.ru_stime));
  times->user += to_ms (usage.ru_utime);
  times->system += to_ms (usage.ru_stime);
  g_assert_cmpint (status, ==, 0);
  g_assert_no_errno (g_unlink (path));
}

/* Linux measures processor time exactly, but tells user from system time only by sampling it every
 * few milliseconds. The best run is therefore split as all the runs together are. */
static double
get_user_ms (const Times *times)
{
  return times->cpu * times->user / (times->user + times->system);
}

static Times
time_command (const char *const *argv, guint n_runs)
{
  Times times = NO_TIMES;

  for (guint i = 0; i < n_runs; i++)
    add_run (&times, argv, output);

  return times;
}

#define RENDER(song, path, bits, threads)                                                          \
  cli, "render", song, "-o", path, "--rate=48000", "--bits", bits, "--threads", threads, NULL

static Times
time_render (const char *song, const char *bits, const char *threads)
{
  return time_command ((const char *[]){ RENDER (song, output, bits, threads) }, N_RUNS);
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

/* One of Egg's songs, and what it has taken so far. Arrays are for one thread and for two. */
typedef struct {
  const char *name;
  char *path;
  char *player;
  OndSong *song;
  Times egg;
  Times fastest;
  Times avx2;
  Times to_tmpfs[2];
  double to_memory[2];
} EggSong;

/* Compiles and renders into an array that is already mapped. Returns the elapsed time. */
static double
time_into_memory (const OndSong *song, guint n_threads, float *frames, gsize n_frames)
{
  const double start = ond_bench_get_wall_ms ();
  g_autoptr (OndProgram) program = ond_program_new_for_song (song, RATE, OND_STEREO, NULL, NULL);
  OndRenderer *renderer =
    ond_renderer_new (program, &(OndRendererOptions){ .n_threads = n_threads });

  g_assert_cmpuint (ond_renderer_read (renderer, frames, n_frames), ==, n_frames);
  ond_renderer_free (renderer);

  return ond_bench_get_wall_ms () - start;
}

static gboolean
has_avx512 (void)
{
  return g_str_equal (ond_kernels_get ()->name, "avx512");
}

/* Egg's player stops at the end of the events, and so does less than Ondine, which adds the tails.
 */
static void
run_round (EggSong *self, gboolean with_egg, const char *tmpfs_path)
{
  const gsize n_frames = (gsize) ond_time_to_frame (ond_song_get_length (self->song), RATE);
  g_autofree char *length = g_strdup_printf ("%" G_GSIZE_FORMAT, n_frames);
  g_autofree float *frames = g_new (float, n_frames *OND_STEREO);
  const char *const render[] = { RENDER (self->path, output, "float", "1") };

  if (with_egg)
    add_run (&self->egg, (const char *[]){ self->player, "r", self->path, output, length, NULL },
             output);

  add_run (&self->fastest, render, output);

  if (has_avx512 ()) {
    g_setenv ("ONDINE_KERNELS", "avx2", TRUE);
    add_run (&self->avx2, render, output);
    g_unsetenv ("ONDINE_KERNELS");
  }

  memset (frames, 1, n_frames * OND_STEREO * sizeof *frames);

  for (guint i = 0; i < 2; i++) {
    add_run (&self->to_tmpfs[i],
             (const char *[]){ RENDER (self->path, tmpfs_path, "float", i ? "2" : "1") },
             tmpfs_path);
    self->to_memory[i] =
      fmin (self->to_memory[i], time_into_memory (self->song, i + 1, frames, n_frames));
  }
}

static void
report_egg_songs (const EggSong *songs, guint n_songs)
{
  const double root = 1.0 / n_songs;
  double fastest = 1;
  double avx2 = 1;
  double with_system = 1;
  double to_memory = 1;
  double to_tmpfs = 1;

  for (const EggSong *song = songs; song < songs + n_songs; song++) {
    const double egg = get_user_ms (&song->egg);
    const double ours = get_user_ms (&song->fastest);

    ond_bench_report ("Egg", egg, "user ms", OND_NO_GOAL, "%s: Egg's player", song->name);
    ond_bench_report ("Egg", ours, "user ms", OND_NO_GOAL, "%s: Ondine", song->name);
    fastest *= egg / ours;
    avx2 *= has_avx512 () ? egg / get_user_ms (&song->avx2) : 1;
    with_system *= song->egg.cpu / song->fastest.cpu;
    to_memory *= song->to_memory[0] / song->to_memory[1];
    to_tmpfs *= song->to_tmpfs[0].wall / song->to_tmpfs[1].wall;
  }

  ond_bench_report ("Egg", pow (fastest, root), "x as fast", OND_AT_LEAST (has_avx512 () ? 12 : 10),
                    "Against Egg's players: user time, %s kernels", ond_kernels_get ()->name);

  if (has_avx512 ())
    ond_bench_report ("Egg", pow (avx2, root), "x as fast", OND_AT_LEAST (10),
                      "Against Egg's players: user time, avx2 kernels");

  ond_bench_report ("Egg", pow (with_system, root), "x as fast", OND_NO_GOAL,
                    "Against Egg's players: user and system time");
  ond_bench_report ("Egg", pow (to_memory, root), "x as fast", OND_AT_LEAST (1.6),
                    "Two threads against one: into memory");
  ond_bench_report ("Egg", pow (to_tmpfs, root), "x as fast", OND_NO_GOAL,
                    "Two threads against one: the whole process, into /dev/shm");
}

static void
compare_with_egg (const char *shared)
{
  static const char *const names[] = {
    "eau1/game-egg2-doors_without_walls",
    "eau1/game-hummfu-whipblade",
    "eau2/game-egg2-doors_without_walls",
    "eau2/game-bellacopia-bone_soup",
  };
  const guint n_songs = G_N_ELEMENTS (names);
  g_autofree char *tmpfs_path = g_strdup_printf ("/dev/shm/ondine-bench-%d.wav", getpid ());
  EggSong songs[G_N_ELEMENTS (names)];

  for (guint i = 0; i < n_songs; i++) {
    char *path = g_strdup_printf ("%s/conformance/%s.eau", shared, names[i]);
    OndSong *song = ond_test_load_song (path);
    char *player =
      g_strdup_printf ("%s/peers/egg-player-%d", shared, song->revision == OND_REVISION_1 ? 1 : 2);

    songs[i] = (EggSong){ names[i],
                          path,
                          player,
                          song,
                          NO_TIMES,
                          NO_TIMES,
                          NO_TIMES,
                          { NO_TIMES, NO_TIMES },
                          { INFINITY, INFINITY } };
  }

  /* The songs take turns, so that a slow spell of the machine does not fall on one of them. */
  for (guint run = 0; run < N_ROUNDS * n_songs; run++)
    run_round (&songs[run % n_songs], run / n_songs % EGG_ROUNDS == 0, tmpfs_path);

  report_egg_songs (songs, n_songs);

  for (guint i = 0; i < n_songs; i++) {
    g_free (songs[i].path);
    g_free (songs[i].player);
    ond_song_unref (songs[i].song);
  }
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
  g_autofree char *shared = NULL;
  g_autofree char *peers = NULL;
  g_autoptr (GPtrArray) demos = NULL;

  g_test_init (&argc, &argv, NULL);
  /* The test suites' settings slow the allocator down. */
  g_unsetenv ("G_DEBUG");
  g_unsetenv ("MALLOC_PERTURB_");

  cli = g_test_build_filename (G_TEST_BUILT, "src/cli/ondine-cli", NULL);
  output = ond_test_dup_scratch_path ("out.wav");
  demo_folder = g_test_build_filename (G_TEST_DIST, "data/demos", NULL);
  demos = ond_test_list_files (demo_folder, "*.eau*");
  shared = g_test_build_filename (G_TEST_DIST, "../shared", NULL);
  peers = g_build_filename (shared, "peers", NULL);

  if (g_file_test (peers, G_FILE_TEST_IS_DIR))
    compare_with_egg (shared);

  compare_kernels (demos);
  compare_threads (demos);
  measure_scale (demos->pdata[0]);
  compare_with_sample_players ();
  g_free (cli);
  g_free (output);

  return 0;
}
