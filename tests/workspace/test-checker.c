/* Checking a document in the background. */

#include "convert/ond-format.h"
#include "ond-test-device.h"
#include "ond-test-text.h"
#include "ond-test.h"
#include "workspace/ond-checker.h"

#define CLEAN "chdr { } events { note 0 60 99 0; delay 6000; }"
#define ORPHAN "events { note 3 60 99 0; delay 500; }"

static OndContent *
parse_content (const char *text)
{
  g_autoptr (OndSong) song = ond_test_parse_song (text);

  return ond_content_new_for_song (song);
}

/* An hour of sixteen voices, which takes a while to listen to. */
static OndContent *
make_long_content (void)
{
  g_autofree char *text =
    ond_test_repeat ("chdr { trim 1; modecfg { rate 512; range 512; } } events { note 1 60 9 0;",
                     "note 0 60 99 15000; delay 1000;", 3600, "}");

  return parse_content (text);
}

static void
commit (OndDocument *document, const char *text)
{
  g_autoptr (OndContent) content = parse_content (text);

  ond_document_commit (document, "Edit", content);
}

static guint
wait_and_count (OndChecker *checker)
{
  ond_test_wait_until (!ond_checker_is_busy (checker));
  g_assert_true (ond_checker_is_current (checker));

  return ond_problems_count_all (ond_checker_get_problems (checker));
}

static void
count_cb (guint *count)
{
  ++*count;
}

static void
test_follows_edits (void)
{
  g_autoptr (OndContent) content = parse_content (CLEAN);
  g_autoptr (OndDocument) document = ond_document_new (content, &ond_format_eau);
  g_autoptr (OndChecker) checker = ond_checker_new (document);
  g_autoptr (GFile) file = g_file_new_for_path ("/game/src/data/sound/1-beep");
  guint n_changes = 0;

  g_assert_null (ond_checker_get_problems (checker));
  g_assert_cmpuint (wait_and_count (checker), ==, 0);

  g_signal_connect_swapped (checker, "changed", G_CALLBACK (count_cb), &n_changes);

  for (guint i = 0; i < 20; i++)
    commit (document, ORPHAN);

  g_assert_false (ond_checker_is_current (checker));
  g_assert_cmpuint (n_changes, ==, 1);
  g_assert_cmpuint (wait_and_count (checker), ==, 1);

  ond_checker_fix (checker, ond_problems_get (ond_checker_get_problems (checker), 0));
  g_assert_cmpstr (ond_document_get_undo_label (document), ==, "Add Instrument");
  g_assert_cmpuint (wait_and_count (checker), ==, 0);
  ond_document_undo (document);
  g_assert_cmpuint (wait_and_count (checker), ==, 1);

  commit (document, CLEAN);
  ond_document_set_file (document, file, &ond_format_eau, ond_document_get_content (document),
                         NULL);
  g_assert_cmpuint (wait_and_count (checker), ==, 1);
  g_assert_true (ond_problems_is_sound (ond_checker_get_problems (checker)));
}

static void
test_long_check (void)
{
  g_autoptr (OndContent) content = make_long_content ();
  g_autoptr (OndDocument) document = ond_document_new (content, &ond_format_eau);
  g_autoptr (OndChecker) checker = ond_checker_new (document);
  OndChecker *closed = ond_checker_new (document);
  float peak;

  ond_test_wait_until (ond_checker_get_problems (checker));
  g_assert_false (ond_problems_get_peak (ond_checker_get_problems (checker), &peak));
  g_assert_cmpuint (ond_problems_count_all (ond_checker_get_problems (checker)), ==, 1);
  g_assert_finalize_object (closed);

  commit (document, CLEAN);
  g_assert_cmpuint (wait_and_count (checker), ==, 0);
  g_assert_true (ond_problems_get_peak (ond_checker_get_problems (checker), &peak));
}

static void
cancel_cb (double fraction, gpointer data)
{
  g_assert_cmpfloat (fraction, <, 0.01);
  g_cancellable_cancel (data);
}

static void
test_cancel (void)
{
  g_autoptr (OndContent) content = make_long_content ();
  g_autoptr (OndProblems) unheard = ond_problems_new (content, NULL);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  g_assert_null (ond_problems_check_audio (unheard, cancellable, cancel_cb, cancellable));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_use_stepped_clock ();

  g_test_add_func ("/checker/long-check", test_long_check);
  g_test_add_func ("/checker/follows-edits", test_follows_edits);
  g_test_add_func ("/checker/cancel", test_cancel);

  return g_test_run ();
}
