#include "ui/views/arranger/ond-arranger-draw.h"

#include "edit/arrange/ond-sections.h"
#include "edit/ond-song-channels.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"
#include "ui/widgets/ond-glyph-cache.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  LEFT = OND_ARRANGER_HEADER_WIDTH,
  TOP = OND_ARRANGER_RULER_HEIGHT,
  BARS_TOP = OND_ARRANGER_SECTION_HEIGHT,
  RADIUS = 4,
  PADDING = 3,
  LABEL_HEIGHT = 13,
  MIN_COLUMN_WIDTH = 3,    /* Narrower bars are left out, and their neighbor stands for them. */
  MIN_DETAILED_WIDTH = 15, /* A narrower cell has only its shade. */
  MIN_NUMBER_DISTANCE = 34,
  MIN_KEY_SPAN = 7, /* A miniature is at least this many semitones tall. */
};

/* A cell as it was drawn at the origin, and all that this depends on. */
typedef struct {
  gint64 key; /* Its bar and its channel. */
  OndEventList *notes;
  OndGrid *grid;
  OndBarCell cell;
  double width;
  double height;
  gboolean is_audible;
  gboolean is_excluded;
  GskRenderNode *node;
} CellImage;

struct _OndArrangerCache {
  OndGlyphCache *glyphs;
  GHashTable *images; /* The set of CellImage of the last frame. */
};

typedef struct {
  const OndArranger *arranger;
  const OndArrangerViewport *view;
  const OndRepeats *repeats;
  GtkWidget *widget;
  GtkSnapshot *snapshot;
  OndGlyphCache *glyphs;
  GHashTable *old_images;
  GHashTable *images;
  PangoLayout *layout;
  GdkRGBA background;
  GdkRGBA text;
  GdkRGBA accent;
  OndBlock block;
  double right;
  double bottom;
} Painter;

/* A bar in view. */
typedef struct {
  gint64 bar;
  double x;
  double width;
  OndTimeRange time;
} Column;

static void
cell_image_free (gpointer data)
{
  CellImage *self = data;

  ond_event_list_unref (self->notes);
  ond_grid_unref (self->grid);
  gsk_render_node_unref (self->node);
  g_free (self);
}

static GHashTable *
image_set_new (void)
{
  return g_hash_table_new_full (g_int64_hash, g_int64_equal, cell_image_free, NULL);
}

OndArrangerCache *
ond_arranger_cache_new (GtkWidget *widget)
{
  OndArrangerCache *self = g_new (OndArrangerCache, 1);

  *self = (OndArrangerCache){ ond_glyph_cache_new (widget), image_set_new () };

  return self;
}

void
ond_arranger_cache_free (OndArrangerCache *self)
{
  ond_glyph_cache_free (self->glyphs);
  g_hash_table_unref (self->images);
  g_free (self);
}

static GArray *
find_columns (const OndArrangerViewport *view)
{
  GArray *columns = g_array_new (FALSE, FALSE, sizeof (Column));
  const gint64 last = ond_arranger_viewport_x_to_bar (view, LEFT + view->width);

  for (gint64 bar = ond_arranger_viewport_x_to_bar (view, LEFT), next; bar <= last; bar = next) {
    Column column = { bar, ond_arranger_viewport_bar_to_x (view, bar) };

    next = MAX (bar + 1, ond_arranger_viewport_x_to_bar (view, column.x + MIN_COLUMN_WIDTH));
    column.width = ond_arranger_viewport_bar_to_x (view, next) - column.x;
    column.time = (OndTimeRange){ ond_grid_get_bar_time (view->song->grid, bar),
                                  ond_grid_get_bar_time (view->song->grid, bar + 1) };
    g_array_append_val (columns, column);
  }

  return columns;
}

static GdkRGBA
get_ink (const Painter *self, float alpha)
{
  return ond_color_text (self->widget, alpha);
}

static void
push_clip (const Painter *self, double x, double y)
{
  gtk_snapshot_push_clip (self->snapshot,
                          &GRAPHENE_RECT_INIT ((float) x, (float) y, (float) (self->right - x),
                                               (float) (self->bottom - y)));
}

