#include "ui/dialogs/library/ond-browser.h"

#include "edit/library/ond-text-search.h"
#include "ui/common/ond-midi-feed.h"
#include "ui/common/ond-note-keys.h"
#include "ui/common/ond-shortcuts.h"
#include "ui/dialogs/library/ond-preset-row.h"
#include "ui/dialogs/library/ond-source-list.h"
#include "ui/dialogs/library/ond-user-bank-dialogs.h"
#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  N_CONTEXT_ROWS = 5
};

struct _OndBrowser {
  AdwWindow parent_instance;

  GtkButton *accept_button;
  AdwBin *sidebar;
  GtkEditable *search;
  GtkStack *stack;
  GtkListView *list;
  AdwStatusPage *empty_page;
  GtkToggleButton *song_button;
  GtkLabel *hint_label;
  GtkWidget *report_button;
  GMenuModel *preset_menu;

  OndWorkspace *workspace; /* May be %NULL. */
  OndLibrary *library;
  OndPresetPreview *preview;
  OndMidiFeed *midi_feed;
  OndSourceList *sources;
  GListStore *store;
  GPtrArray *listed; /* What the store holds. */
  GtkSingleSelection *selection;
  OndPresetKind kinds;
  char *current; /* See OndBrowserSetup. %NULL once the user selects or searches. */
  guint revealed;
  guint reveal_id;
  gboolean was_searching;
  gboolean is_updating; /* The code is setting the selection, not the user. */
};

G_DEFINE_FINAL_TYPE (OndBrowser, ond_browser, ADW_TYPE_WINDOW)

static guint chosen_signal;

static OndPreset *
get_preset (OndBrowser *self)
{
  return ond_preset_preview_get_preset (self->preview);
}

static OndPlayer *
get_song_player (OndBrowser *self)
{
  OndOpenDocument *open = ond_preset_preview_get_document (self->preview);

  return open ? open->player : NULL;
}

static const char *
get_hint (OndBrowser *self)
{
  const OndPreset *preset = get_preset (self);

  if (preset && preset->channel)
    return _ ("In the list, letter keys play it");

  return preset && !(self->kinds & OND_PRESET_DRUM) ? _ ("A sound goes on a free pad of a kit")
                                                    : "";
}

static void
update_controls (OndBrowser *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  const OndPreset *preset = get_preset (self);
  const char *error_message = ond_preset_preview_get_error_message (self->preview);
  const gboolean has_report =
    !error_message && ond_report_get_length (ond_preset_preview_get_report (self->preview)) > 0;
  OndPlayer *player = get_song_player (self);
  const gboolean is_playing = player && ond_player_get_playing (player);

  gtk_widget_action_set_enabled (widget, "browser.accept",
                                 ond_preset_preview_get_result (self->preview) != NULL);
  gtk_widget_action_set_enabled (widget, "browser.hear", preset != NULL);
  gtk_widget_action_set_enabled (widget, "browser.favorite", preset != NULL);
  gtk_widget_action_set_enabled (widget, "browser.save", preset && !preset->user_bank_file);
  gtk_widget_action_set_enabled (widget, "browser.rename", preset && preset->user_bank_file);
  gtk_widget_action_set_enabled (widget, "browser.remove", preset && preset->user_bank_file);
  gtk_widget_action_set_enabled (widget, "browser.open-sound",
                                 preset && preset->drum && self->workspace);

  gtk_toggle_button_set_active (self->song_button, is_playing);
  adw_button_content_set_icon_name (
    ADW_BUTTON_CONTENT (gtk_button_get_child (GTK_BUTTON (self->song_button))),
    is_playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic");
  gtk_widget_set_visible (self->report_button, has_report);
  gtk_label_set_text (self->hint_label, error_message ? error_message
                                        : has_report  ? ""
                                                      : get_hint (self));
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->hint_label), error_message);
}

static void
selection_changed_cb (OndBrowser *self)
{
  if (self->is_updating)
    return;

  g_clear_pointer (&self->current, g_free);
  ond_preset_preview_set_preset (self->preview,
                                 gtk_single_selection_get_selected_item (self->selection));
  update_controls (self);

  if (get_preset (self) && !ond_preset_preview_is_heard_in_song (self->preview))
    ond_preset_preview_play (self->preview);
}

