/* MIDI on the command line. */

#include "codecs/eau/ond-eau.h"
#include "ond-test-midi.h"
#include "ond-test.h"
#include "runtime/ond-file.h"

#include <string.h>
#include <unistd.h>

#define SCRIPT "0: ff 05 'la'; 0: ff 05 'la'; 0: c0 03; 0: 90 3c 64; 96: 80 3c 40"

static OndSong *
read_output (const OndTestRun *run)
{
  g_assert_cmpint (run->status, ==, 0);

  return ond_eau_read (run->bytes, OND_REVISION_1, NULL, NULL);
}

static void
test_import (void)
{
  g_autoptr (GBytes) midi = ond_test_make_midi (1, OND_TEST_MS_DIVISION, SCRIPT);
  g_autoptr (OndTestRun) run =
    ond_test_run_cli (midi, "convert", "-", "-o", "-", "--revision", "2", NULL);
  g_autoptr (OndSong) song = read_output (run);

  g_assert_cmpuint (song->revision, ==, OND_REVISION_2);
  ond_assert_notes (song, "0: 60@0+96");
  ond_assert_contains (run->err, "warning: A lyric was dropped (2 times)\n");
}

static void
test_bank (void)
{
  g_autoptr (GBytes) midi = ond_test_make_midi (1, OND_TEST_MS_DIVISION, SCRIPT);
  g_autoptr (OndChannel) instrument = ond_channel_new (OND_REVISION_2, 3);
  g_autoptr (OndSong) bank = ond_song_new (OND_REVISION_2);
  g_autofree char *path = NULL;
  g_autoptr (OndTestRun) run = NULL;
  g_autoptr (OndSong) song = NULL;

  ond_name_set (&instrument->name, "Mine");
  ond_song_set_channel (bank, instrument);
  path = ond_test_save_song (bank, "bank.eau");
  run = ond_test_run_cli (midi, "convert", "-", "-o", "-", "--bank", path, NULL);
  song = read_output (run);

  g_assert_cmpuint (song->revision, ==, OND_REVISION_1);
  g_assert_cmpstr (ond_song_get_channel (song, 0)->name, ==, "Mine");
}

static void
test_there_and_back (void)
{
  g_autoptr (GBytes) midi = ond_test_make_midi (1, OND_TEST_MS_DIVISION, SCRIPT);
  g_autoptr (OndTestRun) first = ond_test_run_cli (midi, "convert", "-", "-o", "-", NULL);
  g_autoptr (OndTestRun) there =
    ond_test_run_cli (first->bytes, "convert", "-", "-o", "-", "--to", "midi", NULL);
  g_autoptr (OndTestRun) back = ond_test_run_cli (there->bytes, "convert", "-", "-o", "-", NULL);

  g_assert_true (g_str_has_prefix (there->out, "MThd"));
  g_assert_cmpstr (there->err, ==, "");
  g_assert_cmpstr (back->err, ==, "");
  ond_assert_same_bytes (first->bytes, back->bytes);
}

static void
assert_is_guarded (GBytes *bytes, const char *name, const char *warning)
{
  g_autofree char *path = ond_test_dup_scratch_path (name);
  g_autofree char *link = g_strconcat (path, "-link", strrchr (name, '.'), NULL);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (OndTestRun) refused = NULL;
  g_autoptr (OndTestRun) forced = NULL;
  g_autoptr (OndTestRun) harmless = NULL;
  g_autoptr (GBytes) after = NULL;

  g_assert_true (ond_file_save_bytes (file, bytes, NULL));
  g_assert_no_errno (symlink (path, link));

  refused = ond_test_run_cli (NULL, "convert", path, "-o", link, NULL);
  after = ond_test_load_bytes (path);
  g_assert_cmpint (refused->status, ==, 1);
  ond_assert_contains (refused->err, warning);
  ond_assert_contains (refused->err, "give -o a new name, or add --force");
  ond_assert_same_bytes (after, bytes);

  forced = ond_test_run_cli (NULL, "convert", path, "-o", path, "--force", NULL);
  g_assert_cmpint (forced->status, ==, 0);
  ond_assert_contains (forced->err, warning);

  harmless = ond_test_run_cli (NULL, "convert", path, "-o", path, NULL);
  g_assert_cmpint (harmless->status, ==, 0);
  g_assert_cmpstr (harmless->err, ==, "");
}

