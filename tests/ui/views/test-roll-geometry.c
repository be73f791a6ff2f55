/* The piano roll's view, its lines, its framing and its forms. A beat is 500 ms. */

#include "ond-test-roll.h"
#include "ui/views/piano-roll/ond-roll-forms.h"
#include "ui/views/piano-roll/ond-roll-framing.h"
#include "ui/views/piano-roll/ond-roll-viewport.h"

#include <math.h>

static gboolean
is_visible (const OndRollViewport *view, gint64 ms, guint8 key)
{
  const double x = ond_roll_viewport_time_to_x (view, ms * OND_MILLISECOND);
  const double y = ond_roll_viewport_key_to_y (view, key);

  return x >= 0 && x < view->width && y >= 0 && y + view->row_height <= view->height;
}

static void
test_zoom_about_pointer (void)
{
  g_auto (OndRollState) state = { 0 };
  OndRollViewport *view = &state.view;

  ond_test_roll_state_init (&state, "60000:60:500", 800);
  ond_roll_viewport_scroll_to (view, 1000, 900);
  g_assert_cmpint (ond_roll_viewport_x_to_time (view, 300), ==, 13 * OND_SECOND);
  g_assert_cmpuint (ond_roll_viewport_y_to_key (view, 100), ==, 65);

  for (guint i = 0; i < 40; i++) {
    ond_roll_viewport_zoom_time (view, 1.2, 300);
    ond_roll_viewport_zoom_keys (view, 1.2, 100);
    g_assert_cmpfloat_with_epsilon (ond_roll_viewport_time_to_x (view, 13 * OND_SECOND), 300, 1.1);
    g_assert_cmpuint (ond_roll_viewport_y_to_key (view, 100), ==, 65);
  }

  ond_roll_viewport_scroll_to (view, -5, 1e9);
  g_assert_cmpfloat (view->x, ==, 0);
  g_assert_cmpuint (ond_roll_viewport_y_to_key (view, 399), ==, 0);
  g_assert_false (ond_roll_viewport_has_row_at (view, 400));
}

static char *
dup_labels (GArray *lines)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < lines->len; i++) {
    const OndRollLine *line = &g_array_index (lines, OndRollLine, i);

    if (*line->label)
      g_string_append_printf (text, "%s@%.0f ", line->label, line->x);
  }

  g_array_unref (lines);

  return g_strchomp (g_string_free (text, FALSE));
}

static void
test_lines (void)
{
  g_autoptr (OndGrid) grid =
    ond_grid_new (&(OndTempo){ 4, 250 * OND_MILLISECOND }, 1, &(OndTimeSignature){ 4, 6, 8 }, 1);
  g_autoptr (OndGrid) fastest = ond_grid_new_steady (OND_GRID_MIN_BEAT_LENGTH);
  g_autofree char *position = ond_grid_format_position (grid, 2312 * OND_MILLISECOND);
  g_autofree char *bars = NULL;
  g_autofree char *seconds = NULL;
  g_autoptr (GArray) lines = NULL;
  OndRollViewport view;

  ond_roll_viewport_init (&view);
  ond_roll_viewport_set_size (&view, 300, 100);
  bars = dup_labels (ond_roll_lines_for_bars (&view, grid, OND_SNAP_16));
  seconds = dup_labels (ond_roll_lines_for_seconds (&view));
  g_assert_cmpstr (bars, ==, "1@0 2@200 3@275");
  g_assert_cmpstr (seconds, ==, "0:00@0 0:01@100 0:02@200 0:03@300");
  g_assert_cmpstr (position, ==, "2.3.2");

  /* However many bars are in view, there are never more lines than can be told apart. */
  view.extent = OND_MAX_SONG_LENGTH;
  ond_roll_viewport_show_times (&view, 0, OND_MAX_SONG_LENGTH);
  lines = ond_roll_lines_for_bars (&view, fastest, OND_SNAP_64);
  g_assert_cmpuint (lines->len, <, 20);
  g_assert_cmpuint (lines->len, >, 5);
}

static void
test_framing (void)
{
  g_auto (OndRollState) state = { 0 };

  ond_test_roll_state_init (&state, "20100:20:500 21000:31:500 300000:110:500", 800);
  ond_test_add_events (state.song, 1, "200000:100:500");
  ond_roll_frame_initial (&state);
  g_assert_cmpfloat (ond_roll_viewport_time_to_x (&state.view, 20 * OND_SECOND), ==, 0);
  g_assert_true (is_visible (&state.view, 20100, 20) && is_visible (&state.view, 21000, 31));

  state.channel = 1;
  ond_roll_frame_channel (&state);
  g_assert_true (is_visible (&state.view, 20100, 100));

  ond_roll_frame_place (&state, 200 * OND_SECOND, 100);
  g_assert_true (is_visible (&state.view, 200000, 100));
  ond_assert_selected (state.song, 1, state.selection, "200000:100:500");

  ond_roll_frame_song (&state);
  g_assert_true (is_visible (&state.view, 0, 20) && is_visible (&state.view, 300500, 110));
}

