/* What is on the grid stays on it through edits, saving and opening, and the song keeps its length.
 */

#include "convert/ond-original.h"
#include "edit/arrange/ond-arrange.h"
#include "edit/arrange/ond-sections.h"
#include "edit/notes/ond-clip.h"
#include "edit/notes/ond-lane-builder.h"
#include "edit/notes/ond-note-tools.h"
#include "edit/notes/ond-notes.h"
#include "edit/notes/ond-swing.h"
#include "edit/ond-song-end.h"
#include "edit/time/ond-tempo-edit.h"
#include "edit/time/ond-time-edits.h"
#include "model/ond-alignment.h"
#include "model/ond-quantized-event.h"
#include "ond-test-notes.h"
#include "ond-test.h"
#include "workspace/ond-document-io.h"

#include <math.h>

static const OndFormat *const formats[] = { &ond_format_eau, &ond_format_eau_text,
                                            &ond_format_midi };

static double
get_beat (const OndSong *song, OndTime time)
{
  return ond_grid_time_to_beat (song->grid, time);
}

static double
get_bar_beat (const OndSong *song, gint64 bar)
{
  return ond_grid_get_bar (song->grid, bar).first_beat;
}

/* Replaces *@song with @edit, as the editor does. */
static void
commit (OndSong **song, OndSong *edit)
{
  g_autoptr (OndSong) before = *song;
  g_autoptr (OndSong) edited = edit;

  *song = ond_song_update_end (edited, before);
}

static void
reopen (OndSong **song, const OndFormat *format)
{
  g_autoptr (OndSong) saved = *song;

  *song = ond_test_reopen (saved, format, saved->revision);
}

/* Saves *@song over *@file, which is %NULL at first, and opens it again. */
static void
save_over (OndSong **song, OndOriginal **file, const OndFormat *format)
{
  g_autoptr (OndSong) saved = *song;
  g_autoptr (OndOriginal) original = *file;
  g_autoptr (OndContent) content = ond_content_new_for_song (saved);
  g_autoptr (GBytes) bytes = ond_format_write (format, content, original, NULL, NULL, NULL);
  g_autoptr (OndContent) opened = NULL;

  *file =
    ond_original_read (bytes, "song", &(OndReadOptions){ .revision = saved->revision }, NULL, NULL);
  opened = ond_content_prepare_for_editing ((*file)->content);
  *song = ond_song_ref (opened->song);
}

static OndSong *
add_note (const OndSong *song, double start, double length, guint8 key)
{
  OndEvent note = { .key = key, .velocity = 100 };

  ond_event_set_beats (&note, song->grid, start, start + length);

  return ond_notes_add (song, 0, &note, 1, NULL);
}

static OndSong *
make_empty_song (OndRevision revision, const OndGrid *grid, gint64 n_bars)
{
  g_autoptr (OndSong) blank = ond_song_new (revision);
  g_autoptr (OndChannel) channel = ond_channel_new (revision, 0);
  OndSong *song = ond_song_with_grid (blank, grid, FALSE);

  ond_song_set_channel (song, channel);
  song->end = ond_grid_beat_to_time (grid, get_bar_beat (song, n_bars));

  return song;
}

static OndSong *
paste_bars (const OndSong *song, gint64 first_bar, gint64 n_bars, gint64 to_bar)
{
  g_autoptr (OndSelection) bars =
    ond_bar_cells_select (song, (OndBarRange){ 1, first_bar, n_bars });
  const double start = get_bar_beat (song, first_bar);
  g_autofree char *text = ond_clip_write (
    song, bars, (OndBeatSpan){ start, get_bar_beat (song, first_bar + n_bars) - start });
  OndSong *pasted =
    ond_clip_paste (song, text, 0, &(OndBeatSpan){ get_bar_beat (song, to_bar) }, bars, NULL);

  return pasted ? pasted : ond_song_ref (song);
}

static void
assert_on_line (const OndSong *song, OndTime time)
{
  const double line = round (get_beat (song, time) * 12) / 12;

  g_assert_cmpint (time, ==, ond_grid_beat_to_time (song->grid, line));
}

static void
assert_length (const OndSong *song, gint64 n_bars)
{
  g_assert_cmpint (ond_song_get_length (song), ==,
                   ond_grid_beat_to_time (song->grid, get_bar_beat (song, n_bars)));
}

static void
assert_exact (const OndSong *song, gint64 n_bars)
{
  const OndEvent *note;
  OndEventIter iter;

  ond_event_iter_init (&iter, song->events[0][OND_LANE_NOTES], 0);

  while ((note = ond_event_iter_next (&iter))) {
    assert_on_line (song, note->time);
    assert_on_line (song, ond_event_get_end (note));
  }

  for (guint i = 0; i < song->sections->len; i++)
    assert_on_line (song, ond_sections_get_range (song, i).start);

  assert_on_line (song, song->loop);
  assert_length (song, n_bars);
}

