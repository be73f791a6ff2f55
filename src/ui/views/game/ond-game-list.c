#include "ui/views/game/ond-game-list.h"

#include "ui/common/ond-shortcuts.h"
#include "ui/views/game/ond-item-row.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  UPDATE_DELAY_MS = 150 /* Gathers the results of measuring. */
};

struct _OndGameList {
  GtkWidget parent_instance;

  GtkWidget *box;
  GtkEditable *search;
  GtkWidget *add_button;
  GtkBox *header;
  GtkListView *view;
  GtkLabel *empty_label;
  GtkLabel *summary_label;
  GMenuModel *selection_menu;

  OndGameModel *game;
  GtkSorter *sorter;
  GtkFilter *filter;
  GtkSelectionModel *selection;
  OndItemKey sort_key;
  gboolean is_reversed;
  gboolean is_selecting; /* The selection is being set, and not by the user. */
  guint update_id;
  guint header_id;
};

G_DEFINE_FINAL_TYPE (OndGameList, ond_game_list, GTK_TYPE_WIDGET)

static guint selection_changed_signal;

static const struct {
  const char *title;
  const char *hint;
} columns[OND_N_ITEM_KEYS] = {
  [OND_ITEM_KEY_ID] = { N_ ("Id"), N_ ("Sort by Id") },
  [OND_ITEM_KEY_NAME] = { N_ ("Name"), N_ ("Sort by Name") },
  [OND_ITEM_KEY_LENGTH] = { N_ ("Length"), N_ ("Sort by Length") },
  [OND_ITEM_KEY_SIZE] = { N_ ("Size"), N_ ("Sort by Size in the ROM") },
  [OND_ITEM_KEY_LOUDNESS] = { N_ ("LUFS"), N_ ("Sort by Loudness") },
  [OND_ITEM_KEY_PEAK] = { N_ ("Peak"), N_ ("Sort by Peak, in dB") },
  [OND_ITEM_KEY_PROBLEMS] = { "!", N_ ("Sort by Problems") },
};

static guint
count_shown (OndGameList *self)
{
  return g_list_model_get_n_items (G_LIST_MODEL (self->selection));
}

static OndItemModel *
get_shown (OndGameList *self, guint position)
{
  g_autoptr (OndItemModel) item = g_list_model_get_item (G_LIST_MODEL (self->selection), position);

  return item;
}

/* Returns count_shown() if @item is not shown. */
static guint
find_position (OndGameList *self, OndItemModel *item)
{
  guint position = 0;

  while (position < count_shown (self) && get_shown (self, position) != item)
    position++;

  return position;
}

GPtrArray *
ond_game_list_dup_selection (OndGameList *self)
{
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);
  GPtrArray *items = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < gtk_bitset_get_size (selected); i++)
    g_ptr_array_add (items, g_object_ref (get_shown (self, gtk_bitset_get_nth (selected, i))));

  return items;
}

/* Returns the list's own row around that of @item, or %NULL if it has none. */
static GtkWidget *
find_row (OndGameList *self, OndItemModel *item)
{
  for (GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->view)); row;
       row = gtk_widget_get_next_sibling (row)) {
    GtkWidget *child = gtk_widget_get_first_child (row);

    if (OND_IS_ITEM_ROW (child) && ond_item_row_get_item (OND_ITEM_ROW (child)) == item)
      return row;
  }

  return NULL;
}

static void
scroll_to (OndGameList *self, OndItemModel *item)
{
  gtk_widget_activate_action (GTK_WIDGET (self->view), "list.scroll-to-item", "u",
                              find_position (self, item));
}

void
ond_game_list_select (OndGameList *self, OndItemModel *item)
{
  if (find_position (self, item) == count_shown (self))
    gtk_editable_set_text (self->search, "");

  self->is_selecting = TRUE;
  gtk_selection_model_select_item (self->selection, find_position (self, item), TRUE);
  self->is_selecting = FALSE;
  scroll_to (self, item);
}

static gboolean
ond_game_list_grab_focus (GtkWidget *widget)
{
  OndGameList *self = OND_GAME_LIST (widget);
  g_autoptr (GPtrArray) selected = ond_game_list_dup_selection (self);
  OndItemModel *item = selected->len > 0 ? selected->pdata[0] : get_shown (self, 0);

  if (item)
    scroll_to (self, item);

  return gtk_widget_grab_focus (item && find_row (self, item) ? find_row (self, item)
                                                              : GTK_WIDGET (self->search));
}

static void
selection_changed_cb (OndGameList *self)
{
  g_autoptr (GPtrArray) selected = ond_game_list_dup_selection (self);

  if (!self->is_selecting)
    ond_game_model_audition (self->game, selected->len == 1 ? selected->pdata[0] : NULL);

  g_signal_emit (self, selection_changed_signal, 0);
}