static void
test_following (void)
{
  g_auto (OndRollState) state = { 0 };

  ond_test_roll_state_init (&state, "60000:60:500", 800);
  g_assert_false (ond_roll_frame_playhead (&state, 7900 * OND_MILLISECOND, FALSE));
  g_assert_true (ond_roll_frame_playhead (&state, 8 * OND_SECOND, FALSE));
  g_assert_cmpfloat (ond_roll_viewport_time_to_x (&state.view, 8 * OND_SECOND), ==, 40);

  /* The view stays where the user has scrolled it. */
  ond_roll_viewport_scroll_to (&state.view, 3000, 0);
  g_assert_false (ond_roll_frame_playhead (&state, 9 * OND_SECOND, FALSE));
  g_assert_true (ond_roll_frame_playhead (&state, 9 * OND_SECOND, TRUE));

  state.options.follows = FALSE;
  g_assert_false (ond_roll_frame_playhead (&state, 50 * OND_SECOND, TRUE));
}

static void
test_folding (void)
{
  g_auto (OndRollState) state = { 0 };
  g_autoptr (OndChannel) kit = ond_channel_new (OND_REVISION_1, 0);
  g_autoptr (OndModule) mode = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_DRUM);
  g_autoptr (OndSong) silence = ond_song_new (OND_REVISION_1);
  g_autoptr (OndDrum) drum = ond_drum_new (36, silence);

  ond_test_roll_state_init (&state, "0:50:0", 800);
  ond_channel_set_mode (kit, mode);
  ond_channel_set_drum (kit, drum);
  ond_song_set_channel (state.song, kit);

  ond_roll_frame_rows (&state);
  g_assert_cmpmem (state.view.keys, state.view.n_rows, ((guint8[]){ 50, 36 }), 2);

  state.options.folds = FALSE;
  ond_roll_frame_rows (&state);
  g_assert_cmpuint (state.view.n_rows, ==, OND_N_KEYS);
  g_assert_cmpfloat (state.view.row_height, ==, 16);
  g_assert_true (is_visible (&state.view, 0, 50));
}

/* A value that is not a number is left as the form shows it. */
static OndSong *
fill_in (const OndRollState *state, const char *name, const double typed[OND_ROLL_MAX_FIELDS])
{
  g_autoptr (OndSelection) target = ond_roll_state_dup_target (state);
  const OndRollFormInput input = { state, state->song, target,
                                   ond_selection_measure (target, state->song) };
  const OndRollForm *form = ond_roll_forms;
  double values[OND_ROLL_MAX_FIELDS] = { 0 };

  while (!g_str_equal (form->name, name))
    form++;

  if (form->prepare)
    form->prepare (&input, values);

  for (guint i = 0; i < OND_ROLL_MAX_FIELDS; i++)
    values[i] = isnan (typed[i]) ? values[i] : typed[i];

  return form->apply (&input, values);
}

#define FILL_IN(name, ...) fill_in (&state, name, (double[OND_ROLL_MAX_FIELDS]){ __VA_ARGS__ })

static void
test_forms (void)
{
  g_auto (OndRollState) state = { 0 };

  ond_test_roll_state_init (&state, "251:60:101 500:64:200:50", 800);
  state.options.scale.kind = OND_SCALE_MAJOR;

  ond_assert_result (FILL_IN ("properties", NAN, NAN, NAN, NAN, NAN), "251:60:101 500:64:200:50");
  ond_assert_result (FILL_IN ("properties", 62, 2, 1.333, NAN, NAN), "2167:62:101 2416:66:200:50");
  ond_assert_result (FILL_IN ("properties", NAN, NAN, NAN, 2, 0), "251:60:1000:0 500:64:1000:0");
  ond_assert_result (FILL_IN ("quantize", OND_SNAP_8, 100, 75, 1), "375:60:101 500:64:200:50");
  ond_assert_result (FILL_IN ("transpose", 1, 1), "251:62:101 500:65:200:50");
  ond_assert_result (FILL_IN ("transpose", -5, 2), "251:0:101 500:4:200:50");
  g_assert_null (FILL_IN ("transpose", 6, 2));
  ond_assert_result (FILL_IN ("stretch", 200), "251:60:202 749:64:400:50");
  ond_assert_result (FILL_IN ("arpeggiate", OND_SNAP_16, 0, 2, 100),
                     "251:60:101 500:64:125:50 625:76:75:50");
  ond_assert_result (FILL_IN ("scale-velocities", 50, 1), "251:60:101:51 500:64:200:26");
  ond_assert_result (FILL_IN ("ramp-velocities", 1, 9), "251:60:101:1 500:64:200:9");
  ond_assert_result (FILL_IN ("bend", 1, 2, -1, 0.04),
                     "251:60:101 500:64:200:50 500~0 510~-2048 520~-4096");
  ond_assert_result (FILL_IN ("insert-time", NAN, NAN, NAN), "2251:60:101 2500:64:200:50");

  ond_roll_state_select_range (&state, (OndTimeRange){ 0, 375 * OND_MILLISECOND });
  ond_assert_result (FILL_IN ("delete-time", NAN, NAN, NAN), "125:64:200:50");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/roll-geometry/zoom-about-pointer", test_zoom_about_pointer);
  g_test_add_func ("/roll-geometry/lines", test_lines);
  g_test_add_func ("/roll-geometry/framing", test_framing);
  g_test_add_func ("/roll-geometry/following", test_following);
  g_test_add_func ("/roll-geometry/folding", test_folding);
  g_test_add_func ("/roll-geometry/forms", test_forms);

  return g_test_run ();
}
