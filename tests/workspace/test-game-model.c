/* An open game without a display: its list, its documents and its files. */

#include "edit/ond-templates.h"
#include "game/ond-conventions.h"
#include "ond-test-device.h"
#include "ond-test-game.h"
#include "ond-test.h"
#include "workspace/ond-document-io.h"
#include "workspace/ond-game-files.h"
#include <signal.h>
#include <sys/resource.h>

/* The beep of OND_TEST_BEEP_2, in a sound of 392 ms. */
#define LONGER_BEEP "00'EAU' 01f4 00000008 00400001 0000 0000 00000006 a079fc06 4508"

typedef struct {
  char *name;
  OndWorkspace *workspace;
  OndGameModel *model;
} Fixture;

static void
open_model (Fixture *f)
{
  g_autoptr (OndGame) game = ond_test_open_game (f->name);

  g_clear_object (&f->model);
  f->model = ond_game_model_new (f->workspace, game);
}

static void
settle (Fixture *f)
{
  ond_test_wait_until (!ond_game_model_is_busy (f->model));
}

static void
set_up (Fixture *f, gconstpointer data)
{
  /* Each test starts without drafts. */
  ond_test_remove_tree (g_get_user_state_dir ());

  f->name = g_path_get_basename (g_test_get_path ());
  f->workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  ond_test_write_small_game (f->name);
  open_model (f);
  settle (f);
}

static void
tear_down (Fixture *f, gconstpointer data)
{
  g_assert_finalize_object (f->model);
  g_assert_finalize_object (f->workspace);
  g_free (f->name);
}

/* @path is in the game's data folder. */
static GFile *
dup_file (Fixture *f, const char *path)
{
  return g_file_resolve_relative_path (ond_game_model_get_game (f->model)->data_folder, path);
}

static OndItemModel *
find (Fixture *f, const char *path)
{
  g_autoptr (GFile) file = dup_file (f, path);

  return ond_game_model_find_file (f->model, file);
}

static void
write_hex (Fixture *f, const char *path, const char *hex)
{
  g_autofree char *name = g_strconcat (f->name, "/src/data/", path, NULL);

  ond_test_write_hex (name, hex);
}

static void
assert_holds (GFile *file, const char *hex)
{
  g_autoptr (GBytes) bytes = ond_test_load_bytes (g_file_peek_path (file));
  g_autoptr (GBytes) expected = ond_test_parse_hex (hex);

  ond_assert_same_bytes (bytes, expected);
}

static void
assert_listed (Fixture *f, const char *expected)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < ond_game_model_get_n_items (f->model); i++)
    g_string_append_printf (names, i ? " %s" : "%s",
                            ond_game_model_get_item (f->model, i)->entry->file_name);

  g_assert_cmpstr (names->str, ==, expected);
}

/* Makes the item last a second, as unsaved work. */
static OndDocument *
lengthen (Fixture *f, OndItemModel *item)
{
  OndDocument *document = ond_game_model_edit (f->model, item, NULL, NULL)->document;
  g_autoptr (OndSong) song = ond_song_copy (ond_document_get_content (document)->song);
  g_autoptr (OndContent) content = NULL;

  song->end = OND_SECOND;
  content = ond_content_new_for_song (song);
  ond_document_commit (document, "Lengthen", content);

  return document;
}

static void
test_measuring (Fixture *f, gconstpointer data)
{
  OndItemModel *jump = find (f, "sound/1-jump");
  OndItemModel *coin = find (f, "sound/2-coin");

  assert_listed (f, "1-title.mid 1-jump 2-coin 3-spare");
  g_assert_cmpint (ond_game_model_get_revision (f->model), ==, OND_REVISION_2);
  g_assert_cmpint (jump->measurement.length, ==, 200 * OND_MILLISECOND);
  g_assert_cmpuint (jump->measurement.rom_size, ==, OND_TEST_BEEP_2_SIZE);
  g_assert_null (ond_workspace_find_file (f->workspace, jump->entry->file));

  g_assert_cmpint (ond_item_model_compare (jump, coin, OND_ITEM_KEY_LENGTH), <, 0);
  g_assert_cmpint (ond_item_model_compare (jump, coin, OND_ITEM_KEY_NAME), >, 0);
  lengthen (f, jump);
  settle (f);
  g_assert_cmpint (jump->measurement.length, ==, OND_SECOND);
  g_assert_cmpint (ond_item_model_compare (jump, coin, OND_ITEM_KEY_LENGTH), >, 0);

  g_assert_true (ond_item_model_matches (jump, "sound JU"));
  g_assert_false (ond_item_model_matches (jump, "song"));
  g_assert_false (ond_item_model_matches (coin, "unused"));
  g_assert_true (ond_item_model_matches (find (f, "sound/3-spare"), "unused"));
  ond_assert_contains (ond_build_problems_get_error (ond_game_model_get_problems (f->model)),
                       "RID_sound_gone");
}

