/* A game in the window: where its list goes, and which of its items the editor shows. */

#include "ui/common/ond-recent.h"
#include "ui/shell/ond-song-view.h"
#include "ui/shell/ond-window-private.h"
#include "ui/widgets/ond-dialogs.h"
#include "workspace/ond-settings.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  NARROW_LIST_WIDTH = 250,
  EXTRA_TABLE_WIDTH = 110, /* For longer names, where the editor can spare it. */
  SIDEBAR_LIST_PERCENT = 52,
};

void
ond_window_remove_game_list (OndWindow *self)
{
  GtkWidget *parent = self->game ? gtk_widget_get_parent (GTK_WIDGET (self->game_list)) : NULL;

  if (ond_window_is_focus_in_game_list (self))
    gtk_window_set_focus (GTK_WINDOW (self), NULL);

  if (parent && parent != GTK_WIDGET (self->game_paned))
    gtk_paned_set_start_child (GTK_PANED (parent), NULL);
}

gboolean
ond_window_is_focus_in_game_list (OndWindow *self)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));

  return self->game && focus && gtk_widget_is_ancestor (focus, GTK_WIDGET (self->game_list));
}

/* The width that the editor leaves free. */
static int
measure_spare_width (OndWindow *self)
{
  int width = gtk_widget_get_width (GTK_WIDGET (self));
  int editor_width;

  if (width == 0)
    gtk_window_get_default_size (GTK_WINDOW (self), &width, &(int){ 0 });

  gtk_widget_measure (GTK_WIDGET (self->view_bin), GTK_ORIENTATION_HORIZONTAL, -1, &editor_width,
                      NULL, NULL, NULL);

  /* The editor's least width varies with its page, but the window's own covers them all. */
  if (self->open) {
    int least;

    gtk_widget_get_size_request (GTK_WIDGET (self), &least, NULL);
    editor_width = MAX (editor_width, least);
  }

  return width - editor_width - 1;
}

void
ond_window_place_game_list (OndWindow *self)
{
  GtkWidget *list = GTK_WIDGET (self->game_list);
  GtkWidget *view = adw_bin_get_child (self->view_bin);
  const int spare = self->game ? measure_spare_width (self) : 0;
  const gboolean had_focus = ond_window_is_focus_in_game_list (self);
  GtkPaned *paned = self->game_paned;
  int table_width;
  int width;

  if (!self->game)
    return;

  if (spare < NARROW_LIST_WIDTH && OND_IS_SONG_VIEW (view))
    paned = ond_song_view_get_sidebar (OND_SONG_VIEW (view));

  if (gtk_paned_get_start_child (paned) != list) {
    ond_window_remove_game_list (self);
    gtk_paned_set_start_child (self->game_paned, NULL);
    gtk_paned_set_start_child (paned, list);

    if (had_focus)
      gtk_widget_grab_focus (list);
  }

  table_width = ond_game_list_get_table_width (self->game_list);

  width = spare < table_width ? NARROW_LIST_WIDTH : MIN (spare, table_width + EXTRA_TABLE_WIDTH);

  /* A width that the user has dragged stays for as long as the room does. */
  if (paned == self->game_paned && width != self->list_width)
    gtk_paned_set_position (paned, width);

  self->list_width = width;

  if (paned != self->game_paned)
    gtk_paned_set_position (paned, gtk_widget_get_height (GTK_WIDGET (self->toasts)) *
                                     SIDEBAR_LIST_PERCENT / 100);
}

static OndWindow *
find_game_window (GtkApplication *application, const OndGame *game)
{
  for (GList *link = gtk_application_get_windows (application); link; link = link->next) {
    OndWindow *window = OND_IS_WINDOW (link->data) ? link->data : NULL;

    if (window && window->game &&
        g_file_equal (ond_game_model_get_game (window->game)->root, game->root))
      return window;
  }

  return NULL;
}

