/* Drafts come back whole, and only when their owner has gone. */

#include "convert/ond-format.h"
#include "edit/ond-templates.h"
#include "edit/time/ond-tempo-edit.h"
#include "ond-test-device.h"
#include "ond-test.h"
#include "workspace/ond-autosave.h"

#include <glib/gstdio.h>

static guint
count_left_behind (void)
{
  g_autoptr (GPtrArray) drafts = ond_draft_claim_all ();

  return drafts->len;
}

static OndDocument *
restore_the_only_draft (void)
{
  g_autoptr (GPtrArray) drafts = ond_draft_claim_all ();
  g_autoptr (GError) error = NULL;
  OndDocument *document;

  g_assert_cmpuint (drafts->len, ==, 1);
  document = ond_draft_restore (drafts->pdata[0], &error);
  g_assert_no_error (error);
  g_assert_true (ond_document_is_modified (document));
  ond_draft_delete (drafts->pdata[0]);

  return document;
}

static OndDocument *
create_document (const OndSong *song)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (song);

  return ond_document_new (content, ond_format_for_id ("eau"));
}

static OndDocument *
leave_and_restore (OndDocument *document)
{
  OndDraft *draft = ond_draft_new ();
  g_autoptr (GKeyFile) about = ond_draft_describe (document);
  g_autoptr (GError) error = NULL;

  ond_draft_write (draft, ond_document_get_content (document), ond_document_get_original (document),
                   about, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (count_left_behind (), ==, 0);
  ond_draft_unref (draft);

  return restore_the_only_draft ();
}

static void
test_file_and_losses (void)
{
  g_autoptr (OndSong) song = ond_template_sound (OND_REVISION_1);
  g_autoptr (OndDocument) document = create_document (song);
  g_autoptr (GFile) file = g_file_new_for_path ("/songs/a;b\n.mid");
  g_autoptr (OndReport) dropped = ond_report_new ();
  g_autoptr (OndDocument) restored = NULL;

  ond_report_add (dropped, OND_REPORT_DROPPED, 1, "Lyrics; all");
  ond_document_set_etag (document, "1:2");
  ond_document_set_file (document, file, ond_format_for_id ("midi"),
                         ond_document_get_content (document), dropped);
  restored = leave_and_restore (document);

  g_assert_true (ond_song_equal (ond_document_get_content (restored)->song, song));
  g_assert_true (g_file_equal (ond_document_get_file (restored), file));
  g_assert_cmpstr (ond_document_get_format (restored)->id, ==, "midi");
  g_assert_cmpstr (ond_document_get_etag (restored), ==, "1:2");
  g_assert_cmpstr (ond_report_get (ond_document_get_extras (restored), 0)->message, ==,
                   "Lyrics; all");
  g_assert_cmpuint (count_left_behind (), ==, 0);
}

static void
test_what_binary_cannot_hold (void)
{
  g_autoptr (OndSong) late_loop = ond_template_song (OND_REVISION_1);
  g_autoptr (OndSong) plain = ond_template_song (OND_REVISION_2);
  g_autoptr (OndGrid) waltz =
    ond_grid_with_time_signature (plain->grid, (OndTimeSignature){ 0, 3, 4 });
  g_autoptr (OndSong) with_grid = ond_song_with_grid (plain, waltz, TRUE);
  g_autoptr (GArray) notes = ond_event_array_new ();
  const OndSong *const songs[] = { late_loop, with_grid };

  for (gint64 i = 0; i < 14000; i++)
    g_array_append_vals (notes, &(OndEvent){ .time = i * 10000, .key = 60, .velocity = 9 }, 1);

  ond_song_set_events (late_loop, 0, OND_LANE_NOTES, notes);
  late_loop->loop = 139 * OND_SECOND;
  late_loop->end = 140 * OND_SECOND;

  for (guint i = 0; i < G_N_ELEMENTS (songs); i++) {
    g_autoptr (OndDocument) document = create_document (songs[i]);
    g_autoptr (OndDocument) restored = leave_and_restore (document);

    g_assert_true (ond_song_equal (ond_document_get_content (restored)->song, songs[i]));
    g_assert_cmpstr (ond_document_get_format (restored)->id, ==, "eau");
  }
}

static guint
count_drafts_on_disk (void)
{
  g_autoptr (GPtrArray) paths = ond_test_list_files (g_get_user_state_dir (), "piece");

  return paths->len;
}

static void
test_autosave (void)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);
  g_autoptr (OndSong) sound = ond_template_sound (OND_REVISION_1);
  g_autoptr (OndContent) edit = ond_content_new_for_song (sound);
  g_autoptr (OndDocument) document = create_document (song);
  OndAutosave *autosave = ond_autosave_new (document);

  g_assert_no_errno (g_mkdir_with_parents (g_get_user_state_dir (), 0700));
  ond_document_commit (document, "Edit", edit);

  ond_test_wait_until (count_drafts_on_disk () > 0);

  ond_document_undo (document);
  g_assert_cmpuint (count_drafts_on_disk (), ==, 0);
  g_assert_finalize_object (autosave);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_isolate_user_folders ();
  ond_test_use_stepped_clock ();

  g_test_add_func ("/draft/file-and-losses", test_file_and_losses);
  g_test_add_func ("/draft/what-binary-cannot-hold", test_what_binary_cannot_hold);
  g_test_add_func ("/draft/autosave", test_autosave);

  return g_test_run ();
}
