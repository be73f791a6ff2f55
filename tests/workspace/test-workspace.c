/* Open documents and the state that their views share, with no window and no audio device. */

#include "edit/effects/ond-effects.h"
#include "edit/ond-templates.h"
#include "ond-test-device.h"
#include "ond-test.h"
#include "workspace/ond-document-io.h"
#include "workspace/ond-variations.h"
#include "workspace/ond-workspace.h"

#include <glib/gstdio.h>

#define MS OND_MILLISECOND

enum {
  KIT_CHANNEL = 9,
  DRUM_KEY = 36,
};

/* Four bars at 120 BPM, with one note on channel 0 and a kit of one drum. */
static OndSong *
create_song (void)
{
  OndSong *song = ond_template_song (OND_REVISION_1);
  g_autoptr (OndSong) sound = ond_template_sound (OND_REVISION_1);
  g_autoptr (OndDrum) drum = ond_drum_new (DRUM_KEY, sound);
  g_autoptr (OndChannel) kit = ond_channel_new (OND_REVISION_1, KIT_CHANNEL);
  g_autoptr (OndModule) mode = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_DRUM);

  ond_channel_set_mode (kit, mode);
  ond_channel_set_drum (kit, drum);
  ond_song_set_channel (song, kit);
  ond_test_add_note (song, 0, 1000, 60, 100, 500);

  return song;
}

static OndOpenDocument *
open_song (OndWorkspace *workspace)
{
  g_autoptr (OndSong) song = create_song ();
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (OndDocument) document = ond_document_new (content, NULL);

  return ond_workspace_open (workspace, document);
}

static void
add_notes (OndOpenDocument *open, guint n_notes)
{
  for (guint i = 0; i < n_notes; i++) {
    g_autoptr (OndSong) song = ond_song_copy (ond_editor_get_song (open->editor));

    ond_test_add_note (song, 0, i, 72, 100, 10);
    ond_editor_commit_song (open->editor, "Add Note", NULL, song);
  }
}

static guint
undo_all (OndOpenDocument *open)
{
  guint n_steps = 0;

  for (; ond_document_get_undo_label (open->document); n_steps++)
    ond_document_undo (open->document);

  return n_steps;
}

static guint
count_threads (void)
{
  g_autoptr (GDir) tasks = g_dir_open ("/proc/self/task", 0, NULL);
  guint count = 0;

  while (g_dir_read_name (tasks))
    count++;

  return count;
}

static void
count_cb (guint *count)
{
  (*count)++;
}

static void
test_documents_have_no_threads (void)
{
  g_autoptr (OndWorkspace) workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  const guint n_threads = count_threads ();

  for (guint i = 0; i < 200; i++) {
    OndOpenDocument *open = open_song (workspace);

    add_notes (open, 1);
    ond_timeline_seek (open->timeline, i * MS);
    g_assert_cmpint (ond_timeline_get_playhead (open->timeline), ==, i * MS);
  }

  g_assert_cmpuint (count_threads (), <=, n_threads);
}

static void
test_histories_share_a_budget (void)
{
  g_autoptr (OndWorkspace) workspace = ond_workspace_new (100 * 1000);
  OndOpenDocument *first = open_song (workspace);
  OndOpenDocument *second = open_song (workspace);
  OndOpenDocument *third = open_song (workspace);
  guint n_steps;

  add_notes (first, 10);
  add_notes (second, 10);
  g_assert_cmpuint (undo_all (second), ==, 10);

  /* The oldest steps go first, undone or not, but every document keeps one. */
  add_notes (third, 300);
  g_assert_cmpuint (undo_all (first), ==, 1);
  ond_document_redo (second->document);
  g_assert_nonnull (ond_document_get_undo_label (second->document));
  g_assert_null (ond_document_get_redo_label (second->document));

  ond_workspace_close (workspace, first);
  add_notes (third, 1);
  n_steps = undo_all (third);
  g_assert_cmpuint (n_steps, >, 5);
  g_assert_cmpuint (n_steps, <, 300);
}

static void
test_closing_frees_everything (void)
{
  g_autoptr (OndWorkspace) workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  OndOpenDocument *open = open_song (workspace);
  OndDocument *document = g_object_ref (open->document);
  OndPlayer *player = g_object_ref (open->player);

  add_notes (open, 2);
  ond_workspace_close (workspace, open);
  g_assert_finalize_object (player);
  g_assert_finalize_object (document);
}

