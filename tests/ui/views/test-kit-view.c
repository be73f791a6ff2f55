/* The drum pads in the real window, under a real pointer and keyboard. */

#include "edit/kits/ond-kit-drums.h"
#include "edit/kits/ond-kit.h"
#include "edit/ond-templates.h"
#include "ond-test-device.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test-window.h"
#include "ond-test.h"
#include "ui/views/instrument/envelope/ond-envelope-canvas.h"
#include "ui/views/instrument/kit/ond-drum-pad.h"
#include "ui/views/instrument/kit/ond-kit-view.h"
#include "ui/views/piano-roll/ond-roll-page.h"
#include "ui/widgets/ond-wave-view.h"

enum {
  KICK = 36,
  SNARE = 38,
  CLAP = 39,
};

typedef struct {
  GtkWindow *window;
  OndEditor *editor;
  GtkWidget *view;
} Fixture;

static OndSong *
make_kit_song (OndRevision revision)
{
  g_autoptr (OndModule) mode = ond_module_new (revision, OND_ROLE_MODE, OND_KIND_DRUM);
  g_autoptr (OndChannel) kit = ond_channel_new (revision, 0);
  OndSong *song = ond_song_new (revision);

  kit->trim = G_MAXUINT8;
  ond_channel_set_mode (kit, mode);
  ond_song_set_channel (song, kit);

  return song;
}

static void
put_drum (OndSong *song, const OndDrum *drum)
{
  g_autoptr (OndChannel) kit = ond_kit_set (ond_song_get_channel (song, 0), drum);

  ond_song_set_channel (song, kit);
}

static void
open_song (Fixture *self, const OndSong *song)
{
  self->window = ond_test_window_new_for_song (song);
  self->editor = ond_test_window_get_editor (self->window);
  ond_test_keys ("alt+2");
  self->view = ond_test_find_type (self->window, OND_TYPE_KIT_VIEW);
}

/* A kit with only a kick, whose notes are a kick at 0 s and a snare at 6 s. */
static void
set_up (Fixture *self, gconstpointer revision)
{
  g_autoptr (OndSong) song = make_kit_song (GPOINTER_TO_UINT (revision));
  g_autoptr (OndDrum) kick = ond_kit_drum_new_plain (song->revision, KICK);

  put_drum (song, kick);
  ond_test_add_note (song, 0, 0, KICK, OND_MAX_VELOCITY, 0);
  ond_test_add_note (song, 0, 6000, SNARE, OND_MAX_VELOCITY, 0);
  song->end = 8 * OND_SECOND;
  open_song (self, song);
}

static void
tear_down (Fixture *self, gconstpointer revision)
{
  ond_test_window_close (self->window);
}

static gpointer
find_pad (const Fixture *self, guint key)
{
  g_autofree char *name = g_strdup_printf ("pad-%u", key);

  return ond_test_find (self->view, name);
}

static void
click_pad (const Fixture *self, guint key, guint button, guint n_clicks)
{
  ond_test_click_at (find_pad (self, key), 30, 25, button, n_clicks);
}

static const OndDrum *
get_drum (const Fixture *self, guint key)
{
  return ond_channel_get_drum (ond_song_get_channel (ond_editor_get_top_song (self->editor), 0),
                               key);
}

static gboolean
is_selected (const Fixture *self, guint key)
{
  return gtk_flow_box_child_is_selected (find_pad (self, key));
}

static OndSong *
save (const Fixture *self)
{
  static guint n_saved;
  g_autofree char *name = g_strdup_printf ("%u.eau", n_saved++);
  g_autofree char *path = ond_test_dup_scratch_path (name);

  ond_test_window_save_as (self->window, path);

  return ond_test_load_song (path);
}

