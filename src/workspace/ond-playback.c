/* The editor's side of the player: what is heard, the playhead, and playing by hand. */

#include "ui/common/ond-editor-private.h"

typedef struct {
  OndListenFunc func;
  GObject *owner;
} Listener;

OndPlayer *
ond_editor_get_player (OndEditor *self)
{
  return self->player;
}

/* A solo outlives its channel, in case of an undo, but counts only while the channel is there. */
static gboolean
has_solo (OndEditor *self)
{
  for (guint channel = 0; channel < OND_N_CHANNELS; channel++) {
    if (ond_editor_get_soloed (self, channel) && ond_editor_has_channel (self, channel))
      return TRUE;
  }

  return FALSE;
}

static gboolean
is_audible (OndEditor *self, guint channel, gboolean any_solo)
{
  return any_solo ? ond_editor_get_soloed (self, channel) : !ond_editor_get_muted (self, channel);
}

static void
update_silenced (OndEditor *self)
{
  const gboolean any_solo = has_solo (self);

  for (guint channel = 0; channel < OND_N_CHANNELS; channel++) {
    const gboolean silenced = !self->audition && !is_audible (self, channel, any_solo);

    if (silenced != self->silenced[channel])
      ond_player_set_audible (self->player, channel, !silenced);

    self->silenced[channel] = silenced;
  }
}

static void
set_mix_flag (OndEditor *self, guint8 *flag, gboolean value)
{
  if (*flag == !!value)
    return;

  *flag = !!value;
  update_silenced (self);
  g_signal_emit (self, ond_editor_signals[OND_EDITOR_MIX_CHANGED], 0);
}

gboolean
ond_editor_get_muted (OndEditor *self, guint channel)
{
  return ond_editor_get_level (self)->muted[channel];
}

void
ond_editor_set_muted (OndEditor *self, guint channel, gboolean muted)
{
  set_mix_flag (self, &ond_editor_get_level (self)->muted[channel], muted);
}

gboolean
ond_editor_get_soloed (OndEditor *self, guint channel)
{
  return ond_editor_get_level (self)->soloed[channel];
}

void
ond_editor_set_soloed (OndEditor *self, guint channel, gboolean soloed)
{
  set_mix_flag (self, &ond_editor_get_level (self)->soloed[channel], soloed);
}

gboolean
ond_editor_is_audible (OndEditor *self, guint channel)
{
  return is_audible (self, channel, has_solo (self));
}

static void
listener_finalized_cb (gpointer data, GObject *owner)
{
  OndEditor *self = data;

  for (guint i = self->listeners->len; i > 0; i--) {
    if (g_array_index (self->listeners, Listener, i - 1).owner == owner)
      g_array_remove_index (self->listeners, i - 1);
  }
}

void
ond_editor_add_listen_func (OndEditor *self, OndListenFunc func, GObject *owner)
{
  const Listener listener = { func, owner };

  g_array_append_val (self->listeners, listener);
  g_object_weak_ref (owner, listener_finalized_cb, self);
}

static OndContent *
dup_heard_content (OndEditor *self)
{
  g_autoptr (OndSong) song = NULL;

  if (!self->content->song)
    return ond_content_ref (self->content);

  song = ond_song_ref (ond_editor_get_song (self));

  for (guint i = 0; i < self->listeners->len; i++) {
    const Listener *listener = &g_array_index (self->listeners, Listener, i);
    OndSong *changed = listener->func (song, listener->owner);

    if (changed) {
      ond_song_unref (song);
      song = changed;
    }
  }

  return ond_content_new_for_song (song);
}

void
ond_editor_refresh_listening (OndEditor *self)
{
  g_autoptr (OndContent) old = self->heard;

  self->heard = dup_heard_content (self);
  ond_player_set_content (self->player, self->audition ? self->audition : self->heard);
  update_silenced (self);
}

const OndSong *
ond_editor_get_heard_song (OndEditor *self)
{
  return self->heard->song;
}

void
ond_editor_set_audition (OndEditor *self, const OndContent *content)
{
  g_autoptr (OndContent) old = self->audition;

  self->audition = content ? ond_content_ref (content) : NULL;
  ond_editor_refresh_listening (self);
}

