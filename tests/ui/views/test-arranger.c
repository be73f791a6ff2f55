/* The arranger's geometry, gestures and commands, without a display. A bar is 2 s and 40 pixels. */

#include "edit/arrange/ond-sections.h"
#include "edit/time/ond-tempo-edit.h"
#include "ond-test-notes.h"
#include "ui/views/arranger/ond-arranger-commands.h"
#include "ui/views/arranger/ond-arranger-gestures.h"

enum {
  BAR_WIDTH = 40,
  SECTIONS_Y = 10,
  BARS_Y = 30,
  LABEL_Y = OND_ARRANGER_RULER_HEIGHT + 5,
  BODY_Y = OND_ARRANGER_RULER_HEIGHT + 20,
  ROW_HEIGHT = OND_ARRANGER_MIN_ROW_HEIGHT,
};

#define MELODY "0:60:500 2000:62:250 4000:65:500"

static void
editor_changed_cb (OndArranger *arranger)
{
  ond_arranger_viewport_set_song (&arranger->view, ond_editor_get_song (arranger->editor));
}

/* Four bars, with the melody in channel 0 and one note in channel 5. */
static OndSong *
make_song (void)
{
  OndSong *song = ond_test_song_of (MELODY);

  ond_test_add_events (song, 5, "0:36:500");

  return song;
}

static void
set_up (OndArranger *arranger, gconstpointer data)
{
  g_autoptr (OndSong) song = make_song ();
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (OndDocument) document = ond_document_new (content, NULL);
  g_autoptr (OndEditor) editor = ond_editor_new (document);
  g_autoptr (OndPlayer) player = ond_player_new ();
  g_autoptr (OndArrangement) arrangement = ond_arrangement_new (editor);
  g_autoptr (OndTimeline) timeline = ond_timeline_new (editor, player);
  g_autoptr (OndMixer) mixer = ond_mixer_new (editor);

  ond_arranger_init (arranger, editor, arrangement, timeline, mixer);
  ond_arranger_viewport_set_size (&arranger->view, OND_ARRANGER_HEADER_WIDTH + 10 * BAR_WIDTH,
                                  OND_ARRANGER_RULER_HEIGHT + 2 * ROW_HEIGHT);
  ond_arranger_viewport_update_zoom (&arranger->view);
  g_signal_connect_swapped (editor, "changed", G_CALLBACK (editor_changed_cb), arranger);
}

static void
tear_down (OndArranger *arranger, gconstpointer data)
{
  ond_arranger_clear (arranger);
}

/* @bar counts from 0, and its fraction is the place in the bar. */
static OndArrangerPointer
at (double bar, double y)
{
  return (OndArrangerPointer){ OND_ARRANGER_HEADER_WIDTH + bar * BAR_WIDTH, y };
}

static void
drag (OndArranger *arranger, OndArrangerPointer from, OndArrangerPointer to, gboolean control)
{
  OndArrangerDrag drag = { NULL };

  to.control = control;
  ond_arranger_drag_begin (&drag, arranger, &from);
  ond_arranger_drag_update (&drag, &to);
  ond_arranger_drag_release (&drag);
}

static void
run (OndArranger *arranger, const char *name, gint argument)
{
  const OndArrangerCommand *command = ond_arranger_commands;

  while (!g_str_equal (command->name, name))
    command++;

  ond_arranger_run (arranger, command, argument);
}

static void
undo (OndArranger *arranger)
{
  ond_document_undo (ond_editor_get_document (arranger->editor));
}

static void
assert_says (OndArranger *arranger, const char *ending)
{
  g_autofree char *text = ond_arranger_describe_block (arranger);

  g_assert_cmpstr (strstr (text, "bar "), ==, ending);
}

