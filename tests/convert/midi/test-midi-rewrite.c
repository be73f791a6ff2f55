/* Saving over a MIDI file changes only what was edited. */

#include "edit/ond-song-channels.h"
#include "edit/time/ond-tempo-edit.h"
#include "edit/time/ond-time-edits.h"
#include "ond-test-midi.h"
#include "ond-test-random.h"
#include "ond-test-saving.h"
#include "ond-test.h"

#define HEADER(id) #id " 50 40 02 0003 000190 0000"
#define HEADERS "0: ff 77 " HEADER (00) " " HEADER (01)
#define HEADER_1(id) "0: ff 77 " #id " 50 40 04 0003 01ffff 0000"

/* Three tracks, at 100 ticks to a beat of 500 ms. */
#define FIRST HEADERS "; 0: ff 02 '(c)'; 400: ff 06 'B'"
#define TUNE "0: ff 03 'Tune'; 0: 90 3c 64; 100: 3c 00; 400: ff 05 'la'; 400: 90 3e 64; 500: 3e 00"
#define BASS "0: c1 21; 0: 91 24 64; 200: 81 24 11; 400: b1 07 50; 400: 91 26 64; 600: 81 26 22"
#define END "; 800: ff 2f"
#define SONG FIRST END "|" TUNE "|" BASS

enum {
  DIVISION = 100,
  N_QUICK_SEEDS = 400,
};

static OndOriginal *
open_script (guint division, const char *script)
{
  g_autoptr (GBytes) bytes = ond_test_make_midi (1, division, script);

  return ond_test_read_original (bytes, 0);
}

static GBytes *
save (const OndOriginal *original, const OndSong *song, OndReport *report)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  GBytes *bytes = ond_format_write (&ond_format_midi, content, original, NULL, report, NULL);

  g_assert_nonnull (bytes);

  return bytes;
}

/* Asserts that the edit saves as @script without a report, and that it does so from a draft too. */
static void
assert_saves_as (const OndOriginal *original,
                 const OndSong *song,
                 guint division,
                 const char *script)
{
  g_autoptr (GBytes) expected = ond_test_make_midi (1, division, script);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GBytes) saved = save (original, song, report);
  g_autoptr (OndSong) draft = ond_test_restore_draft (song);
  g_autoptr (GBytes) from_draft = save (original, draft, NULL);
  g_autofree char *wanted = ond_test_describe_midi (expected);
  g_autofree char *found = ond_test_describe_midi (saved);
  g_autoptr (OndSong) a = ond_test_read_midi (saved, NULL, NULL);
  g_autoptr (OndSong) b = ond_test_read_midi (from_draft, NULL, NULL);

  g_assert_cmpstr (found, ==, wanted);
  ond_assert_same_bytes (saved, expected);
  g_assert_cmpuint (ond_report_get_length (report), ==, 0);
  ond_assert_same_song (a, b);
}

static OndSong *
dup_song (const OndOriginal *original)
{
  return ond_song_copy (original->content->song);
}

/* Gives a note another start, length, key and velocity. A negative start removes it. */
static void
edit_note (OndSong *song,
           guint id,
           guint index,
           gint64 ms,
           gint64 held_ms,
           guint8 key,
           guint8 velocity)
{
  g_autoptr (GArray) notes = ond_event_list_dup_array (song->events[id][OND_LANE_NOTES]);
  OndEvent *note = &g_array_index (notes, OndEvent, index);

  *note = (OndEvent){ ms * OND_MILLISECOND, (gint32) (held_ms * OND_MILLISECOND), note->id,
                      .key = key, .velocity = velocity };

  if (ms < 0)
    g_array_remove_index (notes, index);

  ond_song_set_events (song, id, OND_LANE_NOTES, notes);
}

static void
rename_channel (OndSong *song, guint id, const char *name)
{
  g_autoptr (OndChannel) channel = ond_channel_copy (ond_song_get_channel (song, id));

  ond_name_set (&channel->name, name);
  ond_song_set_channel (song, channel);
}

