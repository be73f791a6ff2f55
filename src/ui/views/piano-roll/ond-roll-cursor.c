#include "ui/views/piano-roll/ond-roll-cursor.h"

enum {
  ICON_SIZE = 16,
  CURSOR_SIZE = ICON_SIZE + 2, /* With the outline. */
  TIP_INSET = 2,
};

static void
append_icon (GtkSnapshot *snapshot, GtkIconPaintable *icon, float shade, int x, int y)
{
  const GdkRGBA color = { shade, shade, shade, 1 };

  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT ((float) x, (float) y));
  gtk_symbolic_paintable_snapshot_symbolic (GTK_SYMBOLIC_PAINTABLE (icon), snapshot, ICON_SIZE,
                                            ICON_SIZE, &color, 1);
  gtk_snapshot_restore (snapshot);
}

/* Black with a white outline, as cursors are, so that it shows on any ground. */
static GdkTexture *
render_icon (GtkWidget *widget, const char *name)
{
  GtkIconTheme *theme = gtk_icon_theme_get_for_display (gtk_widget_get_display (widget));
  g_autoptr (GtkIconPaintable) icon =
    gtk_icon_theme_lookup_icon (theme, name, NULL, ICON_SIZE, 1, GTK_TEXT_DIR_LTR, 0);
  GtkSnapshot *snapshot = gtk_snapshot_new ();
  g_autoptr (GskRenderNode) node = NULL;

  for (int i = 0; i < 9; i++)
    append_icon (snapshot, icon, 1, i % 3, i / 3);

  append_icon (snapshot, icon, 0, 1, 1);
  node = gtk_snapshot_free_to_node (snapshot);

  return gsk_renderer_render_texture (gtk_native_get_renderer (gtk_widget_get_native (widget)),
                                      node, &GRAPHENE_RECT_INIT (0, 0, CURSOR_SIZE, CURSOR_SIZE));
}

static GdkCursor *
make_cursor (GtkWidget *widget, const char *name)
{
  g_autoptr (GdkTexture) texture = render_icon (widget, name);
  g_autoptr (GdkCursor) fallback = gdk_cursor_new_from_name ("crosshair", NULL);

  return gdk_cursor_new_from_texture (texture, TIP_INSET, CURSOR_SIZE - TIP_INSET - 1, fallback);
}

void
ond_roll_set_cursor (GtkWidget *widget, const char *name)
{
  if (!g_str_has_suffix (name, "-symbolic") || !gtk_widget_get_realized (widget)) {
    gtk_widget_set_cursor_from_name (widget, name);
    return;
  }

  if (!g_object_get_data (G_OBJECT (widget), name))
    g_object_set_data_full (G_OBJECT (widget), name, make_cursor (widget, name), g_object_unref);

  gtk_widget_set_cursor (widget, g_object_get_data (G_OBJECT (widget), name));
}