static void
test_geometry (OndArranger *arranger, gconstpointer data)
{
  OndArrangerViewport *view = &arranger->view;
  g_autoptr (OndGrid) grid =
    ond_grid_with_time_signature (view->song->grid, (OndTimeSignature){ 4, 2, 4 });
  g_autoptr (OndSong) song = ond_song_with_grid (view->song, grid, FALSE);

  ond_arranger_viewport_set_song (view, song);
  g_assert_cmpfloat (ond_arranger_viewport_bar_to_x (view, 2), ==, at (1.5, 0).x);
  g_assert_cmpint (ond_arranger_viewport_x_to_bar (view, at (1.5, 0).x - 1), ==, 1);
  g_assert_cmpint (ond_arranger_viewport_x_to_bar (view, -1000), ==, 0);
  g_assert_cmpuint (ond_arranger_hit_test (arranger, 200, BODY_Y + ROW_HEIGHT).cell.channel, ==, 5);
  g_assert_cmpint (ond_arranger_hit_test (arranger, 200, BODY_Y + 2 * ROW_HEIGHT).area, ==,
                   OND_ARRANGER_AREA_NONE);

  ond_arranger_viewport_reveal_bar (view, 100);
  g_assert_cmpfloat (ond_arranger_viewport_bar_to_x (view, 101), ==, at (10, 0).x);
  ond_arranger_viewport_zoom (view, 0, 300);
  g_assert_cmpfloat (view->x, ==, 0);
  g_assert_cmpfloat (ond_arranger_viewport_get_content_width (view), ==, view->width);
}

static void
test_drag_cells (OndArranger *arranger, gconstpointer data)
{
  drag (arranger, at (1.5, LABEL_Y), at (3.5, LABEL_Y + ROW_HEIGHT), FALSE);
  ond_assert_events (arranger->view.song, 0, "0:60:500 4000:65:500");
  ond_assert_events (arranger->view.song, 5, "0:36:500 6000:62:250");
  g_assert_cmpuint (ond_editor_get_channel (arranger->editor), ==, 5);
  undo (arranger);

  drag (arranger, at (0.5, BODY_Y), at (1.5, BODY_Y + ROW_HEIGHT), FALSE);
  assert_says (arranger, "bar 2: empty. Bars 1 to 2 of 2 channels are selected");
  drag (arranger, at (0.5, BODY_Y), at (2.5, BODY_Y - 100), TRUE);
  ond_assert_events (arranger->view.song, 0, "0:60:500 2000:62:250 4000:60:500 6000:62:250");
  drag (arranger, at (4, BODY_Y), at (7, BODY_Y), FALSE);
  ond_assert_events (arranger->view.song, 5, "0:36:500 4000:36:500 8000:36:500 12000:36:500");
  assert_says (arranger, "bar 7: A, played 4 times. Bars 3 to 7 of 2 channels are selected");
}

static void
test_drag_bars (OndArranger *arranger, gconstpointer data)
{
  const OndArrangerPointer from = at (1.5, BARS_Y);
  const OndArrangerPointer to = at (9, BARS_Y);
  OndArrangerDrag cancelled = { NULL };

  drag (arranger, from, from, FALSE);
  g_assert_cmpint (ond_timeline_get_playhead (arranger->timeline), ==, 2 * OND_SECOND);
  ond_arranger_drag_begin (&cancelled, arranger, &from);
  ond_arranger_drag_update (&cancelled, &to);
  ond_assert_events (arranger->view.song, 0, "0:60:500 2000:65:500 6000:62:250");
  ond_arranger_drag_stop (&cancelled, FALSE);
  ond_assert_events (arranger->view.song, 0, MELODY);

  drag (arranger, at (2, BARS_Y), at (3, BARS_Y), FALSE);
  ond_assert_events (arranger->view.song, 0, "0:60:500 2000:62:250 4000:62:250 6000:65:500");
  g_assert_cmpint (arranger->view.n_bars, ==, 5);
}

