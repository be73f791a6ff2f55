#include "ui/widgets/ond-setting-row.h"

enum {
  MAX_LABEL_CHARS = 56
};

struct _OndSettingRow {
  AdwComboRow parent_instance;

  GSettings *settings;
  char *key;

  GtkStringList *labels;
  GPtrArray *values; /* Of GVariant, one for each label. */
  GPtrArray *next_labels;
  GPtrArray *next_values;
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE (OndSettingRow, ond_setting_row, ADW_TYPE_COMBO_ROW)

static GPtrArray *
create_values (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) g_variant_unref);
}

static void
selected_cb (OndSettingRow *self)
{
  const guint position = adw_combo_row_get_selected (ADW_COMBO_ROW (self));

  if (!self->is_updating && self->settings && position < self->values->len)
    g_settings_set_value (self->settings, self->key, self->values->pdata[position]);
}

static double
get_check_opacity (GtkListItem *list_item, gpointer item, gpointer selected)
{
  return item == selected;
}

/* The default factory ellipsizes the end of a label, which is what tells two devices apart. */
static void
set_up_item_cb (OndSettingRow *self, GtkListItem *list_item)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                                   "max-width-chars", MAX_LABEL_CHARS, NULL);
  GtkWidget *check = g_object_new (GTK_TYPE_IMAGE, "icon-name", "object-select-symbolic",
                                   "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  GtkExpression *item = gtk_property_expression_new (GTK_TYPE_LIST_ITEM, NULL, "item");
  GtkExpression *items[] = {
    gtk_expression_ref (item),
    gtk_property_expression_new (ADW_TYPE_COMBO_ROW, gtk_object_expression_new (G_OBJECT (self)),
                                 "selected-item"),
  };

  gtk_expression_bind (gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, item, "string"), label,
                       "label", list_item);
  gtk_expression_bind (gtk_cclosure_expression_new (G_TYPE_DOUBLE, NULL, G_N_ELEMENTS (items),
                                                    items, G_CALLBACK (get_check_opacity), NULL,
                                                    NULL),
                       check, "opacity", list_item);

  gtk_box_append (GTK_BOX (box), label);
  gtk_box_append (GTK_BOX (box), check);
  gtk_list_item_set_child (list_item, box);
}

static void
ond_setting_row_finalize (GObject *object)
{
  OndSettingRow *self = OND_SETTING_ROW (object);

  g_clear_object (&self->settings);
  g_free (self->key);
  g_object_unref (self->labels);
  g_ptr_array_unref (self->values);
  g_ptr_array_unref (self->next_labels);
  g_ptr_array_unref (self->next_values);

  G_OBJECT_CLASS (ond_setting_row_parent_class)->finalize (object);
}

static void
ond_setting_row_class_init (OndSettingRowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_setting_row_finalize;
}

static void
ond_setting_row_init (OndSettingRow *self)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  self->labels = gtk_string_list_new (NULL);
  self->values = create_values ();
  self->next_labels = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  self->next_values = create_values ();

  g_signal_connect_object (factory, "setup", G_CALLBACK (set_up_item_cb), self, G_CONNECT_SWAPPED);
  adw_combo_row_set_list_factory (ADW_COMBO_ROW (self), factory);
  adw_combo_row_set_model (ADW_COMBO_ROW (self), G_LIST_MODEL (self->labels));
  /* Subtitles hold the names of devices. */
  adw_preferences_row_set_use_markup (ADW_PREFERENCES_ROW (self), FALSE);
  g_signal_connect (self, "notify::selected", G_CALLBACK (selected_cb), NULL);
}

void
ond_setting_row_bind (OndSettingRow *self, GSettings *settings, const char *key)
{
  g_return_if_fail (self->settings == NULL);

  self->settings = g_object_ref (settings);
  self->key = g_strdup (key);
}

void
ond_setting_row_offer (OndSettingRow *self, const char *label, GVariant *value)
{
  g_ptr_array_add (self->next_labels, g_strdup (label));
  g_ptr_array_add (self->next_values, g_variant_ref_sink (value));
}

static gboolean
has_new_labels (OndSettingRow *self)
{
  for (guint i = 0; i <= self->next_labels->len; i++) {
    if (g_strcmp0 (self->next_labels->pdata[i], gtk_string_list_get_string (self->labels, i)) != 0)
      return TRUE;
  }

  return FALSE;
}

void
ond_setting_row_show (OndSettingRow *self, const char *current_label)
{
  g_autoptr (GVariant) current = g_settings_get_value (self->settings, self->key);
  guint position = self->next_values->len;

  if (!g_ptr_array_find_with_equal_func (self->next_values, current, g_variant_equal, &position))
    ond_setting_row_offer (self, current_label, current);

  self->is_updating = TRUE;

  /* An unchanged list is left alone, because it may be open. */
  if (has_new_labels (self))
    gtk_string_list_splice (self->labels, 0, self->values->len,
                            (const char *const *) self->next_labels->pdata);

  adw_combo_row_set_selected (ADW_COMBO_ROW (self), position);
  self->is_updating = FALSE;

  g_ptr_array_unref (self->values);
  self->values = self->next_values;
  self->next_values = create_values ();
  g_ptr_array_set_size (self->next_labels, 0);
}