static void
test_instrument (void)
{
  g_autoptr (OndOriginal) original = open_script (DIVISION, SONG);
  g_autoptr (OndSong) song = dup_song (original);
  g_autoptr (OndChannel) channel = ond_channel_copy (ond_song_get_channel (song, 1));
  g_autoptr (OndSong) draft = NULL;
  g_autoptr (GBytes) saved = NULL;
  g_autoptr (GBytes) from_draft = NULL;

  channel->trim = 0x77;
  ond_song_set_channel (song, channel);
  assert_saves_as (
    original, song, DIVISION,
    "0: ff 77 " HEADER (00) " 01 77 40 02 0003 000190 0000; 0: ff 02 '(c)'; 400: ff 06 'B'" END
                            "|" TUNE "|" BASS);

  /* The draft has lost the lengths that are not multiples of 16 ms, which is no edit. */
  draft = ond_test_restore_draft (song);
  saved = save (original, song, NULL);
  from_draft = save (original, draft, NULL);
  ond_assert_same_bytes (saved, from_draft);
}

static void
test_notes (void)
{
  g_autoptr (OndOriginal) original = open_script (DIVISION, SONG);
  g_autoptr (OndSong) song = dup_song (original);

  edit_note (song, 1, 0, 0, 1200, 0x25, 0x70);
  edit_note (song, 1, 1, 2500, 960, 0x26, 0x64);
  assert_saves_as (
    original, song, DIVISION,
    FIRST END
    "|" TUNE "| 0: c1 21; 0: 91 25 70; 240: 81 25 11; 400: b1 07 50; 500: 91 26 64; 692: 81 26 22");

  ond_song_set_event_list (song, 1, OND_LANE_NOTES,
                           original->content->song->events[1][OND_LANE_NOTES]);
  edit_note (song, 0, 0, -1, 0, 0, 0);
  ond_test_add_note (song, 0, 2500, 0x3e, 0x50, 400);
  ond_test_add_wheel (song, 1, 2000, 128);
  assert_saves_as (
    original, song, DIVISION,
    FIRST END
    "| 0: ff 03 'Tune'; 400: ff 05 'la'; 400: 90 3e 64; 500: 3e 00; 500: 3e 50; 580: 3e 00"
    "| 0: c1 21; 0: 91 24 64; 200: 81 24 11; 400: b1 07 50; 400: 91 26 64; 400: e1 00 41; 600: 81 26 22");
}

static void
test_rounding (void)
{
  g_autoptr (OndOriginal) original = open_script (DIVISION, SONG);
  g_autoptr (OndSong) song = dup_song (original);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GBytes) saved = NULL;
  g_autoptr (OndSong) again = NULL;

  edit_note (song, 0, 0, 102, 500, 60, 100);
  saved = save (original, song, report);
  again = ond_test_read_midi (saved, NULL, NULL);
  ond_assert_notes (again, "0: 60@100+500 62@2000+500 | 1: 36@0+1000 38@2000+1000");
  g_assert_cmpuint (ond_test_count_reported (report, "rounded to the file’s ticks"), ==, 1);
}

/* A stray note-off, a note that is never released and a note inside another stay as they are, until
 * an edit of their key would change what they mean. */
static void
test_odd_pairs (void)
{
  g_autoptr (OndOriginal) original =
    open_script (500, HEADERS "; 0: 90 30 64; 50: 80 3c 40; 100: 90 3e 64; 900: 80 3e 40");
  g_autoptr (OndSong) song = dup_song (original);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GBytes) saved = NULL;
  g_autoptr (OndSong) again = NULL;

  ond_test_add_note (song, 0, 10, 0x3c, 0x64, 96);
  assert_saves_as (original, song, 500,
                   HEADERS
                   "; 0: 90 30 64; 10: 90 3c 64; 100: 90 3e 64; 106: 80 3c 40; 900: 80 3e 40");

  ond_test_add_note (song, 0, 200, 0x30, 0, 100);
  ond_test_add_note (song, 0, 200, 0x3e, 0x64, 100);
  saved = save (original, song, report);
  again = ond_test_read_midi (saved, NULL, NULL);
  ond_assert_notes (again, "0: 48@0+0 60@10+96 62@100+800 48@200+100v0 62@200+100");
  g_assert_cmpuint (ond_test_count_reported (report, "inside another"), ==, 2);
  g_assert_cmpuint (ond_test_count_reported (report, "velocity 0"), ==, 1);
}

