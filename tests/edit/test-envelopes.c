/* Envelope editing without a display: operations, shapes, text, geometry and drags. */

#include "edit/envelopes/ond-envelope-drag.h"
#include "edit/envelopes/ond-envelope-shapes.h"
#include "edit/envelopes/ond-envelope-text.h"
#include "ond-test-random.h"
#include "ond-test.h"

#include <math.h>

static const OndEnvelopeScale level = { OND_PARAM_LEVEL_ENVELOPE, OND_REVISION_1 };
static const OndEnvelopeScale pitch_1 = { OND_PARAM_PITCH_ENVELOPE, OND_REVISION_1 };
static const OndEnvelopeScale pitch_2 = { OND_PARAM_PITCH_ENVELOPE, OND_REVISION_2 };

#define HANDLE(node, curves) ((OndEnvelopeHandle){ node, OND_CURVES_##curves })
#define POINT(x, y) ((OndPlotPoint){ x, y })

static OndEnvelope
parse (const char *text)
{
  g_autoptr (GError) error = NULL;
  OndEnvelope envelope;

  ond_envelope_from_text (text, level, &envelope, &error);
  g_assert_no_error (error);

  return envelope;
}

static void
assert_is (OndEnvelope envelope, const char *text)
{
  const OndEnvelope expected = parse (text);
  g_autofree char *actual_text = ond_envelope_to_text (&envelope, level);
  g_autofree char *expected_text = ond_envelope_to_text (&expected, level);

  g_assert_cmpstr (actual_text, ==, expected_text);
  g_assert_false (envelope.is_default);
}

/* One pixel is 1 ms across and 1% up, and the hold is 80 pixels wide. */
static OndEnvelopePlot
make_plot (const char *text)
{
  return (OndEnvelopePlot){
    .envelope = parse (text),
    .scale = level,
    .view = { .span_ms = 500, .high = 100 },
    .width = 500,
    .height = 100,
  };
}

static void
assert_point (OndPlotPoint point, double x, double y)
{
  g_assert_cmpfloat_with_epsilon (point.x, x, 0.01);
  g_assert_cmpfloat_with_epsilon (point.y, y, 0.01);
}

static void
test_move (void)
{
  OndEnvelope envelope = parse ("+10..20 =100..200 +30 =50");

  ond_envelope_move (&envelope, HANDLE (1, HARD), (OndEnvelopeMove){ 5, 7 });
  assert_is (envelope, "+10..25 =100..207 +30 =50");
  ond_envelope_move (&envelope, HANDLE (1, BOTH), (OndEnvelopeMove){ -15, -150 });
  assert_is (envelope, "+0..10 =0..57 +30 =50");
  ond_envelope_move (&envelope, HANDLE (1, BOTH), (OndEnvelopeMove){ 100, 0, TRUE });
  assert_is (envelope, "+30..40 =0..57 +0 =50");
  ond_envelope_move (&envelope, HANDLE (2, SOFT), (OndEnvelopeMove){ 99999, 99999 });
  assert_is (envelope, "+30..40 =0..57 +65535..0 =65535..50");

  ond_envelope_move (&envelope, HANDLE (0, SOFT), (OndEnvelopeMove){ 9, 9 });
  assert_is (envelope, "=9..0 +30..40 =0..57 +65535..0 =65535..50");
  ond_envelope_move (&envelope, HANDLE (0, SOFT), (OndEnvelopeMove){ 0, -9 });
  g_assert_false (envelope.has_initial);

  envelope = parse ("+10 =100");
  ond_envelope_move (&envelope, HANDLE (1, HARD), (OndEnvelopeMove){ 1, 1 });
  assert_is (envelope, "+11 =101");
}

