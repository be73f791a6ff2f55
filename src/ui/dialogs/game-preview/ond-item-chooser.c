#include "ui/dialogs/game-preview/ond-item-chooser.h"

#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

enum {
  MIN_TITLE_CHARS = 8,
  MAX_TITLE_CHARS = 24,
};

struct _OndItemChooser {
  AdwBin parent_instance;

  GtkDropDown *drop_down;
  GListStore *items; /* The drop-down owns it. */

  OndItemType type;
  OndGame *listing; /* The one that @items were taken from. */
  OndItemModel *item;
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE (OndItemChooser, ond_item_chooser, ADW_TYPE_BIN)

static guint chosen_signal;

static void
show_item (OndItemChooser *self)
{
  guint position;

  self->is_updating = TRUE;

  if (self->item && g_list_store_find (self->items, self->item, &position))
    gtk_drop_down_set_selected (self->drop_down, position);

  self->is_updating = FALSE;
}

static void
game_changed_cb (OndItemChooser *self, OndGameModel *game)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new ();

  if (self->listing == ond_game_model_get_game (game))
    return;

  g_clear_pointer (&self->listing, ond_game_unref);
  self->listing = ond_game_ref (ond_game_model_get_game (game));

  for (guint i = 0; i < ond_game_model_get_n_items (game); i++) {
    if (ond_game_model_get_item (game, i)->entry->type == self->type)
      g_ptr_array_add (items, ond_game_model_get_item (game, i));
  }

  /* Emptying the list first makes a renamed item's row show its name again. */
  self->is_updating = TRUE;
  g_list_store_remove_all (self->items);
  g_list_store_splice (self->items, 0, 0, items->pdata, items->len);
  gtk_widget_set_sensitive (GTK_WIDGET (self), items->len > 0);
  show_item (self);
}

static void
selected_cb (OndItemChooser *self)
{
  OndItemModel *item = gtk_drop_down_get_selected_item (self->drop_down);

  if (!self->is_updating && item && g_set_object (&self->item, item))
    g_signal_emit (self, chosen_signal, 0, item);
}

static void
set_up_row_cb (GtkListItemFactory *factory, GtkListItem *row)
{
  gtk_list_item_set_child (row, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                              PANGO_ELLIPSIZE_END, "width-chars", MIN_TITLE_CHARS,
                                              "max-width-chars", MAX_TITLE_CHARS, NULL));
}

static void
bind_row_cb (GtkListItemFactory *factory, GtkListItem *row)
{
  g_autofree char *title = ond_item_model_dup_title (gtk_list_item_get_item (row));

  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (row)), title);
}

static void
ond_item_chooser_finalize (GObject *object)
{
  OndItemChooser *self = OND_ITEM_CHOOSER (object);

  g_clear_object (&self->item);
  ond_game_unref (self->listing);

  G_OBJECT_CLASS (ond_item_chooser_parent_class)->finalize (object);
}

static void
ond_item_chooser_class_init (OndItemChooserClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_item_chooser_finalize;

  chosen_signal = ond_signal_new (klass, "chosen", OND_TYPE_ITEM_MODEL);
}

static void
ond_item_chooser_init (OndItemChooser *self)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (set_up_row_cb), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_row_cb), NULL);

  self->items = g_list_store_new (OND_TYPE_ITEM_MODEL);
  self->drop_down = GTK_DROP_DOWN (gtk_drop_down_new (G_LIST_MODEL (self->items), NULL));
  gtk_drop_down_set_factory (self->drop_down, factory);
  ond_signal_watch (self->drop_down, "notify::selected-item", selected_cb, self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->drop_down));
}

OndItemChooser *
ond_item_chooser_new (OndGameModel *game, OndItemType type, const char *label)
{
  OndItemChooser *self = g_object_new (OND_TYPE_ITEM_CHOOSER, NULL);

  self->type = type;
  ond_widget_set_hint (GTK_WIDGET (self->drop_down), label);
  ond_signal_watch (game, "changed", game_changed_cb, self);
  game_changed_cb (self, game);

  return self;
}

void
ond_item_chooser_set_item (OndItemChooser *self, OndItemModel *item)
{
  if (g_set_object (&self->item, item))
    show_item (self);
}
