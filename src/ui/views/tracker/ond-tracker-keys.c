#include "ui/views/tracker/ond-tracker-keys.h"

#include "ui/common/ond-note-keys.h"
#include "ui/views/tracker/ond-tracker-entry.h"

#include <linux/input-event-codes.h>

/* The top row counts by position too, as some layouts have their digits under Shift. */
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
shift (guint value, gint by)
{
  return (guint) MAX ((gint64) value + by, 0);
}

/* A selection is of whole cells, so it grows by columns and not by fields. */
static void
move_sideways (OndTrackerPoint *point, gint by, gboolean by_column, guint n_columns)
{
  const guint stop = MIN (shift (point->column * OND_N_TRACKER_FIELDS + point->field, by),
                          n_columns * OND_N_TRACKER_FIELDS - 1);

  if (by_column) {
    point->column = shift (point->column, by);
  } else {
    point->column = stop / OND_N_TRACKER_FIELDS;
    point->field = stop % OND_N_TRACKER_FIELDS;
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

  /* The others, with Control, are shortcuts or lead out of the grid. */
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
    point.row = shift (point.row, keyval == GDK_KEY_Up ? -1 : 1);
  } else if (keyval == GDK_KEY_Page_Up || keyval == GDK_KEY_Page_Down) {
    point.row = shift (point.row, keyval == GDK_KEY_Page_Up ? -page : page);
  } else if (keyval == GDK_KEY_Tab || keyval == GDK_KEY_ISO_Left_Tab) {
    /* Past either edge, Tab leaves the grid as usual. */
    if (point.column == (extend ? 0 : n_columns - 1))
      return FALSE;

    point.column = shift (point.column, extend ? -1 : 1);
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

void
ond_tracker_grid_add_keys (OndTrackerGrid *grid)
{
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();

  g_signal_connect (keys, "key-pressed", G_CALLBACK (key_pressed_cb), grid);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (leave_cb), grid);
  gtk_widget_add_controller (GTK_WIDGET (grid), keys);
  gtk_widget_add_controller (GTK_WIDGET (grid), focus);
}
