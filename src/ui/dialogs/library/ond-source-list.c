#include "ui/dialogs/library/ond-source-list.h"

#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

#define ALL_KEY "all"
#define FAVORITES_KEY "favorites"

/* The presets that a row selects. */
typedef struct {
  char *key;               /* Identifies the row when the list is rebuilt. */
  OndPresetSource *source; /* %NULL for all sources. */
  char *category;          /* %NULL for the whole source. */
} Scope;

struct _OndSourceList {
  AdwBin parent_instance;

  GtkListBox *list;
  OndLibrary *library;
  OndPresetKind kinds;
  char *key; /* Of the chosen row. */
  gboolean filling;
};

G_DEFINE_FINAL_TYPE (OndSourceList, ond_source_list, ADW_TYPE_BIN)

static guint changed_signal;

static void
free_scope (gpointer data)
{
  Scope *scope = data;

  g_free (scope->key);
  g_clear_pointer (&scope->source, ond_preset_source_unref);
  g_free (scope->category);
  g_free (scope);
}

static const Scope *
get_scope (gpointer row)
{
  return g_object_get_data (row, "scope");
}

static const Scope *
get_chosen (OndSourceList *self)
{
  return get_scope (gtk_list_box_get_selected_row (self->list));
}

static char *
dup_key (GFile *file, const char *category)
{
  g_autofree char *uri = file ? g_file_get_uri (file) : g_strdup ("builtin");

  return g_strjoin (" ", uri, category, NULL);
}

/* When a drum is wanted, drums and sounds are listed before instruments. */
static void
collect (OndSourceList *self,
         const OndPresetSource *source,
         const char *category,
         GPtrArray *presets)
{
  const OndPresetKind first = self->kinds & OND_PRESET_DRUM ? ~OND_PRESET_INSTRUMENT : ~0;
  const OndPresetKind rounds[] = { self->kinds & first, self->kinds & ~first };

  for (guint round = 0; round < G_N_ELEMENTS (rounds); round++) {
    for (guint i = 0; i < source->presets->len; i++) {
      OndPreset *preset = source->presets->pdata[i];

      if (preset->kind & rounds[round] && (!category || g_str_equal (category, preset->category)))
        g_ptr_array_add (presets, g_object_ref (preset));
    }
  }
}

/* Of presets with the same id, only the first is kept. */
static GPtrArray *
dup_favorites (OndSourceList *self, const GPtrArray *presets)
{
  g_autoptr (GHashTable) ids = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *favorites = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < presets->len; i++) {
    OndPreset *preset = presets->pdata[i];

    if (ond_library_is_favorite (self->library, preset) && g_hash_table_add (ids, preset->id))
      g_ptr_array_add (favorites, g_object_ref (preset));
  }

  return favorites;
}

GPtrArray *
ond_source_list_dup_presets (OndSourceList *self)
{
  const Scope *scope = get_chosen (self);
  const GPtrArray *opened = ond_library_get_opened (self->library);
  GPtrArray *presets = g_ptr_array_new_with_free_func (g_object_unref);

  if (scope->source) {
    collect (self, scope->source, scope->category, presets);
    return presets;
  }

  collect (self, ond_library_get_user_bank (self->library), NULL, presets);
  collect (self, ond_library_get_builtin (self->library), NULL, presets);

  if (ond_library_get_game (self->library))
    collect (self, ond_library_get_game (self->library), NULL, presets);

  for (guint i = 0; i < opened->len; i++)
    collect (self, opened->pdata[i], NULL, presets);

  if (g_str_equal (scope->key, FAVORITES_KEY)) {
    g_autoptr (GPtrArray) all = presets;

    collect (self, ond_library_get_other_builtin (self->library), NULL, all);
    presets = dup_favorites (self, all);
  }

  return presets;
}

