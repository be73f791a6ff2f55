/* The actions of the group "game". Most act on the items that are selected in the list, and
 * ond-game-list.ui has their menus. */

#include "ui/dialogs/game-preview/ond-game-preview-window.h"
#include "ui/dialogs/game/ond-game-report.h"
#include "ui/dialogs/game/ond-item-name-dialog.h"
#include "ui/shell/ond-window-private.h"
#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-game-files.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

/* Data on a question: the items that it is about. */
#define ITEMS_DATA "ond-items"

static GPtrArray *
dup_selection (OndWindow *self)
{
  return ond_game_list_dup_selection (self->game_list);
}

static OndItemModel *
get_first_selected (OndWindow *self)
{
  g_autoptr (GPtrArray) items = dup_selection (self);

  return items->pdata[0];
}

static void
edit_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_window_edit_item (self, get_first_selected (self));
}

static void
play_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndWindow *self = data;
  OndItemModel *item = get_first_selected (self);

  ond_game_model_audition (self->game,
                           item == ond_game_model_get_auditioned (self->game) ? NULL : item);
}

static void
focus_list_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndWindow *self = data;

  gtk_widget_grab_focus (self->open && ond_window_is_focus_in_game_list (self)
                           ? adw_bin_get_child (self->view_bin)
                           : GTK_WIDGET (self->game_list));
}

static void
check_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_game_report_show (self, OND_WINDOW (self)->game);
}

static void
preview_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (GPtrArray) items = dup_selection (self);

  ond_game_preview_window_show (self, OND_WINDOW (self)->game,
                                items->len > 0 ? items->pdata[0] : NULL);
}

static void
show_details_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_game_report_show_item (self, OND_WINDOW (self)->game, get_first_selected (self));
}

static void
select_item (GtkWidget *self, OndItemModel *item)
{
  ond_game_list_select (OND_WINDOW (self)->game_list, item);
  gtk_widget_grab_focus (GTK_WIDGET (OND_WINDOW (self)->game_list));
}

static void
item_created_cb (GtkWidget *self, OndItemModel *item)
{
  ond_window_edit_item (OND_WINDOW (self), item);
}

static void
new_cb (GSimpleAction *action, GVariant *type, gpointer self)
{
  ond_item_name_dialog_show (self, OND_WINDOW (self)->game, g_variant_get_int32 (type), NULL,
                             item_created_cb);
}

static void
rename_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  OndItemModel *item = get_first_selected (self);

  ond_item_name_dialog_show (self, OND_WINDOW (self)->game, item->entry->type, item, select_item);
}

/* @item is %NULL if it could not be added. */
static void
show_added (OndWindow *self, OndItemModel *item, const OndReport *report, const GError *error)
{
  g_autofree char *title = item ? ond_item_model_dup_title (item) : NULL;
  g_autofree char *text = NULL;

  if (!item) {
    ond_dialog_show_error (GTK_WIDGET (self), _ ("Could Not Add to the Game"), error);
    return;
  }

  text = g_strdup_printf (_ ("Added “%s”"), title);
  select_item (GTK_WIDGET (self), item);
  ond_toast_show_report (GTK_WIDGET (self), text, report);
}

static void
duplicate_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndWindow *self = data;
  g_autoptr (GPtrArray) items = dup_selection (self);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GError) error = NULL;
  OndItemModel *copy = NULL;

  for (guint i = 0; i < items->len && !error; i++)
    copy = ond_game_model_duplicate (self->game, items->pdata[i], report, &error);

  show_added (self, copy, report, error);
}

static void
import_file (GtkWidget *widget, GFile *file, gpointer type)
{
  OndWindow *self = OND_WINDOW (widget);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GError) error = NULL;
  OndItemModel *item =
    ond_game_model_import (self->game, GPOINTER_TO_INT (type), file, report, &error);

  show_added (self, item, report, error);
}

void
ond_window_import_item (OndWindow *self, GFile *file)
{
  import_file (GTK_WIDGET (self), file, GINT_TO_POINTER (ond_file_guess_item_type (file)));
}

static void
import_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  const OndItemType type = g_variant_get_int32 (parameter);

  ond_dialog_choose_to_open (self, type == OND_ITEM_SONG ? _ ("Import Song") : _ ("Import Sound"),
                             NULL, import_file, GINT_TO_POINTER (type));
}

