#include "workspace/ond-open-document.h"

#include "workspace/ond-signals.h"

G_DEFINE_FINAL_TYPE (OndOpenDocument, ond_open_document, G_TYPE_OBJECT)

static void
ond_open_document_finalize (GObject *object)
{
  OndOpenDocument *self = OND_OPEN_DOCUMENT (object);

  g_object_unref (self->recorder);
  g_object_unref (self->instrument);
  g_object_unref (self->input);
  g_object_unref (self->metering);
  g_object_unref (self->song_loop);
  g_object_unref (self->playback);
  g_object_unref (self->selection);
  g_object_unref (self->arrangement);
  g_object_unref (self->timeline);
  g_object_unref (self->mixer);
  g_object_unref (self->player);
  g_object_unref (self->editor);
  g_object_unref (self->file_watch);
  g_object_unref (self->autosave);
  g_object_unref (self->document);

  G_OBJECT_CLASS (ond_open_document_parent_class)->finalize (object);
}

static void
ond_open_document_class_init (OndOpenDocumentClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_open_document_finalize;
}

static void
ond_open_document_init (OndOpenDocument *self)
{
}

/* In an AAF song, the tracker turns a key into a cell and plays that cell. */
static void
update_input_channel (OndOpenDocument *self)
{
  ond_live_input_set_channel (self->input, ond_editor_get_song (self->editor)
                                             ? (gint) ond_editor_get_channel (self->editor)
                                             : OND_LIVE_INPUT_SILENT);
}

OndOpenDocument *
ond_open_document_new (OndDocument *document)
{
  OndOpenDocument *self = g_object_new (OND_TYPE_OPEN_DOCUMENT, NULL);

  self->document = g_object_ref (document);
  self->autosave = ond_autosave_new (document);
  self->file_watch = ond_file_watch_new (document);
  self->editor = ond_editor_new (document);
  self->player = ond_player_new ();
  self->selection = ond_selection_model_new (self->editor);
  self->arrangement = ond_arrangement_new (self->editor);
  self->timeline = ond_timeline_new (self->editor, self->player);
  self->mixer = ond_mixer_new (self->editor);
  self->playback = ond_playback_new (self->editor, self->mixer, self->player);
  self->song_loop = ond_song_loop_new (self->editor, self->timeline, self->mixer, self->playback);
  self->metering = ond_metering_new (self->editor, self->player);
  self->input = ond_live_input_new (self->player);
  self->recorder = ond_recorder_new (self->editor, self->timeline, self->playback, self->input);
  self->instrument = ond_instrument_controller_new (self->editor, self->playback, self->input);

  ond_signal_watch (self->editor, "leaving", ond_live_input_silence, self->input);
  ond_signal_watch (self->editor, "notify::channel", update_input_channel, self);
  update_input_channel (self);

  return self;
}
