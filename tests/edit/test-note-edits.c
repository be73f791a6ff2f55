/* Snapping, scales, the selection, the everyday edits and the clipboard. A beat is 500 ms. */

#include "convert/bank/ond-bank.h"
#include "edit/notes/ond-clip.h"
#include "edit/notes/ond-notes.h"
#include "model/ond-error.h"
#include "ond-test-notes.h"
#include "ond-test.h"

#include <locale.h>

static void
test_snap (void)
{
  g_autoptr (OndGrid) grid = ond_grid_new (NULL, 0, &(OndTimeSignature){ 4, 7, 8 }, 1);

  g_assert_cmpfloat (ond_snap_floor (OND_SNAP_16, grid, 1.49), ==, 1.25);
  g_assert_cmpfloat (ond_snap_floor (OND_SNAP_16, grid, 1.499999), ==, 1.5);
  g_assert_cmpfloat (ond_snap_round (OND_SNAP_64, grid, 0.1), ==, 0.125);
  g_assert_cmpfloat_with_epsilon (ond_snap_round (OND_SNAP_8_TRIPLET, grid, 0.6), 2.0 / 3, 1e-9);
  g_assert_cmpfloat (ond_snap_round (OND_SNAP_OFF, grid, 0.123), ==, 0.123);
  g_assert_cmpfloat (ond_snap_round (OND_SNAP_4, grid, -3), ==, 0);

  /* Bars of 7/8 start at beats 4 and 7.5, and the lines start afresh with each. */
  g_assert_cmpfloat (ond_snap_next (OND_SNAP_BAR, grid, 4), ==, 7.5);
  g_assert_cmpfloat (ond_snap_next (OND_SNAP_4, grid, 7), ==, 7.5);
  g_assert_cmpfloat (ond_snap_floor (OND_SNAP_4, grid, 8.6), ==, 8.5);
  g_assert_cmpfloat (ond_snap_get_step (OND_SNAP_BAR, grid, 5), ==, 3.5);
}

static void
test_scales (void)
{
  const OndScale a_minor = { OND_SCALE_MINOR, 9 };
  const OndKeySet keys = ond_scale_get_keys (a_minor);
  guint8 chord[OND_MAX_CHORD_SIZE];

  for (guint key = 0; key < OND_N_KEYS; key++)
    g_assert_cmpint (keys.has[key], ==, !ond_key_is_black (key));

  g_assert_cmpint (ond_key_set_step (&keys, 64, 1), ==, 65);
  g_assert_cmpint (ond_key_set_step (&keys, 60, -7), ==, 48);
  g_assert_cmpint (ond_key_set_step (&keys, 61, 1), ==, 63);
  g_assert_cmpint (ond_key_set_step (&keys, 127, 1), ==, -1);
  g_assert_cmpint (ond_key_set_count_steps (&keys, 72, 60), ==, -7);
  g_assert_cmpuint (ond_key_set_get_nearest (&keys, 66), ==, 65);

  g_assert_cmpuint (ond_chord_get_keys (OND_CHORD_SCALE_SEVENTH, a_minor, 59, chord), ==, 4);
  g_assert_cmpmem (chord, 4, ((guint8[]){ 59, 62, 65, 69 }), 4);
  g_assert_cmpuint (ond_chord_get_keys (OND_CHORD_MAJOR, a_minor, 122, chord), ==, 2);
  g_assert_cmpmem (chord, 2, ((guint8[]){ 122, 126 }), 2);
}

static void
test_selection (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:1000 500:64:100 1000:67:500 600~100");
  OndRegion region = { 1, OND_NOTES, 550 * OND_MILLISECOND, OND_SECOND, 0, 127, TRUE };
  g_autoptr (OndSelection) selection = ond_selection_new_for_region (song, &region);
  OndSelectionInfo info;

  /* A copied channel has the same ids, and must not be selected with its original. */
  ond_song_set_event_list (song, 1, OND_LANE_NOTES, song->events[0][OND_LANE_NOTES]);
  ond_assert_selected (song, 0, selection, "0:60:1000 500:64:100");
  ond_assert_selected (song, 1, selection, "");

  ond_selection_invert (selection, song, 1);
  ond_assert_selected (song, 0, selection, "1000:67:500");

  region = (OndRegion){ 3, OND_BOTH_LANES, 0, OND_SECOND, 64, 64 };
  ond_selection_add_region (selection, song, &region);
  ond_assert_selected (song, 0, selection, "500:64:100 1000:67:500 600~100");

  info = ond_selection_measure (selection, song);
  g_assert_cmpuint (info.n_events, ==, 4);
  g_assert_cmpuint (info.n_notes, ==, 3);
  g_assert_cmpuint (info.channels, ==, 3);
  g_assert_cmpint (info.start, ==, 500 * OND_MILLISECOND);
  g_assert_cmpint (info.end, ==, 1500 * OND_MILLISECOND);
  g_assert_cmpuint (info.low_key, ==, 64);
  g_assert_cmpuint (info.high_key, ==, 67);
}

