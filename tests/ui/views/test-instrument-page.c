/* The instrument page under a real pointer and keyboard. */

#include "edit/instruments/ond-instrument.h"
#include "edit/instruments/ond-keyboard-geometry.h"
#include "edit/instruments/ond-sound-outline.h"
#include "edit/ond-templates.h"
#include "ond-test-device.h"
#include "ond-test-instrument.h"
#include "ond-test-sound.h"
#include "ond-test.h"
#include "ui/views/instrument/ond-instrument-page.h"
#include "ui/views/instrument/ond-keyboard.h"
#include "ui/views/instrument/ond-pitch-wheel.h"
#include "ui/views/instrument/ond-sound-overview.h"
#include "ui/widgets/ond-knob.h"
#include "ui/widgets/ond-levels-editor.h"
#include "ui/widgets/ond-module-plot-view.h"
#include "ui/widgets/ond-wave-view.h"

#include <math.h>

static OndDocument *
get_document (GtkWindow *window)
{
  return ond_editor_get_document (ond_test_window_get_editor (window));
}

static guint16
get_number (GtkWindow *window, OndParam param)
{
  return ond_module_get_number (ond_test_instrument_get_channel (window)->mode, param);
}

static OndKind
get_stage_kind (const OndChannel *channel, guint index)
{
  return ond_module_path_get (OND_TEST_STAGE (index), channel)->type->kind;
}

static GtkWindow *
open_template (OndRevision revision)
{
  g_autoptr (OndSong) song = ond_template_song (revision);

  return ond_test_instrument_show (ond_test_window_new_for_song (song));
}

static float
get_shown_peak (GtkWindow *window)
{
  guint n_samples;
  const float *samples = ond_wave_view_get_samples (
    ond_test_find (window, "The test note from start to end"), &n_samples);
  float peak = 0;

  for (guint i = 0; i < n_samples; i++)
    peak = fmaxf (peak, samples[i]);

  return peak;
}

static void
test_knob (void)
{
  GtkWindow *window = open_template (OND_REVISION_1);
  GtkWidget *knob = ond_test_instrument_find (window, OND_TEST_MODE, "Rate");

  /* The wheel passes a knob that was not clicked. */
  ond_test_click_at (knob, 30, 40, 4, 1);
  g_assert_cmphex (get_number (window, OND_PARAM_FM_RATE), ==, 0x100);

  /* From a quarter of the travel to half of it, in one undo step. */
  ond_test_drag (knob, 30, 40, 30, -10);
  g_assert_cmphex (get_number (window, OND_PARAM_FM_RATE), ==, 0x400);
  g_assert_cmpstr (ond_document_get_undo_label (get_document (window)), ==, "Change Rate");
  ond_test_keys ("ctrl+z");
  g_assert_null (ond_document_get_undo_label (get_document (window)));

  ond_test_key_down ("shift");
  ond_test_drag (knob, 30, 40, 30, 30);
  ond_test_key_up ("shift");
  g_assert_cmphex (get_number (window, OND_PARAM_FM_RATE), ==, 0x10a);

  ond_test_click_at (knob, 30, 40, 4, 1);
  g_assert_cmphex (get_number (window, OND_PARAM_FM_RATE), ==, 0x180);
  ond_test_keys ("Up shift+Down");
  g_assert_cmphex (get_number (window, OND_PARAM_FM_RATE), ==, 0x1ff);

  ond_test_press (GDK_BUTTON_PRIMARY);
  ond_test_move (knob, 30, -20);
  ond_test_keys ("Escape");
  ond_test_move (knob, 30, -30);
  ond_test_release (GDK_BUTTON_PRIMARY);
  g_assert_cmphex (get_number (window, OND_PARAM_FM_RATE), ==, 0x1ff);
  g_assert_false (ond_document_is_in_gesture (get_document (window)));

  /* Nonsense keeps the popover open, and letters typed there play no notes. */
  ond_test_click_at (knob, 30, gtk_widget_get_height (knob) - 6, GDK_BUTTON_PRIMARY, 1);
  ond_test_wait_until (ond_test_find_type (knob, GTK_TYPE_ENTRY));
  ond_test_type ("zq");
  ond_test_keys ("Return");
  g_assert_nonnull (ond_test_find_type (knob, GTK_TYPE_ENTRY));
  ond_test_keys ("ctrl+a");
  ond_test_type ("7/2");
  ond_test_keys ("Return");
  g_assert_cmphex (get_number (window, OND_PARAM_FM_RATE), ==, 0x380);

  ond_test_click_at (knob, 30, 40, GDK_BUTTON_PRIMARY, 2);
  g_assert_cmphex (get_number (window, OND_PARAM_FM_RATE), ==, 0x100);

  ond_test_window_close (window);
}

