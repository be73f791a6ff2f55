/* The piano roll's gestures, without a display. A pixel is 10 ms, and the snap is 125 ms. */

#include "ond-test-roll.h"
#include "ui/views/piano-roll/ond-roll-gestures.h"

enum {
  LANE_HEIGHT = 143 /* A pixel for each velocity, and the padding. */
};

typedef struct {
  OndRollState state;
  OndRollHitTest hit_test;
  OndRollPointer pointer; /* Its button and modifiers are those of the next press. */
  OndRollDrag *drag;
} Fixture;

static void
set_up (Fixture *f, const char *events)
{
  *f = (Fixture){ .hit_test = ond_roll_hit_test_canvas,
                  .pointer = { .height = LANE_HEIGHT, .button = OND_ROLL_PRIMARY } };
  ond_test_roll_state_init (&f->state, events, 1000);
  ond_roll_viewport_center_keys (&f->state.view, 62, 62);
}

static void
tear_down (Fixture *f)
{
  g_clear_pointer (&f->drag, ond_roll_drag_free);
  ond_roll_state_clear (&f->state);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Fixture, tear_down)

/* @value is a key, a value in the lane, or a y in the ruler. */
static OndRollPointer
point_at (const Fixture *f, double ms, gint value)
{
  const OndRollViewport *view = &f->state.view;
  OndRollPointer pointer = f->pointer;

  pointer.x = ms / 10 - view->x;
  pointer.y = value;

  if (f->hit_test == ond_roll_hit_test_lane)
    pointer.y = ond_lane_value_to_y (f->state.options.lane, LANE_HEIGHT, value);
  else if (f->hit_test == ond_roll_hit_test_canvas || f->hit_test == ond_roll_hit_test_keyboard)
    pointer.y = ond_roll_viewport_key_to_y (view, (guint8) value) + view->row_height / 2;

  return pointer;
}

static const char *
get_cursor (const Fixture *f, double ms, gint value)
{
  const OndRollPointer pointer = point_at (f, ms, value);

  return f->hit_test (&f->state, &pointer).gesture->cursor;
}

static void
press (Fixture *f, double ms, gint value)
{
  const OndRollPointer pointer = point_at (f, ms, value);
  const OndRollHit hit = f->hit_test (&f->state, &pointer);

  g_clear_pointer (&f->drag, ond_roll_drag_free);
  f->drag = ond_roll_drag_begin (&f->state, &hit, &pointer);
}

static void
move (Fixture *f, double ms, gint value)
{
  const OndRollPointer pointer = point_at (f, ms, value);

  ond_roll_drag_update (f->drag, pointer.x, pointer.y, pointer.alt);
}

static void
drag (Fixture *f, double from_ms, gint from_value, double to_ms, gint to_value)
{
  press (f, from_ms, from_value);
  move (f, to_ms, to_value);
  ond_roll_drag_release (f->drag);
  ond_roll_state_measure (&f->state);
}

static void
click (Fixture *f, double ms, gint value)
{
  drag (f, ms, value, ms, value);
}

#define assert_events(expected) ond_assert_events (f.state.song, 0, expected)
#define assert_selected(expected) ond_assert_selected (f.state.song, 0, f.state.selection, expected)

static void
test_draw_reuses_last_note (void)
{
  g_auto (Fixture) f;

  set_up (&f, "4000:70:500:33");
  click (&f, 110, 60);
  g_assert_cmpuint (f.drag->n_audition_notes, ==, 1);
  g_assert_cmpuint (f.drag->audition_notes[0].key, ==, 60);
  assert_selected ("0:60:250");

  drag (&f, 1010, 62, 1700, 63);
  click (&f, 2000, 64);
  click (&f, 4250, 70);
  drag (&f, 5000, 60, 5010, 65);
  assert_events ("0:60:250 1000:62:750 2000:64:750 4000:70:500:33 5000:65:500:33");
}

static void
test_chords_and_scales (void)
{
  g_auto (Fixture) f;

  set_up (&f, "");
  f.state.options.scale.kind = OND_SCALE_MAJOR;
  f.state.options.keeps_to_scale = TRUE;
  f.state.options.chord = OND_CHORD_SCALE_TRIAD;
  click (&f, 0, 63);
  assert_selected ("0:62:250 0:65:250 0:69:250");

  drag (&f, 120, 62, 120, 60);
  assert_events ("0:60:250 0:64:250 0:67:250");
}

static void
test_cursors (void)
{
  g_auto (Fixture) f;

  set_up (&f, "1000:60:1000 3000:60:0");
  g_assert_cmpstr (get_cursor (&f, 500, 60), ==, "ond-roll-draw-symbolic");
  g_assert_cmpstr (get_cursor (&f, 1020, 60), ==, "w-resize");
  g_assert_cmpstr (get_cursor (&f, 1500, 60), ==, "move");
  g_assert_cmpstr (get_cursor (&f, 1980, 60), ==, "e-resize");
  g_assert_cmpstr (get_cursor (&f, 3040, 60), ==, "move");

  f.pointer.control = TRUE;
  g_assert_cmpstr (get_cursor (&f, 1500, 60), ==, "copy");
  g_assert_cmpstr (get_cursor (&f, 500, 60), ==, "crosshair");
}

