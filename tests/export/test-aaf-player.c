/* aafplay.lua, on a stand-in for the sound card. */

#include "codecs/aaf/ond-aaf.h"
#include "export/ond-aaf-player.h"
#include "ond-test-aaf-song.h"
#include "ond-test-sound.h"
#include "ond-test.h"
#include "runtime/ond-file.h"

#include <sys/wait.h>

enum {
  PROBE_MS = 10
};

typedef struct {
  int status;
  char *out;
  char *err;
} Run;

static void
run_clear (Run *self)
{
  g_free (self->out);
  g_free (self->err);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Run, run_clear)

/* Runs the player that an export writes. @bytes is %NULL for a missing song. */
static Run
play_bytes (GBytes *bytes, const char *settings, const char *options)
{
  g_autofree char *path = ond_test_dup_scratch_path (bytes ? "song.aaf" : "none.aaf");
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *card = g_canonicalize_filename (
    g_test_get_filename (G_TEST_DIST, "tests", "export", "stand-in-card.lua", NULL), NULL);
  g_autofree char *quoted = g_shell_quote (card);
  g_autofree char *command = g_strdup_printf ("lua5.3 %s %s aafplay.lua %s %s", quoted, settings,
                                              options, bytes ? "song.aaf" : "none.aaf");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) arguments = NULL;
  Run run = { 0 };

  g_assert_true (!bytes || ond_file_save_bytes (file, bytes, NULL));
  g_assert_true (ond_aaf_player_save_beside (file, NULL, NULL));
  g_assert_true (g_shell_parse_argv (command, NULL, &arguments, NULL));
  g_spawn_sync (folder, arguments, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &run.out, &run.err,
                &run.status, &error);
  g_assert_no_error (error);
  run.status = WEXITSTATUS (run.status);

  return run;
}

static Run
play (const OndAafSong *aaf_song, const char *settings, const char *options)
{
  g_autoptr (GBytes) bytes = ond_aaf_write (aaf_song, NULL);

  return play_bytes (bytes, settings, options);
}

static gint64
get_total (const Run *run, const char *name)
{
  g_autofree char *label = g_strdup_printf ("total %s ", name);

  ond_assert_contains (run->out, label);

  return g_ascii_strtoll (g_strrstr (run->out, label) + strlen (label), NULL, 10);
}

/* The numbers of all the lines that start with @word, one after another. */
static GArray *
list_numbers (const Run *run, const char *word)
{
  GArray *numbers = g_array_new (FALSE, FALSE, sizeof (double));

  for (char *text = run->out; *text; text++) {
    const gboolean is_wanted = strncmp (text, word, strlen (word)) == 0;

    for (text += is_wanted ? strlen (word) : 0; is_wanted && *text == ' ';) {
      const double number = g_ascii_strtod (text, &text);

      g_array_append_val (numbers, number);
    }

    while (*text != '\n')
      text++;
  }

  return numbers;
}

static void
assert_clean (const Run *run)
{
  g_assert_cmpstr (run->err, ==, "");
  g_assert_cmpint (run->status, ==, 0);
  g_assert_cmpint (get_total (run, "gaps"), ==, 0);
  g_assert_cmpint (get_total (run, "sounding"), ==, 0);
}

/* Its times are multiples of the probes' interval, so that no probe lies on a corner. */
static OndCell
make_random_cell (GRand *rand)
{
  static const guint16 sustains[] = { 0, 64, 200, OND_CELL_FULL, 999 };
  guint16 ms[3];

  for (guint i = 0; i < G_N_ELEMENTS (ms); i++)
    ms[i] = (guint16) (g_rand_int_range (rand, 0, 9) % 8 * 2 * PROBE_MS);

  switch (g_rand_int_range (rand, 0, 8)) {
  case 0:
    return ond_cell_for_wave ((guint8) g_rand_int_range (rand, 0, OND_N_CELL_WAVES + 1));
  case 1:
    return ond_cell_for_volume ((guint8) g_rand_int (rand));
  case 2:
    return ond_cell_for_adsr ((OndAdsr){
      ms[0], ms[1], sustains[g_rand_int_range (rand, 0, G_N_ELEMENTS (sustains))], ms[2] });
  case 3:
  case 4:
    return ond_cell_for_rest (ms[0]);
  default:
    return ond_cell_for_note ((guint16) g_rand_int_range (rand, 700, 1500), ms[0]);
  }
}