static void
test_default (void)
{
  OndEnvelope envelope = *ond_envelope_scale_get_field (level)->envelope;

  ond_envelope_move (&envelope, HANDLE (1, HARD), (OndEnvelopeMove){ 0, 500 });
  ond_envelope_stretch (&envelope, 1);
  g_assert_true (envelope.is_default);

  ond_envelope_move (&envelope, HANDLE (1, HARD), (OndEnvelopeMove){ 1, 0 });
  assert_is (envelope, "+32..17 =0x4000..0xffff +48 =0x3000..0x5000* +128..256 =0");
}

static void
test_insert (void)
{
  OndEnvelope envelope = parse ("+100..200 =1000..2000* +50 =0");

  g_assert_true (ond_envelope_insert (&envelope, OND_HARD, 0, 50, 600));
  assert_is (envelope, "+25..50 =350..600 +75..150 =1000..2000* +50 =0");
  g_assert_true (ond_envelope_split (&envelope, 2));
  assert_is (envelope, "+25..50 =350..600 +75..150 =1000..2000* +25 =500..1000 +25 =0");
  g_assert_true (ond_envelope_insert (&envelope, OND_SOFT, 4, 70, 9));
  g_assert_cmpuint (ond_envelope_get_length (&envelope), ==, 320);

  while (ond_envelope_split (&envelope, 0))
    continue;

  g_assert_cmpuint (envelope.n_points, ==, OND_ENVELOPE_MAX_POINTS);
  g_assert_cmpuint (ond_envelope_get_length (&envelope), ==, 320);
}

static void
test_remove (void)
{
  OndEnvelope envelope = parse ("+1 =1 +2 =2 +4 =3* +8 =4 +16 =0");

  ond_envelope_remove (&envelope, 4);
  assert_is (envelope, "+1 =1 +2 =2 +4 =3* +24 =0");
  ond_envelope_remove (&envelope, 1);
  assert_is (envelope, "+3 =2 +4 =3* +24 =0");
  ond_envelope_remove (&envelope, 2);
  assert_is (envelope, "+3 =2* +24 =0");
  ond_envelope_remove (&envelope, 1);
  assert_is (envelope, "+24 =0");
  ond_envelope_remove (&envelope, 1);
  assert_is (envelope, "=0");
}

static void
test_sustain_and_velocity (void)
{
  OndEnvelope envelope = parse ("=400 +10 =1000 +20 =0");

  ond_envelope_set_sustain_node (&envelope, 1);
  ond_envelope_add_velocity (&envelope, 0);
  assert_is (envelope, "=200..400 +10 =500..1000* +20 =0");
  ond_envelope_remove_velocity (&envelope, OND_HARD);
  assert_is (envelope, "=400 +10 =1000* +20 =0");

  ond_envelope_add_velocity (&envelope, 2000);
  ond_envelope_remove_velocity (&envelope, OND_SOFT);
  ond_envelope_set_sustain_node (&envelope, 0);
  assert_is (envelope, "=1200 +10 =1500 +20 =1000");
}

static void
test_stretch (void)
{
  OndEnvelope envelope = parse ("+1 =1 +1 =2 +1 =3 +1..5 =4");

  ond_envelope_stretch (&envelope, 1.5);
  assert_is (envelope, "+2 =1 +1 =2 +2 =3 +1..7 =4");

  envelope = parse ("+10000 =1 +30000 =0");
  ond_envelope_stretch (&envelope, 100);
  assert_is (envelope, "+21845 =1 +65535 =0");
}

static void
test_shapes (void)
{
  for (OndEnvelopeShape shape = 0; shape < OND_N_ENVELOPE_SHAPES; shape++) {
    const OndEnvelope loud = ond_envelope_from_shape (level, shape, TRUE);
    const OndEnvelope bent = ond_envelope_from_shape (pitch_2, shape, FALSE);

    g_assert_true (loud.has_velocity);
    g_assert_cmpuint (ond_envelope_get_value (&loud, OND_HARD, 0), ==, 0);
    g_assert_cmpuint (ond_envelope_get_value (&loud, OND_HARD, loud.n_points), ==, 0);
    g_assert_cmpuint (ond_envelope_get_max_deviation (&loud, 0), >, 0xc000);
    g_assert_cmpuint (ond_envelope_get_max_deviation (&bent, OND_PITCH_CENTER), >, 0);
    g_assert_cmpuint (ond_envelope_get_max_deviation (&bent, OND_PITCH_CENTER), <=, 24 * 200);
  }
}