/* Keeps a far edge just out of view, where a float can still hold it. */
static double
clamp_x (const Painter *self, double x)
{
  return CLAMP (x, LEFT - 4 * RADIUS, self->right + 4 * RADIUS);
}

static double
time_to_x (const Painter *self, OndTime time)
{
  return clamp_x (self, ond_arranger_viewport_time_to_x (self->view, time));
}

static void
draw_name (const Painter *self, const char *name, GdkRGBA color, double x, double y, double width)
{
  if (width < LABEL_HEIGHT)
    return;

  pango_layout_set_width (self->layout, (int) width * PANGO_SCALE);
  ond_draw_text (self->snapshot, self->layout, name, color, x, y, 0, 0.5);
}

/* A cell that is played once is pale, so that the repeats stand out. Patterns differ in strength
 * and a little in hue, and still look like their channel. */
static GdkRGBA
get_shade (const Painter *self, GdkRGBA color, const OndBarCell *cell)
{
  static const float strengths[] = { 0.48f, 0.29f, 0.6f, 0.38f };
  static const float hue_shifts[] = { 0, 0.045f, -0.045f };
  const gboolean is_dark = self->background.red < 0.5f;
  float hue;
  float saturation;
  float value;

  if (cell->n_repeats == 0)
    return ond_color_mix (self->background, color, 0.15f);

  gtk_rgb_to_hsv (color.red, color.green, color.blue, &hue, &saturation, &value);
  gtk_hsv_to_rgb (fmodf (hue + 1 + hue_shifts[cell->pattern % G_N_ELEMENTS (hue_shifts)], 1),
                  saturation, value, &color.red, &color.green, &color.blue);

  return ond_color_mix (self->background, color,
                        strengths[cell->pattern % G_N_ELEMENTS (strengths)] *
                          (is_dark ? 0.85f : 1));
}

/* The notes fill the height, so a transposed repeat looks the same. A crowded bar is sampled. */
static void
draw_miniature (const Painter *self,
                guint channel,
                const Column *column,
                GdkRGBA color,
                double y,
                double height)
{
  const OndSong *song = self->view->song;
  const OndEventList *list = song->events[channel][OND_LANE_NOTES];
  const OndIndexRange range = ond_event_list_find_bars (list, song->grid, column->bar, 1);
  const double width = column->width - 2 * PADDING - 1;
  const guint stride = (range.end - range.first) / (guint) MIN (width, 128) + 1;
  const double scale = width / (double) MAX (1, column->time.end - column->time.start);
  const double thickness = CLAMP (floor (height / 10), 2, 3);
  guint8 low = OND_N_KEYS - 1;
  guint8 high = 0;
  double span;

  for (guint i = range.first; i < range.end; i += stride) {
    const guint8 key = ond_event_list_get (list, i)->key;

    low = MIN (low, key);
    high = MAX (high, key);
  }

  span = MAX (high - low, MIN_KEY_SPAN);

  for (guint i = range.first; i < range.end; i += stride) {
    const OndEvent *note = ond_event_list_get (list, i);
    const double left =
      MIN (floor ((double) MAX (0, note->time - column->time.start) * scale + 0.3), width - 1);
    const double length = MIN (floor (note->duration * scale - 0.6), width - left);
    const double level = 0.5 - (note->key - (low + high) / 2.0) / span;

    ond_draw_rect (self->snapshot, color, PADDING + 1 + left,
                   y + round (level * (height - thickness)), MAX (MIN (2, width - left), length),
                   thickness);
  }
}

/* In a narrow cell, a transposition is set close to its letter in a lighter weight. If that is
 * still too wide, only its sign is shown, since a part of a number would mislead. */