static void
test_move_copy_resize (void)
{
  g_auto (Fixture) f;

  set_up (&f, "1010:60:500");
  drag (&f, 1250, 60, 1280, 62);
  assert_events ("1010:62:500");
  drag (&f, 1250, 62, 1720, 62);
  assert_events ("1500:62:500");
  drag (&f, 1980, 62, 2240, 62);
  drag (&f, 1510, 62, 1010, 62);
  assert_events ("1000:62:1250");

  f.pointer.alt = TRUE;
  drag (&f, 1500, 62, 1570, 62);
  assert_events ("1070:62:1250");

  f.pointer.control = TRUE;
  press (&f, 1500, 62);
  move (&f, 3000, 62);
  move (&f, 1500, 62);
  assert_selected ("1070:62:1250");
  move (&f, 1500, 66);
  assert_events ("1070:62:1250 1070:66:1250");
  assert_selected ("1070:66:1250");

  ond_roll_drag_cancel (f.drag);
  assert_events ("1070:62:1250");
  assert_selected ("1070:62:1250");

  /* Shift keeps to whichever way the pointer has gone further. */
  f.pointer = (OndRollPointer){ .button = OND_ROLL_PRIMARY, .shift = TRUE };
  drag (&f, 1500, 62, 1800, 67);
  assert_events ("1070:67:1250");
  drag (&f, 1500, 67, 2430, 65);
  assert_events ("2000:67:1250");
}

static void
test_select (void)
{
  g_auto (Fixture) f;

  set_up (&f, "0:60:1000 1000:62:500 2000:64:500");
  ond_test_add_events (f.state.song, 4, "1000:61:500");
  f.state.options.tool = OND_TOOL_SELECT;
  drag (&f, 1200, 63, 900, 59);
  assert_selected ("0:60:1000 1000:62:500");
  g_assert_cmpuint (f.state.selected.channels, ==, 1);

  f.pointer.shift = TRUE;
  click (&f, 2250, 64);
  click (&f, 500, 60);
  assert_selected ("1000:62:500 2000:64:500");

  f.pointer.shift = FALSE;
  f.state.options.edits_all = TRUE;
  drag (&f, 1200, 63, 1100, 59);
  drag (&f, 1250, 61, 1750, 61);
  assert_events ("0:60:1000 1500:62:500 2000:64:500");
  ond_assert_events (f.state.song, 4, "1500:61:500");

  click (&f, 5000, 60);
  g_assert_cmpuint (f.state.selected.n_events, ==, 0);
}

static void
test_select_from_margins (void)
{
  g_auto (Fixture) f;

  set_up (&f, "0:60:1000 999:62:500 1999:60:500 1500~9");
  f.pointer.control = TRUE;
  f.hit_test = ond_roll_hit_test_keyboard;
  click (&f, 100, 60);
  assert_selected ("0:60:1000 1999:60:500");

  f.hit_test = ond_roll_hit_test_ruler;
  drag (&f, 2020, 30, 980, 30);
  assert_selected ("999:62:500 1500~9");

  ond_roll_state_select_neighbor (&f.state, OND_LANE_NOTES, 1, FALSE);
  assert_selected ("1999:60:500");
  ond_roll_state_select_neighbor (&f.state, OND_LANE_NOTES, -1, TRUE);
  assert_selected ("999:62:500 1999:60:500");
}

static void
test_paint_and_erase (void)
{
  g_auto (Fixture) f;

  set_up (&f, "500:60:100:9");
  f.state.options.tool = OND_TOOL_PAINT;
  press (&f, 10, 60);
  move (&f, 1100, 60);
  move (&f, 800, 61);
  assert_events ("0:60:250 250:60:250 500:60:100:9 750:60:250 1000:60:250");

  f.state.options.tool = OND_TOOL_ERASE;
  drag (&f, 300, 60, 800, 60);
  assert_events ("0:60:250 1000:60:250");

  f.state.options.tool = OND_TOOL_DRAW;
  f.pointer.button = OND_ROLL_SECONDARY;
  ond_roll_state_deselect (&f.state);
  click (&f, 100, 60);
  assert_selected ("0:60:250");
  drag (&f, 100, 64, 100, 56);

  f.pointer = (OndRollPointer){ .button = OND_ROLL_PRIMARY, .is_double = TRUE };
  drag (&f, 1120, 60, 1120, 61);
  assert_events ("1000:61:250");
  click (&f, 1120, 61);
  assert_events ("");
}

