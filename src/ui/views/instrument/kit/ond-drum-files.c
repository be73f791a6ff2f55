#include "ui/views/instrument/kit/ond-drum-files.h"

#include "convert/revision/ond-revision-convert.h"
#include "edit/kits/ond-kit-drums.h"
#include "edit/kits/ond-kit.h"
#include "ui/common/ond-destination-dialog.h"
#include "ui/common/ond-recent.h"
#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-toast.h"

#include <glib/gi18n.h>

/* A file that is being loaded, and the pad that it is for. */
typedef struct {
  OndKitState *state;
  GFile *file;
  OndReport *report;
  OndRevision revision;
  OndSongPath path;
  guint channel;
  guint8 key;
} Load;

static void
load_in_thread (GTask *task, gpointer parent, gpointer data, GCancellable *cancellable)
{
  const Load *load = data;
  GError *error = NULL;
  OndDrum *drum = ond_kit_drum_load (load->file, load->revision, load->key, load->report, &error);

  if (drum)
    g_task_return_pointer (task, drum, (GDestroyNotify) ond_drum_unref);
  else
    g_task_return_error (task, error);
}

static gboolean
place_drum (const Load *load, OndDrum *drum, GError **error)
{
  OndEditor *editor = ond_kit_state_get_editor (load->state);
  const OndChannel *kit = ond_kit_state_get_kit (load->state);
  const OndDrum *old = ond_kit_state_get_drum (load->state, load->key);
  g_autoptr (OndChannel) changed = NULL;

  if (!kit || kit->id != load->channel || kit->mode->type->revision != load->revision ||
      !ond_song_path_equal (&load->path, ond_editor_get_path (editor))) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_FAILED,
                         _ ("The kit was left while the file was being read"));
    return FALSE;
  }

  /* The loaded drum takes over the trims and the pan of the old one. */
  if (old) {
    memcpy (drum->trim, old->trim, sizeof drum->trim);
    drum->pan = old->pan;
  }

  changed = ond_kit_set (kit, drum);

  return ond_kit_state_commit_kit (load->state, _ ("Load Drum"), changed, load->key, error);
}

static void
loaded_cb (GObject *parent, GAsyncResult *result, gpointer data)
{
  Load *load = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (OndDrum) drum = g_task_propagate_pointer (G_TASK (result), &error);
  const gboolean is_open = gtk_widget_get_root (GTK_WIDGET (parent)) != NULL;

  if (is_open && !(drum && place_drum (load, drum, &error)))
    ond_dialog_show_error (GTK_WIDGET (parent), _ ("Could Not Load the Drum"), error);
  else if (is_open && ond_report_get_length (load->report) > 0)
    ond_toast_show_report (GTK_WIDGET (parent), _ ("Drum loaded, with remarks"), load->report);

  g_object_unref (load->state);
  g_object_unref (load->file);
  ond_report_free (load->report);
  g_free (load);
}

void
ond_drum_files_load (OndKitState *state, GtkWidget *parent, GFile *file)
{
  const OndChannel *kit = ond_kit_state_get_kit (state);
  g_autoptr (GTask) task = NULL;
  Load *load;

  if (!kit)
    return;

  load = g_new (Load, 1);
  *load = (Load){
    .state = g_object_ref (state),
    .file = g_object_ref (file),
    .report = ond_report_new (),
    .revision = kit->mode->type->revision,
    .path = *ond_editor_get_path (ond_kit_state_get_editor (state)),
    .channel = kit->id,
    .key = ond_kit_state_get_key (state),
  };

  task = g_task_new (parent, NULL, loaded_cb, load);
  g_task_set_task_data (task, load, NULL);
  g_task_run_in_thread (task, load_in_thread);
}

static void
chosen_to_load_cb (GtkWidget *parent, GFile *file, gpointer state)
{
  ond_drum_files_load (state, parent, file);
}

void
ond_drum_files_choose_to_load (OndKitState *state, GtkWidget *parent)
{
  /* No filter, since Egg's sounds have no extension. */
  ond_dialog_choose_to_open (parent, _ ("Load Drum From Sound"), NULL, chosen_to_load_cb, state);
}

static void
save_drum (GtkWidget *parent,
           GFile *file,
           const OndFormat *format,
           OndRevision revision,
           gpointer state)
{
  const OndDrum *selected = ond_kit_state_get_selected (state);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (OndSong) song = NULL;
  g_autoptr (OndDrum) drum = NULL;

  if (!selected)
    return;

  song = ond_song_convert_revision (selected->song, revision, report);
  drum = ond_drum_new (selected->key, song);

  if (ond_kit_drum_save (drum, file, report, &error))
    ond_toast_show_report (parent, _ ("Drum saved as a sound"), report);
  else
    ond_dialog_show_error (parent, _ ("Could Not Save the Drum"), error);
}

static void
chosen_to_save_cb (GtkWidget *parent, GFile *file, gpointer state)
{
  const OndDrum *drum = ond_kit_state_get_selected (state);
  g_autofree char *name = g_file_get_basename (file);
  const OndFormat *format = ond_format_for_file_name (name);

  if (drum)
    ond_destination_confirm (parent, file, format ? format : &ond_format_eau, drum->song->revision,
                             save_drum, state);
}

void
ond_drum_files_choose_to_save (OndKitState *state, GtkWidget *parent)
{
  GFile *song = ond_document_get_file (ond_editor_get_document (ond_kit_state_get_editor (state)));
  g_autoptr (GFile) folder = song ? ond_destination_dup_folder (song, OND_ITEM_SOUND)
                                  : ond_recent_suggest_folder (OND_ITEM_SOUND);
  g_autofree char *name = ond_kit_drum_dup_file_name (ond_kit_state_get_selected (state));
  g_autoptr (GFile) wish = g_file_get_child (folder, name);
  g_autoptr (GFile) file = ond_destination_correct (wish, &(const OndFormat *){ &ond_format_eau });

  ond_dialog_choose_to_save (parent, _ ("Save Drum as Sound"), file, chosen_to_save_cb, state);
}
