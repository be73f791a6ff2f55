/* The piano roll's gestures, without a display. A pixel is 10 ms, and the snap is 125 ms. */

#include "ond-test-roll.h"
#include "ui/views/piano-roll/ond-roll-gestures.h"

enum {
  LANE_HEIGHT = 143 /* A pixel for each velocity, and the padding. */
};

typedef struct {
  OndRollState state;
  OndRollAimFunc aim;
  OndRollPointer pointer; /* Its button and modifiers are those of the next press. */
  OndRollDrag *drag;
} Bench;

static void
set_up (Bench *bench, const char *events)
{
  *bench = (Bench){ .aim = ond_roll_aim_canvas,
                    .pointer = { .height = LANE_HEIGHT, .button = OND_ROLL_PRIMARY } };
  ond_test_roll_state_init (&bench->state, events, 1000);
  ond_roll_view_center_keys (&bench->state.view, 62, 62);
}

static void
tear_down (Bench *bench)
{
  g_clear_pointer (&bench->drag, ond_roll_drag_free);
  ond_roll_state_clear (&bench->state);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Bench, tear_down)

/* A level is a key, a value in the lane, or a height in the ruler. */
static OndRollPointer
point_at (const Bench *bench, double ms, gint level)
{
  const OndRollView *view = &bench->state.view;
  OndRollPointer pointer = bench->pointer;

  pointer.x = ms / 10 - view->x;
  pointer.y = level;

  if (bench->aim == ond_roll_aim_lane)
    pointer.y = ond_lane_value_to_y (bench->state.options.lane, LANE_HEIGHT, level);
  else if (bench->aim == ond_roll_aim_canvas || bench->aim == ond_roll_aim_keys)
    pointer.y = ond_roll_view_key_to_y (view, (guint8) level) + view->row_height / 2;

  return pointer;
}

static const char *
get_cursor (const Bench *bench, double ms, gint level)
{
  const OndRollPointer pointer = point_at (bench, ms, level);

  return bench->aim (&bench->state, &pointer).gesture->cursor;
}

static void
press (Bench *bench, double ms, gint level)
{
  const OndRollPointer pointer = point_at (bench, ms, level);
  const OndRollAim aim = bench->aim (&bench->state, &pointer);

  g_clear_pointer (&bench->drag, ond_roll_drag_free);
  bench->drag = ond_roll_drag_begin (&bench->state, &aim, &pointer);
}

static void
move (Bench *bench, double ms, gint level)
{
  const OndRollPointer pointer = point_at (bench, ms, level);

  ond_roll_drag_update (bench->drag, pointer.x, pointer.y, pointer.alt);
}

static void
drag (Bench *bench, double from_ms, gint from_level, double to_ms, gint to_level)
{
  press (bench, from_ms, from_level);
  move (bench, to_ms, to_level);
  ond_roll_drag_release (bench->drag);
  ond_roll_state_measure (&bench->state);
}

static void
click (Bench *bench, double ms, gint level)
{
  drag (bench, ms, level, ms, level);
}

#define assert_events(expected) ond_assert_events (bench.state.song, 0, expected)
#define assert_selected(expected)                                                                  \
  ond_assert_selected (bench.state.song, 0, bench.state.selection, expected)

static void
test_draw_remembers (void)
{
  g_auto (Bench) bench;

  set_up (&bench, "4000:70:500:33");
  click (&bench, 110, 60);
  g_assert_cmpuint (bench.drag->n_sounds, ==, 1);
  g_assert_cmpuint (bench.drag->sounds[0].key, ==, 60);
  assert_selected ("0:60:250");

  drag (&bench, 1010, 62, 1700, 63);
  click (&bench, 2000, 64);
  click (&bench, 4250, 70);
  drag (&bench, 5000, 60, 5010, 65);
  assert_events ("0:60:250 1000:62:750 2000:64:750 4000:70:500:33 5000:65:500:33");
}