static void
test_channels (void)
{
  g_autoptr (OndOriginal) original = open_script (DIVISION, SONG);
  const OndSong *song = original->content->song;
  g_autoptr (OndSong) copied = ond_song_with_channel_copied (song, 1, 5);
  g_autoptr (OndSong) renumbered = ond_song_without_channel (copied, 1);
  g_autoptr (GBytes) saved = save (original, copied, NULL);
  g_autofree char *text = ond_test_describe_midi (saved);

  assert_saves_as (
    original, renumbered, DIVISION,
    "0: ff 77 " HEADER (00) " " HEADER (
      05) "; 0: ff 02 '(c)'; 400: ff 06 'B'" END "|" TUNE
          "| 0: c5 21; 0: 95 24 64; 200: 85 24 11; 400: b5 07 50; 400: 95 26 64; 600: 85 26 22");

  /* The copy gets a track, with a setup for sequencers. */
  ond_assert_contains (text, "600: 81 26 22; 600: ff 2f | 0: c5");
  ond_assert_contains (text,
                       "; 0: 95 24 64; 200: 85 24 40; 400: 95 26 64; 600: 85 26 40; 800: ff 2f");
}

static void
test_headers_of_eau_1 (void)
{
  g_autoptr (OndOriginal) original = open_script (
    500, HEADER_1 (00) ";" HEADER_1 (01) "; 0: ff 01 'x'; 0: 90 3c 64; 96: 80 3c 40; 96: e1 00 00");
  g_autoptr (OndSong) added =
    ond_song_with_channel (original->content->song, 7, original->content->song->channels->pdata[0]);
  g_autoptr (OndSong) song = ond_song_without_channel (added, 1);

  assert_saves_as (original, song, 500,
                   HEADER_1 (00) ";" HEADER_1 (07) "; 0: ff 01 'x'; 0: 90 3c 64; 96: 80 3c 40");
}

static void
test_names (void)
{
  g_autoptr (OndOriginal) original =
    open_script (500, HEADERS "| 0: ff 03 'Tune'; 0: 90 3c 64; 96: 80 3c 40");
  g_autoptr (OndSong) song = dup_song (original);

  rename_channel (song, 0, "Air");
  assert_saves_as (original, song, 500,
                   HEADERS "; 0: ff 78 00 ff 03 'Air' | 0: ff 03 'Air'; 0: 90 3c 64; 96: 80 3c 40");
  rename_channel (song, 0, NULL);
  assert_saves_as (original, song, 500, HEADERS "| 0: 90 3c 64; 96: 80 3c 40");

  /* A track without notes names no channel, so the name must move. */
  rename_channel (song, 0, "Tune");
  edit_note (song, 0, 0, -1, 0, 0, 0);
  assert_saves_as (original, song, 500,
                   HEADERS "; 0: ff 78 00 ff 04 'Tune' | 0: ff 03 'Tune'; 96: ff 2f");
}

static void
test_loop_and_end (void)
{
  g_autoptr (OndOriginal) original =
    open_script (DIVISION, FIRST END "|" TUNE "; 500: ff 07 'LOOP' |" BASS);
  g_autoptr (OndSong) song = dup_song (original);

  song->loop = 2 * OND_SECOND;
  song->end = 5 * OND_SECOND;
  assert_saves_as (original, song, DIVISION,
                   HEADERS "; 0: ff 02 '(c)'; 400: ff 07 'LOOP'; 400: ff 06 'B'; 1000: ff 2f |" TUNE
                           "|" BASS);
  song->loop = 0;
  song->end = 3500 * OND_MILLISECOND;
  assert_saves_as (original, song, DIVISION, FIRST "; 700: ff 2f |" TUNE "|" BASS);
}

