#include "ond-channel-list.h"

#include "ond-bank.h"
#include "ond-channel-row.h"
#include "ond-revision-convert.h"
#include "ond-song-channels.h"
#include "ond-templates.h"
#include "ond-widgets.h"

#include <glib/gi18n.h>

struct _OndChannelList {
  GtkBox parent_instance;

  GtkLabel *title_label;
  GtkWidget *modified_mark;
  GtkScrolledWindow *scroller;
  GtkListBox *list;
  AdwSplitButton *add_button;

  OndEditor *editor;
  OndChannelRow *rows[OND_N_CHANNELS];
  gboolean updating;
  guint scroll_id;
};

G_DEFINE_FINAL_TYPE (OndChannelList, ond_channel_list, GTK_TYPE_BOX)

static gboolean
find_free_channel (OndChannelList *self, guint8 *id)
{
  const OndSong *song = ond_editor_get_song (self->editor);

  return ond_song_find_free_channel (song, 0,
                                     ond_song_is_bank (song) ? OND_N_CHANNELS : OND_N_TRACKS, id);
}

/* Runs in a frame, as a new row has no place until it is laid out. */
static gboolean
scroll_to_selection_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  OndChannelList *self = OND_CHANNEL_LIST (widget);
  GtkWidget *row = GTK_WIDGET (gtk_list_box_get_selected_row (self->list));
  graphene_rect_t bounds;

  if (row && gtk_widget_get_height (row) == 0)
    return G_SOURCE_CONTINUE;

  if (row && gtk_widget_compute_bounds (row, GTK_WIDGET (self->list), &bounds))
    gtk_adjustment_clamp_page (gtk_scrolled_window_get_vadjustment (self->scroller),
                               bounds.origin.y, bounds.origin.y + bounds.size.height);

  self->scroll_id = 0;

  return G_SOURCE_REMOVE;
}

static void
update_selection (OndChannelList *self)
{
  GtkListBoxRow *row = GTK_LIST_BOX_ROW (self->rows[ond_editor_get_channel (self->editor)]);

  if (row == gtk_list_box_get_selected_row (self->list))
    return;

  gtk_list_box_select_row (self->list, row);

  if (self->scroll_id == 0)
    self->scroll_id =
      gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_to_selection_cb, NULL, NULL);
}

static void
update_rows (OndChannelList *self)
{
  const OndSong *song = ond_editor_get_song (self->editor);
  int position = 0;
  guint8 free_id;

  self->updating = TRUE;

  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    if (!ond_song_uses_channel (song, id)) {
      if (self->rows[id])
        gtk_list_box_remove (self->list, GTK_WIDGET (g_steal_pointer (&self->rows[id])));

      continue;
    }

    if (!self->rows[id]) {
      self->rows[id] = OND_CHANNEL_ROW (ond_channel_row_new (self->editor, id));
      gtk_list_box_insert (self->list, GTK_WIDGET (self->rows[id]), position);
    }

    ond_channel_row_update (self->rows[id]);
    position++;
  }

  update_selection (self);
  gtk_widget_set_sensitive (GTK_WIDGET (self->add_button), find_free_channel (self, &free_id));
  self->updating = FALSE;
}

static void
update_meters (OndChannelList *self)
{
  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    if (self->rows[id])
      ond_channel_row_update_meter (self->rows[id]);
  }
}

static void
update_title (OndChannelList *self)
{
  OndDocument *document = ond_editor_get_document (self->editor);
  GFile *file = ond_document_get_file (document);
  g_autofree char *title = ond_document_dup_title (document);
  g_autofree char *place = file ? g_file_get_parse_name (file) : NULL;

  if (!g_str_equal (title, gtk_label_get_text (self->title_label)))
    gtk_label_set_text (self->title_label, title);

  gtk_widget_set_tooltip_text (GTK_WIDGET (self->title_label), place);
  gtk_widget_set_visible (self->modified_mark, ond_document_is_modified (document));
}

static void
row_selected_cb (OndChannelList *self, OndChannelRow *row)
{
  if (row && self->editor && !self->updating)
    ond_editor_set_channel (self->editor, ond_channel_row_get_id (row));
}

