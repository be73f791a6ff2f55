/* The arranger in the real window, with a real pointer and keys. A bar is 2 s, and bars count from
 * 0. The first test follows the manual's composing tutorial. */

#include "edit/ond-templates.h"
#include "ond-test-notes.h"
#include "ond-test-window.h"
#include "ui/views/arranger/ond-arranger-canvas.h"
#include "ui/views/piano-roll/ond-roll-page.h"
#include "ui/views/piano-roll/ond-roll-pane.h"

enum {
  MELODY,
  CHORDS,
  BASS,
  DRUMS,
  SECTIONS = -2, /* The two bands of the ruler, in place of a channel. */
  BARS = -1,
};

static const OndSong *
get_song (GtkWindow *window)
{
  return ond_editor_get_song (ond_test_window_get_editor (window));
}

/* The fraction of @bar is the place in the bar. */
static GtkWidget *
locate (GtkWindow *window, gint row, double bar, double *x, double *y)
{
  OndArrangerCanvas *canvas = ond_test_find_type (window, OND_TYPE_ARRANGER_CANVAS);
  const OndArrangerViewport *view = &ond_arranger_canvas_get_arranger (canvas)->view;

  *x = ond_arranger_viewport_time_to_x (view, (OndTime) (bar * 2 * OND_SECOND));
  *y = row < 0 ? (row == BARS ? 31 : 11) : ond_arranger_viewport_row_to_y (view, (guint) row) + 20;

  return GTK_WIDGET (canvas);
}

static void
click (GtkWindow *window, gint row, double bar, guint button, guint n_clicks)
{
  double x;
  double y;
  GtkWidget *canvas = locate (window, row, bar, &x, &y);

  ond_test_click_at (canvas, x, y, button, n_clicks);
}

static void
drag (GtkWindow *window, gint row, double from, double to)
{
  double x[2];
  double y;
  GtkWidget *canvas = locate (window, row, from, &x[0], &y);

  locate (window, row, to, &x[1], &y);
  ond_test_drag (canvas, x[0], y, x[1], y);
}

static void
point_at_note (GtkWindow *window, double bar, guint8 key)
{
  double x;
  double y;
  GtkWidget *canvas = ond_roll_page_locate (ond_test_find_type (window, OND_TYPE_ROLL_PAGE),
                                            (OndTime) (bar * 2 * OND_SECOND), key, &x, &y);

  ond_test_move (canvas, x + 3, y);
}

static void
draw_note (GtkWindow *window, double bar, guint8 key)
{
  point_at_note (window, bar, key);
  ond_test_xdotool ("click 1");
}

static void
name_section (GtkWindow *window, double bar, const char *name)
{
  click (window, BARS, bar + 0.5, GDK_BUTTON_PRIMARY, 2);
  ond_test_wait_until (ond_test_find_type (window, GTK_TYPE_POPOVER));
  ond_test_type (name);

  ond_test_keys ("Return");
}

/* @expected has a label for each bar, without its space. */
static void
assert_labels (GtkWindow *window, guint channel, const char *expected)
{
  const OndRepeats *repeats =
    ond_arrangement_get_repeats (ond_test_window_get_open (window)->arrangement);
  g_autoptr (GString) text = g_string_new (NULL);

  for (gint64 bar = 0; bar < ond_song_count_bars (get_song (window)); bar++) {
    const OndBarCell *cell = ond_repeats_get_cell (repeats, channel, bar);
    g_autofree char *label = cell ? ond_bar_cell_format_label (cell) : g_strdup ("-");

    g_string_append (text, label);
  }

  g_string_replace (text, " ", "", 0);
  g_assert_cmpstr (text->str, ==, expected);
}

static void
assert_form (GtkWindow *window, const char *expected)
{
  const GPtrArray *sections = get_song (window)->sections;

  g_assert_cmpuint (sections->len, ==, strlen (expected));

  for (guint i = 0; i < sections->len; i++) {
    const OndSection *section = sections->pdata[i];

    g_assert_cmpmem (section->name, 1, expected + i, 1);
    g_assert_cmpint (section->time, ==, i * 16 * OND_SECOND);
  }
}

