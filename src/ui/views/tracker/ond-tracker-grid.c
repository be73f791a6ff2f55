#include "ui/views/tracker/ond-tracker-grid.h"

#include "ui/views/tracker/ond-cell-popover.h"
#include "ui/views/tracker/ond-tracker-description.h"
#include "ui/views/tracker/ond-tracker-draw.h"
#include "ui/views/tracker/ond-tracker-header.h"
#include "ui/widgets/ond-accessible.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  MARGIN_ROWS = 3, /* Kept in view past the cursor, when the keyboard moves it. */
  ROWS_PER_STEP = 3,
};

struct _OndTrackerGrid {
  GtkWidget parent_instance;

  OndTracker *tracker;
  GMenuModel *cell_menu;
  GMenuModel *header_menu;
  OndTrackerHeaderRow *headers;
  GtkWidget *add_button;
  OndCellPopover *popover;

  GtkAdjustment *adjustments[2]; /* By GtkOrientation. */
  OndTrackerGeometry geometry;
  OndGlyphCache *glyphs;
  gboolean is_allocating;
  gboolean scrolls_to_cursor;
  int cursor_y;            /* Where the cursor's row was last drawn. */
  gboolean keeps_cursor_y; /* After a change of rows, scroll to keep the cursor at that y. */

  /* The meters redraw the grid on every frame, so its drawing is cached. */
  GskRenderNode *node;
  gint64 playhead_ms;
  guint64 playing_cells; /* Changes when the playhead enters another row or other cells. */
  gint drop_column;
};

static void ond_tracker_grid_scrollable_init (GtkScrollableInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (OndTrackerGrid,
                               ond_tracker_grid,
                               GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE,
                                                      ond_tracker_grid_scrollable_init))

typedef enum {
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY,
} Property;

static void
repaint (OndTrackerGrid *self)
{
  g_clear_pointer (&self->node, gsk_render_node_unref);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
measure_geometry (OndTrackerGrid *self)
{
  int header_height;

  if (!self->glyphs)
    self->glyphs = ond_glyph_cache_new (GTK_WIDGET (self));

  gtk_widget_measure (GTK_WIDGET (self->headers), GTK_ORIENTATION_VERTICAL, -1, &header_height,
                      NULL, NULL, NULL);
  ond_tracker_geometry_measure (&self->geometry, ond_tracker_get_layout (self->tracker),
                                ond_glyph_cache_get_digit_width (self->glyphs),
                                ond_glyph_cache_get_height (self->glyphs), header_height);
}

/* Returns the scroll offset nearest to @value that shows item @index with @margin on each side. */
static double
bring_into_view (double value, double page, guint index, int size, int margin)
{
  const double start = (double) index * size;

  margin = MIN (margin, MAX ((int) (page - size) / 2, 0));

  return MIN (MAX (value, start + size + margin - page), start - margin);
}

static gint64
configure (GtkAdjustment *adjustment, double value, double total, double page, int step)
{
  if (!adjustment)
    return 0;

  gtk_adjustment_configure (adjustment, value, 0, MAX (total, page), step, page * 0.9, page);

  return (gint64) gtk_adjustment_get_value (adjustment);
}

static void
update_scrolling (OndTrackerGrid *self)
{
  OndTrackerGeometry *geometry = &self->geometry;
  const OndTrackerPoint cursor = ond_tracker_get_cursor (self->tracker);
  const double page_width = MAX (geometry->width - geometry->left, 1);
  const double page_height = MAX (geometry->height - geometry->top, 1);
  const int row_height = geometry->row_height;
  double x = (double) geometry->scroll_x;
  double y = (double) geometry->scroll_y;

  if (self->keeps_cursor_y)
    y = (double) cursor.row * row_height - (self->cursor_y - geometry->top);

  /* Rows that move under a pressed button would be selected by accident. */
  if (self->scrolls_to_cursor) {
    const gboolean is_pressed =
      gtk_widget_get_state_flags (GTK_WIDGET (self)) & GTK_STATE_FLAG_ACTIVE;

    x = bring_into_view (x, page_width, cursor.column, geometry->column_width, 0);
    y = bring_into_view (y, page_height, cursor.row, row_height,
                         is_pressed ? 0 : MARGIN_ROWS * row_height);
  }

  self->scrolls_to_cursor = self->keeps_cursor_y = FALSE;
  self->is_allocating = TRUE;
  geometry->scroll_x =
    configure (self->adjustments[GTK_ORIENTATION_HORIZONTAL], x,
               geometry->n_columns * geometry->column_width, page_width, geometry->column_width);
  geometry->scroll_y =
    configure (self->adjustments[GTK_ORIENTATION_VERTICAL], y,
               (geometry->n_rows + 1.0) * row_height, page_height, ROWS_PER_STEP * row_height);
  self->is_allocating = FALSE;
}

static void
ond_tracker_grid_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  OndTrackerGrid *self = OND_TRACKER_GRID (widget);
  OndTrackerGeometry *geometry = &self->geometry;
  int header_height;

  geometry->width = width;
  geometry->height = height;
  measure_geometry (self);
  update_scrolling (self);
  g_clear_pointer (&self->node, gsk_render_node_unref);

  header_height = geometry->top - geometry->row_height;
  ond_tracker_header_row_set_geometry (self->headers, geometry);
  gtk_widget_measure (GTK_WIDGET (self->headers), GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL,
                      NULL);
  gtk_widget_measure (self->add_button, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
  gtk_widget_size_allocate (
    GTK_WIDGET (self->headers),
    &(GtkAllocation){ geometry->left, 0, MAX (width - geometry->left, 0), header_height }, -1);
  gtk_widget_size_allocate (self->add_button,
                            &(GtkAllocation){ 0, 0, geometry->left, header_height }, -1);

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child)) {
    if (GTK_IS_POPOVER (child))
      gtk_popover_present (GTK_POPOVER (child));
  }
}

