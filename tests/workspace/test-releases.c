/* What released versions wrote must open whole. Never change a file in tests/releases.
 *
 * Each song there is the same tune of five notes: a bar of 4/4 at 130 BPM, and then, as the loop,
 * a bar of 3/4 at 100 BPM. */

#include "edit/library/ond-user-bank.h"
#include "model/ond-quantized-event.h"
#include "ond-test.h"
#include "workspace/ond-document-io.h"
#include "workspace/ond-draft.h"
#include "workspace/ond-settings.h"

static void
assert_is_lead (const OndChannel *channel, const char *name)
{
  g_assert_cmpstr (channel->name, ==, name);
  g_assert_cmpuint (channel->trim, >, 0);
  g_assert_cmpuint (channel->post->len, ==, 1);
}

static void
assert_is_the_tune (const OndSong *song, OndRevision revision, gboolean has_grid)
{
  const OndEventList *bass = song->events[3][OND_LANE_NOTES];
  const OndEvent *first = ond_event_list_get (bass, 0);
  const OndEvent *second = ond_event_list_get (bass, 1);
  const guint step_ms = ond_revision_get_duration_step_ms (revision);

  g_assert_cmpint (song->revision, ==, revision);
  g_assert_cmpuint (ond_song_count_events (song, OND_LANE_NOTES), ==, 5);
  g_assert_cmpint (ond_time_to_ms (song->loop), ==, 1846);
  g_assert_cmpint (ond_time_to_ms (ond_song_get_length (song)), ==, 3646);
  assert_is_lead (ond_song_get_channel (song, 0), "Lead");

  /* MIDI needs our own events for a note at velocity 0 that lies inside another. */
  g_assert_cmpuint (MIN (first->velocity, second->velocity), ==, 0);
  /* Opening moves an end onto the grid if the file would store that the same. */
  g_assert_cmpint (
    ond_time_to_ms ((first->velocity ? first : second)->duration) / step_ms * step_ms, ==, 1600);

  if (has_grid) {
    g_assert_cmpfloat_with_epsilon (ond_grid_get_tempo_at (song->grid, 0)->beat_length, 461538.46,
                                    0.01);
    g_assert_cmpfloat (ond_grid_get_tempo_at (song->grid, 4)->beat_length, ==, 600000);
    g_assert_cmpuint (ond_grid_get_bar (song->grid, 1).numerator, ==, 3);
  }
}

static void
test_songs (void)
{
  static const struct {
    const char *name;
    OndRevision revision;
    gboolean has_grid;
  } cases[] = {
    { "eau-1.eau", OND_REVISION_1, TRUE }, { "eau-1.eaut", OND_REVISION_1, TRUE },
    { "eau-1.mid", OND_REVISION_1, TRUE }, { "eau-2.eau", OND_REVISION_2, FALSE },
    { "eau-2.mid", OND_REVISION_2, TRUE }, { "tune.aaf" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GFile) file = g_file_new_for_path (
      g_test_get_filename (G_TEST_DIST, "tests/releases/0.1/songs", cases[i].name, NULL));
    g_autoptr (OndReport) report = ond_report_new ();
    g_autoptr (GError) error = NULL;
    g_autoptr (OndDocument) document = ond_document_load (file, 0, report, &error);

    g_test_message ("%s", cases[i].name);
    g_assert_no_error (error);
    g_assert_cmpuint (ond_report_get_length (report), ==, 0);

    if (cases[i].revision)
      assert_is_the_tune (ond_document_get_content (document)->song, cases[i].revision,
                          cases[i].has_grid);
    else
      g_assert_cmpint (ond_content_get_length (ond_document_get_content (document)), ==,
                       3046 * OND_MILLISECOND);
  }
}

static void
test_draft (void)
{
  g_autoptr (GPtrArray) drafts = ond_draft_claim_all ();
  g_autoptr (OndDocument) document = NULL;
  g_autofree char *title = NULL;

  g_assert_cmpuint (drafts->len, ==, 1);
  document = ond_draft_restore (drafts->pdata[0], NULL);
  title = ond_document_dup_title (document);
  g_assert_cmpstr (title, ==, "Étude");
  g_assert_cmpstr (ond_document_get_format (document)->id, ==, "midi");
  assert_is_the_tune (ond_document_get_content (document)->song, OND_REVISION_2, FALSE);
}

static void
test_bank (void)
{
  g_autoptr (OndPresetSource) bank = ond_user_bank_load (NULL);
  const OndPreset *preset;

  g_assert_cmpuint (bank->presets->len, ==, 1);
  preset = bank->presets->pdata[0];
  assert_is_lead (preset->channel, "My Lead");
  g_assert_nonnull (preset->user_bank_file);
}

/* The file has every key of the release, and a value that is refused would give the default. */
static void
test_settings (void)
{
  g_autofree char *path = g_build_filename (g_get_user_config_dir (), "ondine/settings.ini", NULL);
  g_autoptr (GKeyFile) stored = g_key_file_new ();
  g_auto (GStrv) groups = NULL;

  g_assert_true (g_key_file_load_from_file (stored, path, G_KEY_FILE_NONE, NULL));
  groups = g_key_file_get_groups (stored, NULL);
  g_assert_cmpuint (g_strv_length (groups), ==, 6);

  for (char **group = groups; *group; group++) {
    g_autoptr (GSettings) settings =
      ond_settings_new (g_str_equal (*group, "general") ? NULL : *group);
    g_auto (GStrv) keys = g_key_file_get_keys (stored, *group, NULL, NULL);

    for (char **key = keys; *key; key++) {
      g_autofree char *expected = g_key_file_get_value (stored, *group, *key, NULL);
      g_autoptr (GVariant) value = g_settings_get_value (settings, *key);
      g_autofree char *actual = g_variant_print (value, FALSE);

      g_assert_cmpstr (actual, ==, expected);
    }
  }
}

static void
use_copy_of (const char *variable, const char *folder)
{
  g_autofree char *copy = ond_test_dup_scratch_path (folder);
  g_autofree char *source = g_test_build_filename (G_TEST_DIST, "tests/releases/0.1", folder, NULL);
  const char *argv[] = { "cp", "-R", source, copy, NULL };

  g_assert_true (g_spawn_sync (NULL, (char **) argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL,
                               NULL, NULL, NULL));
  g_setenv (variable, copy, TRUE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  use_copy_of ("XDG_CONFIG_HOME", "config");
  use_copy_of ("XDG_DATA_HOME", "data");
  use_copy_of ("XDG_STATE_HOME", "state");

  g_test_add_func ("/releases/0.1/songs", test_songs);
  g_test_add_func ("/releases/0.1/draft", test_draft);
  g_test_add_func ("/releases/0.1/bank", test_bank);
  g_test_add_func ("/releases/0.1/settings", test_settings);

  return g_test_run ();
}
