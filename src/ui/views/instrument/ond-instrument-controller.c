#include "ui/views/instrument/ond-instrument-controller.h"

#include "edit/instruments/ond-note-analysis.h"

/* A workbench, and the channel that it is for. */
typedef struct {
  OndSongPath path;
  guint channel;
  OndWorkbench *workbench;
} Entry;

struct _OndDesigner {
  GObject parent_instance;

  OndEditor *editor;
  gboolean is_active;
  GArray *entries;

  /* As last announced. */
  OndSongPath path;
  guint channel;
  OndChannel *header;
  OndTestNote note;
  gboolean note_was_played;
};

G_DEFINE_FINAL_TYPE (OndDesigner, ond_designer, G_TYPE_OBJECT)

static guint changed_signal;
static guint edited_signal;

static void
clear_entry (gpointer data)
{
  ond_workbench_free (((Entry *) data)->workbench);
}

static OndSong *
apply_bypasses (const OndSong *song, gpointer data)
{
  OndDesigner *self = data;
  OndSong *heard = NULL;

  for (guint i = 0; self->editor && i < self->entries->len; i++) {
    const Entry *entry = &g_array_index (self->entries, Entry, i);
    const OndChannel *header = ond_song_get_channel (song, entry->channel);
    g_autoptr (OndChannel) channel = NULL;

    if (!header || !ond_song_path_equal (&entry->path, ond_editor_get_path (self->editor)))
      continue;

    ond_workbench_follow (entry->workbench, header);
    channel = ond_workbench_dup_heard (entry->workbench);

    if (channel) {
      heard = heard ? heard : ond_song_copy (song);
      ond_song_set_channel (heard, channel);
    }
  }

  return heard;
}

/* Returns whether it is different. */
static gboolean
update_note (OndDesigner *self, const OndSong *song)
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
follow_editor (OndDesigner *self)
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
key_pressed_cb (OndDesigner *self, guint key, guint velocity)
{
  if (!self->is_active)
    return;

  self->note.key = key;
  self->note.velocity = velocity;
  self->note_was_played = TRUE;
  g_signal_emit (self, changed_signal, 0);
}

void
ond_designer_set_key (OndDesigner *self, guint key)
{
  if (key != self->note.key && key < OND_N_KEYS)
    key_pressed_cb (self, key, self->note.velocity);
}

static void
ond_designer_dispose (GObject *object)
{
  g_clear_object (&OND_DESIGNER (object)->editor);

  G_OBJECT_CLASS (ond_designer_parent_class)->dispose (object);
}

static void
ond_designer_finalize (GObject *object)
{
  OndDesigner *self = OND_DESIGNER (object);

  g_array_unref (self->entries);
  g_clear_pointer (&self->header, ond_channel_unref);

  G_OBJECT_CLASS (ond_designer_parent_class)->finalize (object);
}

static void
ond_designer_class_init (OndDesignerClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ond_designer_dispose;
  G_OBJECT_CLASS (klass)->finalize = ond_designer_finalize;

  changed_signal = g_signal_new ("changed", OND_TYPE_DESIGNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
  edited_signal = g_signal_new ("edited", OND_TYPE_DESIGNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
}

static void
ond_designer_init (OndDesigner *self)
{
  self->entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  g_array_set_clear_func (self->entries, clear_entry);
}

OndDesigner *
ond_designer_new (OndEditor *editor)
{
  OndDesigner *self = g_object_new (OND_TYPE_DESIGNER, NULL);

  self->editor = g_object_ref (editor);
  ond_editor_add_listen_func (editor, apply_bypasses, G_OBJECT (self));
  g_signal_connect_object (editor, "changed", G_CALLBACK (follow_editor), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "notify::channel", G_CALLBACK (follow_editor), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "key-pressed", G_CALLBACK (key_pressed_cb), self,
                           G_CONNECT_SWAPPED);

  return self;
}

void
ond_designer_set_active (OndDesigner *self, gboolean active)
{
  self->is_active = active;
  /* Forgetting these announces what happened meanwhile as a change, but not as an edit. */
  g_clear_pointer (&self->header, ond_channel_unref);
  self->note.tempo_ms = 0;
  follow_editor (self);
}

OndEditor *
ond_designer_get_editor (OndDesigner *self)
{
  return self->editor;
}

OndDocument *
ond_designer_get_document (OndDesigner *self)
{
  return ond_editor_get_document (self->editor);
}

const OndChannel *
ond_designer_get_channel (OndDesigner *self)
{
  return ond_editor_get_header (self->editor);
}

OndWorkbench *
ond_designer_get_workbench (OndDesigner *self)
{
  const OndChannel *header = ond_designer_get_channel (self);
  Entry fresh = { *ond_editor_get_path (self->editor), ond_editor_get_channel (self->editor) };

  if (!header)
    return NULL;

  for (guint i = 0; i < self->entries->len; i++) {
    const Entry *entry = &g_array_index (self->entries, Entry, i);

    if (entry->channel == fresh.channel && ond_song_path_equal (&entry->path, &fresh.path)) {
      ond_workbench_follow (entry->workbench, header);
      return entry->workbench;
    }
  }

  fresh.workbench = ond_workbench_new (header);
  g_array_append_val (self->entries, fresh);

  return fresh.workbench;
}

void
ond_designer_workbench_changed (OndDesigner *self)
{
  ond_editor_refresh_listening (self->editor);
  g_signal_emit (self, changed_signal, 0);
  g_signal_emit (self, edited_signal, 0);
}

const OndTestNote *
ond_designer_get_note (OndDesigner *self)
{
  return &self->note;
}

void
ond_designer_use_own_note (OndDesigner *self)
{
  self->note_was_played = FALSE;
  follow_editor (self);
  g_signal_emit (self, edited_signal, 0);
}

void
ond_designer_commit (OndDesigner *self,
                     const char *label,
                     gconstpointer merge_key,
                     OndChannel *channel)
{
  ond_editor_commit_channel (self->editor, label, merge_key, channel);
  ond_channel_unref (channel);
}