static void
ond_tracker_grid_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndTrackerGrid *self = OND_TRACKER_GRID (widget);

  if (!self->node) {
    GtkSnapshot *content = gtk_snapshot_new ();

    measure_geometry (self);
    ond_tracker_draw (&(OndTrackerScene){ widget, self->tracker, &self->geometry, self->glyphs,
                                          self->playhead_ms, self->drop_column },
                      content);
    self->node = gtk_snapshot_free_to_node (content);
    self->cursor_y =
      ond_tracker_geometry_get_y (&self->geometry, ond_tracker_get_cursor (self->tracker).row);
  }

  gtk_snapshot_append_node (snapshot, self->node);
  GTK_WIDGET_CLASS (ond_tracker_grid_parent_class)->snapshot (widget, snapshot);
}

/* The headers need a new layout even if their own size is unchanged. Queuing only an allocation is
 * not enough: a scrollbar may appear or disappear, which the scrolled window must lay out. */
static void
queue_layout (OndTrackerGrid *self)
{
  repaint (self);

  if (self->headers)
    gtk_widget_queue_resize (GTK_WIDGET (self->headers));
}

static void
scrolled_cb (OndTrackerGrid *self, GtkAdjustment *adjustment)
{
  const gint64 value = (gint64) gtk_adjustment_get_value (adjustment);

  if (self->is_allocating)
    return;

  if (adjustment == self->adjustments[GTK_ORIENTATION_VERTICAL]) {
    self->geometry.scroll_y = value;
    repaint (self);
  } else {
    self->geometry.scroll_x = value;
    queue_layout (self);
  }
}

static void
moved_cb (OndTrackerGrid *self)
{
  const OndCellLayout *layout = ond_tracker_get_layout (self->tracker);
  g_autofree char *text = ond_tracker_describe (self->tracker);

  ond_accessible_set_state (GTK_WIDGET (self), text);
  gtk_accessible_update_relation (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_RELATION_COL_COUNT,
                                  (int) ond_cell_layout_count_columns (layout),
                                  GTK_ACCESSIBLE_RELATION_ROW_COUNT,
                                  (int) ond_cell_layout_count_rows (layout), -1);
  self->scrolls_to_cursor = TRUE;
  queue_layout (self);
}

static void
arrangement_changed_cb (OndTrackerGrid *self)
{
  self->keeps_cursor_y = TRUE;
}

