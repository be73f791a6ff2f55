#include "ui/views/game/ond-item-row.h"

#include "export/ond-samples.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"
#include "ui/widgets/ond-meter.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <math.h>

#define FIGURE_SCALE 0.85
#define DIM_ALPHA 0.65f
#define USUAL_FONT_PIXELS 14.67 /* 11 points. */

enum {
  GAP = 6,
  ICON_SIZE = 16,
  LINE_HEIGHT = 18,
  WAVEFORM_WIDTH = 48,
  MAX_TOOLTIP_PROBLEMS = 5,
};

struct _OndItemRow {
  GtkWidget parent_instance;

  OndGameModel *game;
  OndItemModel *item;
};

G_DEFINE_FINAL_TYPE (OndItemRow, ond_item_row, GTK_TYPE_WIDGET)

/* Scales a length that suits the usual font to the font of @widget. */
static int
scale (GtkWidget *widget, int length)
{
  const PangoFontDescription *font =
    pango_context_get_font_description (gtk_widget_get_pango_context (widget));
  const double size = (double) pango_font_description_get_size (font) / PANGO_SCALE;
  const double pixels = pango_font_description_get_size_is_absolute (font) ? size : size * 96 / 72;

  return (int) lround (length * MAX (1, pixels / USUAL_FONT_PIXELS));
}

int
ond_item_column_get_width (GtkWidget *widget, OndItemKey key)
{
  static const int widths[OND_N_ITEM_KEYS] = { 50, 140, 52, 50, 44, 44, 34 };

  return scale (widget, widths[key]);
}

int
ond_item_columns_get_width (GtkWidget *widget)
{
  int width = 0;

  for (OndItemKey key = 0; key < OND_N_ITEM_KEYS; key++)
    width += ond_item_column_get_width (widget, key);

  return width;
}

static char *
format_figure (const OndMeasurement *measurement, OndItemKey key)
{
  if (key == OND_ITEM_KEY_LENGTH && measurement->length < 10 * OND_SECOND)
    return g_strdup_printf (_ ("%.2f s"), ond_time_to_seconds (measurement->length));

  if (key == OND_ITEM_KEY_LENGTH)
    return ond_time_format (measurement->length);

  if (key == OND_ITEM_KEY_SIZE && measurement->rom_size < 1000)
    /* Translators: a number of bytes. */
    return g_strdup_printf (_ ("%u B"), (guint) measurement->rom_size);

  if (key == OND_ITEM_KEY_SIZE)
    return g_format_size (measurement->rom_size);

  return ond_format_decibels (key == OND_ITEM_KEY_LOUDNESS ? measurement->lufs
                                                           : 20 * log10 (measurement->peak));
}

/* @format takes the length, the size, the loudness and the peak. */
static char *
format_figures (const OndMeasurement *measurement, const char *format)
{
  g_autofree char *length = format_figure (measurement, OND_ITEM_KEY_LENGTH);
  g_autofree char *size = format_figure (measurement, OND_ITEM_KEY_SIZE);
  g_autofree char *loudness = format_figure (measurement, OND_ITEM_KEY_LOUDNESS);
  g_autofree char *peak = format_figure (measurement, OND_ITEM_KEY_PEAK);

  return g_strdup_printf (format, length, size, loudness, peak);
}

static char *
describe (OndItemModel *item)
{
  const guint n_problems = ond_item_model_count_problems (item);
  g_autofree char *title = ond_item_model_dup_title (item);
  g_autofree char *figures =
    /* Translators: a length, a size, a loudness and a peak level. */
    format_figures (&item->measurement, _ ("%s · %s in the ROM · %s LUFS · peak %s dB"));
  GString *text = g_string_new (title);

  if (item->has_measurement)
    g_string_append_printf (text, "\n%s", figures);

  if (ond_item_model_is_modified (item))
    g_string_append_printf (text, "\n%s", _ ("Has Unsaved Changes"));

  if (item->is_unused)
    g_string_append_printf (text, "\n%s", _ ("Not used by the code"));

  for (guint i = 0; i < MIN (n_problems, MAX_TOOLTIP_PROBLEMS); i++)
    g_string_append_printf (text, "\n• %s", ond_item_model_get_problem (item, i)->text);

  return g_string_free (text, FALSE);
}

/* What drawing one row needs. @y is the middle of the line that is being drawn. */
typedef struct {
  GtkWidget *widget;
  GtkSnapshot *snapshot;
  OndItemModel *item;
  PangoLayout *small;
  double y;
} Pen;