static void
test_text_round_trip (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint i = 0; i < 300; i++) {
    const OndEnvelope envelope = ond_test_random_envelope (rand);
    g_autofree char *text = ond_envelope_to_text (&envelope, pitch_1);
    OndEnvelope pasted;

    g_assert_true (ond_envelope_from_text (text, pitch_1, &pasted, NULL));
    g_assert_cmpuint (pasted.n_points, ==, envelope.n_points);
    g_assert_cmpuint (ond_envelope_get_sustain_node (&pasted), ==,
                      ond_envelope_get_sustain_node (&envelope));
    g_assert_cmpmem (pasted.initial, sizeof pasted.initial, envelope.initial,
                     sizeof pasted.initial);
    g_assert_cmpmem (pasted.points, pasted.n_points * sizeof *pasted.points, envelope.points,
                     pasted.n_points * sizeof *pasted.points);
  }
}

static void
test_text_between_kinds (void)
{
  const char *octave_down = "pitchenv =0x8000 +9 =0x7b50;";
  g_autofree char *text = NULL;
  OndEnvelope envelope;

  g_assert_true (ond_envelope_from_text (octave_down, pitch_2, &envelope, NULL));
  assert_is (envelope, "=32768 +9 =30368");
  text = ond_envelope_to_text (&envelope, pitch_2);
  g_assert_cmpstr (text, ==, octave_down);

  assert_is (parse (octave_down), "=65535 +9 =0");
  assert_is (parse ("\xef\xbb\xbf PitchEnv =0x8000 # down\r\n +9 =0x7b50;\r\n"), "=65535 +9 =0");
  g_assert_true (ond_envelope_from_text ("mixenv +9 =0xffff", pitch_1, &envelope, NULL));
  assert_is (envelope, "=32768 +9 =33968");
}