static OndSound *
render_column (const OndAafSong *aaf_song, guint column)
{
  g_autoptr (OndAafSong) alone = ond_aaf_song_new (0);

  g_ptr_array_add (alone->columns, g_bytes_ref (aaf_song->columns->pdata[column]));

  return ond_test_render_aaf_song (alone);
}

static void
test_sounds_like_the_synth (void)
{
  /* The amplitude of the fundamental, by the card's mode. */
  static const double fundamentals[] = { 0, 2 / G_PI, 1, 8 / G_PI / G_PI, 2 / G_PI };
  g_autoptr (GRand) rand = g_rand_new_with_seed (20);
  g_autoptr (OndAafSong) aaf_song = ond_aaf_song_new (OND_AAF_CARD_CHANNELS);
  OndSound *sounds[OND_AAF_CARD_CHANNELS];
  g_autoptr (GArray) levels = NULL;
  g_auto (Run) run = { 0 };
  double seconds = 0;

  for (guint column = 0; column < G_N_ELEMENTS (sounds); column++) {
    OndCell cells[60];

    for (guint i = 0; i < G_N_ELEMENTS (cells); i++)
      cells[i] = make_random_cell (rand);

    ond_aaf_song_set_cells (aaf_song, column, cells, G_N_ELEMENTS (cells));
    sounds[column] = render_column (aaf_song, column);
    seconds = MAX (seconds, ond_test_get_seconds (sounds[column]));
  }

  run = play (aaf_song, "probe=10", "");
  levels = list_numbers (&run, "level");
  assert_clean (&run);
  g_assert_cmpfloat_with_epsilon (get_total (&run, "heard") / 1000.0, seconds, 0.002);
  g_assert_cmpuint (levels->len, >, 5 * 2000);

  for (guint i = 0; i < levels->len; i += 5) {
    const double *probe = &g_array_index (levels, double, i);
    const OndSound *sound = sounds[(guint) probe[1] - 1];
    const double from = probe[0] / 1000 - 0.004;

    if (probe[4] > 0)
      g_assert_cmpfloat_with_epsilon (ond_test_get_level_at (sound, from, from + 0.008, probe[2]),
                                      probe[4] * fundamentals[(guint) probe[3]], 0.015);
    else
      g_assert_cmpfloat (ond_test_get_peak (sound, from + 0.004, from + 0.008), <, 0.001);
  }

  for (guint column = 0; column < G_N_ELEMENTS (sounds); column++)
    ond_sound_free (sounds[column]);
}

/* Each column has notes of one length until @ms. A note's frequency tells its index. */
static OndAafSong *
make_runs (const guint16 *lengths, guint n_columns, guint ms)
{
  OndAafSong *aaf_song = ond_aaf_song_new (n_columns);

  for (guint column = 0; column < n_columns; column++) {
    g_autoptr (GArray) cells = ond_cell_array_new ();

    for (guint i = 0; i < ms / lengths[column]; i++)
      ond_cell_array_append_span (cells, ond_cell_for_note ((guint16) (100 + i), 0),
                                  lengths[column]);

    ond_aaf_song_set_array (aaf_song, column, cells);
  }

  return aaf_song;
}

static void
assert_runs (const Run *run, const guint16 *lengths, guint n_columns, guint ms)
{
  g_autoptr (GArray) notes = list_numbers (run, "note");
  guint n_notes = 0;

  assert_clean (run);

  for (guint column = 0; column < n_columns; column++)
    n_notes += ms / lengths[column];

  g_assert_cmpuint (notes->len, ==, 3 * n_notes);

  for (guint i = 0; i < notes->len; i += 3) {
    const double *note = &g_array_index (notes, double, i);

    g_assert_cmpfloat (note[0], ==, (note[2] - 100) * lengths[(guint) note[1] - 1]);
  }

  g_assert_cmpint (get_total (run, "heard"), ==, ms);
  g_assert_cmpint (get_total (run, "finish"), <, ms + 200);
}

/* The file is larger than the machine's memory, and its channels lie far apart in it. */
static void
test_long_song (void)
{
  static const guint16 lengths[] = { 60000, 73, 1009, 30011, 9001, 60000, 20011 };
  const guint ms = 10 * 60000;
  g_autoptr (OndAafSong) aaf_song = make_runs (lengths, G_N_ELEMENTS (lengths), ms);
  g_auto (Run) run = play (aaf_song, "", "");

  g_assert_cmpuint (ond_aaf_summarize (aaf_song).size, >, 192 * 1024);
  assert_runs (&run, lengths, G_N_ELEMENTS (lengths), ms);
  g_assert_cmpint (get_total (&run, "refusals"), ==, 0);
  g_assert_cmpint (get_total (&run, "memory"), <, 64 * 1024);
}

