#include "ui/views/tracker/ond-tracker-input.h"

#include "ui/common/ond-note-keys.h"
#include "ui/views/tracker/ond-tracker-commands.h"
#include "ui/views/tracker/ond-tracker-entry.h"

#include <linux/input-event-codes.h>

enum {
  SCROLL_INTERVAL_MS = 40
};

/* Digit keys are also recognized by position, because some layouts need Shift for digits. */
static gint
get_digit (guint keyval, guint code)
{
  const gunichar character = gdk_keyval_to_unicode (keyval);

  if (character >= '0' && character <= '9')
    return (gint) (character - '0');

  return code >= KEY_1 && code <= KEY_0 ? (gint) (code - KEY_1 + 1) % 10 : -1;
}

static gboolean
type_number (OndTracker *tracker, guint keyval, guint code)
{
  const char *typed = ond_tracker_get_typed (tracker);
  const gint digit = get_digit (keyval, code);
  g_autofree char *digits = NULL;

  if (digit >= 0 && ond_tracker_takes_digits (tracker))
    digits = g_strdup_printf ("%s%d", typed, digit);
  else if (*typed && keyval == GDK_KEY_BackSpace)
    digits = g_strndup (typed, strlen (typed) - 1);
  else if (*typed && keyval == GDK_KEY_Escape)
    digits = g_strdup ("");
  else if (*typed && (keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter))
    ond_tracker_finish_typing (tracker, TRUE);
  else
    return FALSE;

  if (digits)
    ond_tracker_set_typed (tracker, digits);

  return TRUE;
}

static guint
add_clamped (guint value, gint delta)
{
  return (guint) MAX ((gint64) value + delta, 0);
}

/* A selection is of whole cells, so it grows by columns and not by fields. */
static void
move_sideways (OndTrackerPoint *point, gint delta, gboolean by_column, guint n_columns)
{
  const guint field_index =
    MIN (add_clamped (point->column * OND_N_TRACKER_FIELDS + point->field, delta),
         n_columns * OND_N_TRACKER_FIELDS - 1);

  if (by_column) {
    point->column = add_clamped (point->column, delta);
  } else {
    point->column = field_index / OND_N_TRACKER_FIELDS;
    point->field = field_index % OND_N_TRACKER_FIELDS;
  }
}

static gboolean
navigate (OndTrackerGrid *grid, guint keyval, GdkModifierType state)
{
  OndTracker *tracker = ond_tracker_grid_get_tracker (grid);
  const OndCellLayout *layout = ond_tracker_get_layout (tracker);
  const guint n_columns = ond_cell_layout_count_columns (layout);
  const gint page = (gint) ond_tracker_geometry_count_page (ond_tracker_grid_get_geometry (grid));
  const gboolean control = (state & GDK_CONTROL_MASK) != 0;
  gboolean extend = (state & GDK_SHIFT_MASK) != 0;
  OndTrackerPoint point = ond_tracker_get_cursor (tracker);

  /* With Ctrl, the other keys are shortcuts or move the focus out of the grid. */
  if (control && keyval != GDK_KEY_Left && keyval != GDK_KEY_Right && keyval != GDK_KEY_Home &&
      keyval != GDK_KEY_End)
    return FALSE;

  if (keyval == GDK_KEY_Left || keyval == GDK_KEY_Right) {
    move_sideways (&point, keyval == GDK_KEY_Left ? -1 : 1, control || extend, n_columns);
  } else if (keyval == GDK_KEY_Home) {
    point.row = 0;

    if (!control && !extend)
      ond_timeline_seek (ond_tracker_get_timeline (tracker), 0);
  } else if (keyval == GDK_KEY_End) {
    point.row = ond_cell_layout_get_row (layout, point.column,
                                         ond_cell_layout_count_used (layout, point.column));
  } else if (keyval == GDK_KEY_Up || keyval == GDK_KEY_Down) {
    point.row = add_clamped (point.row, keyval == GDK_KEY_Up ? -1 : 1);
  } else if (keyval == GDK_KEY_Page_Up || keyval == GDK_KEY_Page_Down) {
    point.row = add_clamped (point.row, keyval == GDK_KEY_Page_Up ? -page : page);
  } else if (keyval == GDK_KEY_Tab || keyval == GDK_KEY_ISO_Left_Tab) {
    /* Past either edge, Tab leaves the grid as usual. */
    if (point.column == (extend ? 0 : n_columns - 1))
      return FALSE;

    point.column = add_clamped (point.column, extend ? -1 : 1);
    extend = FALSE;
  } else if (keyval != GDK_KEY_Escape) {
    return FALSE;
  }

  ond_tracker_move (tracker, point, extend);

  return TRUE;
}

