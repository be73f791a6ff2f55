#include "workspace/ond-instrument-controller.h"

#include "edit/instruments/ond-note-analysis.h"
#include "workspace/ond-signals.h"

/* The edit state of one channel. */
typedef struct {
  OndSongPath path;
  guint channel;
  OndInstrumentEditState *edit_state;
} Entry;

struct _OndInstrumentController {
  GObject parent_instance;

  OndEditor *editor;
  OndPlayback *playback;
  gboolean is_active;
  GArray *entries;

  /* As of the last "changed". */
  OndSongPath path;
  guint channel;
  OndChannel *header;
  OndTestNote note;
  gboolean note_was_played;
};

G_DEFINE_FINAL_TYPE (OndInstrumentController, ond_instrument_controller, G_TYPE_OBJECT)

static guint changed_signal;
static guint edited_signal;

static void
clear_entry (gpointer data)
{
  ond_instrument_edit_state_free (((Entry *) data)->edit_state);
}

static OndSong *
apply_bypasses (const OndSong *song, gpointer data)
{
  OndInstrumentController *self = data;
  OndSong *filtered = NULL;

  for (guint i = 0; i < self->entries->len; i++) {
    const Entry *entry = &g_array_index (self->entries, Entry, i);
    const OndChannel *header = ond_song_get_channel (song, entry->channel);
    g_autoptr (OndChannel) channel = NULL;

    if (!header || !ond_song_path_equal (&entry->path, ond_editor_get_path (self->editor)))
      continue;

    ond_instrument_edit_state_update (entry->edit_state, header);
    channel = ond_instrument_edit_state_apply_bypass (entry->edit_state);

    if (channel) {
      filtered = filtered ? filtered : ond_song_copy (song);
      ond_song_set_channel (filtered, channel);
    }
  }

  return filtered;
}

/* Returns whether the test note changed. */
static gboolean
update_note (OndInstrumentController *self, const OndSong *song)
{
  const OndTestNote before = self->note;

  self->note = ond_test_note_for_channel (song, self->channel);

  if (self->note_was_played) {
    self->note.key = before.key;
    self->note.velocity = before.velocity;
  }

  return self->note.key != before.key || self->note.velocity != before.velocity ||
         self->note.held != before.held || self->note.tempo_ms != before.tempo_ms;
}

static void
follow_editor (OndInstrumentController *self)
{
  const OndSong *song = ond_editor_get_song (self->editor);
  const OndChannel *header = ond_editor_get_header (self->editor);
  const gboolean has_moved = self->channel != ond_editor_get_channel (self->editor) ||
                             !ond_song_path_equal (&self->path, ond_editor_get_path (self->editor));
  const gboolean is_edited = !has_moved && header != self->header;
  g_autoptr (OndChannel) before = NULL;

  if (!self->is_active || !song)
    return;

  before = self->header;
  self->header = header ? ond_channel_ref (header) : NULL;
  self->path = *ond_editor_get_path (self->editor);
  self->channel = ond_editor_get_channel (self->editor);
  self->note_was_played &= !has_moved;

  if (update_note (self, song) || has_moved || is_edited)
    g_signal_emit (self, changed_signal, 0);

  if (is_edited && before && header)
    g_signal_emit (self, edited_signal, 0);
}

static void
key_pressed_cb (OndInstrumentController *self, guint key, guint velocity)
{
  if (!self->is_active)
    return;

  self->note.key = key;
  self->note.velocity = velocity;
  self->note_was_played = TRUE;
  g_signal_emit (self, changed_signal, 0);
}

void
ond_instrument_controller_set_key (OndInstrumentController *self, guint key)
{
  if (key != self->note.key && key < OND_N_KEYS)
    key_pressed_cb (self, key, self->note.velocity);
}

static void
ond_instrument_controller_finalize (GObject *object)
{
  OndInstrumentController *self = OND_INSTRUMENT_CONTROLLER (object);

  g_object_unref (self->editor);
  g_object_unref (self->playback);
  g_array_unref (self->entries);
  g_clear_pointer (&self->header, ond_channel_unref);

  G_OBJECT_CLASS (ond_instrument_controller_parent_class)->finalize (object);
}