static void
test_chords_and_scales (void)
{
  g_auto (Bench) bench;

  set_up (&bench, "");
  bench.state.options.scale.kind = OND_SCALE_MAJOR;
  bench.state.options.keeps_to_scale = TRUE;
  bench.state.options.chord = OND_CHORD_SCALE_TRIAD;
  click (&bench, 0, 63);
  assert_selected ("0:62:250 0:65:250 0:69:250");

  drag (&bench, 120, 62, 120, 60);
  assert_events ("0:60:250 0:64:250 0:67:250");
}

static void
test_cursors (void)
{
  g_auto (Bench) bench;

  set_up (&bench, "1000:60:1000 3000:60:0");
  g_assert_cmpstr (get_cursor (&bench, 500, 60), ==, "ond-roll-draw-symbolic");
  g_assert_cmpstr (get_cursor (&bench, 1020, 60), ==, "w-resize");
  g_assert_cmpstr (get_cursor (&bench, 1500, 60), ==, "move");
  g_assert_cmpstr (get_cursor (&bench, 1980, 60), ==, "e-resize");
  g_assert_cmpstr (get_cursor (&bench, 3040, 60), ==, "move");

  bench.pointer.control = TRUE;
  g_assert_cmpstr (get_cursor (&bench, 1500, 60), ==, "copy");
  g_assert_cmpstr (get_cursor (&bench, 500, 60), ==, "crosshair");
}

static void
test_move_copy_resize (void)
{
  g_auto (Bench) bench;

  set_up (&bench, "1010:60:500");
  drag (&bench, 1250, 60, 1280, 62);
  assert_events ("1010:62:500");
  drag (&bench, 1250, 62, 1720, 62);
  assert_events ("1500:62:500");
  drag (&bench, 1980, 62, 2240, 62);
  drag (&bench, 1510, 62, 1010, 62);
  assert_events ("1000:62:1250");

  bench.pointer.alt = TRUE;
  drag (&bench, 1500, 62, 1570, 62);
  assert_events ("1070:62:1250");

  bench.pointer.control = TRUE;
  press (&bench, 1500, 62);
  move (&bench, 3000, 62);
  move (&bench, 1500, 62);
  assert_selected ("1070:62:1250");
  move (&bench, 1500, 66);
  assert_events ("1070:62:1250 1070:66:1250");
  assert_selected ("1070:66:1250");

  ond_roll_drag_cancel (bench.drag);
  assert_events ("1070:62:1250");
  assert_selected ("1070:62:1250");

  /* Shift keeps to whichever way the pointer has gone further. */
  bench.pointer = (OndRollPointer){ .button = OND_ROLL_PRIMARY, .shift = TRUE };
  drag (&bench, 1500, 62, 1800, 67);
  assert_events ("1070:67:1250");
  drag (&bench, 1500, 67, 2430, 65);
  assert_events ("2000:67:1250");
}

static void
test_select (void)
{
  g_auto (Bench) bench;

  set_up (&bench, "0:60:1000 1000:62:500 2000:64:500");
  ond_test_add_events (bench.state.song, 4, "1000:61:500");
  bench.state.options.tool = OND_TOOL_SELECT;
  drag (&bench, 1200, 63, 900, 59);
  assert_selected ("0:60:1000 1000:62:500");
  g_assert_cmpuint (bench.state.selected.channels, ==, 1);

  bench.pointer.shift = TRUE;
  click (&bench, 2250, 64);
  click (&bench, 500, 60);
  assert_selected ("1000:62:500 2000:64:500");

  bench.pointer.shift = FALSE;
  bench.state.options.edits_all = TRUE;
  drag (&bench, 1200, 63, 1100, 59);
  drag (&bench, 1250, 61, 1750, 61);
  assert_events ("0:60:1000 1500:62:500 2000:64:500");
  ond_assert_events (bench.state.song, 4, "1500:61:500");

  click (&bench, 5000, 60);
  g_assert_cmpuint (bench.state.selected.n_events, ==, 0);
}