static gboolean
key_pressed_cb (GtkEventController *controller,
                guint keyval,
                guint keycode,
                GdkModifierType state,
                OndTrackerGrid *grid)
{
  OndTracker *tracker = ond_tracker_grid_get_tracker (grid);
  const gboolean is_plain = !(state & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK));
  const guint code = keycode - OND_KEYCODE_OFFSET;

  if (!gtk_widget_is_focus (GTK_WIDGET (grid)) ||
      gdk_key_event_is_modifier (gtk_event_controller_get_current_event (controller)) ||
      keyval == GDK_KEY_Shift_L || keyval == GDK_KEY_Shift_R)
    return GDK_EVENT_PROPAGATE;

  if (is_plain && type_number (tracker, keyval, code))
    return GDK_EVENT_STOP;

  ond_tracker_finish_typing (tracker, FALSE);

  /* The two keys to the left of the upper row of notes. */
  if (is_plain && (code == KEY_1 || code == KEY_GRAVE))
    return gtk_widget_activate_action (GTK_WIDGET (grid), "tracker.rest", NULL);

  if (keyval == GDK_KEY_Menu || (keyval == GDK_KEY_F10 && state & GDK_SHIFT_MASK)) {
    const GdkRectangle box = ond_tracker_geometry_get_field (ond_tracker_grid_get_geometry (grid),
                                                             ond_tracker_get_cursor (tracker));

    ond_tracker_grid_popup_menu (grid, box.x, box.y + box.height);
    return GDK_EVENT_STOP;
  }

  if (is_plain && (keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter))
    return gtk_widget_activate_action (GTK_WIDGET (grid), "tracker.edit-cell", NULL);

  return !(state & (GDK_ALT_MASK | GDK_SUPER_MASK)) && navigate (grid, keyval, state);
}

static void
leave_cb (OndTrackerGrid *grid)
{
  ond_tracker_finish_typing (ond_tracker_grid_get_tracker (grid), FALSE);
}

static void
add_keys (OndTrackerGrid *grid)
{
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();

  g_signal_connect (keys, "key-pressed", G_CALLBACK (key_pressed_cb), grid);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (leave_cb), grid);
  gtk_widget_add_controller (GTK_WIDGET (grid), keys);
  gtk_widget_add_controller (GTK_WIDGET (grid), focus);
}

typedef struct {
  OndTrackerGrid *grid;
  OndTrackerZone zone;
  OndTrackerPoint start;
  double x;
  double y;
  guint scroll_id;
} Drag;

static OndTrackerPoint
pick (OndTrackerGrid *grid, double x, double y, OndTrackerZone *zone)
{
  return ond_tracker_geometry_pick (ond_tracker_grid_get_geometry (grid), x, y, zone);
}

static gboolean
is_selected (OndTracker *tracker, OndTrackerPoint point)
{
  const OndTrackerPoint cursor = ond_tracker_get_cursor (tracker);
  OndTrackerPoint anchor;

  return ond_tracker_get_anchor (tracker, &anchor) && point.row >= MIN (anchor.row, cursor.row) &&
         point.row <= MAX (anchor.row, cursor.row) &&
         point.column >= MIN (anchor.column, cursor.column) &&
         point.column <= MAX (anchor.column, cursor.column);
}

/* A click on a header sets only the cursor's column, and one in the gutter only its row. */
static void
place_cursor (OndTracker *tracker, OndTrackerPoint point, OndTrackerZone zone, gboolean extend)
{
  const OndTrackerPoint cursor = ond_tracker_get_cursor (tracker);

  if (zone == OND_TRACKER_ZONE_HEADER)
    point = (OndTrackerPoint){ point.column, cursor.row, cursor.field };
  else if (zone == OND_TRACKER_ZONE_GUTTER)
    point = (OndTrackerPoint){ cursor.column, point.row, cursor.field };

  ond_tracker_move (tracker, point, extend);
}

static void
follow_pointer (Drag *self)
{
  OndTracker *tracker = ond_tracker_grid_get_tracker (self->grid);
  OndTrackerPoint point = pick (self->grid, self->x, self->y, NULL);
  OndTrackerPoint anchor;
  const gboolean has_selection = ond_tracker_get_anchor (tracker, &anchor);

  if (self->zone == OND_TRACKER_ZONE_HEADER) {
    ond_tracker_grid_set_drop_column (self->grid, (gint) point.column);
  } else if (self->zone == OND_TRACKER_ZONE_GUTTER) {
    /* Select whole rows. The cursor goes to the first column, so that the view stays at the
     * left. */
    if (point.row != self->start.row || has_selection) {
      ond_tracker_move (tracker, (OndTrackerPoint){ G_MAXUINT, self->start.row }, FALSE);
      ond_tracker_move (tracker, (OndTrackerPoint){ 0, point.row }, TRUE);
    }
  } else if (point.row != anchor.row || point.column != anchor.column || has_selection) {
    ond_tracker_move (tracker, point, TRUE);
  }
}

