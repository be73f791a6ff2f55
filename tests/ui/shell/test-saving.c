/* Saving from the window: the bytes that are kept, the revision, and what a game can build. */

#include "edit/ond-templates.h"
#include "game/ond-conventions.h"
#include "ond-test-window.h"
#include "ui/shell/ond-window.h"
#include "workspace/ond-checker.h"
#include "workspace/ond-settings.h"

#define COMMENTED_TEXT "# Mine.\nchdr {\n  chid 0;   # The lead.\n}\n"

/* Egg's channel header, a copyright, a lyric and a note, with a division of 48. */
#define MIDI_WITH_LYRICS                                                                           \
  "'MThd' 00000006 0000 0001 0030 'MTrk' 00000029 00ff7708 00408002 0000 0000 00ff0203 '(c)' "     \
  "00ff0502 'la' 00903c40 30803c40 00ff2f00"

static OndDocument *
get_document (GtkWindow *window)
{
  return ond_test_window_get_open (window)->document;
}

static OndRevision
get_revision (GtkWindow *window)
{
  return ond_editor_get_song (ond_test_window_get_editor (window))->revision;
}

static char *
write_file (const char *name, GBytes *bytes)
{
  char *path = ond_test_dup_scratch_path (name);
  g_autofree char *folder = g_path_get_dirname (path);

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  g_assert_true (g_file_set_contents (path, bytes ? g_bytes_get_data (bytes, NULL) : "",
                                      bytes ? (gssize) g_bytes_get_size (bytes) : 0, NULL));

  return path;
}

static void
assert_file_holds (const char *path, GBytes *expected)
{
  g_autoptr (GBytes) bytes = ond_test_load_bytes (path);

  ond_assert_same_bytes (bytes, expected);
}

/* Fails if the window asks a question. */
static void
save (GtkWindow *window)
{
  g_action_group_activate_action (G_ACTION_GROUP (window), "save", NULL);
  g_assert_true (ond_document_get_saving (get_document (window)));
  ond_test_wait_until (!ond_document_get_saving (get_document (window)));
}

static void
edit (OndDocument *document)
{
  const OndSong *before = ond_document_get_content (document)->song;
  g_autoptr (OndSong) song = before ? ond_song_copy (before) : NULL;
  g_autoptr (OndAafSong) aaf_song = before ? NULL : ond_aaf_song_new (3);
  g_autoptr (OndContent) content = NULL;

  if (song)
    ond_test_add_note (song, 0, 0, 72, 64, 160);

  content = song ? ond_content_new_for_song (song) : ond_content_new_for_aaf_song (aaf_song);
  ond_document_commit (document, "Edit", content);
}

/* Returns a window on a draft of @document, as after a crash. */
static GtkWindow *
restore_draft (OndDocument *document, GtkApplication *application)
{
  g_autoptr (OndDraft) draft = ond_draft_new ();
  g_autoptr (GKeyFile) about = ond_draft_describe (document);
  g_autoptr (OndDocument) restored = NULL;
  OndWorkspace *workspace = ond_test_get_workspace ();

  g_assert_true (ond_draft_write (draft, ond_document_get_content (document),
                                  ond_document_get_original (document), about, NULL));
  restored = ond_draft_restore (draft, NULL);
  ond_draft_delete (draft);

  return GTK_WINDOW (
    ond_window_new (application, workspace, ond_workspace_open (workspace, restored)));
}

static void
check_keeps_bytes (const char *name, GBytes *bytes)
{
  g_autofree char *path = write_file (name, bytes);
  GtkWindow *window = ond_test_window_open (path);
  g_autoptr (GBytes) edited = NULL;
  GtkWindow *restored;

  save (window);
  assert_file_holds (path, bytes);

  edit (get_document (window));
  save (window);
  edited = ond_test_load_bytes (path);
  g_assert_false (g_bytes_equal (edited, bytes));

  ond_document_undo (get_document (window));
  save (window);
  assert_file_holds (path, bytes);

  restored = restore_draft (get_document (window), gtk_window_get_application (window));
  ond_test_window_close (window);
  save (restored);
  assert_file_holds (path, bytes);

  edit (get_document (restored));
  save (restored);
  assert_file_holds (path, edited);
  ond_test_window_close (restored);
}

static void
test_keeps_eau (void)
{
  /* It has split delays, and an empty block of names. */
  g_autoptr (GBytes) bytes =
    ond_test_parse_hex ("00'EAU' 01f4 00000008 00408002 0000 0000 00000003 010203 00000000");

  check_keeps_bytes ("eau/odd.eau", bytes);
}

static void
test_keeps_text (void)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (COMMENTED_TEXT, strlen (COMMENTED_TEXT));

  check_keeps_bytes ("text/commented.eaut", bytes);
}

static void
test_keeps_midi (void)
{
  g_autoptr (GBytes) bytes = ond_test_parse_hex (MIDI_WITH_LYRICS);

  check_keeps_bytes ("midi/lyrics.mid", bytes);
}

static void
test_keeps_aaf (void)
{
  g_autoptr (GBytes) bytes = ond_test_load_bytes (
    g_test_get_filename (G_TEST_DIST, "data", "demos", "copper-waltz.aaf", NULL));

  check_keeps_bytes ("aaf/waltz.aaf", bytes);
}

/* Makes an EAU 2 game with one sound, and returns the path that @name has in its data folder. */
static char *
make_game (const char *game, const char *name)
{
  g_autoptr (OndSong) sound = ond_template_sound (OND_REVISION_2);
  g_autoptr (GBytes) bytes = ond_eau_write (sound, NULL, NULL, NULL);
  g_autofree char *jump = g_strconcat (game, "/src/data/sound/1-jump", NULL);
  g_autofree char *placeholder = g_strconcat (game, "/src/data/song/1-title", NULL);
  g_autofree char *relative = g_strconcat (game, "/src/data/", name, NULL);

  g_free (write_file (jump, bytes));
  g_free (write_file (placeholder, NULL));
  ond_settings_set_revision (OND_REVISION_1);

  return ond_test_dup_scratch_path (relative);
}

