/* The values that songs are made of. */

#include "model/ond-key.h"
#include "model/ond-song-path.h"
#include "ond-test.h"

static void
test_event_order (void)
{
  g_autoptr (GArray) events = ond_event_array_new ();
  g_autoptr (OndEventList) list = NULL;
  const OndEvent unsorted[] = { { .time = 9, .key = 1 },
                                { .time = 2, .key = 2, .duration = 30 },
                                { .time = 9, .key = 3 } };

  g_array_append_vals (events, unsorted, G_N_ELEMENTS (unsorted));
  list = ond_event_list_new (events, NULL);

  g_assert_cmpuint (ond_event_list_get (list, 0)->key, ==, 2);
  g_assert_cmpuint (ond_event_list_get (list, 1)->key, ==, 1);
  g_assert_cmpuint (ond_event_list_get (list, 2)->key, ==, 3);
  g_assert_cmpuint (ond_event_list_get (list, 1)->id, !=, ond_event_list_get (list, 2)->id);
  g_assert_cmpuint (ond_event_list_search (list, 3), ==, 1);
  g_assert_cmpuint (ond_event_list_search (list, 10), ==, 3);
  g_assert_cmpint (ond_event_list_get_end (list), ==, 32);
  g_assert_cmpint (ond_event_list_get_max_duration (list), ==, 30);
}

/* However a long list is edited, it matches a plain array and shares nearly all of its memory. */
static void
test_event_sharing (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (GArray) events = ond_event_array_new ();
  g_autoptr (OndEventList) list = NULL;

  for (gint64 i = 0; i < 20000; i++)
    g_array_append_vals (events, &(OndEvent){ .time = i * 100 }, 1);

  list = ond_event_list_new (events, NULL);

  for (guint round = 0; round < 60; round++) {
    g_autoptr (OndEventList) before = list;
    const guint index = g_rand_int_range (rand, 0, (gint32) events->len);
    OndEventIter iter;

    if (round % 3 == 0)
      g_array_remove_index (events, index);
    else if (round % 3 == 1)
      g_array_append_vals (events, &(OndEvent){ .time = index * 100 + 1 }, 1);
    else
      g_array_index (events, OndEvent, index).time = g_rand_int_range (rand, 0, 2000000);

    list = ond_event_list_new (events, before);
    g_assert_cmpuint (ond_event_list_get_unshared_size (list, before), <,
                      ond_event_list_get_unshared_size (list, NULL) / 8);
    ond_event_iter_init (&iter, list, 0);

    for (guint i = 0; i < events->len; i++)
      g_assert_cmpuint (ond_event_iter_next (&iter)->id, ==,
                        g_array_index (events, OndEvent, i).id);

    g_assert_null (ond_event_iter_next (&iter));
  }
}

static GArray *
create_random_events (GRand *rand, guint length, gint32 from, gint32 spread)
{
  GArray *events = ond_event_array_new ();

  for (guint i = 0; i < length; i++) {
    const OndEvent event = {
      .time = from + g_rand_int_range (rand, 0, spread),
      .duration = g_rand_int_range (rand, 0, 1000),
    };

    g_array_append_val (events, event);
  }

  return events;
}

/* Many events share a time, so the order of ties is checked too. */
static void
test_event_splice (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (OndEventList) list = ond_event_list_new_empty ();

  for (guint i = 0; i < 300; i++) {
    const gint32 length = (gint32) ond_event_list_get_length (list);
    const guint first = i % 100 == 99 ? 0 : g_rand_int_range (rand, 0, length + 1);
    const guint end = i % 100 == 99 ? (guint) length : MIN (first + i % 40, (guint) length);
    g_autoptr (GArray) events = create_random_events (
      rand, i % 100 == 0 ? 3000 : i % 3 * 20, g_rand_int_range (rand, 0, 300), 1 + i % 7 * 50);
    g_autoptr (GArray) all = ond_event_list_dup_array (list);
    g_autoptr (OndEventList) old = list;
    g_autoptr (OndEventList) expected = NULL;

    list = ond_event_list_splice (old, first, end, events);
    g_array_remove_range (all, first, end - first);
    g_array_insert_vals (all, first, events->data, events->len);
    expected = ond_event_list_new (all, NULL);

    g_assert_true (ond_event_list_equal (list, expected));
    g_assert_cmpint (ond_event_list_get_end (list), ==, ond_event_list_get_end (expected));
    g_assert_cmpint (ond_event_list_get_max_duration (list), ==,
                     ond_event_list_get_max_duration (expected));
  }
}