/* Asks before @callback does something destructive to @items. The dialog is not shown yet. */
static AdwMessageDialog *
ask (OndWindow *self,
     GPtrArray *items,
     const char *heading,
     const char *body,
     const char *label,
     GCallback callback)
{
  AdwMessageDialog *dialog =
    ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (self), heading, body));

  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "accept", label, NULL);
  adw_message_dialog_set_response_appearance (dialog, "accept", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "cancel");
  g_object_set_data_full (G_OBJECT (dialog), ITEMS_DATA, g_ptr_array_ref (items),
                          (GDestroyNotify) g_ptr_array_unref);
  ond_signal_watch (dialog, "response::accept", callback, self);

  return dialog;
}

static void
delete_accepted_cb (OndWindow *self, const char *response, GObject *dialog)
{
  const GPtrArray *items = g_object_get_data (dialog, ITEMS_DATA);
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < items->len && !error; i++)
    ond_game_model_delete (self->game, items->pdata[i], &error);

  if (error)
    ond_dialog_show_error (GTK_WIDGET (self), _ ("Could Not Delete the File"), error);
}

static void
trash (OndWindow *self, GPtrArray *items)
{
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < items->len && !error; i++)
    ond_game_model_trash (self->game, items->pdata[i], &error);

  if (!error)
    ond_toast_show_text (
      GTK_WIDGET (self),
      ngettext ("Moved %u file to the trash", "Moved %u files to the trash", items->len),
      items->len);
  else if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED))
    gtk_window_present (
      GTK_WINDOW (ask (self, items, _ ("Delete Permanently?"),
                       _ ("This disk has no trash, so the files could not be restored."),
                       _ ("_Delete"), G_CALLBACK (delete_accepted_cb))));
  else
    ond_dialog_show_error (GTK_WIDGET (self), _ ("Could Not Move to the Trash"), error);
}

static void
trash_accepted_cb (OndWindow *self, const char *response, GObject *dialog)
{
  trash (self, g_object_get_data (dialog, ITEMS_DATA));
}

static void
trash_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndWindow *self = data;
  g_autoptr (GPtrArray) items = dup_selection (self);
  g_autoptr (GPtrArray) uses = g_ptr_array_new ();
  g_autofree char *body = NULL;
  gboolean is_modified = FALSE;
  AdwMessageDialog *dialog;

  for (guint i = 0; i < items->len; i++) {
    OndItemModel *item = items->pdata[i];

    g_ptr_array_extend_and_steal (
      uses, ond_references_list_uses (ond_game_model_get_references (self->game), item->entry));
    is_modified |= ond_item_model_is_modified (item);
  }

  if (uses->len == 0 && !is_modified) {
    trash (self, items);
    return;
  }

  body =
    g_strjoin (" ", is_modified ? _ ("Unsaved changes will be lost.") : "",
               uses->len > 0 ? _ ("The code would no longer find what it uses here:") : "", NULL);
  dialog = ask (self, items, _ ("Move to Trash?"), g_strstrip (body), _ ("Move to _Trash"),
                G_CALLBACK (trash_accepted_cb));

  if (uses->len > 0)
    adw_message_dialog_set_extra_child (dialog, ond_reference_list_new (self->game, uses));

  gtk_window_present (GTK_WINDOW (dialog));
}

static void
extract_to (GtkWidget *widget, GFile *folder, gpointer all)
{
  OndWindow *self = OND_WINDOW (widget);
  g_autoptr (GPtrArray) selected = dup_selection (self);
  const guint count = all ? ond_game_model_get_n_items (self->game) : selected->len;
  g_autoptr (OndReport) failures = ond_report_new ();
  g_autofree char *text = NULL;
  guint n_done = 0;

  for (guint i = 0; i < count; i++) {
    g_autoptr (GError) error = NULL;

    if (ond_item_model_extract (all ? ond_game_model_get_item (self->game, i) : selected->pdata[i],
                                folder, &error))
      n_done++;
    else
      ond_report_add (failures, OND_REPORT_DROPPED, 1, "%s", error->message);
  }

  text = g_strdup_printf (ngettext ("Extracted %u of %u file", "Extracted %u of %u files", count),
                          n_done, count);
  ond_toast_show_report (widget, text, failures);
}