static void
assert_exported (const char *song, const char *option, const char *notes, const char *warning)
{
  g_autoptr (GBytes) text = g_bytes_new_static (song, strlen (song));
  g_autoptr (OndTestRun) run =
    ond_test_run_cli (text, "convert", "-", "-o", "-", "--to", "midi", option, NULL);
  g_autoptr (OndSong) exported = ond_test_read_midi (run->bytes, NULL, NULL);

  ond_assert_notes (exported, notes);
  ond_assert_contains (run->err, warning);
}

static void
test_drum_channel (void)
{
#define KIT(id) "chdr { chid " #id "; mode drum; }"
#define NOTES(a, b) "events { note " #a " 36 100 0; note " #b " 60 100 0; delay 500; }"
  assert_exported (KIT (2) "chdr { chid 9; }" NOTES (2, 9), NULL, "2: 60@0+0 | 9: 36@0+0",
                   "Channel 2 became channel 9");
  assert_exported ("chdr { chid 0; } chdr { chid 9; }" NOTES (0, 9), NULL, "0: 36@0+0 | 1: 60@0+0",
                   "Channel 9 became channel 1");
  assert_exported (KIT (2) "chdr { chid 9; }" NOTES (2, 9), "--keep-channels",
                   "2: 36@0+0 | 9: 60@0+0", "Channel 9 keeps its number");
  assert_exported (KIT (2) "chdr { chid 9; }" NOTES (2, 2), NULL, "2: 36@0+0 60@0+0",
                   "Channel 2 keeps its number");
  assert_exported (KIT (2) KIT (9) NOTES (2, 9), NULL, "2: 36@0+0 | 9: 60@0+0",
                   "only one drum channel");
}

static void
test_over_the_input (void)
{
  g_autoptr (GBytes) midi = ond_test_make_midi (1, OND_TEST_MS_DIVISION, SCRIPT);
  g_autoptr (GBytes) text = ond_test_parse_hex ("'tempo 400; # Not too fast.'");
  g_autoptr (OndTestRun) info = ond_test_run_cli (text, "info", "-", NULL);
  g_autoptr (OndTestRun) same =
    ond_test_run_cli (text, "convert", "-", "-o", "-", "--to", "eaut", NULL);
  g_autoptr (OndTestRun) stripped =
    ond_test_run_cli (text, "convert", "-", "-o", "-", "--to", "eaut", "--strip", NULL);

  assert_is_guarded (midi, "import.mid", "is not kept as a MIDI message");
  /* Text keeps its comment, so nothing is at risk. Stripping would drop it. */
  g_assert_cmpint (same->status, ==, 0);
  g_assert_cmpstr (same->err, ==, "");
  ond_assert_same_bytes (same->bytes, text);
  ond_assert_contains (stripped->err, "A comment was dropped");

  /* Looking at a file puts no comment at risk. */
  g_assert_cmpint (info->status, ==, 0);
  g_assert_cmpstr (info->err, ==, "");
}

static void
test_wrapper_limit (void)
{
  g_autoptr (GBytes) midi = ond_test_make_midi (1, OND_TEST_MS_DIVISION, SCRIPT);

  for (guint size = 1000000; size <= 1000001; size++) {
    GByteArray *array = g_byte_array_new_take (g_malloc0 (size), size);
    g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (
      g_byte_array_append (array, g_bytes_get_data (midi, NULL), (guint) g_bytes_get_size (midi)));
    g_autoptr (OndTestRun) run = ond_test_run_cli (bytes, "info", "-", NULL);

    g_assert_cmpint (run->status, ==, size > 1000000);
    ond_assert_contains (run->err, size > 1000000 ? "limit of 1 MB" : "wrapper");
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/cli/midi/import", test_import);
  g_test_add_func ("/cli/midi/bank", test_bank);
  g_test_add_func ("/cli/midi/there-and-back", test_there_and_back);
  g_test_add_func ("/cli/midi/drum-channel", test_drum_channel);
  g_test_add_func ("/cli/midi/over-the-input", test_over_the_input);
  g_test_add_func ("/cli/midi/wrapper-limit", test_wrapper_limit);

  return g_test_run ();
}