static void
raise_an_octave (const Fixture *self)
{
  OndEnvelopeCanvas *canvas = ond_test_find (self->window, "pitchenv");
  const OndEnvelopePlot *plot =
    ond_envelope_state_get_plot (ond_envelope_canvas_get_state (canvas));

  gtk_widget_grab_focus (GTK_WIDGET (canvas));
  ond_test_settle ();
  ond_test_key_down ("ctrl");

  for (guint node = 1; node <= plot->envelope.n_points; node++) {
    const OndPlotPoint from =
      ond_envelope_plot_locate (plot, (OndEnvelopeHandle){ node, OND_CURVES_BOTH });

    ond_test_drag (canvas, from.x, from.y, from.x, ond_envelope_plot_value_to_y (plot, 12));
  }

  ond_test_key_up ("ctrl");
}

static const OndEventList *
get_notes (const OndSong *song)
{
  return song->events[0][OND_LANE_NOTES];
}

static void
test_nested_drum (Fixture *self, gconstpointer revision)
{
  g_autoptr (OndDrum) original = ond_drum_ref (get_drum (self, KICK));
  g_autoptr (OndSong) saved = NULL;
  g_autoptr (OndSound) sound = NULL;
  const OndEvent *added;
  GtkWidget *roll;
  double start;
  double x;
  double y;

  click_pad (self, KICK, GDK_BUTTON_PRIMARY, 1);
  ond_test_click ("Edit Sound");
  g_assert_cmpuint (ond_editor_get_path (self->editor)->depth, ==, 1);
  raise_an_octave (self);

  ond_test_keys ("alt+1");
  roll = ond_roll_page_locate (ond_test_find_type (self->window, OND_TYPE_ROLL_PAGE),
                               OND_SECOND / 2, KICK + 7, &x, &y);
  ond_test_click_at (roll, x, y, GDK_BUTTON_PRIMARY, 1);
  g_assert_cmpuint (ond_event_list_get_length (get_notes (ond_editor_get_song (self->editor))), ==,
                    2);

  ond_test_click ("Back to the Kit");
  g_assert_cmpuint (ond_editor_get_path (self->editor)->depth, ==, 0);

  /* The song's history holds the drum's three edits. */
  ond_test_keys ("ctrl+z ctrl+z ctrl+z");
  g_assert_true (ond_drum_equal (get_drum (self, KICK), original));
  g_assert_null (ond_document_get_undo_label (ond_editor_get_document (self->editor)));
  ond_test_keys ("ctrl+shift+z ctrl+shift+z ctrl+shift+z");

  saved = save (self);
  added = ond_event_list_get (
    get_notes (ond_channel_get_drum (ond_song_get_channel (saved, 0), KICK)->song), 1);
  start = ond_time_to_seconds (added->time);
  g_assert_cmpuint (ond_event_list_get_length (get_notes (saved)), ==, 2);
  /* A drum opens with the snap off, so the note is as exact as a pixel. */
  g_assert_cmpfloat_with_epsilon (start, 0.5, 0.005);

  sound = ond_test_render_song (saved);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (sound, 0.01, 0.2),
                                  ond_test_key_to_hz (KICK + 12), 2);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (sound, start + 0.01, start + 0.2),
                                  ond_test_key_to_hz (KICK + 7 + 12), 2);
}

static gboolean
has_waveform (const Fixture *self, guint key)
{
  guint n_samples;
  const float *samples = ond_wave_view_get_samples (
    ond_test_find_type (find_pad (self, key), OND_TYPE_WAVE_VIEW), &n_samples);
  float peak = 0;

  for (guint i = 0; i < n_samples; i++)
    peak = MAX (peak, samples[i]);

  return peak > 0.05;
}

static void
type_into_knob (const Fixture *self, const char *knob, const char *text)
{
  gtk_widget_grab_focus (ond_test_find (self->view, knob));
  ond_test_keys ("Return");
  ond_test_type (text);
  ond_test_keys ("Return");
}

