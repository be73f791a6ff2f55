#include "ui/dialogs/export/ond-export-dialog.h"

#include "export/ond-stems.h"
#include "runtime/ond-file.h"
#include "ui/common/ond-destination-dialog.h"
#include "ui/dialogs/export/ond-aaf-panel.h"
#include "ui/dialogs/export/ond-audio-panel.h"
#include "ui/dialogs/export/ond-file-panel.h"
#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <string.h>

#define OND_TYPE_EXPORT_DIALOG (ond_export_dialog_get_type ())

G_DECLARE_FINAL_TYPE (OndExportDialog, ond_export_dialog, OND, EXPORT_DIALOG, AdwWindow)

struct _OndExportDialog {
  AdwWindow parent_instance;

  GtkListBox *formats_list;
  AdwBin *panel_bin;
  GtkLabel *summary_label;
  AdwBin *footer_bin;

  OndWorkspace *workspace;
  OndOpenDocument *open;    /* %NULL once the dialog is disposed. */
  OndExportOptions options; /* read_panel() brings in those of the visible panel. */
  GFile *suggestion;
  GFile *file; /* %NULL until the user has chosen one. */
};

static const struct {
  const char *id;
  const char *title;
  const char *subtitle;
} formats[] = {
  { "wav", N_ ("WAV"), N_ ("Uncompressed audio") },
  { "flac", N_ ("FLAC"), N_ ("Lossless audio") },
  { "ogg", N_ ("Ogg Vorbis"), N_ ("Compact audio") },
  { "opus", N_ ("Opus"), N_ ("The most compact audio") },
  { "mp3", N_ ("MP3"), N_ ("Audio for any player") },
  { "eau", N_ ("EAU"), N_ ("For Egg games") },
  { "eaut", N_ ("EAU-Text"), N_ ("For reading and editing") },
  { "midi", N_ ("MIDI"), N_ ("For other editors") },
  { "aaf", N_ ("AAF"), N_ ("For OpenComputers") },
};

G_DEFINE_FINAL_TYPE (OndExportDialog, ond_export_dialog, ADW_TYPE_WINDOW)

static guint chosen_signal;

static const OndContent *
get_content (OndExportDialog *self)
{
  return ond_document_get_content (self->open->document);
}

/* %NULL until a format is selected. */
static OndExportPanel *
get_panel (OndExportDialog *self)
{
  return OND_EXPORT_PANEL (adw_bin_get_child (self->panel_bin));
}

static void
read_panel (OndExportDialog *self)
{
  if (get_panel (self))
    ond_export_panel_read_options (get_panel (self), &self->options);
}

static GtkWidget *
create_panel (OndExportDialog *self)
{
  /* The selection and the cycle of an open drum are not times in the song. */
  const gboolean is_top_song = ond_editor_get_path (self->open->editor)->depth == 0;
  const OndTimeRange none = { 0, 0 };

  if (!self->options.format)
    return ond_audio_panel_new (
      get_content (self),
      is_top_song ? ond_selection_model_get_extent (self->open->selection) : none,
      is_top_song ? ond_timeline_get_cycle (self->open->timeline) : none, &self->options.audio);

  if (self->options.format->holds_aaf && get_content (self)->song)
    return ond_aaf_panel_new (self->workspace, self->open, &self->options);

  return ond_file_panel_new (self->open->document, &self->options);
}

static void
show_summary (OndExportDialog *self)
{
  gboolean can_export;

  if (!self->open)
    return;

  can_export = ond_export_panel_can_export (get_panel (self));
  gtk_label_set_text (self->summary_label, ond_export_panel_get_summary (get_panel (self)));
  ond_widget_set_css_class (GTK_WIDGET (self->summary_label), "error", !can_export);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.choose-file", can_export);
}

static void
format_selected_cb (OndExportDialog *self, GtkListBoxRow *row)
{
  if (!row || !self->open)
    return;

  read_panel (self);
  ond_export_options_set_id (&self->options, formats[gtk_list_box_row_get_index (row)].id);
  adw_bin_set_child (self->panel_bin, create_panel (self));
  adw_bin_set_child (self->footer_bin, ond_export_panel_get_footer (get_panel (self)));
  ond_signal_watch (get_panel (self), "summary-changed", show_summary, self);
  show_summary (self);
}

