/* The export dialog, with a real pointer. */

#include "convert/aaf/ond-aaf-convert.h"
#include "ond-test-aaf-song.h"
#include "ond-test-audio-file.h"
#include "ond-test-device.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test-window.h"
#include "ond-test.h"
#include "runtime/ond-file.h"
#include "workspace/ond-settings.h"

#include <signal.h>
#include <sys/resource.h>

typedef struct {
  OndSong *song;
  GtkWindow *window;
  OndOpenDocument *open;
  char *folder;
  char *toast; /* The title of the last toast. */
  gulong map_hook_id;
} Fixture;

/* An older toast is mapped again when a newer one goes, so each is counted only once. */
static gboolean
map_hook (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GObject *widget = g_value_get_object (values);
  g_autoptr (AdwToast) toast = NULL;
  Fixture *f = data;

  if (g_str_equal (G_OBJECT_TYPE_NAME (widget), "AdwToastWidget"))
    g_object_get (widget, "toast", &toast, NULL);

  if (toast && !g_object_get_data (G_OBJECT (toast), "seen")) {
    g_object_set_data (G_OBJECT (toast), "seen", toast);
    g_free (f->toast);
    f->toast = g_strdup (adw_toast_get_title (toast) ? adw_toast_get_title (toast) : "");
  }

  return TRUE;
}

static void
open_window (Fixture *f, const OndContent *content)
{
  g_clear_pointer (&f->window, ond_test_window_close);
  f->window = content ? ond_test_window_new (content) : ond_test_window_new_for_song (f->song);
  f->open = ond_test_window_get_open (f->window);
}

static void
set_up (Fixture *f, gconstpointer data)
{
  g_autoptr (GSettings) settings = ond_settings_new ("export");
  g_autoptr (GSettingsSchema) schema = NULL;
  g_auto (GStrv) keys = NULL;

  g_object_get (settings, "settings-schema", &schema, NULL);
  keys = g_settings_schema_list_keys (schema);

  for (guint i = 0; keys[i]; i++)
    g_settings_reset (settings, keys[i]);

  f->song = ond_test_new_duet ();
  f->folder = ond_test_dup_new_folder ();
  f->toast = g_strdup ("");
  open_window (f, NULL);
  f->map_hook_id =
    g_signal_add_emission_hook (g_signal_lookup ("map", GTK_TYPE_WIDGET), 0, map_hook, f, NULL);
}

static void
tear_down (Fixture *f, gconstpointer data)
{
  ond_test_window_close (f->window);
  ond_song_unref (f->song);
  g_free (f->folder);
  g_signal_remove_emission_hook (g_signal_lookup ("map", GTK_TYPE_WIDGET), f->map_hook_id);
  g_free (f->toast);
}

static char *
choose_file (Fixture *f, const char *name)
{
  char *path = g_build_filename (f->folder, name, NULL);

  *f->toast = '\0';
  ond_test_click ("Export…");
  ond_test_choose_file (path);

  return path;
}

static void
wait_for_export (Fixture *f)
{
  ond_test_wait_until (g_str_has_prefix (f->toast, "Exported"));
}

static char *
export_to (Fixture *f, const char *name)
{
  char *path = choose_file (f, name);

  wait_for_export (f);

  return path;
}

static void
open_dialog (const char *format)
{
  ond_test_click ("Export");
  ond_test_click (format);
}

/* Types the number without confirming it, which the dialog must then do. */
static void
type_number (const char *row_title, const char *number)
{
  GtkWidget *row = gtk_widget_get_ancestor (ond_test_find (NULL, row_title), ADW_TYPE_ACTION_ROW);

  gtk_widget_grab_focus (ond_test_find_type (row, GTK_TYPE_SPIN_BUTTON));
  ond_test_keys ("ctrl+a");
  ond_test_type (number);
}

static OndSong *
silence_cb (const OndSong *song, gpointer data)
{
  return ond_song_new (song->revision);
}

