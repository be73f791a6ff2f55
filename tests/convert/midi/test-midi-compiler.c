/* Ondine plays a MIDI file as Egg compiles it, and Egg compiles Ondine's MIDI as Ondine plays it.
 */

#include "codecs/smf/ond-smf.h"
#include "convert/midi/export/ond-midi-write.h"
#include "model/ond-quantized-event.h"
#include "ond-test-midi.h"
#include "ond-test-saving.h"
#include "ond-test.h"

#define HEADERS "0: ff 77 00 50 40 02 0003 000190 0000"

static OndSong *
read_script (guint division, const char *script, OndReport *report)
{
  g_autoptr (GBytes) bytes = ond_test_make_midi (1, division, script);

  return ond_test_read_midi (bytes, NULL, report);
}

static GBytes *
write_song (const OndSong *song, OndReport *report)
{
  return ond_midi_write (song, &(OndWriteOptions){ 0 }, report, NULL);
}

/* The expected values in these first tests are those that Egg's compiler gave. */
static void
test_clock (void)
{
  g_autoptr (OndSong) coarse =
    read_script (96, HEADERS "; 1: 90 3c 64; 2: 80 3c 40; 96: 90 3c 64; 192: 80 3c 40", NULL);
  g_autoptr (OndSong) triplets =
    read_script (480, HEADERS "; 160: 90 3c 64; 320: 80 3c 40; 480: 90 3c 64; 640: 80 3c 40", NULL);
  g_autoptr (OndSong) tempos = read_script (
    500, HEADERS "; 0: ff 51 061a80; 0: 90 3c 64; 500: ff 51 0927c0; 2000: 80 3c 40", NULL);

  ond_assert_notes (coarse, "0: 60@10+5 60@504+500");
  ond_assert_notes (triplets, "0: 60@167+167 60@501+166");
  ond_assert_notes (tempos, "0: 60@0+2200");
  g_assert_cmpuint (tempos->tempo_ms, ==, 400);
}

static void
test_pairing (void)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song = read_script (
    500, HEADERS "; 0: 90 3c 64; 100: 90 3c 64; 200: 80 3c 40; 500: 90 3c 64; 600: 80 3c 40",
    report);

  ond_assert_notes (song, "0: 60@0+200 60@100+500 60@500+0");
  g_assert_cmpuint (ond_test_count_reported (report, "never released"), ==, 1);
}

static void
test_lengths (void)
{
  static const struct {
    OndTime start;
    gint32 duration;
    OndQuantizedKind kind;
    guint stored_ms;
  } cases[] = {
    { 0, 15000, OND_QUANTIZED_NOTE, 0 },        { 0, 31000, OND_QUANTIZED_NOTE, 16 },
    { 400, 31200, OND_QUANTIZED_NOTE, 32 },     { 600, 31800, OND_QUANTIZED_NOTE, 16 },
    { 0, 16368000, OND_QUANTIZED_NOTE, 16368 }, { 0, 16369000, OND_QUANTIZED_NOTE_ON, 16369 },
  };
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_2);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    const OndQuantizedEvent note =
      ond_song_quantize_note (song, 0, &(OndEvent){ cases[i].start, cases[i].duration }, 20000);

    g_assert_cmpuint (note.kind, ==, cases[i].kind);
    g_assert_cmpuint (note.duration_ms, ==, cases[i].stored_ms);
  }
}

static void
test_short_ticks (void)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song =
    read_script (10000, HEADERS "; 10000: 90 3c 64; 20000: 80 3c 40", report);

  ond_assert_notes (song, "0: 60@1000+1000");
  g_assert_cmpuint (song->tempo_ms, ==, 500);
  g_assert_cmpint (ond_grid_beat_to_time (song->grid, 1), ==, OND_SECOND);
  g_assert_cmpuint (ond_test_count_reported (report, "more slowly"), ==, 1);
}

/* A slow ending needs a fine division, which the fast part may not allow. */
static void
test_division (void)
{
  for (guint i = 0; i < 4; i++) {
    const gboolean is_extreme = i >= 2;
    const OndTempo tempos[] = { { 0, 400e3 }, { 4, is_extreme ? 15e6 : 3e6 } };
    g_autoptr (OndGrid) grid = ond_grid_new (tempos, G_N_ELEMENTS (tempos), NULL, 0);
    g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1 + i % 2);
    g_autoptr (OndReport) report = ond_report_new ();
    g_autoptr (GBytes) bytes = NULL;
    g_autoptr (OndSmf) smf = NULL;
    g_autoptr (OndSong) again = NULL;

    ond_song_set_tempo_ms (song, 400);
    ond_song_set_grid (song, grid);
    ond_test_add_note (song, 0, 1601, 60, 100, 1001);
    song->end = 4600 * OND_MILLISECOND;
    bytes = write_song (song, report);
    smf = ond_smf_new (bytes, NULL);
    again = ond_test_read_midi (bytes, NULL, NULL);

    g_assert_cmpuint (smf->division, <=, 4000);
    g_assert_true (ond_song_equal (again, song));
    g_assert_cmpuint (ond_test_count_reported (report, "tempos differ"), ==, is_extreme);
  }
}

