/* A real pointer and keyboard, through xdotool. */

#include "ond-test-window.h"

#include <gdk/x11/gdkx.h>
#include <math.h>

enum {
  DOUBLE_CLICK_REACH = 16, /* Pixels; more than GTK allows between the two clicks. */
  DRAG_STEPS = 4,
  DRAG_AND_DROP_DELAY_MS = 100, /* GTK starts no drag and drop sooner after the press. */
  MAX_FRAME_WAIT_MS = 2000,
};

static GtkWindow *last_window; /* A weak pointer to the window that was last pointed at. */

static void
wait_for_frame (GtkWidget *window)
{
  g_autoptr (GdkFrameClock) clock = g_object_ref (gtk_widget_get_frame_clock (window));
  const gint64 frame = gdk_frame_clock_get_frame_counter (clock);
  const gint64 deadline = g_get_monotonic_time () + MAX_FRAME_WAIT_MS * G_TIME_SPAN_MILLISECOND;

  /* GTK makes up a motion for a popover that has just closed, and sends it with the next flush. If
   * that were the flush of the pointer's next jump, the popover would get the press after it. */
  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_FLUSH_EVENTS |
                                          GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);

  while (gtk_widget_get_mapped (window) && gdk_frame_clock_get_frame_counter (clock) == frame &&
         g_get_monotonic_time () < deadline)
    ond_test_run_for_real (1);
}

/* Motion waits for a frame, and what it changes is laid out in that or the next. */
void
ond_test_settle (void)
{
  for (guint round = 0; round < 2; round++) {
    GList *windows;

    gdk_display_sync (gdk_display_get_default ());
    ond_test_run_for_real (0);

    windows = gtk_window_list_toplevels ();
    g_list_foreach (windows, (GFunc) (GCallback) g_object_ref, NULL);

    for (GList *link = windows; link; link = link->next) {
      if (gtk_widget_get_mapped (link->data))
        wait_for_frame (link->data);
    }

    g_list_free_full (windows, g_object_unref);
  }
}

static void
xdotool_done_cb (GObject *process, GAsyncResult *result, gpointer done)
{
  g_autoptr (GError) error = NULL;

  g_subprocess_wait_check_finish (G_SUBPROCESS (process), result, &error);
  g_assert_no_error (error);
  *(gboolean *) done = TRUE;
}

void
ond_test_xdotool (const char *format, ...)
{
  g_autofree char *words = NULL;
  g_autofree char *command = NULL;
  g_auto (GStrv) argv = NULL;
  g_autoptr (GSubprocess) process = NULL;
  g_autoptr (GError) error = NULL;
  gboolean done = FALSE;
  va_list arguments;

  va_start (arguments, format);
  words = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  command = g_strconcat ("xdotool ", words, NULL);

  if (g_test_verbose ())
    g_test_message ("%s", command);

  g_assert_true (g_shell_parse_argv (command, NULL, &argv, NULL));
  process =
    g_subprocess_newv ((const char *const *) argv, G_SUBPROCESS_FLAGS_STDOUT_SILENCE, &error);
  g_assert_no_error (error);
  g_subprocess_wait_check_async (process, NULL, xdotool_done_cb, &done);

  while (!done)
    g_main_context_iteration (NULL, TRUE);

  ond_test_settle ();
  ond_test_assert_controls_are_named ();
}

static gulong
get_xid (gpointer widget)
{
  return gdk_x11_surface_get_xid (gtk_native_get_surface (gtk_widget_get_native (widget)));
}

void
ond_test_move (gpointer widget, double x, double y)
{
  GtkNative *native;
  double left;
  double top;

  g_assert_true (GTK_IS_WIDGET (widget) && gtk_widget_get_mapped (widget));
  g_set_weak_pointer (&last_window, GTK_WINDOW (gtk_widget_get_root (widget)));

  native = gtk_widget_get_native (widget);
  g_assert_true (gtk_widget_translate_coordinates (widget, GTK_WIDGET (native), x, y, &x, &y));
  gtk_native_get_surface_transform (native, &left, &top);
  ond_test_xdotool ("mousemove --window %lu -- %ld %ld", get_xid (widget), lround (left + x),
                    lround (top + y));
}

/* Two presses of a test are never a double click, unless it asks for one. */
static void
wait_out_double_click (void)
{
  static gint64 last_time;
  static int last_x;
  static int last_y;
  Display *display = gdk_x11_display_get_xdisplay (gdk_display_get_default ());
  const gint64 ready = last_time + 2 * OND_TEST_DOUBLE_CLICK_MS * G_TIME_SPAN_MILLISECOND;
  Window window;
  int x;
  int y;
  int inner;
  guint buttons;

  XQueryPointer (display, DefaultRootWindow (display), &window, &window, &x, &y, &inner, &inner,
                 &buttons);

  if (ABS (x - last_x) <= DOUBLE_CLICK_REACH && ABS (y - last_y) <= DOUBLE_CLICK_REACH)
    ond_test_run_for_real (
      (guint) (MAX (ready - g_get_monotonic_time (), 0) / G_TIME_SPAN_MILLISECOND));

  last_time = g_get_monotonic_time ();
  last_x = x;
  last_y = y;
}