static void
test_plots_follow_a_drag (void)
{
  GtkWindow *window = open_template (OND_REVISION_1);
  GtkWidget *trim =
    ond_test_instrument_reveal (ond_test_find (ond_test_find (window, "Output"), "Trim"));
  float quiet;

  ond_test_wait_until (get_shown_peak (window) > 0);
  quiet = get_shown_peak (window);
  ond_test_move (trim, 30, 40);
  ond_test_press (GDK_BUTTON_PRIMARY);
  ond_test_move (trim, 30, -70);
  ond_test_wait_until (fabs (get_shown_peak (window) / quiet - 255.0 / OND_DEFAULT_TRIM) < 0.01);
  ond_test_release (GDK_BUTTON_PRIMARY);

  ond_test_window_close (window);
}

/* A sine through a deep tremolo and then a hard clipper, which squashes the tremolo flat. */
static OndSong *
chain_song_new (void)
{
  static const guint16 clipped[] = {
    0xffff, 0xffff, 0xffff, 0xffff, 0xffff, 0xffff, 0xffff, 0xffff,
    0xffff, 0xffff, 0xffff, 0xffff, 0xffff, 0xffff, 0xffff, 0xffff
  };
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, 0);
  g_autoptr (GPtrArray) post = ond_module_list_new ();
  OndModule *tremolo = ond_module_new (OND_REVISION_1, OND_ROLE_STAGE, OND_KIND_TREMOLO);
  OndModule *shaper = ond_module_new (OND_REVISION_1, OND_ROLE_STAGE, OND_KIND_WAVESHAPER);
  OndSong *song = ond_song_new (OND_REVISION_1);

  ond_module_set_number (tremolo, OND_PARAM_DEPTH, 0xb0);
  ond_module_set_levels (shaper, OND_PARAM_CURVE, clipped, G_N_ELEMENTS (clipped));
  g_ptr_array_add (post, tremolo);
  g_ptr_array_add (post, shaper);
  ond_channel_set_post (channel, post);
  ond_song_set_channel (song, channel);
  ond_test_add_note (song, 0, 0, 69, 127, 1500);

  return song;
}

/* The level at the tremolo's trough, as a part of that at its crest. */
static double
measure_trough (const OndSong *song)
{
  g_autoptr (OndSound) sound = ond_test_render_song (song);

  return ond_test_get_peak (sound, 0.87, 0.88) / ond_test_get_peak (sound, 0.62, 0.63);
}

static void
test_reorder_chain (void)
{
  g_autoptr (OndSong) song = chain_song_new ();
  g_autoptr (OndSong) saved = NULL;
  g_autofree char *path = ond_test_dup_scratch_path ("reordered.eau");
  GtkWindow *window = ond_test_instrument_show (ond_test_window_new_for_song (song));
  GtkWidget *tremolo =
    ond_test_instrument_reveal (ond_test_instrument_get_card (window, OND_TEST_STAGE (0)));

  ond_test_drag (tremolo, 60, 14, gtk_widget_get_width (tremolo) + 160, 30);
  g_assert_cmpstr (ond_document_get_undo_label (get_document (window)), ==, "Move Tremolo");
  ond_test_window_save_as (window, path);

  saved = ond_test_load_song (path);
  g_assert_cmpuint (ond_song_get_channel (saved, 0)->post->len, ==, 2);
  g_assert_cmpint (get_stage_kind (ond_song_get_channel (saved, 0), 0), ==, OND_KIND_WAVESHAPER);
  g_assert_cmpint (get_stage_kind (ond_song_get_channel (saved, 0), 1), ==, OND_KIND_TREMOLO);
  g_assert_cmpfloat_with_epsilon (measure_trough (song), 1, 0.01);
  g_assert_cmpfloat_with_epsilon (measure_trough (saved), 1 - 0xb0 / 255.0, 0.02);

  ond_test_window_close (window);
}