static void
finish (OndExportDialog *self)
{
  g_signal_emit (self, chosen_signal, 0, &self->options, self->file);
  gtk_window_close (GTK_WINDOW (self));
}

/* Lists the existing files that the export would replace without asking. The file chooser asked
 * only about @confirmed, but stems or an added extension give other names. */
static GStrv
list_unconfirmed (OndExportDialog *self, GFile *confirmed)
{
  const gboolean has_stems = !self->options.format && self->options.audio.stems;
  g_autoptr (GArray) targets = ond_stems_list_targets (get_content (self), self->file, has_stems);
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (guint i = 0; i < targets->len; i++) {
    GFile *file = g_array_index (targets, OndStem, i).file;
    g_autofree char *name = ond_file_dup_basename (file);

    if (!g_file_equal (file, confirmed) && g_file_query_exists (file, NULL))
      g_strv_builder_add (names, name);
  }

  return g_strv_builder_end (names);
}

static void
ask_to_replace (OndExportDialog *self, GStrv names)
{
  const guint n_others = g_strv_length (names) - 1;
  AdwMessageDialog *question = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
    GTK_WINDOW (self), n_others > 0 ? _ ("Replace Files?") : _ ("Replace File?"), NULL));

  if (n_others > 0)
    adw_message_dialog_format_body (question,
                                    ngettext ("“%s” and %u other file already exist.",
                                              "“%s” and %u other files already exist.", n_others),
                                    names[0], n_others);
  else
    adw_message_dialog_format_body (question, _ ("“%s” already exists."), names[0]);

  adw_message_dialog_add_responses (question, "cancel", _ ("_Cancel"), "replace", _ ("_Replace"),
                                    NULL);
  adw_message_dialog_set_response_appearance (question, "replace", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (question, "cancel");
  ond_signal_watch (question, "response::replace", finish, self);
  gtk_window_present (GTK_WINDOW (question));
}

static void
select_format (OndExportDialog *self)
{
  for (int i = 0; i < (int) G_N_ELEMENTS (formats); i++) {
    GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->formats_list, i);

    if (g_str_equal (formats[i].id, ond_export_options_get_id (&self->options))) {
      gtk_list_box_select_row (self->formats_list, row);
      gtk_window_set_focus (GTK_WINDOW (self), GTK_WIDGET (row));
    }
  }
}

/* The revision that the export would write, or 0 for audio and AAF. */
static OndRevision
get_revision (OndExportDialog *self)
{
  if (!self->options.format || self->options.format->holds_aaf)
    return 0;

  if (self->options.revision)
    return self->options.revision;

  return get_content (self)->song ? get_content (self)->song->revision : OND_REVISION_1;
}

static void
destination_confirmed_cb (GtkWidget *widget,
                          GFile *file,
                          const OndFormat *format,
                          OndRevision revision,
                          gpointer data)
{
  OndExportDialog *self = OND_EXPORT_DIALOG (widget);
  g_autoptr (GFile) chosen = NULL;
  g_auto (GStrv) names = NULL;

  if (!self->open)
    return;

  if (revision != get_revision (self))
    self->options.revision = revision;

  self->options.format = format;
  chosen = g_steal_pointer (&self->file);
  self->file = g_object_ref (file);
  names = list_unconfirmed (self, chosen);

  if (names[0])
    ask_to_replace (self, names);
  else
    finish (self);
}

static void
file_chosen_cb (GtkWidget *widget, GFile *file, gpointer data)
{
  OndExportDialog *self = OND_EXPORT_DIALOG (widget);
  g_autoptr (GFile) resolved = NULL;

  if (!self->open)
    return;

  read_panel (self);
  g_set_object (&self->file, file);
  resolved = ond_export_options_resolve_file (&self->options, file);
  select_format (self);
  ond_destination_confirm (widget, resolved, self->options.format, get_revision (self),
                           destination_confirmed_cb, NULL);
}