static void
test_bad_files (Fixture *f, gconstpointer data)
{
  g_autoptr (GError) error = NULL;

  write_hex (f, "sound/4-damaged", "00'EAU' 01f4 00000099");
  write_hex (f, "sound/5-old", OND_TEST_BLANK_1);
  ond_test_wait_until (find (f, "sound/5-old"));
  settle (f);

  g_assert_false (find (f, "sound/4-damaged")->has_measurement);
  g_assert_cmpint (ond_item_model_get_severity (find (f, "sound/4-damaged")), ==,
                   OND_SEVERITY_ERROR);
  g_assert_null (ond_game_model_edit (f->model, find (f, "sound/4-damaged"), NULL, &error));
  ond_assert_contains (error->message, "4-damaged: at byte");
  ond_assert_contains (ond_item_model_get_problem (find (f, "sound/5-old"), 0)->text, "EAU 1");
}

static void
test_other_programs (Fixture *f, gconstpointer data)
{
  OndItemModel *jump = find (f, "sound/1-jump");
  OndItemModel *coin = find (f, "sound/2-coin");
  OndItemModel *spare = find (f, "sound/3-spare");
  OndDocument *clean = ond_game_model_edit (f->model, jump, NULL, NULL)->document;
  OndDocument *edited = lengthen (f, coin);

  write_hex (f, "sound/2-coin", LONGER_BEEP);
  write_hex (f, "sound/3-spare", LONGER_BEEP);
  write_hex (f, "sound/1-jump", LONGER_BEEP);
  ond_test_wait_until (spare->measurement.length == 392 * OND_MILLISECOND);
  ond_test_wait_until (ond_document_get_undo_label (clean));
  g_assert_false (ond_document_is_modified (clean));
  g_assert_cmpint (ond_document_get_content (edited)->song->end, ==, OND_SECOND);

  /* Only unsaved work outlives its file. */
  for (guint i = 3; i > 0; i--)
    g_assert_true (g_file_delete (ond_game_model_get_item (f->model, i)->entry->file, NULL, NULL));

  ond_test_wait_until (ond_game_model_get_n_items (f->model) == 2);
  assert_listed (f, "1-title.mid 2-coin");
}

static void
test_adding (Fixture *f, gconstpointer data)
{
  g_autoptr (OndSong) old = ond_template_song (OND_REVISION_1);
  g_autofree char *path = ond_test_save_song (old, "Größe <1>.eaut");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  OndItemModel *copy = ond_game_model_duplicate (f->model, find (f, "sound/1-jump"), NULL, NULL);

  assert_holds (copy->entry->file, OND_TEST_BEEP_2);
  g_assert_cmpint (ond_file_guess_item_type (file), ==, OND_ITEM_SONG);
  g_assert_cmpint (ond_file_guess_item_type (copy->entry->file), ==, OND_ITEM_SOUND);
  g_assert_nonnull (ond_game_model_add_new (f->model, OND_ITEM_SOUND, "../big hit", NULL));
  g_assert_nonnull (ond_game_model_import (f->model, OND_ITEM_SONG, file, NULL, NULL));
  assert_listed (f, "1-title.mid 2-Grosse_1.mid 1-jump 2-coin 3-spare 4-jump_2 5-big_hit");
  settle (f);

  for (guint i = 1; i < ond_game_model_get_n_items (f->model); i++) {
    OndItemModel *item = ond_game_model_get_item (f->model, i);
    g_autoptr (GBytes) bytes = ond_game_item_load_bytes (item->entry, NULL);

    g_assert_cmpint (ond_bytes_find_revision (bytes), ==, OND_REVISION_2);
    g_assert_cmpuint (item->file_problems->len, ==, 0);
  }
}