static void
test_chain_commands (void)
{
  g_autoptr (OndSong) song = chain_song_new ();
  GtkWindow *window = ond_test_instrument_show (ond_test_window_new_for_song (song));
  OndEditor *editor = ond_test_window_get_editor (window);
  OndPlayback *playback = ond_test_window_get_open (window)->playback;
  GtkWidget *shaper = GTK_WIDGET (ond_test_instrument_get_card (window, OND_TEST_STAGE (1)));

  /* A bypass is heard, is no edit, and stays with its stage. */
  ond_test_instrument_click (ond_test_find (shaper, "card.bypass"));
  g_assert_null (ond_document_get_undo_label (get_document (window)));
  g_assert_cmpfloat (measure_trough (ond_playback_get_song (playback)), <, 0.4);

  ond_test_instrument_click (ond_test_find (shaper, "Drag to Reorder"));
  ond_test_keys ("ctrl+Left ctrl+Left");
  g_assert_cmpint (get_stage_kind (ond_editor_get_header (editor), 0), ==, OND_KIND_WAVESHAPER);
  g_assert_cmpint (get_stage_kind (ond_song_get_channel (ond_playback_get_song (playback), 0), 0),
                   ==, OND_KIND_NOOP);

  ond_test_keys ("ctrl+b ctrl+d");
  g_assert_true (ond_song_equal (ond_playback_get_song (playback), ond_editor_get_song (editor)));
  g_assert_cmpint (get_stage_kind (ond_editor_get_header (editor), 1), ==, OND_KIND_WAVESHAPER);

  ond_test_keys ("Delete");
  ond_test_instrument_click (ond_test_instrument_find (window, OND_TEST_STAGE (0), "More"));
  ond_test_click ("Remove");
  ond_test_instrument_click (ond_test_find (window, "Add Effect"));
  ond_test_click ("Delay");
  g_assert_cmpuint (ond_editor_get_header (editor)->post->len, ==, 2);
  g_assert_cmpint (get_stage_kind (ond_editor_get_header (editor), 0), ==, OND_KIND_TREMOLO);
  g_assert_cmpint (get_stage_kind (ond_editor_get_header (editor), 1), ==, OND_KIND_DELAY);

  ond_test_window_close (window);
}

static OndLevels
get_harmonics (GtkWindow *window)
{
  return ond_levels_for_module (ond_test_instrument_get_channel (window)->mode,
                                OND_PARAM_HARMONICS);
}

static void
test_paint_harmonics (void)
{
  GtkWindow *window = open_template (OND_REVISION_1);
  GtkWidget *bars;
  OndLevels levels;

  ond_test_click ("Harmonics");
  bars = ond_test_find_type (window, OND_TYPE_LEVELS_EDITOR);

  /* The pointer skips most bars on its way, and none is left out. */
  ond_test_drag (bars, 8, 2, gtk_widget_get_width (bars) - 8, gtk_widget_get_height (bars) - 20);
  levels = get_harmonics (window);
  g_assert_cmpuint (levels.length, ==, 16);

  for (guint i = 1; i < levels.length; i++)
    g_assert_true (levels.values[i] > 0 && levels.values[i] < levels.values[i - 1]);

  ond_test_instrument_enter (ond_test_find (window, "Count"), "3");
  ond_test_instrument_enter (ond_test_find (window, "Count"), "16");
  g_assert_cmpuint (get_harmonics (window).values[15], ==, levels.values[15]);

  ond_test_keys ("ctrl+z ctrl+z ctrl+z");
  g_assert_cmpuint (get_harmonics (window).length, ==, 1);

  ond_test_click ("Presets");
  ond_test_click ("Hollow");
  g_assert_cmpuint (get_harmonics (window).values[2], ==, G_MAXUINT16 / 3);

  ond_test_window_close (window);
}

static void
key_pressed_cb (gint *result, gint first, gint second)
{
  result[0] = first;
  result[1] = second;
}

static void
bent_cb (gint *result, gint bend)
{
  *result = bend;
}

