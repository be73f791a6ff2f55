#include "ui/dialogs/library/ond-preset-row.h"

#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

struct _OndPresetRow {
  GtkBox parent_instance;

  GtkImage *icon;
  GtkLabel *title;
  GtkLabel *origin;
  GtkLabel *summary;
  GtkToggleButton *star;

  OndLibrary *library;
  GtkListItem *item; /* %NULL while the row shows nothing. */
};

G_DEFINE_FINAL_TYPE (OndPresetRow, ond_preset_row, GTK_TYPE_BOX)

static void
update_star (OndPresetRow *self)
{
  const OndPreset *preset = self->item ? gtk_list_item_get_item (self->item) : NULL;
  const gboolean is_favorite = preset && ond_library_is_favorite (self->library, preset);

  gtk_toggle_button_set_active (self->star, is_favorite);
  gtk_button_set_icon_name (GTK_BUTTON (self->star),
                            is_favorite ? "starred-symbolic" : "non-starred-symbolic");
}

static void
star_clicked_cb (OndPresetRow *self)
{
  const OndPreset *preset = gtk_list_item_get_item (self->item);

  ond_library_set_favorite (self->library, preset,
                            !ond_library_is_favorite (self->library, preset));
}

static void
secondary_pressed_cb (OndPresetRow *self, int n_presses, double x, double y)
{
  GtkWidget *widget = GTK_WIDGET (self);

  gtk_widget_activate_action (widget, "listitem.select", "(bb)", FALSE, FALSE);
  gtk_widget_translate_coordinates (widget, GTK_WIDGET (gtk_widget_get_root (widget)), x, y, &x,
                                    &y);
  gtk_widget_activate_action (widget, "browser.menu", "(dd)", x, y);
}

static void
ond_preset_row_finalize (GObject *object)
{
  g_object_unref (OND_PRESET_ROW (object)->library);

  G_OBJECT_CLASS (ond_preset_row_parent_class)->finalize (object);
}

static void
ond_preset_row_class_init (OndPresetRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_preset_row_finalize;

  gtk_widget_class_set_css_name (widget_class, "preset");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-preset-row.ui");
  gtk_widget_class_bind_template_child (widget_class, OndPresetRow, icon);
  gtk_widget_class_bind_template_child (widget_class, OndPresetRow, title);
  gtk_widget_class_bind_template_child (widget_class, OndPresetRow, origin);
  gtk_widget_class_bind_template_child (widget_class, OndPresetRow, summary);
  gtk_widget_class_bind_template_child (widget_class, OndPresetRow, star);
  gtk_widget_class_bind_template_callback (widget_class, star_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, secondary_pressed_cb);
}

static void
ond_preset_row_init (OndPresetRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static void
setup_cb (OndLibrary *library, GtkListItem *item)
{
  OndPresetRow *self = g_object_new (OND_TYPE_PRESET_ROW, NULL);

  self->library = g_object_ref (library);
  ond_signal_watch (library, "favorites-changed", update_star, self);
  gtk_list_item_set_child (item, GTK_WIDGET (self));
}

static void
bind_cb (GtkListItemFactory *factory, GtkListItem *item)
{
  OndPresetRow *self = OND_PRESET_ROW (gtk_list_item_get_child (item));
  const OndPreset *preset = gtk_list_item_get_item (item);
  g_autofree char *summary = ond_preset_dup_summary (preset);

  self->item = item;
  gtk_image_set_from_icon_name (self->icon, preset->drum ? "ond-preset-sound-symbolic"
                                            : preset->kind == OND_PRESET_KIT
                                              ? "ond-preset-kit-symbolic"
                                              : "ond-preset-instrument-symbolic");
  gtk_label_set_text (self->title, preset->title);
  gtk_label_set_text (self->origin, preset->origin);
  gtk_label_set_text (self->summary, summary);
  ond_widget_set_label (gtk_widget_get_parent (GTK_WIDGET (self)), preset->title);
  update_star (self);
}

static void
unbind_cb (GtkListItemFactory *factory, GtkListItem *item)
{
  OND_PRESET_ROW (gtk_list_item_get_child (item))->item = NULL;
}

GtkListItemFactory *
ond_preset_row_factory_new (OndLibrary *library)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  ond_signal_watch (factory, "setup", setup_cb, library);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_cb), NULL);
  g_signal_connect (factory, "unbind", G_CALLBACK (unbind_cb), NULL);

  return factory;
}
