#include "ui/dialogs/uses/ond-uses-dialog.h"

#include "ui/dialogs/library/ond-browser.h"
#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-toast.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  MAX_ROWS = 500 /* More would be slow to lay out. Replacing still covers them all. */
};

#define OND_TYPE_USES_DIALOG (ond_uses_dialog_get_type ())

G_DECLARE_FINAL_TYPE (OndUsesDialog, ond_uses_dialog, OND, USES_DIALOG, AdwWindow)

struct _OndUsesDialog {
  AdwWindow parent_instance;

  GtkLabel *summary_label;
  GtkListBox *list;
  GtkWidget *replace_box;

  GtkWidget *parent; /* The dialog is destroyed with its window. */
  OndGameModel *game;
  OndPreset *preset;
  OndUseChosenFunc func;
  GCancellable *cancellable;
  GArray *uses; /* %NULL during the search. */
};

G_DEFINE_FINAL_TYPE (OndUsesDialog, ond_uses_dialog, ADW_TYPE_WINDOW)

static void
add_row (OndUsesDialog *self, const OndGameUse *use)
{
  g_autofree char *title = ond_item_model_dup_title (use->item);
  AdwActionRow *row =
    g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "activatable", TRUE, NULL);

  /* The texts are set after construction, so that they are not parsed as markup. */
  g_object_set (row, "title", title, "subtitle", use->description, NULL);
  adw_action_row_add_suffix (row, gtk_image_new_from_icon_name ("go-next-symbolic"));
  gtk_list_box_append (self->list, GTK_WIDGET (row));
}

static void
found_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  OndUsesDialog *self = data;
  guint n_unreadable;
  GArray *uses = ond_game_model_find_uses_finish (result, &n_unreadable);
  g_autoptr (GString) text = g_string_new (NULL);

  /* After a cancellation, the dialog may have been finalized. */
  if (!uses)
    return;

  self->uses = uses;
  g_string_printf (text, ngettext ("Used in %u place.", "Used in %u places.", uses->len),
                   uses->len);

  if (uses->len > MAX_ROWS)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("The first %d are listed."),
                            MAX_ROWS);

  if (n_unreadable > 0)
    g_string_append_printf (
      g_string_append_c (text, ' '),
      ngettext ("%u item could not be read.", "%u items could not be read.", n_unreadable),
      n_unreadable);

  for (guint i = 0; i < MIN (uses->len, MAX_ROWS); i++)
    add_row (self, &g_array_index (uses, OndGameUse, i));

  gtk_label_set_text (self->summary_label, text->str);
  gtk_widget_set_visible (GTK_WIDGET (self->list), uses->len > 0);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "uses.replace", uses->len > 0);
}

static void
row_activated_cb (OndUsesDialog *self, GtkListBoxRow *row)
{
  self->func (self->parent,
              &g_array_index (self->uses, OndGameUse, gtk_list_box_row_get_index (row)));
  gtk_window_close (GTK_WINDOW (self));
}

static gboolean
close_cb (gpointer window)
{
  gtk_window_close (window);

  return G_SOURCE_REMOVE;
}

static void
chosen_cb (OndUsesDialog *self, OndPresetPreview *preview)
{
  const guint count = self->uses->len;
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GError) error = NULL;
  g_autofree char *text =
    g_strdup_printf (ngettext ("Replaced in %u place", "Replaced in %u places", count), count);

  if (!ond_game_model_replace_uses (self->game, self->uses, self->preset,
                                    ond_preset_preview_get_preset (preview), report, &error)) {
    ond_dialog_show_error (GTK_WIDGET (self), _ ("Could Not Replace It"), error);
    return;
  }

  if (ond_report_get_length (report) > 0)
    ond_toast_show_report (self->parent, text, report);
  else
    ond_toast_show_undo (self->parent, text, "game.undo");

  /* Closing at once would destroy the browser inside its own signal. */
  g_idle_add_full (G_PRIORITY_DEFAULT, close_cb, g_object_ref (self), g_object_unref);
}

static void
replace_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndUsesDialog *self = OND_USES_DIALOG (widget);
  /* Translators: %s is the name of an instrument, a drum or a sound. */
  g_autofree char *title = g_strdup_printf (_ ("Replace “%s” Everywhere"), self->preset->title);
  const OndBrowserSetup setup = {
    .title = title,
    .verb = _ ("_Replace"),
    .kinds = self->preset->drum ? OND_PRESET_DRUM | OND_PRESET_SOUND : self->preset->kind,
    .game = self->game,
  };
  g_autoptr (OndPresetPreview) preview =
    ond_preset_preview_new (ond_game_model_get_revision (self->game));

  ond_signal_watch (ond_browser_show (widget, &setup, preview), "chosen", chosen_cb, self);
}

static void
ond_uses_dialog_dispose (GObject *object)
{
  OndUsesDialog *self = OND_USES_DIALOG (object);

  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_clear_object (&self->game);
  g_clear_object (&self->preset);
  g_clear_pointer (&self->uses, g_array_unref);

  G_OBJECT_CLASS (ond_uses_dialog_parent_class)->dispose (object);
}

static void
ond_uses_dialog_class_init (OndUsesDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_uses_dialog_dispose;

  gtk_widget_class_install_action (widget_class, "uses.replace", NULL, replace_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-uses-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, OndUsesDialog, summary_label);
  gtk_widget_class_bind_template_child (widget_class, OndUsesDialog, list);
  gtk_widget_class_bind_template_child (widget_class, OndUsesDialog, replace_box);
  gtk_widget_class_bind_template_callback (widget_class, row_activated_cb);
}

static void
ond_uses_dialog_init (OndUsesDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "uses.replace", FALSE);
  self->cancellable = g_cancellable_new ();
}

void
ond_uses_dialog_show (GtkWidget *parent,
                      OndGameModel *game,
                      OndPreset *preset,
                      OndUseChosenFunc func)
{
  /* Translators: %s is the name of an instrument, a drum or a sound. */
  g_autofree char *title = g_strdup_printf (_ ("Uses of “%s”"), preset->title);
  OndUsesDialog *self = g_object_new (OND_TYPE_USES_DIALOG, "transient-for",
                                      gtk_widget_get_root (parent), "title", title, NULL);

  self->parent = parent;
  self->game = g_object_ref (game);
  self->preset = g_object_ref (preset);
  self->func = func;

  gtk_widget_set_visible (self->replace_box, !ond_game_model_is_read_only (game));
  ond_game_model_find_uses_async (game, preset, self->cancellable, found_cb, self);
  gtk_window_present (GTK_WINDOW (self));
}
