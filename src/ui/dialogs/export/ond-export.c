/* Ties the dialog to the running of an export, and remembers each document's last one. */

#include "ui/dialogs/export/ond-export.h"

#include "ui/dialogs/export/ond-export-dialog.h"
#include "ui/dialogs/export/ond-export-run.h"
#include "ui/dialogs/export/ond-export-settings.h"

typedef struct {
  OndExportOptions options;
  GFile *file;
} LastExport;

static const char last_export_key[] = "ond-last-export";

static void
free_last_export (gpointer data)
{
  LastExport *last = data;

  g_object_unref (last->file);
  g_free (last);
}

static const LastExport *
get_last_export (OndDocument *document)
{
  return g_object_get_data (G_OBJECT (document), last_export_key);
}

static void
chosen_cb (GtkWindow *dialog, const OndExportOptions *options, GFile *file, OndDocument *document)
{
  LastExport *last = g_new (LastExport, 1);

  *last = (LastExport){ *options, g_object_ref (file) };
  g_object_set_data_full (G_OBJECT (document), last_export_key, last, free_last_export);
  ond_export_settings_save (options, file);
  ond_export_run (gtk_window_get_transient_for (dialog), ond_document_get_content (document),
                  options, file);
}

/* Beside the document, or where the last export went; and with the document's name. The
 * dialog replaces the extension. */
static GFile *
suggest_file (OndDocument *document)
{
  g_autofree char *stem = NULL;
  g_autofree char *name = NULL;
  g_autoptr (GFile) folder = NULL;

  if (ond_document_get_file (document))
    return g_object_ref (ond_document_get_file (document));

  stem = ond_document_dup_stem (document);
  name = g_strconcat (stem, ".eau", NULL);
  folder = ond_export_settings_dup_folder ();

  if (!folder)
    folder = g_file_new_for_path (g_get_home_dir ());

  return g_file_get_child (folder, name);
}

void
ond_export_show_dialog (GtkWidget *parent, OndWorkspace *workspace, OndOpenDocument *open)
{
  OndDocument *document = open->document;
  const LastExport *last = get_last_export (document);
  const OndExportOptions options = last ? last->options : ond_export_settings_load ();
  g_autoptr (GFile) file = last ? g_object_ref (last->file) : suggest_file (document);
  GtkWindow *dialog = ond_export_dialog_new (workspace, open, &options, file);

  gtk_window_set_transient_for (dialog, GTK_WINDOW (gtk_widget_get_root (parent)));
  g_signal_connect_object (dialog, "chosen", G_CALLBACK (chosen_cb), document, 0);
  gtk_window_present (dialog);
}

void
ond_export_repeat (GtkWidget *parent, OndWorkspace *workspace, OndOpenDocument *open)
{
  OndDocument *document = open->document;
  const LastExport *last = get_last_export (document);

  if (last)
    ond_export_run (GTK_WINDOW (gtk_widget_get_root (parent)), ond_document_get_content (document),
                    &last->options, last->file);
  else
    ond_export_show_dialog (parent, workspace, open);
}