static void
shown_changed_cb (OndGameList *self)
{
  gtk_label_set_text (self->empty_label, ond_game_model_get_n_items (self->game) > 0
                                           ? _ ("Nothing matches the search")
                                           : _ ("This game has no songs or sounds yet"));
  gtk_widget_set_visible (GTK_WIDGET (self->empty_label), count_shown (self) == 0);
  g_signal_emit (self, selection_changed_signal, 0);
}

static void
activated_cb (OndGameList *self, guint position)
{
  ond_game_list_select (self, get_shown (self, position));
  gtk_widget_activate_action (GTK_WIDGET (self), "game.edit", NULL);
}

static gboolean
matches (gpointer item, gpointer self)
{
  return ond_item_model_matches (item, gtk_editable_get_text (OND_GAME_LIST (self)->search));
}

static void
search_changed_cb (OndGameList *self)
{
  gtk_filter_changed (self->filter, GTK_FILTER_CHANGE_DIFFERENT);
}

static void
search_activated_cb (OndGameList *self)
{
  if (count_shown (self) > 0)
    activated_cb (self, 0);
}

static void
search_stopped_cb (OndGameList *self)
{
  gtk_editable_set_text (self->search, "");
  gtk_widget_grab_focus (GTK_WIDGET (self));
}

/* The first Down selects the row that has the focus, which GTK would skip. */
static gboolean
key_pressed_cb (OndGameList *self, guint keyval)
{
  g_autoptr (GPtrArray) selected = ond_game_list_dup_selection (self);
  const gboolean is_in_search = gtk_widget_get_focus_child (GTK_WIDGET (self->search)) != NULL;
  const gboolean is_in_rows = gtk_widget_get_focus_child (GTK_WIDGET (self->view)) != NULL;

  if ((keyval != GDK_KEY_Down && keyval != GDK_KEY_KP_Down) || count_shown (self) == 0 ||
      !(is_in_search || (is_in_rows && selected->len == 0)))
    return GDK_EVENT_PROPAGATE;

  gtk_selection_model_select_item (self->selection, 0, TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self));

  return GDK_EVENT_STOP;
}

static int
compare (gconstpointer a, gconstpointer b, gpointer data)
{
  const OndGameList *self = data;
  const gint order = ond_item_model_compare ((gpointer) a, (gpointer) b, self->sort_key);

  return gtk_ordering_from_cmpfunc (self->is_reversed ? -order : order);
}

static void
update_header (OndGameList *self)
{
  GtkWidget *button = gtk_widget_get_first_child (GTK_WIDGET (self->header));

  for (OndItemKey key = 0; button; key++, button = gtk_widget_get_next_sibling (button)) {
    const char *arrow = key != self->sort_key ? "" : self->is_reversed ? "▾" : "▴";
    g_autofree char *text = g_strconcat (arrow, _ (columns[key].title), NULL);

    gtk_label_set_text (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))), text);
    gtk_widget_set_size_request (button, ond_item_column_get_width (GTK_WIDGET (self), key), -1);
  }
}

/* Choosing the same key again reverses the order. Figures start with the largest. */
static void
sort_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndGameList *self = data;
  const OndItemKey key = g_variant_get_int32 (parameter);

  self->is_reversed = key == self->sort_key ? !self->is_reversed : key > OND_ITEM_KEY_NAME;
  self->sort_key = key;
  g_simple_action_set_state (action, parameter);
  gtk_sorter_changed (self->sorter, GTK_SORTER_CHANGE_DIFFERENT);
  update_header (self);

  if (count_shown (self) > 0)
    scroll_to (self, get_shown (self, 0));
}

static void
find_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  gtk_widget_grab_focus (GTK_WIDGET (OND_GAME_LIST (self)->search));
}

static void
menu_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndGameList *self = data;

  ond_widget_popup_menu (self->box, self->selection_menu, gtk_widget_get_width (self->box) / 2.0,
                         gtk_widget_get_height (self->box) / 3.0);
}

/* A menu that opened on the press would take the release, and the row would stay shaded. */
static void
secondary_clicked_cb (OndGameList *self, int n_presses, double x, double y)
{
  GtkWidget *row = gtk_widget_pick (GTK_WIDGET (self->view), x, y, GTK_PICK_DEFAULT);
  OndItemModel *item = OND_IS_ITEM_ROW (row) ? ond_item_row_get_item (OND_ITEM_ROW (row)) : NULL;

  if (!item)
    return;

  if (!gtk_selection_model_is_selected (self->selection, find_position (self, item)))
    ond_game_list_select (self, item);

  gtk_widget_translate_coordinates (GTK_WIDGET (self->view), self->box, x, y, &x, &y);
  ond_widget_popup_menu (self->box, self->selection_menu, x, y);
}

