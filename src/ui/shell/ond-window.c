/* The window's frame, and the views that it builds for a document. */

#include "ui/common/ond-note-keys.h"
#include "ui/common/ond-recent.h"
#include "ui/common/ond-shortcuts.h"
#include "ui/shell/ond-song-view.h"
#include "ui/shell/ond-status-bar.h"
#include "ui/shell/ond-transport.h"
#include "ui/shell/ond-window-private.h"
#include "ui/views/tracker/ond-tracker-page.h"
#include "ui/views/welcome/ond-welcome-page.h"
#include "ui/widgets/ond-popover-focus.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-document-io.h"
#include "workspace/ond-settings.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE (OndWindow, ond_window, ADW_TYPE_APPLICATION_WINDOW)

static void
update_history_button (GtkWidget *button, const char *step, const char *format, const char *plain)
{
  g_autofree char *hint = step ? g_strdup_printf (format, step) : g_strdup (plain);

  ond_widget_set_hint (button, hint);
}

static void
document_changed_cb (OndWindow *self)
{
  GFile *file = ond_document_get_file (self->open->document);
  g_autofree char *name = ond_document_dup_title (self->open->document);
  g_autofree char *marked =
    g_strconcat (ond_document_is_modified (self->open->document) ? "• " : "", name, NULL);
  /* Translators: the title of a window. The document's name, and that of its game or of the
   * program. */
  g_autofree char *title = g_strdup_printf (
    _ ("%s – %s"), marked, self->game ? ond_game_model_get_game (self->game)->title : _ ("Ondine"));

  if (g_strcmp0 (title, gtk_window_get_title (GTK_WINDOW (self))) != 0)
    gtk_window_set_title (GTK_WINDOW (self), title);

  adw_window_title_set_title (self->aaf_title, marked);

  /* Translators: %s is the name of an edit, such as "Move Notes". */
  update_history_button (self->undo_button, ond_document_get_undo_label (self->open->document),
                         _ ("Undo “%s”"), _ ("Undo"));
  update_history_button (self->redo_button, ond_document_get_redo_label (self->open->document),
                         _ ("Redo “%s”"), _ ("Redo"));
  if (file && !self->game && g_set_object (&self->recent_file, file))
    ond_recent_add (file);

  ond_window_update_actions (self);
}

static void
autosave_failed_cb (OndWindow *self, const GError *error)
{
  g_autofree char *text =
    g_strdup_printf (_ ("No draft of this work is being kept: %s"), error->message);

  ond_banner_show (self->banner, text, _ ("_Save"), "win.save");
}

static void
file_changed_cb (OndWindow *self)
{
  /* A game has reloaded the document by now, if it could. */
  if (ond_document_file_has_changed (self->open->document))
    ond_banner_show (self->banner, _ ("Another program has changed this file."), _ ("_Reload"),
                     "win.reload");
}

static void
file_removed_cb (OndWindow *self)
{
  ond_banner_show (self->banner, _ ("This file has been moved or deleted."), _ ("_Save"),
                   "win.save");
}

static gboolean
tick_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  OndWindow *self = OND_WINDOW (widget);

  ond_timeline_tick (self->open->timeline);

  if (ond_player_get_sounding (self->open->player))
    return G_SOURCE_CONTINUE;

  self->tick_id = 0;

  return G_SOURCE_REMOVE;
}

/* The frame clock runs only while something sounds, so that an idle window costs nothing. */
static void
start_ticking (OndWindow *self)
{
  if (self->tick_id == 0)
    self->tick_id = gtk_widget_add_tick_callback (GTK_WIDGET (self), tick_cb, NULL, NULL);
}

static void
reveal_cb (OndWindow *self, const OndPlace *place)
{
  ond_window_show_page (self, place->page);
}

void
ond_window_show_page (OndWindow *self, OndPage page)
{
  GtkWidget *view = adw_bin_get_child (self->view_bin);

  if (OND_IS_SONG_VIEW (view))
    ond_song_view_show_page (OND_SONG_VIEW (view), page);
}

/* The signals that the window follows, by member of OndOpenDocument. */
static const struct {
  gsize offset;
  const char *signal;
  GCallback callback;
} watched[] = {
  { offsetof (OndOpenDocument, document), "changed", G_CALLBACK (document_changed_cb) },
  { offsetof (OndOpenDocument, autosave), "failed", G_CALLBACK (autosave_failed_cb) },
  { offsetof (OndOpenDocument, file_watch), "file-changed", G_CALLBACK (file_changed_cb) },
  { offsetof (OndOpenDocument, file_watch), "file-removed", G_CALLBACK (file_removed_cb) },
  { offsetof (OndOpenDocument, editor), "notify", G_CALLBACK (ond_window_update_actions) },
  { offsetof (OndOpenDocument, editor), "reveal", G_CALLBACK (reveal_cb) },
  { offsetof (OndOpenDocument, recorder), "notify", G_CALLBACK (ond_window_update_actions) },
  { offsetof (OndOpenDocument, player), "notify", G_CALLBACK (start_ticking) },
};

