#include "ui/dialogs/library/ond-browse.h"

#include "edit/kits/ond-kit-drums.h"
#include "edit/ond-song-channels.h"
#include "ui/dialogs/library/ond-browser.h"
#include "ui/widgets/ond-toast.h"

#include <glib/gi18n.h>

#define FOR_CHANNELS (OND_PRESET_INSTRUMENT | OND_PRESET_KIT | OND_PRESET_SOUND)
#define FOR_PADS (OND_PRESET_INSTRUMENT | OND_PRESET_DRUM | OND_PRESET_SOUND)

static void
commit_cb (OndBrowser *browser, OndPresetPreview *preview, const char *label)
{
  OndEditor *editor = ond_preset_preview_get_document (preview)->editor;
  const OndChannel *channel = ond_preset_preview_get_result (preview);
  const OndReport *report = ond_preset_preview_get_report (preview);
  g_autofree char *message = g_strdup_printf (_ ("“%s” had to change to fit this song"),
                                              ond_preset_preview_get_preset (preview)->title);

  ond_editor_commit_channel (editor, label, NULL, channel);
  ond_editor_set_channel (editor, channel->id);

  if (ond_report_count (report, OND_REPORT_APPROXIMATED) +
        ond_report_count (report, OND_REPORT_DROPPED) >
      0)
    ond_toast_show_report (GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (browser))),
                           message, report);
}

/* Ends any recording first, because the choice would otherwise become part of its undo step. */
static void
browse_in_song (GtkWidget *parent,
                OndOpenDocument *open,
                guint8 id,
                gint key,
                const OndBrowserSetup *setup,
                const char *label)
{
  const OndPlacement placement = { id, key, ond_editor_get_path (open->editor)->depth };
  g_autoptr (OndPresetPreview) preview = NULL;

  ond_recorder_set_recording (open->recorder, FALSE);
  preview = ond_preset_preview_new_in_song (open, &placement);
  g_signal_connect (ond_browser_show (parent, setup, preview), "chosen", G_CALLBACK (commit_cb),
                    (gpointer) label);
}

void
ond_browse_for_new_channel (GtkWidget *parent,
                            OndWorkspace *workspace,
                            OndGameModel *game,
                            OndOpenDocument *open,
                            guint8 id)
{
  const OndBrowserSetup setup = {
    _ ("Add Channel"), _ ("_Add"), FOR_CHANNELS, NULL, workspace, game
  };

  browse_in_song (parent, open, id, -1, &setup, _ ("Add Channel"));
}

void
ond_browse_for_instrument (GtkWidget *parent,
                           OndWorkspace *workspace,
                           OndGameModel *game,
                           OndOpenDocument *open)
{
  const guint id = ond_editor_get_channel (open->editor);
  g_autofree char *name = ond_song_dup_channel_title (ond_editor_get_song (open->editor), id);
  /* Translators: %s is the name of a channel. */
  g_autofree char *title = g_strdup_printf (_ ("Instrument for “%s”"), name);
  const OndBrowserSetup setup = { title, _ ("_Use"), FOR_CHANNELS, name, workspace, game };

  browse_in_song (parent, open, id, -1, &setup, _ ("Change Instrument"));
}

void
ond_browse_for_drum (GtkWidget *parent,
                     OndWorkspace *workspace,
                     OndGameModel *game,
                     OndOpenDocument *open,
                     guint8 key)
{
  const OndChannel *kit = ond_editor_get_header (open->editor);
  g_autofree char *name = ond_kit_drum_dup_title (ond_channel_get_drum (kit, key), key);
  /* Translators: %s is the name of a drum pad. */
  g_autofree char *title = g_strdup_printf (_ ("Drum for “%s”"), name);
  const OndBrowserSetup setup = { title, _ ("_Use"), FOR_PADS, name, workspace, game };

  browse_in_song (parent, open, kit->id, key, &setup, _ ("Choose Drum"));
}

typedef struct {
  GtkWidget *parent; /* It outlives the browser. */
  OndInstrumentChosenFunc func;
} Request;

static void
deliver_cb (OndBrowser *browser, OndPresetPreview *preview, const Request *request)
{
  request->func (request->parent, ond_preset_preview_get_result (preview));
}

void
ond_browse (GtkWidget *parent,
            const char *title,
            OndRevision revision,
            const char *current,
            OndInstrumentChosenFunc func)
{
  const OndBrowserSetup setup = { title, _ ("_Use"), OND_PRESET_INSTRUMENT | OND_PRESET_KIT,
                                  current };
  g_autoptr (OndPresetPreview) preview = ond_preset_preview_new (revision);
  OndBrowser *browser = ond_browser_show (parent, &setup, preview);
  Request *request = g_memdup2 (&(Request){ parent, func }, sizeof *request);

  g_object_set_data_full (G_OBJECT (browser), "request", request, g_free);
  g_signal_connect (browser, "chosen", G_CALLBACK (deliver_cb), request);
}
