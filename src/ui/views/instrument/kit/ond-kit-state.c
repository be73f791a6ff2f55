#include "ui/views/instrument/kit/ond-kit-state.h"

#include "edit/kits/ond-kit.h"
#include "model/ond-key.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  BASS_DRUM_KEY = 36,
  AUDITION_VELOCITY = 110,
};

struct _OndKitState {
  GObject parent_instance;

  OndEditor *editor;
  OndPlayer *player;
  OndLiveInput *input;

  OndSongPath path;
  guint channel;

  OndChannel *kit;
  OndEventList *notes; /* The notes in @counts, or %NULL if the channel can have none. */
  guint counts[OND_N_KEYS];

  guint8 key;
  OndPads pads;
  gboolean moves_notes;
};

G_DEFINE_FINAL_TYPE (OndKitState, ond_kit_state, G_TYPE_OBJECT)

static guint changed_signal;
static guint selected_signal;

/* Returns the key of the drum that was just closed, or else that of the kit's first drum. */
static guint8
choose_key (OndKitState *self, const OndSongPath *path)
{
  const GPtrArray *drums = self->kit ? ond_channel_get_drums (self->kit) : NULL;

  if (path->depth < self->path.depth)
    return self->path.steps[path->depth].key;

  return drums && drums->len > 0 ? ((const OndDrum *) drums->pdata[0])->key : BASS_DRUM_KEY;
}

static void
follow_editor (OndKitState *self)
{
  const OndSong *song = ond_editor_get_song (self->editor);
  const OndSongPath *path = ond_editor_get_path (self->editor);
  const OndChannel *header = ond_editor_get_header (self->editor);
  const OndChannel *kit = header && ond_channel_get_drums (header) ? header : NULL;
  const guint id = ond_editor_get_channel (self->editor);
  const OndEventList *notes = kit && id < OND_N_TRACKS ? song->events[id][OND_LANE_NOTES] : NULL;
  const gboolean is_other =
    id != self->channel || !ond_song_path_equal (path, &self->path) || !kit != !self->kit;

  if (!is_other && kit == self->kit && notes == self->notes)
    return;

  if (kit && (is_other || notes != self->notes))
    ond_kit_count_notes (song, id, self->counts);

  g_clear_pointer (&self->kit, ond_channel_unref);
  g_clear_pointer (&self->notes, ond_event_list_unref);
  self->kit = kit ? ond_channel_ref (kit) : NULL;
  self->notes = notes ? ond_event_list_ref (notes) : NULL;

  if (is_other)
    self->key = choose_key (self, path);

  self->path = *path;
  self->channel = id;
  g_signal_emit (self, changed_signal, 0);

  if (is_other)
    g_signal_emit (self, selected_signal, 0);
}

static void
reveal_cb (OndKitState *self, const OndPlace *place)
{
  if (self->kit && place->key >= 0)
    ond_kit_state_select (self, (guint8) place->key);
}

static void
key_pressed_cb (OndKitState *self, guint key)
{
  /* The selection must not change while a knob of the selected drum is being dragged. */
  if (ond_kit_state_get_drum (self, key) &&
      !ond_document_is_in_gesture (ond_editor_get_document (self->editor)))
    ond_kit_state_select (self, key);
}

static void
ond_kit_state_finalize (GObject *object)
{
  OndKitState *self = OND_KIT_STATE (object);

  g_object_unref (self->editor);
  g_object_unref (self->player);
  g_object_unref (self->input);
  g_clear_pointer (&self->kit, ond_channel_unref);
  g_clear_pointer (&self->notes, ond_event_list_unref);

  G_OBJECT_CLASS (ond_kit_state_parent_class)->finalize (object);
}

static void
ond_kit_state_class_init (OndKitStateClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_kit_state_finalize;

  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
  selected_signal = ond_signal_new (klass, "selected", G_TYPE_NONE);
}

static void
ond_kit_state_init (OndKitState *self)
{
  self->key = BASS_DRUM_KEY;
  self->pads = OND_PADS_GENERAL_MIDI;
}

OndKitState *
ond_kit_state_new (OndEditor *editor, OndPlayer *player, OndLiveInput *input)
{
  OndKitState *self = g_object_new (OND_TYPE_KIT_STATE, NULL);

  self->editor = g_object_ref (editor);
  self->player = g_object_ref (player);
  self->input = g_object_ref (input);
  follow_editor (self);

  ond_signal_watch (editor, "changed", follow_editor, self);
  ond_signal_watch (editor, "notify::channel", follow_editor, self);
  ond_signal_watch (editor, "reveal", reveal_cb, self);
  ond_signal_watch (input, "key-pressed", key_pressed_cb, self);

  return self;
}