static void
test_add_and_delete (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:500 0:64:500 1000:60:500");
  g_autoptr (OndSelection) first = ond_test_select (song, 0, 1);
  const OndEvent notes[] = {
    { .time = 0, .duration = 250000, .key = 60, .velocity = 5 },
    { .time = 2 * OND_SECOND, .duration = 60 * OND_SECOND, .key = 50, .velocity = 100 },
  };

  ond_assert_result (ond_notes_add (song, 0, notes, 2, NULL),
                     "0:60:250:5 0:64:500 1000:60:500 2000:50:16380");
  ond_assert_result (ond_notes_delete (song, first), "1000:60:500");
  ond_assert_events (song, 0, "0:60:500 0:64:500 1000:60:500");
}

static void
test_move_stops_as_a_whole (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("500:3:250 1000:120:250 750~64");
  g_autoptr (OndSelection) all = ond_test_select_all (song);

  ond_assert_result (ond_notes_move (song, all, (OndMove){ 0.5, 2 }),
                     "750:5:250 1250:122:250 1000~64");
  ond_assert_result (ond_notes_move (song, all, (OndMove){ 0, 12 }),
                     "500:10:250 1000:127:250 750~64");
  ond_assert_result (ond_notes_move (song, all, (OndMove){ -9, -12 }),
                     "0:0:250 500:117:250 250~64");
  ond_assert_result (ond_notes_move (song, all, (OndMove){ 1e9 }),
                     "43199500:3:250 43200000:120:250 43199750~64");
}

static void
test_drums_are_not_transposed_with_the_rest (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:500");
  g_autoptr (OndChannel) kit =
    ond_channel_copy (ond_song_get_channel (ond_bank_get_builtin (), OND_BANK_KIT));
  g_autoptr (OndSelection) all = NULL;
  g_autoptr (OndSelection) drums = NULL;
  g_autoptr (OndSong) together = NULL;
  g_autoptr (OndSong) alone = NULL;

  kit->id = 9;
  ond_song_set_channel (song, kit);
  ond_test_add_events (song, 9, "1000:126:0");
  all = ond_test_select_all (song);
  drums = ond_test_select (song, 1000, 2000);

  together = ond_notes_move (song, all, (OndMove){ 1, 12 });
  ond_assert_events (together, 0, "500:72:500");
  ond_assert_events (together, 9, "1500:126:0");

  alone = ond_notes_move (song, drums, (OndMove){ 0, -2 });
  ond_assert_events (alone, 9, "1000:124:0");
}

/* The search starts where the notes were, and must widen as far as they have gone. */
static void
test_selection_is_found_in_a_long_lane (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("");
  g_autoptr (GArray) notes = ond_event_array_new ();
  g_autoptr (OndSelection) selection = NULL;

  for (OndTime i = 0; i < 20000; i++)
    g_array_append_vals (notes, &(OndEvent){ .time = i * OND_SECOND, .key = 60 }, 1);

  ond_song_set_events (song, 0, OND_LANE_NOTES, notes);
  selection = ond_test_select (song, 9000000, 9002000);

  for (gint beats = 1; ABS (beats) < 18000; beats *= -3) {
    g_autoptr (OndSong) moved = ond_notes_move (song, selection, (OndMove){ beats, 1 });
    const OndSelectionInfo info = ond_selection_measure (selection, moved);

    g_assert_cmpuint (info.n_notes, ==, 2);
    g_assert_cmpint (info.start, ==, (18000 + beats) * OND_SECOND / 2);
    g_assert_false (ond_song_equal (moved, song));
  }
}

static void
test_move_keeps_beats (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:500 500:64:1000");
  g_autoptr (OndGrid) grid = ond_grid_new (&(OndTempo){ 4, 250 * OND_MILLISECOND }, 1, NULL, 0);
  g_autoptr (OndSelection) all = ond_test_select_all (song);
  const OndKeySet major = ond_scale_get_keys ((OndScale){ OND_SCALE_MAJOR });

  ond_song_set_grid (song, grid);
  ond_assert_result (ond_notes_move (song, all, (OndMove){ 4, 1, &major }),
                     "2000:62:250 2250:65:500");
}

