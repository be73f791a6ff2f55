#include "ui/dialogs/library/ond-source-list.h"

#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

#define ALL_KEY "all"
#define FAVORITES_KEY "favorites"

/* What a row stands for. */
typedef struct {
  char *key;              /* Finds the row again after the list is made anew. */
  OndPresetSource *shelf; /* %NULL for all of them. */
  char *category;         /* %NULL for the whole shelf. */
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
  g_clear_pointer (&scope->shelf, ond_preset_source_unref);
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

/* Where drums are wanted, they come ahead of the instruments that could stand in for them. */
static void
collect (OndSourceList *self,
         const OndPresetSource *shelf,
         const char *category,
         GPtrArray *presets)
{
  const OndPresetKind first = self->kinds & OND_PRESET_DRUM ? ~OND_PRESET_INSTRUMENT : ~0;
  const OndPresetKind rounds[] = { self->kinds & first, self->kinds & ~first };

  for (guint round = 0; round < G_N_ELEMENTS (rounds); round++) {
    for (guint i = 0; i < shelf->presets->len; i++) {
      OndPreset *preset = shelf->presets->pdata[i];

      if (preset->kind & rounds[round] && (!category || g_str_equal (category, preset->category)))
        g_ptr_array_add (presets, g_object_ref (preset));
    }
  }
}

GPtrArray *
ond_source_list_dup_presets (OndSourceList *self)
{
  const Scope *scope = get_chosen (self);
  const GPtrArray *opened = ond_library_get_opened (self->library);
  GPtrArray *presets = g_ptr_array_new_with_free_func (g_object_unref);

  if (scope->shelf) {
    collect (self, scope->shelf, scope->category, presets);
    return presets;
  }

  collect (self, ond_library_get_user_bank (self->library), NULL, presets);
  collect (self, ond_library_get_builtin (self->library), NULL, presets);

  for (guint i = 0; i < opened->len; i++)
    collect (self, opened->pdata[i], NULL, presets);

  for (guint i = presets->len; g_str_equal (scope->key, FAVORITES_KEY) && i-- > 0;) {
    if (!ond_library_is_favorite (self->library, presets->pdata[i]))
      g_ptr_array_remove_index (presets, i);
  }

  return presets;
}

void
ond_source_list_explain (OndSourceList *self, AdwStatusPage *page)
{
  const OndPresetSource *shelf = get_chosen (self)->shelf;
  const char *title = _ ("Nothing to Offer");
  const char *text = _ ("This bank has nothing of the kind that is wanted here.");
  g_autofree char *markup = NULL;

  if (!shelf) {
    title = _ ("No Favorites");
    text = _ ("Click the star beside a name to keep it here.");
  } else if (ond_library_is_reading (self->library, shelf)) {
    title = _ ("Reading…");
    text = "";
  } else if (ond_report_get_length (shelf->report) > 0) {
    title = _ ("Could Not Read the Bank");
    text = ond_report_get (shelf->report, 0)->message;
  } else if (shelf == ond_library_get_user_bank (self->library)) {
    title = _ ("No Saved Instruments");
    text = _ ("Choose “Save to My Bank” in a channel’s menu to keep its instrument or kit here.");
  }

  markup = g_markup_escape_text (text, -1);
  adw_status_page_set_title (page, title);
  adw_status_page_set_description (page, markup);
}

/* The built-in categories always show, as nothing lies below them. */
static gboolean
is_shown_cb (GtkListBoxRow *row, gpointer data)
{
  OndSourceList *self = data;
  const Scope *scope = get_scope (row);
  GtkListBoxRow *chosen = gtk_list_box_get_selected_row (self->list);

  return !scope->category || !scope->shelf->file ||
         (chosen && get_scope (chosen)->shelf == scope->shelf);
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

/* A row has a @key or a @shelf. Without an @icon it is the category @title. Returns its box. */
static GtkBox *
add_row (OndSourceList *self,
         const char *key,
         const OndPresetSource *shelf,
         const char *icon,
         const char *title)
{
  Scope *scope = g_new0 (Scope, 1);
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);

  scope->category = icon ? NULL : g_strdup (title);
  scope->shelf = shelf ? ond_preset_source_ref (shelf) : NULL;
  scope->key = shelf ? dup_key (shelf->file, scope->category) : g_strdup (key);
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
get_shelf_of (GtkWidget *button)
{
  return get_scope (gtk_widget_get_ancestor (button, GTK_TYPE_LIST_BOX_ROW))->shelf;
}

static void
report_clicked_cb (GtkWidget *button, OndSourceList *self)
{
  ond_dialog_show_report (button, _ ("Some Files Could Not Be Read"),
                          get_shelf_of (button)->report);
}

static void
close_clicked_cb (GtkWidget *button, OndSourceList *self)
{
  g_autoptr (GFile) file = g_object_ref (get_shelf_of (button)->file);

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
add_categories (OndSourceList *self, const OndPresetSource *shelf)
{
  g_autoptr (GPtrArray) presets = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  collect (self, shelf, NULL, presets);

  for (guint i = 0; i < presets->len; i++) {
    char *name = OND_PRESET (presets->pdata[i])->category;

    if (!g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL))
      g_ptr_array_add (names, name);
  }

  for (guint i = 0; names->len > 1 && i < names->len; i++)
    add_row (self, NULL, shelf, NULL, names->pdata[i]);
}

static void
add_shelf (OndSourceList *self, const OndPresetSource *shelf, const char *icon, gboolean can_close)
{
  GtkBox *box = add_row (self, NULL, shelf, icon, shelf->title);
  g_autofree char *place = shelf->file ? g_file_get_parse_name (shelf->file) : NULL;

  gtk_widget_set_tooltip_text (GTK_WIDGET (box), place);

  if (can_close && ond_library_is_reading (self->library, shelf))
    gtk_box_append (box, g_object_new (GTK_TYPE_SPINNER, "spinning", TRUE, NULL));

  if (ond_report_get_length (shelf->report) > 0)
    add_button (self, box, "dialog-warning-symbolic", _ ("Some Files Could Not Be Read"),
                report_clicked_cb);

  if (can_close)
    add_button (self, box, "window-close-symbolic", _ ("Close This Bank"), close_clicked_cb);

  add_categories (self, shelf);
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
  add_shelf (self, ond_library_get_user_bank (self->library), "avatar-default-symbolic", FALSE);

  for (guint i = 0; i < opened->len; i++)
    add_shelf (self, opened->pdata[i], "folder-symbolic", TRUE);

  add_shelf (self, ond_library_get_builtin (self->library), "ond-library-symbolic", FALSE);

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

  changed_signal = g_signal_new ("changed", OND_TYPE_SOURCE_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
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
ond_source_list_show_shelf (OndSourceList *self, GFile *file)
{
  g_autofree char *key = dup_key (file, NULL);

  select_key (self, key);
}
