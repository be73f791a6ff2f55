#include "ui/dialogs/game/ond-item-name-dialog.h"

#include "game/ond-conventions.h"
#include "ui/dialogs/game/ond-game-report.h"
#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-game-files.h"

#include <glib/gi18n.h>

#define OND_TYPE_ITEM_NAME_DIALOG (ond_item_name_dialog_get_type ())

G_DECLARE_FINAL_TYPE (OndItemNameDialog,
                      ond_item_name_dialog,
                      OND,
                      ITEM_NAME_DIALOG,
                      AdwMessageDialog)

struct _OndItemNameDialog {
  AdwMessageDialog parent_instance;

  GtkEditable *id_entry;
  GtkEditable *name_entry;
  GtkLabel *message_label;
  AdwBin *uses_bin;

  GtkWidget *parent; /* The dialog is destroyed with its window. */
  OndGameModel *game;
  OndItemModel *item;
  OndItemType type;
  OndItemNamedFunc func;
};

G_DEFINE_FINAL_TYPE (OndItemNameDialog, ond_item_name_dialog, ADW_TYPE_MESSAGE_DIALOG)

/* 0 if the text is not a number. */
static guint
get_id (OndItemNameDialog *self)
{
  guint64 id = 0;

  g_ascii_string_to_unsigned (gtk_editable_get_text (self->id_entry), 10, 1, G_MAXUINT, &id, NULL);

  return (guint) id;
}

static void
changed_cb (OndItemNameDialog *self)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (self);
  const char *name = gtk_editable_get_text (self->name_entry);
  g_autofree char *fault =
    ond_game_model_check_name (self->game, self->type, self->item, get_id (self), name);
  g_autoptr (GPtrArray) broken =
    self->item && !fault
      ? ond_game_model_list_broken_uses (self->game, self->item, get_id (self), name)
      : NULL;
  const gboolean breaks = broken && broken->len > 0;
  const char *warning = breaks
                          ? _ ("The code would no longer find this item. Ondine does not change "
                               "code, so you must correct it here:")
                          : "";

  gtk_label_set_text (self->message_label, fault ? fault : warning);
  ond_widget_set_css_class (GTK_WIDGET (self->message_label), "error", fault != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->message_label), fault || breaks);
  adw_bin_set_child (self->uses_bin, breaks ? ond_reference_list_new (self->game, broken) : NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->uses_bin), breaks);

  /* Return must not carry a quick typist past the warning. */
  gtk_entry_set_activates_default (GTK_ENTRY (self->id_entry), !breaks);
  gtk_entry_set_activates_default (GTK_ENTRY (self->name_entry), !breaks);
  adw_message_dialog_set_response_enabled (dialog, "apply", !fault);
  adw_message_dialog_set_response_appearance (
    dialog, "apply", breaks ? ADW_RESPONSE_DESTRUCTIVE : ADW_RESPONSE_SUGGESTED);

  if (self->item)
    adw_message_dialog_set_response_label (dialog, "apply",
                                           breaks ? _ ("_Rename Anyway") : _ ("_Rename"));
}

static void
apply_cb (OndItemNameDialog *self)
{
  const char *name = gtk_editable_get_text (self->name_entry);
  g_autoptr (GError) error = NULL;
  OndItemModel *item =
    self->item ? self->item : ond_game_model_add_new (self->game, self->type, NULL, &error);

  if (item && ond_game_model_rename (self->game, item, get_id (self), name, &error))
    self->func (self->parent, item);
  else
    ond_dialog_show_error (
      self->parent, self->item ? _ ("Could Not Rename the File") : _ ("Could Not Create the File"),
      error);
}

static void
ond_item_name_dialog_finalize (GObject *object)
{
  g_clear_object (&OND_ITEM_NAME_DIALOG (object)->item);
  g_clear_object (&OND_ITEM_NAME_DIALOG (object)->game);

  G_OBJECT_CLASS (ond_item_name_dialog_parent_class)->finalize (object);
}

static void
ond_item_name_dialog_class_init (OndItemNameDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_item_name_dialog_finalize;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-item-name-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, OndItemNameDialog, id_entry);
  gtk_widget_class_bind_template_child (widget_class, OndItemNameDialog, name_entry);
  gtk_widget_class_bind_template_child (widget_class, OndItemNameDialog, message_label);
  gtk_widget_class_bind_template_child (widget_class, OndItemNameDialog, uses_bin);
  gtk_widget_class_bind_template_callback (widget_class, changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, apply_cb);
}

static void
ond_item_name_dialog_init (OndItemNameDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
ond_item_name_dialog_show (GtkWidget *parent,
                           OndGameModel *game,
                           OndItemType type,
                           OndItemModel *item,
                           OndItemNamedFunc func)
{
  const char *new_heading = type == OND_ITEM_SONG ? _ ("New Song") : _ ("New Sound");
  OndItemNameDialog *self =
    g_object_new (OND_TYPE_ITEM_NAME_DIALOG, "transient-for", gtk_widget_get_root (parent),
                  "heading", item ? _ ("Rename or Renumber") : new_heading, NULL);
  g_autofree char *id = g_strdup_printf (
    "%u", item ? item->entry->id : ond_game_get_next_id (ond_game_model_get_game (game), type));

  self->parent = parent;
  self->game = g_object_ref (game);
  g_set_object (&self->item, item);
  self->type = type;
  self->func = func;

  gtk_editable_set_text (self->name_entry, item && item->entry->name ? item->entry->name : "");
  gtk_editable_set_text (self->id_entry, id);
  /* A dialog that opens without a focus selects the text of its first field, which is the id. */
  gtk_widget_grab_focus (GTK_WIDGET (self->name_entry));
  gtk_window_present (GTK_WINDOW (self));
}
