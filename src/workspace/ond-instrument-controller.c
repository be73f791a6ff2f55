#include "workspace/ond-instrument-controller.h"

#include "edit/instruments/ond-note-analysis.h"
#include "edit/kits/ond-kit.h"
#include "edit/problems/ond-problems.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

/* The state of one channel, or of a whole sound. */
typedef struct {
  OndSongPath path;
  gint channel;                       /* An id, or %OND_WHOLE_SOUND. */
  OndInstrumentEditState *edit_state; /* Both are %NULL until they are needed. */
  OndComparison *comparison;
} Entry;

struct _OndInstrumentController {
  GObject parent_instance;

  OndEditor *editor;
  OndPlayback *playback;
  OndLiveInput *input;
  gboolean is_active;
  gboolean top_is_sound;
  OndMutateLocks locks;
  GArray *entries;

  /* As of the last "changed". */
  OndSongPath path;
  guint channel;
  OndChannel *header;
  OndTestNote note;
  gboolean note_was_played;
  gboolean velocity_was_set;
  guint8 pad;

  gboolean keys_are_on_kit;
  gint melodic_octave; /* Where the keys were before that. */
};

G_DEFINE_FINAL_TYPE (OndInstrumentController, ond_instrument_controller, G_TYPE_OBJECT)

static guint changed_signal;
static guint edited_signal;

static void
clear_entry (gpointer data)
{
  Entry *entry = data;

  g_clear_pointer (&entry->edit_state, ond_instrument_edit_state_free);
  g_clear_pointer (&entry->comparison, ond_comparison_free);
}

