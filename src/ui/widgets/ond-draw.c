#include "ui/widgets/ond-draw.h"

#include <math.h>

#define LINE_WIDTH 1.5

static GskRoundedRect
make_rounded (double x, double y, double w, double h, double radius)
{
  GskRoundedRect rounded;

  gsk_rounded_rect_init_from_rect (
    &rounded, &GRAPHENE_RECT_INIT ((float) x, (float) y, (float) w, (float) h), (float) radius);

  return rounded;
}

void
ond_draw_rounded (GtkSnapshot *snapshot,
                  GdkRGBA color,
                  double x,
                  double y,
                  double w,
                  double h,
                  double radius)
{
  const GskRoundedRect rounded = make_rounded (x, y, w, h, radius);

  gtk_snapshot_push_rounded_clip (snapshot, &rounded);
  gtk_snapshot_append_color (snapshot, &color, &rounded.bounds);
  gtk_snapshot_pop (snapshot);
}

void
ond_draw_outline (GtkSnapshot *snapshot,
                  GdkRGBA color,
                  double x,
                  double y,
                  double w,
                  double h,
                  double radius,
                  double thickness)
{
  const GskRoundedRect rounded = make_rounded (x, y, w, h, radius);
  const float width = (float) thickness;

  gtk_snapshot_append_border (snapshot, &rounded, (float[]){ width, width, width, width },
                              (GdkRGBA[]){ color, color, color, color });
}

cairo_t *
ond_draw_cairo_new (GtkWidget *widget, GtkSnapshot *snapshot)
{
  cairo_t *cr =
    gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (widget),
                                                              gtk_widget_get_height (widget)));

  cairo_set_line_width (cr, LINE_WIDTH);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);

  return cr;
}

PangoLayout *
ond_draw_layout_new (GtkWidget *widget, double scale)
{
  PangoLayout *layout = gtk_widget_create_pango_layout (widget, NULL);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();

  pango_attr_list_insert (attributes, pango_attr_scale_new (scale));
  pango_attr_list_insert (attributes, pango_attr_font_features_new ("tnum=1"));
  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_single_paragraph_mode (layout, TRUE);

  return layout;
}

void
ond_draw_text (GtkSnapshot *snapshot,
               PangoLayout *layout,
               const char *text,
               GdkRGBA color,
               double x,
               double y,
               double x_align,
               double y_align)
{
  int width;
  int height;

  pango_layout_set_text (layout, text, -1);
  pango_layout_get_pixel_size (layout, &width, &height);

  /* Text is sharp only on whole pixels. */
  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT ((float) round (x - width * x_align),
                                                          (float) round (y - height * y_align)));
  gtk_snapshot_append_layout (snapshot, layout, &color);
  gtk_snapshot_restore (snapshot);
}