void
ond_test_press (guint button)
{
  wait_out_double_click ();
  ond_test_xdotool ("mousedown %u", button);
}

void
ond_test_release (guint button)
{
  ond_test_xdotool ("mouseup %u", button);
}

void
ond_test_click_at (gpointer widget, double x, double y, guint button, guint n_clicks)
{
  ond_test_move (widget, x, y);
  wait_out_double_click ();
  ond_test_xdotool ("click --repeat %u --delay 1 %u", n_clicks, button);
}

void
ond_test_drag (gpointer widget, double x0, double y0, double x1, double y1)
{
  graphene_point_t start;
  GtkWidget *root = GTK_WIDGET (gtk_widget_get_native (widget));

  /* The path is fixed at the start, since the widget may move as it is dragged. */
  g_assert_true (
    gtk_widget_compute_point (widget, root, &GRAPHENE_POINT_INIT ((float) x0, (float) y0), &start));
  ond_test_move (widget, x0, y0);
  ond_test_press (GDK_BUTTON_PRIMARY);
  ond_test_run_for_real (DRAG_AND_DROP_DELAY_MS);

  for (guint i = 1; i <= DRAG_STEPS; i++)
    ond_test_move (root, start.x + (x1 - x0) * i / DRAG_STEPS,
                   start.y + (y1 - y0) * i / DRAG_STEPS);

  ond_test_release (GDK_BUTTON_PRIMARY);
}

/* Returns the window or popover that shows @text, and the place in it. */
static GtkWidget *
find_center (const char *text, graphene_point_t *center)
{
  GtkWidget *widget;
  GtkWidget *native;
  graphene_rect_t bounds;

  ond_test_settle ();
  ond_test_wait_until ((widget = ond_test_find (NULL, text)) && gtk_widget_get_width (widget) > 0);
  native = GTK_WIDGET (gtk_widget_get_native (widget));
  g_assert_true (gtk_widget_compute_bounds (widget, native, &bounds));
  graphene_rect_get_center (&bounds, center);

  return native;
}

void
ond_test_click (const char *text)
{
  graphene_point_t target;
  graphene_point_t center;

  /* Work in the background can change the layout while the pointer is on its way. */
  do {
    GtkWidget *native = find_center (text, &target);

    ond_test_move (native, target.x, target.y);
    wait_out_double_click ();
    find_center (text, &center);
  } while (!graphene_point_near (&target, &center, 1));

  ond_test_xdotool ("click --delay 1 %u", GDK_BUTTON_PRIMARY);
}

/* The dialog on top of @window, or @window itself. */
static GtkWindow *
find_top (GtkWindow *window)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *link = windows; link; link = link->next) {
    if (gtk_widget_get_mapped (link->data) && gtk_window_get_modal (link->data) &&
        gtk_window_get_transient_for (link->data) == window)
      return find_top (link->data);
  }

  return window;
}

GtkWindow *
ond_test_get_top_window (void)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  if (last_window && gtk_widget_get_mapped (GTK_WIDGET (last_window)))
    return find_top (last_window);

  for (GList *link = g_list_last (windows); link; link = link->prev) {
    if (gtk_widget_get_mapped (link->data) && !gtk_window_get_transient_for (link->data))
      return find_top (link->data);
  }

  return NULL;
}

void
ond_test_focus_top_window (void)
{
  GtkWindow *window = ond_test_get_top_window ();

  if (!gtk_window_is_active (window))
    ond_test_xdotool ("windowfocus %lu", get_xid (window));
}

static void
send_keys (const char *command, const char *keys)
{
  GtkWindow *window;

  ond_test_settle ();
  window = ond_test_get_top_window ();
  g_assert_nonnull (window);
  ond_test_xdotool ("windowfocus %lu %s -- %s", get_xid (window), command, keys);
}

void
ond_test_keys (const char *keys)
{
  g_auto (GStrv) strokes = g_strsplit (keys, " ", -1);

  for (guint i = 0; strokes[i]; i++)
    send_keys ("key", strokes[i]);
}

void
ond_test_key_down (const char *key)
{
  send_keys ("keydown", key);
}

void
ond_test_key_up (const char *key)
{
  send_keys ("keyup", key);
}

void
ond_test_type (const char *text)
{
  g_autofree char *quoted = g_shell_quote (text);

  send_keys ("type --delay 1", quoted);
}