static void
test_editing (Fixture *self, gconstpointer revision)
{
  g_autoptr (OndSong) saved = NULL;
  g_autoptr (OndSound) sound = NULL;
  g_autoptr (OndSound) right = NULL;
  const OndDrum *drum;
  double x;
  double y;

  click_pad (self, CLAP, GDK_BUTTON_PRIMARY, 2);
  ond_test_wait_until (has_waveform (self, CLAP));

  ond_test_keys ("F2");
  ond_test_type ("<R&B> clap");
  ond_test_keys ("Return ctrl+d");
  g_assert_cmpstr (get_drum (self, CLAP + 1)->name, ==, "<R&B> clap");

  ond_test_keys ("F3");
  ond_test_type ("C6");
  ond_test_keys ("Return");
  g_assert_null (get_drum (self, CLAP + 1));
  g_assert_true (is_selected (self, 84));
  ond_test_keys ("Delete");
  g_assert_null (get_drum (self, 84));

  ond_editor_reveal (self->editor,
                     &(OndPlace){ .page = OND_PAGE_INSTRUMENT, .key = CLAP, .time = -1 });
  g_assert_true (is_selected (self, CLAP));
  type_into_knob (self, "Soft Trim", "0x10");
  type_into_knob (self, "Hard Trim", "0xc0");
  type_into_knob (self, "Pan", "0x00");

  gtk_widget_translate_coordinates (find_pad (self, SNARE), find_pad (self, CLAP), 30, 25, &x, &y);
  ond_test_drag (find_pad (self, CLAP), 30, 25, x, y);
  ond_test_wait_until (get_drum (self, SNARE));

  saved = save (self);
  drum = ond_channel_get_drum (ond_song_get_channel (saved, 0), SNARE);
  g_assert_cmpuint (ond_channel_get_drums (ond_song_get_channel (saved, 0))->len, ==, 2);
  g_assert_cmpstr (drum->name, ==, "<R&B> clap");
  g_assert_cmpuint (drum->trim[OND_SOFT], ==, 0x10);
  g_assert_cmpuint (drum->trim[OND_HARD], ==, 0xc0);

  sound = ond_test_render_song (saved);
  right = ond_test_dup_side (sound, 1);
  g_assert_cmpfloat (ond_test_get_peak (sound, 6, 7), >, 0.02);
  g_assert_cmpfloat (ond_test_get_peak (right, 6, 7), ==, 0);
}

static void
test_whole_kit (Fixture *self, gconstpointer revision)
{
  OndPlayer *player = ond_test_window_get_open (self->window)->player;

  ond_test_click ("Add 1 Missing Drum");
  g_assert_nonnull (get_drum (self, SNARE));
  g_assert_null (ond_test_find (self->view, "Missing"));

  click_pad (self, KICK, GDK_BUTTON_PRIMARY, 1);
  ond_test_keys ("Right shift+Insert");
  g_assert_nonnull (get_drum (self, KICK + 1));

  /* Closing a drum returns to its pad, whose key is also the test note. */
  ond_test_keys ("ctrl+Return alt+Up");
  g_assert_true (gtk_widget_is_focus (find_pad (self, KICK + 1)));
  g_assert_nonnull (ond_test_find (ond_test_find (self->window, "dock.play-note"), "C♯2"));
  ond_test_click ("Kit Menu");
  ond_test_click ("Remove Unused Drums");
  g_assert_null (get_drum (self, KICK + 1));

  ond_test_click ("Kit Menu");
  ond_test_click ("Only Those in Use");
  g_assert_null (find_pad (self, CLAP));

  /* Space starts playback even while a pad has the focus. */
  ond_test_wait_for_device (player);
  click_pad (self, SNARE, GDK_BUTTON_PRIMARY, 1);
  ond_timeline_set_cycle (ond_test_window_get_open (self->window)->timeline,
                          (OndTimeRange){ 0, OND_SECOND / 5 });
  ond_test_keys ("space");
  ond_test_wait_until (ond_drum_pad_is_lit (find_pad (self, KICK)));
  ond_test_keys ("space");
  ond_test_wait_until (!ond_drum_pad_is_lit (find_pad (self, KICK)));
}