static void
tick_cb (OndTrackerGrid *self)
{
  OndPlayer *player = ond_timeline_get_player (ond_tracker_get_timeline (self->tracker));
  const OndCellLayout *layout = ond_tracker_get_layout (self->tracker);
  const OndTime position = ond_player_get_position (player);
  const guint32 ms = (guint32) (MAX (position, 0) / OND_MILLISECOND);
  const gboolean is_playing = ond_player_get_playing (player);
  const guint row =
    ond_cell_layout_find_row (layout, ond_tracker_get_cursor (self->tracker).column, ms);
  GtkAdjustment *adjustment = self->adjustments[GTK_ORIENTATION_VERTICAL];
  guint64 playing_cells = is_playing || position > 0 ? 1 + (guint64) row : 0;

  self->playhead_ms = playing_cells ? (gint64) ms : -1;

  /* The indexes only rise with time, so their sum identifies the set of playing cells. */
  for (guint column = 0; playing_cells && column < ond_cell_layout_count_columns (layout); column++)
    playing_cells += ond_cell_layout_find_cell (layout, column, ms);

  if (playing_cells == self->playing_cells)
    return;

  self->playing_cells = playing_cells;
  repaint (self);

  if (is_playing && adjustment && ond_tracker_get_following (self->tracker) &&
      !gtk_widget_get_visible (GTK_WIDGET (self->popover)))
    gtk_adjustment_set_value (adjustment, (row + 0.5) * self->geometry.row_height -
                                            gtk_adjustment_get_page_size (adjustment) / 2);
}

static void
edit_cell_cb (OndTrackerGrid *self, const OndCell *new_cell)
{
  OndTrackerPoint point;
  GdkRectangle box;

  gtk_widget_grab_focus (GTK_WIDGET (self));

  if (!ond_cell_popover_begin (self->popover, new_cell))
    return;

  /* The popover points at the cell, so scroll to it without waiting for the next frame. */
  measure_geometry (self);
  self->scrolls_to_cursor = TRUE;
  update_scrolling (self);
  queue_layout (self);

  point = ond_tracker_get_cursor (self->tracker);
  box = ond_tracker_geometry_get_field (&self->geometry, point);
  box.x = ond_tracker_geometry_get_x (&self->geometry, point.column);
  box.width = self->geometry.field_edges[OND_N_TRACKER_FIELDS];
  ond_cell_popover_show (self->popover, &box);
}

static void
restyle (OndTrackerGrid *self)
{
  g_clear_pointer (&self->glyphs, ond_glyph_cache_free);
  queue_layout (self);
}

static void
ond_tracker_grid_css_changed (GtkWidget *widget, GtkCssStyleChange *change)
{
  GTK_WIDGET_CLASS (ond_tracker_grid_parent_class)->css_changed (widget, change);
  restyle (OND_TRACKER_GRID (widget));
}

static void
ond_tracker_grid_system_setting_changed (GtkWidget *widget, GtkSystemSetting setting)
{
  GTK_WIDGET_CLASS (ond_tracker_grid_parent_class)->system_setting_changed (widget, setting);
  restyle (OND_TRACKER_GRID (widget));
}

static void
ond_tracker_grid_state_flags_changed (GtkWidget *widget, GtkStateFlags previous)
{
  GTK_WIDGET_CLASS (ond_tracker_grid_parent_class)->state_flags_changed (widget, previous);

  if ((previous ^ gtk_widget_get_state_flags (widget)) & GTK_STATE_FLAG_FOCUSED)
    repaint (OND_TRACKER_GRID (widget));
}

static void
set_adjustment (OndTrackerGrid *self, GtkOrientation orientation, GtkAdjustment *adjustment)
{
  GtkAdjustment **slot = &self->adjustments[orientation];

  if (*slot)
    g_signal_handlers_disconnect_by_data (*slot, self);

  g_clear_object (slot);

  if (adjustment) {
    *slot = g_object_ref_sink (adjustment);
    g_signal_connect_swapped (adjustment, "value-changed", G_CALLBACK (scrolled_cb), self);
  }
}

static void
ond_tracker_grid_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    g_value_set_object (value, OND_TRACKER_GRID (object)->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum (value, GTK_SCROLL_MINIMUM);
}

/* The grid asks for no size, so the scroll policies make no difference to it. */
static void
ond_tracker_grid_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    set_adjustment (OND_TRACKER_GRID (object), id - PROP_HADJUSTMENT, g_value_get_object (value));
}

static void
ond_tracker_grid_dispose (GObject *object)
{
  OndTrackerGrid *self = OND_TRACKER_GRID (object);

  set_adjustment (self, GTK_ORIENTATION_HORIZONTAL, NULL);
  set_adjustment (self, GTK_ORIENTATION_VERTICAL, NULL);
  self->headers = NULL;
  ond_widget_unparent_children (GTK_WIDGET (self));

  G_OBJECT_CLASS (ond_tracker_grid_parent_class)->dispose (object);
}