static void
scroll_to (OndBrowser *self, guint position)
{
  if (position < self->listed->len)
    gtk_widget_activate_action (GTK_WIDGET (self->list), "list.scroll-to-item", "u", position);
}

static gboolean
has_id (gconstpointer preset, gconstpointer id)
{
  return g_str_equal (((const OndPreset *) preset)->id, id);
}

static gboolean
has_name (gconstpointer data, gconstpointer name)
{
  const OndPreset *preset = data;

  return g_str_equal (preset->title, name) ||
         g_strcmp0 (preset->channel ? preset->channel->name : preset->drum->name, name) == 0;
}

/* Replaces only the items that differ, so that the list keeps its position and its focus when a
 * source has loaded. Returns whether any did. */
static gboolean
update_store (OndBrowser *self, GPtrArray *presets)
{
  const guint n_old = self->listed->len;
  const guint n_shared = MIN (n_old, presets->len);
  guint head = 0;
  guint tail = 0;

  while (head < n_shared && self->listed->pdata[head] == presets->pdata[head])
    head++;

  while (head + tail < n_shared &&
         self->listed->pdata[n_old - tail - 1] == presets->pdata[presets->len - tail - 1])
    tail++;

  g_ptr_array_unref (self->listed);
  self->listed = g_ptr_array_ref (presets);

  if (head == n_old && head == presets->len)
    return FALSE;

  g_list_store_splice (self->store, head, n_old - head - tail,
                       head < presets->len ? presets->pdata + head : NULL,
                       presets->len - head - tail);

  return TRUE;
}

/* A list cannot scroll until it has been laid out. */
static gboolean
reveal_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  OndBrowser *self = OND_BROWSER (widget);

  if (self->listed->len > 0 && gtk_widget_get_height (GTK_WIDGET (self->list)) == 0)
    return G_SOURCE_CONTINUE;

  scroll_to (self, MIN (self->revealed + N_CONTEXT_ROWS, self->listed->len - 1));
  scroll_to (self, self->revealed - MIN (self->revealed, N_CONTEXT_ROWS));
  scroll_to (self, self->revealed);
  self->reveal_id = 0;

  return G_SOURCE_REMOVE;
}

static void
reveal (OndBrowser *self, guint position)
{
  self->revealed = position < self->listed->len ? position : 0;

  if (self->reveal_id == 0)
    self->reveal_id = gtk_widget_add_tick_callback (GTK_WIDGET (self), reveal_cb, NULL, NULL);
}

static void
select_without_playing (OndBrowser *self, guint position)
{
  self->is_updating = TRUE;
  gtk_single_selection_set_selected (self->selection, position);
  self->is_updating = FALSE;
  ond_preset_preview_set_preset (self->preview,
                                 gtk_single_selection_get_selected_item (self->selection));
}

static void
refill (OndBrowser *self)
{
  g_autofree char *query = ond_text_search_fold (gtk_editable_get_text (self->search));
  g_autoptr (GPtrArray) all = ond_source_list_dup_presets (self->sources);
  g_autoptr (GPtrArray) presets = ond_preset_search (all, query);
  const gboolean is_start = !get_preset (self) && self->current;
  guint position = GTK_INVALID_LIST_POSITION;

  if (is_start)
    g_ptr_array_find_with_equal_func (presets, self->current, has_name, &position);
  else if (get_preset (self))
    g_ptr_array_find_with_equal_func (presets, get_preset (self)->id, has_id, &position);

  self->is_updating = TRUE;

  if (update_store (self, presets))
    reveal (self, position);

  select_without_playing (self, position);

  /* If the channel's instrument was edited, its preset is shown but not selected. Selecting it
   * would change the song's sound as soon as the dialog opens. */
  if (is_start && ond_preset_preview_changes_song (self->preview))
    select_without_playing (self, GTK_INVALID_LIST_POSITION);

  if (*query) {
    adw_status_page_set_title (self->empty_page, _ ("No Results"));
    adw_status_page_set_description (self->empty_page, _ ("Try other words, or another bank."));
  } else if (presets->len == 0) {
    ond_source_list_explain (self->sources, self->empty_page);
  }

  gtk_stack_set_visible_child_name (self->stack, presets->len > 0 ? "list" : "empty");
  update_controls (self);
}