static void
draw_label (const Painter *self, const OndBarCell *cell, double width)
{
  g_autofree char *label = ond_bar_cell_format_label (cell);
  char *space = strchr (label, ' ');
  const GdkRGBA color = ond_color_with_alpha (self->text, cell->n_repeats > 0 ? 1 : 0.65f);
  const double length = (double) g_utf8_strlen (label, -1);
  const double digit_width = ond_glyph_cache_get_digit_width (self->glyphs);
  const gboolean is_tight = length * (digit_width + 2) + PADDING > width;

  if (is_tight && space)
    memmove (space, space + 1, strlen (space));

  if (space && (length - 1) * digit_width + PADDING > width)
    *g_utf8_next_char (space) = '\0';

  gtk_snapshot_push_clip (self->snapshot,
                          &GRAPHENE_RECT_INIT (0, 0, (float) width, 2 * LABEL_HEIGHT));
  ond_glyph_cache_draw_word (self->glyphs, self->snapshot, label,
                             cell->n_repeats > 0 && !is_tight ? PANGO_WEIGHT_BOLD
                                                              : PANGO_WEIGHT_NORMAL,
                             &color, PADDING + 1, 1, 0);
  gtk_snapshot_pop (self->snapshot);
}

static GdkRGBA
get_channel_color (const Painter *self, guint channel)
{
  return ond_mixer_is_audible (self->arranger->mixer, channel)
           ? ond_color_for_channel (channel)
           : ond_color_mix (self->background, self->text, 0.4f);
}

static CellImage *
cell_image_new (Painter painter,
                const CellImage *wanted,
                guint channel,
                const OndBarCell *cell,
                const Column *column)
{
  const GdkRGBA color = get_channel_color (&painter, channel);
  CellImage *self = g_memdup2 (wanted, sizeof *wanted);

  painter.snapshot = gtk_snapshot_new ();

  if (self->is_excluded)
    ond_draw_outline (painter.snapshot, color, 1, 1, self->width - 1, self->height, RADIUS, 1);
  else
    ond_draw_rounded (painter.snapshot, get_shade (&painter, color, cell), 1, 1, self->width - 1,
                      self->height, RADIUS);

  draw_miniature (&painter, channel, column,
                  ond_color_mix (color, painter.text, cell->n_repeats > 0 ? 0.5f : 0.1f),
                  LABEL_HEIGHT + 1, self->height - LABEL_HEIGHT - 2);
  draw_label (&painter, cell, self->width);

  self->notes = ond_event_list_ref (self->notes);
  self->grid = ond_grid_ref (self->grid);
  self->node = gtk_snapshot_free_to_node (painter.snapshot);

  return self;
}

/* A node for each note is most of a frame's work, so the last frame's images are used again. */
static GskRenderNode *
get_cell_node (const Painter *self, guint channel, const OndBarCell *cell, const Column *column)
{
  const CellImage wanted = {
    .key = cell->bar * OND_N_TRACKS + channel,
    .notes = self->view->song->events[channel][OND_LANE_NOTES],
    .grid = self->view->song->grid,
    .cell = *cell,
    .width = column->width,
    .height = self->view->row_height - 2,
    .is_audible = ond_mixer_is_audible (self->arranger->mixer, channel),
    .is_excluded = ond_arrangement_is_excluded (self->arranger->arrangement,
                                                (OndBarPosition){ channel, cell->bar }),
  };
  CellImage *image = g_hash_table_lookup (self->old_images, &wanted);

  if (image && image->notes == wanted.notes && image->grid == wanted.grid &&
      image->cell.pattern == cell->pattern && image->cell.transposition == cell->transposition &&
      image->cell.n_repeats == cell->n_repeats && image->width == wanted.width &&
      image->height == wanted.height && image->is_audible == wanted.is_audible &&
      image->is_excluded == wanted.is_excluded)
    g_hash_table_steal (self->old_images, image);
  else
    image = cell_image_new (*self, &wanted, channel, cell, column);

  g_hash_table_add (self->images, image);

  return image->node;
}

