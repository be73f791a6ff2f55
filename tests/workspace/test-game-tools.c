/* Edits across a game's items: matching their loudness, and replacing an instrument or a drum. */

#include "ond-test-device.h"
#include "ond-test-game.h"
#include "ond-test.h"
#include "workspace/ond-game-edits.h"
#include "workspace/ond-game-presets.h"
#include "workspace/ond-library.h"
#include "workspace/ond-loudness-matcher.h"

#include <math.h>

/* The items of ond_test_write_shared_game(), and the channels of its song. */
enum {
  TUNE,
  QUIET,
  LOUD,
  LONG,
  N_ITEMS
};

enum {
  LEAD = 3,
  KIT = 9,
  KICK = 36
};

typedef struct {
  OndWorkspace *workspace;
  OndGameModel *game;
  GPtrArray *items;
  OndSong *songs[N_ITEMS]; /* As they were at first. */
} Fixture;

static OndDocument *
get_document (Fixture *f, guint index)
{
  return ond_game_model_edit (f->game, f->items->pdata[index], NULL, NULL)->document;
}

static const OndSong *
get_song (Fixture *f, guint index)
{
  return ond_document_get_content (get_document (f, index))->song;
}

static void
set_up (Fixture *f, gconstpointer data)
{
  g_autofree char *name = g_path_get_basename (g_test_get_path ());
  g_autoptr (OndGame) game = NULL;

  ond_test_write_shared_game (name);
  game = ond_test_open_game (name);
  f->workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  f->game = ond_game_model_new (f->workspace, game);
  f->items = g_ptr_array_new ();

  for (guint i = 0; i < N_ITEMS; i++) {
    OndItemModel *item = ond_game_model_get_item (f->game, i);

    g_ptr_array_add (f->items, item);
    f->songs[i] = ond_test_load_song (g_file_peek_path (item->entry->file));
  }
}

/* No test saves, so every file must be as it was. */
static void
tear_down (Fixture *f, gconstpointer data)
{
  for (guint i = 0; i < N_ITEMS; i++) {
    const OndItemModel *item = f->items->pdata[i];
    g_autoptr (OndSong) stored = ond_test_load_song (g_file_peek_path (item->entry->file));

    g_assert_true (ond_song_equal (stored, f->songs[i]));
    ond_song_unref (f->songs[i]);
  }

  ond_test_wait_until (!ond_game_model_is_busy (f->game));
  g_ptr_array_unref (f->items);
  g_assert_finalize_object (f->game);
  g_assert_finalize_object (f->workspace);
}

static guint
count_modified (Fixture *f)
{
  g_autoptr (GPtrArray) items = ond_game_model_list_modified (f->game);

  return items->len;
}

static double
measure (const OndSong *song, OndItemType type)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  OndMeasurement measurement;

  g_assert_true (ond_measurement_init (&measurement, content, type, NULL, NULL));

  return measurement.lufs;
}

static OndLoudnessMatcher *
start_matching (Fixture *f, double target)
{
  OndLoudnessMatcher *matcher = ond_loudness_matcher_new (f->game, f->items);

  if (!isnan (target))
    ond_loudness_matcher_set_target (matcher, target);

  ond_test_wait_until (!ond_loudness_matcher_is_busy (matcher));

  return matcher;
}

static void
test_reaches_target (Fixture *f, gconstpointer data)
{
  g_autoptr (OndLoudnessMatcher) matcher = start_matching (f, NAN);
  const double target = ond_loudness_matcher_get_target (matcher);

  g_assert_cmpuint (count_modified (f), ==, 0);
  g_assert_true (ond_loudness_matcher_apply (matcher, NULL));

  for (guint i = 0; i < N_ITEMS; i++) {
    const double lufs = measure (get_song (f, i), i == TUNE ? OND_ITEM_SONG : OND_ITEM_SOUND);

    g_assert_cmpfloat_with_epsilon (lufs, target, 0.3);
    g_assert_cmpfloat_with_epsilon (
      lufs, ond_loudness_matcher_get_result (matcher, i)->match.after.lufs, 0.01);
  }
}

/* The list measures a song while checking it, and must agree with the matcher. */
static void
test_agrees_with_list (Fixture *f, gconstpointer data)
{
  g_autoptr (OndLoudnessMatcher) matcher = start_matching (f, NAN);

  ond_test_wait_until (!ond_game_model_is_busy (f->game));

  for (guint i = 0; i < N_ITEMS; i++) {
    const OndMeasurement *listed = &OND_ITEM_MODEL (f->items->pdata[i])->measurement;
    const OndMeasurement *before = &ond_loudness_matcher_get_result (matcher, i)->before;

    g_assert_cmpfloat (listed->lufs, ==, before->lufs);
    g_assert_cmpmem (listed->waveform, sizeof listed->waveform, before->waveform,
                     sizeof before->waveform);
  }
}

static double
measure_alone (const OndSong *song, guint8 silenced)
{
  g_autoptr (OndSong) solo = ond_song_copy (song);

  ond_song_remove_channel (solo, silenced);

  return measure (solo, OND_ITEM_SONG);
}