static void
test_grid (void)
{
  g_autoptr (OndOriginal) original = open_script (DIVISION, SONG);
  const OndSong *song = original->content->song;
  g_autoptr (OndGrid) slower = ond_grid_with_tempo (song->grid, (OndTempo){ 4, 1e6 });
  g_autoptr (OndGrid) waltz = ond_grid_with_time_signature (slower, (OndTimeSignature){ 0, 3, 4 });
  g_autoptr (OndGrid) half = ond_grid_new_steady (1e6);
  g_autoptr (OndGrid) guess = ond_grid_new_estimated (500400);
  g_autoptr (OndSong) followed = ond_song_with_grid (song, waltz, TRUE);
  g_autoptr (OndSong) unmoved = ond_song_with_grid (song, half, FALSE);
  g_autoptr (OndSong) guessed = dup_song (original);

  assert_saves_as (original, followed, DIVISION,
                   "0: ff 58 03 02 18 08; " HEADERS
                   "; 0: ff 02 '(c)'; 400: ff 51 0f4240; 400: ff 06 'B'" END "|" TUNE "|" BASS);
  assert_saves_as (
    original, unmoved, DIVISION,
    "0: ff 51 0f4240; " HEADERS "; 0: ff 02 '(c)'; 200: ff 06 'B'; 400: ff 2f"
    "| 0: ff 03 'Tune'; 0: 90 3c 64; 50: 3c 00; 200: ff 05 'la'; 200: 90 3e 64; 250: 3e 00"
    "| 0: c1 21; 0: 91 24 64; 100: 81 24 11; 200: b1 07 50; 200: 91 26 64; 300: 81 26 22");

  ond_song_set_grid (guessed, guess);
  guessed->end = 3500 * OND_MILLISECOND;
  assert_saves_as (original, guessed, DIVISION, FIRST "; 700: ff 2f |" TUNE "|" BASS);
}

static void
test_tempo_too_fast (void)
{
  g_autoptr (OndOriginal) original =
    open_script (4800, HEADERS "; 4800: b0 01 02; 4800: 90 3c 64; 9600: 80 3c 40");
  g_autoptr (OndGrid) grid = ond_grid_new_steady (400e3);
  g_autoptr (OndSong) song = ond_song_with_grid (original->content->song, grid, TRUE);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GBytes) saved = save (original, song, report);
  g_autofree char *text = ond_test_describe_midi (saved);

  ond_assert_contains (text, "; 960: b0 01 02; 960: 90 3c 64; 1920: 80 3c 40");
  g_assert_cmpuint (ond_test_count_reported (report, "lowered to 960"), ==, 1);
}

static void
test_time_edits (void)
{
  g_autoptr (OndOriginal) original = open_script (DIVISION, SONG);
  g_autoptr (OndSong) longer = ond_song_with_time_inserted (original->content->song, 4, 4);
  g_autoptr (OndSong) shorter = ond_song_with_time_deleted (original->content->song, 3, 1);
  g_autoptr (OndSong) draft = ond_test_restore_draft (longer);
  g_autoptr (GBytes) saved = save (original, longer, NULL);
  g_autoptr (GBytes) from_draft = save (original, draft, NULL);

  assert_saves_as (
    original, longer, DIVISION,
    HEADERS "; 0: ff 02 '(c)'; 800: ff 06 'B'; 1200: ff 2f"
            "| 0: ff 03 'Tune'; 0: 90 3c 64; 100: 3c 00; 800: ff 05 'la'; 800: 90 3e 64; 900: 3e 00"
            "| 0: c1 21; 0: 91 24 64; 200: 81 24 11; 800: b1 07 50; 800: 91 26 64; 1000: 81 26 22");
  assert_saves_as (
    original, shorter, DIVISION,
    HEADERS "; 0: ff 02 '(c)'; 300: ff 06 'B'; 700: ff 2f"
            "| 0: ff 03 'Tune'; 0: 90 3c 64; 100: 3c 00; 300: ff 05 'la'; 300: 90 3e 64; 400: 3e 00"
            "| 0: c1 21; 0: 91 24 64; 200: 81 24 11; 300: b1 07 50; 300: 91 26 64; 500: 81 26 22");
  ond_assert_same_bytes (saved, from_draft);
}