static guint
count_errors (OndGameModel *game)
{
  const GPtrArray *problems = ond_game_model_get_problems (game);
  guint count = 0;

  for (guint i = 0; i < problems->len; i++)
    count += ((const OndBuildProblem *) problems->pdata[i])->severity == OND_SEVERITY_ERROR;

  for (guint i = 0; i < ond_game_model_get_n_items (game); i++)
    count += ond_item_model_get_severity (ond_game_model_get_item (game, i)) == OND_SEVERITY_ERROR;

  return count;
}

static char *
dup_summary (OndGameModel *game, guint n_errors)
{
  gsize total = 0;
  gboolean is_complete = TRUE;
  g_autofree char *size = NULL;
  g_autofree char *errors =
    g_strdup_printf (ngettext ("%u error", "%u errors", n_errors), n_errors);
  const char *state = ond_game_model_is_read_only (game) ? _ ("read-only") : _ ("no errors");

  for (guint i = 0; i < ond_game_model_get_n_items (game); i++) {
    const OndItemModel *item = ond_game_model_get_item (game, i);

    total += item->measurement.rom_size;
    is_complete &= item->has_measurement || item->is_up_to_date;
  }

  size = is_complete ? g_format_size (total) : g_strdup ("…");

  if (n_errors > 0)
    state = errors;
  else if (ond_game_model_is_busy (game))
    state = _ ("checking…");

  /* Translators: a game's revision, the size of its songs and sounds, and "no errors" or such. */
  return g_strdup_printf (_ ("EAU %d · %s · %s"), ond_game_model_get_revision (game), size, state);
}

static gboolean
is_sorted (OndGameList *self)
{
  for (guint i = 1; i < count_shown (self); i++) {
    if (compare (get_shown (self, i - 1), get_shown (self, i), self) > 0)
      return FALSE;
  }

  return TRUE;
}

static void
update_cb (gpointer data)
{
  OndGameList *self = data;
  const guint n_errors = count_errors (self->game);
  g_autofree char *summary = dup_summary (self->game, n_errors);

  self->update_id = 0;
  gtk_label_set_text (self->summary_label, summary);
  ond_widget_set_label (gtk_widget_get_parent (GTK_WIDGET (self->summary_label)), summary);
  ond_widget_set_css_class (GTK_WIDGET (self->summary_label), "error", n_errors > 0);

  if (!is_sorted (self))
    gtk_sorter_changed (self->sorter, GTK_SORTER_CHANGE_DIFFERENT);

  if (*gtk_editable_get_text (self->search))
    search_changed_cb (self);
}

static void
game_changed_cb (OndGameList *self)
{
  if (self->update_id == 0)
    self->update_id = g_timeout_add_once (UPDATE_DELAY_MS, update_cb, self);
}

static void
set_up_row_cb (OndGameList *self, GtkListItem *row)
{
  gtk_list_item_set_child (row, ond_item_row_new (self->game));
}

static void
bind_row_cb (OndGameList *self, GtkListItem *row)
{
  ond_item_row_set_item (OND_ITEM_ROW (gtk_list_item_get_child (row)),
                         gtk_list_item_get_item (row));
}

int
ond_game_list_get_table_width (OndGameList *self)
{
  return ond_item_columns_get_width (GTK_WIDGET (self)) + 1;
}

static void
show_header_cb (gpointer data)
{
  OndGameList *self = data;

  self->header_id = 0;
  update_header (self);
  gtk_widget_set_visible (
    gtk_widget_get_ancestor (GTK_WIDGET (self->header), GTK_TYPE_SCROLLED_WINDOW),
    gtk_widget_get_width (GTK_WIDGET (self->view)) >=
      ond_item_columns_get_width (GTK_WIDGET (self)));
}

static void
ond_game_list_measure (GtkWidget *widget,
                       GtkOrientation orientation,
                       int for_size,
                       int *minimum,
                       int *natural,
                       int *minimum_baseline,
                       int *natural_baseline)
{
  gtk_widget_measure (OND_GAME_LIST (widget)->box, orientation, -1, minimum, NULL, NULL, NULL);
  *natural = *minimum;
}

/* The header cannot be shown or hidden during the allocation. */
static void
ond_game_list_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  OndGameList *self = OND_GAME_LIST (widget);

  gtk_widget_allocate (self->box, width, height, baseline, NULL);

  if (self->header_id == 0)
    self->header_id = g_idle_add_once (show_header_cb, self);
}

