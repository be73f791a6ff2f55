/* Random operations through the document: undoing them all gives the first bytes,
 * redoing them gives each of the later ones, and no song on the way breaks a limit. */

#include "codecs/eau/ond-eau.h"
#include "edit/notes/ond-clip.h"
#include "edit/notes/ond-note-tools.h"
#include "edit/notes/ond-notes.h"
#include "edit/notes/ond-wheel.h"
#include "edit/time/ond-take.h"
#include "edit/time/ond-tempo-edit.h"
#include "edit/time/ond-time-edits.h"
#include "model/ond-quantized-event.h"
#include "ond-test-random.h"
#include "ond-test.h"
#include "workspace/ond-document.h"

enum {
  N_SEEDS = 30,
  N_STEPS = 60,
  N_OPERATIONS = 25,
};

static OndSelection *
select_at_random (GRand *rand, const OndSong *song)
{
  const guint half = g_rand_int (rand);
  OndRegion region = ond_region_whole (half | g_rand_int (rand), OND_BOTH_LANES);

  region.start = g_rand_int_range (rand, -4000, 3000) * OND_MILLISECOND;
  region.end = region.start + g_rand_int_range (rand, 3000, 12000) * OND_MILLISECOND;

  return ond_selection_new_for_region (song, &region);
}

static OndSong *
copy_and_paste (const OndSong *song, OndSelection *selection, guint channel, double beat)
{
  g_autofree char *text = ond_clip_write (song, selection, (OndBeatSpan){ 0, 4 });
  OndSong *pasted = ond_clip_paste (song, text, channel, &(OndBeatSpan){ beat }, selection, NULL);

  return pasted ? pasted : ond_song_ref (song);
}

static OndSong *
change_tempo (const OndSong *song, OndTempo tempo, gboolean follow)
{
  g_autoptr (OndGrid) grid = ond_grid_with_tempo (song->grid, tempo);

  return ond_song_with_grid (song, grid, follow);
}

static OndSong *
record (const OndSong *song, guint channel, const OndEvent *note)
{
  const OndTakeTime start = { note->time, 0 };
  g_autoptr (OndTake) take = ond_take_new ();
  g_autoptr (OndSong) pressed =
    ond_take_press (take, song, start, channel, note->key, note->velocity);
  g_autoptr (OndSong) bent = ond_take_bend (take, pressed, start, channel, note->key);

  return ond_take_finish (take, bent, (OndTakeTime){ ond_event_get_end (note), note->duration });
}

static OndSong *
operate (GRand *rand, const OndSong *song)
{
  g_autoptr (OndSelection) selected = select_at_random (rand, song);
  const OndKeySet scale = ond_scale_get_keys ((OndScale){ g_rand_int (rand) % OND_N_SCALES, 2 });
  const OndSnap snap = g_rand_int (rand) % OND_SNAP_OFF;
  const guint channel = g_rand_int (rand) % OND_N_TRACKS;
  const guint8 key = g_rand_int (rand) % OND_N_KEYS;
  const double part = g_rand_double (rand);
  const double beats = g_rand_double_range (rand, -8, 8);
  const OndTime time = g_rand_int_range (rand, 0, 4 * OND_SECOND);
  const OndMove move = { beats, key - 64, &scale };
  const OndRamp ramp = { { time, 2 * OND_SECOND }, { key, beats * 1500 } };
  const OndEvent note = { time, (gint32) (part * 30 * OND_SECOND), .key = key, .velocity = key };

  /* clang-format off */
  switch (g_rand_int_range (rand, 0, N_OPERATIONS)) {
  case 0: return ond_notes_add (song, channel, &note, 1, selected);
  case 1: return part < 0.3 ? ond_notes_delete (song, selected) : ond_wheel_offset (song, selected, key);
  case 2: return ond_notes_move (song, selected, move);
  case 3: return ond_notes_copy (song, selected, move);
  case 4: return ond_notes_resize (song, selected, key % 2, beats, part);
  case 5: return ond_notes_set_length (song, selected, part * 4);
  case 6: return ond_notes_slice (song, selected, time);
  case 7: return ond_notes_glue (song, selected);
  case 8: return ond_notes_move_to_channel (song, selected, channel);
  case 9: return ond_notes_quantize (song, selected, &(OndQuantize){ snap, part, part / 2, key & 1, key & 2 });
  case 10: return ond_notes_humanize (song, selected, &(OndHumanize){ time / 10, key, channel });
  case 11: return ond_notes_stretch (song, selected, 0.1 + 2 * part);
  case 12: return ond_notes_reverse (song, selected);
  case 13: return ond_notes_legato (song, selected);
  case 14: return ond_notes_arpeggiate (song, selected, &(OndArpeggio){ key % 3, OND_SNAP_2, 1 + key % 4, part });
  case 15: return ond_velocities_scale (song, selected, 2 * part, beats);
  case 16: return ond_velocities_ramp (song, selected, &ramp);
  case 17: return ond_wheel_draw (song, channel, &ramp, selected);
  case 18: return ond_wheel_thin (song, selected, key);
  case 19: return ond_song_with_time_inserted (song, part * 8, beats + 8);
  case 20: return ond_song_with_time_deleted (song, part * 8, (beats + 8) / 4);
  case 21: return key % 2 ? ond_song_with_loop (song, time) : ond_song_with_end (song, time);
  case 22: return change_tempo (song, (OndTempo){ channel % 4, 3e5 + part * 4e5 }, key % 2);
  case 23: return record (song, channel, &note);
  default: return copy_and_paste (song, selected, channel, beats + 8);
  }
  /* clang-format on */
}