static void
draw_icon (const Pen *pen, const char *name, GdkRGBA color, double x)
{
  GtkIconTheme *theme = gtk_icon_theme_get_for_display (gtk_widget_get_display (pen->widget));
  g_autoptr (GtkIconPaintable) icon = gtk_icon_theme_lookup_icon (
    theme, name, NULL, ICON_SIZE, gtk_widget_get_scale_factor (pen->widget), GTK_TEXT_DIR_LTR, 0);

  gtk_snapshot_save (pen->snapshot);
  gtk_snapshot_translate (
    pen->snapshot, &GRAPHENE_POINT_INIT ((float) x, (float) round (pen->y - ICON_SIZE / 2.0)));
  gtk_symbolic_paintable_snapshot_symbolic (GTK_SYMBOLIC_PAINTABLE (icon), pen->snapshot, ICON_SIZE,
                                            ICON_SIZE, (GdkRGBA[]){ color, color, color, color },
                                            4);
  gtk_snapshot_restore (pen->snapshot);
}

/* Draws the type's icon and the id, and returns where they end. */
static double
draw_id (const Pen *pen, gboolean is_playing)
{
  const char *icon = pen->item->entry->type == OND_ITEM_SONG ? "audio-x-generic-symbolic"
                                                             : "ond-effect-explosion-symbolic";
  const GdkRGBA dim = ond_color_text (pen->widget, DIM_ALPHA);
  g_autofree char *id = g_strdup_printf ("%u", pen->item->entry->id);
  int width;
  int end;

  draw_icon (pen, is_playing ? "media-playback-start-symbolic" : icon,
             is_playing ? ond_color_lookup (pen->widget, "accent_color") : dim, GAP);
  pango_layout_set_text (pen->small, id, -1);
  pango_layout_get_pixel_size (pen->small, &width, NULL);
  end =
    MAX (ond_item_column_get_width (pen->widget, OND_ITEM_KEY_ID), 2 * GAP + ICON_SIZE + width + 2);
  ond_draw_text (pen->snapshot, pen->small, id, dim, end - GAP, pen->y, 1, 0.5);

  return end;
}

static void
draw_waveform (const Pen *pen, double x)
{
  const OndMeasurement *measurement = &pen->item->measurement;
  const GdkRGBA color = ond_color_with_alpha (ond_color_lookup (pen->widget, "accent_color"), 0.8f);

  for (guint i = 0; pen->item->has_measurement && i < WAVEFORM_WIDTH; i++) {
    const float peak =
      MAX (measurement->waveform[i * OND_WAVEFORM_SIZE / WAVEFORM_WIDTH],
           measurement->waveform[((i + 1) * OND_WAVEFORM_SIZE - 1) / WAVEFORM_WIDTH]);
    /* The square root keeps quiet items readable, and still shows which are louder. */
    const double half = round (sqrtf (MIN (peak, 1)) * (ICON_SIZE / 2.0));

    ond_draw_rect (pen->snapshot, color, x + i, floor (pen->y) - half, 1, 2 * half + 1);
  }
}

static void
draw_name (const Pen *pen, double start, double end)
{
  const OndGameItem *entry = pen->item->entry;
  const char *plain = entry->type == OND_ITEM_SONG ? _ ("Song") : _ ("Sound");
  g_autoptr (PangoLayout) layout = ond_draw_layout_new (pen->widget, 0.95);
  g_autofree char *text = g_strconcat (ond_item_model_is_modified (pen->item) ? "• " : "",
                                       entry->name ? entry->name : plain, NULL);

  pango_layout_set_width (layout, (int) MAX (1, end - start - WAVEFORM_WIDTH - GAP) * PANGO_SCALE);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_single_paragraph_mode (layout, TRUE);
  ond_draw_text (pen->snapshot, layout, text,
                 ond_color_text (pen->widget, entry->name && !pen->item->is_unused ? 1 : DIM_ALPHA),
                 start, pen->y, 0, 0.5);
  draw_waveform (pen, end - WAVEFORM_WIDTH);
}

static void
draw_problems (const Pen *pen, double x)
{
  static const struct {
    const char *icon;
    const char *color;
  } styles[OND_N_SEVERITIES] = {
    [OND_SEVERITY_ERROR] = { "dialog-error-symbolic", "error_color" },
    [OND_SEVERITY_WARNING] = { "dialog-warning-symbolic", "warning_color" },
    [OND_SEVERITY_NOTICE] = { "dialog-information-symbolic" },
  };
  const OndSeverity severity = ond_item_model_get_severity (pen->item);
  const guint count = ond_item_model_count_problems (pen->item);
  g_autofree char *text = count > 9 ? g_strdup ("+") : g_strdup_printf ("%u", count);
  GdkRGBA color;

  if (count == 0)
    return;

  color = styles[severity].color ? ond_color_lookup (pen->widget, styles[severity].color)
                                 : ond_color_text (pen->widget, DIM_ALPHA);
  draw_icon (pen, styles[severity].icon, color, x + GAP);
  ond_draw_text (pen->snapshot, pen->small, text, color, x + GAP + ICON_SIZE + 1, pen->y, 0, 0.5);
}

static void
draw_figure (const Pen *pen, OndItemKey key, double end)
{
  g_autofree char *text = format_figure (&pen->item->measurement, key);
  const gboolean clips = key == OND_ITEM_KEY_PEAK && pen->item->measurement.peak > 1;

  if (pen->item->has_measurement)
    ond_draw_text (pen->snapshot, pen->small, text,
                   clips ? ond_color_lookup (pen->widget, "error_color")
                         : ond_color_text (pen->widget, 0.8f),
                   end, pen->y, 1, 0.5);
}

