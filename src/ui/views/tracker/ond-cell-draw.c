#include "ui/views/tracker/ond-cell-draw.h"

#include "model/ond-key.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"

#include <glib/gi18n.h>

enum {
  TEXT_TOP = 1,
  WORD_GAP = 6,
};

#define COMMAND_TINT 0.13f

OndCellPainter
ond_cell_painter_for_widget (GtkWidget *widget,
                             GtkSnapshot *snapshot,
                             OndGlyphCache *glyphs,
                             const OndTrackerGeometry *geometry)
{
  const gboolean dark = adw_style_manager_get_dark (adw_style_manager_get_default ());

  return (OndCellPainter){
    .snapshot = snapshot,
    .glyphs = glyphs,
    .geometry = geometry,
    .ink = ond_color_text (widget, 1),
    .dim = ond_color_text (widget, 0.72f),
    .faint = ond_color_text (widget, 0.42f),
    .kinds = {
      [OND_CELL_REST] = ond_color_text (widget, 0.6f),
      [OND_CELL_NOTE] = ond_color_lookup (widget, "accent_color"),
      [OND_CELL_WAVE] = ond_color_lookup (widget, dark ? "purple_1" : "purple_4"),
      [OND_CELL_VOLUME] = ond_color_lookup (widget, "success_color"),
      [OND_CELL_ADSR] = ond_color_lookup (widget, dark ? "orange_1" : "orange_5"),
    },
    .rest_label = _ ("rest"),
  };
}

/* Writes @number, in at least @n_digits, so that it ends at @end. Much faster than printf(). */
static char *
prepend_number (char *end, guint number, gint n_digits)
{
  do {
    *--end = (char) ('0' + number % 10);
    number /= 10;
  } while (--n_digits > 0 || number > 0);

  return end;
}

void
ond_cell_format_time (char text[OND_CELL_TIME_SIZE], guint32 ms)
{
  char *start = text + OND_CELL_TIME_SIZE;

  *--start = '\0';
  start = prepend_number (start, ms % 1000, 3);
  *--start = '.';
  start = prepend_number (start, ms / 1000 % 60, 2);
  *--start = ':';
  start = prepend_number (start, ms / 60000, 1);
  memmove (text, start, text + OND_CELL_TIME_SIZE - start);
}

static void
draw_number (const OndCellPainter *self, const char *text, const GdkRGBA *color, int right, int y)
{
  ond_glyph_cache_draw_number (self->glyphs, self->snapshot, text, color,
                               right - OND_CELL_TEXT_INSET, y + TEXT_TOP);
}

void
ond_cell_painter_draw_count (const OndCellPainter *self,
                             guint number,
                             const GdkRGBA *color,
                             int right,
                             int y)
{
  char text[16] = "";

  draw_number (self, prepend_number (text + sizeof text - 1, number, 1), color, right, y);
}

void
ond_cell_painter_draw_time (const OndCellPainter *self,
                            guint32 ms,
                            const GdkRGBA *color,
                            int right,
                            int y)
{
  char text[OND_CELL_TIME_SIZE];

  ond_cell_format_time (text, ms);
  draw_number (self, text, color, right, y);
}

/* Returns where the name ends. */
static int
draw_name (const OndCellPainter *self,
           const char *name,
           PangoWeight weight,
           const GdkRGBA *color,
           int x,
           int y)
{
  x += self->geometry->field_edges[OND_TRACKER_FIELD_NAME] + OND_CELL_TEXT_INSET;

  return x + ond_glyph_cache_draw_word (self->glyphs, self->snapshot, name, weight, color, x,
                                        y + TEXT_TOP, 0);
}

static int
get_right (const OndCellPainter *self, int x, OndTrackerField field)
{
  return x + self->geometry->field_edges[field + 1];
}

static void
draw_note (const OndCellPainter *self, const OndCell *cell, int x, int y)
{
  const GdkRGBA *color = cell->ms > 0 ? &self->kinds[OND_CELL_NOTE] : &self->faint;
  gint cents;
  const gint key = ond_cell_hz_to_key (cell->hz, &cents);
  g_autofree char *name = ond_key_dup_name (key);
  char text[16];
  const int end = draw_name (self, name, PANGO_WEIGHT_BOLD, color, x, y);

  if (cents != 0) {
    g_snprintf (text, sizeof text, "%+d", cents);
    draw_number (
      self, text, color,
      end + 2 + ond_glyph_cache_measure_number (self->glyphs, text) + OND_CELL_TEXT_INSET, y);
  }

  ond_cell_painter_draw_count (self, cell->hz, &self->dim,
                               get_right (self, x, OND_TRACKER_FIELD_HZ), y);
  ond_cell_painter_draw_count (self, cell->ms, &self->ink,
                               get_right (self, x, OND_TRACKER_FIELD_MS), y);
}