/* A song or sound that is dropped on the list joins the game. Games open as anywhere else. */
static gboolean
drop_cb (OndWindow *self, const GValue *value)
{
  for (const GSList *link = g_value_get_boxed (value); link; link = link->next) {
    if (ond_game_recognize (link->data) || ond_game_model_is_read_only (self->game) ||
        ond_game_model_find_file (self->game, link->data))
      ond_window_open_file (self, link->data);
    else
      ond_window_import_item (self, link->data);
  }

  return TRUE;
}

static void
set_game (OndWindow *self, const OndGame *game)
{
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  self->game = ond_game_model_new (self->workspace, game);
  self->game_list = OND_GAME_LIST (g_object_ref_sink (ond_game_list_new (self->game)));
  ond_signal_watch (self->game_list, "selection-changed", ond_window_update_game_actions, self);
  ond_signal_watch (self->game, "changed", ond_window_update_game_tools, self);
  ond_signal_watch (target, "drop", drop_cb, self);
  gtk_widget_add_controller (GTK_WIDGET (self->game_list), GTK_EVENT_CONTROLLER (target));
  ond_window_set_document (self, NULL);
  ond_window_update_game_actions (self);
}

OndWindow *
ond_window_show_game (OndWindow *self, const OndGame *game)
{
  GtkApplication *application = gtk_window_get_application (GTK_WINDOW (self));
  OndWindow *window = find_game_window (application, game);

  if (window) {
    ond_game_model_refresh (window->game);
  } else {
    window =
      ond_window_is_unused (self) ? self : ond_window_new (application, self->workspace, NULL);
    set_game (window, game);
  }

  ond_recent_add (game->root);
  ond_settings_set_revision (ond_game_model_get_revision (window->game));
  gtk_window_present (GTK_WINDOW (window));

  return window;
}

void
ond_window_close_game (OndWindow *self)
{
  g_autoptr (OndGameModel) game = NULL;

  if (!self->game)
    return;

  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  gtk_paned_set_start_child (self->game_paned, NULL);
  game = g_steal_pointer (&self->game);
  g_signal_handlers_disconnect_by_data (game, self);
  g_signal_handlers_disconnect_by_data (self->game_list, self);
  g_clear_object (&self->game_list);
  ond_game_model_audition (game, NULL);

  for (guint i = 0; i < ond_game_model_get_n_items (game); i++) {
    OndOpenDocument *open = ond_game_model_get_item (game, i)->open;

    if (open && !ond_window_find (open))
      ond_workspace_close (self->workspace, open);
  }
}

/* After Save As, the document that is shown may be outside the game. Its unsaved work moves to a
 * window of its own. */
static void
keep_foreign_work (OndWindow *self)
{
  OndOpenDocument *open = self->open;

  if (open && ond_document_is_modified (open->document) &&
      !ond_game_model_find_document (self->game, open)) {
    ond_window_leave_document (self);
    g_hash_table_remove (self->views, open);
    ond_window_show_document (self, open);
  }
}

void
ond_window_edit_item (OndWindow *self, OndItemModel *item)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GError) error = NULL;
  OndOpenDocument *open = ond_game_model_edit (self->game, item, report, &error);
  gboolean is_new_view;

  ond_game_model_audition (self->game, NULL);

  if (!open) {
    ond_dialog_show_error (GTK_WIDGET (self), _ ("Could Not Open the File"), error);
    return;
  }

  /* The file was open in its own window before the game was. */
  if (ond_window_find (open) != self) {
    gtk_window_present (GTK_WINDOW (ond_window_find (open)));
    return;
  }

  is_new_view = !g_hash_table_contains (self->views, open);

  if (open != self->open) {
    keep_foreign_work (self);
    ond_window_set_document (self, open);
  }

  if (is_new_view && item->entry->type == OND_ITEM_SOUND)
    ond_window_show_page (self, OND_PAGE_INSTRUMENT);

  ond_game_list_select (self->game_list, item);
  gtk_widget_grab_focus (adw_bin_get_child (self->view_bin));
  ond_window_show_load_report (self, report);
}