static GFile *
dup_file_for_stem (OndExportDialog *self, GFile *folder, const char *stem)
{
  g_autofree char *name =
    g_strconcat (stem, ".", ond_export_options_get_extension (&self->options), NULL);

  return g_file_get_child (folder, name);
}

/* Never suggests the document's own file, because an export may lose some of what that holds, nor
 * a file that would stop a game's build. */
static GFile *
suggest_file (OndExportDialog *self)
{
  GFile *own = ond_document_get_file (self->open->document);
  g_autoptr (GFile) folder = g_file_get_parent (self->suggestion);
  g_autofree char *stem = ond_file_dup_basename (self->suggestion);
  g_autofree char *other_stem = NULL;
  g_autofree char *fault = NULL;
  g_autoptr (GFile) file = NULL;
  char *dot = strrchr (stem, '.');

  if (dot && dot > stem)
    *dot = '\0';

  file = dup_file_for_stem (self, folder, stem);

  if (own && g_file_equal (own, file)) {
    /* Translators: the name of an exported file. %s is the document's name. */
    other_stem = g_strdup_printf (_ ("%s-export"), stem);
    g_object_unref (file);
    file = dup_file_for_stem (self, folder, other_stem);
  }

  fault = ond_destination_find_fault (file, self->options.format);

  if (!fault)
    return g_steal_pointer (&file);

  g_object_unref (folder);
  folder = ond_destination_dup_folder_outside_build (file);

  return dup_file_for_stem (self, folder, stem);
}

static void
choose_file_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autoptr (GFile) file = suggest_file (OND_EXPORT_DIALOG (widget));

  ond_dialog_choose_to_save (widget, _ ("Export"), file, file_chosen_cb, NULL);
}

static void
format_activated_cb (GtkWidget *widget)
{
  gtk_widget_activate_action (widget, "export.choose-file", NULL);
}

static void
ond_export_dialog_dispose (GObject *object)
{
  OndExportDialog *self = OND_EXPORT_DIALOG (object);

  g_clear_object (&self->workspace);
  g_clear_object (&self->open);
  g_clear_object (&self->suggestion);
  g_clear_object (&self->file);

  G_OBJECT_CLASS (ond_export_dialog_parent_class)->dispose (object);
}

static void
ond_export_dialog_class_init (OndExportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_export_dialog_dispose;
  chosen_signal = g_signal_new ("chosen", OND_TYPE_EXPORT_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_FILE);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-export-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, OndExportDialog, formats_list);
  gtk_widget_class_bind_template_child (widget_class, OndExportDialog, panel_bin);
  gtk_widget_class_bind_template_child (widget_class, OndExportDialog, summary_label);
  gtk_widget_class_bind_template_child (widget_class, OndExportDialog, footer_bin);
  gtk_widget_class_bind_template_callback (widget_class, format_selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, format_activated_cb);
  gtk_widget_class_install_action (widget_class, "export.choose-file", NULL, choose_file_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static gboolean
is_available (const char *id)
{
  OndAudioFormat format;

  return !ond_audio_format_parse (id, &format) || ond_audio_format_is_available (format);
}

static void
ond_export_dialog_init (OndExportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    gtk_list_box_append (self->formats_list,
                         g_object_new (ADW_TYPE_ACTION_ROW, "title", _ (formats[i].title),
                                       "subtitle", _ (formats[i].subtitle), "activatable", TRUE,
                                       "visible", is_available (formats[i].id), NULL));
}

GtkWindow *
ond_export_dialog_new (OndWorkspace *workspace,
                       OndOpenDocument *open,
                       const OndExportOptions *options,
                       GFile *file)
{
  OndExportDialog *self = g_object_new (OND_TYPE_EXPORT_DIALOG, NULL);

  self->workspace = g_object_ref (workspace);
  self->open = g_object_ref (open);
  self->options = *options;
  self->suggestion = g_object_ref (file);
  select_format (self);

  return GTK_WINDOW (self);
}