static void
test_create (void)
{
  g_autoptr (OndWorkspace) workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  g_autoptr (OndAafSong) aaf_song = ond_aaf_song_new (2);
  g_autoptr (OndContent) content = ond_content_new_for_aaf_song (aaf_song);
  g_autofree char *title = NULL;
  OndOpenDocument *open;
  guint n_created = 0;

  g_signal_connect_swapped (workspace, "created", G_CALLBACK (count_cb), &n_created);
  open = ond_workspace_create (workspace, content, "Tune");
  title = ond_document_dup_title (open->document);

  g_assert_cmpuint (n_created, ==, 1);
  g_assert_cmpstr (title, ==, "Tune");
  g_assert_cmpstr (ond_document_get_format (open->document)->id, ==, "aaf");
  g_assert_true (ond_document_is_modified (open->document));
}

static void
test_a_drum_has_its_own_state (void)
{
  g_autoptr (OndWorkspace) workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  OndOpenDocument *open = open_song (workspace);

  ond_editor_set_channel (open->editor, KIT_CHANNEL);
  ond_mixer_set_muted (open->mixer, 0, TRUE);
  ond_timeline_seek (open->timeline, 700 * MS);
  ond_timeline_set_cycle (open->timeline, (OndTimeRange){ 500 * MS, 900 * MS });
  ond_timeline_set_snap (open->timeline, OND_SNAP_8);
  ond_selection_model_set_range (open->selection, (OndTimeRange){ 0, OND_SECOND });

  /* The second time, what was set inside the drum is gone. */
  for (guint visit = 0; visit < 2; visit++) {
    ond_editor_open_drum (open->editor, DRUM_KEY);
    g_assert_cmpuint (ond_editor_get_channel (open->editor), ==, 0);
    g_assert_true (ond_playback_get_song (open->playback) == ond_editor_get_song (open->editor));
    g_assert_true (ond_mixer_is_audible (open->mixer, 0));
    g_assert_cmpint (ond_timeline_get_playhead (open->timeline), ==, 0);
    g_assert_cmpint (ond_timeline_get_cycle (open->timeline).end, ==, 0);
    g_assert_cmpint (ond_timeline_get_snap (open->timeline), ==, OND_SNAP_OFF);
    g_assert_cmpint (ond_selection_model_get_extent (open->selection).end, ==, 0);

    ond_mixer_set_muted (open->mixer, 0, TRUE);
    ond_timeline_seek (open->timeline, 20 * MS);
    ond_timeline_set_snap (open->timeline, OND_SNAP_4);
    ond_editor_set_path (open->editor, &(OndSongPath){ 0 });

    g_assert_cmpuint (ond_editor_get_channel (open->editor), ==, KIT_CHANNEL);
    g_assert_false (ond_mixer_is_audible (open->mixer, 0));
    g_assert_cmpint (ond_timeline_get_playhead (open->timeline), ==, 700 * MS);
    g_assert_cmpint (ond_timeline_get_cycle (open->timeline).end, ==, 900 * MS);
    g_assert_cmpint (ond_timeline_get_snap (open->timeline), ==, OND_SNAP_8);
  }
}

static void
test_removing_the_open_drum (void)
{
  g_autoptr (OndWorkspace) workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  OndOpenDocument *open = open_song (workspace);
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);
  g_autoptr (OndContent) content = ond_content_new_for_song (song);

  ond_editor_set_channel (open->editor, KIT_CHANNEL);
  ond_mixer_set_soloed (open->mixer, KIT_CHANNEL, TRUE);
  g_assert_false (ond_mixer_is_audible (open->mixer, 0));
  ond_timeline_seek (open->timeline, 700 * MS);
  ond_editor_open_drum (open->editor, DRUM_KEY);
  ond_document_commit (open->document, "Remove Kit", content);

  g_assert_cmpuint (ond_editor_get_path (open->editor)->depth, ==, 0);
  g_assert_cmpuint (ond_editor_get_channel (open->editor), ==, 0);
  g_assert_cmpint (ond_timeline_get_playhead (open->timeline), ==, 700 * MS);
  g_assert_true (ond_mixer_is_audible (open->mixer, 0));

  ond_document_undo (open->document);
  g_assert_false (ond_mixer_is_audible (open->mixer, 0));
}

static void
test_positions_follow_the_tempo (void)
{
  g_autoptr (OndWorkspace) workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  OndOpenDocument *open = open_song (workspace);
  g_autoptr (OndSong) slower = ond_song_copy (ond_editor_get_song (open->editor));

  ond_timeline_seek (open->timeline, 500 * MS);
  ond_timeline_set_cycle (open->timeline, (OndTimeRange){ 1000 * MS, 2000 * MS });
  ond_selection_model_set_range (open->selection, (OndTimeRange){ 0, 1500 * MS });

  ond_song_set_tempo_ms (slower, 1000);
  slower->end *= 2;
  ond_editor_commit_song (open->editor, "Change Tempo", NULL, slower);
  g_assert_cmpint (ond_timeline_get_playhead (open->timeline), ==, 1000 * MS);
  g_assert_cmpint (ond_timeline_get_cycle (open->timeline).start, ==, 2000 * MS);
  g_assert_cmpint (ond_selection_model_get_range (open->selection).end, ==, 3000 * MS);

  ond_document_undo (open->document);
  g_assert_cmpint (ond_timeline_get_playhead (open->timeline), ==, 500 * MS);
}