static void
test_dense_song (void)
{
  static const guint16 lengths[] = { 2, 3, 4, 5, 6, 7, 8, 9 };
  g_autoptr (OndAafSong) aaf_song = make_runs (lengths, G_N_ELEMENTS (lengths), 2000);
  g_auto (Run) usual = play (aaf_song, "", "");
  g_auto (Run) smaller = play (aaf_song, "instructions=600", "");

  assert_runs (&usual, lengths, G_N_ELEMENTS (lengths), 2000);
  g_assert_cmpint (get_total (&usual, "refusals"), ==, 0);
  assert_runs (&smaller, lengths, G_N_ELEMENTS (lengths), 2000);
}

static void
test_loop_and_stop (void)
{
  g_autoptr (OndAafSong) aaf_song = ond_test_aaf_song_new (
    "rest 0", "adsr 0 0 255 9000, A4 333, rest 5000", "rest 100, 30000 Hz 10, C4 200", NULL);
  g_auto (Run) run = play (aaf_song, "key=5000", "--loop");

  assert_clean (&run);
  ond_assert_contains (run.out, "note 3330 1 440\nnote 3440 2 262\nnote 3663 1 440\n");
  g_assert_cmpint (get_total (&run, "finish"), >=, 5000);
  g_assert_cmpint (get_total (&run, "finish"), <=, 5000 + 1100);
}

static void
test_messages (void)
{
  static const struct {
    const char *hex;
    const char *settings;
    const char *options;
    int status;
    const char *message;
  } cases[] = {
    { NULL, "", "", 1, "none.aaf: could not be opened" },
    { "", "", "", 1, "song.aaf: this is not an AAF song" },
    { "'MThd' 00000006", "", "", 1, "song.aaf: this is not an AAF song" },
    { "d0cf11e0 a1b11ae1", "", "", 1, "Advanced Authoring Format" },
    { "13 'AAF' 03 00", "", "", 1, "the header is cut off at byte 6" },
    { "13 'AAF' 03 0000 00", "", "", 1, "the number of channels is 0" },
    { "13 'AAF' 03 0000 01 0000 e803", "", "--loop", 1, "the song has no notes" },
    { "13 'AAF' 03 0000 01 b801 e803", "card=0", "", 1, "there is no sound card" },
    { "13 'AAF' 03 0000 01 b801 ffff", "outage=900", "", 1, "not enough energy" },
    { "13 'AAF' 03 0000 01 b801 e803", "", "--fast", 2, "Usage: aafplay" },
    { "13 'AAF' 03 0000 01 b801 e803 0100 00", "", "", 0, "the cell at byte 12 is cut off" },
    { "13 'AAF' 03 0000 02 b801 e803 b801 e803", "channels=1", "", 0, "first 1 of its 2 channels" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GBytes) bytes = cases[i].hex ? ond_test_parse_hex (cases[i].hex) : NULL;
    g_auto (Run) run = play_bytes (bytes, cases[i].settings, cases[i].options);

    ond_assert_contains (run.err, cases[i].message);
    g_assert_cmpint (run.status, ==, cases[i].status);

    if (run.status == 0)
      g_assert_cmpint (get_total (&run, "heard"), ==, 1000);
  }
}

static void
test_keeps_a_changed_player (void)
{
  g_autofree char *path = ond_test_dup_scratch_path ("aafplay.lua");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autofree char *text = NULL;

  g_assert_true (g_file_set_contents (path, "-- Mine.", -1, NULL));
  g_assert_true (ond_aaf_player_save_beside (file, report, NULL));
  text = ond_file_load_text (file, NULL);
  g_assert_cmpstr (text, ==, "-- Mine.");
  g_assert_cmpuint (ond_report_get_length (report), ==, 1);
  g_assert_true (g_file_delete (file, NULL, NULL));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/aaf-player/sounds-like-the-synth", test_sounds_like_the_synth);
  g_test_add_func ("/aaf-player/long-song", test_long_song);
  g_test_add_func ("/aaf-player/dense-song", test_dense_song);
  g_test_add_func ("/aaf-player/loop-and-stop", test_loop_and_stop);
  g_test_add_func ("/aaf-player/messages", test_messages);
  g_test_add_func ("/aaf-player/keeps-a-changed-player", test_keeps_a_changed_player);

  return g_test_run ();
}