/* 16 bars of eighth notes at 130 BPM, as opened from a file. */
static OndSong *
open_song_at_130 (guint variant)
{
  g_autoptr (OndGrid) grid = ond_grid_new_steady (60e6 / 130);
  OndSong *song = make_empty_song (variant % 2 ? OND_REVISION_2 : OND_REVISION_1, grid, 16);

  for (guint i = 0; i < 16 * 8; i++)
    commit (&song, add_note (song, i / 2.0, 0.5, (guint8) (40 + i / 8)));

  reopen (&song, formats[variant / 2]);

  return song;
}

static void
test_whole_bar_note (void)
{
  g_autoptr (OndGrid) grid = ond_grid_new_steady (60e6 / 130);
  g_autoptr (OndSong) song = make_empty_song (OND_REVISION_1, grid, 4);

  commit (&song, add_note (song, 0, 4, 60));
  commit (&song,
          add_note (song, 12,
                    get_beat (song, ond_event_list_get_end (song->events[0][OND_LANE_NOTES])), 60));
  assert_exact (song, 4);
}

static void
test_edits_at_130 (void)
{
  const OndQuantize swing = { OND_SNAP_8, 1, 0.32, TRUE };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (formats); i++) {
    g_autoptr (OndSong) song = open_song_at_130 (i);
    g_autoptr (OndSelection) all = NULL;

    commit (&song, paste_bars (song, 0, 4, 12));
    assert_exact (song, 16);
    commit (&song, ond_song_with_time_inserted (song, 32, 8));
    assert_exact (song, 18);
    all = ond_test_select_all (song);
    commit (&song, ond_notes_quantize (song, all, &swing));
    assert_length (song, 18);
    reopen (&song, formats[i / 2]);
    g_clear_pointer (&all, ond_selection_free);
    all = ond_test_select_all (song);
    g_assert_cmpfloat_with_epsilon (ond_notes_measure_swing (song, all, OND_SNAP_8), 0.32, 0.005);
    commit (&song, ond_notes_humanize (song, all, &(OndHumanize){ 200 * OND_MILLISECOND, 0, i }));
    assert_length (song, 18);
  }
}

static void
test_swing_after_reopening (void)
{
  for (guint i = 0; i < 2 * G_N_ELEMENTS (formats); i++) {
    g_autoptr (OndSong) song = open_song_at_130 (i);

    for (gint percent = 66; percent >= 50; percent -= 8) {
      g_autoptr (OndSelection) all = ond_test_select_all (song);

      commit (&song, ond_notes_set_swing (song, all, OND_SNAP_8, percent / 50.0 - 1));
      reopen (&song, formats[i / 2]);
    }

    assert_exact (song, 16);
  }
}

static void
test_held_over_the_end (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("1500:60:1000");

  commit (&song, paste_bars (song, 0, 1, 3));
  assert_length (song, 4);
  commit (&song, ond_bar_cells_clear (song, (OndBarRange){ 1, 0, 1 }));
  commit (&song, ond_song_with_time_inserted (song, 0, 4));
  assert_length (song, 5);
  commit (&song, add_note (song, 20, 0.25, 60));
  assert_length (song, 6);
  commit (&song, add_note (song, 22, 4, 60));
  assert_length (song, 7);
}

static OndGrid *
make_random_grid (GRand *rand)
{
  static const guint8 meters[][2] = { { 4, 4 }, { 3, 4 }, { 6, 8 }, { 7, 8 }, { 5, 4 }, { 2, 2 } };
  OndTimeSignature signatures[2] = { 0 };
  OndTempo tempos[2];

  for (guint i = 0; i < 2; i++) {
    const guint8 *meter = meters[g_rand_int_range (rand, 0, G_N_ELEMENTS (meters))];
    const double beat = i > 0 ? 3 * 4.0 * signatures[0].numerator / signatures[0].denominator : 0;

    signatures[i] = (OndTimeSignature){ beat, meter[0], meter[1] };
    tempos[i] = (OndTempo){ beat, 60e6 / g_rand_int_range (rand, 70, 200) };
  }

  return ond_grid_new (tempos, 1 + g_rand_boolean (rand), signatures, 1 + g_rand_boolean (rand));
}

/* Makes an edit that keeps to the grid and inside the song, and updates the length that it asks
 * for. */