static void
ond_instrument_controller_class_init (OndInstrumentControllerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_instrument_controller_finalize;

  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
  edited_signal = ond_signal_new (klass, "edited", G_TYPE_NONE);
}

static void
ond_instrument_controller_init (OndInstrumentController *self)
{
  self->entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  g_array_set_clear_func (self->entries, clear_entry);
}

OndInstrumentController *
ond_instrument_controller_new (OndEditor *editor, OndPlayback *playback, OndLiveInput *input)
{
  OndInstrumentController *self = g_object_new (OND_TYPE_INSTRUMENT_CONTROLLER, NULL);

  self->editor = g_object_ref (editor);
  self->playback = g_object_ref (playback);

  ond_playback_add_filter (playback, apply_bypasses, G_OBJECT (self));
  ond_signal_watch (editor, "changed", follow_editor, self);
  ond_signal_watch (editor, "notify::channel", follow_editor, self);
  ond_signal_watch (input, "key-pressed", key_pressed_cb, self);

  return self;
}

void
ond_instrument_controller_set_active (OndInstrumentController *self, gboolean active)
{
  self->is_active = active;
  /* Clearing these makes whatever happened meanwhile emit "changed", but not "edited". */
  g_clear_pointer (&self->header, ond_channel_unref);
  self->note.tempo_ms = 0;
  follow_editor (self);
}

OndEditor *
ond_instrument_controller_get_editor (OndInstrumentController *self)
{
  return self->editor;
}

OndDocument *
ond_instrument_controller_get_document (OndInstrumentController *self)
{
  return ond_editor_get_document (self->editor);
}

const OndChannel *
ond_instrument_controller_get_channel (OndInstrumentController *self)
{
  return ond_editor_get_header (self->editor);
}

static OndInstrumentEditState *
get_edit_state (OndInstrumentController *self, guint channel)
{
  const OndSong *song = ond_editor_get_song (self->editor);
  const OndChannel *header = song ? ond_song_get_channel (song, channel) : NULL;
  Entry added = { *ond_editor_get_path (self->editor), channel };

  if (!header)
    return NULL;

  for (guint i = 0; i < self->entries->len; i++) {
    const Entry *entry = &g_array_index (self->entries, Entry, i);

    if (entry->channel == added.channel && ond_song_path_equal (&entry->path, &added.path)) {
      ond_instrument_edit_state_update (entry->edit_state, header);
      return entry->edit_state;
    }
  }

  added.edit_state = ond_instrument_edit_state_new (header);
  g_array_append_val (self->entries, added);

  return added.edit_state;
}

OndInstrumentEditState *
ond_instrument_controller_get_edit_state (OndInstrumentController *self)
{
  return get_edit_state (self, ond_editor_get_channel (self->editor));
}

void
ond_instrument_controller_edit_state_changed (OndInstrumentController *self)
{
  ond_playback_refilter (self->playback);

  if (!self->is_active)
    return;

  g_signal_emit (self, changed_signal, 0);
  g_signal_emit (self, edited_signal, 0);
}

gboolean
ond_instrument_controller_get_bypassed (OndInstrumentController *self, guint channel, guint index)
{
  return ond_instrument_edit_state_get_bypassed (get_edit_state (self, channel), index);
}

void
ond_instrument_controller_set_bypassed (OndInstrumentController *self,
                                        guint channel,
                                        guint index,
                                        gboolean bypassed)
{
  ond_instrument_edit_state_set_bypassed (get_edit_state (self, channel), index, bypassed);
  ond_instrument_controller_edit_state_changed (self);
}

const OndTestNote *
ond_instrument_controller_get_note (OndInstrumentController *self)
{
  return &self->note;
}

void
ond_instrument_controller_use_own_note (OndInstrumentController *self)
{
  self->note_was_played = FALSE;
  follow_editor (self);
  g_signal_emit (self, edited_signal, 0);
}

void
ond_instrument_controller_commit (OndInstrumentController *self,
                                  const char *label,
                                  gconstpointer merge_key,
                                  OndChannel *channel)
{
  ond_editor_commit_channel (self->editor, label, merge_key, channel);
  ond_channel_unref (channel);
}
