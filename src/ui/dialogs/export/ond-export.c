#include "ui/dialogs/export/ond-export.h"

#include "ui/dialogs/export/ond-export-dialog.h"
#include "ui/dialogs/export/ond-export-run.h"
#include "workspace/ond-settings.h"

#include <math.h>

typedef struct {
  OndExportOptions options;
  GFile *file;
} LastExport;

static const char last_export_key[] = "ond-last-export";

/* A stored value that this version does not know leaves the default in place. */
static OndExportOptions
load_options (void)
{
  g_autoptr (GSettings) settings = ond_settings_new ("export");
  g_autofree char *format = g_settings_get_string (settings, "format");
  g_autofree char *bits = g_settings_get_string (settings, "bits");
  g_autofree char *level = g_settings_get_string (settings, "aaf-level");
  g_autofree char *drums = g_settings_get_string (settings, "aaf-drums");
  OndExportOptions options = { .audio = ond_audio_options_get_default () };
  OndAudioOptions *audio = &options.audio;

  audio->encoding.rate = g_settings_get_uint (settings, "rate");
  audio->encoding.quality = g_settings_get_uint (settings, "quality");
  audio->encoding.mono = g_settings_get_boolean (settings, "mono");
  audio->normalize = g_settings_get_boolean (settings, "normalize");
  audio->stems = g_settings_get_boolean (settings, "stems");
  audio->range.seamless = g_settings_get_boolean (settings, "seamless");
  audio->range.n_loops = g_settings_get_uint (settings, "loops");
  audio->range.fade = llround (g_settings_get_double (settings, "fade") * OND_SECOND);
  options.write.strip = g_settings_get_boolean (settings, "strip");
  options.aaf.n_channels = g_settings_get_uint (settings, "aaf-channels");
  options.adds_aaf_player = g_settings_get_boolean (settings, "aaf-player");

  ond_depth_parse (bits, &audio->encoding.depth);
  ond_aaf_level_parse (level, &options.aaf.level);
  ond_aaf_drums_parse (drums, &options.aaf.drums);
  ond_export_options_set_id (&options, format);

  return options;
}

/* Leaves out what belongs to one document: the range, the revision and the AAF tones. */
static void
save_options (const OndExportOptions *options, GFile *file)
{
  g_autoptr (GSettings) settings = ond_settings_new ("export");
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autofree char *uri = folder ? g_file_get_uri (folder) : g_strdup ("");
  const OndAudioOptions *audio = &options->audio;

  g_settings_delay (settings);
  g_settings_set_string (settings, "format", ond_export_options_get_id (options));
  g_settings_set_string (settings, "folder", uri);
  g_settings_set_uint (settings, "rate", audio->encoding.rate);
  g_settings_set_string (settings, "bits", ond_depth_get_id (audio->encoding.depth));
  g_settings_set_uint (settings, "quality", audio->encoding.quality);
  g_settings_set_boolean (settings, "mono", audio->encoding.mono);
  g_settings_set_boolean (settings, "normalize", audio->normalize);
  g_settings_set_boolean (settings, "stems", audio->stems);
  g_settings_set_boolean (settings, "seamless", audio->range.seamless);
  g_settings_set_uint (settings, "loops", audio->range.n_loops);
  g_settings_set_double (settings, "fade", ond_time_to_seconds (audio->range.fade));
  g_settings_set_boolean (settings, "strip", options->write.strip);
  g_settings_set_string (settings, "aaf-level", ond_aaf_level_get_id (options->aaf.level));
  g_settings_set_uint (settings, "aaf-channels",
                       options->aaf.n_channels ? options->aaf.n_channels : OND_AAF_CARD_CHANNELS);
  g_settings_set_string (settings, "aaf-drums", ond_aaf_drums_get_id (options->aaf.drums));
  g_settings_set_boolean (settings, "aaf-player", options->adds_aaf_player);
  g_settings_apply (settings);
}

static GFile *
dup_last_folder (void)
{
  g_autoptr (GSettings) settings = ond_settings_new ("export");
  g_autofree char *uri = g_settings_get_string (settings, "folder");

  return *uri ? g_file_new_for_uri (uri) : NULL;
}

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
  save_options (options, file);
  ond_export_run (gtk_window_get_transient_for (dialog), document, options, file);
}

/* Suggests the document's name, in its own folder or else in that of the last export. The dialog
 * replaces the extension. */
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
  folder = dup_last_folder ();

  if (!folder)
    folder = g_file_new_for_path (g_get_home_dir ());

  return g_file_get_child (folder, name);
}

void
ond_export_show_dialog (GtkWidget *parent, OndWorkspace *workspace, OndOpenDocument *open)
{
  OndDocument *document = open->document;
  const LastExport *last = get_last_export (document);
  const OndExportOptions options = last ? last->options : load_options ();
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
    ond_export_run (GTK_WINDOW (gtk_widget_get_root (parent)), document, &last->options,
                    last->file);
  else
    ond_export_show_dialog (parent, workspace, open);
}