static OndSong *
edit_at_random (GRand *rand, const OndSong *song, gint64 *n_bars)
{
  const gint64 bar = g_rand_int_range (rand, 0, (gint) *n_bars);
  const gint64 other = g_rand_int_range (rand, 0, (gint) *n_bars);
  const OndBar place = ond_grid_get_bar (song->grid, bar);
  const OndBarRange cell = { 1, bar, 1 };
  const gboolean fits = place.n_beats <= ond_grid_get_bar (song->grid, other).n_beats;
  const double step = g_rand_boolean (rand) ? 1 / 4.0 : 1 / 3.0;
  const gint n_steps = (gint) (place.n_beats / step + 1e-9);
  const gint first_step = g_rand_int_range (rand, 0, n_steps);
  g_autoptr (OndSelection) selection = ond_bar_cells_select (song, cell);
  g_autoptr (OndGrid) grid = NULL;

  switch (g_rand_int_range (rand, 0, 18)) {
  case 0:
    return paste_bars (song, bar, 1, fits ? other : bar);
  case 1:
    return ond_notes_move (
      song, selection, (OndMove){ fits ? get_bar_beat (song, other) - place.first_beat : 0, 1 });
  case 2:
    return ond_notes_reverse (song, selection);
  case 3:
    return ond_notes_legato (song, selection);
  case 4:
    return ond_notes_quantize (song, selection, &(OndQuantize){ OND_SNAP_16, 1, 0, TRUE, TRUE });
  case 5:
    return ond_bar_cells_paste (song, song, cell, (OndBarRange){ 1, fits ? other : bar, 1 });
  case 6:
    *n_bars += 2;
    return ond_bars_insert (song, bar, 2);
  case 7:
    if (*n_bars <= 4)
      return ond_song_ref (song);

    *n_bars -= 1;
    return ond_bars_delete (song, bar, 1);
  case 8:
    return ond_bars_move (song, bar, 1, other);
  case 9:
    *n_bars += 1;
    return ond_bars_copy (song, bar, 1, other);
  case 10:
    grid = ond_grid_with_tempo (
      song->grid, (OndTempo){ place.first_beat, 60e6 / g_rand_int_range (rand, 70, 200) });
    return ond_song_with_grid (song, grid, TRUE);
  case 11:
    return ond_song_with_loop (song, ond_grid_beat_to_time (song->grid, place.first_beat));
  case 12:
    return ond_sections_add (song, ond_grid_beat_to_time (song->grid, place.first_beat), "Verse");
  default:
    return add_note (song, place.first_beat + first_step * step,
                     g_rand_int_range (rand, 1, n_steps - first_step + 1) * step,
                     (guint8) g_rand_int_range (rand, 30, 90));
  }
}

static void
test_random_edits (void)
{
  for (guint32 seed = 0; seed < 120; seed++) {
    g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
    g_autoptr (OndGrid) grid = make_random_grid (rand);
    g_autoptr (OndOriginal) file = NULL;
    gint64 n_bars = 6;
    g_autoptr (OndSong) song =
      make_empty_song (seed % 2 ? OND_REVISION_2 : OND_REVISION_1, grid, n_bars);

    g_test_message ("Seed %u", seed);

    for (guint i = 1; i <= 60; i++) {
      commit (&song, edit_at_random (rand, song, &n_bars));
      assert_exact (song, n_bars);

      if (i % 15 == 0) {
        save_over (&song, &file, formats[seed % G_N_ELEMENTS (formats)]);
        assert_exact (song, n_bars);
      }
    }
  }
}

/* Alignment is not an edit, whatever the times are. */
static void
test_alignment_is_not_stored (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint i = 0; i < 60; i++) {
    const OndFormat *format = formats[i % G_N_ELEMENTS (formats)];
    g_autoptr (OndGrid) grid = make_random_grid (rand);
    g_autoptr (OndSong) song = make_empty_song (i % 2 ? OND_REVISION_2 : OND_REVISION_1, grid, 8);
    g_autoptr (OndContent) content = ond_content_new_for_song (song);
    g_autoptr (GBytes) bytes = NULL;
    g_autoptr (OndOriginal) original = NULL;
    g_autoptr (OndSong) aligned = NULL;
    g_autoptr (OndContent) opened = NULL;
    g_autoptr (GBytes) saved = NULL;

    for (guint j = 0; j < 100; j++)
      ond_test_add_note (song, 0, g_rand_int_range (rand, 0, 3000), (guint8) j, 100,
                         g_rand_int_range (rand, 0, 2000));

    bytes = ond_format_write (format, content, NULL, NULL, NULL, NULL);
    original = ond_original_read (bytes, "song", NULL, NULL, NULL);
    aligned = ond_song_align (original->content->song);
    g_assert_true (ond_song_has_same_events (aligned, original->content->song));
    opened = ond_content_new_for_song (aligned);
    saved = ond_format_write (format, opened, original, NULL, NULL, NULL);
    g_assert_true (saved == bytes);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/exact-time/whole-bar-note", test_whole_bar_note);
  g_test_add_func ("/exact-time/edits-at-130", test_edits_at_130);
  g_test_add_func ("/exact-time/swing-after-reopening", test_swing_after_reopening);
  g_test_add_func ("/exact-time/held-over-the-end", test_held_over_the_end);
  g_test_add_func ("/exact-time/random-edits", test_random_edits);
  g_test_add_func ("/exact-time/alignment-is-not-stored", test_alignment_is_not_stored);

  return g_test_run ();
}