static void
test_copy_and_send (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:500 250~99");
  g_autoptr (OndSelection) selection = ond_test_select_all (song);
  g_autoptr (OndSong) copied = ond_notes_copy (song, selection, (OndMove){ 2, 7 });
  g_autoptr (OndSong) sent = NULL;

  ond_assert_events (copied, 0, "0:60:500 1000:67:500 250~99 1250~99");
  ond_assert_selected (copied, 0, selection, "1000:67:500 1250~99");

  sent = ond_notes_move_to_channel (copied, selection, 9);
  ond_assert_events (sent, 0, "0:60:500 250~99");
  ond_assert_selected (sent, 9, selection, "1000:67:500 1250~99");
}

static void
test_resize (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("250:60:1000 20000:62:50");
  g_autoptr (OndSelection) all = ond_test_select_all (song);

  ond_assert_result (ond_notes_resize (song, all, OND_EDGE_END, 1, 0.25),
                     "250:60:1500 20000:62:550");
  ond_assert_result (ond_notes_resize (song, all, OND_EDGE_END, -9, 0.25),
                     "250:60:125 20000:62:50");
  ond_assert_result (ond_notes_resize (song, all, OND_EDGE_START, 9, 0.25),
                     "1125:60:125 20000:62:50");
  ond_assert_result (ond_notes_resize (song, all, OND_EDGE_START, -99, 0.25),
                     "0:60:1250 3670:62:16380");
  ond_assert_result (ond_notes_set_length (song, all, 99), "250:60:16380 20000:62:16380");

  song->revision = OND_REVISION_2;
  ond_assert_result (ond_notes_set_length (song, all, 99), "250:60:20000 20000:62:20000");
}

static void
test_slice_and_glue (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:1000:7 0:64:501 17000:60:500");
  g_autoptr (OndSelection) all = ond_test_select_all (song);
  g_autoptr (OndSong) sliced = ond_notes_slice (song, all, 500 * OND_MILLISECOND);

  ond_assert_selected (sliced, 0, all, "0:60:500:7 0:64:501 500:60:500:7 17000:60:500");
  /* The last note is too far away to be part of one that the format can hold. */
  ond_assert_result (ond_notes_glue (sliced, all), "0:60:1000:7 0:64:501 17000:60:500");
}

static void
test_edits_share_memory (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("");
  g_autoptr (GArray) notes = ond_event_array_new ();
  g_autoptr (OndSelection) one = NULL;
  g_autoptr (OndSong) moved = NULL;

  for (guint i = 0; i < 100000; i++)
    g_array_append_vals (notes, &(OndEvent){ .time = i * 10 * OND_MILLISECOND, .key = i % 100 }, 1);

  ond_song_set_events (song, 0, OND_LANE_NOTES, notes);
  one = ond_test_select (song, 5000, 5001);
  moved = ond_notes_move (song, one, (OndMove){ 1000, 1 });

  g_assert_cmpuint (ond_song_get_unshared_size (moved, song), <, 40000);
}

static void
assert_span (const char *events, OndSnap snap, double start, double length)
{
  g_autoptr (OndSong) song = ond_test_song_of (events);
  g_autoptr (OndSelection) all = ond_test_select_all (song);
  const OndSelectionInfo info = ond_selection_measure (all, song);
  const OndBeatSpan span = ond_clip_get_span (&info, song->grid, snap);

  g_assert_cmpfloat_with_epsilon (span.start, start, 1e-9);
  g_assert_cmpfloat_with_epsilon (span.length, length, 1e-9);
}

static void
test_clip_span (void)
{
  assert_span ("499:60:120", OND_SNAP_16, 1, 0.25);
  assert_span ("500:60:0", OND_SNAP_8, 1, 0.5);
  assert_span ("0:60:100 625:60:100", OND_SNAP_16, 0, 2);
  assert_span ("0:36:0 1500:38:0", OND_SNAP_16, 0, 4);
  assert_span ("0:36:0 2000:38:0", OND_SNAP_16, 0, 8);
  assert_span ("0:60:2008", OND_SNAP_16, 0, 4);
  assert_span ("100:60:300", OND_SNAP_OFF, 0.2, 0.6);
}