static void
draw_cell (const Painter *self,
           guint channel,
           const OndBarCell *cell,
           const Column *column,
           double y)
{
  if (column->width < MIN_DETAILED_WIDTH) {
    const GdkRGBA color = get_channel_color (self, channel);

    ond_draw_rect (self->snapshot, ond_color_mix (get_shade (self, color, cell), color, 0.25f),
                   column->x, y + 1, column->width - (column->width > 2 * MIN_COLUMN_WIDTH),
                   self->view->row_height - 2);
    return;
  }

  gtk_snapshot_save (self->snapshot);
  gtk_snapshot_translate (self->snapshot, &GRAPHENE_POINT_INIT ((float) column->x, (float) y));
  gtk_snapshot_append_node (self->snapshot, get_cell_node (self, channel, cell, column));
  gtk_snapshot_restore (self->snapshot);
}

static void
draw_row (const Painter *self, guint row, const GArray *columns)
{
  const guint channel = self->view->channels[row];
  const double y = ond_arranger_viewport_row_to_y (self->view, row);

  for (guint i = 0; i < columns->len; i++) {
    const Column *column = &g_array_index (columns, Column, i);
    const OndBarCell *cell = ond_repeats_get_cell (self->repeats, channel, column->bar);

    if (cell)
      draw_cell (self, channel, cell, column, y);
  }
}

static void
draw_header (const Painter *self, guint row)
{
  const guint channel = self->view->channels[row];
  const double y = ond_arranger_viewport_row_to_y (self->view, row);
  const double height = self->view->row_height;
  const GdkRGBA color = ond_color_for_channel (channel);
  g_autofree char *title = ond_song_dup_channel_title (self->view->song, channel);

  if (channel == self->block.cursor.channel) {
    ond_draw_rect (self->snapshot, ond_color_with_alpha (color, 0.16f), 0, y, LEFT, height);
    ond_draw_rect (self->snapshot, get_ink (self, 0.025f), LEFT, y, self->view->width, height);
  }

  ond_draw_rect (self->snapshot, get_ink (self, 0.06f), 0, y + height - 1, self->right, 1);
  ond_draw_rounded (self->snapshot, color, 6, y + 7, 4, height - 14, 2);
  draw_name (self, title,
             get_ink (self, ond_mixer_is_audible (self->arranger->mixer, channel) ? 1 : 0.45f), 16,
             y + height / 2, LEFT - 20);
}

/* Every bar has a line while there is room. Bars 1, 5, 9 and so on have a stronger one. */
static void
draw_bar_lines (const Painter *self, const GArray *columns)
{
  const Column *first = &g_array_index (columns, Column, 0);
  const double bar_width =
    ond_grid_get_bar (self->view->song->grid, first->bar).n_beats * self->view->beat_width;
  const GdkRGBA number_color = get_ink (self, 0.7f);
  const GdkRGBA line_colors[] = { get_ink (self, 0.05f), get_ink (self, 0.16f) };
  gint64 step = 1;
  double free_x = -G_MAXDOUBLE;

  while ((double) step * bar_width < MIN_NUMBER_DISTANCE && step < G_MAXINT32)
    step *= 2;

  for (guint i = 0; i < columns->len; i++) {
    const Column *column = &first[i];
    const gint64 bar = (column->bar + step - 1) / step * step;
    const gboolean is_numbered = i + 1 == columns->len ? bar == column->bar : bar < column[1].bar;
    const gboolean is_strong = is_numbered && bar % (step > 4 ? step : 4) == 0;
    char number[24];

    if (is_numbered || column->width >= MIN_DETAILED_WIDTH)
      ond_draw_rect (self->snapshot, line_colors[is_strong], column->x,
                     is_numbered ? BARS_TOP + 2 : TOP, 1, self->bottom);

    if (!is_numbered || column->x < free_x)
      continue;

    g_snprintf (number, sizeof number, "%" G_GINT64_FORMAT, bar + 1);
    free_x = column->x + PADDING + 1 + ond_glyph_cache_measure_number (self->glyphs, number);
    ond_glyph_cache_draw_number (self->glyphs, self->snapshot, number, &number_color, (int) free_x,
                                 BARS_TOP + 2);
  }
}

/* A section's color comes from its name, so it stays the same wherever the section is moved. */
static GdkRGBA
get_section_color (const OndSection *section)
{
  static const guint8 colors[] = { 7, 13, 4, 9, 12, 8, 11, 5 };

  return ond_color_for_channel (colors[g_str_hash (section->name) % G_N_ELEMENTS (colors)]);
}

