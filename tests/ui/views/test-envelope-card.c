/* The envelope editor in the real window, under a real pointer and keyboard. */

#include "edit/envelopes/ond-envelope-text.h"
#include "ond-test-device.h"
#include "ond-test-instrument.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test.h"
#include "ui/views/instrument/envelope/ond-envelope-canvas.h"
#include "ui/views/instrument/envelope/ond-envelope-card.h"
#include "ui/views/instrument/envelope/ond-envelope-dots.h"

#define HANDLE(node, curves) ((OndEnvelopeHandle){ node, OND_CURVES_##curves })

typedef struct {
  GtkWindow *window;
  OndEditor *editor;
  OndDocument *document;
  GtkWidget *card;
  OndEnvelopeCanvas *canvas;
} Fixture;

static void
use_card (Fixture *self, const char *keyword)
{
  ond_test_instrument_unfold (self->window);
  self->canvas = ond_test_find (self->window, keyword);
  self->card = gtk_widget_get_ancestor (GTK_WIDGET (self->canvas), OND_TYPE_ENVELOPE_CARD);

  /* The page scrolls to what has the focus. */
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  ond_test_settle ();
}

/* A sine at full trim, which plays a soft A for a second at 0 s and a hard one at 2 s. */
static void
set_up (Fixture *self, gconstpointer revision)
{
  g_autoptr (OndSong) song = ond_song_new (GPOINTER_TO_UINT (revision));
  g_autoptr (OndChannel) channel = ond_channel_new (song->revision, 0);

  channel->trim = G_MAXUINT8;
  ond_song_set_channel (song, channel);
  ond_test_add_note (song, 0, 0, 69, 0, 1024);
  ond_test_add_note (song, 0, 2000, 69, OND_MAX_VELOCITY, 1024);
  song->end = 6 * OND_SECOND;

  self->window = ond_test_window_new_for_song (song);
  self->editor = ond_test_window_get_editor (self->window);
  self->document = ond_editor_get_document (self->editor);
  ond_test_keys ("alt+2");
  use_card (self, "levelenv");
}

static void
tear_down (Fixture *self, gconstpointer revision)
{
  ond_test_window_close (self->window);
}

static const OndEnvelopePlot *
get_plot (const Fixture *self)
{
  return ond_envelope_state_get_plot (ond_envelope_canvas_get_state (self->canvas));
}

/* Returns the envelope in the song, as opposed to the card's copy. */
static const OndEnvelope *
get_envelope (const Fixture *self)
{
  return ond_module_get_envelope (ond_editor_get_header (self->editor)->mode,
                                  get_plot (self)->scale.param);
}

static void
assert_envelope (const Fixture *self, const char *expected)
{
  g_autofree char *text = ond_envelope_to_text (get_envelope (self), get_plot (self)->scale);

  g_assert_cmpstr (text, ==, expected);
}

static OndPlotPoint
locate (const Fixture *self, OndEnvelopeHandle handle)
{
  return ond_envelope_plot_locate (get_plot (self), handle);
}

static void
click (const Fixture *self, OndPlotPoint point, guint n_clicks)
{
  ond_test_click_at (self->canvas, point.x, point.y, GDK_BUTTON_PRIMARY, n_clicks);
}

static void
drag_to_value (const Fixture *self, OndEnvelopeHandle handle, double shown)
{
  const OndPlotPoint from = locate (self, handle);

  ond_test_key_down ("ctrl");
  ond_test_drag (self->canvas, from.x, from.y, from.x,
                 ond_envelope_plot_value_to_y (get_plot (self), shown));
  ond_test_key_up ("ctrl");
}

static void
choose_shape (const Fixture *self, const char *shape)
{
  ond_test_click_at (ond_test_find (self->card, "Shapes"), 8, 8, GDK_BUTTON_PRIMARY, 1);
  ond_test_click (shape);
}

static OndSound *
save_and_render (const Fixture *self)
{
  static guint n_saved;
  g_autofree char *name = g_strdup_printf ("%u.eau", n_saved++);
  g_autofree char *path = ond_test_dup_scratch_path (name);
  g_autoptr (OndSong) saved = NULL;

  ond_test_window_save_as (self->window, path);
  saved = ond_test_load_song (path);
  g_assert_true (ond_envelope_equal (
    ond_module_get_envelope (ond_song_get_channel (saved, 0)->mode, get_plot (self)->scale.param),
    get_envelope (self)));

  return ond_test_render_song (saved);
}

