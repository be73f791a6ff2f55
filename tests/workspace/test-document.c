/* The document's history, and the edits that concern a song as a whole. */

#include "edit/ond-history.h"
#include "edit/ond-song-channels.h"
#include "edit/ond-song-end.h"
#include "edit/ond-templates.h"
#include "ond-test.h"
#include "runtime/ond-clock.h"
#include "workspace/ond-document.h"

/* Songs that differ only in a number. */
static OndContent *
create_content (guint16 mark)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);

  ond_song_set_tempo_ms (song, mark);

  return ond_content_new_for_song (song);
}

static OndDocument *
create_document (void)
{
  g_autoptr (OndContent) content = create_content (1);

  return ond_document_new (content, ond_format_for_id ("eau"));
}

static void
commit (OndDocument *document, const char *label, gconstpointer key, guint16 mark)
{
  g_autoptr (OndContent) content = create_content (mark);

  ond_document_commit_merging (document, label, key, content);
}

static guint
get_mark (OndDocument *document)
{
  return ond_document_get_content (document)->song->tempo_ms;
}

static void
test_undo (void)
{
  OndDocument *document = create_document ();

  commit (document, "Nothing", NULL, 1);
  g_assert_null (ond_document_get_undo_label (document));

  commit (document, "Two", NULL, 2);
  commit (document, "Three", NULL, 3);
  ond_document_undo (document);
  g_assert_cmpuint (get_mark (document), ==, 2);
  g_assert_cmpstr (ond_document_get_undo_label (document), ==, "Two");
  g_assert_cmpstr (ond_document_get_redo_label (document), ==, "Three");

  commit (document, "Four", NULL, 4);
  g_assert_null (ond_document_get_redo_label (document));
  g_assert_true (ond_document_is_modified (document));
  ond_document_undo (document);
  ond_document_undo (document);
  g_assert_false (ond_document_is_modified (document));

  g_assert_finalize_object (document);
}

static void
test_gestures (void)
{
  g_autoptr (OndDocument) document = create_document ();

  ond_document_begin_gesture (document, "Take");
  commit (document, "", NULL, 2);
  ond_document_begin_gesture (document, "Drag");
  commit (document, "", NULL, 3);
  ond_document_cancel_gesture (document);
  g_assert_cmpuint (get_mark (document), ==, 2);
  commit (document, "", NULL, 4);
  ond_document_end_gesture (document);

  g_assert_cmpstr (ond_document_get_undo_label (document), ==, "Take");
  ond_document_undo (document);
  g_assert_cmpuint (get_mark (document), ==, 1);

  /* A drag that ends where it began is no step. */
  ond_document_begin_gesture (document, "Drag");
  commit (document, "", NULL, 5);
  commit (document, "", NULL, 1);
  ond_document_end_gesture (document);
  g_assert_cmpstr (ond_document_get_redo_label (document), ==, "Take");
  g_assert_false (ond_document_is_modified (document));
}

static void
test_merging (void)
{
  g_autoptr (OndDocument) document = create_document ();

  commit (document, "Scroll", document, 2);
  commit (document, "Scroll", document, 3);
  commit (document, "Other", document, 4);
  ond_clock_step (10 * OND_SECOND);
  commit (document, "Other", document, 5);
  ond_document_undo (document);
  g_assert_cmpuint (get_mark (document), ==, 4);
  ond_document_undo (document);
  g_assert_cmpuint (get_mark (document), ==, 3);
  ond_document_undo (document);
  g_assert_cmpuint (get_mark (document), ==, 1);
}

static void
test_history_is_bounded_by_memory (void)
{
  g_autoptr (OndContent) first = create_content (1);
  g_autoptr (OndHistoryBudget) budget = ond_history_budget_new (100 * 1000);
  g_autoptr (OndHistory) history = ond_history_new (first);
  guint n_steps = 0;

  ond_history_set_budget (history, budget);

  for (guint16 mark = 2; mark <= 1000; mark++) {
    g_autoptr (OndContent) content = create_content (mark);

    ond_history_push (history, "Step", content);
  }

  for (; ond_history_get_undo_label (history); n_steps++)
    ond_history_undo (history);

  g_assert_cmpuint (n_steps, >, 10);
  g_assert_cmpuint (n_steps, <, 999);
  g_assert_cmpuint (ond_history_get_content (history)->song->tempo_ms, ==, 1000 - n_steps);
}