static void
test_keeps_balance (Fixture *f, gconstpointer data)
{
  const OndSong *tune = f->songs[TUNE];

  /* The kit's own trim runs out at a gain of 1.275, and its drum's at 4.25 times that. */
  g_assert_cmpfloat_with_epsilon (ond_song_get_max_gain (tune), 1.275 * 4.25, 1e-9);

  for (gint decibels = -12; decibels <= 12; decibels += 8) {
    g_autoptr (OndSong) scaled = ond_song_scale_trims (tune, pow (10, decibels / 20.0));

    g_assert_cmpfloat_with_epsilon (measure_alone (scaled, KIT) - measure_alone (tune, KIT),
                                    decibels, 0.25);
    g_assert_cmpfloat_with_epsilon (measure_alone (scaled, LEAD) - measure_alone (tune, LEAD),
                                    decibels, 0.25);
  }
}

static void
test_keeps_kit_tone (Fixture *f, gconstpointer data)
{
  g_autoptr (OndSong) song = ond_song_copy (f->songs[TUNE]);
  g_autoptr (OndChannel) kit = ond_channel_copy (ond_song_get_channel (song, KIT));
  g_autoptr (GPtrArray) post = ond_module_list_new ();

  g_ptr_array_add (post, ond_module_new (OND_REVISION_2, OND_ROLE_STAGE, OND_KIND_WAVESHAPER));
  ond_channel_set_post (kit, post);
  ond_song_set_channel (song, kit);
  g_assert_cmpfloat_with_epsilon (ond_song_get_max_gain (song), 1.275, 1e-9);
}

static void
test_limits (Fixture *f, gconstpointer data)
{
  g_autoptr (OndLoudnessMatcher) high = start_matching (f, OND_MAX_TARGET_LUFS);
  g_autoptr (OndLoudnessMatcher) low = start_matching (f, OND_MIN_TARGET_LUFS - 30);
  const OndLoudnessResult *quiet = ond_loudness_matcher_get_result (high, QUIET);

  g_assert_cmpfloat_with_epsilon (quiet->match.after.lufs - quiet->before.lufs,
                                  20 * log10 (255.0 / 16), 0.05);
  g_assert_true (ond_loudness_matcher_apply (low, NULL));
  g_assert_cmpuint (ond_song_get_channel (get_song (f, LOUD), 0)->trim, ==, 1);
}

static void
test_suggestion (void)
{
  double lufs[] = { -10, -40, -20.2, -22, -18 };

  g_assert_cmpfloat (ond_loudness_suggest_target (lufs, (double[]){ 0, -35, 0, 0, 0 }, 5), ==, -20);
  g_assert_cmpfloat (ond_loudness_suggest_target (lufs, (double[]){ 0, -35, -23.5, 0, 0 }, 5), ==,
                     -24);
}

static void
test_one_undo_step (Fixture *f, gconstpointer data)
{
  g_autoptr (OndLoudnessMatcher) matcher = start_matching (f, -45);
  g_autoptr (OndContent) later = ond_content_new_for_song (f->songs[LONG]);

  g_assert_true (ond_loudness_matcher_apply (matcher, NULL));
  g_assert_cmpuint (count_modified (f), ==, N_ITEMS);
  ond_workspace_undo (f->workspace, get_document (f, LOUD));
  g_assert_cmpuint (count_modified (f), ==, 0);
  g_assert_null (ond_game_model_find_undo (f->game));
  ond_workspace_redo (f->workspace, ond_game_model_find_redo (f->game));
  g_assert_cmpuint (count_modified (f), ==, N_ITEMS);

  /* A later edit of one item is not lost. */
  ond_document_commit (get_document (f, QUIET), "Later", later);
  ond_workspace_undo (f->workspace, ond_game_model_find_undo (f->game));
  g_assert_cmpuint (count_modified (f), ==, 1);
  g_assert_true (get_song (f, QUIET) == f->songs[LONG]);
}

static OndSong *
fail_on_last (guint index, const OndSong *song, gpointer data, GError **error)
{
  if (index + 1 < N_ITEMS)
    return ond_song_scale_trims (song, 0.5);

  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_FAILED, "no room");

  return NULL;
}

static void
test_failure_changes_nothing (Fixture *f, gconstpointer data)
{
  g_autoptr (GError) error = NULL;

  g_assert_false (
    ond_game_model_edit_items (f->game, f->items, "Edit", fail_on_last, NULL, &error));
  ond_assert_contains (error->message, "3-long: no room");
  g_assert_cmpuint (count_modified (f), ==, 0);
}

static void
store_result_cb (GObject *object, GAsyncResult *result, gpointer place)
{
  *(GAsyncResult **) place = g_object_ref (result);
}