static guint
count_broken (Fixture *f, const char *path, guint id, const char *name)
{
  g_autoptr (GPtrArray) uses = ond_game_model_list_broken_uses (f->model, find (f, path), id, name);

  return uses->len;
}

static void
test_renaming (Fixture *f, gconstpointer data)
{
  OndItemModel *jump = find (f, "sound/1-jump");
  OndDocument *document = lengthen (f, jump);

  g_assert_cmpuint (count_broken (f, "sound/1-jump", 9, "jump"), ==, 0);
  g_assert_cmpuint (count_broken (f, "sound/1-jump", 1, "hop"), ==, 1);
  g_assert_cmpuint (count_broken (f, "sound/2-coin", 2, "gold"), ==, 0);
  g_assert_cmpuint (count_broken (f, "sound/2-coin", 9, "coin"), ==, 1);

  g_assert_false (ond_game_model_rename (f->model, jump, 2, "hop", NULL));
  g_assert_false (ond_game_model_rename (f->model, jump, 1, "coin", NULL));
  g_assert_false (ond_game_model_rename (f->model, jump, 1, "a/../../b", NULL));
  g_assert_false (ond_game_model_rename (f->model, jump, 65536, "hop", NULL));
  g_assert_true (ond_game_model_rename (f->model, jump, 9, "hop", NULL));
  g_assert_true (ond_game_model_rename (f->model, find (f, "song/1-title.mid"), 2, "", NULL));
  settle (f);

  assert_listed (f, "2.mid 2-coin 3-spare 9-hop");
  g_assert_true (find (f, "sound/9-hop") == jump && jump->open->document == document);
  g_assert_true (g_file_equal (ond_document_get_file (document), jump->entry->file));
  g_assert_false (ond_document_file_has_changed (document));
  g_assert_cmpstr (ond_document_get_undo_label (document), ==, "Lengthen");

  g_assert_true (ond_game_model_delete (f->model, jump, NULL));
  assert_listed (f, "2.mid 2-coin 3-spare");
}

static void
all_saved_cb (GObject *model, GAsyncResult *result, gpointer report)
{
  *(OndReport **) report = ond_game_model_save_all_finish (OND_GAME_MODEL (model), result);
}

static void
test_save_all (Fixture *f, gconstpointer data)
{
  g_autoptr (OndReport) report = NULL;
  g_autoptr (GPtrArray) left = NULL;
  g_autoptr (OndSong) saved = NULL;

  for (guint i = 0; i < ond_game_model_get_n_items (f->model); i++)
    lengthen (f, ond_game_model_get_item (f->model, i));

  write_hex (f, "sound/2-coin", LONGER_BEEP);
  ond_game_model_save_all_async (f->model, all_saved_cb, &report);
  ond_test_wait_until (report);

  left = ond_game_model_list_modified (f->model);
  g_assert_cmpuint (left->len, ==, 1);
  assert_holds (OND_ITEM_MODEL (left->pdata[0])->entry->file, LONGER_BEEP);
  saved = ond_test_load_song (g_file_peek_path (find (f, "sound/3-spare")->entry->file));
  g_assert_cmpint (ond_song_get_length (saved), ==, OND_SECOND);
}

/* Copies the drafts as they are, and returns the copies, as if the program had been killed. */
static GPtrArray *
claim_copies_of_drafts (void)
{
  g_autoptr (GPtrArray) paths = ond_test_list_files (g_get_user_state_dir (), "*");

  for (guint i = 0; i < paths->len; i++) {
    g_autoptr (GBytes) bytes = ond_test_load_bytes (paths->pdata[i]);
    g_autoptr (GString) path = g_string_new (paths->pdata[i]);
    g_autofree char *folder = NULL;

    g_string_replace (path, "/drafts/", "/drafts/copy-", 1);
    folder = g_path_get_dirname (path->str);
    g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
    g_assert_true (g_file_set_contents (path->str, g_bytes_get_data (bytes, NULL),
                                        (gssize) g_bytes_get_size (bytes), NULL));
  }

  return ond_draft_claim_all ();
}

