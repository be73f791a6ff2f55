#include "ui/views/tracker/ond-tracker-draw.h"

#include "ui/views/tracker/ond-cell-draw.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"

#include <glib/gi18n.h>

enum {
  ROWS_PER_STRIPE = 4,
  BAR_LEFT = 1,
  BAR_WIDTH = 3,
};

typedef struct {
  const OndTrackerScene *scene;
  const OndTrackerGeometry *geometry;
  const OndCellLayout *layout;
  GtkSnapshot *snapshot;
  OndCellPainter painter;
  gboolean is_timeline;
  OndTrackerPoint first; /* The corners of what is in view. */
  OndTrackerPoint last;
  OndTrackerPoint cursor;
  int right; /* Where the last column ends. */
  GdkRGBA background;
  GdkRGBA accent; /* Gray while editing is off. */
} Canvas;

static int
get_x (const Canvas *self, guint column)
{
  return ond_tracker_geometry_get_x (self->geometry, column);
}

static int
get_y (const Canvas *self, guint row)
{
  return ond_tracker_geometry_get_y (self->geometry, row);
}

static GdkRGBA
ink (const Canvas *self, float alpha)
{
  return ond_color_text (self->scene->widget, alpha);
}

static void
fill (const Canvas *self, GdkRGBA color, int left, int top, int right, int bottom)
{
  if (right > left && bottom > top)
    ond_draw_rect (self->snapshot, color, left, top, right - left, bottom - top);
}

static void
push_clip (const Canvas *self, int left, int top)
{
  gtk_snapshot_push_clip (self->snapshot,
                          &GRAPHENE_RECT_INIT ((float) left, (float) top,
                                               (float) MAX (self->geometry->width - left, 0),
                                               (float) MAX (self->geometry->height - top, 0)));
}

/* Shades a row on a beat, and labels it with its bar and beat. Returns whether it is one. */
static gboolean
draw_beat (const Canvas *self, guint row, guint32 ms)
{
  const OndCellGrid *grid = ond_cell_layout_get_grid (self->layout);
  const guint line = ond_cell_grid_find_line (grid, ms);
  const guint beat = line / grid->rows_per_beat;
  const gboolean is_bar = beat % grid->beats_per_bar == 0;
  char text[32];

  if (line % grid->rows_per_beat != 0 || ond_cell_grid_get_time (grid, line) != ms)
    return FALSE;

  fill (self, ink (self, is_bar ? 0.1f : 0.04f), 0, get_y (self, row), self->right,
        get_y (self, row + 1));
  g_snprintf (text, sizeof text, "%u.%u", beat / grid->beats_per_bar + 1,
              beat % grid->beats_per_bar + 1);
  ond_glyph_cache_draw_number (
    self->scene->glyphs, self->snapshot, text, is_bar ? &self->painter.ink : &self->painter.dim,
    self->geometry->beat_right - OND_CELL_TEXT_INSET, get_y (self, row) + 1);

  return TRUE;
}

/* Whether @row of the timeline holds notes, and not the commands above them. */
static gboolean
is_note_row (const Canvas *self, guint row)
{
  return row + 1 == self->geometry->n_rows || ond_cell_layout_get_time (self->layout, 0, row) !=
                                                ond_cell_layout_get_time (self->layout, 0, row + 1);
}

/* Draws a row's shading, and its number or time in the gutter. */
static void
draw_row (const Canvas *self, guint row)
{
  const int right = self->geometry->left - OND_CELL_TEXT_INSET;
  const int y = get_y (self, row);
  const gboolean has_cursor = row == self->cursor.row;

  if (!self->is_timeline) {
    const gboolean has_stripe = row % ROWS_PER_STRIPE == 0;

    if (has_stripe)
      fill (self, ink (self, 0.04f), 0, y, self->right, get_y (self, row + 1));

    ond_cell_painter_draw_count (&self->painter, row + 1,
                                 has_cursor || has_stripe ? &self->painter.ink : &self->painter.dim,
                                 right, y);
  } else if (is_note_row (self, row)) {
    const guint32 ms = ond_cell_layout_get_time (self->layout, 0, row);
    const gboolean is_beat = draw_beat (self, row, ms);

    ond_cell_painter_draw_time (&self->painter, ms,
                                has_cursor || is_beat ? &self->painter.dim : &self->painter.faint,
                                right, y);
  }
}