static void
test_clip_round_trip (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("1000:60:250:0 1250:127:500 1100~-8192");
  g_autoptr (OndSong) slow = ond_test_song_of ("");
  g_autoptr (OndSelection) selection = ond_test_select_all (song);
  g_autoptr (OndSong) pasted = NULL;
  g_autofree char *text = NULL;
  OndBeatSpan span = { 4 };

  /* This locale writes a decimal comma, where it is installed. */
  setlocale (LC_NUMERIC, "de_DE.UTF-8");
  text = ond_clip_write (song, selection, (OndBeatSpan){ 2, 1.5 });
  g_assert_cmpstr (
    text, ==, "ondine-notes 1 1.5\nnote 0 0 60 0 0.5\nnote 0 0.5 127 100 1\nwheel 0 0.2 -8192\n");

  ond_song_set_tempo_ms (slow, 1000);
  pasted = ond_clip_paste (slow, text, 3, &span, selection, NULL);
  setlocale (LC_NUMERIC, "C");

  g_assert_cmpfloat (span.length, ==, 1.5);
  ond_assert_selected (pasted, 3, selection, "4000:60:500:0 4500:127:1000 4200~-8192");
}

static void
test_clip_keeps_channels (void)
{
  static const char text[] =
    "\xef\xbb\xbf\r\n ondine-notes 1 4\r\nNOTE\t0  0 60 100 1 \r\rnote 5 1 62 100 1";
  g_autoptr (OndSong) song = ond_test_song_of ("");
  g_autoptr (OndSelection) selection = ond_selection_new ();
  g_autoptr (OndSong) pasted = ond_clip_paste (song, text, 3, &(OndBeatSpan){ 0 }, selection, NULL);

  ond_assert_events (pasted, 0, "0:60:500");
  ond_assert_events (pasted, 5, "500:62:500");
}

static void
test_clip_errors (void)
{
  static const struct {
    const char *text;
    OndError code;
    const char *part;
  } cases[] = {
    { "", OND_ERROR_UNKNOWN_FORMAT, "no notes" },
    { "Dear diary", OND_ERROR_UNKNOWN_FORMAT, "no notes" },
    { "ondine-notes 12 4\nnote 0 0 60 1 1", OND_ERROR_UNKNOWN_FORMAT, "no notes" },
    { "ondine-notes 1 4\n\nnote 16 0 60 1 1", OND_ERROR_DAMAGED, "Line 3" },
    { "ondine-notes 1 4\nnote 0 nan 60 1 1", OND_ERROR_DAMAGED, "Line 2" },
    { "ondine-notes 1 4\nnote 0 0 60.5 1 1", OND_ERROR_DAMAGED, "Line 2" },
    { "ondine-notes 1 4\nnote 0 0,5 60 1 1", OND_ERROR_DAMAGED, "Line 2" },
    { "ondine-notes 1 4\nwheel 0 0 8192", OND_ERROR_DAMAGED, "Line 2" },
    { "ondine-notes 1 4\nwheel 0 0 0 0", OND_ERROR_DAMAGED, "Line 2" },
    { "ondine-notes 1 4\nnote 0 1e9 60 1 1", OND_ERROR_LIMIT, "12 hours" },
  };
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:500");
  g_autoptr (OndSelection) all = ond_test_select_all (song);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;

    g_assert_null (ond_clip_paste (song, cases[i].text, 0, &(OndBeatSpan){ 0 }, all, &error));
    g_assert_error (error, OND_ERROR, (gint) cases[i].code);
    ond_assert_contains (error->message, cases[i].part);
    ond_assert_selected (song, 0, all, "0:60:500");
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/note-edits/snap", test_snap);
  g_test_add_func ("/note-edits/scales", test_scales);
  g_test_add_func ("/note-edits/selection", test_selection);
  g_test_add_func ("/note-edits/add-and-delete", test_add_and_delete);
  g_test_add_func ("/note-edits/move-stops-as-a-whole", test_move_stops_as_a_whole);
  g_test_add_func ("/note-edits/drums-are-not-transposed-with-the-rest",
                   test_drums_are_not_transposed_with_the_rest);
  g_test_add_func ("/note-edits/selection-is-found-in-a-long-lane",
                   test_selection_is_found_in_a_long_lane);
  g_test_add_func ("/note-edits/move-keeps-beats", test_move_keeps_beats);
  g_test_add_func ("/note-edits/copy-and-send", test_copy_and_send);
  g_test_add_func ("/note-edits/resize", test_resize);
  g_test_add_func ("/note-edits/slice-and-glue", test_slice_and_glue);
  g_test_add_func ("/note-edits/edits-share-memory", test_edits_share_memory);
  g_test_add_func ("/note-edits/clip-span", test_clip_span);
  g_test_add_func ("/note-edits/clip-round-trip", test_clip_round_trip);
  g_test_add_func ("/note-edits/clip-keeps-channels", test_clip_keeps_channels);
  g_test_add_func ("/note-edits/clip-errors", test_clip_errors);

  return g_test_run ();
}
