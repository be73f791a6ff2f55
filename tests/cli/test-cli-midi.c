/* MIDI on the command line. */

#include "ond-eau.h"
#include "ond-test-midi.h"
#include "ond-test.h"

#include <string.h>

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

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/cli/midi/import", test_import);
  g_test_add_func ("/cli/midi/bank", test_bank);
  g_test_add_func ("/cli/midi/there-and-back", test_there_and_back);

  return g_test_run ();
}