static void
test_wrapper (void)
{
#define TRACK(size, more)                                                                          \
  "'MThd' 00000006 0000 0001 01f4 'MTrk' " size " 00 ff77 0b " HEADER (00) more                    \
    " 00 903c64 60 803c40 00 ff2f00"
  g_autoptr (GBytes) bytes = ond_test_parse_hex ("'RIFF' 52000000 'RMIDdata' 3b000000 " TRACK (
    "0000001b", "") " 'XYZW' 00000002 0102 00 'DISP' 02000000 0304");
  g_autoptr (GBytes) expected = ond_test_parse_hex ("'RIFF' 5a000000 'RMIDdata' 44000000 " TRACK (
    "00000024", " 00 ff78 05 00ff02 'Hi'") " 'XYZW' 00000002 0102 'DISP' 02000000 0304");
  g_autoptr (OndOriginal) original = ond_test_read_original (bytes, 0);
  g_autoptr (OndSong) song = dup_song (original);
  g_autoptr (GBytes) saved = NULL;

  rename_channel (song, 0, "Hi");
  saved = save (original, song, NULL);
  ond_assert_same_bytes (saved, expected);
}

/* SMPTE time has no room for a tempo that moves the notes. */
static void
test_fallback (void)
{
  g_autoptr (OndOriginal) original =
    open_script (0xe728, HEADERS "; 500: b0 01 02; 500: ff 05 'la'; 500: 90 3c 64; 1000: 80 3c 40");
  g_autoptr (OndGrid) grid = ond_grid_new_steady (1e6);
  g_autoptr (OndSong) song = ond_song_with_grid (original->content->song, grid, TRUE);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GBytes) saved = save (original, song, report);
  g_autoptr (OndSong) again = ond_test_read_midi (saved, NULL, NULL);
  g_autofree char *text = ond_test_describe_midi (saved);

  ond_assert_same_song (again, song);
  ond_assert_contains (text, "2880: ff 05 6c61");
  g_assert_cmpuint (ond_test_count_reported (report, "written afresh"), ==, 1);
}

static void
test_import_keeps_texts (void)
{
  g_autoptr (GBytes) bytes = ond_test_make_midi (
    1, 96,
    "0: ff 03 'T'; 0: ff 02 'c'; 0: ff 59 0201; 384: ff 07 'Q'; 384: ff 06 'loopStart'"
    "| 0: 90 3c 64; 96: 80 3c 40; 416: ff 05 'la'; 416: 90 3c 64; 480: 80 3c 40");
  g_autoptr (OndReport) reading = ond_report_new ();
  g_autoptr (OndOriginal) original = ond_original_read (bytes, "test", NULL, reading, NULL);
  g_autoptr (OndSong) longer = ond_song_with_time_inserted (original->content->song, 2, 1);
  g_autoptr (OndReport) as_midi =
    ond_format_filter_reading (&ond_format_midi, original->content, original, reading);
  g_autoptr (OndReport) as_eau =
    ond_format_filter_reading (&ond_format_eau, original->content, original, reading);
  g_autoptr (GBytes) saved = save (original, original->content->song, NULL);
  g_autoptr (GBytes) saved_longer = save (original, longer, NULL);
  g_autofree char *text = ond_test_describe_midi (saved);
  g_autofree char *longer_text = ond_test_describe_midi (saved_longer);

  g_assert_false (ond_format_midi.is_import (saved));
  ond_assert_contains (
    text,
    "0: ff 03 54; 0: ff 02 63; 0: ff 59 0201; 7680: ff 07 51; 7680: ff 07 4c4f4f50; 8320: ff 05 6c61;");
  ond_assert_contains (text, "8320: 90 3c 64");
  ond_assert_contains (longer_text,
                       "0: ff 59 0201; 9600: ff 07 51; 9600: ff 07 4c4f4f50; 10240: ff 05 6c61;");
  g_assert_cmpuint (ond_report_get_length (as_midi), ==, 1);
  g_assert_cmpuint (ond_test_count_reported (as_midi, "loop was kept"), ==, 1);
  g_assert_cmpuint (ond_report_count (as_eau, OND_REPORT_DROPPED), ==, 5);
}

/* The messages that no edit here touches, without their ticks if time was edited. A lyric at the
 * start may then pass a controller, so lyrics are left out. */
static char *
list_unplayed (GBytes *bytes, gboolean has_ticks)
{
  g_autofree char *text = ond_test_describe_midi (bytes);
  g_auto (GStrv) messages = g_strsplit_set (text, ";|", -1);
  GString *list = g_string_new (NULL);

  for (guint i = 0; messages[i]; i++) {
    const char *body = strchr (g_strstrip (messages[i]), ' ') + 1;

    if (strchr ("abcd", *body) || g_str_has_prefix (body, "f0") ||
        (has_ticks && g_str_has_prefix (body, "ff 05")))
      g_string_append_printf (list, "%s; ", has_ticks ? messages[i] : body);
  }

  return g_string_free (list, FALSE);
}

