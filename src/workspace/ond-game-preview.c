#include "workspace/ond-game-preview.h"

#include "model/ond-key.h"
#include "runtime/ond-clock.h"
#include "workspace/ond-preview.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

struct _OndGamePreview {
  GObject parent_instance;

  OndGameModel *game;
  OndPreview *preview;
  OndPlayer *player; /* The preview's. */
  OndOutput *output;

  OndItemModel *song_item;
  guint song_version; /* That of the item when the song was read. */
  OndSong *song;
  GError *song_error;
  OndFaders faders;
  GPtrArray *sets;
  GError *sets_error;

  OndSoundKey keys[OND_N_SOUND_KEYS];
  gboolean is_key_used[OND_N_SOUND_KEYS];
  OndLiveNote note;
  gboolean is_note_used;

  OndPeaks peaks[OND_STEREO];
  OndTime metered_at;
  guint meter_id;
};

G_DEFINE_FINAL_TYPE (OndGamePreview, ond_game_preview, G_TYPE_OBJECT)

static guint changed_signal;
static guint metered_signal;

static void
emit_changed (OndGamePreview *self)
{
  g_signal_emit (self, changed_signal, 0);
}

/* Returns whether another update is needed. */
static gboolean
update_peaks (OndGamePreview *self)
{
  const OndTime now = ond_clock_get_time ();
  gboolean is_moving =
    ond_preview_get_position (self->preview) >= 0 || ond_player_get_sounding (self->player);

  for (guint side = 0; side < OND_STEREO; side++)
    is_moving |= ond_peaks_update (&self->peaks[side], ond_output_take_peak (self->output, side),
                                   now - self->metered_at);

  self->metered_at = now;

  return is_moving;
}

static gboolean
meter_cb (gpointer data)
{
  OndGamePreview *self = data;
  const gboolean is_moving = update_peaks (self);

  if (!is_moving)
    self->meter_id = 0;

  g_signal_emit (self, metered_signal, 0);

  return is_moving;
}

static void
discard_output_peaks (OndGamePreview *self)
{
  for (guint side = 0; side < OND_STEREO; side++)
    ond_output_take_peak (self->output, side);
}

/* Call it before a sound starts, since the output's peaks up to then belong to other players. */
static void
start_metering (OndGamePreview *self)
{
  if (self->meter_id != 0)
    return;

  discard_output_peaks (self);
  self->meter_id = ond_clock_add_timeout (OND_PEAKS_UPDATE_MS, meter_cb, self);
}

static void
send_song (OndGamePreview *self)
{
  g_autoptr (OndSong) faded = ond_song_with_faders (self->song, &self->faders);

  ond_preview_set_song (self->preview, faded);
}

/* The wheel also bends the song's own notes. Stopping centers it in the player. */
static void
send_wheel (OndGamePreview *self)
{
  ond_player_bend (self->player, self->note.channel, self->note.wheel);
}

/* Moves the note to the first channel if the song lacks its own. */
static void
fit_note_to_song (OndGamePreview *self)
{
  const OndChannel *first = self->song->channels->len > 0 ? self->song->channels->pdata[0] : NULL;
  OndLiveNote note = self->note;

  if (ond_song_get_channel (self->song, note.channel))
    return;

  note.channel = first && first->id < OND_N_TRACKS ? first->id : 0;
  note.is_held = FALSE;
  note.wheel = 0;
  ond_game_preview_set_note (self, note);
  self->is_note_used = FALSE;
}

static void
read_song (OndGamePreview *self)
{
  OndItemModel *item = self->song_item;
  g_autoptr (OndContent) content = NULL;

  g_clear_error (&self->song_error);
  g_clear_pointer (&self->song, ond_song_unref);

  if (item) {
    content = ond_game_model_dup_content (self->game, item, &self->song_error);
    self->song_version = item->version;
  }

  if (content && !content->song)
    g_set_error (&self->song_error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT,
                 _ ("%s: Egg cannot play an AAF song"), item->entry->label);

  self->song = content && content->song ? ond_song_ref (content->song)
                                        : ond_song_new (ond_game_model_get_revision (self->game));
  send_song (self);
  fit_note_to_song (self);
}

static void
read_sets (OndGamePreview *self)
{
  g_clear_error (&self->sets_error);
  g_clear_pointer (&self->sets, g_ptr_array_unref);

  if (self->song_item)
    self->sets = ond_fader_sets_load (ond_game_model_get_game (self->game), self->song_item->entry,
                                      &self->sets_error);

  if (!self->sets)
    self->sets = g_ptr_array_new ();
}

/* Stopping the preview also ends the note in the player. */
static void
silence (OndGamePreview *self)
{
  self->note.is_held = FALSE;
  ond_preview_stop (self->preview);
}