static void
test_text_refused (void)
{
  static const char *const cases[][2] = {
    { "", "no envelope" },     { "hello", "no envelope" }, { "\xff\xfe", "no envelope" },
    { "levelenv;", "at 1:9" }, { "+5 =70000", "at 1:5" },  { "+5 =1; more", "at 1:8" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;
    OndEnvelope envelope;

    g_assert_false (ond_envelope_from_text (cases[i][0], level, &envelope, &error));
    ond_assert_contains (error->message, cases[i][1]);
  }
}

#define TWO_CURVES "+40..20 =0x3333..0xffff +60 =0x3333..0x6666* +100 =0"

static void
test_geometry (void)
{
  const OndEnvelopePlot plot = make_plot (TWO_CURVES);
  g_autofree char *one = ond_envelope_format_handle (&plot, HANDLE (2, HARD));
  g_autofree char *both = ond_envelope_describe (&plot, HANDLE (2, BOTH));
  g_autofree char *released = ond_envelope_format_handle (&plot, HANDLE (3, BOTH));
  double start;
  double end;

  assert_point (ond_envelope_plot_locate (&plot, HANDLE (1, SOFT)), 40, 80);
  assert_point (ond_envelope_plot_locate (&plot, HANDLE (1, BOTH)), 30, 40);
  assert_point (ond_envelope_plot_locate (&plot, HANDLE (2, HARD)), 80, 60);
  assert_point (ond_envelope_plot_locate (&plot, HANDLE (3, HARD)), 280, 100);
  g_assert_true (ond_envelope_plot_get_hold (&plot, &start, &end));
  assert_point (POINT (start, end), 100, 180);

  g_assert_cmpstr (one, ==, "Hard · 80 ms · 40%");
  g_assert_cmpstr (both, ==, "Point 2 of 3, Sustain · 100 ms / 80 ms · 20% / 40%");
  g_assert_cmpstr (released, ==, "+100 ms · 0%");
}

static void
assert_picks (const OndEnvelopePlot *plot,
              OndPlotPoint point,
              OndEnvelopeHandle current,
              OndEnvelopeHandle expected)
{
  OndEnvelopeHandle handle;

  g_assert_true (ond_envelope_plot_pick (plot, point, current, &handle));
  g_assert_cmpuint (handle.node, ==, expected.node);
  g_assert_cmpuint (handle.curves, ==, expected.curves);
}

static void
test_pick (void)
{
  const OndEnvelopePlot plot = make_plot (TWO_CURVES);
  const OndEnvelopePlot stacked = make_plot ("+0 =0 +0 =0 +100 =0xffff");
  OndEnvelopeHandle handle;

  assert_picks (&plot, POINT (22, 4), HANDLE (0, SOFT), HANDLE (1, HARD));
  assert_picks (&plot, POINT (44, 78), HANDLE (0, HARD), HANDLE (1, SOFT));
  assert_picks (&plot, POINT (30, 42), HANDLE (0, HARD), HANDLE (1, BOTH));
  assert_picks (&plot, POINT (280, 99), HANDLE (0, SOFT), HANDLE (3, SOFT));
  assert_picks (&plot, POINT (280, 99), HANDLE (0, BOTH), HANDLE (3, BOTH));
  g_assert_false (ond_envelope_plot_pick (&plot, POINT (200, 20), HANDLE (0, BOTH), &handle));

  assert_picks (&stacked, POINT (0, 100), HANDLE (0, BOTH), HANDLE (2, BOTH));
  assert_picks (&stacked, POINT (0, 100), HANDLE (1, BOTH), HANDLE (1, BOTH));
}

static void
test_note_dots (void)
{
  const OndEnvelopePlot plot = make_plot (TWO_CURVES);
  const OndPlotPoint waiting = ond_envelope_plot_locate_note (&plot, 1, 60000, -1);

  assert_point (ond_envelope_plot_locate_note (&plot, 1, 10, -1), 10, 50);
  assert_point (ond_envelope_plot_locate_note (&plot, 0.5, 30, -1), 30, 40);
  assert_point (waiting, 180, 60);
  assert_point (ond_envelope_plot_locate_note (&plot, 1, 580, 1080), 130, 60);
  assert_point (ond_envelope_plot_locate_note (&plot, 1, 1130, 1080), 230, 80);
  /* Attack and decay finish however short the note is. */
  assert_point (ond_envelope_plot_locate_note (&plot, 1, 130, 5), 230, 80);
}

static void
test_drag (void)
{
  const OndEnvelopePlot plot = make_plot ("+40 =0x3333 +60 =0");
  OndEnvelopeDrag drag = ond_envelope_drag_begin (&plot, HANDLE (1, BOTH));

  assert_is (ond_envelope_drag_update (&drag, POINT (2, -2), OND_DRAG_PLAIN), "+40 =0x3333 +60 =0");
  assert_is (ond_envelope_drag_update (&drag, POINT (13, -20), OND_DRAG_PLAIN),
             "+53 =0x6666 +60 =0");
  assert_is (ond_envelope_drag_update (&drag, POINT (13, -22), OND_DRAG_SNAP),
             "+50 =0x6666 +60 =0");
  assert_is (ond_envelope_drag_update (&drag, POINT (13, -20), OND_DRAG_PIN_LATER),
             "+53 =0x6666 +47 =0");
  /* Fine dragging goes on from where the point is. */
  assert_is (ond_envelope_drag_update (&drag, POINT (33, -20), OND_DRAG_FINE),
             "+55 =0x6666 +60 =0");

  assert_is (ond_envelope_nudge (&plot, HANDLE (1, BOTH), 1, 20, OND_DRAG_PLAIN),
             "+45 =0x6666 +60 =0");
  assert_is (ond_envelope_nudge (&plot, HANDLE (1, BOTH), -1, 0, OND_DRAG_FINE),
             "+39 =0x3333 +60 =0");
}

static void
test_drag_pitch (void)
{
  OndEnvelopePlot plot = make_plot ("=0x8000 +40 =0x8190");
  OndEnvelopeDrag drag;

  plot.scale = pitch_2;
  plot.view.low = -10;
  plot.view.high = 10;
  drag = ond_envelope_drag_begin (&plot, HANDLE (1, BOTH));

  assert_is (ond_envelope_drag_update (&drag, POINT (0, -26), OND_DRAG_SNAP), "=0x8000 +40 =34168");
  assert_is (ond_envelope_drag_update (&drag, POINT (0, 9), OND_DRAG_PLAIN), "=0x8000 +40 =0x8000");
}

static void
test_add_at (void)
{
  const OndEnvelopePlot plot = make_plot (TWO_CURVES);
  OndEnvelopePlot after = plot;
  OndEnvelopeHandle handle;

  const OndPlotPoint points[] = { { 50, 10 }, { 70, 90 }, { 230, 40 }, { 400, 50 } };

  for (guint i = 0; i < G_N_ELEMENTS (points); i++) {
    g_assert_true (
      ond_envelope_add_at (&plot, points[i], OND_DRAG_PLAIN, &after.envelope, &handle));
    assert_point (ond_envelope_plot_locate (&after, handle), points[i].x, points[i].y);
    g_assert_cmpuint (handle.curves, ==, i == 1 ? OND_CURVES_SOFT : OND_CURVES_HARD);
  }
}

static void
test_zoom (void)
{
  OndEnvelopePlot plot = make_plot ("+200 =0x8000* +400 =0x4000 +900 =0");

  for (guint node = 1; node <= 2; node++) {
    OndPlotPoint point;

    ond_envelope_plot_fit (&plot);
    point = ond_envelope_plot_locate (&plot, HANDLE (node, BOTH));
    ond_envelope_plot_zoom (&plot, point, 3, 2);
    assert_point (ond_envelope_plot_locate (&plot, HANDLE (node, BOTH)), point.x, point.y);
    g_assert_cmpfloat_with_epsilon (plot.view.high - plot.view.low, 50, 0.01);
  }

  ond_envelope_plot_pan (&plot, 1e9, 1e9);
  assert_point (POINT (plot.view.start_ms, plot.view.high), 0, 100);
}

static void
assert_visible (const OndEnvelopePlot *plot, OndEnvelopeHandle handle)
{
  const OndPlotPoint point = ond_envelope_plot_locate (plot, handle);

  assert_point (point, CLAMP (point.x, 0, plot->width), CLAMP (point.y, 0, plot->height));
}

static void
test_random_views (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);
  OndEnvelopePlot plot = make_plot ("=0");

  for (guint i = 0; i < 500; i++) {
    plot.envelope = ond_test_random_envelope (rand);
    plot.scale = i < 200 ? level : i < 350 ? pitch_1 : pitch_2;
    ond_envelope_plot_refit (&plot);

    for (guint node = 0; node <= plot.envelope.n_points; node++) {
      assert_visible (&plot, HANDLE (node, SOFT));
      assert_visible (&plot, HANDLE (node, HARD));
    }

    ond_envelope_plot_zoom (&plot, POINT (250, 50), exp2 (g_rand_double_range (rand, -4, 12)), 4);

    for (guint node = 0; node <= plot.envelope.n_points; node++) {
      ond_envelope_plot_reveal (&plot, HANDLE (node, SOFT));
      assert_visible (&plot, HANDLE (node, SOFT));
    }
  }
}