/* A song meta without the flag for Egg's clock asks for rounded times, which note metas rely on. */
static void
test_rounded_times (void)
{
  g_autoptr (OndSong) song = read_script (
    1920,
    HEADERS "; 0: ff 7f 7d 'Ond' 01 02 00000000000000000000000000000000 01f4 00"
            "| 1280: ff 7f 7d 'Ond' 02 3c 03 000000a7 00000200; 1280: 90 3c 01; 1920: 80 3c 40",
    NULL);

  ond_assert_notes (song, "0: 60@333+512v0");
  g_assert_cmpuint (ond_event_list_get (song->events[0][OND_LANE_NOTES], 0)->flags, ==,
                    OND_EVENT_PAIRED);
}

static void
assert_compiles_to (const char *eggdev, GBytes *midi, const OndSong *song)
{
  g_autofree char *input = ond_test_dup_scratch_path ("song.mid");
  g_autofree char *output = ond_test_dup_scratch_path ("song.eau");
  g_autofree char *option = g_strconcat ("-o", output, NULL);
  g_autoptr (GSubprocess) process = NULL;
  g_autoptr (OndSong) compiled = NULL;
  g_autoptr (OndSong) saved = ond_test_restore_draft (song);

  g_assert_true (g_file_set_contents (input, g_bytes_get_data (midi, NULL),
                                      (gssize) g_bytes_get_size (midi), NULL));
  process = g_subprocess_new (G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL, eggdev, "convert", option,
                              input, NULL);
  g_assert_true (process && g_subprocess_wait_check (process, NULL, NULL));
  compiled = ond_test_load_song (output);
  g_assert_true (ond_song_has_same_events (compiled, saved));
}

static void
test_game_songs (void)
{
  g_autofree char *eggdev = ond_test_dup_shared_path ("peers/eggdev");
  g_autofree char *folder = ond_test_dup_shared_path ("corpus/egg-eau2");
  g_autoptr (GPtrArray) paths = eggdev && folder ? ond_test_list_files (folder, "*.mid") : NULL;

  for (guint i = 0; paths && i < paths->len; i++) {
    g_autoptr (GBytes) bytes = ond_test_load_bytes (paths->pdata[i]);
    g_autoptr (OndSong) song =
      ond_test_read_midi (bytes, &(OndReadOptions){ OND_REVISION_2 }, NULL);

    g_test_message ("%s", (const char *) paths->pdata[i]);

    if (!ond_format_midi.is_import (bytes))
      assert_compiles_to (eggdev, bytes, song);
  }
}

static void
test_slow_ending (void)
{
  g_autofree char *eggdev = ond_test_dup_shared_path ("peers/eggdev");
  g_autofree char *path = ond_test_dup_shared_path ("fault-cases/slow-ending.mid");
  g_autoptr (GBytes) bytes = eggdev && path ? ond_test_load_bytes (path) : NULL;
  g_autoptr (OndSong) song = NULL;
  g_autoptr (GBytes) saved = NULL;

  if (!bytes)
    return;

  song = ond_test_read_midi (bytes, &(OndReadOptions){ OND_REVISION_2 }, NULL);
  saved = write_song (song, NULL);
  g_assert_cmpuint (ond_song_get_length_ms (song), ==, 30429);
  assert_compiles_to (eggdev, saved, song);
}

/* Each file is compiled as it is, after an edit, and as Ondine writes its song afresh. */
static void
test_generated (void)
{
  static const guint divisions[] = { 24, 96, 480, 500, 960, 5760 };
  g_autofree char *eggdev = ond_test_dup_shared_path ("peers/eggdev");

  for (guint seed = 0; eggdev && seed < (g_test_slow () ? 3000 : 60); seed++) {
    g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
    g_autoptr (GBytes) bytes =
      ond_test_random_midi (rand, OND_REVISION_2, divisions[seed % G_N_ELEMENTS (divisions)], TRUE);
    g_autoptr (OndOriginal) original = ond_test_read_original (bytes, OND_REVISION_2);
    g_autoptr (OndSong) song = ond_song_copy (original->content->song);
    g_autoptr (GBytes) edited = NULL;
    g_autoptr (OndSong) again = NULL;
    g_autoptr (OndReport) report = ond_report_new ();
    g_autoptr (GBytes) afresh = write_song (song, report);

    g_test_message ("seed %u", seed);
    assert_compiles_to (eggdev, bytes, song);

    if (ond_test_count_reported (report, "another length") == 0)
      assert_compiles_to (eggdev, afresh, song);

    ond_test_add_note (song, 0, 0, 70, 100, ond_song_get_length_ms (song) / 2);
    edited = ond_test_save_edited (original, song);
    again = ond_test_read_midi (edited, NULL, NULL);
    assert_compiles_to (eggdev, edited, again);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/midi/compiler/clock", test_clock);
  g_test_add_func ("/midi/compiler/pairing", test_pairing);
  g_test_add_func ("/midi/compiler/lengths", test_lengths);
  g_test_add_func ("/midi/compiler/short-ticks", test_short_ticks);
  g_test_add_func ("/midi/compiler/division", test_division);
  g_test_add_func ("/midi/compiler/rounded-times", test_rounded_times);
  g_test_add_func ("/midi/compiler/eggdev/game-songs", test_game_songs);
  g_test_add_func ("/midi/compiler/eggdev/slow-ending", test_slow_ending);
  g_test_add_func ("/midi/compiler/eggdev/generated", test_generated);

  return g_test_run ();
}