static void
test_selection_extent (void)
{
  g_autoptr (OndWorkspace) workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  OndOpenDocument *open = open_song (workspace);
  const OndRegion all = ond_region_whole (OND_ALL_TRACKS, OND_NOTES);
  guint n_changes = 0;

  g_signal_connect_swapped (open->selection, "changed", G_CALLBACK (count_cb), &n_changes);
  ond_selection_add_region (ond_selection_model_get_events (open->selection),
                            ond_editor_get_song (open->editor), &all);
  ond_selection_model_changed (open->selection);

  g_assert_cmpuint (n_changes, ==, 1);
  g_assert_cmpint (ond_selection_model_get_extent (open->selection).start, ==, 1000 * MS);
  g_assert_cmpint (ond_selection_model_get_extent (open->selection).end, ==, 1500 * MS);
}

static OndSong *
remove_kit_cb (const OndSong *song, gpointer owner)
{
  OndSong *filtered = ond_song_copy (song);

  ond_song_remove_channel (filtered, KIT_CHANNEL);

  return filtered;
}

static void
test_playback_filter (void)
{
  g_autoptr (OndWorkspace) workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  OndOpenDocument *open = open_song (workspace);
  GObject *owner = g_object_new (G_TYPE_OBJECT, NULL);

  ond_playback_add_filter (open->playback, remove_kit_cb, owner);
  add_notes (open, 1);
  g_assert_null (ond_song_get_channel (ond_playback_get_song (open->playback), KIT_CHANNEL));
  g_assert_nonnull (ond_song_get_channel (ond_editor_get_song (open->editor), KIT_CHANNEL));

  g_assert_finalize_object (owner);
  ond_playback_refilter (open->playback);
  g_assert_true (ond_playback_get_song (open->playback) == ond_editor_get_song (open->editor));
}

static void
loaded_cb (GObject *source, GAsyncResult *result, gpointer document)
{
  *(OndDocument **) document = ond_document_load_finish (result, NULL, NULL);
}

static void
test_file_watch (void)
{
  g_autoptr (OndWorkspace) workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  g_autoptr (OndSong) song = create_song ();
  g_autofree char *path = ond_test_save_song (song, "watched.eau");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (OndDocument) document = NULL;
  OndOpenDocument *open;
  guint n_changes = 0;
  guint n_removals = 0;

  ond_document_load_async (file, 0, NULL, loaded_cb, &document);
  ond_test_wait_until (document);
  g_assert_null (ond_workspace_find_file (workspace, file));
  open = ond_workspace_open (workspace, document);
  g_assert_true (ond_workspace_find_file (workspace, file) == open);

  g_signal_connect_swapped (open->file_watch, "file-changed", G_CALLBACK (count_cb), &n_changes);
  g_signal_connect_swapped (open->file_watch, "file-removed", G_CALLBACK (count_cb), &n_removals);

  /* A change is detected by the file's time, which a quick write might leave as it was. */
  g_assert_true (g_file_set_attribute_uint64 (file, G_FILE_ATTRIBUTE_TIME_MODIFIED, 1000,
                                              G_FILE_QUERY_INFO_NONE, NULL, NULL));
  ond_test_wait_until (n_changes > 0);
  g_assert_false (ond_document_is_modified (document));

  g_assert_no_errno (g_remove (path));
  ond_test_wait_until (n_removals > 0);
  g_assert_true (ond_document_is_modified (document));
}

static void
test_keys_follow_a_kit (void)
{
  g_autoptr (OndWorkspace) workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  OndOpenDocument *open = open_song (workspace);

  ond_live_input_set_octave (open->input, 5);
  ond_editor_set_channel (open->editor, KIT_CHANNEL);
  g_assert_cmpint (ond_live_input_get_octave (open->input), ==, 2);
  ond_editor_set_channel (open->editor, 0);
  g_assert_cmpint (ond_live_input_get_octave (open->input), ==, 5);
}

static void
test_test_note_velocity (void)
{
  g_autoptr (OndWorkspace) workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  OndOpenDocument *open = open_song (workspace);

  ond_instrument_controller_set_velocity (open->instrument, 20);
  ond_editor_set_channel (open->editor, KIT_CHANNEL);
  g_assert_cmpuint (ond_instrument_controller_get_note (open->instrument)->key, ==, DRUM_KEY);
  g_assert_cmpuint (ond_instrument_controller_get_note (open->instrument)->velocity, ==, 20);
  g_assert_cmpuint (ond_live_input_get_velocity (open->input), ==, 20);
}