static void
test_select_from_margins (void)
{
  g_auto (Bench) bench;

  set_up (&bench, "0:60:1000 999:62:500 1999:60:500 1500~9");
  bench.pointer.control = TRUE;
  bench.aim = ond_roll_aim_keys;
  click (&bench, 100, 60);
  assert_selected ("0:60:1000 1999:60:500");

  bench.aim = ond_roll_aim_ruler;
  drag (&bench, 2020, 30, 980, 30);
  assert_selected ("999:62:500 1500~9");

  ond_roll_state_select_neighbor (&bench.state, OND_LANE_NOTES, 1, FALSE);
  assert_selected ("1999:60:500");
  ond_roll_state_select_neighbor (&bench.state, OND_LANE_NOTES, -1, TRUE);
  assert_selected ("999:62:500 1999:60:500");
}

static void
test_paint_and_erase (void)
{
  g_auto (Bench) bench;

  set_up (&bench, "500:60:100:9");
  bench.state.options.tool = OND_TOOL_PAINT;
  press (&bench, 10, 60);
  move (&bench, 1100, 60);
  move (&bench, 800, 61);
  assert_events ("0:60:250 250:60:250 500:60:100:9 750:60:250 1000:60:250");

  bench.state.options.tool = OND_TOOL_ERASE;
  drag (&bench, 300, 60, 800, 60);
  assert_events ("0:60:250 1000:60:250");

  bench.state.options.tool = OND_TOOL_DRAW;
  bench.pointer.button = OND_ROLL_SECONDARY;
  ond_roll_state_deselect (&bench.state);
  click (&bench, 100, 60);
  assert_selected ("0:60:250");
  drag (&bench, 100, 64, 100, 56);

  bench.pointer = (OndRollPointer){ .button = OND_ROLL_PRIMARY, .is_double = TRUE };
  drag (&bench, 1120, 60, 1120, 61);
  assert_events ("1000:61:250");
  click (&bench, 1120, 61);
  assert_events ("");
}

static void
test_slice_and_glue (void)
{
  g_auto (Bench) bench;

  set_up (&bench, "0:60:2000 0:62:2000 0:64:2000");
  bench.state.options.tool = OND_TOOL_SLICE;
  drag (&bench, 990, 63, 990, 59);
  click (&bench, 1510, 60);
  assert_events ("0:60:1000 0:62:1000 0:64:2000 1000:60:500 1000:62:1000 1500:60:500");

  bench.state.options.tool = OND_TOOL_GLUE;
  click (&bench, 500, 62);
  drag (&bench, 1200, 60, 1800, 60);
  assert_events ("0:60:1000 0:62:2000 0:64:2000 1000:60:1000");
}

static void
test_velocity_lane (void)
{
  g_auto (Bench) bench;

  set_up (&bench, "1000:60:100 2000:60:100 2000:64:100:50 3000:60:100");
  bench.aim = ond_roll_aim_lane;
  drag (&bench, 2000, 50, 2000, 70);
  assert_events ("1000:60:100 2000:60:100 2000:64:100:70 3000:60:100");

  drag (&bench, 500, 30, 1500, 30);
  assert_events ("1000:60:100:30 2000:60:100 2000:64:100:70 3000:60:100");

  bench.pointer.shift = TRUE;
  press (&bench, 1000, 20);
  move (&bench, 4000, 5);
  move (&bench, 2000, 60);
  assert_events ("1000:60:100:20 2000:60:100:60 2000:64:100:60 3000:60:100");

  /* Among several selected notes, a stroke reaches only those. */
  ond_roll_state_deselect (&bench.state);
  ond_roll_state_select_keys (&bench.state, &(OndKeySet){ .has[60] = TRUE });
  drag (&bench, 1000, 10, 3000, 30);
  assert_events ("1000:60:100:10 2000:60:100:20 2000:64:100:60 3000:60:100:30");
}