/* Eight bars of melody, and one bar of each other part, repeated under them. */
static void
write_eight_bars (GtkWindow *window)
{
  for (guint bar = 0; bar < 8; bar++)
    draw_note (window, bar + bar / 8.0, (guint8) (60 + bar));

  for (gint row = CHORDS; row <= DRUMS; row++) {
    click (window, row, 0.5, GDK_BUTTON_PRIMARY, 2);
    draw_note (window, 0, (guint8) (60 - 4 * row));
    drag (window, row, 1, 8);
  }

  ond_test_keys ("Escape Up shift+Up shift+Left shift+Left shift+Left");
  ond_test_keys ("ctrl+Up ctrl+Up ctrl+Up ctrl+Up ctrl+Up");
  assert_labels (window, BASS, "AAAAA+5A+5A+5A+5");
}

#define A_TUNE "ABCDABCD"
#define B_TUNE "EFGHEFGH"
#define A_BASS "AAAAAAAA"
#define B_BASS "A+5A+5A+5A+5A+5A+5A+5A+5"

static void
test_composing (void)
{
  g_autoptr (OndSong) blank = ond_template_song (OND_REVISION_1);
  g_autofree char *path = ond_test_dup_scratch_path ("aaba.eau");
  GtkWindow *window;

  for (guint id = CHORDS; id <= DRUMS; id++) {
    g_autoptr (OndChannel) channel = ond_template_channel (OND_REVISION_1, id);

    ond_song_set_channel (blank, channel);
  }

  window = ond_test_window_new_for_song (blank);
  write_eight_bars (window);

  drag (window, BARS, 4.5, 7.5);
  ond_test_keys ("ctrl+d");
  drag (window, BARS, 0.5, 3.5);
  drag (window, BARS, 4, 8);
  name_section (window, 0, "A");
  name_section (window, 8, "B");
  click (window, SECTIONS, 4, GDK_BUTTON_SECONDARY, 1);
  ond_test_click ("Duplicate Section");
  ond_test_key_down ("Control_L");
  drag (window, SECTIONS, 4, 23);
  ond_test_key_up ("Control_L");

  assert_form (window, "AABA");
  assert_labels (window, MELODY, A_TUNE A_TUNE B_TUNE A_TUNE);

  ond_test_click ("page-layout.edit-repeats");
  click (window, BASS, 17.5, GDK_BUTTON_PRIMARY, 2);
  g_assert_nonnull (ond_test_find (window, "An edit in bar 18 also reaches 31 repeats"));
  draw_note (window, 17.5, 64);
  g_assert_cmpuint (ond_event_list_get_length (get_song (window)->events[BASS][OND_LANE_NOTES]), ==,
                    64);
  g_assert_cmpuint (ond_event_list_get (get_song (window)->events[BASS][OND_LANE_NOTES], 1)->key,
                    ==, 59);
  assert_labels (window, BASS, A_BASS A_BASS B_BASS A_BASS);
  ond_test_keys ("ctrl+z");
  g_assert_cmpuint (ond_song_count_events (get_song (window), OND_LANE_NOTES), ==, 4 * 32);
  ond_test_keys ("ctrl+y");

  drag (window, SECTIONS, 20, 12);
  assert_form (window, "ABAA");
  ond_test_window_save_as (window, path);
  ond_test_window_close (window);

  window = ond_test_window_open (path);
  assert_form (window, "ABAA");
  assert_labels (window, MELODY, A_TUNE B_TUNE A_TUNE A_TUNE);
  assert_labels (window, CHORDS, A_BASS B_BASS A_BASS A_BASS);
  assert_labels (window, BASS, A_BASS B_BASS A_BASS A_BASS);
  assert_labels (window, DRUMS, A_BASS A_BASS A_BASS A_BASS);
  g_assert_cmpuint (ond_song_count_events (get_song (window), OND_LANE_NOTES), ==, 5 * 32);
  ond_test_window_close (window);
}