static void
test_bend (void)
{
  OndEnvelope envelope = parse ("+10 =16000 +160 =0* +50 =0");
  OndEnvelope full = parse (
    "+1 =1 +1 =2 +1 =1 +1 =2 +1 =1 +1 =2 +1 =1 +1 =2 +1 =1 +1 =2 +1 =1 +1 =2 +1 =1 +1 =2 +100 =9000");
  OndEnvelopeSegment segment = ond_envelope_find_segment (&envelope, 2);

  g_assert_false (ond_envelope_can_bend (&envelope, ond_envelope_find_segment (&envelope, 3)));
  g_assert_true (ond_envelope_bend (&envelope, &segment, 1));
  assert_is (envelope, "+10 =16000 +10 =9000 +30 =4000 +50 =1000 +70 =0* +50 =0");

  /* The points are recognized as one curve, also after a stretch. */
  ond_envelope_stretch (&envelope, 0.33);
  segment = ond_envelope_find_segment (&envelope, 3);
  g_assert_cmpuint (segment.first, ==, 1);
  g_assert_cmpuint (segment.last, ==, 5);
  g_assert_true (ond_envelope_bend (&envelope, &segment, 0));
  assert_is (envelope, "+3 =16000 +53 =0* +17 =0");

  segment = ond_envelope_find_segment (&full, 15);
  g_assert_false (ond_envelope_bend (&full, &segment, 1));
}