static void
load_song_item (OndGamePreview *self, OndItemModel *item)
{
  const gboolean was_playing = ond_player_get_playing (self->player);

  silence (self);
  g_set_object (&self->song_item, item);
  self->faders = (OndFaders){ 0 };
  self->note.wheel = 0;
  self->is_note_used = FALSE;
  read_sets (self);
  read_song (self);

  if (was_playing && item)
    ond_game_preview_play (self);

  emit_changed (self);
}

static void
game_changed_cb (OndGamePreview *self)
{
  if (self->song_item && self->song_item->version != self->song_version) {
    read_song (self);
    emit_changed (self);
  }
}

static gboolean
is_listed (OndGamePreview *self, OndItemModel *item)
{
  return item &&
         g_list_store_find (G_LIST_STORE (ond_game_model_get_items (self->game)), item, NULL);
}

static gboolean
is_on_key (OndGamePreview *self, OndItemModel *item)
{
  for (guint i = 0; i < OND_N_SOUND_KEYS; i++) {
    if (self->keys[i].item == item)
      return TRUE;
  }

  return FALSE;
}

/* Returns the first item of @type that is not on a key, or %NULL. */
static OndItemModel *
find_free_item (OndGamePreview *self, OndItemType type)
{
  for (guint i = 0; i < ond_game_model_get_n_items (self->game); i++) {
    OndItemModel *item = ond_game_model_get_item (self->game, i);

    if (item->entry->type == type && !is_on_key (self, item))
      return item;
  }

  return NULL;
}

/* Replaces the items that have left the game, and fills empty keys. */
static void
items_changed_cb (OndGamePreview *self)
{
  for (guint i = 0; i < OND_N_SOUND_KEYS; i++) {
    OndSoundKey *key = &self->keys[i];

    if (is_listed (self, key->item))
      continue;

    g_set_object (&key->item, find_free_item (self, OND_ITEM_SOUND));
    *key = (OndSoundKey){ key->item, G_MAXUINT8, OND_PAN_CENTER };
    self->is_key_used[i] = FALSE;
  }

  if (is_listed (self, self->song_item)) {
    emit_changed (self);
  } else {
    ond_player_pause (self->player);
    load_song_item (self, find_free_item (self, OND_ITEM_SONG));
  }
}

static void
ond_game_preview_finalize (GObject *object)
{
  OndGamePreview *self = OND_GAME_PREVIEW (object);

  for (guint i = 0; i < OND_N_SOUND_KEYS; i++)
    g_clear_object (&self->keys[i].item);

  g_clear_handle_id (&self->meter_id, g_source_remove);
  g_clear_error (&self->song_error);
  g_clear_error (&self->sets_error);
  g_clear_object (&self->song_item);
  g_ptr_array_unref (self->sets);
  ond_song_unref (self->song);
  g_object_unref (self->preview);
  g_object_unref (self->output);
  g_object_unref (self->game);

  G_OBJECT_CLASS (ond_game_preview_parent_class)->finalize (object);
}

static void
ond_game_preview_class_init (OndGamePreviewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_game_preview_finalize;

  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
  metered_signal = ond_signal_new (klass, "metered", G_TYPE_NONE);
}

static void
ond_game_preview_init (OndGamePreview *self)
{
  self->preview = ond_preview_new (NULL);
  self->player = ond_preview_get_player (self->preview);
  self->output = ond_output_dup_default ();
  self->note = (OndLiveNote){ .key = OND_MIDDLE_C, .velocity = OND_LIVE_NOTE_VELOCITY };

  ond_player_set_looping (self->player, TRUE);
  ond_signal_watch (self->player, "notify::playing", emit_changed, self);
  ond_signal_watch (self->player, "notify::compile-error", emit_changed, self);
}

OndGamePreview *
ond_game_preview_new (OndGameModel *game)
{
  OndGamePreview *self = g_object_new (OND_TYPE_GAME_PREVIEW, NULL);

  self->game = g_object_ref (game);
  ond_signal_watch (game, "changed", game_changed_cb, self);
  ond_signal_watch (ond_game_model_get_items (game), "items-changed", items_changed_cb, self);
  items_changed_cb (self);

  return self;
}

OndGameModel *
ond_game_preview_get_game (OndGamePreview *self)
{
  return self->game;
}

void
ond_game_preview_set_song_item (OndGamePreview *self, OndItemModel *item)
{
  if (item != self->song_item)
    load_song_item (self, item);
}

OndItemModel *
ond_game_preview_get_song_item (OndGamePreview *self)
{
  return self->song_item;
}

const OndSong *
ond_game_preview_get_song (OndGamePreview *self)
{
  return self->song;
}

const char *
ond_game_preview_get_problem (OndGamePreview *self)
{
  const char *problem =
    self->song_error ? self->song_error->message : ond_player_get_compile_error (self->player);

  return !problem && self->sets_error ? self->sets_error->message : problem;
}

