#include "ui/widgets/ond-draw.h"

#include <math.h>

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