static void
test_bend_drag (void)
{
  const OndEnvelopePlot plot = make_plot ("+100 =0xffff +200 =0");
  OndEnvelopeDrag drag = ond_envelope_drag_begin (&plot, HANDLE (2, BOTH));
  OndEnvelope envelope;

  g_assert_false (ond_envelope_pick_segment (&plot, POINT (200, 20), &drag.bent_node));
  g_assert_true (ond_envelope_pick_segment (&plot, POINT (200, 52), &drag.bent_node));
  envelope = ond_envelope_drag_update (&drag, POINT (0, 20), OND_DRAG_PLAIN);
  g_assert_cmpuint (drag.handle.node, ==, 5);
  g_assert_cmpfloat_with_epsilon (ond_envelope_find_segment (&envelope, 5).bend, 0.5, 0.01);
  assert_is (ond_envelope_drag_update (&drag, POINT (0, 1), OND_DRAG_PLAIN),
             "+100 =0xffff +200 =0");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/envelopes/move", test_move);
  g_test_add_func ("/envelopes/default", test_default);
  g_test_add_func ("/envelopes/insert", test_insert);
  g_test_add_func ("/envelopes/remove", test_remove);
  g_test_add_func ("/envelopes/sustain-and-velocity", test_sustain_and_velocity);
  g_test_add_func ("/envelopes/stretch", test_stretch);
  g_test_add_func ("/envelopes/shapes", test_shapes);
  g_test_add_func ("/envelopes/text/round-trip", test_text_round_trip);
  g_test_add_func ("/envelopes/text/between-kinds", test_text_between_kinds);
  g_test_add_func ("/envelopes/text/refused", test_text_refused);
  g_test_add_func ("/envelopes/plot/geometry", test_geometry);
  g_test_add_func ("/envelopes/plot/pick", test_pick);
  g_test_add_func ("/envelopes/plot/note-dots", test_note_dots);
  g_test_add_func ("/envelopes/plot/zoom", test_zoom);
  g_test_add_func ("/envelopes/plot/random-views", test_random_views);
  g_test_add_func ("/envelopes/drag/level", test_drag);
  g_test_add_func ("/envelopes/drag/pitch", test_drag_pitch);
  g_test_add_func ("/envelopes/drag/add", test_add_at);
  g_test_add_func ("/envelopes/bend", test_bend);
  g_test_add_func ("/envelopes/bend-drag", test_bend_drag);

  return g_test_run ();
}