/* Returns @song after one edit of any size. Clears @keeps_ticks if it moves the music. */
static OndSong *
edit_at_random (GRand *rand, const OndSong *song, gboolean *keeps_ticks)
{
  const guint id = (guint) g_rand_int_range (rand, 0, 3);
  const guint n_notes = ond_event_list_get_length (song->events[id][OND_LANE_NOTES]);
  const gint64 ms = g_rand_int_range (rand, 0, (gint32) ond_time_to_ms (song->end) + 1);
  const double beat = g_rand_int_range (rand, 0, 8);
  const guint8 key = (guint8) g_rand_int_range (rand, 60, 64);
  const guint8 velocity = (guint8) g_rand_int_range (rand, 0, 8);
  g_autoptr (OndGrid) grid =
    ond_grid_with_tempo (song->grid, (OndTempo){ beat, g_rand_double_range (rand, 2e5, 9e5) });
  g_autoptr (OndSong) copy = ond_song_copy (song);
  const gint kind = g_rand_int_range (rand, 0, 10);

  *keeps_ticks &= kind < 6;

  if (kind < 2 && n_notes > 0)
    edit_note (copy, id, (guint) g_rand_int_range (rand, 0, (gint32) n_notes), kind ? ms : -1,
               g_rand_int_range (rand, 0, 900), key, velocity);
  else if (kind < 4)
    ond_test_add_note (copy, (guint) g_rand_int_range (rand, 0, 4), ms, key, velocity,
                       g_rand_int_range (rand, 0, 900));
  else if (kind == 4)
    ond_test_add_wheel (copy, id, ms, (gint16) (key * 16));
  else if (kind == 5)
    return ond_song_with_loop (song, ms * OND_MILLISECOND);
  else if (kind == 6)
    return ond_song_with_end (song, 2 * ms * OND_MILLISECOND);
  else if (kind == 7)
    return ond_song_with_grid (song, grid, velocity % 2);
  else
    return (kind == 8 ? ond_song_with_time_inserted : ond_song_with_time_deleted) (song, beat,
                                                                                   1 + id);

  return g_steal_pointer (&copy);
}

static void
assert_near (OndTime a, OndTime b, OndTime tolerance)
{
  g_assert_cmpint (ABS (a - b), <=, tolerance);
}

/* Asserts that each note of @song is in @again, to within @tolerance. */
static void
assert_has_notes (const OndSong *again, const OndSong *song, OndTime tolerance)
{
  for (guint id = 0; id < OND_N_TRACKS; id++) {
    g_autoptr (GArray) found = ond_event_list_dup_array (again->events[id][OND_LANE_NOTES]);
    const OndEventList *notes = song->events[id][OND_LANE_NOTES];

    g_assert_cmpuint (found->len, ==, ond_event_list_get_length (notes));

    for (guint i = 0; i < found->len; i++) {
      const OndEvent *note = ond_event_list_get (notes, i);
      OndTime nearest = G_MAXINT64;

      for (guint j = 0; j < found->len; j++) {
        const OndEvent *other = &g_array_index (found, OndEvent, j);

        if (other->key == note->key && other->velocity == note->velocity)
          nearest = MIN (nearest, MAX (ABS (other->time - note->time),
                                       ABS (ond_event_get_end (other) - ond_event_get_end (note))));
      }

      g_assert_cmpint (nearest, <=, tolerance);
    }
  }
}