void
ond_window_leave_document (OndWindow *self)
{
  OndOpenDocument *open = self->open;

  if (!open)
    return;

  g_clear_pointer (&self->midi_feed, ond_midi_feed_free);
  ond_live_input_silence (open->input);
  g_object_set (open->recorder, "recording", FALSE, "stepping", FALSE, NULL);
  ond_player_set_active (open->player, FALSE);
  ond_song_loop_set_playing (open->song_loop, FALSE);

  for (guint i = 0; i < G_N_ELEMENTS (watched); i++)
    g_signal_handlers_disconnect_by_data (G_STRUCT_MEMBER (gpointer, open, watched[i].offset),
                                          self);

  if (self->tick_id != 0)
    gtk_widget_remove_tick_callback (GTK_WIDGET (self), self->tick_id);

  self->tick_id = 0;
  gtk_widget_remove_controller (GTK_WIDGET (self), g_steal_pointer (&self->note_keys));
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  gtk_stack_switcher_set_stack (self->switcher, NULL);
  ond_window_remove_game_list (self);
  adw_bin_set_child (self->view_bin, NULL);
  adw_bin_set_child (self->transport_bin, NULL);
  adw_bin_set_child (self->status_bin, NULL);
  g_clear_object (&self->recent_file);

  self->open = NULL;
}

static void
close_document (OndWindow *self)
{
  OndOpenDocument *open = self->open;

  ond_window_leave_document (self);

  if (open && !(self->game && ond_game_model_find_document (self->game, open)))
    ond_workspace_close (self->workspace, open);
}

static void
document_closed_cb (OndWindow *self, OndOpenDocument *open)
{
  const gboolean was_shown = open == self->open;

  if (was_shown)
    ond_window_leave_document (self);

  g_hash_table_remove (self->views, open);

  if (was_shown)
    ond_window_set_document (self, NULL);
}

static GtkWidget *
get_view (OndWindow *self)
{
  OndOpenDocument *open = self->open;
  GtkWidget *view = g_hash_table_lookup (self->views, open);

  if (view)
    return view;

  view = ond_editor_get_aaf_song (open->editor)
           ? ond_tracker_page_new (open->editor, open->selection, open->timeline, open->mixer,
                                   open->input)
           : ond_song_view_new (open);
  g_hash_table_insert (self->views, open, g_object_ref_sink (view));

  return view;
}

static void
build_views (OndWindow *self)
{
  const gboolean is_aaf = ond_editor_get_aaf_song (self->open->editor) != NULL;
  GtkWidget *view = get_view (self);

  adw_bin_set_child (self->view_bin, view);
  adw_bin_set_child (
    self->transport_bin,
    ond_transport_new (self->open->editor, self->open->timeline, self->open->recorder));
  adw_bin_set_child (self->status_bin, ond_status_bar_new (self->open->editor, self->open->input,
                                                           self->open->player));
  gtk_widget_set_visible (GTK_WIDGET (self->aaf_title), is_aaf);
  gtk_widget_set_visible (GTK_WIDGET (self->switcher), !is_aaf);

  if (!is_aaf)
    gtk_stack_switcher_set_stack (self->switcher, ond_song_view_get_stack (OND_SONG_VIEW (view)));

  self->midi_feed = ond_midi_feed_new (self->open->input, GTK_WINDOW (self));
  self->note_keys = ond_note_keys_new (self->open->input);
  gtk_widget_add_controller (GTK_WIDGET (self), self->note_keys);
  ond_window_place_game_list (self);
  gtk_widget_grab_focus (view);
}

static void
show_document_buttons (OndWindow *self, gboolean visible)
{
  gtk_widget_set_visible (self->undo_button, visible);
  gtk_widget_set_visible (self->redo_button, visible);
  gtk_widget_set_visible (self->export_button, visible);
}

static GtkWidget *
create_game_page (OndGameModel *game)
{
  GtkWidget *button =
    g_object_new (GTK_TYPE_BUTTON, "label", _ ("_Hear as in the Game"), "use-underline", TRUE,
                  "action-name", "game.preview", "halign", GTK_ALIGN_CENTER, NULL);

  gtk_widget_add_css_class (button, "pill");

  return g_object_new (
    ADW_TYPE_STATUS_PAGE, "child", button, "icon-name", "input-gaming-symbolic", "title",
    ond_game_model_get_game (game)->title, "description",
    ond_game_model_is_read_only (game)
      ? _ (
          "This is a built game, which cannot be changed. Select a song or sound to hear it, press Return to look inside, or extract it.")
      : _ ("Select a song or sound to hear it, and press Return or double-click to edit it."),
    NULL);
}