/* The view follows the cursor, so a pointer that rests outside the grid keeps it scrolling. */
static gboolean
scroll_cb (gpointer data)
{
  Drag *self = data;

  if (!gtk_widget_contains (GTK_WIDGET (self->grid), self->x, self->y))
    follow_pointer (self);

  return G_SOURCE_CONTINUE;
}

static void
drag_begin_cb (GtkGesture *gesture, double x, double y, Drag *self)
{
  OndTracker *tracker = ond_tracker_grid_get_tracker (self->grid);
  const GdkModifierType state =
    gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));
  GtkWidget *target = gtk_widget_pick (GTK_WIDGET (self->grid), x, y, GTK_PICK_DEFAULT);

  /* A button consumes the release, and a denied gesture would wait for it forever. */
  if (!target || gtk_widget_get_ancestor (target, GTK_TYPE_BUTTON)) {
    gtk_event_controller_reset (GTK_EVENT_CONTROLLER (gesture));
    return;
  }

  ond_tracker_finish_typing (tracker, FALSE);
  gtk_widget_grab_focus (GTK_WIDGET (self->grid));

  self->x = x;
  self->y = y;
  self->start = pick (self->grid, x, y, &self->zone);
  self->scroll_id = g_timeout_add (SCROLL_INTERVAL_MS, scroll_cb, self);
  place_cursor (tracker, self->start, self->zone, (state & GDK_SHIFT_MASK) != 0);
}

static void
drag_update_cb (GtkGestureDrag *gesture, double dx, double dy, Drag *self)
{
  if (self->scroll_id == 0 || !gtk_gesture_drag_get_start_point (gesture, &self->x, &self->y))
    return;

  self->x += dx;
  self->y += dy;
  follow_pointer (self);
}

static void
drag_end_cb (GtkGestureDrag *gesture, double dx, double dy, Drag *self)
{
  if (self->scroll_id == 0)
    return;

  g_clear_handle_id (&self->scroll_id, g_source_remove);
  ond_tracker_grid_set_drop_column (self->grid, -1);

  if (self->zone == OND_TRACKER_ZONE_HEADER &&
      gtk_drag_check_threshold (GTK_WIDGET (self->grid), 0, 0, (int) dx, 0))
    ond_tracker_move_channel (ond_tracker_grid_get_tracker (self->grid),
                              pick (self->grid, self->x, self->y, NULL).column);
}

static void
free_drag (gpointer data, GClosure *closure)
{
  Drag *self = data;

  g_clear_handle_id (&self->scroll_id, g_source_remove);
  g_free (self);
}

static void
released_cb (OndTrackerGrid *grid, int n_press, double x, double y)
{
  OndTracker *tracker = ond_tracker_grid_get_tracker (grid);
  OndTrackerZone zone;

  pick (grid, x, y, &zone);

  if (zone == OND_TRACKER_ZONE_GUTTER && n_press == 1)
    ond_timeline_seek (ond_tracker_get_timeline (tracker),
                       ond_tracker_get_time (tracker) * OND_MILLISECOND);
  else if (zone == OND_TRACKER_ZONE_CELLS && n_press == 2)
    gtk_widget_activate_action (GTK_WIDGET (grid), "tracker.edit-cell", NULL);
}

static void
secondary_pressed_cb (OndTrackerGrid *grid, int n_press, double x, double y)
{
  OndTracker *tracker = ond_tracker_grid_get_tracker (grid);
  OndTrackerZone zone;
  const OndTrackerPoint point = pick (grid, x, y, &zone);

  ond_tracker_finish_typing (tracker, FALSE);
  gtk_widget_grab_focus (GTK_WIDGET (grid));

  if (zone == OND_TRACKER_ZONE_HEADER || !is_selected (tracker, point))
    place_cursor (tracker, point, zone, FALSE);

  ond_tracker_grid_popup_menu (grid, x, y);
}

void
ond_tracker_grid_add_input (OndTrackerGrid *grid)
{
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkGesture *click = gtk_gesture_click_new ();
  GtkGesture *secondary = gtk_gesture_click_new ();
  Drag *self = g_new0 (Drag, 1);

  self->grid = grid;
  add_keys (grid);

  g_signal_connect_data (drag, "drag-begin", G_CALLBACK (drag_begin_cb), self, free_drag, 0);
  g_signal_connect (drag, "drag-update", G_CALLBACK (drag_update_cb), self);
  g_signal_connect (drag, "drag-end", G_CALLBACK (drag_end_cb), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (released_cb), grid);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (secondary), GDK_BUTTON_SECONDARY);
  g_signal_connect_swapped (secondary, "pressed", G_CALLBACK (secondary_pressed_cb), grid);

  gtk_widget_add_controller (GTK_WIDGET (grid), GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (GTK_WIDGET (grid), GTK_EVENT_CONTROLLER (click));
  gtk_widget_add_controller (GTK_WIDGET (grid), GTK_EVENT_CONTROLLER (secondary));
}