static void
draw_sections (const Painter *self)
{
  const OndSong *song = self->view->song;
  const gint selected =
    self->block.section < 0
      ? -1
      : ond_block_edit_get_section (&(OndBlockEdit){ self->view->song, self->block });

  if (song->sections->len == 0)
    draw_name (self, _ ("Double-click to name a section, such as Intro or Verse"),
               get_ink (self, 0.45f), LEFT + 6, BARS_TOP / 2.0 + 1, self->view->width - 12);

  for (guint i = 0; i < song->sections->len; i++) {
    const OndTimeRange range = ond_sections_get_range (song, i);
    const double left = time_to_x (self, range.start);
    const double right = time_to_x (self, range.end);
    const double name_x = MAX (left, LEFT) + 7;
    const GdkRGBA color = get_section_color (song->sections->pdata[i]);

    if (right <= LEFT || left >= self->right || right - left < 2)
      continue;

    ond_draw_rounded (self->snapshot,
                      ond_color_with_alpha (color, (gint) i == selected ? 0.5f : 0.26f), left + 1,
                      3, right - left - 1, BARS_TOP - 4, RADIUS + 1);
    draw_name (self, ((OndSection *) song->sections->pdata[i])->name, self->text, name_x,
               BARS_TOP / 2.0 + 1, right - name_x - PADDING);
  }
}

/* The cycle, the loop point and the end have the colors that they have in the piano roll. */
static void
draw_markers (const Painter *self)
{
  const OndSong *song = self->view->song;
  const OndTimeRange cycle = ond_timeline_get_cycle (self->arranger->timeline);
  const GdkRGBA cycle_color = ond_color_lookup (self->widget, "warning_color");
  const double cycle_x = time_to_x (self, cycle.start);
  const double end_x = time_to_x (self, ond_song_get_length (song));

  if (!ond_time_range_is_empty (cycle)) {
    ond_draw_rect (self->snapshot, ond_color_with_alpha (cycle_color, 0.25f), cycle_x, BARS_TOP + 1,
                   time_to_x (self, cycle.end) - cycle_x, TOP - BARS_TOP - 1);
    ond_draw_rect (self->snapshot, cycle_color, cycle_x, TOP - 2,
                   time_to_x (self, cycle.end) - cycle_x, 2);
  }

  if (song->loop > 0)
    ond_draw_rect (self->snapshot, ond_color_lookup (self->widget, "success_color"),
                   time_to_x (self, song->loop), BARS_TOP + 1, 1, self->bottom);

  if (end_x < self->right) {
    ond_draw_rect (self->snapshot,
                   (GdkRGBA){ 0, 0, 0, self->background.red < 0.5f ? 0.25f : 0.04f }, end_x, TOP,
                   self->right - end_x, self->bottom);
    ond_draw_rect (self->snapshot, get_ink (self, 0.4f), end_x, BARS_TOP + 1, 1, self->bottom);
  }
}