/* Tints the background of the cell's fields, over @fraction of their width. */
static void
draw_tint (const OndCellPainter *self, const OndCell *cell, double fraction, int x, int y)
{
  const int *edges = self->geometry->field_edges;

  ond_draw_rect (self->snapshot, ond_color_with_alpha (self->kinds[cell->kind], COMMAND_TINT),
                 x + edges[0], y + 1, (int) (fraction * (edges[OND_N_TRACKER_FIELDS] - edges[0])),
                 self->geometry->row_height - 2);
}

static void
draw_wave (const OndCellPainter *self, const OndCell *cell, int x, int y)
{
  const GdkRGBA *color = &self->kinds[OND_CELL_WAVE];
  const int right = get_right (self, x, OND_TRACKER_FIELD_MS);

  draw_name (self, _ ("Wave"), PANGO_WEIGHT_NORMAL, color, x, y);

  if (cell->wave < OND_N_CELL_WAVES)
    ond_glyph_cache_draw_word (self->glyphs, self->snapshot, ond_cell_wave_get_label (cell->wave),
                               PANGO_WEIGHT_BOLD, color, right - OND_CELL_TEXT_INSET, y + TEXT_TOP,
                               1);
  else
    ond_cell_painter_draw_count (self, cell->wave, color, right, y);
}

/* The name is left out if the numbers need its room. Numbers that still do not fit become "...". */
static void
draw_adsr (const OndCellPainter *self, const OndAdsr *adsr, int x, int y)
{
  const GdkRGBA *color = &self->kinds[OND_CELL_ADSR];
  const int *edges = self->geometry->field_edges;
  const int name_width = 5 * ond_glyph_cache_get_digit_width (self->glyphs) + WORD_GAP / 2;
  char text[32];
  int spare;

  g_snprintf (text, sizeof text, "%u %u %u %u", adsr->attack_ms, adsr->decay_ms, adsr->sustain,
              adsr->release_ms);
  spare = edges[OND_N_TRACKER_FIELDS] - edges[0] - 2 * OND_CELL_TEXT_INSET -
          ond_glyph_cache_measure_number (self->glyphs, text);

  if (spare >= name_width || spare < 0)
    draw_name (self, _ ("ADSR"), PANGO_WEIGHT_NORMAL, color, x, y);

  draw_number (self, spare < 0 ? "..." : text, color, get_right (self, x, OND_TRACKER_FIELD_MS), y);
}

void
ond_cell_painter_draw (const OndCellPainter *self,
                       const OndCell *cell,
                       gboolean is_padding,
                       int x,
                       int y)
{
  const GdkRGBA *color =
    is_padding || ond_cell_is_blank (cell) ? &self->faint : &self->kinds[cell->kind];
  const int right = get_right (self, x, OND_TRACKER_FIELD_MS);

  if (ond_cell_is_command (cell))
    draw_tint (self, cell, 1, x, y);

  switch (cell->kind) {
  case OND_CELL_REST:
    draw_name (self, self->rest_label, PANGO_WEIGHT_NORMAL, color, x, y);
    ond_cell_painter_draw_count (self, cell->ms, color, right, y);
    break;
  case OND_CELL_NOTE:
    draw_note (self, cell, x, y);
    break;
  case OND_CELL_WAVE:
    draw_wave (self, cell, x, y);
    break;
  case OND_CELL_VOLUME:
    draw_tint (self, cell, cell->volume / (double) OND_CELL_FULL, x, y);
    draw_name (self, _ ("Volume"), PANGO_WEIGHT_NORMAL, color, x, y);
    ond_cell_painter_draw_count (self, cell->volume, color, right, y);
    break;
  case OND_CELL_ADSR:
    draw_adsr (self, &cell->adsr, x, y);
    break;
  }
}

void
ond_cell_painter_draw_empty (const OndCellPainter *self, int x, int y)
{
  draw_name (self, "···", PANGO_WEIGHT_NORMAL, &self->faint, x, y);
}
