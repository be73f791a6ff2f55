#include "workspace/ond-recorder.h"

#include "edit/time/ond-take.h"
#include "workspace/ond-settings.h"

#include <glib/gi18n.h>

#define DEFAULT_STEP 0.25                    /* Beats, while snapping is off. */
#define EARLY_MARGIN (150 * OND_MILLISECOND) /* A key this near the count-in's end is meant. */
#define HIDING_MARGIN (20 * OND_MILLISECOND)

struct _OndRecorder {
  GObject parent_instance;

  OndEditor *editor;
  GSettings *settings;

  OndTake *take; /* Only during a live take. */
  OndTime start;
  gboolean counting_in;
  OndTime position; /* The last that was heard. */

  /* A note that is quantized to later would be heard twice, from the key and from the
   * song. So until the playhead is past it, the notes that are heard are these. */
  OndSong *without_early_notes;
  gint64 hide_until;

  guint n_chord_keys; /* In step entry, how many keys are down. */
  guint8 in_chord[OND_N_KEYS];
};

G_DEFINE_FINAL_TYPE (OndRecorder, ond_recorder, G_TYPE_OBJECT)

static OndPlayer *
get_player (OndRecorder *self)
{
  return ond_editor_get_player (self->editor);
}

static double
get_step (OndRecorder *self)
{
  double step;

  g_object_get (self->editor, "step", &step, NULL);

  return step > 0 ? step : DEFAULT_STEP;
}

static gboolean
get_flag (OndRecorder *self, const char *name)
{
  gboolean value;

  g_object_get (self->editor, name, &value, NULL);

  return value;
}

/* The player's position is what is heard, so it already makes up for the device's latency. */
static OndTakeTime
get_now (OndRecorder *self)
{
  if (ond_player_get_playing (get_player (self)))
    self->position = ond_player_get_position (get_player (self));

  self->counting_in = self->counting_in && self->position < self->start;

  return (OndTakeTime){ self->counting_in ? self->start : MAX (0, self->position),
                        g_get_monotonic_time () };
}

static gboolean
is_too_early (OndRecorder *self)
{
  return self->counting_in && self->position < self->start - EARLY_MARGIN;
}

/* Takes @song. */
static void
commit (OndRecorder *self, OndSong *song)
{
  ond_editor_commit_song (self->editor, _ ("Record"), NULL, song);
  ond_song_unref (song);
}

static OndSong *
listen_cb (const OndSong *song, gpointer data)
{
  OndRecorder *self = data;
  OndSong *heard;

  if (!self->take)
    return NULL;

  heard = ond_song_copy (song);

  /* Unless it loops, a take goes on past the end of the song. */
  if (!ond_player_get_looping (get_player (self)))
    heard->end = OND_MAX_SONG_LENGTH;

  for (guint id = 0; self->without_early_notes && id < OND_N_TRACKS; id++)
    ond_song_set_event_list (heard, id, OND_LANE_NOTES,
                             self->without_early_notes->events[id][OND_LANE_NOTES]);

  return heard;
}

static void
start_take (OndRecorder *self)
{
  OndPlayer *player = get_player (self);

  self->take = ond_take_new ();
  self->start = self->position = ond_player_get_position (player);
  self->counting_in = !ond_player_get_playing (player);
  ond_document_begin_gesture (ond_editor_get_document (self->editor), _ ("Record"));
  ond_editor_refresh_listening (self->editor);

  if (self->counting_in)
    ond_player_play_with_count_in (player, g_settings_get_uint (self->settings, "count-in"));
}

static void
finish_take (OndRecorder *self)
{
  g_autoptr (OndTake) take = g_steal_pointer (&self->take);

  g_clear_pointer (&self->without_early_notes, ond_song_unref);
  commit (self, ond_take_finish (take, ond_editor_get_song (self->editor), get_now (self)));
  ond_document_end_gesture (ond_editor_get_document (self->editor));
  ond_editor_refresh_listening (self->editor);
}

static void
recording_changed_cb (OndRecorder *self)
{
  const gboolean recording = get_flag (self, "recording");

  if (recording && !self->take)
    start_take (self);
  else if (!recording && self->take)
    finish_take (self);
}

static void
player_changed_cb (OndRecorder *self)
{
  if (!self->take)
    return;

  if (ond_player_get_playing (get_player (self)))
    ond_editor_refresh_listening (self->editor);
  else
    g_object_set (self->editor, "recording", FALSE, NULL);
}

static void
tick_cb (OndRecorder *self)
{
  if (self->take && get_now (self).clock >= self->hide_until && self->without_early_notes) {
    g_clear_pointer (&self->without_early_notes, ond_song_unref);
    ond_editor_refresh_listening (self->editor);
  }
}