static void
ond_item_row_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndItemRow *self = OND_ITEM_ROW (widget);
  const int width = gtk_widget_get_width (widget);
  const int height = gtk_widget_get_height (widget);
  const gboolean has_columns = width >= ond_item_columns_get_width (widget);
  g_autoptr (PangoLayout) small = ond_draw_layout_new (widget, has_columns ? FIGURE_SCALE : 0.78);
  Pen pen = { widget, snapshot, self->item, small, height * (has_columns ? 0.5 : 0.3) };
  double end = width - ond_item_column_get_width (widget, OND_ITEM_KEY_PROBLEMS);
  g_autofree char *figures = NULL;

  if (!self->item)
    return;

  draw_problems (&pen, end);

  for (OndItemKey key = OND_ITEM_KEY_PEAK; has_columns && key > OND_ITEM_KEY_NAME; key--) {
    draw_figure (&pen, key, end);
    end -= ond_item_column_get_width (widget, key);
  }

  draw_name (&pen, draw_id (&pen, ond_game_model_get_auditioned (self->game) == self->item), end);

  if (has_columns || !self->item->has_measurement)
    return;

  /* Translators: a length, a size, a loudness and a peak level, in little room. */
  figures = format_figures (&self->item->measurement, _ ("%s · %s · %s LUFS · %s dB"));
  ond_draw_text (snapshot, small, figures, ond_color_text (widget, DIM_ALPHA), GAP, height * 0.74,
                 0, 0.5);
}

static GtkSizeRequestMode
ond_item_row_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
ond_item_row_measure (GtkWidget *widget,
                      GtkOrientation orientation,
                      int for_size,
                      int *minimum,
                      int *natural,
                      int *minimum_baseline,
                      int *natural_baseline)
{
  const gboolean is_narrow = for_size >= 0 && for_size < ond_item_columns_get_width (widget);

  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL
                          ? 0
                          : scale (widget, is_narrow ? 2 * LINE_HEIGHT + 2 : LINE_HEIGHT + 10);
}

static gboolean
ond_item_row_query_tooltip (GtkWidget *widget, int x, int y, gboolean keyboard, GtkTooltip *tooltip)
{
  OndItemModel *item = OND_ITEM_ROW (widget)->item;
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (widget));
  GtkWidget *focus = gtk_window_get_focus (window);
  /* The tooltip would cover a context menu or a dialog. */
  const gboolean is_covered =
    !gtk_window_is_active (window) || (focus && gtk_widget_get_ancestor (focus, GTK_TYPE_POPOVER));
  g_autofree char *text = item && !is_covered ? describe (item) : NULL;

  gtk_tooltip_set_text (tooltip, text);

  return text != NULL;
}

static void
ond_item_row_dispose (GObject *object)
{
  ond_item_row_set_item (OND_ITEM_ROW (object), NULL);
  g_clear_object (&OND_ITEM_ROW (object)->game);

  G_OBJECT_CLASS (ond_item_row_parent_class)->dispose (object);
}

static void
ond_item_row_class_init (OndItemRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_item_row_dispose;
  widget_class->snapshot = ond_item_row_snapshot;
  widget_class->get_request_mode = ond_item_row_get_request_mode;
  widget_class->measure = ond_item_row_measure;
  widget_class->query_tooltip = ond_item_row_query_tooltip;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_LABEL);
}

static void
ond_item_row_init (OndItemRow *self)
{
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}

GtkWidget *
ond_item_row_new (OndGameModel *game)
{
  OndItemRow *self = g_object_new (OND_TYPE_ITEM_ROW, NULL);

  self->game = g_object_ref (game);

  return GTK_WIDGET (self);
}

/* The parent is the list's own row, which takes the focus and so needs the accessible name. */
static void
item_changed_cb (OndItemRow *self)
{
  GtkWidget *parent = gtk_widget_get_parent (GTK_WIDGET (self));
  g_autofree char *text = describe (self->item);
  g_autofree char *title = ond_item_model_dup_title (self->item);

  if (parent)
    gtk_accessible_update_property (GTK_ACCESSIBLE (parent), GTK_ACCESSIBLE_PROPERTY_LABEL, text,
                                    -1);

  if (!g_str_equal (title, gtk_widget_get_name (GTK_WIDGET (self))))
    gtk_widget_set_name (GTK_WIDGET (self), title);

  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
ond_item_row_set_item (OndItemRow *self, OndItemModel *item)
{
  if (self->item)
    g_signal_handlers_disconnect_by_data (self->item, self);

  g_set_object (&self->item, item);

  if (item) {
    ond_signal_watch (item, "changed", item_changed_cb, self);
    item_changed_cb (self);
  }
}

OndItemModel *
ond_item_row_get_item (OndItemRow *self)
{
  return self->item;
}