/* Shows the welcome page, or a game in which no item is being edited. */
static void
show_no_document (OndWindow *self)
{
  const char *name = self->game ? ond_game_model_get_game (self->game)->title : _ ("Ondine");
  g_autofree char *title = g_strdup_printf (_ ("%s – %s"), name, _ ("Ondine"));

  gtk_window_set_title (GTK_WINDOW (self), self->game ? title : name);
  show_document_buttons (self, FALSE);
  gtk_widget_hide (GTK_WIDGET (self->switcher));
  gtk_widget_hide (GTK_WIDGET (self->aaf_title));
  adw_bin_set_child (self->transport_bin, adw_window_title_new (name, NULL));
  adw_bin_set_child (self->view_bin,
                     self->game ? create_game_page (self->game) : ond_welcome_page_new ());
  ond_window_bind_actions (self);
  ond_window_place_game_list (self);
  gtk_widget_grab_focus (self->game ? GTK_WIDGET (self->game_list)
                                    : adw_bin_get_child (self->view_bin));
}

/* Shows the banner that the document would have got while another one was shown. */
static void
restore_banner (OndWindow *self)
{
  GFile *file = ond_document_get_file (self->open->document);

  if (file && !g_file_query_exists (file, NULL))
    file_removed_cb (self);
  else if (!file && ond_game_model_is_read_only (self->game))
    ond_banner_show (self->banner,
                     _ ("A built game is read-only. Changes can be saved only to another file."),
                     _ ("Save _As…"), "win.save-as");
  else
    file_changed_cb (self);
}

void
ond_window_set_document (OndWindow *self, OndOpenDocument *open)
{
  close_document (self);
  ond_banner_hide (self->banner);

  if (!open) {
    show_no_document (self);
    return;
  }

  self->open = open;
  ond_player_set_active (open->player, TRUE);
  g_settings_bind (self->settings, "count-in", open->recorder, "count-in", G_SETTINGS_BIND_GET);
  g_settings_bind (self->settings, "quantize-recording", open->recorder, "quantize",
                   G_SETTINGS_BIND_GET);

  for (guint i = 0; i < G_N_ELEMENTS (watched); i++)
    g_signal_connect_swapped (G_STRUCT_MEMBER (gpointer, open, watched[i].offset),
                              watched[i].signal, watched[i].callback, self);

  show_document_buttons (self, TRUE);
  build_views (self);
  ond_window_bind_actions (self);
  document_changed_cb (self);
  start_ticking (self);

  if (self->game)
    restore_banner (self);
}

/* Releases the note keys, because their release events will go to another window. A MIDI keyboard
 * does not depend on the focus, so its notes keep sounding while a menu is open. */
static void
active_changed_cb (OndWindow *self)
{
  if (self->note_keys && !gtk_window_is_active (GTK_WINDOW (self)))
    ond_note_keys_release (self->note_keys);

  /* Most of the code's folders are not watched, and the user may have been editing there. */
  if (self->game && gtk_window_is_active (GTK_WINDOW (self)))
    ond_game_model_refresh (self->game);
}

/* Space starts and stops the music wherever the focus is, except in text and in menus. In a game's
 * list, that is the selected item. */
static gboolean
space_pressed_cb (OndWindow *self, guint keyval, guint keycode, GdkModifierType state)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));

  if (keyval != GDK_KEY_space || !(self->open || ond_window_is_focus_in_game_list (self)) ||
      state & (GDK_CONTROL_MASK | GDK_ALT_MASK) ||
      (focus && (GTK_IS_TEXT (focus) || GTK_IS_TEXT_VIEW (focus) ||
                 gtk_widget_get_native (focus) != GTK_NATIVE (self))))
    return GDK_EVENT_PROPAGATE;

  if (ond_window_is_focus_in_game_list (self))
    g_action_group_activate_action (G_ACTION_GROUP (self->game_actions), "play", NULL);
  else
    g_action_group_activate_action (G_ACTION_GROUP (self), state & GDK_SHIFT_MASK ? "stop" : "play",
                                    NULL);

  return GDK_EVENT_STOP;
}

static void
save_geometry (OndWindow *self)
{
  int width;
  int height;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  g_settings_set (self->settings, "window-size", "(ii)", width, height);
  g_settings_set_boolean (self->settings, "window-maximized",
                          gtk_window_is_maximized (GTK_WINDOW (self)));
}