static void
ond_tracker_grid_finalize (GObject *object)
{
  OndTrackerGrid *self = OND_TRACKER_GRID (object);

  g_clear_pointer (&self->glyphs, ond_glyph_cache_free);
  g_clear_pointer (&self->node, gsk_render_node_unref);
  g_object_unref (self->cell_menu);
  g_object_unref (self->header_menu);
  g_object_unref (self->tracker);

  G_OBJECT_CLASS (ond_tracker_grid_parent_class)->finalize (object);
}

static void
ond_tracker_grid_class_init (OndTrackerGridClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = ond_tracker_grid_get_property;
  object_class->set_property = ond_tracker_grid_set_property;
  object_class->dispose = ond_tracker_grid_dispose;
  object_class->finalize = ond_tracker_grid_finalize;
  widget_class->size_allocate = ond_tracker_grid_size_allocate;
  widget_class->snapshot = ond_tracker_grid_snapshot;
  widget_class->css_changed = ond_tracker_grid_css_changed;
  widget_class->system_setting_changed = ond_tracker_grid_system_setting_changed;
  widget_class->state_flags_changed = ond_tracker_grid_state_flags_changed;

  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");

  gtk_widget_class_set_css_name (widget_class, "trackergrid");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GRID);
}

static gboolean
ond_tracker_grid_get_border (GtkScrollable *scrollable, GtkBorder *border)
{
  const OndTrackerGeometry *geometry = &OND_TRACKER_GRID (scrollable)->geometry;

  *border = (GtkBorder){ .left = (gint16) geometry->left, .top = (gint16) geometry->top };

  return TRUE;
}

static void
ond_tracker_grid_scrollable_init (GtkScrollableInterface *iface)
{
  iface->get_border = ond_tracker_grid_get_border;
}

static void
ond_tracker_grid_init (OndTrackerGrid *self)
{
  GtkWidget *widget = GTK_WIDGET (self);

  self->playhead_ms = -1;
  self->drop_column = -1;
  self->add_button =
    g_object_new (GTK_TYPE_BUTTON, "icon-name", "list-add-symbolic", "has-frame", FALSE,
                  "action-name", "tracker.add-channel", "can-focus", FALSE, NULL);

  ond_widget_set_hint (self->add_button, _ ("Add Channel"));
  gtk_widget_set_parent (self->add_button, widget);
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_overflow (widget, GTK_OVERFLOW_HIDDEN);
  gtk_widget_set_direction (widget, GTK_TEXT_DIR_LTR);
  gtk_widget_add_css_class (widget, "view");
  ond_widget_set_label (widget, _ ("Tracker"));
}

GtkWidget *
ond_tracker_grid_new (OndTracker *tracker, GMenuModel *cell_menu, GMenuModel *header_menu)
{
  OndTrackerGrid *self = g_object_new (OND_TYPE_TRACKER_GRID, NULL);

  self->tracker = g_object_ref (tracker);
  self->cell_menu = g_object_ref (cell_menu);
  self->header_menu = g_object_ref (header_menu);
  self->headers = OND_TRACKER_HEADER_ROW (ond_tracker_header_row_new (tracker));
  self->popover = OND_CELL_POPOVER (ond_cell_popover_new (tracker));
  gtk_widget_set_parent (GTK_WIDGET (self->headers), GTK_WIDGET (self));
  gtk_widget_set_parent (GTK_WIDGET (self->popover), GTK_WIDGET (self));
  measure_geometry (self);

  ond_signal_watch (tracker, "moved", moved_cb, self);
  ond_signal_watch (tracker, "edit-cell", edit_cell_cb, self);
  ond_signal_watch (tracker, "notify::editing", repaint, self);
  ond_signal_watch (tracker, "notify::arrangement", arrangement_changed_cb, self);
  ond_signal_watch (ond_tracker_get_mixer (tracker), "changed", repaint, self);
  ond_signal_watch (ond_tracker_get_timeline (tracker), "tick", tick_cb, self);
  moved_cb (self);

  return GTK_WIDGET (self);
}

OndTracker *
ond_tracker_grid_get_tracker (OndTrackerGrid *self)
{
  return self->tracker;
}

const OndTrackerGeometry *
ond_tracker_grid_get_geometry (OndTrackerGrid *self)
{
  return &self->geometry;
}

void
ond_tracker_grid_popup_menu (OndTrackerGrid *self, double x, double y)
{
  ond_widget_popup_menu (GTK_WIDGET (self),
                         y < self->geometry.top ? self->header_menu : self->cell_menu, x, y);
}

void
ond_tracker_grid_set_drop_column (OndTrackerGrid *self, gint column)
{
  self->drop_column = column;
  repaint (self);
}