static void
test_wav_and_repeat (Fixture *f, gconstpointer data)
{
  g_autoptr (OndSound) expected = ond_test_render_song (f->song);
  g_autoptr (OndSong) longer = ond_song_copy (f->song);
  g_autoptr (GSettings) settings = ond_settings_new ("export");
  g_autoptr (OndSound) sound = NULL;
  g_autoptr (OndSound) repeated = NULL;
  g_autofree char *path = NULL;

  /* The metronome, mutes and playback filters must not reach the file. */
  ond_player_set_metronome (f->open->player, TRUE);
  ond_mixer_set_muted (f->open->mixer, 3, TRUE);
  ond_playback_add_filter (f->open->playback, silence_cb, G_OBJECT (f->window));
  ond_playback_refilter (f->open->playback);

  ond_test_keys ("ctrl+shift+e");
  ond_test_click ("Sample Rate");
  ond_test_click ("48000 Hz");
  ond_test_click ("Depth");
  ond_test_click ("Float, never clipped");
  path = export_to (f, "<R&D>.wav");

  sound = ond_test_load_audio (path, NULL);
  g_assert_cmpuint (sound->n_frames, ==, expected->n_frames);
  g_assert_cmpfloat (ond_test_get_difference (sound, 0, expected, 0, sound->n_frames), ==, 0);
  ond_assert_contains (f->toast, "peak −");
  g_assert_cmpuint (g_settings_get_uint (settings, "rate"), ==, 48000);

  for (guint i = 0; i < 10; i++)
    ond_test_add_note (longer, 3, 5000, 60, 127, 100);

  ond_editor_commit_song (f->open->editor, "Add Notes", NULL, longer);
  *f->toast = '\0';
  ond_test_keys ("ctrl+shift+e");
  wait_for_export (f);
  repeated = ond_test_load_audio (path, NULL);
  g_assert_cmpfloat (ond_test_get_peak (repeated, 5, 5.1), >, 1);

  /* Another window has the settings, though not the file. */
  open_window (f, NULL);
  ond_test_keys ("ctrl+shift+e");
  ond_test_wait_until (ond_test_find (NULL, "48000 Hz"));
  ond_test_keys ("Escape");
  ond_test_assert_listing (f->folder, "<R&D>.wav");
}

static void
test_keys_and_cancel (Fixture *f, gconstpointer data)
{
  g_autofree char *input = ond_test_save_song (f->song, "duet.eau");
  g_autoptr (OndTestRun) run =
    ond_test_run_cli (NULL, "render", input, "-o", "-", "--to", "flac", "--loops", "200", NULL);
  g_autofree char *path = NULL;
  g_autoptr (GBytes) bytes = NULL;

  open_dialog ("FLAC");
  type_number ("Loops", "200");
  path = export_to (f, "long.flac");

  *f->toast = '\0';
  ond_test_key_down ("z");
  ond_test_keys ("ctrl+shift+e q w e");
  g_assert_true (ond_player_get_sounding (f->open->player));
  ond_test_key_up ("z");
  wait_for_export (f);
  bytes = ond_test_load_bytes (path);
  ond_assert_same_bytes (bytes, run->bytes);

  open_dialog ("Ogg Vorbis");
  type_number ("Loops", "9999");
  g_free (choose_file (f, "endless.ogg"));
  ond_test_wait_until (
    ond_test_find_type (f->window, GTK_TYPE_PROGRESS_BAR) &&
    gtk_progress_bar_get_fraction (ond_test_find_type (f->window, GTK_TYPE_PROGRESS_BAR)) > 0);
  ond_test_click ("Cancel");
  ond_test_wait_until (ond_test_has_listing (f->folder, "long.flac"));
}