static void
restore_geometry (OndWindow *self)
{
  g_autoptr (GdkMonitor) monitor =
    g_list_model_get_item (gdk_display_get_monitors (gdk_display_get_default ()), 0);
  GdkRectangle screen = { .width = G_MAXINT, .height = G_MAXINT };
  int width;
  int height;

  if (monitor)
    gdk_monitor_get_geometry (monitor, &screen);

  g_settings_get (self->settings, "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size (GTK_WINDOW (self), CLAMP (width, 1, screen.width),
                               CLAMP (height, 1, screen.height));

  if (g_settings_get_boolean (self->settings, "window-maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
}

static gboolean
has_unsaved_work (OndWindow *self)
{
  g_autoptr (GPtrArray) items = self->game ? ond_game_model_list_modified (self->game) : NULL;

  return (items && items->len > 0) ||
         (self->open && ond_document_is_modified (self->open->document));
}

static void
place_game_list_cb (gpointer data)
{
  OndWindow *self = data;

  self->layout_id = 0;
  ond_window_place_game_list (self);
}

/* Widgets cannot be moved during the allocation. */
static void
ond_window_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  OndWindow *self = OND_WINDOW (widget);

  GTK_WIDGET_CLASS (ond_window_parent_class)->size_allocate (widget, width, height, baseline);

  if (self->game && width != self->laid_out_width && self->layout_id == 0)
    self->layout_id = g_idle_add_once (place_game_list_cb, self);

  self->laid_out_width = width;
}

static gboolean
ond_window_close_request (GtkWindow *window)
{
  OndWindow *self = OND_WINDOW (window);

  save_geometry (self);

  if (self->open)
    ond_recorder_set_recording (self->open->recorder, FALSE);

  if (self->open && ond_document_get_saving (self->open->document))
    self->close_after_save = TRUE;
  else if (has_unsaved_work (self))
    ond_window_ask_to_close (self);
  else
    return GTK_WINDOW_CLASS (ond_window_parent_class)->close_request (window);

  return GDK_EVENT_STOP;
}

static void
ond_window_dispose (GObject *object)
{
  OndWindow *self = OND_WINDOW (object);

  g_cancellable_cancel (self->cancellable);
  g_clear_handle_id (&self->layout_id, g_source_remove);
  close_document (self);
  ond_window_close_game (self);

  if (self->workspace)
    g_signal_handlers_disconnect_by_data (self->workspace, self);

  g_clear_pointer (&self->views, g_hash_table_unref);
  ond_toast_set_overlay (GTK_WINDOW (self), NULL);
  g_clear_object (&self->cancellable);
  g_clear_object (&self->workspace);
  g_clear_object (&self->output);
  g_clear_object (&self->settings);

  G_OBJECT_CLASS (ond_window_parent_class)->dispose (object);
}

static void
ond_window_class_init (OndWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_window_dispose;
  widget_class->size_allocate = ond_window_size_allocate;
  GTK_WINDOW_CLASS (klass)->close_request = ond_window_close_request;

  g_type_ensure (OND_TYPE_BANNER);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/ondine/Ondine/ui/ond-window.ui");
  gtk_widget_class_bind_template_child (widget_class, OndWindow, undo_button);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, redo_button);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, export_button);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, open_button);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, transport_bin);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, switcher);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, aaf_title);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, banner);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, game_paned);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, view_bin);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, status_bin);
  gtk_widget_class_bind_template_callback (widget_class, active_changed_cb);
}

static void
ond_window_init (OndWindow *self)
{
  GtkEventController *space = gtk_event_controller_key_new ();

  self->settings = ond_settings_new (NULL);
  self->cancellable = g_cancellable_new ();
  self->views = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);
  self->output = ond_output_dup_default ();

  gtk_widget_init_template (GTK_WIDGET (self));
  ond_toast_set_overlay (GTK_WINDOW (self), self->toasts);
  ond_window_init_actions (self);
  ond_window_init_game_actions (self);
  ond_shortcuts_add (GTK_WIDGET (self), OND_SHORTCUTS_WINDOW);
  ond_shortcuts_add (GTK_WIDGET (self), OND_SHORTCUTS_HISTORY);

  gtk_event_controller_set_propagation_phase (space, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (space, "key-pressed", G_CALLBACK (space_pressed_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), space);

  ond_paned_resize_on_drag (self->game_paned);
  ond_popover_focus_watch (GTK_WINDOW (self));
  ond_window_init_opening (self);
  restore_geometry (self);
}

OndWindow *
ond_window_new (GtkApplication *application, OndWorkspace *workspace, OndOpenDocument *open)
{
  OndWindow *self = g_object_new (OND_TYPE_WINDOW, "application", application, NULL);

  self->workspace = g_object_ref (workspace);
  ond_signal_watch (workspace, "closed", document_closed_cb, self);
  ond_window_set_document (self, open);

  return self;
}

OndOpenDocument *
ond_window_get_open_document (OndWindow *self)
{
  return self->open;
}

OndGameModel *
ond_window_get_game (OndWindow *self)
{
  return self->game;
}