static void
draw_rows (const Canvas *self)
{
  fill (self, ond_color_with_alpha (self->accent, 0.13f), 0, get_y (self, self->cursor.row),
        self->right, get_y (self, self->cursor.row + 1));

  if (self->is_timeline && self->scene->playhead_ms >= 0) {
    const guint row =
      ond_cell_layout_find_row (self->layout, 0, (guint32) self->scene->playhead_ms);

    fill (self, ink (self, 0.14f), 0, get_y (self, row), self->right, get_y (self, row + 1));
  }

  for (guint row = self->first.row; row <= self->last.row; row++)
    draw_row (self, row);
}

static void
draw_selection (const Canvas *self)
{
  OndTrackerPoint anchor;

  if (ond_tracker_get_anchor (self->scene->tracker, &anchor))
    fill (self,
          ond_color_with_alpha (ond_color_lookup (self->scene->widget, "accent_bg_color"), 0.24f),
          get_x (self, MIN (anchor.column, self->cursor.column)),
          get_y (self, MIN (anchor.row, self->cursor.row)),
          get_x (self, MAX (anchor.column, self->cursor.column) + 1),
          get_y (self, MAX (anchor.row, self->cursor.row) + 1));
}

static void
draw_playing_cell (const Canvas *self, guint column, GdkRGBA color)
{
  const guint index =
    ond_cell_layout_find_cell (self->layout, column, (guint32) self->scene->playhead_ms);
  const OndCell *cell = ond_cell_layout_get_cell (self->layout, column, index);

  if (cell && (cell->kind == OND_CELL_NOTE || !self->is_timeline))
    fill (self, ond_color_with_alpha (color, cell->kind == OND_CELL_NOTE ? 0.3f : 0.06f),
          get_x (self, column), get_y (self, ond_cell_layout_get_row (self->layout, column, index)),
          get_x (self, column + 1) - 1,
          get_y (self, ond_cell_layout_get_end_row (self->layout, column, index)));
}

static void
draw_column (const Canvas *self, guint column)
{
  const GdkRGBA color = ond_color_for_channel (column);
  const guint n_used = ond_cell_layout_count_used (self->layout, column);
  const int x = get_x (self, column);
  const int right = get_x (self, column + 1);

  if (self->scene->playhead_ms >= 0)
    draw_playing_cell (self, column, color);

  for (guint row = self->first.row; row <= self->last.row; row++) {
    const OndCellPosition position = ond_cell_layout_get_position (self->layout, column, row);
    const OndCell *cell = ond_cell_layout_get_cell (self->layout, column, position.index);
    const int y = get_y (self, row);

    /* A bar marks how long a note sounds. The note may have started above the view. */
    if (cell && cell->kind == OND_CELL_NOTE && cell->ms > 0 &&
        (position.is_exact || (row == self->first.row && position.offset_ms > 0)))
      fill (self, color, x + BAR_LEFT, position.is_exact ? y + 2 : y, x + BAR_LEFT + BAR_WIDTH,
            get_y (self, ond_cell_layout_get_end_row (self->layout, column, position.index)) - 2);

    if (cell && position.is_exact)
      ond_cell_painter_draw (&self->painter, cell, position.index >= n_used, x, y);
    else if (!self->is_timeline ||
             ((!cell || cell->kind == OND_CELL_REST) && is_note_row (self, row)))
      ond_cell_painter_draw_empty (&self->painter, x, y);

    if (cell && !self->is_timeline)
      ond_cell_painter_draw_time (
        &self->painter, ond_cell_layout_get_start (self->layout, column, position.index),
        cell->kind == OND_CELL_NOTE ? &self->painter.dim : &self->painter.faint,
        right - OND_CELL_TEXT_INSET, y);
  }

  if (!ond_mixer_is_audible (ond_tracker_get_mixer (self->scene->tracker), column))
    fill (self, ond_color_with_alpha (self->background, 0.6f), x, 0, right, self->geometry->height);
}