static void
test_keyboard (void)
{
  GtkWindow *window = open_template (OND_REVISION_1);
  OndLiveInput *input = ond_test_window_get_open (window)->input;
  GtkWidget *keys = ond_test_find_type (window, OND_TYPE_KEYBOARD);
  GtkWidget *wheel = ond_test_find_type (window, OND_TYPE_PITCH_WHEEL);
  const OndKeyboardGeometry geometry =
    ond_keyboard_geometry_fit (gtk_widget_get_width (keys), gtk_widget_get_height (keys), 4);
  gint pressed[2] = { 0 };
  gint bend = 0;

  g_signal_connect_swapped (input, "key-pressed", G_CALLBACK (key_pressed_cb), pressed);
  g_signal_connect_swapped (input, "bent", G_CALLBACK (bent_cb), &bend);

  ond_test_move (keys, ond_keyboard_geometry_get_box (&geometry, 64).x + 12, 8);
  ond_test_press (GDK_BUTTON_PRIMARY);
  g_assert_true (pressed[0] == 64 && pressed[1] < 40 && ond_live_input_is_down (input, 64));
  ond_test_move (keys, ond_keyboard_geometry_get_box (&geometry, 69).x + 10, geometry.height - 2);
  g_assert_true (pressed[0] == 69 && pressed[1] > 120 && !ond_live_input_is_down (input, 64));
  ond_test_release (GDK_BUTTON_PRIMARY);
  g_assert_false (ond_live_input_is_down (input, 69));
  g_assert_nonnull (ond_test_find (window, "A4"));

  ond_test_keys ("Right Return");
  g_assert_true (pressed[0] == 70 && !ond_live_input_is_down (input, 70));

  ond_test_move (wheel, 10, 30);
  ond_test_press (GDK_BUTTON_PRIMARY);
  ond_test_move (wheel, 10, -10);
  g_assert_cmpint (bend, ==, OND_BEND_MAX);
  ond_test_release (GDK_BUTTON_PRIMARY);
  g_assert_cmpint (bend, ==, 0);

  ond_test_click ("Octave Down");
  g_assert_cmpint (ond_live_input_get_octave (input), ==, 3);

  ond_test_window_close (window);
}

static void
test_compare (void)
{
  GtkWindow *window = open_template (OND_REVISION_2);

  g_assert_null (ond_test_find (window, "Harsh"));
  ond_test_click ("B");
  ond_test_click ("Trivial");
  ond_test_keys ("ctrl+k");
  g_assert_cmphex (get_number (window, OND_PARAM_FM_RANGE), ==, OND_FM_CENTERED_RANGE);
  ond_test_keys ("ctrl+z");
  g_assert_cmpint (ond_test_instrument_get_channel (window)->mode->type->kind, ==,
                   OND_KIND_TRIVIAL);
  ond_test_click ("A");
  g_assert_cmphex (get_number (window, OND_PARAM_FM_RANGE), ==, OND_FM_CENTERED_RANGE);

  ond_test_window_close (window);
}

static void
paste (GtkWindow *window)
{
  g_autoptr (OndSong) before =
    ond_song_ref (ond_editor_get_song (ond_test_window_get_editor (window)));

  ond_test_keys ("ctrl+v");
  ond_test_wait_until (ond_editor_get_song (ond_test_window_get_editor (window)) != before);
}