void
ond_editor_seek (OndEditor *self, OndTime time)
{
  ond_player_seek (self->player, CLAMP (time, 0, OND_MAX_SONG_LENGTH));
  g_signal_emit (self, ond_editor_signals[OND_EDITOR_TICK], 0);
}

void
ond_editor_set_cycle (OndEditor *self, OndTime start, OndTime end)
{
  ond_editor_get_level (self)->cycle = (OndSpan){ start, end };
  ond_player_set_cycle (self->player, start, end);
  g_signal_emit (self, ond_editor_signals[OND_EDITOR_RANGE_CHANGED], 0);
}

gboolean
ond_editor_get_cycle (OndEditor *self, OndTime *start, OndTime *end)
{
  *start = ond_editor_get_level (self)->cycle.start;
  *end = ond_editor_get_level (self)->cycle.end;

  return *end > *start;
}

void
ond_editor_press_key (OndEditor *self, guint8 key, guint8 velocity)
{
  g_return_if_fail (key < OND_N_KEYS);

  ond_editor_release_key (self, key);
  self->key_down[key] = TRUE;
  self->key_channel[key] = ond_editor_get_channel (self);

  if (self->content->song)
    ond_player_note_on (self->player, self->key_channel[key], key, velocity);

  g_signal_emit (self, ond_editor_signals[OND_EDITOR_KEY_PRESSED], 0, key, velocity);
}

void
ond_editor_release_key (OndEditor *self, guint8 key)
{
  if (!ond_editor_is_key_down (self, key))
    return;

  self->key_down[key] = FALSE;

  if (self->content->song)
    ond_player_note_off (self->player, self->key_channel[key], key);

  g_signal_emit (self, ond_editor_signals[OND_EDITOR_KEY_RELEASED], 0, key);
}

void
ond_editor_release_all_keys (OndEditor *self)
{
  for (guint key = 0; key < OND_N_KEYS; key++)
    ond_editor_release_key (self, key);
}

gboolean
ond_editor_is_key_down (OndEditor *self, guint8 key)
{
  return key < OND_N_KEYS && self->key_down[key];
}

void
ond_editor_bend (OndEditor *self, gint16 bend)
{
  if (self->content->song)
    ond_player_bend (self->player, ond_editor_get_channel (self), bend);

  g_signal_emit (self, ond_editor_signals[OND_EDITOR_BENT], 0, bend);
}

static gboolean
tick_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  OndEditor *self = data;

  g_signal_emit (self, ond_editor_signals[OND_EDITOR_TICK], 0);

  if (ond_player_get_sounding (self->player))
    return G_SOURCE_CONTINUE;

  self->tick_id = 0;

  return G_SOURCE_REMOVE;
}

static void
start_ticking (OndEditor *self)
{
  if (self->clock && self->tick_id == 0)
    self->tick_id = gtk_widget_add_tick_callback (self->clock, tick_cb, self, NULL);
}

void
ond_editor_set_clock (OndEditor *self, GtkWidget *widget)
{
  if (self->clock && self->tick_id != 0)
    gtk_widget_remove_tick_callback (self->clock, self->tick_id);

  self->tick_id = 0;
  g_set_weak_pointer (&self->clock, widget);
  start_ticking (self);
}

void
ond_editor_init_playback (OndEditor *self)
{
  self->listeners = g_array_new (FALSE, FALSE, sizeof (Listener));

  /* The player may have served another document. */
  memset (self->silenced, TRUE, sizeof self->silenced);

  g_signal_connect_object (self->player, "notify::sounding", G_CALLBACK (start_ticking), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->player, "notify::playing", G_CALLBACK (start_ticking), self,
                           G_CONNECT_SWAPPED);
}

void
ond_editor_dispose_playback (OndEditor *self)
{
  ond_editor_set_clock (self, NULL);

  for (guint i = 0; i < self->listeners->len; i++)
    g_object_weak_unref (g_array_index (self->listeners, Listener, i).owner, listener_finalized_cb,
                         self);

  g_array_set_size (self->listeners, 0);
}