static void
test_slice_and_glue (void)
{
  g_auto (Fixture) f;

  set_up (&f, "0:60:2000 0:62:2000 0:64:2000");
  f.state.options.tool = OND_TOOL_SLICE;
  drag (&f, 990, 63, 990, 59);
  click (&f, 1510, 60);
  assert_events ("0:60:1000 0:62:1000 0:64:2000 1000:60:500 1000:62:1000 1500:60:500");

  f.state.options.tool = OND_TOOL_GLUE;
  click (&f, 500, 62);
  drag (&f, 1200, 60, 1800, 60);
  assert_events ("0:60:1000 0:62:2000 0:64:2000 1000:60:1000");
}

static void
test_velocity_lane (void)
{
  g_auto (Fixture) f;

  set_up (&f, "1000:60:100 2000:60:100 2000:64:100:50 3000:60:100");
  f.hit_test = ond_roll_hit_test_lane;
  drag (&f, 2000, 50, 2000, 70);
  assert_events ("1000:60:100 2000:60:100 2000:64:100:70 3000:60:100");

  drag (&f, 500, 30, 1500, 30);
  assert_events ("1000:60:100:30 2000:60:100 2000:64:100:70 3000:60:100");

  f.pointer.shift = TRUE;
  press (&f, 1000, 20);
  move (&f, 4000, 5);
  move (&f, 2000, 60);
  assert_events ("1000:60:100:20 2000:60:100:60 2000:64:100:60 3000:60:100");

  /* Among several selected notes, a stroke reaches only those. */
  ond_roll_state_deselect (&f.state);
  ond_roll_state_select_keys (&f.state, &(OndKeySet){ .has[60] = TRUE });
  drag (&f, 1000, 10, 3000, 30);
  assert_events ("1000:60:100:10 2000:60:100:20 2000:64:100:60 3000:60:100:30");
}

static void
test_wheel_lane (void)
{
  g_auto (Fixture) f;

  set_up (&f, "");
  f.hit_test = ond_roll_hit_test_lane;
  f.state.options.lane = OND_LANE_WHEEL;
  click (&f, 520, 4200);
  assert_events ("500~4096");
  drag (&f, 500, 4096, 1010, -8100);
  g_assert_cmpstr (f.drag->hint, ==, "-2.00 st");
  assert_events ("1000~-8192");

  drag (&f, 2000, 8192, 2040, -8192);
  assert_events ("1000~-8192 2000~8191 2010~4096 2020~0 2030~-4096 2040~-8192");

  f.pointer.shift = TRUE;
  drag (&f, 1990, 100, 2260, -100);
  assert_events ("1000~-8192 2000~0 2250~0");

  f.pointer.button = OND_ROLL_SECONDARY;
  drag (&f, 500, 0, 2100, 0);
  assert_events ("2250~0");
}

static void
test_ruler (void)
{
  g_auto (Fixture) f;

  set_up (&f, "3000:60:500");
  f.hit_test = ond_roll_hit_test_ruler;
  click (&f, 1040, 30);
  g_assert_cmpint (f.drag->seek, ==, OND_SECOND);

  drag (&f, 90, 9, 9900, 9);
  g_assert_cmpint (f.state.song->loop, ==, 7875 * OND_MILLISECOND);
  drag (&f, 7965, 9, 2100, 9);
  g_assert_cmpint (f.state.song->loop, ==, 2 * OND_SECOND);

  f.state.song->end_follows_tail = TRUE;
  drag (&f, 8090, 9, 1000, 9);
  g_assert_cmpint (f.state.song->end, ==, 3125 * OND_MILLISECOND);
  g_assert_false (f.state.song->end_follows_tail);

  drag (&f, 1510, 9, 490, 9);
  drag (&f, 1500, 9, 1000, 9);
  g_assert_cmpint (ond_timeline_get_cycle (f.state.timeline).start, ==, 500 * OND_MILLISECOND);
  g_assert_cmpint (ond_timeline_get_cycle (f.state.timeline).end, ==, OND_SECOND);
}

static void
test_scrolling_at_the_edge (void)
{
  g_auto (Fixture) f;

  set_up (&f, "1000:60:500 50000:60:500");
  press (&f, 1250, 60);
  move (&f, 9000, 60);
  g_assert_false (ond_roll_drag_is_at_edge (f.drag));

  /* 50 pixels past the edge scroll 600 a second. */
  move (&f, 10440, 60);
  g_assert_true (ond_roll_drag_is_at_edge (f.drag));
  ond_roll_drag_scroll (f.drag, 1);
  g_assert_cmpfloat (f.state.view.x, ==, 600);
  assert_events ("16250:60:500 50000:60:500");

  f.hit_test = ond_roll_hit_test_overview;
  ond_roll_viewport_scroll_to (&f.state.view, 0, 0);
  press (&f, 5000, 9);
  g_assert_cmpfloat_with_epsilon (f.state.view.x, 5050 * 1.02 / 2 - 500, 0.01);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/roll-gestures/draw-reuses-last-note", test_draw_reuses_last_note);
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