static void
test_clipboard (void)
{
  g_autoptr (OndSong) source = chain_song_new ();
  g_autoptr (OndSong) target = ond_song_new (OND_REVISION_2);
  g_autoptr (OndChannel) pasted = NULL;
  GtkWindow *window = ond_test_instrument_show (ond_test_window_new_for_song (source));
  OndEditor *editor;

  ond_test_keys ("ctrl+c");
  ond_test_window_close (window);

  /* Into another window and the other revision, on channels that have notes and no header. */
  ond_test_add_note (target, 3, 0, 69, 127, 1500);
  ond_test_add_note (target, 5, 2000, 69, 127, 100);
  window = ond_test_instrument_show (ond_test_window_new_for_song (target));
  editor = ond_test_window_get_editor (window);
  g_assert_nonnull (
    ond_test_find (ond_test_find_type (window, OND_TYPE_INSTRUMENT_PAGE), "instrument.create"));
  paste (window);
  pasted = ond_channel_copy (ond_editor_get_header (editor));
  g_assert_cmpuint (pasted->id, ==, 3);
  g_assert_cmpint (pasted->mode->type->revision, ==, OND_REVISION_2);
  g_assert_cmpint (get_stage_kind (pasted, 0), ==, OND_KIND_TREMOLO);

  /* Within EAU 2 nothing changes. */
  ond_test_keys ("ctrl+c");
  ond_editor_set_channel (editor, 5);
  ond_test_click ("instrument.create");
  /* An envelope has its own Paste, but passes an instrument on. */
  gtk_widget_grab_focus (ond_test_find (window, "levelenv"));
  paste (window);
  pasted->id = 5;
  g_assert_true (ond_channel_equal (ond_editor_get_header (editor), pasted));

  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (window)), "<b>shopping list");
  ond_test_keys ("ctrl+v");
  ond_test_wait_until (ond_test_find_type (window, g_type_from_name ("AdwToastWidget")));
  g_assert_true (ond_channel_equal (ond_editor_get_header (editor), pasted));

  ond_test_window_close (window);
}

static void
test_drag_plot (void)
{
  GtkWindow *window = open_template (OND_REVISION_1);
  GtkWidget *plot = ond_test_find_type (ond_test_instrument_get_card (window, OND_TEST_MODE),
                                        OND_TYPE_MODULE_PLOT_VIEW);

  /* Both knobs in one step. */
  ond_test_drag (plot, 20, 20, 78, -38);
  g_assert_cmphex (get_number (window, OND_PARAM_FM_RATE), ==, 0x400);
  g_assert_cmphex (get_number (window, OND_PARAM_FM_RANGE), ==, 0x740);
  ond_test_keys ("ctrl+z");
  g_assert_null (ond_document_get_undo_label (get_document (window)));

  /* A nearly straight drag turns one. */
  ond_test_move (plot, 20, 20);
  ond_test_press (GDK_BUTTON_PRIMARY);
  ond_test_move (plot, 78, 26);
  g_assert_cmphex (get_number (window, OND_PARAM_FM_RATE), ==, 0x400);
  g_assert_cmphex (get_number (window, OND_PARAM_FM_RANGE), ==, OND_FM_CENTERED_RANGE);
  ond_test_keys ("Escape");
  ond_test_release (GDK_BUTTON_PRIMARY);
  g_assert_false (ond_document_is_modified (get_document (window)));
  g_assert_cmphex (ond_knob_get_value (ond_test_instrument_find (window, OND_TEST_MODE, "Rate")),
                   ==, 0x100);

  ond_test_window_close (window);
}

static char *
list_steps (GtkWindow *window, OndParam wave)
{
  const GPtrArray *steps =
    ond_module_get_list (ond_test_instrument_get_channel (window)->mode, wave);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < steps->len; i++)
    g_string_append_printf (text, "%s;", ((const OndModule *) steps->pdata[i])->type->keyword);

  return g_string_free (text, FALSE);
}

static void
test_waves (void)
{
  static const char unheard[] =
    "Raise the Mix envelope, or give the Mix LFO a period and a depth, to hear this wave";
  GtkWindow *window = open_template (OND_REVISION_2);
  g_autofree char *steps = NULL;

  ond_test_click ("Wave B");
  ond_test_click ("Saw");
  ond_test_click ("Add Step");
  ond_test_click ("Clip");
  ond_test_click ("Start From Another Shape");
  ond_test_click ("Square");
  steps = list_steps (window, OND_PARAM_WAVE_B);
  g_assert_cmpstr (steps, ==, "square;clip;");

  g_assert_nonnull (ond_test_find (window, unheard));
  ond_test_click ("Show the Mix LFO Card");
  ond_test_instrument_enter (ond_test_instrument_find (window, OND_TEST_MODE, "Mix LFO Period"),
                             "1/4");
  g_assert_null (ond_test_find (window, unheard));

  ond_test_window_close (window);
}

static gboolean
has_status (gpointer overview, const char *expected)
{
  g_autofree char *status = ond_sound_overview_dup_status (overview);

  return g_strcmp0 (status, expected) == 0;
}