/* A new search covers all sources. The sidebar can then narrow it. */
static void
search_changed_cb (OndBrowser *self)
{
  const gboolean is_searching = *gtk_editable_get_text (self->search) != '\0';

  g_clear_pointer (&self->current, g_free);

  /* Return takes the best match, and not what was selected before. */
  select_without_playing (self, GTK_INVALID_LIST_POSITION);

  if (is_searching && !self->was_searching)
    ond_source_list_show_all (self->sources);

  self->was_searching = is_searching;
  refill (self);
}

static void
step_cb (GtkWidget *widget, const char *action, GVariant *step)
{
  OndBrowser *self = OND_BROWSER (widget);
  const gint64 n_presets = self->listed->len;
  const gint64 next =
    (gint64) gtk_single_selection_get_selected (self->selection) + g_variant_get_int32 (step);
  const guint position = get_preset (self) ? CLAMP (next, 0, n_presets - 1) : 0;

  gtk_single_selection_set_selected (self->selection, position);
  scroll_to (self, position);
}

static void
accept (OndBrowser *self)
{
  if (!ond_preset_preview_get_result (self->preview))
    return;

  g_signal_emit (self, chosen_signal, 0, self->preview);
  gtk_window_close (GTK_WINDOW (self));
}

static void
accept_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  accept (OND_BROWSER (widget));
}

static void
row_activated_cb (OndBrowser *self, guint position)
{
  gtk_single_selection_set_selected (self->selection, position);
  accept (self);
}

static void
search_activated_cb (OndBrowser *self)
{
  row_activated_cb (self,
                    get_preset (self) ? gtk_single_selection_get_selected (self->selection) : 0);
}

static void
search_stopped_cb (OndBrowser *self)
{
  if (self->was_searching)
    gtk_editable_set_text (self->search, "");
  else
    gtk_window_close (GTK_WINDOW (self));
}

static void
find_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_widget_grab_focus (GTK_WIDGET (OND_BROWSER (widget)->search));
}

static void
hear_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ond_preset_preview_play (OND_BROWSER (widget)->preview);
}

static void
play_song_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndPlayer *player = get_song_player (OND_BROWSER (widget));

  (ond_player_get_playing (player) ? ond_player_pause : ond_player_play) (player);
}

static void
report_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ond_dialog_show_report (widget, _ ("Changes for This Song"),
                          ond_preset_preview_get_report (OND_BROWSER (widget)->preview));
}

static void
favorite_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndBrowser *self = OND_BROWSER (widget);

  ond_library_set_favorite (self->library, get_preset (self),
                            !ond_library_is_favorite (self->library, get_preset (self)));
}

static void
bank_changed_cb (GtkWidget *stack)
{
  ond_library_reload_user_bank (OND_BROWSER (gtk_widget_get_root (stack))->library);
}

static void
save_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndBrowser *self = OND_BROWSER (widget);
  const OndPreset *preset = get_preset (self);
  g_autoptr (OndChannel) channel = ond_preset_dup_channel (
    preset, preset->drum ? preset->drum->song->revision : preset->channel->mode->type->revision,
    NULL);

  ond_user_bank_ask_to_save (GTK_WIDGET (self->stack), channel, bank_changed_cb);
}

static void
rename_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndBrowser *self = OND_BROWSER (widget);

  ond_user_bank_ask_to_rename (GTK_WIDGET (self->stack), get_preset (self), bank_changed_cb);
}

static void
remove_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndBrowser *self = OND_BROWSER (widget);

  ond_user_bank_ask_to_remove (GTK_WIDGET (self->stack), get_preset (self), bank_changed_cb);
}

static void
open_sound_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndBrowser *self = OND_BROWSER (widget);
  g_autoptr (OndWorkspace) workspace = g_object_ref (self->workspace);
  g_autoptr (OndPreset) preset = g_object_ref (get_preset (self));
  g_autoptr (OndContent) content = ond_content_new_for_song (preset->drum->song);

  gtk_window_close (GTK_WINDOW (self));
  ond_workspace_create (workspace, content, preset->title);
}

static void
menu_cb (GtkWidget *widget, const char *action, GVariant *point)
{
  OndBrowser *self = OND_BROWSER (widget);
  GtkWidget *pane = gtk_widget_get_parent (GTK_WIDGET (self->stack));
  double x;
  double y;

  g_variant_get (point, "(dd)", &x, &y);
  gtk_widget_translate_coordinates (widget, pane, x, y, &x, &y);
  ond_widget_popup_menu (pane, self->preset_menu, x, y);
}