static void
draw_cursor (const Canvas *self)
{
  const GdkRectangle box = ond_tracker_geometry_get_field (self->geometry, self->cursor);
  const char *typed = ond_tracker_get_typed (self->scene->tracker);
  const GdkRGBA color =
    gtk_widget_is_focus (self->scene->widget) ? self->accent : ink (self, 0.35f);
  const float width = 2;
  GskRoundedRect outline;

  if (*typed) {
    fill (self, self->background, box.x, box.y, box.x + box.width, box.y + box.height);
    ond_glyph_cache_draw_number (self->scene->glyphs, self->snapshot, typed, &color,
                                 box.x + box.width - OND_CELL_TEXT_INSET, box.y + 1);
  }

  gsk_rounded_rect_init_from_rect (&outline,
                                   &GRAPHENE_RECT_INIT ((float) box.x - 1, (float) box.y - 1,
                                                        (float) box.width + 2,
                                                        (float) box.height + 2),
                                   4);
  gtk_snapshot_append_border (self->snapshot, &outline, (float[]){ width, width, width, width },
                              (GdkRGBA[]){ color, color, color, color });
}

static void
draw_caption (const Canvas *self, const char *text, int x, float x_align)
{
  ond_glyph_cache_draw_word (self->scene->glyphs, self->snapshot, text, PANGO_WEIGHT_NORMAL,
                             &self->painter.dim,
                             x + (x_align > 0 ? -OND_CELL_TEXT_INSET : OND_CELL_TEXT_INSET),
                             self->geometry->top - self->geometry->row_height, x_align);
}

/* The captions above the columns, and the lines between them. */
static void
draw_frame (const Canvas *self)
{
  const int *edges = self->geometry->field_edges;
  const int height = self->geometry->height;
  const GdkRGBA line = ink (self, 0.14f);
  const gint drop = self->scene->drop_column;

  fill (self, line, 0, self->geometry->top - 1, self->geometry->width, self->geometry->top);
  fill (self, line, self->geometry->left - 1, 0, self->geometry->left, height);
  draw_caption (self, self->is_timeline ? _ ("Time") : _ ("Row"),
                self->geometry->left - OND_CELL_TEXT_INSET, 1);

  if (self->is_timeline)
    draw_caption (self, _ ("Beat"), self->geometry->beat_right, 1);

  push_clip (self, self->geometry->left, 0);

  for (guint column = self->first.column; column <= self->last.column; column++) {
    const int x = get_x (self, column);
    const int right = get_x (self, column + 1);

    fill (self, line, right - 1, 0, right, height);
    draw_caption (self, _ ("Note"), x + edges[OND_TRACKER_FIELD_NAME], 0);
    draw_caption (self, _ ("Hz"), x + edges[OND_TRACKER_FIELD_HZ + 1], 1);
    draw_caption (self, _ ("ms"), x + edges[OND_TRACKER_FIELD_MS + 1], 1);

    if (!self->is_timeline)
      draw_caption (self, C_("time", "Start"), right - OND_CELL_TEXT_INSET, 1);
  }

  if (drop >= 0 && (guint) drop != self->cursor.column) {
    const int x = get_x (self, drop + ((guint) drop > self->cursor.column));

    fill (self, ond_color_lookup (self->scene->widget, "accent_color"), x - 2, 0, x + 2, height);
  }

  gtk_snapshot_pop (self->snapshot);
}

void
ond_tracker_draw (const OndTrackerScene *scene, GtkSnapshot *snapshot)
{
  const OndTrackerGeometry *geometry = scene->geometry;
  const OndCellLayout *layout = ond_tracker_get_layout (scene->tracker);
  Canvas self = {
    .scene = scene,
    .geometry = geometry,
    .layout = layout,
    .snapshot = snapshot,
    .painter = ond_cell_painter_for_widget (scene->widget, snapshot, scene->glyphs, geometry),
    .is_timeline = ond_cell_layout_get_grid (layout) != NULL,
    .cursor = ond_tracker_get_cursor (scene->tracker),
    .right = MIN (ond_tracker_geometry_get_x (geometry, geometry->n_columns), geometry->width),
    .background = ond_color_lookup (scene->widget, "view_bg_color"),
    .accent = ond_tracker_get_editing (scene->tracker)
                ? ond_color_lookup (scene->widget, "accent_color")
                : ond_color_text (scene->widget, 0.7f),
  };

  ond_tracker_geometry_get_visible (geometry, &self.first, &self.last);

  push_clip (&self, 0, geometry->top);
  draw_rows (&self);
  push_clip (&self, geometry->left, geometry->top);
  draw_selection (&self);

  for (guint column = self.first.column; column <= self.last.column; column++)
    draw_column (&self, column);

  draw_cursor (&self);
  gtk_snapshot_pop (snapshot);
  gtk_snapshot_pop (snapshot);

  draw_frame (&self);
}
