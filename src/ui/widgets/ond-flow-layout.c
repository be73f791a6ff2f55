#include "ui/widgets/ond-flow-layout.h"

struct _OndFlowLayout {
  GtkLayoutManager parent_instance;

  gint spacing;
};

G_DEFINE_FINAL_TYPE (OndFlowLayout, ond_flow_layout, GTK_TYPE_LAYOUT_MANAGER)

typedef struct {
  GtkWidget *widget;
  gint x;
  gint width;
} Cell;

typedef struct {
  guint first; /* The cells from here up to @end. */
  guint end;
  gint height;
  gboolean expands;
} Row;

typedef struct {
  GArray *cells;
  GArray *rows;
  gint height;
  gint n_expanding_rows;
} Layout;

static void
layout_clear (Layout *layout)
{
  g_array_unref (layout->cells);
  g_array_unref (layout->rows);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Layout, layout_clear)

static gboolean
expands (const Cell *cell, GtkOrientation orientation)
{
  return gtk_widget_compute_expand (cell->widget, orientation);
}

/* Makes a row of the cells that are not yet in one. */
static void
close_row (OndFlowLayout *self, Layout *layout, gint spare)
{
  Row row = { layout->rows->len ? g_array_index (layout->rows, Row, layout->rows->len - 1).end : 0,
              layout->cells->len };
  Cell *cells = (Cell *) layout->cells->data;
  gint stretchable = 0;
  gint x = 0;

  for (guint i = row.first; i < row.end; i++)
    stretchable += expands (&cells[i], GTK_ORIENTATION_HORIZONTAL) ? cells[i].width : 0;

  for (guint i = row.first; i < row.end; i++) {
    gint height;

    if (expands (&cells[i], GTK_ORIENTATION_HORIZONTAL) && stretchable > 0) {
      const gint share = MAX (spare, 0) * cells[i].width / stretchable;

      stretchable -= cells[i].width;
      spare -= share;
      cells[i].width += share;
    }

    gtk_widget_measure (cells[i].widget, GTK_ORIENTATION_VERTICAL, cells[i].width, &height, NULL,
                        NULL, NULL);
    row.height = MAX (row.height, height);
    row.expands |= expands (&cells[i], GTK_ORIENTATION_VERTICAL);
    cells[i].x = x;
    x += cells[i].width + self->spacing;
  }

  layout->height += row.height + (layout->rows->len ? self->spacing : 0);
  layout->n_expanding_rows += row.expands;
  g_array_append_val (layout->rows, row);
}

/* The width of the children after @child that must share its row, with their spacing. */
static gint
measure_followers (OndFlowLayout *self, GtkWidget *child)
{
  gint width = 0;

  while ((child = gtk_widget_get_next_sibling (child)) &&
         !gtk_widget_compute_expand (child, GTK_ORIENTATION_HORIZONTAL)) {
    gint natural;

    gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &natural, NULL, NULL);
    width += self->spacing + natural;
  }

  return width;
}

static Layout
compute_layout (OndFlowLayout *self, GtkWidget *widget, gint width)
{
  Layout layout = { g_array_new (FALSE, FALSE, sizeof (Cell)),
                    g_array_new (FALSE, FALSE, sizeof (Row)) };
  gint used = -self->spacing;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child)) {
    Cell cell = { child };
    gint minimum;

    if (!gtk_widget_should_layout (child))
      continue;

    gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &minimum, &cell.width, NULL, NULL);
    if (gtk_widget_has_css_class (child, "whole-row"))
      cell.width = width;

    cell.width = MAX (minimum, MIN (cell.width, width));

    if (used > 0 && used + self->spacing + cell.width + measure_followers (self, child) > width) {
      close_row (self, &layout, width - used);
      used = -self->spacing;
    }

    used += self->spacing + cell.width;
    g_array_append_val (layout.cells, cell);
  }

  if (layout.cells->len > 0)
    close_row (self, &layout, width - used);

  return layout;
}

static GtkSizeRequestMode
ond_flow_layout_get_request_mode (GtkLayoutManager *manager, GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static gint
get_min_width (GtkWidget *widget)
{
  gint min_width = 0;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child)) {
    gint minimum = 0;

    if (gtk_widget_should_layout (child))
      gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &minimum, NULL, NULL, NULL);

    min_width = MAX (min_width, minimum);
  }

  return min_width;
}

static gint
get_row_width (OndFlowLayout *self, GtkWidget *widget)
{
  gint width = -self->spacing;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child)) {
    gint natural;

    if (gtk_widget_should_layout (child)) {
      gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &natural, NULL, NULL);
      width += self->spacing + natural;
    }
  }

  return width;
}

static void
ond_flow_layout_measure (GtkLayoutManager *manager,
                         GtkWidget *widget,
                         GtkOrientation orientation,
                         gint for_size,
                         gint *minimum,
                         gint *natural,
                         gint *minimum_baseline,
                         gint *natural_baseline)
{
  if (orientation == GTK_ORIENTATION_HORIZONTAL) {
    *minimum = *natural = get_min_width (widget);

    if (gtk_widget_has_css_class (widget, "prefers-one-row"))
      *natural = MAX (*minimum, get_row_width (OND_FLOW_LAYOUT (manager), widget));
  } else {
    /* With no width given, the least height is that of a single row. */
    g_auto (Layout) layout =
      compute_layout (OND_FLOW_LAYOUT (manager), widget, for_size < 0 ? G_MAXINT16 : for_size);

    *minimum = *natural = layout.height;
  }
}

static void
ond_flow_layout_allocate (GtkLayoutManager *manager,
                          GtkWidget *widget,
                          gint width,
                          gint height,
                          gint baseline)
{
  OndFlowLayout *self = OND_FLOW_LAYOUT (manager);
  g_auto (Layout) layout = compute_layout (self, widget, width);
  const gboolean is_mirrored = gtk_widget_get_direction (widget) == GTK_TEXT_DIR_RTL;
  const gint extra = MAX (0, height - layout.height) / MAX (1, layout.n_expanding_rows);
  gint y = 0;

  for (guint i = 0; i < layout.rows->len; i++) {
    const Row *row = &g_array_index (layout.rows, Row, i);
    const gint row_height = row->height + (row->expands ? extra : 0);

    for (guint j = row->first; j < row->end; j++) {
      const Cell *cell = &g_array_index (layout.cells, Cell, j);
      const gint x = is_mirrored ? width - cell->x - cell->width : cell->x;

      gtk_widget_size_allocate (cell->widget, &(GtkAllocation){ x, y, cell->width, row_height },
                                -1);
    }

    y += row_height + self->spacing;
  }
}

static void
ond_flow_layout_class_init (OndFlowLayoutClass *klass)
{
  GtkLayoutManagerClass *manager_class = GTK_LAYOUT_MANAGER_CLASS (klass);

  manager_class->get_request_mode = ond_flow_layout_get_request_mode;
  manager_class->measure = ond_flow_layout_measure;
  manager_class->allocate = ond_flow_layout_allocate;
}

static void
ond_flow_layout_init (OndFlowLayout *self)
{
}

void
ond_flow_layout_install (GtkBox *box)
{
  OndFlowLayout *self = g_object_new (OND_TYPE_FLOW_LAYOUT, NULL);

  self->spacing = gtk_box_get_spacing (box);
  gtk_widget_set_layout_manager (GTK_WIDGET (box), GTK_LAYOUT_MANAGER (self));
}
