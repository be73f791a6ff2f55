#include "ui/dialogs/import/ond-import-picker.h"

#include "convert/bank/ond-bank.h"
#include "workspace/ond-signals.h"

struct _OndImportPicker {
  GtkPopover parent_instance;

  GtkSearchEntry *search;
  GtkListBox *list;

  GArray *items; /* Of Item, one for each row. */
  GtkWidget *current_row;
};

typedef struct {
  const OndChannel *instrument;
  const char *category;
  char *words; /* The text that a search is matched against. */
} Item;

G_DEFINE_FINAL_TYPE (OndImportPicker, ond_import_picker, GTK_TYPE_POPOVER)

static guint picked_signal;

char *
ond_import_dup_instrument_title (const OndChannel *instrument)
{
  const char *title = ond_bank_find_title (instrument);

  return title ? g_strdup (title) : ond_channel_dup_title (instrument);
}

static void
clear_item (gpointer data)
{
  g_free (((Item *) data)->words);
}

static const Item *
get_item (OndImportPicker *self, GtkListBoxRow *row)
{
  return &g_array_index (self->items, Item, gtk_list_box_row_get_index (row));
}

static gboolean
matches (GtkListBoxRow *row, gpointer data)
{
  OndImportPicker *self = data;

  return g_str_match_string (gtk_editable_get_text (GTK_EDITABLE (self->search)),
                             get_item (self, row)->words, TRUE);
}

static void
update_header (GtkListBoxRow *row, GtkListBoxRow *before, gpointer self)
{
  const char *category = get_item (self, row)->category;
  GtkWidget *label = NULL;

  if (category && (!before || get_item (self, before)->category != category))
    label = g_object_new (GTK_TYPE_LABEL, "label", category, "xalign", 0.0, "margin-start", 12,
                          "margin-top", 9, "margin-bottom", 3, "css-classes",
                          (const char *[]){ "caption-heading", "dim-label", NULL }, NULL);

  gtk_list_box_row_set_header (row, label);
}

static void
search_changed_cb (OndImportPicker *self)
{
  gtk_list_box_invalidate_filter (self->list);
}

static void
row_activated_cb (OndImportPicker *self, GtkListBoxRow *row)
{
  gtk_popover_popdown (GTK_POPOVER (self));
  g_signal_emit (self, picked_signal, 0, get_item (self, row)->instrument);
}

/* Returns the first match, or the current instrument if the search is empty, or %NULL. */
static GtkListBoxRow *
get_best_row (OndImportPicker *self)
{
  GtkListBoxRow *row;
  int index = 0;

  if (self->current_row && !*gtk_editable_get_text (GTK_EDITABLE (self->search)))
    return GTK_LIST_BOX_ROW (self->current_row);

  while ((row = gtk_list_box_get_row_at_index (self->list, index)) && !matches (row, self))
    index++;

  return row;
}

static void
search_activated_cb (OndImportPicker *self)
{
  GtkListBoxRow *row = get_best_row (self);

  if (row)
    row_activated_cb (self, row);
}

static gboolean
search_key_cb (OndImportPicker *self, guint keyval)
{
  GtkListBoxRow *row = keyval == GDK_KEY_Down ? get_best_row (self) : NULL;

  return row && gtk_widget_grab_focus (GTK_WIDGET (row));
}

/* Stops the page under the popover from scrolling to follow the focus in the popover's list. */
static void
visible_changed_cb (GtkWidget *self)
{
  GtkWidget *page = gtk_widget_get_ancestor (self, GTK_TYPE_VIEWPORT);

  if (page)
    gtk_viewport_set_scroll_to_focus (GTK_VIEWPORT (page), !gtk_widget_get_visible (self));
}

/* Scrolls to the current row, which has no position until the list is laid out. */
static gboolean
show_current_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  OndImportPicker *self = OND_IMPORT_PICKER (widget);
  GtkAdjustment *adjustment = gtk_list_box_get_adjustment (self->list);
  graphene_rect_t row;

  if (gtk_widget_get_height (self->current_row) == 0 ||
      !gtk_widget_compute_bounds (self->current_row, GTK_WIDGET (self->list), &row))
    return G_SOURCE_CONTINUE;

  gtk_adjustment_set_value (
    adjustment, row.origin.y - (gtk_adjustment_get_page_size (adjustment) - row.size.height) / 2);

  return G_SOURCE_REMOVE;
}

static void
ond_import_picker_finalize (GObject *object)
{
  g_array_unref (OND_IMPORT_PICKER (object)->items);

  G_OBJECT_CLASS (ond_import_picker_parent_class)->finalize (object);
}

static void
ond_import_picker_class_init (OndImportPickerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_import_picker_finalize;

  picked_signal = ond_signal_new (klass, "picked", G_TYPE_POINTER);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-import-picker.ui");
  gtk_widget_class_bind_template_child (widget_class, OndImportPicker, search);
  gtk_widget_class_bind_template_child (widget_class, OndImportPicker, list);
  gtk_widget_class_bind_template_callback (widget_class, visible_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_key_cb);
  gtk_widget_class_bind_template_callback (widget_class, row_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, gtk_popover_popdown);
}

static void
ond_import_picker_init (OndImportPicker *self)
{
  self->items = g_array_new (FALSE, FALSE, sizeof (Item));
  g_array_set_clear_func (self->items, clear_item);

  gtk_widget_init_template (GTK_WIDGET (self));
}

static GtkWidget *
add_item (OndImportPicker *self, const char *title, const OndChannel *instrument)
{
  Item item = { instrument };
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "ellipsize",
                                   PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);

  if (instrument)
    item.category = ond_bank_get_category_name (ond_bank_categorize (instrument));

  item.words = g_strjoin (" ", title, item.category, NULL);
  g_array_append_val (self->items, item);
  gtk_list_box_append (self->list, label);

  return gtk_widget_get_parent (label);
}

OndImportPicker *
ond_import_picker_new (const OndSong *bank, const char *first_item, const OndChannel *current)
{
  OndImportPicker *self = g_object_new (OND_TYPE_IMPORT_PICKER, NULL);

  if (first_item)
    self->current_row = add_item (self, first_item, NULL);

  for (guint i = 0; i < bank->channels->len; i++) {
    const OndChannel *instrument = bank->channels->pdata[i];
    g_autofree char *title = ond_import_dup_instrument_title (instrument);
    /* Banks hold silent placeholders for instruments that are yet to be made. */
    GtkWidget *row =
      instrument->mode->type->kind == OND_KIND_NOOP ? NULL : add_item (self, title, instrument);

    if (instrument == current)
      self->current_row = row;
  }

  gtk_list_box_set_filter_func (self->list, matches, self, NULL);
  gtk_list_box_set_header_func (self->list, update_header, self, NULL);

  if (self->current_row) {
    gtk_list_box_select_row (self->list, GTK_LIST_BOX_ROW (self->current_row));
    gtk_widget_add_tick_callback (GTK_WIDGET (self), show_current_cb, NULL, NULL);
  }

  return self;
}