static void
test_compare_a_whole_sound (void)
{
  g_autoptr (OndWorkspace) workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  g_autoptr (OndSong) saved = ond_effect_generate (OND_EFFECT_EXPLOSION, OND_REVISION_2, 1);
  g_autoptr (OndSong) edited = ond_effect_generate (OND_EFFECT_COIN, OND_REVISION_2, 1);
  g_autoptr (OndContent) content = ond_content_new_for_song (saved);
  g_autoptr (OndDocument) document = ond_document_new (content, NULL);
  g_autofree char *path = ond_test_save_song (saved, "boom.eau");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  OndOpenDocument *open;

  ond_document_set_file (document, file, &ond_format_eau, content, NULL);
  open = ond_workspace_open (workspace, document);
  g_assert_false (ond_instrument_controller_switch_to_saved (open->instrument));
  ond_editor_commit_song (open->editor, "Generate", NULL, edited);

  ond_instrument_controller_switch_side (open->instrument);
  g_assert_true (ond_song_equal (ond_editor_get_song (open->editor), saved));
  ond_document_undo (document);
  g_assert_cmpint (ond_instrument_controller_get_side (open->instrument), ==, OND_SIDE_A);

  /* A snapshot takes the place of the saved version, which can still be had. */
  ond_instrument_controller_copy_side (open->instrument);
  ond_instrument_controller_switch_side (open->instrument);
  g_assert_true (ond_song_equal (ond_editor_get_song (open->editor), edited));
  g_assert_true (ond_instrument_controller_switch_to_saved (open->instrument));
  g_assert_true (ond_song_equal (ond_editor_get_song (open->editor), saved));
}

static void
breed (OndVariations *variations, guint parent)
{
  ond_variations_breed (variations, parent, 0.3, &(OndMutateLocks){ 0 });
  ond_test_wait_until (!ond_variations_is_busy (variations));
}

static void
test_variations (void)
{
  g_autoptr (OndSong) sound = ond_effect_generate (OND_EFFECT_BLIP, OND_REVISION_1, 1);
  g_autoptr (OndVariations) variations =
    ond_variations_new (sound, OND_WHOLE_SOUND, &(OndTestNote){ 0 });
  g_autofree char *path = ond_test_save_song (sound, "41-blip.eau");
  g_autofree char *last_path = ond_test_dup_scratch_path ("43-blip_43.eau");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autoptr (GPtrArray) chosen = NULL;
  g_autoptr (OndSong) parent = NULL;
  g_autoptr (OndSong) loaded = NULL;

  breed (variations, OND_VARIATION_PARENT);
  ond_variations_set_starred (variations, 2, TRUE);
  ond_variations_set_starred (variations, 8, TRUE);
  chosen = ond_variations_list_chosen (variations, 1);
  parent = ond_song_ref (ond_variations_get (variations, 5)->song);
  breed (variations, 5);

  g_assert_true (ond_variations_get (variations, OND_VARIATION_PARENT)->song == parent);
  g_assert_false (ond_song_equal (ond_variations_get (variations, 5)->song, parent));
  g_assert_true (ond_variations_get (variations, 8)->song == chosen->pdata[1]);

  g_assert_true (ond_sounds_save_numbered (chosen, OND_REVISION_1, folder, "41-blip", NULL));
  loaded = ond_test_load_song (last_path);
  g_assert_true (
    ond_channel_equal (loaded->channels->pdata[0], ond_song_get_channel (chosen->pdata[1], 0)));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_isolate_user_folders ();
  ond_test_use_stepped_clock ();

  g_test_add_func ("/workspace/documents-have-no-threads", test_documents_have_no_threads);
  g_test_add_func ("/workspace/histories-share-a-budget", test_histories_share_a_budget);
  g_test_add_func ("/workspace/closing-frees-everything", test_closing_frees_everything);
  g_test_add_func ("/workspace/create", test_create);
  g_test_add_func ("/workspace/a-drum-has-its-own-state", test_a_drum_has_its_own_state);
  g_test_add_func ("/workspace/removing-the-open-drum", test_removing_the_open_drum);
  g_test_add_func ("/workspace/positions-follow-the-tempo", test_positions_follow_the_tempo);
  g_test_add_func ("/workspace/selection-extent", test_selection_extent);
  g_test_add_func ("/workspace/playback-filter", test_playback_filter);
  g_test_add_func ("/workspace/file-watch", test_file_watch);
  g_test_add_func ("/workspace/keys-follow-a-kit", test_keys_follow_a_kit);
  g_test_add_func ("/workspace/test-note-velocity", test_test_note_velocity);
  g_test_add_func ("/workspace/compare-a-whole-sound", test_compare_a_whole_sound);
  g_test_add_func ("/workspace/variations", test_variations);

  return g_test_run ();
}