static void
test_two_curves (Fixture *self, gconstpointer revision)
{
  g_autoptr (OndSound) sound = NULL;
  OndPlotPoint point;

  g_assert_nonnull (ond_test_find (self->card, "Default"));
  ond_test_click_at (ond_test_find (self->card, "envelope.velocity"), 8, 8, GDK_BUTTON_PRIMARY, 1);
  g_assert_null (ond_test_find (self->card, "Default"));
  choose_shape (self, "Gate");
  assert_envelope (self, "levelenv +6 =0xcccc* +24 =0x0000;");

  /* A peak before the sustain, then a soft curve under it. */
  point = locate (self, HANDLE (1, BOTH));
  click (self, (OndPlotPoint){ (get_plot (self)->left + point.x) / 2, get_plot (self)->top - 2 },
         2);
  assert_envelope (self, "levelenv +3 =0xffff +3 =0xcccc* +24 =0x0000;");
  ond_test_click_at (ond_test_find (self->card, "envelope.velocity"), 8, 8, GDK_BUTTON_PRIMARY, 1);
  drag_to_value (self, HANDLE (2, SOFT), 10);
  drag_to_value (self, HANDLE (2, HARD), 50);
  drag_to_value (self, HANDLE (2, BOTH), 40);
  assert_envelope (self, "levelenv +3 =0x8000..0xffff +3 =0x3333..0x9999* +24 =0x0000;");

  /* One step for each drag. */
  ond_test_keys ("ctrl+z");
  assert_envelope (self, "levelenv +3 =0x8000..0xffff +3 =0x199a..0x8000* +24 =0x0000;");
  ond_test_keys ("ctrl+shift+z");

  sound = save_and_render (self);
  g_assert_cmpfloat_with_epsilon (ond_test_get_peak (sound, 0.2, 0.9), 0.2, 0.01);
  g_assert_cmpfloat_with_epsilon (ond_test_get_peak (sound, 2.2, 2.9), 0.6, 0.01);
  g_assert_cmpfloat (ond_test_get_peak (sound, 2, 2.01), >, 0.8);
  g_assert_cmpfloat (ond_test_get_peak (sound, 3.06, 4), ==, 0);
}

static void
test_typed_pitch (Fixture *self, gconstpointer revision)
{
  g_autoptr (OndSound) sound = NULL;

  use_card (self, "pitchenv");
  drag_to_value (self, HANDLE (0, BOTH), 7);
  assert_envelope (self, "pitchenv =0x82bc;");

  ond_test_keys ("Insert Return");
  ond_test_type ("-1 oct\t0.2 s");
  ond_test_keys ("Return");
  assert_envelope (self, "pitchenv =0x82bc +200 =0x7b50;");

  ond_test_keys ("F7");
  ond_test_type ("50");
  ond_test_keys ("Return");
  assert_envelope (self, "pitchenv =0x82bc +50 =0x7b50;");

  sound = save_and_render (self);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (sound, 2.2, 2.9), 220, 0.5);
}

static void
test_keyboard (Fixture *self, gconstpointer revision)
{
  gint height;

  /* Looking at the numbers is no edit. */
  ond_test_keys ("Right Return Tab Tab Tab Tab Escape");
  g_assert_true (get_envelope (self)->is_default);

  ond_test_keys ("Page_Down ctrl+Down shift+Right Page_Up Page_Up shift+Left");
  assert_envelope (self,
                   "levelenv +32..16 =0x4000..0xffff +49..47 =0x1667..0x5000* +128..256 =0x0000;");
  ond_test_keys ("F3 F2 Left F2 Right Delete F6");
  assert_envelope (self, "levelenv +20 =0xffff* +379 =0x0000;");

  ond_test_keys ("ctrl+plus");
  g_assert_nonnull (ond_test_find (self->card, "envelope.fit"));
  ond_test_keys ("ctrl+0");
  g_assert_null (ond_test_find (self->card, "envelope.fit"));

  height = gtk_widget_get_height (self->card);
  ond_test_keys ("F12");
  g_assert_cmpint (gtk_widget_get_width (self->card), ==,
                   gtk_widget_get_width (gtk_widget_get_parent (self->card)));
  g_assert_cmpint (gtk_widget_get_height (self->card), >, height * 3 / 2);
  ond_test_keys ("F12");

  ond_test_keys ("ctrl+c ctrl+Delete");
  g_assert_true (get_envelope (self)->is_default);

  use_card (self, "rangeenv");
  ond_test_keys ("ctrl+v");
  ond_test_wait_until (!get_envelope (self)->is_default);
  assert_envelope (self, "rangeenv +20 =0xffff* +379 =0x0000;");

  for (guint i = 0; i < OND_ENVELOPE_MAX_POINTS - 1; i++)
    ond_test_keys ("Insert");

  g_assert_cmpuint (get_envelope (self)->n_points, ==, OND_ENVELOPE_MAX_POINTS);
  ond_test_wait_until (ond_test_find (self->window, "An envelope holds 15 points at most"));
}