static OndTime
wrap (OndRecorder *self, OndTime heard, OndTime time)
{
  const OndSong *song = ond_editor_get_song (self->editor);
  OndTime start;
  OndTime end;

  if (ond_editor_get_cycle (self->editor, &start, &end))
    return ond_take_wrap (heard, time, start, end);

  if (ond_player_get_looping (get_player (self)))
    return ond_take_wrap (heard, time, song->loop, ond_song_get_length (song));

  return time;
}

static void
record_press (OndRecorder *self, guint8 key, guint8 velocity)
{
  const OndSong *song = ond_editor_get_song (self->editor);
  const OndTakeTime now = get_now (self);
  const OndTime time = g_settings_get_boolean (self->settings, "quantize-recording")
                         ? ond_grid_step (song->grid, now.song, get_step (self), 0)
                         : now.song;

  if (is_too_early (self))
    return;

  if (time > self->position) {
    if (!self->without_early_notes)
      self->without_early_notes = ond_song_ref (song);

    self->hide_until = now.clock + time - self->position + HIDING_MARGIN;
  }

  commit (self,
          ond_take_press (self->take, song, (OndTakeTime){ wrap (self, now.song, time), now.clock },
                          ond_editor_get_channel (self->editor), key, velocity));
}

static void
step_press (OndRecorder *self, guint8 key, guint8 velocity)
{
  const OndSong *song = ond_editor_get_song (self->editor);
  const OndTime time =
    ond_grid_step (song->grid, ond_player_get_position (get_player (self)), get_step (self), 0);

  self->in_chord[key] = TRUE;

  if (self->n_chord_keys++ == 0)
    ond_document_begin_gesture (ond_editor_get_document (self->editor), _ ("Enter Notes"));

  commit (self, ond_song_with_step_note (song, ond_editor_get_channel (self->editor), time,
                                         get_step (self), key, velocity));
}

static gboolean
can_record (OndRecorder *self)
{
  return ond_editor_get_song (self->editor) && ond_editor_get_channel (self->editor) < OND_N_TRACKS;
}

static void
key_pressed_cb (OndRecorder *self, guint key, guint velocity)
{
  if (!can_record (self))
    return;

  if (self->take)
    record_press (self, key, velocity);
  else if (get_flag (self, "stepping") && !ond_player_get_playing (get_player (self)))
    step_press (self, key, velocity);
}

static void
key_released_cb (OndRecorder *self, guint key)
{
  if (self->take)
    commit (self,
            ond_take_release (self->take, ond_editor_get_song (self->editor), get_now (self), key));

  if (!self->in_chord[key])
    return;

  self->in_chord[key] = FALSE;

  if (--self->n_chord_keys == 0) {
    ond_document_end_gesture (ond_editor_get_document (self->editor));
    ond_recorder_step (self, 1);
  }
}

static void
bent_cb (OndRecorder *self, gint bend)
{
  if (self->take && can_record (self))
    commit (self, ond_take_bend (self->take, ond_editor_get_song (self->editor), get_now (self),
                                 ond_editor_get_channel (self->editor), (gint16) bend));
}

void
ond_recorder_step (OndRecorder *self, gint n_steps)
{
  ond_editor_seek (self->editor, ond_grid_step (ond_editor_get_song (self->editor)->grid,
                                                ond_player_get_position (get_player (self)),
                                                get_step (self), n_steps));
}

static void
ond_recorder_finalize (GObject *object)
{
  OndRecorder *self = OND_RECORDER (object);

  g_object_unref (self->editor);
  g_object_unref (self->settings);
  g_clear_pointer (&self->take, ond_take_free);
  g_clear_pointer (&self->without_early_notes, ond_song_unref);

  G_OBJECT_CLASS (ond_recorder_parent_class)->finalize (object);
}

static void
ond_recorder_class_init (OndRecorderClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_recorder_finalize;
}

static void
ond_recorder_init (OndRecorder *self)
{
  self->settings = ond_settings_new (NULL);
}

OndRecorder *
ond_recorder_new (OndEditor *editor)
{
  OndRecorder *self = g_object_new (OND_TYPE_RECORDER, NULL);

  self->editor = g_object_ref (editor);
  ond_editor_add_listen_func (editor, listen_cb, G_OBJECT (self));

  g_object_connect (editor, "swapped-object-signal::notify::recording", recording_changed_cb, self,
                    "swapped-object-signal::tick", tick_cb, self,
                    "swapped-object-signal::key-pressed", key_pressed_cb, self,
                    "swapped-object-signal::key-released", key_released_cb, self,
                    "swapped-object-signal::bent", bent_cb, self, NULL);
  g_object_connect (get_player (self), "swapped-object-signal::notify::playing", player_changed_cb,
                    self, "swapped-object-signal::notify::looping", player_changed_cb, self, NULL);

  return self;
}