static void
assert_within_limits (const OndSong *song)
{
  for (guint i = 0; i < OND_N_TRACKS * OND_N_LANES; i++) {
    g_autoptr (GHashTable) ids = g_hash_table_new (NULL, NULL);
    const OndEvent *event;
    OndEventIter iter;

    ond_event_iter_init (&iter, song->events[i / OND_N_LANES][i % OND_N_LANES], 0);

    while ((event = ond_event_iter_next (&iter))) {
      g_assert_true (event->time >= 0 && event->time <= OND_MAX_SONG_LENGTH);
      g_assert_true (event->key < OND_N_KEYS && event->velocity <= OND_MAX_VELOCITY);
      g_assert_true (event->bend >= OND_BEND_MIN && event->bend <= OND_BEND_MAX);
      g_assert_cmpint (event->duration, >=, 0);
      g_assert_true (g_hash_table_add (ids, GUINT_TO_POINTER (event->id)));
    }
  }

  g_assert_cmpuint (ond_song_count_overlong_notes (song), ==, 0);
}

static GBytes *
dup_bytes (OndDocument *document)
{
  g_autoptr (GError) error = NULL;
  GBytes *bytes = ond_eau_write (ond_document_get_content (document)->song, NULL, NULL, &error);

  g_assert_no_error (error);

  return bytes;
}

/* One edit, or a gesture of several, which is kept or cancelled. Returns whether it made a step. */
static gboolean
take_step (GRand *rand, OndDocument *document)
{
  g_autoptr (OndContent) before = ond_content_ref (ond_document_get_content (document));
  const gint n_edits = g_rand_int_range (rand, 1, 4);

  if (n_edits > 1)
    ond_document_begin_gesture (document, "Step");

  for (gint i = 0; i < n_edits; i++) {
    g_autoptr (OndSong) song = operate (rand, ond_document_get_content (document)->song);
    g_autoptr (OndContent) content = ond_content_new_for_song (song);

    assert_within_limits (song);
    ond_document_commit (document, "Step", content);
  }

  if (n_edits > 1)
    (g_rand_boolean (rand) ? ond_document_end_gesture : ond_document_cancel_gesture) (document);

  return ond_document_get_content (document) != before;
}

static void
assert_bytes (OndDocument *document, GBytes *expected)
{
  g_autoptr (GBytes) bytes = dup_bytes (document);

  ond_assert_same_bytes (bytes, expected);
}

static void
check_seed (guint32 seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (OndSong) song =
    ond_test_random_song (rand, seed % 2 ? OND_REVISION_1 : OND_REVISION_2);
  g_autoptr (OndGrid) grid =
    ond_grid_new (&(OndTempo){ 3, 461538.46 }, 1, &(OndTimeSignature){ 4, 7, 8 }, 1);
  g_autoptr (GPtrArray) states = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_autoptr (OndDocument) document = NULL;
  g_autoptr (OndContent) content = NULL;

  if (seed % 3 == 0)
    ond_song_set_grid (song, grid);

  content = ond_content_new_for_song (song);
  document = ond_document_new (content, &ond_format_eau);
  g_ptr_array_add (states, dup_bytes (document));

  for (guint i = 0; i < N_STEPS; i++) {
    if (take_step (rand, document))
      g_ptr_array_add (states, dup_bytes (document));
  }

  g_assert_cmpuint (states->len, >, N_STEPS / 4);

  for (guint i = states->len - 1; i > 0; i--) {
    g_assert_cmpstr (ond_document_get_undo_label (document), ==, "Step");
    ond_document_undo (document);
    assert_bytes (document, states->pdata[i - 1]);
  }

  g_assert_null (ond_document_get_undo_label (document));

  for (guint i = 1; i < states->len; i++) {
    ond_document_redo (document);
    assert_bytes (document, states->pdata[i]);
  }

  g_assert_null (ond_document_get_redo_label (document));
}

static void
test_undo_and_redo (void)
{
  for (guint32 seed = 0; seed < N_SEEDS; seed++) {
    g_test_message ("Seed %u", seed);
    check_seed (seed);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/note-history/undo-and-redo", test_undo_and_redo);

  return g_test_run ();
}