static void
test_drags_reach_repeats (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:500 2000:62:500 4000:60:500");
  GtkWindow *window = ond_test_window_new_for_song (song);

  ond_test_keys ("ctrl+shift+l");
  point_at_note (window, 0.1, 60);
  ond_test_press (GDK_BUTTON_PRIMARY);
  point_at_note (window, 0.35, 61);
  ond_assert_events (get_song (window), 0, "500:61:500 2500:63:500 4500:61:500");
  point_at_note (window, 0.6, 60);
  ond_test_release (GDK_BUTTON_PRIMARY);
  ond_assert_events (get_song (window), 0, "1000:60:500 3000:62:500 5000:60:500");

  /* Painting adds to its own last result at each motion. */
  ond_test_keys ("F4");
  point_at_note (window, 0, 64);
  ond_test_press (GDK_BUTTON_PRIMARY);
  point_at_note (window, 0.3, 64);
  ond_test_release (GDK_BUTTON_PRIMARY);
  assert_labels (window, 0, "AA+2A-");
  g_assert_cmpuint (ond_song_count_events (get_song (window), OND_LANE_NOTES), ==, 9);

  ond_test_click ("Leave This One Out");
  g_assert_nonnull (ond_test_find (window, "Bar 1 is left out, and is edited alone"));
  ond_test_keys ("Delete");
  assert_labels (window, 0, "ABB−2-");
  ond_test_window_close (window);
}

static void
test_keyboard (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:500 2000:62:250");
  GtkWindow *window = ond_test_window_new_for_song (song);
  GtkWidget *canvas = ond_test_find_type (window, OND_TYPE_ARRANGER_CANVAS);
  g_autofree char *title = ond_channel_dup_title (ond_song_get_channel (song, 0));
  g_autofree char *text = g_strdup_printf ("%s, bar 3: A, played 2 times", title);

  ond_test_keys ("ctrl+g ctrl+c Right Right ctrl+v");
  gtk_test_accessible_assert_property (canvas, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text);
  ond_test_keys ("ctrl+a ctrl+d");
  assert_labels (window, 0, "ABA-ABA-");

  ond_test_keys ("F12");
  g_assert_null (ond_test_find_type (window, OND_TYPE_ROLL_CANVAS));
  ond_test_keys ("Return ctrl+v");
  ond_test_wait_until (ond_song_count_events (get_song (window), OND_LANE_NOTES) == 7);
  assert_labels (window, 0, "ABA-ABAA");

  ond_test_keys ("ctrl+g F11");
  g_assert_false (gtk_widget_get_mapped (canvas));
  g_assert_true (OND_IS_ROLL_CANVAS (gtk_window_get_focus (window)));
  ond_test_click ("View");
  ond_test_click ("Show Arranger");
  g_assert_true (gtk_widget_get_mapped (canvas));
  ond_test_window_close (window);
}

static void
test_tab_reaches_every_pane (void)
{
  GtkWindow *window = ond_test_window_new (NULL);
  const GType panes[] = { OND_TYPE_ARRANGER_CANVAS, OND_TYPE_ROLL_RULER, OND_TYPE_ROLL_CANVAS };
  guint n_reached = 0;

  gtk_window_set_focus (window, NULL);

  while (n_reached < G_N_ELEMENTS (panes) &&
         gtk_widget_child_focus (GTK_WIDGET (window), GTK_DIR_TAB_FORWARD))
    n_reached += G_OBJECT_TYPE (gtk_window_get_focus (window)) == panes[n_reached];

  g_assert_cmpuint (n_reached, ==, G_N_ELEMENTS (panes));
  ond_test_window_close (window);
}

/* The rows need a scrollbar for part of the way, while the playhead moves. */
static void
test_divider (void)
{
  g_autoptr (OndSong) song =
    ond_test_load_song (g_test_get_filename (G_TEST_DIST, "data/demos/tide-pool.eaut", NULL));
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  GtkWindow *window = ond_test_window_new (content);
  GtkWidget *canvas;

  ond_test_keys ("alt+1 space");
  canvas = ond_test_find_type (window, OND_TYPE_ARRANGER_CANVAS);

  for (guint i = 0; i < 6; i++) {
    const gint height = gtk_widget_get_height (canvas);
    const gint step = i % 2 ? 130 : -130;

    ond_test_drag (canvas, 240, height, 240, height + step);
    /* GtkPaned adds its handle's margin of 6 pixels to a drag. */
    g_assert_cmpint (ABS (gtk_widget_get_height (canvas) - height - step), <=, 7);
  }

  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/arranger-window/composing", test_composing);
  g_test_add_func ("/arranger-window/drags-reach-repeats", test_drags_reach_repeats);
  g_test_add_func ("/arranger-window/divider", test_divider);
  g_test_add_func ("/arranger-window/keyboard", test_keyboard);
  g_test_add_func ("/arranger-window/tab-reaches-every-pane", test_tab_reaches_every_pane);

  return g_test_run ();
}