OndEditor *
ond_kit_state_get_editor (OndKitState *self)
{
  return self->editor;
}

const OndChannel *
ond_kit_state_get_kit (OndKitState *self)
{
  return self->kit;
}

const OndDrum *
ond_kit_state_get_drum (OndKitState *self, guint8 key)
{
  return self->kit ? ond_channel_get_drum (self->kit, key) : NULL;
}

guint
ond_kit_state_count_notes (OndKitState *self, guint8 key)
{
  return self->notes && key < OND_N_KEYS ? self->counts[key] : 0;
}

gboolean
ond_kit_state_is_too_deep (OndKitState *self)
{
  return self->path.depth >= OND_MAX_NESTING;
}

guint8
ond_kit_state_get_key (OndKitState *self)
{
  return self->key;
}

const OndDrum *
ond_kit_state_get_selected (OndKitState *self)
{
  return ond_kit_state_get_drum (self, self->key);
}

void
ond_kit_state_select (OndKitState *self, guint8 key)
{
  if (key != self->key) {
    self->key = key;
    ond_document_end_merging (ond_editor_get_document (self->editor));
    g_signal_emit (self, changed_signal, 0);
  }

  g_signal_emit (self, selected_signal, 0);
}

void
ond_kit_state_set_pads (OndKitState *self, OndPads pads)
{
  self->pads = pads;
  g_signal_emit (self, changed_signal, 0);
  g_signal_emit (self, selected_signal, 0);
}

gboolean
ond_kit_state_shows_pad (OndKitState *self, guint8 key)
{
  if (!self->kit)
    return FALSE;

  return key == self->key || ond_kit_state_get_drum (self, key) ||
         ond_kit_state_count_notes (self, key) > 0 ||
         (self->pads == OND_PADS_ALL && key < OND_N_KEYS) ||
         (self->pads == OND_PADS_GENERAL_MIDI && ond_key_get_drum_name (key));
}

void
ond_kit_state_set_moves_notes (OndKitState *self, gboolean moves_notes)
{
  self->moves_notes = moves_notes;
}

void
ond_kit_state_play (OndKitState *self, guint8 key, guint8 velocity)
{
  if (key >= OND_N_KEYS || !ond_kit_state_get_drum (self, key))
    return;

  /* A drum plays to its end however long it is held. */
  ond_live_input_press (self->input, key, velocity);
  ond_live_input_release (self->input, key);
}

gboolean
ond_kit_state_commit_kit (OndKitState *self,
                          const char *label,
                          const OndChannel *kit,
                          guint8 key,
                          GError **error)
{
  if (!ond_kit_check_limits (kit, self->kit, self->path.depth, error))
    return FALSE;

  ond_editor_commit_channel (self->editor, label, NULL, kit);
  ond_kit_state_select (self, key);

  /* This bypasses the live input, so that the note is not recorded. */
  if (key < OND_N_KEYS)
    ond_player_play_note (self->player, self->channel, key, AUDITION_VELOCITY, OND_MILLISECOND);

  return TRUE;
}

void
ond_kit_state_commit_drum (OndKitState *self,
                           const char *label,
                           gconstpointer merge_key,
                           const OndDrum *drum)
{
  g_autoptr (OndChannel) kit = ond_kit_set (self->kit, drum);

  ond_editor_commit_channel (self->editor, label, merge_key, kit);
}

void
ond_kit_state_move (OndKitState *self, guint8 from, guint8 to)
{
  const char *label = ond_kit_state_get_drum (self, to) ? _ ("Swap Drums") : _ ("Move Drum");

  if (from == to || !ond_kit_state_get_drum (self, from))
    return;

  if (self->moves_notes) {
    g_autoptr (OndSong) song =
      ond_kit_move_with_notes (ond_editor_get_song (self->editor), self->channel, from, to);

    ond_editor_commit_song (self->editor, label, NULL, song);
  } else {
    g_autoptr (OndChannel) kit = ond_kit_move (self->kit, from, to);

    ond_editor_commit_channel (self->editor, label, NULL, kit);
  }

  ond_kit_state_select (self, to);
}
