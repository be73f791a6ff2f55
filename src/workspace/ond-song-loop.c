#include "workspace/ond-song-loop.h"

#include "workspace/ond-signals.h"

struct _OndSongLoop {
  GObject parent_instance;

  OndEditor *editor;
  OndTimeline *timeline;
  OndMixer *mixer;
  OndPlayback *playback;
  OndPlayer *player;

  gboolean is_in_drum;       /* As of the last "entered". */
  gboolean song_was_playing; /* When the top song was left. */
};

G_DEFINE_FINAL_TYPE (OndSongLoop, ond_song_loop, G_TYPE_OBJECT)

static void
update_content (OndSongLoop *self)
{
  const OndSongPath *path = ond_editor_get_path (self->editor);
  g_autoptr (OndSong) song = NULL;
  g_autoptr (OndContent) content = NULL;

  if (path->depth == 0)
    return;

  song = ond_song_path_replace (path, ond_editor_get_top_song (self->editor),
                                ond_playback_get_song (self->playback));
  content = ond_content_new_for_song (song);
  ond_player_set_content (self->player, content);
}

static void
leaving_cb (OndSongLoop *self)
{
  const OndTimeRange cycle = ond_timeline_get_cycle (self->timeline);

  if (self->is_in_drum)
    return;

  self->song_was_playing = ond_player_get_playing (ond_timeline_get_player (self->timeline));
  ond_player_seek (self->player, ond_timeline_get_playhead (self->timeline));
  ond_player_set_cycle (self->player, cycle.start, cycle.end);

  for (guint channel = 0; channel < OND_N_CHANNELS; channel++)
    ond_player_set_audible (self->player, channel, ond_mixer_is_audible (self->mixer, channel));
}

static void
entered_cb (OndSongLoop *self)
{
  const gboolean was_in_drum = self->is_in_drum;

  self->is_in_drum = ond_editor_get_path (self->editor)->depth > 0;

  if (self->is_in_drum && !was_in_drum) {
    ond_song_loop_set_playing (self, self->song_was_playing);
  } else if (!self->is_in_drum && ond_song_loop_get_playing (self)) {
    ond_song_loop_set_playing (self, FALSE);
    ond_timeline_seek (self->timeline, ond_player_get_position (self->player));
    ond_player_play (ond_timeline_get_player (self->timeline));
  }
}

static void
ond_song_loop_finalize (GObject *object)
{
  OndSongLoop *self = OND_SONG_LOOP (object);

  g_object_unref (self->player);
  g_object_unref (self->playback);
  g_object_unref (self->mixer);
  g_object_unref (self->timeline);
  g_object_unref (self->editor);

  G_OBJECT_CLASS (ond_song_loop_parent_class)->finalize (object);
}

static void
ond_song_loop_class_init (OndSongLoopClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_song_loop_finalize;
}

static void
ond_song_loop_init (OndSongLoop *self)
{
  self->player = ond_player_new ();
  ond_player_set_looping (self->player, TRUE);
}

OndSongLoop *
ond_song_loop_new (OndEditor *editor, OndTimeline *timeline, OndMixer *mixer, OndPlayback *playback)
{
  OndSongLoop *self = g_object_new (OND_TYPE_SONG_LOOP, NULL);

  self->editor = g_object_ref (editor);
  self->timeline = g_object_ref (timeline);
  self->mixer = g_object_ref (mixer);
  self->playback = g_object_ref (playback);
  ond_signal_watch (editor, "leaving", leaving_cb, self);
  ond_signal_watch (editor, "entered", entered_cb, self);
  ond_signal_watch (playback, "changed", update_content, self);

  return self;
}

OndPlayer *
ond_song_loop_get_player (OndSongLoop *self)
{
  return self->player;
}

gboolean
ond_song_loop_get_playing (OndSongLoop *self)
{
  return ond_player_get_playing (self->player);
}

void
ond_song_loop_set_playing (OndSongLoop *self, gboolean playing)
{
  if (playing && self->is_in_drum)
    ond_player_play (self->player);
  else
    ond_player_set_active (self->player, FALSE);
}