void
ond_game_preview_play (OndGamePreview *self)
{
  ond_game_model_silence (self->game);
  start_metering (self);
  ond_player_seek (self->player, 0);
  ond_player_play (self->player);
  send_wheel (self);
}

void
ond_game_preview_stop (OndGamePreview *self)
{
  silence (self);
  emit_changed (self);
}

gboolean
ond_game_preview_get_playing (OndGamePreview *self)
{
  return ond_player_get_playing (self->player);
}

const OndFaders *
ond_game_preview_get_faders (OndGamePreview *self)
{
  return &self->faders;
}

void
ond_game_preview_set_faders (OndGamePreview *self, const OndFaders *faders)
{
  self->faders = *faders;
  send_song (self);
  emit_changed (self);
}

GPtrArray *
ond_game_preview_get_sets (OndGamePreview *self)
{
  return self->sets;
}

static gboolean
store_set (OndGamePreview *self, const char *name, const OndFaders *faders, GError **error)
{
  gboolean is_stored;

  g_return_val_if_fail (self->song_item != NULL, FALSE);

  is_stored = ond_fader_sets_store (ond_game_model_get_game (self->game), self->song_item->entry,
                                    name, faders, error);
  read_sets (self);
  emit_changed (self);

  return is_stored;
}

gboolean
ond_game_preview_save_set (OndGamePreview *self, const char *name, GError **error)
{
  return store_set (self, name, &self->faders, error);
}

gboolean
ond_game_preview_remove_set (OndGamePreview *self, const char *name, GError **error)
{
  return store_set (self, name, NULL, error);
}

OndSoundKey
ond_game_preview_get_key (OndGamePreview *self, guint index)
{
  return self->keys[index];
}

void
ond_game_preview_set_key (OndGamePreview *self, guint index, OndSoundKey key)
{
  g_return_if_fail (index < OND_N_SOUND_KEYS && key.item != NULL);

  g_set_object (&self->keys[index].item, key.item);
  self->keys[index] = key;
  self->is_key_used[index] = TRUE;
  emit_changed (self);
}

gboolean
ond_game_preview_press_key (OndGamePreview *self, guint index, GError **error)
{
  const OndSoundKey key = self->keys[index];
  g_autoptr (OndContent) content =
    key.item ? ond_game_model_dup_content (self->game, key.item, error) : NULL;

  if (!content)
    return key.item == NULL;

  start_metering (self);

  if (!ond_preview_add_sound (self->preview, content, ond_fader_to_float (OND_FADER_TRIM, key.trim),
                              ond_fader_to_float (OND_FADER_PAN, key.pan), error)) {
    g_prefix_error (error, "%s: ", key.item->entry->label);
    return FALSE;
  }

  self->is_key_used[index] = TRUE;

  return TRUE;
}

OndLiveNote
ond_game_preview_get_note (OndGamePreview *self)
{
  return self->note;
}

void
ond_game_preview_set_note (OndGamePreview *self, OndLiveNote note)
{
  const OndLiveNote old = self->note;
  const gboolean goes_on = old.is_held && note.is_held && old.channel == note.channel &&
                           old.key == note.key && old.velocity == note.velocity;

  self->note = note;

  if (old.is_held && !goes_on)
    ond_player_note_off (self->player, old.channel, old.key);

  if (old.channel != note.channel)
    ond_player_bend (self->player, old.channel, 0);

  self->is_note_used |= note.is_held || note.wheel != old.wheel;
  send_wheel (self);

  if (note.is_held && !goes_on) {
    start_metering (self);
    ond_player_note_on (self->player, note.channel, note.key, note.velocity);
  }

  emit_changed (self);
}

OndPeaks
ond_game_preview_get_peaks (OndGamePreview *self, guint side)
{
  return self->peaks[side];
}

void
ond_game_preview_reset_peaks (OndGamePreview *self)
{
  discard_output_peaks (self);
  memset (self->peaks, 0, sizeof self->peaks);
  g_signal_emit (self, metered_signal, 0);
}

char *
ond_game_preview_dup_code (OndGamePreview *self)
{
  const OndGame *game = ond_game_model_get_game (self->game);
  const OndRevision revision = ond_game_model_get_revision (self->game);
  GString *code = g_string_new (NULL);

  if (self->song_item)
    ond_calls_add_song (code, game, revision, self->song_item->entry, self->song, &self->faders);

  for (guint i = 0; i < OND_N_SOUND_KEYS; i++) {
    if (self->is_key_used[i])
      ond_calls_add_sound (code, game, self->keys[i].item->entry, self->keys[i].trim,
                           self->keys[i].pan);
  }

  if (self->is_note_used)
    ond_calls_add_note (code, revision, &self->note);

  return g_string_free (code, FALSE);
}