static void
extract_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_dialog_choose_folder (
    self, _ ("Extract To"), extract_to,
    GINT_TO_POINTER (g_str_equal (g_action_get_name (G_ACTION (action)), "extract-all")));
}

/* What is left needs a question or has an error, so it goes through the ordinary Save. */
static void
save_rest (OndWindow *self)
{
  g_autoptr (GPtrArray) items = ond_game_model_list_modified (self->game);
  const gboolean is_shown_modified = self->open && ond_document_is_modified (self->open->document);

  if (!is_shown_modified && items->len > 0)
    ond_window_edit_item (self, items->pdata[0]);

  if (self->open && ond_document_is_modified (self->open->document)) {
    ond_window_save (self);
  } else if (self->close_after_save) {
    self->close_after_save = FALSE;
    gtk_window_close (GTK_WINDOW (self));
  }
}

static void
all_saved_cb (GObject *game, GAsyncResult *result, gpointer data)
{
  g_autoptr (OndWindow) self = data;
  g_autoptr (OndReport) report = ond_game_model_save_all_finish (OND_GAME_MODEL (game), result);

  if (!self->game)
    return;

  if (ond_report_get_length (report) > 0) {
    self->close_after_save = FALSE;
    ond_toast_show_report (GTK_WIDGET (self),
                           _ ("Saved, but the files could not hold everything exactly"), report);
  }

  save_rest (self);
}

void
ond_window_save_all (OndWindow *self)
{
  ond_game_model_save_all_async (self->game, all_saved_cb, g_object_ref (self));
}

static void
save_all_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_window_save_all (self);
}

/* What an action needs, besides a game. */
typedef enum {
  NEEDS_SELECTION = 1 << 0,
  NEEDS_ONE_ITEM = 1 << 1,
  NEEDS_FOLDER = 1 << 2,
  NEEDS_READ_ONLY = 1 << 3,
} Needs;

static const struct {
  GActionEntry entry;
  Needs needs;
} actions[] = {
  { { .name = "edit", .activate = edit_cb }, NEEDS_ONE_ITEM },
  { { .name = "play", .activate = play_cb }, NEEDS_ONE_ITEM },
  { { .name = "show-details", .activate = show_details_cb }, NEEDS_ONE_ITEM },
  { { .name = "rename", .activate = rename_cb }, NEEDS_ONE_ITEM | NEEDS_FOLDER },
  { { .name = "duplicate", .activate = duplicate_cb }, NEEDS_SELECTION | NEEDS_FOLDER },
  { { .name = "trash", .activate = trash_cb }, NEEDS_SELECTION | NEEDS_FOLDER },
  { { .name = "extract", .activate = extract_cb }, NEEDS_SELECTION | NEEDS_READ_ONLY },
  { { .name = "extract-all", .activate = extract_cb }, NEEDS_READ_ONLY },
  { { .name = "save-all", .activate = save_all_cb }, NEEDS_FOLDER },
  { { .name = "check", .activate = check_cb } },
  { { .name = "preview", .activate = preview_cb } },
  { { .name = "focus-list", .activate = focus_list_cb } },

  /* These take an OndItemType. */
  { { .name = "new", .activate = new_cb, .parameter_type = "i" }, NEEDS_FOLDER },
  { { .name = "import", .activate = import_cb, .parameter_type = "i" }, NEEDS_FOLDER },
};

void
ond_window_update_game_actions (OndWindow *self)
{
  g_autoptr (GPtrArray) items = self->game ? dup_selection (self) : NULL;
  Needs met = 0;

  if (self->game)
    met = (items->len > 0 ? NEEDS_SELECTION : 0) | (items->len == 1 ? NEEDS_ONE_ITEM : 0) |
          (ond_game_model_is_read_only (self->game) ? NEEDS_READ_ONLY : NEEDS_FOLDER);

  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    ond_action_set_enabled (self->game_actions, actions[i].entry.name,
                            self->game && (actions[i].needs & ~met) == 0);

  ond_window_update_game_tools (self);
}

void
ond_window_init_game_actions (OndWindow *self)
{
  self->game_actions =
    ond_widget_add_actions (GTK_WIDGET (self), "game", &actions[0].entry, 0, self);

  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    g_action_map_add_action_entries (self->game_actions, &actions[i].entry, 1, self);

  ond_window_init_game_tools (self);
  ond_window_update_game_actions (self);
}