/* The handle on the right edge is where the block is dragged to repeat it. */
static void
draw_block (const Painter *self)
{
  const OndArrangerViewport *view = self->view;
  const OndBlock *block = &self->block;
  const OndBarRange cells = ond_block_get_cells (block, view->song);
  const gboolean has_focus = gtk_widget_is_focus (self->widget);
  const GdkRGBA color = has_focus ? self->accent : get_ink (self, 0.45f);
  const double left = clamp_x (self, ond_arranger_viewport_bar_to_x (view, cells.first_bar));
  const double width =
    clamp_x (self, ond_arranger_viewport_bar_to_x (view, cells.first_bar + cells.n_bars)) - left +
    1;
  const guint first_row =
    ond_arranger_viewport_get_row (view, MIN (block->anchor.channel, block->cursor.channel));
  const guint last_row =
    ond_arranger_viewport_get_row (view, MAX (block->anchor.channel, block->cursor.channel));
  const double top =
    block->is_whole_bars ? BARS_TOP : ond_arranger_viewport_row_to_y (view, first_row);
  const double bottom = block->is_whole_bars
                          ? MIN (self->bottom, ond_arranger_viewport_row_to_y (view, view->n_rows))
                          : ond_arranger_viewport_row_to_y (view, last_row + 1);

  if (cells.channels == 0)
    return;

  push_clip (self, LEFT, block->is_whole_bars ? BARS_TOP : TOP);
  ond_draw_rect (self->snapshot, ond_color_with_alpha (color, has_focus ? 0.12f : 0.05f), left + 1,
                 top + 1, width - 2, bottom - top - 2);
  ond_draw_outline (self->snapshot, color, left, top, width, bottom - top, RADIUS + 1,
                    has_focus ? 2 : 1);

  if (block->is_whole_bars)
    ond_draw_rect (self->snapshot, ond_color_with_alpha (color, 0.2f), left + 1, top + 1, width - 2,
                   TOP - top - 1);

  if (has_focus) {
    ond_draw_rounded (self->snapshot, self->background, left + width - 5,
                      round ((top + bottom) / 2) - 8, 8, 16, 4);
    ond_draw_rounded (self->snapshot, color, left + width - 4, round ((top + bottom) / 2) - 7, 6,
                      14, 3);
  }

  gtk_snapshot_pop (self->snapshot);
}

void
ond_arranger_draw (const OndArranger *arranger,
                   GtkWidget *widget,
                   GtkSnapshot *snapshot,
                   OndArrangerCache *cache)
{
  const OndArrangerViewport *view = &arranger->view;
  const guint first_row = ond_arranger_viewport_y_to_row (view, TOP);
  const guint end_row =
    MIN (view->n_rows, ond_arranger_viewport_y_to_row (view, TOP + view->height) + 1);
  g_autoptr (GArray) columns = find_columns (view);
  g_autoptr (PangoLayout) layout = ond_draw_layout_new (widget, 1.08);
  g_autoptr (GHashTable) old_images = cache->images;
  const Painter self = {
    .arranger = arranger,
    .view = view,
    .repeats = ond_arrangement_get_repeats (arranger->arrangement),
    .widget = widget,
    .snapshot = snapshot,
    .glyphs = cache->glyphs,
    .old_images = old_images,
    .images = image_set_new (),
    .layout = layout,
    .background = ond_color_lookup (widget, "view_bg_color"),
    .text = ond_color_text (widget, 1),
    .accent = ond_color_lookup (widget, "accent_color"),
    .block = ond_arrangement_get_block (arranger->arrangement),
    .right = LEFT + view->width,
    .bottom = TOP + view->height,
  };

  cache->images = self.images;
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  ond_draw_rect (snapshot, ond_color_lookup (widget, "window_bg_color"), 0, 0, self.right, TOP);
  ond_draw_rect (snapshot, get_ink (&self, 0.14f), 0, TOP - 1, self.right, 1);
  push_clip (&self, 0, TOP);

  for (guint row = first_row; row < end_row; row++)
    draw_header (&self, row);

  gtk_snapshot_pop (snapshot);
  ond_draw_rect (snapshot, get_ink (&self, 0.14f), LEFT - 1, 0, 1, self.bottom);
  push_clip (&self, LEFT, 0);
  draw_sections (&self);
  draw_bar_lines (&self, columns);
  push_clip (&self, LEFT, TOP);

  for (guint row = first_row; row < end_row; row++)
    draw_row (&self, row, columns);

  gtk_snapshot_pop (snapshot);
  draw_markers (&self);
  gtk_snapshot_pop (snapshot);
  draw_block (&self);
}

void
ond_arranger_draw_playhead (const OndArranger *arranger,
                            GtkWidget *widget,
                            GtkSnapshot *snapshot,
                            OndTime time)
{
  const OndArrangerViewport *view = &arranger->view;
  const double x = ond_arranger_viewport_time_to_x (view, time);

  if (x >= LEFT && x < LEFT + view->width)
    ond_draw_rect (snapshot, ond_color_text (widget, 1), x, BARS_TOP + 1, 1, TOP + view->height);
}