static void
ond_game_list_dispose (GObject *object)
{
  OndGameList *self = OND_GAME_LIST (object);

  g_clear_handle_id (&self->update_id, g_source_remove);
  g_clear_handle_id (&self->header_id, g_source_remove);

  if (self->game) {
    g_signal_handlers_disconnect_by_data (self->game, self);
    g_signal_handlers_disconnect_by_data (self->selection, self);
  }

  ond_widget_unparent_children (GTK_WIDGET (self));
  g_clear_object (&self->selection);
  g_clear_object (&self->game);

  G_OBJECT_CLASS (ond_game_list_parent_class)->dispose (object);
}

static void
ond_game_list_class_init (OndGameListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_game_list_dispose;
  widget_class->focus = ond_widget_focus_child;
  widget_class->grab_focus = ond_game_list_grab_focus;
  widget_class->measure = ond_game_list_measure;
  widget_class->size_allocate = ond_game_list_size_allocate;
  selection_changed_signal = ond_signal_new (klass, "selection-changed", G_TYPE_NONE);

  gtk_widget_class_set_css_name (widget_class, "gamelist");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-game-list.ui");
  gtk_widget_class_bind_template_child (widget_class, OndGameList, box);
  gtk_widget_class_bind_template_child (widget_class, OndGameList, search);
  gtk_widget_class_bind_template_child (widget_class, OndGameList, add_button);
  gtk_widget_class_bind_template_child (widget_class, OndGameList, header);
  gtk_widget_class_bind_template_child (widget_class, OndGameList, view);
  gtk_widget_class_bind_template_child (widget_class, OndGameList, empty_label);
  gtk_widget_class_bind_template_child (widget_class, OndGameList, summary_label);
  gtk_widget_class_bind_template_child (widget_class, OndGameList, selection_menu);
  gtk_widget_class_bind_template_callback (widget_class, search_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_stopped_cb);
  gtk_widget_class_bind_template_callback (widget_class, activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, key_pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, secondary_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, set_up_row_cb);
  gtk_widget_class_bind_template_callback (widget_class, bind_row_cb);
}

static void
ond_game_list_init (OndGameList *self)
{
  static const GActionEntry actions[] = {
    { .name = "sort", .activate = sort_cb, .parameter_type = "i", .state = "0" }, /* OndItemKey. */
    { .name = "find", .activate = find_cb },
    { .name = "menu", .activate = menu_cb },
  };

  gtk_widget_init_template (GTK_WIDGET (self));
  ond_widget_add_actions (GTK_WIDGET (self), "items", actions, G_N_ELEMENTS (actions), self);
  ond_shortcuts_add (GTK_WIDGET (self->view), OND_SHORTCUTS_GAME_LIST);

  for (OndItemKey key = 0; key < OND_N_ITEM_KEYS; key++) {
    const double align = key == OND_ITEM_KEY_NAME                                 ? 0
                         : key == OND_ITEM_KEY_ID || key == OND_ITEM_KEY_PROBLEMS ? 0.6
                                                                                  : 1;
    GtkWidget *button = g_object_new (
      GTK_TYPE_BUTTON, "child", g_object_new (GTK_TYPE_LABEL, "xalign", align, NULL), "has-frame",
      FALSE, "focus-on-click", FALSE, "hexpand", key == OND_ITEM_KEY_NAME, NULL);

    ond_widget_set_hint (button, _ (columns[key].hint));
    gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "i", key);
    gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "items.sort");
    gtk_box_append (self->header, button);
  }
}

GtkWidget *
ond_game_list_new (OndGameModel *game)
{
  OndGameList *self = g_object_new (OND_TYPE_GAME_LIST, NULL);
  GListModel *model = g_object_ref (ond_game_model_get_items (game));

  self->game = g_object_ref (game);
  self->filter = GTK_FILTER (gtk_custom_filter_new (matches, self, NULL));
  self->sorter = GTK_SORTER (gtk_custom_sorter_new (compare, self, NULL));
  model = G_LIST_MODEL (gtk_filter_list_model_new (model, self->filter));
  model = G_LIST_MODEL (gtk_sort_list_model_new (model, self->sorter));
  self->selection = GTK_SELECTION_MODEL (gtk_multi_selection_new (model));
  gtk_list_view_set_model (self->view, self->selection);
  gtk_widget_set_visible (self->add_button, !ond_game_model_is_read_only (game));

  ond_signal_watch (self->selection, "selection-changed", selection_changed_cb, self);
  ond_signal_watch (self->selection, "items-changed", shown_changed_cb, self);
  ond_signal_watch (game, "changed", game_changed_cb, self);
  shown_changed_cb (self);
  update_cb (self);

  return GTK_WIDGET (self);
}