static void
test_grid (void)
{
  const OndTempo tempos[] = { { 8, 250e3 }, { 0, 500e3 } };
  const OndTimeSignature signatures[] = { { 6, 6, 8 } };
  g_autoptr (OndGrid) grid = ond_grid_new (tempos, 2, signatures, 1);

  g_assert_cmpint (ond_grid_beat_to_time (grid, 10), ==, 4500 * OND_MILLISECOND);
  g_assert_cmpfloat (ond_grid_time_to_beat (grid, 4250 * OND_MILLISECOND), ==, 9);

  /* The change of time signature cuts the second bar short. */
  g_assert_cmpfloat (ond_grid_get_bar (grid, 1).n_beats, ==, 2);
  g_assert_cmpfloat (ond_grid_get_bar (grid, 3).first_beat, ==, 9);
  g_assert_cmpint (ond_grid_get_bar_at (grid, 8.9).index, ==, 2);
  g_assert_cmpint (ond_grid_round_up_to_bar (grid, 3001 * OND_MILLISECOND), ==,
                   4250 * OND_MILLISECOND);
  g_assert_cmpint (ond_grid_round_up_to_bar (grid, 3 * OND_SECOND), ==, 3 * OND_SECOND);
}

static void
test_keys (void)
{
  g_autofree char *name = ond_key_dup_name (61);
  guint8 key;

  g_assert_cmpstr (name, ==, "C♯4");
  g_assert_cmpfloat_with_epsilon (ond_key_to_hz (57), 220, 1e-9);
  g_assert_cmpfloat_with_epsilon (ond_key_from_hz (880), 81, 1e-9);
  g_assert_true (ond_key_parse ("d♭4", &key));
  g_assert_cmpuint (key, ==, 61);
  g_assert_true (ond_key_parse ("C-1", &key));
  g_assert_cmpuint (key, ==, 0);
  g_assert_false (ond_key_parse ("A9", &key));
  g_assert_false (ond_key_parse ("H4", &key));
}

static void
test_shared_parameters (void)
{
  g_autoptr (OndModule) fm = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_FM);
  g_autoptr (OndModule) harm = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_HARM);
  const OndEnvelope level = { .n_points = 1, .points = { { { 5, 5 }, { 9, 9 } } } };

  ond_module_set_number (fm, OND_PARAM_WHEEL_RANGE, 700);
  ond_module_set_envelope (fm, OND_PARAM_LEVEL_ENVELOPE, &level);
  ond_module_copy_common_params (harm, fm);

  g_assert_cmpuint (ond_module_get_number (harm, OND_PARAM_WHEEL_RANGE), ==, 700);
  g_assert_true (
    ond_envelope_equal (ond_module_get_envelope (harm, OND_PARAM_LEVEL_ENVELOPE), &level));
  g_assert_false (ond_module_has (harm, OND_PARAM_FM_RATE));
}

static void
test_path (void)
{
  g_autoptr (OndSong) inner = ond_song_new (OND_REVISION_1);
  g_autoptr (OndSong) top = ond_song_new (OND_REVISION_1);
  g_autoptr (OndModule) mode = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_DRUM);
  g_autoptr (OndChannel) kit = ond_channel_new (OND_REVISION_1, 9);
  g_autoptr (OndDrum) drum = ond_drum_new (36, inner);
  g_autoptr (OndSong) edited = ond_song_copy (inner);
  g_autoptr (OndSong) new_top = NULL;
  const OndSongPath path = { 1, { { 9, 36 } } };

  ond_channel_set_mode (kit, mode);
  ond_channel_set_drum (kit, drum);
  ond_song_set_channel (top, kit);
  ond_test_add_note (edited, 0, 0, 60, 100, 20);
  new_top = ond_song_path_replace (&path, top, edited);

  g_assert_true (ond_song_path_resolve (&path, new_top) == edited);
  g_assert_true (ond_song_path_resolve (&path, top) == inner);
  g_assert_null (ond_song_path_resolve (&(OndSongPath){ 1, { { 9, 37 } } }, top));
  g_assert_false (ond_song_equal (top, new_top));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/model/event-order", test_event_order);
  g_test_add_func ("/model/event-sharing", test_event_sharing);
  g_test_add_func ("/model/event-splice", test_event_splice);
  g_test_add_func ("/model/grid", test_grid);
  g_test_add_func ("/model/keys", test_keys);
  g_test_add_func ("/model/shared-parameters", test_shared_parameters);
  g_test_add_func ("/model/path", test_path);

  return g_test_run ();
}