static void
test_selection_and_stems (Fixture *f, gconstpointer data)
{
  g_autofree char *stem_path = g_build_filename (f->folder, "part-03-Bass.wav", NULL);
  g_autoptr (OndSound) stem = NULL;

  g_assert_true (g_file_set_contents (stem_path, "old", -1, NULL));
  ond_selection_model_set_range (f->open->selection,
                                 (OndTimeRange){ 500 * OND_MILLISECOND, 900 * OND_MILLISECOND });

  open_dialog ("WAV");
  ond_test_click ("Mono");
  ond_test_click ("Stems");
  ond_test_click ("Seamless Loop");
  ond_test_click ("Range");
  ond_test_click ("Selection, 0:00.5–0:00.9");
  g_assert_nonnull (ond_test_find (NULL, "The audio will last 0:00.4."));
  g_free (choose_file (f, "part"));
  ond_test_click ("Replace");
  wait_for_export (f);

  ond_test_assert_listing (f->folder, "part-00-Lead.wav|part-03-Bass.wav");
  stem = ond_test_load_audio (stem_path, NULL);
  g_assert_cmpint (stem->layout, ==, OND_MONO);
  g_assert_cmpuint (stem->n_frames, ==, 44100 * 4 / 10);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (stem, 0.15, 0.3), ond_test_key_to_hz (48), 1);
}

static void
test_song_formats (Fixture *f, gconstpointer data)
{
  g_autoptr (OndAafSong) aaf_song = ond_test_aaf_song_new ("C4, D4", "rest, G3", NULL);
  g_autoptr (OndContent) content = ond_content_new_for_aaf_song (aaf_song);
  g_autofree char *eau_path = NULL;
  g_autofree char *midi_path = NULL;
  g_autoptr (OndSong) stripped = NULL;
  g_autoptr (OndSong) from_aaf_song = NULL;

  open_dialog ("EAU");
  ond_test_click ("Names and Grid");
  eau_path = export_to (f, "jump");
  stripped = ond_test_load_song (eau_path);
  g_assert_null (ond_song_get_channel (stripped, 0)->name);
  g_assert_cmpuint (ond_song_count_events (stripped, OND_LANE_NOTES), ==, 5);

  open_window (f, content);
  open_dialog ("MIDI");
  midi_path = export_to (f, "tune.mid");
  from_aaf_song = ond_test_load_song (midi_path);
  g_assert_cmpuint (ond_song_count_events (from_aaf_song, OND_LANE_NOTES), ==, 3);
}

/* Returns the relative level of the first partial above the lead's first note, which a sine lacks.
 */
static double
listen_for_overtone (void)
{
  OndTestRecording *recording = ond_test_recording_start ();
  g_autoptr (OndSound) sound = NULL;

  ond_test_click ("Listen");
  ond_test_recording_wait (recording, 0.1);
  ond_test_wait_until (ond_test_find (NULL, "Listen"));
  sound = ond_test_recording_finish (recording);

  return ond_test_get_level_at (sound, 0.01, 0.09, 880) /
         ond_test_get_level_at (sound, 0.01, 0.09, 440);
}