void
ond_source_list_explain (OndSourceList *self, AdwStatusPage *page)
{
  const OndPresetSource *source = get_chosen (self)->source;
  const char *title = _ ("Nothing to Offer");
  const char *text = _ ("This bank has nothing of the kind that is wanted here.");
  g_autofree char *markup = NULL;

  if (!source) {
    title = _ ("No Favorites");
    text = _ ("Click the star beside a name to keep it here.");
  } else if (ond_library_is_reading (self->library, source)) {
    title = _ ("Reading…");
    text = "";
  } else if (ond_report_get_length (source->report) > 0) {
    title = _ ("Could Not Read the Bank");
    text = ond_report_get (source->report, 0)->message;
  } else if (source == ond_library_get_user_bank (self->library)) {
    title = _ ("No Saved Instruments");
    text = _ ("Choose “Save to My Bank” in a channel’s menu to keep its instrument or kit here.");
  }

  markup = g_markup_escape_text (text, -1);
  adw_status_page_set_title (page, title);
  adw_status_page_set_description (page, markup);
}

/* A source's categories are shown only while it is selected. The built-in ones are always shown,
 * because they are last and so push no other row down. */
static gboolean
is_shown_cb (GtkListBoxRow *row, gpointer data)
{
  OndSourceList *self = data;
  const Scope *scope = get_scope (row);
  GtkListBoxRow *chosen = gtk_list_box_get_selected_row (self->list);

  return !scope->category || !scope->source->file ||
         (chosen && get_scope (chosen)->source == scope->source);
}

static void
row_selected_cb (OndSourceList *self, GtkListBoxRow *row)
{
  if (!row || self->filling)
    return;

  ond_name_set (&self->key, get_scope (row)->key);
  gtk_list_box_invalidate_filter (self->list);
  g_signal_emit (self, changed_signal, 0);
}

static void
select_key (OndSourceList *self, const char *key)
{
  GtkListBoxRow *row;

  for (int i = 0; (row = gtk_list_box_get_row_at_index (self->list, i)); i++) {
    if (g_str_equal (get_scope (row)->key, key))
      break;
  }

  gtk_list_box_select_row (self->list, row ? row : gtk_list_box_get_row_at_index (self->list, 0));
}

/* Adds a row for either @key or @source, and returns its box. If @icon is %NULL, the row is for the
 * category @title of @source. */
static GtkBox *
add_row (OndSourceList *self,
         const char *key,
         const OndPresetSource *source,
         const char *icon,
         const char *title)
{
  Scope *scope = g_new0 (Scope, 1);
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);

  scope->category = icon ? NULL : g_strdup (title);
  scope->source = source ? ond_preset_source_ref (source) : NULL;
  scope->key = source ? dup_key (source->file, scope->category) : g_strdup (key);
  g_object_set_data_full (G_OBJECT (row), "scope", scope, free_scope);

  if (icon)
    gtk_box_append (box, gtk_image_new_from_icon_name (icon));
  else
    gtk_widget_add_css_class (row, "category");

  gtk_box_append (box, g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "hexpand", TRUE,
                                     "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1,
                                     "single-line-mode", TRUE, NULL));
  ond_widget_set_label (row, title);
  gtk_list_box_append (self->list, row);

  return box;
}

static const OndPresetSource *
get_source_of (GtkWidget *button)
{
  return get_scope (gtk_widget_get_ancestor (button, GTK_TYPE_LIST_BOX_ROW))->source;
}

static void
report_clicked_cb (GtkWidget *button, OndSourceList *self)
{
  ond_dialog_show_report (button, _ ("Some Files Could Not Be Read"),
                          get_source_of (button)->report);
}

static void
close_clicked_cb (GtkWidget *button, OndSourceList *self)
{
  g_autoptr (GFile) file = g_object_ref (get_source_of (button)->file);

  ond_library_close (self->library, file);
}

static void
add_button (OndSourceList *self,
            GtkBox *box,
            const char *icon,
            const char *hint,
            void (*func) (GtkWidget *, OndSourceList *))
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon, "has-frame", FALSE,
                                    "valign", GTK_ALIGN_CENTER, NULL);

  ond_widget_set_hint (button, hint);
  g_signal_connect (button, "clicked", G_CALLBACK (func), self);
  gtk_box_append (box, button);
}