static void
add_channel (OndChannelList *self, const OndChannel *header)
{
  g_autoptr (OndSong) song = NULL;
  guint8 id;

  if (!find_free_channel (self, &id))
    return;

  song = ond_song_with_channel (ond_editor_get_song (self->editor), id, header);
  ond_editor_commit_song (self->editor, _ ("Add Channel"), NULL, song);
  ond_editor_set_channel (self->editor, id);
}

static void
add_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndChannelList *self = OND_CHANNEL_LIST (widget);
  g_autoptr (OndChannel) header =
    ond_template_channel (ond_editor_get_song (self->editor)->revision, 0);

  add_channel (self, header);
}

static void
add_builtin_cb (GtkWidget *widget, const char *action, GVariant *program)
{
  OndChannelList *self = OND_CHANNEL_LIST (widget);
  g_autoptr (OndChannel) header =
    ond_channel_convert_revision (ond_bank_get_instrument (g_variant_get_uint32 (program)),
                                  ond_editor_get_song (self->editor)->revision, NULL);

  add_channel (self, header);
}

static GMenuModel *
create_bank_menu (void)
{
  const GPtrArray *channels = ond_bank_get_builtin ()->channels;
  g_autoptr (GMenu) instruments = g_menu_new ();
  g_autoptr (GMenu) kits = g_menu_new ();
  GMenu *menu = g_menu_new ();

  for (guint i = 0; i < channels->len; i++) {
    const OndChannel *channel = channels->pdata[i];
    g_autoptr (GMenuItem) item = ond_menu_item_new_for_text (channel->name);

    g_menu_item_set_action_and_target (item, "channels.add-builtin", "u", channel->id);
    g_menu_append_item (ond_channel_get_drums (channel) ? kits : instruments, item);
  }

  g_menu_append_section (menu, NULL, G_MENU_MODEL (instruments));
  g_menu_append_section (menu, NULL, G_MENU_MODEL (kits));

  return G_MENU_MODEL (menu);
}

static void
ond_channel_list_dispose (GObject *object)
{
  g_clear_object (&OND_CHANNEL_LIST (object)->editor);

  G_OBJECT_CLASS (ond_channel_list_parent_class)->dispose (object);
}

static void
ond_channel_list_class_init (OndChannelListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_channel_list_dispose;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ond-channel-list.ui");
  gtk_widget_class_bind_template_child (widget_class, OndChannelList, title_label);
  gtk_widget_class_bind_template_child (widget_class, OndChannelList, modified_mark);
  gtk_widget_class_bind_template_child (widget_class, OndChannelList, scroller);
  gtk_widget_class_bind_template_child (widget_class, OndChannelList, list);
  gtk_widget_class_bind_template_child (widget_class, OndChannelList, add_button);
  gtk_widget_class_bind_template_callback (widget_class, row_selected_cb);
  gtk_widget_class_install_action (widget_class, "channels.add", NULL, add_cb);
  gtk_widget_class_install_action (widget_class, "channels.add-builtin", "u", add_builtin_cb);
  gtk_widget_class_set_css_name (widget_class, "channels");
}

static void
ond_channel_list_init (OndChannelList *self)
{
  g_autoptr (GMenuModel) menu = create_bank_menu ();

  gtk_widget_init_template (GTK_WIDGET (self));
  adw_split_button_set_menu_model (self->add_button, menu);
}

static void
follow (OndChannelList *self, gpointer source, const char *signal, void (*func) (OndChannelList *))
{
  g_signal_connect_object (source, signal, G_CALLBACK (func), self, G_CONNECT_SWAPPED);
}

GtkWidget *
ond_channel_list_new (OndEditor *editor)
{
  OndChannelList *self = g_object_new (OND_TYPE_CHANNEL_LIST, NULL);

  self->editor = g_object_ref (editor);
  follow (self, editor, "changed", update_rows);
  follow (self, editor, "mix-changed", update_rows);
  follow (self, editor, "notify::channel", update_selection);
  follow (self, editor, "tick", update_meters);
  follow (self, ond_editor_get_document (editor), "changed", update_title);
  update_rows (self);
  update_title (self);

  return GTK_WIDGET (self);
}