static void
test_save_all_on_a_full_disk (Fixture *f, gconstpointer data)
{
  OndDocument *coin = lengthen (f, find (f, "sound/2-coin"));
  g_autoptr (GBytes) before = ond_test_load_bytes (g_file_peek_path (ond_document_get_file (coin)));
  g_autoptr (GBytes) after = NULL;
  g_autoptr (OndReport) report = NULL;
  g_autoptr (GPtrArray) drafts = NULL;
  struct rlimit old;

  ond_workspace_flush_drafts (f->workspace);
  signal (SIGXFSZ, SIG_IGN);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &old));
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 4, old.rlim_max }));
  ond_game_model_save_all_async (f->model, all_saved_cb, &report);
  ond_test_wait_until (report);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &old));

  after = ond_test_load_bytes (g_file_peek_path (ond_document_get_file (coin)));
  drafts = claim_copies_of_drafts ();
  ond_assert_same_bytes (before, after);
  g_assert_true (ond_document_is_modified (coin));
  g_assert_cmpuint (drafts->len, ==, 1);
}

static void
test_recovering (Fixture *f, gconstpointer data)
{
  OndItemModel *coin = find (f, "sound/2-coin");
  OndDocument *document = lengthen (f, coin);
  g_autoptr (OndReport) report = NULL;
  g_autoptr (GPtrArray) drafts = NULL;
  OndOpenDocument *copy;

  /* Save All has the draft on the disk before it touches a file. */
  ond_game_model_save_all_async (f->model, all_saved_cb, &report);
  drafts = claim_copies_of_drafts ();
  g_assert_cmpuint (drafts->len, ==, 1);
  ond_test_wait_until (report);

  /* The file is open, so the work goes there. */
  ond_document_undo (document);
  g_clear_pointer (&report, ond_report_free);
  ond_game_model_save_all_async (f->model, all_saved_cb, &report);
  ond_test_wait_until (report);
  g_assert_true (ond_workspace_recover (f->workspace, drafts->pdata[0], NULL) == coin->open);
  g_assert_true (ond_document_is_modified (document));
  g_assert_cmpint (ond_content_get_length (ond_document_get_content (document)), ==, OND_SECOND);

  /* Now it has unsaved work, which a second draft must not replace. */
  copy = ond_workspace_recover (f->workspace, drafts->pdata[0], NULL);
  g_assert_true (copy != coin->open);
  g_assert_null (ond_document_get_file (copy->document));
}

static void
test_adopts_documents (Fixture *f, gconstpointer data)
{
  OndDocument *document = lengthen (f, find (f, "sound/2-coin"));

  open_model (f);
  g_assert_true (find (f, "sound/2-coin")->open->document == document);
  ond_workspace_close (f->workspace, find (f, "sound/2-coin")->open);
  g_assert_false (ond_item_model_is_modified (find (f, "sound/2-coin")));
}

static void
test_read_only (Fixture *f, gconstpointer data)
{
  g_autoptr (GFile) folder = ond_test_dup_scratch_file ("extracted");
  g_autoptr (GFile) song = ond_test_dup_scratch_file ("extracted/song/1.eau");
  g_autoptr (GError) error = NULL;
  OndItemModel *item;

  g_free (f->name);
  f->name = g_strdup ("toy.egg");
  ond_test_write_hex (f->name, OND_TEST_ROM);
  open_model (f);
  settle (f);
  assert_listed (f, "1 3 4");
  g_assert_true (ond_game_model_is_read_only (f->model));

  item = ond_game_model_get_item (f->model, 0);
  g_assert_cmpuint (item->measurement.rom_size, ==, OND_TEST_BEEP_2_SIZE);
  g_assert_null (ond_document_get_file (lengthen (f, item)));
  g_assert_true (ond_item_model_extract (item, folder, NULL));
  assert_holds (song, OND_TEST_BEEP_2);
  g_assert_false (ond_item_model_extract (item, folder, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_EXISTS);
}

static void
add (const char *path, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_isolate_user_folders ();
  ond_test_use_stepped_clock ();

  add ("/game-model/measuring", test_measuring);
  add ("/game-model/bad-files", test_bad_files);
  add ("/game-model/other-programs", test_other_programs);
  add ("/game-model/adding", test_adding);
  add ("/game-model/renaming", test_renaming);
  add ("/game-model/save-all", test_save_all);
  add ("/game-model/save-all-on-a-full-disk", test_save_all_on_a_full_disk);
  add ("/game-model/recovering", test_recovering);
  add ("/game-model/adopts-documents", test_adopts_documents);
  add ("/game-model/read-only", test_read_only);

  return g_test_run ();
}