static double
find_time (GtkWidget *overview, OndTime time)
{
  return ond_sound_outline_time_to_position (time) * gtk_widget_get_width (overview);
}

static void
test_new_sound (void)
{
  GtkWindow *first = ond_test_window_new (NULL);
  g_autofree char *path = ond_test_dup_scratch_path ("echo.eau");
  g_autoptr (OndSong) saved = NULL;
  g_autoptr (OndSound) sound = NULL;
  GtkWindow *window;
  GtkWidget *overview;
  OndEditor *editor;
  OndTime dry_end;
  double end;

  ond_test_keys ("ctrl+shift+n");
  ond_test_wait_until ((overview = ond_test_find_type (NULL, OND_TYPE_SOUND_OVERVIEW)));
  window = GTK_WINDOW (gtk_widget_get_root (overview));
  editor = ond_test_window_get_editor (window);

  if (first != window)
    ond_test_window_close (first);

  /* The end follows the note, and then the echoes, as far as the limit. */
  dry_end = ond_editor_get_song (editor)->end;
  ond_test_instrument_enter (ond_test_find (window, "Note"), "A4");
  ond_test_instrument_enter (ond_test_find (window, "Hold"), "340");
  g_assert_cmpint (ond_editor_get_song (editor)->end, ==, dry_end + 100 * OND_MILLISECOND);

  ond_test_instrument_click (ond_test_find (window, "Add Effect"));
  ond_test_click ("Delay");
  ond_test_instrument_enter (ond_test_find (window, "Feedback"), "95");
  ond_test_instrument_reveal (overview);
  ond_test_wait_until (has_status (overview, "Longer than the 5 s limit"));
  g_assert_cmpint (ond_editor_get_song (editor)->end, ==, OND_MAX_SOUND_LENGTH);

  /* A drag fixes it. */
  ond_test_drag (overview, find_time (overview, OND_MAX_SOUND_LENGTH), 20,
                 find_time (overview, OND_SECOND / 2), 20);
  ond_test_instrument_enter (ond_test_instrument_reveal (ond_test_find (window, "Feedback")), "0");
  g_assert_cmpuint (
    ond_module_get_number (ond_module_path_get (OND_TEST_STAGE (0), ond_editor_get_header (editor)),
                           OND_PARAM_FEEDBACK),
    ==, 0);
  g_assert_cmpfloat_with_epsilon (ond_time_to_seconds (ond_editor_get_song (editor)->end), 0.5,
                                  0.02);
  ond_test_wait_until (has_status (overview, "The end cuts off the tail"));

  ond_test_instrument_click (ond_test_find (window, "Follow Tail"));
  g_assert_true (ond_editor_get_song (editor)->end_follows_tail);
  ond_test_wait_until (has_status (overview, NULL));
  ond_test_window_save_as (window, path);
  saved = ond_test_load_song (path);
  sound = ond_test_render_song (saved);
  end = ond_time_to_seconds (saved->end);

  /* One echo, half a beat later. */
  g_assert_cmpfloat_with_epsilon (end, ond_time_to_seconds (dry_end) + 0.1 + 0.25, 0.005);
  g_assert_cmpfloat (ond_test_get_peak (sound, end - 0.05, end), >, 0.001);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (sound, 0.1, 0.3), 440, 3);

  ond_test_window_close (window);
}

static gboolean
is_in_view (GtkWidget *widget)
{
  GtkWidget *viewport = gtk_widget_get_ancestor (widget, GTK_TYPE_VIEWPORT);
  graphene_rect_t bounds;

  return !viewport ||
         (gtk_widget_compute_bounds (widget, viewport, &bounds) && bounds.origin.y >= 0 &&
          bounds.origin.y + bounds.size.height <= gtk_widget_get_height (viewport));
}

static void
collect_sliders (GtkWidget *widget, GHashTable *sliders)
{
  if (!gtk_widget_get_mapped (widget))
    return;

  if (gtk_accessible_get_accessible_role (GTK_ACCESSIBLE (widget)) == GTK_ACCESSIBLE_ROLE_SLIDER) {
    g_test_message ("%s", gtk_widget_get_name (widget));
    g_assert_true (gtk_test_accessible_has_property (GTK_ACCESSIBLE (widget),
                                                     GTK_ACCESSIBLE_PROPERTY_VALUE_MAX));
    g_assert_true (gtk_test_accessible_has_property (GTK_ACCESSIBLE (widget),
                                                     GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT));
    g_hash_table_add (sliders, widget);
  }

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    collect_sliders (child, sliders);
}