static void
choose_from_menu (const Fixture *self, const char *item, const char *path)
{
  click_pad (self, KICK, GDK_BUTTON_SECONDARY, 1);
  ond_test_click (item);
  ond_test_choose_file (path);
}

static void
test_files (Fixture *self, gconstpointer revision)
{
  g_autoptr (OndSong) beep = ond_template_sound (OND_REVISION_1);
  g_autofree char *beep_path = ond_test_save_song (beep, "beep.eaut");
  g_autofree char *kick_path = ond_test_dup_scratch_path ("drums/kick");
  g_autofree char *folder = g_path_get_dirname (kick_path);
  g_autofree char *bad_path = ond_test_dup_scratch_path ("notes.txt");
  g_autoptr (OndSong) kick = NULL;
  AdwMessageDialog *message;

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  choose_from_menu (self, "Save as Sound…", kick_path);
  ond_test_wait_until (g_file_test (kick_path, G_FILE_TEST_EXISTS));
  kick = ond_test_load_song (kick_path);
  g_assert_true (ond_song_equal (kick, get_drum (self, KICK)->song));

  g_assert_true (g_file_set_contents (bad_path, "Buy milk", -1, NULL));
  choose_from_menu (self, "Load From Sound…", bad_path);
  ond_test_wait_until ((message = ond_test_find_type (NULL, ADW_TYPE_MESSAGE_DIALOG)));
  ond_assert_contains (adw_message_dialog_get_body (message), "notes.txt");
  ond_test_click ("Close");

  choose_from_menu (self, "Load From Sound…", beep_path);
  ond_test_wait_until (g_strcmp0 (get_drum (self, KICK)->name, "beep") == 0);
  g_assert_cmpint (get_drum (self, KICK)->song->revision, ==, OND_REVISION_2);
  ond_test_wait_until (has_waveform (self, KICK));
}

static void
test_nesting_limit (void)
{
  g_autoptr (OndSong) song = make_kit_song (OND_REVISION_1);
  Fixture fixture;

  for (guint depth = 0; depth < OND_MAX_NESTING; depth++) {
    g_autoptr (OndSong) inner = g_steal_pointer (&song);
    g_autoptr (OndDrum) drum = ond_drum_new (KICK, inner);

    song = make_kit_song (OND_REVISION_1);
    put_drum (song, drum);
  }

  open_song (&fixture, song);
  click_pad (&fixture, KICK, GDK_BUTTON_PRIMARY, 1);

  for (guint depth = 0; depth <= OND_MAX_NESTING; depth++)
    ond_test_keys ("ctrl+Return");

  ond_test_keys ("Insert");
  g_assert_cmpuint (ond_editor_get_path (fixture.editor)->depth, ==, OND_MAX_NESTING);
  g_assert_false (ond_document_is_modified (ond_editor_get_document (fixture.editor)));
  g_assert_nonnull (
    ond_test_find (fixture.view, "Drums nest 8 deep at most, so this kit can have none."));
  ond_test_window_close (fixture.window);
}

static void
add (const char *path, OndRevision revision, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, GUINT_TO_POINTER (revision), set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  ond_test_use_stepped_clock ();

  add ("/kit-view/nested-drum/eau1", OND_REVISION_1, test_nested_drum);
  add ("/kit-view/nested-drum/eau2", OND_REVISION_2, test_nested_drum);
  add ("/kit-view/editing", OND_REVISION_1, test_editing);
  add ("/kit-view/whole-kit", OND_REVISION_2, test_whole_kit);
  add ("/kit-view/files", OND_REVISION_2, test_files);
  g_test_add_func ("/kit-view/nesting-limit", test_nesting_limit);

  return g_test_run ();
}