static OndTime
get_end_with_note (const OndSong *song, const OndSong *before, gint64 ms, gint64 held_ms)
{
  g_autoptr (OndSong) edited = ond_song_copy (song);
  g_autoptr (OndSong) settled = NULL;

  ond_test_add_note (edited, 0, ms, 60, 100, held_ms);
  settled = ond_song_update_end (edited, before);

  return settled->end;
}

static void
test_end_grows (void)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);

  g_assert_cmpint (get_end_with_note (song, song, 7500, 500), ==, 8 * OND_SECOND);
  g_assert_cmpint (get_end_with_note (song, song, 7500, 504), ==, 8 * OND_SECOND);
  g_assert_cmpint (get_end_with_note (song, song, 7500, 505), ==, 10 * OND_SECOND);

  /* A note that is held across the loop point on purpose. */
  ond_test_add_note (song, 0, 7000, 48, 100, 3000);
  song->end = 8 * OND_SECOND;
  g_assert_cmpint (get_end_with_note (song, song, 0, 100), ==, 8 * OND_SECOND);
}

static void
test_end_follows_tail (void)
{
  g_autoptr (OndSong) sound = ond_template_sound (OND_REVISION_1);
  g_autoptr (OndSong) edited = ond_song_copy (sound);
  g_autoptr (OndChannel) channel = ond_channel_copy (ond_song_get_channel (sound, 0));
  g_autoptr (GPtrArray) post = ond_module_list_new ();
  g_autoptr (OndSong) settled = NULL;
  g_autoptr (OndSong) reopened = NULL;
  g_autoptr (OndSong) fixed = NULL;

  /* Held for 240 ms, and then a release of 229 ms at this velocity. */
  g_assert_cmpint (ABS (sound->end - 469 * OND_MILLISECOND), <=, 2 * OND_MILLISECOND);

  /* One echo, a beat later. */
  g_ptr_array_add (post, ond_module_new (OND_REVISION_1, OND_ROLE_STAGE, OND_KIND_DELAY));
  ond_module_set_number (post->pdata[0], OND_PARAM_FEEDBACK, 0);
  ond_channel_set_post (channel, post);
  ond_song_set_channel (edited, channel);
  settled = ond_song_update_end (edited, sound);
  g_assert_cmpint (ABS (settled->end - sound->end - 500 * OND_MILLISECOND), <=,
                   5 * OND_MILLISECOND);

  settled->end_follows_tail = FALSE;
  reopened = ond_song_detect_tail_ends (settled);
  g_assert_true (reopened->end_follows_tail);

  edited->end_follows_tail = FALSE;
  fixed = ond_song_detect_tail_ends (edited);
  g_assert_false (fixed->end_follows_tail);
  g_assert_cmpint (get_end_with_note (fixed, fixed, 0, 20), ==, sound->end);
}

static void
test_channels (void)
{
  g_autoptr (OndSong) song = ond_template_sound (OND_REVISION_2);
  g_autoptr (OndSong) copied = NULL;
  g_autoptr (OndSong) removed = NULL;
  guint8 id;

  ond_test_add_wheel (song, 1, 0, 100);
  g_assert_true (ond_song_find_free_channel (song, 0, OND_N_TRACKS, &id));
  g_assert_cmpuint (id, ==, 2);
  g_assert_false (ond_song_find_free_channel (song, 0, 2, &id));

  copied = ond_song_with_channel_copied (song, 0, 2);
  g_assert_true (ond_song_get_channel (copied, 2)->mode == ond_song_get_channel (song, 0)->mode);
  g_assert_cmpuint (ond_event_list_get (copied->events[2][OND_LANE_NOTES], 0)->id, !=,
                    ond_event_list_get (copied->events[0][OND_LANE_NOTES], 0)->id);

  removed = ond_song_without_channel (copied, 2);
  g_assert_true (ond_song_equal (removed, song));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_clock_step (0);

  g_test_add_func ("/document/undo", test_undo);
  g_test_add_func ("/document/gestures", test_gestures);
  g_test_add_func ("/document/merging", test_merging);
  g_test_add_func ("/document/history-is-bounded-by-memory", test_history_is_bounded_by_memory);
  g_test_add_func ("/document/end-grows", test_end_grows);
  g_test_add_func ("/document/end-follows-tail", test_end_follows_tail);
  g_test_add_func ("/document/channels", test_channels);

  return g_test_run ();
}