/* On the longest page, in the smallest window. */
static void
test_tab_reaches_everything (void)
{
  g_autoptr (OndSong) song = ond_template_sound (OND_REVISION_2);
  g_autoptr (GHashTable) sliders = g_hash_table_new (NULL, NULL);
  GtkWindow *window = ond_test_instrument_show (ond_test_window_new_for_song (song));
  GtkWidget *page = ond_test_find_type (window, OND_TYPE_INSTRUMENT_PAGE);

  ond_test_click ("Harmonics");
  ond_test_instrument_unfold (window);
  gtk_window_set_default_size (window, 1024, 640);
  ond_test_wait_until (gtk_widget_get_width (GTK_WIDGET (window)) <= 1024);
  ond_test_settle ();
  collect_sliders (page, sliders);
  g_assert_cmpuint (g_hash_table_size (sliders), ==, 24);

  for (guint i = 0; i < 200 && g_hash_table_size (sliders) > 0; i++) {
    g_signal_emit_by_name (window, "move-focus", GTK_DIR_TAB_FORWARD);

    if (g_hash_table_remove (sliders, gtk_window_get_focus (window)))
      ond_test_wait_until (is_in_view (gtk_window_get_focus (window)));
  }

  g_assert_cmpuint (g_hash_table_size (sliders), ==, 0);
  ond_test_window_close (window);
}

static void
use_laptop_size (GtkWindow *window)
{
  gtk_window_set_default_size (window, 1440, 900);
  ond_test_wait_until (gtk_widget_get_height (GTK_WIDGET (window)) > 850);
  ond_test_settle ();
}

static void
test_everything_in_view (void)
{
  g_autoptr (OndSong) song = ond_template_sound (OND_REVISION_2);
  GtkWindow *window = ond_test_window_new_for_song (song);

  use_laptop_size (window);
  g_assert_null (ond_test_find (window, "pitchenv"));
  ond_test_click ("Show the Pitch Card");
  g_assert_nonnull (ond_test_find (window, "pitchenv"));
  ond_test_click ("Add Effect");
  ond_test_click ("Waveshaper");
  g_assert_true (is_in_view (ond_test_find (window, "Volume")) &&
                 is_in_view (ond_test_find (window, "Output")));

  ond_test_instrument_enter (ond_test_find (window, "Drive"), "18 dB");
  g_assert_cmpuint (ond_levels_for_module (ond_test_instrument_get_channel (window)->post->pdata[0],
                                           OND_PARAM_CURVE)
                      .values[8],
                    ==, G_MAXUINT16);
  ond_test_window_close (window);

  window = open_template (OND_REVISION_2);
  use_laptop_size (window);
  ond_test_click ("Drum Kit");
  g_assert_true (is_in_view (
    gtk_widget_get_ancestor (ond_test_find (window, "Open Triangle"), GTK_TYPE_FLOW_BOX_CHILD)));
  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  ond_test_use_stepped_clock ();
  g_test_add_func ("/page/knob", test_knob);
  g_test_add_func ("/page/plots-follow-a-drag", test_plots_follow_a_drag);
  g_test_add_func ("/page/reorder-chain", test_reorder_chain);
  g_test_add_func ("/page/chain-commands", test_chain_commands);
  g_test_add_func ("/page/paint-harmonics", test_paint_harmonics);
  g_test_add_func ("/page/drag-plot", test_drag_plot);
  g_test_add_func ("/page/waves", test_waves);
  g_test_add_func ("/page/new-sound", test_new_sound);
  g_test_add_func ("/page/tab-reaches-everything", test_tab_reaches_everything);
  g_test_add_func ("/page/everything-in-view", test_everything_in_view);
  g_test_add_func ("/page/keyboard", test_keyboard);
  g_test_add_func ("/page/compare", test_compare);
  g_test_add_func ("/page/clipboard", test_clipboard);

  return g_test_run ();
}