static void
open_bank (GtkWidget *widget, GFile *file, gpointer data)
{
  OndBrowser *self = OND_BROWSER (widget);

  g_clear_pointer (&self->current, g_free);
  gtk_editable_set_text (self->search, "");
  ond_library_open (self->library, file);
  ond_source_list_show_source (self->sources, file);
}

static void
open_file_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ond_dialog_choose_to_open (widget, _ ("Open a File as a Bank"), NULL, open_bank, NULL);
}

static void
open_folder_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ond_dialog_choose_folder (widget, _ ("Open a Game’s Folder"), open_bank, NULL);
}

static gboolean
drop_cb (GtkWidget *widget, const GValue *files)
{
  for (const GSList *link = g_value_get_boxed (files); link; link = link->next)
    open_bank (widget, link->data, NULL);

  return TRUE;
}

static void
failed_cb (GtkWidget *widget, const GError *error)
{
  ond_dialog_show_error (widget, _ ("Could Not Open the Bank"), error);
}

/* A closed dialog may still be referenced for a while, so its preview is stopped here. */
static void
ond_browser_unmap (GtkWidget *widget)
{
  OndBrowser *self = OND_BROWSER (widget);

  self->is_updating = TRUE;
  g_signal_handlers_disconnect_by_data (self->sources, self);
  g_signal_handlers_disconnect_by_data (self->library, self);
  g_clear_pointer (&self->midi_feed, ond_midi_feed_free);
  ond_preset_preview_set_preset (self->preview, NULL);

  GTK_WIDGET_CLASS (ond_browser_parent_class)->unmap (widget);
}

static void
ond_browser_finalize (GObject *object)
{
  OndBrowser *self = OND_BROWSER (object);

  g_free (self->current);
  g_ptr_array_unref (self->listed);
  g_object_unref (self->selection);
  g_clear_object (&self->workspace);
  g_object_unref (self->library);
  g_object_unref (self->preview);

  G_OBJECT_CLASS (ond_browser_parent_class)->finalize (object);
}

static void
install_actions (GtkWidgetClass *klass)
{
  gtk_widget_class_install_action (klass, "browser.accept", NULL, accept_cb);
  gtk_widget_class_install_action (klass, "browser.step", "i", step_cb);
  gtk_widget_class_install_action (klass, "browser.find", NULL, find_cb);
  gtk_widget_class_install_action (klass, "browser.hear", NULL, hear_cb);
  gtk_widget_class_install_action (klass, "browser.play-song", NULL, play_song_cb);
  gtk_widget_class_install_action (klass, "browser.report", NULL, report_cb);
  gtk_widget_class_install_action (klass, "browser.favorite", NULL, favorite_cb);
  gtk_widget_class_install_action (klass, "browser.save", NULL, save_cb);
  gtk_widget_class_install_action (klass, "browser.rename", NULL, rename_cb);
  gtk_widget_class_install_action (klass, "browser.remove", NULL, remove_cb);
  gtk_widget_class_install_action (klass, "browser.open-sound", NULL, open_sound_cb);
  gtk_widget_class_install_action (klass, "browser.menu", "(dd)", menu_cb);
  gtk_widget_class_install_action (klass, "browser.open-file", NULL, open_file_cb);
  gtk_widget_class_install_action (klass, "browser.open-folder", NULL, open_folder_cb);
}

static void
ond_browser_class_init (OndBrowserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_browser_finalize;
  widget_class->unmap = ond_browser_unmap;

  chosen_signal = ond_signal_new (klass, "chosen", OND_TYPE_PRESET_PREVIEW);

  install_actions (widget_class);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-browser.ui");
  gtk_widget_class_bind_template_child (widget_class, OndBrowser, accept_button);
  gtk_widget_class_bind_template_child (widget_class, OndBrowser, sidebar);
  gtk_widget_class_bind_template_child (widget_class, OndBrowser, search);
  gtk_widget_class_bind_template_child (widget_class, OndBrowser, stack);
  gtk_widget_class_bind_template_child (widget_class, OndBrowser, list);
  gtk_widget_class_bind_template_child (widget_class, OndBrowser, empty_page);
  gtk_widget_class_bind_template_child (widget_class, OndBrowser, song_button);
  gtk_widget_class_bind_template_child (widget_class, OndBrowser, hint_label);
  gtk_widget_class_bind_template_child (widget_class, OndBrowser, report_button);
  gtk_widget_class_bind_template_child (widget_class, OndBrowser, preset_menu);
  gtk_widget_class_bind_template_callback (widget_class, search_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_stopped_cb);
  gtk_widget_class_bind_template_callback (widget_class, row_activated_cb);
}