static void
test_wheel_lane (void)
{
  g_auto (Bench) bench;

  set_up (&bench, "");
  bench.aim = ond_roll_aim_lane;
  bench.state.options.lane = OND_LANE_WHEEL;
  click (&bench, 520, 4200);
  assert_events ("500~4096");
  drag (&bench, 500, 4096, 1010, -8100);
  g_assert_cmpstr (bench.drag->hint, ==, "-2.00 st");
  assert_events ("1000~-8192");

  drag (&bench, 2000, 8192, 2040, -8192);
  assert_events ("1000~-8192 2000~8191 2010~4096 2020~0 2030~-4096 2040~-8192");

  bench.pointer.shift = TRUE;
  drag (&bench, 1990, 100, 2260, -100);
  assert_events ("1000~-8192 2000~0 2250~0");

  bench.pointer.button = OND_ROLL_SECONDARY;
  drag (&bench, 500, 0, 2100, 0);
  assert_events ("2250~0");
}

static void
test_ruler (void)
{
  g_auto (Bench) bench;

  set_up (&bench, "3000:60:500");
  bench.aim = ond_roll_aim_ruler;
  click (&bench, 1040, 30);
  g_assert_cmpint (bench.drag->seek, ==, OND_SECOND);

  drag (&bench, 90, 9, 9900, 9);
  g_assert_cmpint (bench.state.song->loop, ==, 7875 * OND_MILLISECOND);
  drag (&bench, 7965, 9, 2100, 9);
  g_assert_cmpint (bench.state.song->loop, ==, 2 * OND_SECOND);

  bench.state.song->end_follows_tail = TRUE;
  drag (&bench, 8090, 9, 1000, 9);
  g_assert_cmpint (bench.state.song->end, ==, 3125 * OND_MILLISECOND);
  g_assert_false (bench.state.song->end_follows_tail);

  drag (&bench, 1510, 9, 490, 9);
  drag (&bench, 1500, 9, 1000, 9);
  g_assert_cmpint (ond_timeline_get_cycle (bench.state.timeline).start, ==, 500 * OND_MILLISECOND);
  g_assert_cmpint (ond_timeline_get_cycle (bench.state.timeline).end, ==, OND_SECOND);
}

static void
test_scrolling_at_the_edge (void)
{
  g_auto (Bench) bench;

  set_up (&bench, "1000:60:500 50000:60:500");
  press (&bench, 1250, 60);
  move (&bench, 9000, 60);
  g_assert_false (ond_roll_drag_is_at_edge (bench.drag));

  /* 50 pixels past the edge scroll 600 a second. */
  move (&bench, 10440, 60);
  g_assert_true (ond_roll_drag_is_at_edge (bench.drag));
  ond_roll_drag_scroll (bench.drag, 1);
  g_assert_cmpfloat (bench.state.view.x, ==, 600);
  assert_events ("16250:60:500 50000:60:500");

  bench.aim = ond_roll_aim_overview;
  ond_roll_view_scroll_to (&bench.state.view, 0, 0);
  press (&bench, 5000, 9);
  g_assert_cmpfloat_with_epsilon (bench.state.view.x, 5050 * 1.02 / 2 - 500, 0.01);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/roll-gestures/draw-remembers", test_draw_remembers);
  g_test_add_func ("/roll-gestures/chords-and-scales", test_chords_and_scales);
  g_test_add_func ("/roll-gestures/cursors", test_cursors);
  g_test_add_func ("/roll-gestures/move-copy-resize", test_move_copy_resize);
  g_test_add_func ("/roll-gestures/select", test_select);
  g_test_add_func ("/roll-gestures/select-from-margins", test_select_from_margins);
  g_test_add_func ("/roll-gestures/paint-and-erase", test_paint_and_erase);
  g_test_add_func ("/roll-gestures/slice-and-glue", test_slice_and_glue);
  g_test_add_func ("/roll-gestures/velocity-lane", test_velocity_lane);
  g_test_add_func ("/roll-gestures/wheel-lane", test_wheel_lane);
  g_test_add_func ("/roll-gestures/ruler", test_ruler);
  g_test_add_func ("/roll-gestures/scrolling-at-the-edge", test_scrolling_at_the_edge);

  return g_test_run ();
}