static void
add_categories (OndSourceList *self, const OndPresetSource *source)
{
  g_autoptr (GPtrArray) presets = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  collect (self, source, NULL, presets);

  for (guint i = 0; i < presets->len; i++) {
    char *name = OND_PRESET (presets->pdata[i])->category;

    if (!g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL))
      g_ptr_array_add (names, name);
  }

  for (guint i = 0; names->len > 1 && i < names->len; i++)
    add_row (self, NULL, source, NULL, names->pdata[i]);
}

static void
add_source (OndSourceList *self,
            const OndPresetSource *source,
            const char *icon,
            gboolean can_close)
{
  GtkBox *box = add_row (self, NULL, source, icon, source->title);
  g_autofree char *place = source->file ? g_file_get_parse_name (source->file) : NULL;

  gtk_widget_set_tooltip_text (GTK_WIDGET (box), place);

  if (can_close && ond_library_is_reading (self->library, source))
    gtk_box_append (box, g_object_new (GTK_TYPE_SPINNER, "spinning", TRUE, NULL));

  if (ond_report_get_length (source->report) > 0)
    add_button (self, box, "dialog-warning-symbolic", _ ("Some Files Could Not Be Read"),
                report_clicked_cb);

  if (can_close)
    add_button (self, box, "window-close-symbolic", _ ("Close This Bank"), close_clicked_cb);

  add_categories (self, source);
}

static void
fill (OndSourceList *self)
{
  const GPtrArray *opened = ond_library_get_opened (self->library);
  const gboolean had_focus = gtk_widget_get_focus_child (GTK_WIDGET (self->list)) != NULL;
  g_autofree char *key = g_strdup (self->key);
  GtkListBoxRow *row;

  self->filling = TRUE;

  while ((row = gtk_list_box_get_row_at_index (self->list, 0)))
    gtk_list_box_remove (self->list, GTK_WIDGET (row));

  add_row (self, ALL_KEY, NULL, "view-list-symbolic", _ ("All"));
  add_row (self, FAVORITES_KEY, NULL, "starred-symbolic", _ ("Favorites"));
  add_source (self, ond_library_get_user_bank (self->library), "avatar-default-symbolic", FALSE);

  if (ond_library_get_game (self->library))
    add_source (self, ond_library_get_game (self->library), "input-gaming-symbolic", FALSE);

  for (guint i = 0; i < opened->len; i++)
    add_source (self, opened->pdata[i], "folder-symbolic", TRUE);

  add_source (self, ond_library_get_builtin (self->library), "ond-library-symbolic", FALSE);

  self->filling = FALSE;
  select_key (self, key);

  if (had_focus)
    gtk_widget_grab_focus (GTK_WIDGET (gtk_list_box_get_selected_row (self->list)));
}

static void
ond_source_list_dispose (GObject *object)
{
  OndSourceList *self = OND_SOURCE_LIST (object);

  g_clear_object (&self->library);
  g_clear_pointer (&self->key, g_free);

  G_OBJECT_CLASS (ond_source_list_parent_class)->dispose (object);
}

static void
ond_source_list_class_init (OndSourceListClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ond_source_list_dispose;

  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
}

static void
ond_source_list_init (OndSourceList *self)
{
  self->key = g_strdup (ALL_KEY);
  self->list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_BROWSE, NULL);

  gtk_list_box_set_filter_func (self->list, is_shown_cb, self, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->list), "navigation-sidebar");
  ond_widget_set_label (GTK_WIDGET (self->list), _ ("Banks and Categories"));
  g_signal_connect_swapped (self->list, "row-selected", G_CALLBACK (row_selected_cb), self);

  adw_bin_set_child (
    ADW_BIN (self),
    g_object_new (
      GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "child",
      g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", self->list, NULL), NULL));
}

OndSourceList *
ond_source_list_new (OndLibrary *library, OndPresetKind kinds)
{
  OndSourceList *self = g_object_new (OND_TYPE_SOURCE_LIST, NULL);

  self->library = g_object_ref (library);
  self->kinds = kinds;
  ond_signal_watch (library, "changed", fill, self);
  fill (self);

  return self;
}

void
ond_source_list_show_all (OndSourceList *self)
{
  select_key (self, ALL_KEY);
}

void
ond_source_list_show_source (OndSourceList *self, GFile *file)
{
  g_autofree char *key = dup_key (file, NULL);

  select_key (self, key);
}