static OndSong *
apply_bypasses (const OndSong *song, gpointer data)
{
  OndInstrumentController *self = data;
  OndSong *filtered = NULL;

  for (guint i = 0; i < self->entries->len; i++) {
    const Entry *entry = &g_array_index (self->entries, Entry, i);
    const OndChannel *header =
      entry->edit_state ? ond_song_get_channel (song, entry->channel) : NULL;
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

  self->note = ond_test_note_for_channel (song, ond_editor_get_channel (self->editor));

  if (self->velocity_was_set)
    self->note.velocity = ond_live_input_get_velocity (self->input);

  if (self->note_was_played) {
    self->note.key = before.key;
    self->note.velocity = before.velocity;
  }

  return self->note.key != before.key || self->note.velocity != before.velocity ||
         self->note.held != before.held || self->note.tempo_ms != before.tempo_ms;
}

static gboolean
has_moved (OndInstrumentController *self)
{
  return self->channel != ond_editor_get_channel (self->editor) ||
         !ond_song_path_equal (&self->path, ond_editor_get_path (self->editor));
}

static void
follow_editor (OndInstrumentController *self)
{
  const OndSong *song = ond_editor_get_song (self->editor);
  const OndChannel *header = ond_editor_get_header (self->editor);
  const gboolean is_other = has_moved (self);
  const gboolean is_edited = !is_other && header != self->header;
  g_autoptr (OndChannel) before = NULL;

  if (!self->is_active || !song)
    return;

  before = self->header;
  self->header = header ? ond_channel_ref (header) : NULL;
  self->path = *ond_editor_get_path (self->editor);
  self->channel = ond_editor_get_channel (self->editor);
  self->note_was_played &= !is_other;

  if (update_note (self, song) || is_other || is_edited)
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
ond_instrument_controller_set_velocity (OndInstrumentController *self, guint8 velocity)
{
  ond_live_input_set_velocity (self->input, velocity);
  self->velocity_was_set = TRUE;
  self->note.velocity = velocity;
  g_signal_emit (self, changed_signal, 0);
  g_signal_emit (self, edited_signal, 0);
}

gint
ond_instrument_controller_get_pad (OndInstrumentController *self)
{
  return self->is_active && self->header && ond_channel_get_drums (self->header) ? self->pad : -1;
}

void
ond_instrument_controller_set_pad (OndInstrumentController *self, guint8 key)
{
  const OndChannel *kit = ond_editor_get_header (self->editor);

  self->pad = key;

  if (key != self->note.key && key < OND_N_KEYS && kit && ond_channel_get_drum (kit, key))
    key_pressed_cb (self, key, self->note.velocity);
}

static gboolean
has_drums (const OndChannel *header)
{
  return header && ond_channel_get_drums (header) && ond_channel_get_drums (header)->len > 0;
}

static void
place_keys (OndInstrumentController *self)
{
  const OndChannel *header = ond_editor_get_header (self->editor);

  if (!self->keys_are_on_kit)
    self->melodic_octave = ond_live_input_get_octave (self->input);

  self->keys_are_on_kit = has_drums (header);
  ond_live_input_set_octave (self->input, self->keys_are_on_kit
                                            ? ond_kit_find_octave (header, OND_LIVE_INPUT_N_KEYS)
                                            : self->melodic_octave);
}

static gboolean
holds_sound (OndEditor *editor)
{
  const OndSong *song = ond_editor_get_top_song (editor);

  return song &&
         (song->end_follows_tail ||
          ond_file_is_in_sound_folder (ond_document_get_file (ond_editor_get_document (editor))) ||
          (song->loop == 0 && ond_song_count_events (song, OND_LANE_NOTES) > 0 &&
           ond_song_get_length (song) <= OND_MAX_SOUND_LENGTH));
}

gboolean
ond_instrument_controller_is_in_sound (OndInstrumentController *self)
{
  self->top_is_sound = self->top_is_sound || holds_sound (self->editor);

  return self->top_is_sound || ond_editor_get_path (self->editor)->depth > 0;
}

static void
song_changed_cb (OndInstrumentController *self)
{
  if (has_drums (ond_editor_get_header (self->editor)) != self->keys_are_on_kit)
    place_keys (self);

  follow_editor (self);
}

static void
channel_changed_cb (OndInstrumentController *self)
{
  place_keys (self);
  follow_editor (self);
}

static void
clear_locks (OndInstrumentController *self)
{
  self->locks = (OndMutateLocks){ 0 };
}

OndMutateLocks *
ond_instrument_controller_get_locks (OndInstrumentController *self)
{
  return &self->locks;
}

static void
ond_instrument_controller_finalize (GObject *object)
{
  OndInstrumentController *self = OND_INSTRUMENT_CONTROLLER (object);

  g_object_unref (self->editor);
  g_object_unref (self->playback);
  g_object_unref (self->input);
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
  self->input = g_object_ref (input);

  ond_playback_add_filter (playback, apply_bypasses, G_OBJECT (self));
  ond_signal_watch (editor, "changed", song_changed_cb, self);
  ond_signal_watch (editor, "notify::channel", channel_changed_cb, self);
  ond_signal_watch (editor, "entered", clear_locks, self);
  ond_signal_watch (input, "key-pressed", key_pressed_cb, self);
  place_keys (self);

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

/* The entry stays in place only until another is added. */
static Entry *
get_entry (OndInstrumentController *self, gint channel)
{
  const Entry added = { *ond_editor_get_path (self->editor), channel };

  for (guint i = 0; i < self->entries->len; i++) {
    Entry *entry = &g_array_index (self->entries, Entry, i);

    if (entry->channel == added.channel && ond_song_path_equal (&entry->path, &added.path))
      return entry;
  }

  g_array_append_val (self->entries, added);

  return &g_array_index (self->entries, Entry, self->entries->len - 1);
}

static OndInstrumentEditState *
get_edit_state (OndInstrumentController *self, guint channel)
{
  const OndSong *song = ond_editor_get_song (self->editor);
  const OndChannel *header = song ? ond_song_get_channel (song, channel) : NULL;
  Entry *entry;

  if (!header)
    return NULL;

  entry = get_entry (self, (gint) channel);

  if (!entry->edit_state)
    entry->edit_state = ond_instrument_edit_state_new (header);

  ond_instrument_edit_state_update (entry->edit_state, header);

  return entry->edit_state;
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
  /* An inactive controller has not followed the editor. */
  if (!self->is_active && ond_editor_get_song (self->editor)) {
    self->note_was_played = self->note_was_played && !has_moved (self);
    update_note (self, ond_editor_get_song (self->editor));
  }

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

static OndComparison *
get_comparison (OndInstrumentController *self)
{
  const OndSong *song = ond_editor_get_song (self->editor);
  Entry *entry = get_entry (self, ond_instrument_controller_is_in_sound (self)
                                    ? OND_WHOLE_SOUND
                                    : (gint) ond_editor_get_channel (self->editor));

  if (!entry->comparison)
    entry->comparison = ond_comparison_new (song, entry->channel);

  ond_comparison_update (entry->comparison, song);

  return entry->comparison;
}

/* The open song as it was saved, or %NULL if the part to compare was not. */
static const OndSong *
get_saved_song (OndInstrumentController *self)
{
  const OndContent *saved = ond_document_get_saved_content (ond_editor_get_document (self->editor));
  const OndSong *song = saved && saved->song
                          ? ond_song_path_resolve (ond_editor_get_path (self->editor), saved->song)
                          : NULL;

  if (!song || song->channels->len == 0)
    return NULL;

  return ond_instrument_controller_is_in_sound (self) ||
             ond_song_get_channel (song, ond_editor_get_channel (self->editor))
           ? song
           : NULL;
}

OndSide
ond_instrument_controller_get_side (OndInstrumentController *self)
{
  return ond_comparison_get_side (get_comparison (self));
}

void
ond_instrument_controller_switch_side (OndInstrumentController *self)
{
  OndComparison *comparison = get_comparison (self);
  const OndSong *saved = get_saved_song (self);
  g_autoptr (OndSong) other = NULL;

  if (saved && !ond_comparison_has_other (comparison) &&
      ond_instrument_controller_is_in_sound (self))
    ond_comparison_set_other (comparison, saved);

  other = ond_comparison_switch (comparison);

  if (other)
    ond_editor_commit_song (self->editor,
                            ond_comparison_get_side (comparison) == OND_SIDE_A ? _ ("Switch to A")
                                                                               : _ ("Switch to B"),
                            NULL, other);

  ond_instrument_controller_edit_state_changed (self);
}

void
ond_instrument_controller_copy_side (OndInstrumentController *self)
{
  ond_comparison_set_other (get_comparison (self), ond_editor_get_song (self->editor));
}

gboolean
ond_instrument_controller_switch_to_saved (OndInstrumentController *self)
{
  const OndSong *saved = get_saved_song (self);

  if (!saved || ond_comparison_matches (get_comparison (self), saved))
    return FALSE;

  ond_comparison_set_other (get_comparison (self), saved);
  ond_instrument_controller_switch_side (self);

  return TRUE;
}