static void
test_pointer (Fixture *self, gconstpointer revision)
{
  OndPlotPoint point;

  use_card (self, "mixenv");
  choose_shape (self, "Swell");
  point = locate (self, HANDLE (2, BOTH));

  ond_test_move (self->canvas, point.x, point.y);
  ond_test_press (GDK_BUTTON_PRIMARY);
  ond_test_move (self->canvas, point.x + 30, point.y + 20);
  g_assert_cmpuint (get_envelope (self)->points[1].ms[OND_SOFT], >, 400);
  ond_test_keys ("Escape");
  ond_test_release (GDK_BUTTON_PRIMARY);
  g_assert_cmpuint (get_envelope (self)->points[1].ms[OND_SOFT], ==, 350);
  g_assert_cmpstr (ond_document_get_undo_label (self->document), ==, "Choose Envelope Shape");

  point = locate (self, HANDLE (1, BOTH));
  ond_test_click_at (self->canvas, point.x, point.y, GDK_BUTTON_SECONDARY, 1);
  ond_test_click ("Sustain at This Point");
  click (self, locate (self, HANDLE (2, BOTH)), 2);
  assert_envelope (self, "mixenv +500 =0x2e14* +600 =0xffff;");

  point = locate (self, HANDLE (1, BOTH));
  ond_test_key_down ("ctrl");
  ond_test_click_at (self->canvas, point.x, point.y, 4, 2);
  ond_test_key_up ("ctrl");
  g_assert_cmpfloat (get_plot (self)->view.start_ms, >, 0);
  g_assert_cmpfloat_with_epsilon (locate (self, HANDLE (1, BOTH)).x, point.x, 1.5);
}

static guint
count_dots (OndEnvelopeDots *dots)
{
  guint n_points;

  ond_envelope_dots_get_points (dots, &n_points);

  return n_points;
}

static gboolean
is_holding (const Fixture *self, OndEnvelopeDots *dots)
{
  guint n_points;
  const OndPlotPoint *points = ond_envelope_dots_get_points (dots, &n_points);
  const OndPlotPoint sustain = locate (self, HANDLE (2, HARD));

  return n_points == 1 && points[0].x > sustain.x + 5 && ABS (points[0].y - sustain.y) < 0.01;
}

static void
test_dots (Fixture *self, gconstpointer revision)
{
  OndEnvelopeDots *dots = ond_test_find_type (self->card, OND_TYPE_ENVELOPE_DOTS);

  ond_test_wait_for_device (ond_test_window_get_open (self->window)->player);
  ond_live_input_press (ond_test_window_get_open (self->window)->input, 60, OND_MAX_VELOCITY);
  ond_test_wait_until (is_holding (self, dots));
  ond_live_input_press (ond_test_window_get_open (self->window)->input, 64, 10);
  ond_test_wait_until (count_dots (dots) == 2);
  ond_live_input_release_all (ond_test_window_get_open (self->window)->input);
  ond_test_wait_until (count_dots (dots) == 0);
}

static void
test_curve (Fixture *self, gconstpointer revision)
{
  const OndPlotPoint start = { ond_envelope_plot_ms_to_x (get_plot (self), 0, TRUE),
                               locate (self, HANDLE (2, HARD)).y };
  const OndPlotPoint end = locate (self, HANDLE (3, HARD));
  const OndPlotPoint grip = { 0.7 * start.x + 0.3 * end.x, 0.7 * start.y + 0.3 * end.y };

  ond_test_drag (self->canvas, grip.x, grip.y, grip.x, grip.y + 20);
  g_assert_cmpuint (get_envelope (self)->n_points, ==, 6);
  g_assert_cmpfloat (ond_envelope_find_segment (get_envelope (self), 3).bend, >, 0.2);
  g_assert_cmpstr (ond_document_get_undo_label (self->document), ==, "Curve Envelope Segment");
  gtk_widget_activate_action (self->card, "envelope.bend", "d", 0.0);
  g_assert_cmpuint (get_envelope (self)->n_points, ==, 3);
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

  add ("/envelope-card/two-curves/eau1", OND_REVISION_1, test_two_curves);
  add ("/envelope-card/two-curves/eau2", OND_REVISION_2, test_two_curves);
  add ("/envelope-card/typed-pitch", OND_REVISION_2, test_typed_pitch);
  add ("/envelope-card/keyboard", OND_REVISION_1, test_keyboard);
  add ("/envelope-card/pointer", OND_REVISION_2, test_pointer);
  add ("/envelope-card/curve", OND_REVISION_1, test_curve);
  add ("/envelope-card/dots", OND_REVISION_1, test_dots);

  return g_test_run ();
}
