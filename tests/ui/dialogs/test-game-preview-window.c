/* The window that plays a game's songs and sounds together. */

#include "ond-test-window.h"
#include "ui/dialogs/game-preview/ond-game-preview-window.h"
#include "ui/widgets/ond-knob.h"

typedef struct {
  GtkWindow *parent;
  GtkWindow *window;
  OndGamePreview *preview;
} Fixture;

static void
open_preview (Fixture *f)
{
  ond_test_keys ("ctrl+shift+h");
  ond_test_wait_until (ond_test_find_type (NULL, OND_TYPE_GAME_PREVIEW_WINDOW));
  f->window = ond_test_find_type (NULL, OND_TYPE_GAME_PREVIEW_WINDOW);
  f->preview = ond_game_preview_window_get_preview (OND_GAME_PREVIEW_WINDOW (f->window));

  /* Keys go to the window that was last pointed at. */
  ond_test_move (f->window, 1, 1);
}

static void
set_up (Fixture *f, gconstpointer data)
{
  f->parent =
    ond_test_window_open_game (g_test_get_filename (G_TEST_DIST, "data", "example-game", NULL));
  open_preview (f);
}

/* The preview goes with its game's window. */
static void
tear_down (Fixture *f, gconstpointer data)
{
  g_object_add_weak_pointer (G_OBJECT (f->preview), (gpointer *) &f->preview);
  ond_test_window_close (f->parent);
  ond_test_wait_until (!f->preview);
}

static void
text_read_cb (GObject *clipboard, GAsyncResult *result, gpointer text)
{
  *(char **) text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

static char *
copy_code (Fixture *f)
{
  char *text = NULL;

  ond_test_keys ("ctrl+c");
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (GTK_WIDGET (f->window)), NULL,
                                 text_read_cb, &text);
  ond_test_wait_until (text);

  return text;
}

static void
type_value (gpointer knob, const char *text)
{
  gtk_widget_grab_focus (knob);
  ond_test_keys ("Return");
  ond_test_type (text);
  ond_test_keys ("Return");
}

static OndKnob *
find_song_fader (Fixture *f)
{
  return ond_test_find (ond_test_find (f->window, "Song"), "Trim");
}

static void
test_play (Fixture *f, gconstpointer data)
{
  g_autofree char *code = NULL;

  ond_test_keys ("2");
  ond_test_wait_until (ond_game_preview_get_peaks (f->preview, 0).highest > 0);
  ond_test_keys ("space");
  g_assert_true (ond_game_preview_get_playing (f->preview));

  /* Digits that are typed into a value play no sound. */
  type_value (find_song_fader (f), "-6");
  ond_test_click ("Hold Note");
  type_value (ond_test_find (f->window, "Wheel"), "-4096");

  code = copy_code (f);
  g_assert_cmpstr (code, ==,
                   "egg_play_song(1, RID_song_tide_pool, 1, 0.502f, 0.000f);\n"
                   "egg_play_sound(RID_sound_jump, 1.000f, 0.000f);\n"
                   "egg_song_event_note_on(1, 0, 60, 100);\n"
                   "egg_song_event_wheel(1, 0, -4096);\n");

  ond_test_keys ("space");
  g_assert_false (ond_game_preview_get_playing (f->preview));
  g_assert_false (ond_game_preview_get_note (f->preview).is_held);
}

static void
test_choose (Fixture *f, gconstpointer data)
{
  GtkWidget *wheel = ond_test_find (f->window, "Wheel");
  g_autofree char *code = NULL;

  ond_test_click ("Song to Loop");
  ond_test_click ("2-night_shift.mid");
  ond_test_click ("Sound on Key 1");
  ond_test_click ("10-thunderclap");

  code = copy_code (f);
  g_assert_cmpstr (code, ==,
                   "egg_play_song(1, RID_song_night_shift, 1, 1.000f, 0.000f);\n"
                   "egg_play_sound(RID_sound_thunderclap, 1.000f, 0.000f);\n");
  g_assert_cmpfloat_with_epsilon (
    ond_quantity_to_position (ond_knob_get_quantity (OND_KNOB (wheel)), 0), 0.5, 0.001);
}

static void
test_clip_light (Fixture *f, gconstpointer data)
{
  GtkWidget *button = ond_test_find (f->window, "Reset the Peak and the Clip Light");
  GtkInscription *light = ond_test_find_type (button, GTK_TYPE_INSCRIPTION);

  for (guint i = 0; i < OND_N_SOUND_KEYS; i++)
    g_assert_true (ond_game_preview_press_key (f->preview, 4, NULL));

  ond_test_wait_until (g_str_equal (gtk_inscription_get_text (light), "Clipped"));
  ond_game_preview_stop (f->preview);
  ond_test_click ("Reset the Peak and the Clip Light");
  g_assert_cmpstr (gtk_inscription_get_text (light), ==, "No Clipping");
}

static void
test_sets (Fixture *f, gconstpointer data)
{
  type_value (find_song_fader (f), "-6");
  ond_test_click ("Save the Faders as a Set");
  ond_test_type ("<b>a_1 & 2");
  ond_test_keys ("Return");
  ond_test_wait_until (ond_game_preview_get_sets (f->preview)->len == 1);
  ond_test_click ("Song’s Own");
  g_assert_cmpint (ond_knob_get_value (find_song_fader (f)), ==, 0xff);

  ond_test_keys ("ctrl+w");
  ond_test_wait_until (ond_test_get_top_window () == f->parent);
  open_preview (f);
  g_assert_cmpstr (((const OndFaderSet *) ond_game_preview_get_sets (f->preview)->pdata[0])->name,
                   ==, "<b>a_1 & 2");
  ond_test_click ("<b>a_1 & 2");
  g_assert_cmpint (ond_knob_get_value (find_song_fader (f)), ==, 0x80);

  ond_test_click ("Remove the Set");
  g_assert_cmpuint (ond_game_preview_get_sets (f->preview)->len, ==, 0);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  g_test_add ("/game-preview-window/play", Fixture, NULL, set_up, test_play, tear_down);
  g_test_add ("/game-preview-window/choose", Fixture, NULL, set_up, test_choose, tear_down);
  g_test_add ("/game-preview-window/clip-light", Fixture, NULL, set_up, test_clip_light, tear_down);
  g_test_add ("/game-preview-window/sets", Fixture, NULL, set_up, test_sets, tear_down);

  return g_test_run ();
}