static void
test_aaf (Fixture *f, gconstpointer data)
{
  /* A velocity of 100 is 2 dB below one of 127. All volumes are lowered by 1.3 dB to fit. */
  static const char lead[] =
    "rest 0, wave saw, volume 174, A4 100, rest 400, C5 100, rest 300, volume 219, E5 80";
  GtkApplication *application = gtk_window_get_application (f->window);
  g_autofree char *player_path = g_build_filename (f->folder, "aafplay.lua", NULL);
  g_autofree char *path = NULL;
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (OndAafSong) aaf_song = NULL;
  GtkWindow *tracker;

  ond_test_wait_for_device (f->open->player);
  ond_document_mark_modified (f->open->document);
  open_dialog ("AAF");
  ond_test_wait_until (ond_test_find (NULL, "An effect was dropped"));
  ond_test_click ("Level");
  ond_test_click ("Volume and Wave");
  ond_test_wait_until (
    ond_test_find (NULL, "An instrument became a plain wave with no envelope (2 times)"));
  ond_test_click ("Sine");
  ond_test_click ("Saw");
  type_number ("Bass", "90\n");

  g_assert_cmpfloat_with_epsilon (listen_for_overtone (), 0.5, 0.05);
  ond_test_click ("Original");
  g_assert_cmpfloat (listen_for_overtone (), <, 0.05);

  path = export_to (f, "tune.aaf");
  bytes = ond_test_load_bytes (path);
  aaf_song = ond_aaf_read (bytes, NULL, NULL);
  g_assert_true (g_file_test (player_path, G_FILE_TEST_EXISTS));
  g_assert_cmpuint (aaf_song->columns->len, ==, 2);
  ond_assert_column (aaf_song, 0, lead);
  ond_assert_column (
    aaf_song, 1, "rest 0, wave sine, volume 77, A2 200, rest 400, C3 200, rest 0, rest 0, rest 0");

  /* The dialog has kept the choices. */
  ond_test_keys ("ctrl+e");
  ond_test_wait_until (ond_test_find (NULL, "An effect was dropped"));
  ond_test_click ("Open in Tracker");
  ond_test_wait_until (g_list_length (gtk_application_get_windows (application)) == 2);
  tracker = gtk_application_get_windows (application)->data;
  tracker = tracker != f->window ? tracker : gtk_application_get_windows (application)->next->data;
  ond_assert_column (ond_editor_get_aaf_song (ond_test_window_get_editor (tracker)), 0, lead);
  ond_test_window_close (tracker);
}

static void
assert_fails (const char *cause)
{
  AdwMessageDialog *dialog;

  ond_test_wait_until ((dialog = ond_test_find_type (NULL, ADW_TYPE_MESSAGE_DIALOG)));
  g_assert_cmpstr (adw_message_dialog_get_heading (dialog), ==, "Could Not Export");
  ond_assert_contains (adw_message_dialog_get_body (dialog), cause);
  ond_test_keys ("Escape");
}

static void
test_failure (Fixture *f, gconstpointer data)
{
  g_autoptr (OndSong) song = ond_test_new_unplayable_song ();
  g_autofree char *path = NULL;
  g_autoptr (GBytes) before = NULL;
  g_autoptr (GBytes) after = NULL;
  struct rlimit limit;

  open_dialog ("WAV");
  path = export_to (f, "kept.wav");
  before = ond_test_load_bytes (path);

  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &limit));
  g_assert_no_errno (
    setrlimit (RLIMIT_FSIZE, &(struct rlimit){ g_bytes_get_size (before) / 2, limit.rlim_max }));
  ond_test_keys ("ctrl+shift+e");
  assert_fails ("kept.wav: could not be written: File too large");
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &limit));

  ond_editor_commit_song (f->open->editor, "Add Delay", NULL, song);
  ond_test_wait_until (ond_test_find (f->window, "Cannot Play"));
  ond_assert_contains (f->toast, "This cannot be played: ");
  ond_test_keys ("ctrl+shift+e");
  assert_fails ("delay");

  after = ond_test_load_bytes (path);
  ond_assert_same_bytes (after, before);
  ond_test_assert_listing (f->folder, "kept.wav");
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  ond_test_use_stepped_clock ();
  signal (SIGXFSZ, SIG_IGN);

  g_test_add ("/export/wav-and-repeat", Fixture, NULL, set_up, test_wav_and_repeat, tear_down);
  g_test_add ("/export/keys-and-cancel", Fixture, NULL, set_up, test_keys_and_cancel, tear_down);
  g_test_add ("/export/selection-and-stems", Fixture, NULL, set_up, test_selection_and_stems,
              tear_down);
  g_test_add ("/export/song-formats", Fixture, NULL, set_up, test_song_formats, tear_down);
  g_test_add ("/export/aaf", Fixture, NULL, set_up, test_aaf, tear_down);
  g_test_add ("/export/failure", Fixture, NULL, set_up, test_failure, tear_down);

  return g_test_run ();
}