/* Asserts that @preset is used in the places that @expected lists, and replaces it there. */
static void
replace (Fixture *f, OndPreset *preset, const OndPreset *replacement, const char *expected)
{
  g_autoptr (GAsyncResult) result = NULL;
  g_autoptr (GArray) uses = NULL;
  g_autoptr (GString) places = g_string_new (NULL);
  guint n_unreadable;

  ond_game_model_find_uses_async (f->game, preset, NULL, store_result_cb, &result);
  ond_test_wait_until (result);
  uses = ond_game_model_find_uses_finish (result, &n_unreadable);

  for (guint i = 0; i < uses->len; i++) {
    const OndGameUse *use = &g_array_index (uses, OndGameUse, i);

    g_string_append_printf (places, "%s: %s; ", use->item->entry->name, use->description);
  }

  g_assert_cmpstr (places->str, ==, expected);
  g_assert_true (ond_game_model_replace_uses (f->game, uses, preset, replacement, NULL, NULL));
}

static const OndPresetLabel label = { "", "Preset", "", "" };

static void
test_replace_instrument (Fixture *f, gconstpointer data)
{
  g_autoptr (OndPreset) plain =
    ond_preset_new_for_channel (ond_song_get_channel (f->songs[QUIET], 0), &label);
  g_autoptr (OndPreset) wavering =
    ond_preset_new_for_channel (ond_song_get_channel (f->songs[LONG], 0), &label);
  const OndChannel *lead;

  replace (f, plain, wavering,
           "tune: Lead; tune: Channel 9 › Bass Drum › Channel 0; "
           "quiet: Channel 0; loud: Channel 0; ");
  lead = ond_song_get_channel (get_song (f, TUNE), LEAD);
  g_assert_cmpuint (lead->post->len, ==, 1);
  g_assert_cmpuint (lead->trim, ==, 40);
  g_assert_cmpuint (lead->pan, ==, 20);
  g_assert_cmpstr (lead->name, ==, "Lead");
  replace (f, plain, wavering, "");

  ond_workspace_undo (f->workspace, get_document (f, TUNE));
  g_assert_cmpuint (count_modified (f), ==, 0);
}

static void
test_replace_drum (Fixture *f, gconstpointer data)
{
  g_autoptr (OndDrum) beep = ond_drum_new (0, f->songs[QUIET]);
  g_autoptr (OndDrum) longer = ond_drum_new (0, f->songs[LONG]);
  g_autoptr (OndPreset) preset = ond_preset_new_for_drum (beep, OND_PRESET_SOUND, &label);
  g_autoptr (OndPreset) replacement = ond_preset_new_for_drum (longer, OND_PRESET_SOUND, &label);
  const OndDrum *kick;

  replace (f, preset, replacement,
           "tune: Channel 9 › Bass Drum; quiet: The whole sound; loud: The whole sound; ");
  kick = ond_channel_get_drum (ond_song_get_channel (get_song (f, TUNE), KIT), KICK);
  g_assert_true (ond_song_equal (kick->song, f->songs[LONG]));
  g_assert_cmpuint (kick->trim[OND_HARD], ==, 60);
  g_assert_cmpuint (kick->pan, ==, 200);
  g_assert_cmpuint (ond_song_get_channel (get_song (f, QUIET), 0)->trim, ==, 16);
  g_assert_cmpfloat_with_epsilon (measure (get_song (f, LOUD), OND_ITEM_SOUND),
                                  measure (f->songs[LONG], OND_ITEM_SOUND) + 6.02, 0.05);
}

static void
test_library_has_unsaved_work (Fixture *f, gconstpointer data)
{
  g_autoptr (OndLibrary) library = ond_library_new ();
  g_autoptr (OndSong) edited = ond_song_scale_trims (f->songs[TUNE], 0.5);
  g_autoptr (OndContent) content = ond_content_new_for_song (edited);
  const GPtrArray *presets;

  ond_document_commit (get_document (f, TUNE), "Edit", content);
  ond_library_set_game (library, f->game);
  ond_test_wait_until (!ond_library_is_reading (library, ond_library_get_game (library)));
  presets = ond_library_get_game (library)->presets;

  /* The lead, the kit and its drum, and each sound with its instrument. */
  g_assert_cmpuint (presets->len, ==, 9);
  g_assert_cmpuint (OND_PRESET (presets->pdata[0])->channel->trim, ==, 20);
}

static void
add_test (const char *path, void (*func) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, NULL, set_up, func, tear_down);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_isolate_user_folders ();
  ond_test_use_stepped_clock ();

  add_test ("/loudness/reaches-target", test_reaches_target);
  add_test ("/loudness/agrees-with-list", test_agrees_with_list);
  add_test ("/loudness/keeps-balance", test_keeps_balance);
  add_test ("/loudness/keeps-kit-tone", test_keeps_kit_tone);
  add_test ("/loudness/limits", test_limits);
  g_test_add_func ("/loudness/suggestion", test_suggestion);
  add_test ("/edits/one-undo-step", test_one_undo_step);
  add_test ("/edits/failure-changes-nothing", test_failure_changes_nothing);
  add_test ("/presets/replace-instrument", test_replace_instrument);
  add_test ("/presets/replace-drum", test_replace_drum);
  add_test ("/presets/library-has-unsaved-work", test_library_has_unsaved_work);

  return g_test_run ();
}