static void
test_keys (OndArranger *arranger, gconstpointer data)
{
  g_auto (OndBlockEdit) clip = ond_arranger_begin_edit (arranger);

  /* The cells that it passes over come back. */
  for (guint i = 0; i < 3; i++)
    run (arranger, "move-by-bars", 1);

  ond_assert_events (arranger->view.song, 0, "2000:62:250 4000:65:500 6000:60:500");
  run (arranger, "transpose", 100);
  run (arranger, "transpose", 12);
  run (arranger, "step-bar", -1);
  run (arranger, "transpose", 12);
  undo (arranger);
  ond_assert_events (arranger->view.song, 0, "2000:62:250 4000:65:500 6000:72:500");

  run (arranger, "insert-bars", 0);
  run (arranger, "step-bar", -1);
  run (arranger, "delete-bars", 0);
  run (arranger, "step-bar", 1);
  run (arranger, "clear", 0);
  ond_assert_events (arranger->view.song, 0, "6000:72:500");

  run (arranger, "step-row", 1);
  run (arranger, "extend-by-bars", -1);
  ond_arranger_paste (arranger, &clip);
  ond_assert_events (arranger->view.song, 5, "0:36:500 2000:60:500 4000:60:500");
}

static void
test_sections (OndArranger *arranger, gconstpointer data)
{
  ond_arranger_name_section (arranger, "Intro", TRUE);
  run (arranger, "step-bar", 1);
  ond_arranger_name_section (arranger, "Verse", TRUE);
  drag (arranger, at (1, SECTIONS_Y), at (2, SECTIONS_Y), FALSE);
  run (arranger, "cycle-section", 0);
  g_assert_cmpint (ond_timeline_get_cycle (arranger->timeline).start, ==, 4 * OND_SECOND);
  ond_assert_events (arranger->view.song, 0, MELODY);

  run (arranger, "move-section", -1);
  run (arranger, "duplicate-section", 0);
  ond_arranger_name_section (arranger, "Chorus", FALSE);
  assert_says (arranger, "bar 4: empty. In the section “Chorus”. Whole bars 3 to 4 are selected");
  ond_assert_events (arranger->view.song, 0, "0:65:500 4000:65:500 8000:60:500 10000:62:250");

  run (arranger, "jump-to-section", 1);
  g_assert_cmpint (ond_timeline_get_playhead (arranger->timeline), ==, 8 * OND_SECOND);
  run (arranger, "delete-section", 0);
  ond_assert_events (arranger->view.song, 0, "0:65:500 4000:65:500");
  g_assert_cmpuint (arranger->view.song->sections->len, ==, 2);
}

/* Whatever is dragged and typed, no call is refused, and everything can be undone. */
static void
test_random_use (OndArranger *arranger, gconstpointer data)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (g_test_thorough () ? g_test_rand_int () : 1);
  OndDocument *document = ond_editor_get_document (arranger->editor);
  gint32 n_commands = 0;

  while (ond_arranger_commands[n_commands].name)
    n_commands++;

  for (guint i = 0; i < 3000; i++) {
    OndArrangerPointer points[2];

    for (guint j = 0; j < 2; j++)
      points[j] =
        (OndArrangerPointer){ g_rand_double (rand) * 500, g_rand_double (rand) * 110, i % 7 == 0 };

    drag (arranger, points[0], points[i % 5 > 0], i % 3 == 0);
    ond_arranger_run (arranger, &ond_arranger_commands[g_rand_int_range (rand, 0, n_commands)],
                      g_rand_int_range (rand, -2, 3));
    g_free (ond_arranger_describe_block (arranger));
    g_assert_false (ond_document_is_in_gesture (document));

    while ((i % 20 == 19 || arranger->view.n_bars > 200) && ond_document_get_undo_label (document))
      undo (arranger);
  }

  ond_assert_events (arranger->view.song, 0, MELODY);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add ("/arranger/geometry", OndArranger, NULL, set_up, test_geometry, tear_down);
  g_test_add ("/arranger/drag-cells", OndArranger, NULL, set_up, test_drag_cells, tear_down);
  g_test_add ("/arranger/drag-bars", OndArranger, NULL, set_up, test_drag_bars, tear_down);
  g_test_add ("/arranger/keys", OndArranger, NULL, set_up, test_keys, tear_down);
  g_test_add ("/arranger/sections", OndArranger, NULL, set_up, test_sections, tear_down);
  g_test_add ("/arranger/random-use", OndArranger, NULL, set_up, test_random_use, tear_down);

  return g_test_run ();
}