static void
assert_saved_as (const char *path, const OndFormat *format, OndRevision revision)
{
  g_autoptr (GBytes) bytes = NULL;

  ond_test_wait_until (g_file_test (path, G_FILE_TEST_EXISTS));
  bytes = ond_test_load_bytes (path);
  g_assert_true (ond_format_for_content (bytes, NULL) == format);
  g_assert_cmpint (ond_bytes_find_revision (bytes), ==, revision);
}

static GtkFileChooser *
wait_for_chooser (void)
{
  GtkFileChooser *chooser;

  ond_test_wait_until ((chooser = ond_test_find_type (NULL, GTK_TYPE_FILE_CHOOSER_DIALOG)));

  return chooser;
}

static void
choose_format (const char *label)
{
  GtkWidget *choice = ond_test_find (wait_for_chooser (), "Format");
  GtkDropDown *menu = GTK_DROP_DOWN (gtk_widget_get_next_sibling (choice));
  GtkStringList *labels = GTK_STRING_LIST (gtk_drop_down_get_model (menu));
  guint index = 0;

  while (!g_str_equal (gtk_string_list_get_string (labels, index), label))
    index++;

  gtk_drop_down_set_selected (menu, index);
}

static void
test_placeholder (void)
{
  g_autofree char *path = make_game ("placeholder", "song/1-title");
  g_autofree char *sound = make_game ("placeholder", "sound/2-Untitled.eau");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *name = NULL;
  GtkWindow *window = ond_test_window_new (NULL);

  ond_window_open_file (OND_WINDOW (window), file);
  ond_test_wait_until (ond_document_get_file (get_document (window)));
  g_assert_cmpint (get_revision (window), ==, OND_REVISION_2);
  ond_test_click ("Add a Plain Channel");
  save (window);
  assert_saved_as (path, &ond_format_midi, OND_REVISION_2);

  ond_test_window_close (window);

  /* A new sound takes the game's revision, folder and next id. */
  window = ond_test_window_new (NULL);
  ond_test_keys ("ctrl+shift+n");
  g_assert_cmpint (get_revision (window), ==, OND_REVISION_2);
  ond_test_keys ("ctrl+s");
  name = gtk_file_chooser_get_current_name (wait_for_chooser ());
  g_assert_cmpstr (name, ==, "2-Untitled");
  ond_test_choose_file (sound);
  assert_saved_as (sound, &ond_format_eau, OND_REVISION_2);

  ond_test_window_close (window);
}

static void
test_stays_buildable (void)
{
  g_autofree char *bare = make_game ("buildable", "song/2-boss");
  g_autofree char *corrected = make_game ("buildable", "song/2-boss.eau");
  g_autofree char *text = make_game ("buildable", "sound/1-jump.eaut");
  g_autofree char *copy = make_game ("buildable", "sound/2-jump_2");
  GtkWindow *window = ond_test_window_new (NULL);

  ond_test_keys ("ctrl+s");
  choose_format ("EAU");
  ond_test_choose_file (bare);
  ond_test_click ("Use This Name");
  ond_test_click ("Convert");
  assert_saved_as (corrected, &ond_format_eau, OND_REVISION_2);
  g_assert_false (g_file_test (bare, G_FILE_TEST_EXISTS));
  g_assert_cmpint (get_revision (window), ==, OND_REVISION_2);

  ond_test_keys ("ctrl+e");
  ond_test_click ("EAU-Text");
  ond_test_click ("Export…");
  ond_test_choose_file (text);
  ond_test_click ("Use This Name");
  assert_saved_as (copy, &ond_format_eau, OND_REVISION_2);
  g_assert_false (g_file_test (text, G_FILE_TEST_EXISTS));

  ond_test_window_close (window);
}

static void
test_kept_mismatch (void)
{
  g_autofree char *path = make_game ("mismatch", "song/2-old.mid");
  g_autofree char *typed = make_game ("mismatch", "song/2-old");
  GtkWindow *window = ond_test_window_new (NULL);
  g_autoptr (OndChecker) checker = ond_checker_new (get_document (window));
  const OndProblem *problem;

  ond_test_keys ("ctrl+s");
  choose_format ("MIDI");
  ond_test_choose_file (typed);
  ond_test_click ("Keep EAU 1");
  assert_saved_as (path, &ond_format_midi, OND_REVISION_1);
  ond_test_wait_until (!ond_document_get_saving (get_document (window)));
  save (window);

  ond_test_wait_until (!ond_checker_is_busy (checker));
  problem = ond_problems_get (ond_checker_get_problems (checker), 0);
  g_assert_cmpstr (ond_problem_get_id (problem), ==, "wrong-revision");
  ond_checker_fix (checker, problem);
  g_assert_cmpint (get_revision (window), ==, OND_REVISION_2);

  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/saving/placeholder", test_placeholder);
  g_test_add_func ("/saving/stays-buildable", test_stays_buildable);
  g_test_add_func ("/saving/kept-mismatch", test_kept_mismatch);
  g_test_add_func ("/saving/keeps-bytes/eau", test_keeps_eau);
  g_test_add_func ("/saving/keeps-bytes/aaf", test_keeps_aaf);
  g_test_add_func ("/saving/keeps-bytes/text", test_keeps_text);
  g_test_add_func ("/saving/keeps-bytes/midi", test_keeps_midi);

  return g_test_run ();
}