static void
ond_browser_init (OndBrowser *self)
{
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  g_autoptr (GtkListItemFactory) factory = NULL;

  gtk_widget_init_template (GTK_WIDGET (self));

  self->library = ond_library_new ();
  self->listed = g_ptr_array_new ();
  self->store = g_list_store_new (OND_TYPE_PRESET);
  self->selection = gtk_single_selection_new (G_LIST_MODEL (self->store));
  gtk_single_selection_set_autoselect (self->selection, FALSE);

  factory = ond_preset_row_factory_new (self->library);
  gtk_list_view_set_factory (self->list, factory);
  gtk_list_view_set_model (self->list, GTK_SELECTION_MODEL (self->selection));

  g_signal_connect_swapped (self->selection, "selection-changed", G_CALLBACK (selection_changed_cb),
                            self);
  g_signal_connect_swapped (self->library, "failed", G_CALLBACK (failed_cb), self);
  g_signal_connect_swapped (target, "drop", G_CALLBACK (drop_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));

  ond_shortcuts_add (GTK_WIDGET (self), OND_SHORTCUTS_BROWSER);
  ond_shortcuts_add (GTK_WIDGET (self->search), OND_SHORTCUTS_BROWSER_SEARCH);
  ond_shortcuts_add (GTK_WIDGET (self->list), OND_SHORTCUTS_BROWSER_LIST);
  ond_shortcuts_add (GTK_WIDGET (self->list), OND_SHORTCUTS_BROWSER_LIST_CAPTURE);
}

static void
set_preview (OndBrowser *self, OndPresetPreview *preview)
{
  OndOpenDocument *open = ond_preset_preview_get_document (preview);
  OndLiveInput *input = ond_preview_get_input (ond_preset_preview_get_solo (preview));
  const gboolean has_music =
    open && ond_song_count_events (ond_editor_get_song (open->editor), OND_LANE_NOTES) > 0;

  self->preview = g_object_ref (preview);
  ond_preset_preview_set_library (preview, self->library);
  self->midi_feed = ond_midi_feed_new (input, GTK_WINDOW (self));
  gtk_widget_add_controller (GTK_WIDGET (self->list), ond_note_keys_new (input));
  gtk_widget_set_visible (GTK_WIDGET (self->song_button), has_music);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "browser.play-song", has_music);

  /* Release the keys, because their release events will go to another window. */
  ond_signal_watch (self, "notify::is-active", ond_live_input_release_all, input);

  if (open)
    ond_signal_watch (open->player, "notify::playing", update_controls, self);
}

OndBrowser *
ond_browser_show (GtkWidget *parent, const OndBrowserSetup *setup, OndPresetPreview *preview)
{
  OndBrowser *self = g_object_new (OND_TYPE_BROWSER, "transient-for", gtk_widget_get_root (parent),
                                   "title", setup->title, NULL);

  ond_library_set_revision (self->library, ond_preset_preview_get_revision (preview));
  set_preview (self, preview);
  gtk_button_set_label (self->accept_button, setup->verb);

  if (setup->game)
    ond_library_set_game (self->library, setup->game);

  self->sources = ond_source_list_new (self->library, setup->kinds);
  adw_bin_set_child (self->sidebar, GTK_WIDGET (self->sources));
  g_signal_connect_swapped (self->sources, "changed", G_CALLBACK (refill), self);
  ond_signal_watch (parent, "unrealize", gtk_window_destroy, self);

  g_set_object (&self->workspace, setup->workspace);
  self->kinds = setup->kinds;
  self->current = g_strdup (setup->current);
  refill (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
  gtk_window_present (GTK_WINDOW (self));

  return self;
}

OndPresetPreview *
ond_browser_get_preview (OndBrowser *self)
{
  return self->preview;
}