static void
test_generated (gconstpointer data)
{
  static const guint divisions[] = { 500, 96, 480 };
  const OndRevision revision = GPOINTER_TO_UINT (data);

  for (guint seed = 0; seed < (g_test_slow () ? 30000 : N_QUICK_SEEDS); seed++) {
    g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
    const guint division = divisions[seed % G_N_ELEMENTS (divisions)];
    g_autoptr (GBytes) bytes = ond_test_random_midi (rand, revision, division, division != 500);
    g_autoptr (OndOriginal) original = ond_test_read_original (bytes, revision);
    g_autoptr (OndSong) song = dup_song (original);
    g_autoptr (OndReport) report = ond_report_new ();
    g_autoptr (OndSong) again = NULL;
    g_autoptr (GBytes) saved = NULL;
    g_autofree char *before = NULL;
    g_autofree char *after = NULL;
    const gboolean is_draft = seed % 4 == 0;
    /* Egg's clock is late by up to a tick, and more after messages that are close together. */
    const OndTime tolerance =
      (OndTime) 2 * 900000 / division + (is_draft ? 32 : 8) * OND_MILLISECOND;
    gboolean keeps_ticks = TRUE;

    g_test_message ("seed %u", seed);
    ond_assert_saves_untouched (original);

    /* Editing a key also gives note-offs to the notes of that key that lack one. */
    if (division == 500 && seed < N_QUICK_SEEDS)
      ond_assert_saves_one_edit (original, rand, 200);

    for (gint i = g_rand_int_range (rand, 1, 4); i > 0; i--) {
      g_autoptr (OndSong) old = song;

      song = edit_at_random (rand, old, &keeps_ticks);
    }

    if (is_draft) {
      g_autoptr (OndSong) old = song;

      song = ond_test_restore_draft (old);
    }

    saved = save (original, song, report);
    again = ond_test_read_midi (saved, &(OndReadOptions){ revision }, NULL);
    g_assert_cmpuint (ond_report_count (report, OND_REPORT_DROPPED), ==, 0);
    assert_has_notes (again, song, tolerance);
    assert_near (again->loop, song->loop, tolerance);
    assert_near (again->end, ond_song_get_length (song), tolerance);

    before = list_unplayed (bytes, keeps_ticks);
    after = list_unplayed (saved, keeps_ticks);
    /* A new channel may add a track with its setup. */
    ond_assert_contains (after, before);
  }
}

/* The files that Ondine writes have ticks to spare, so an edit keeps its millisecond. */
static void
test_own_files (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint i = 0; i < 100; i++) {
    g_autoptr (OndSong) song = ond_test_random_song (rand, OND_REVISION_1 + i % 2);
    g_autoptr (GBytes) bytes = save (NULL, song, NULL);
    g_autoptr (OndOriginal) original = ond_test_read_original (bytes, 0);
    g_autoptr (OndSong) edited = dup_song (original);
    g_autoptr (OndSong) again = NULL;
    g_autoptr (GBytes) saved = NULL;

    ond_test_add_note (
      edited, 3, g_rand_int_range (rand, 0, (gint32) ond_time_to_ms (song->end) + 1), 60, 90, 160);
    saved = save (original, edited, NULL);
    again = ond_test_read_midi (saved, NULL, NULL);
    assert_has_notes (again, edited, 0);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/midi/rewrite/instrument", test_instrument);
  g_test_add_func ("/midi/rewrite/notes", test_notes);
  g_test_add_func ("/midi/rewrite/rounding", test_rounding);
  g_test_add_func ("/midi/rewrite/odd-pairs", test_odd_pairs);
  g_test_add_func ("/midi/rewrite/channels", test_channels);
  g_test_add_func ("/midi/rewrite/headers-of-eau-1", test_headers_of_eau_1);
  g_test_add_func ("/midi/rewrite/names", test_names);
  g_test_add_func ("/midi/rewrite/loop-and-end", test_loop_and_end);
  g_test_add_func ("/midi/rewrite/grid", test_grid);
  g_test_add_func ("/midi/rewrite/tempo-too-fast", test_tempo_too_fast);
  g_test_add_func ("/midi/rewrite/time-edits", test_time_edits);
  g_test_add_func ("/midi/rewrite/wrapper", test_wrapper);
  g_test_add_func ("/midi/rewrite/fallback", test_fallback);
  g_test_add_func ("/midi/rewrite/import-keeps-texts", test_import_keeps_texts);
  g_test_add_func ("/midi/rewrite/own-files", test_own_files);
  g_test_add_data_func ("/midi/rewrite/generated-1", GUINT_TO_POINTER (OND_REVISION_1),
                        test_generated);
  g_test_add_data_func ("/midi/rewrite/generated-2", GUINT_TO_POINTER (OND_REVISION_2),
                        test_generated);

  return g_test_run ();
}
