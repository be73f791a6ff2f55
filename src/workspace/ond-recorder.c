#include "workspace/ond-recorder.h"

#include "edit/time/ond-take.h"
#include "runtime/ond-clock.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

#define DEFAULT_STEP 0.25                    /* Beats, while snapping is off. */
#define EARLY_MARGIN (150 * OND_MILLISECOND) /* A key this early in the count-in is kept. */
#define HIDING_MARGIN (20 * OND_MILLISECOND)

struct _OndRecorder {
  GObject parent_instance;

  OndEditor *editor;
  OndTimeline *timeline;
  OndPlayback *playback;
  OndLiveInput *input;

  gboolean stepping;
  guint count_in_bars;
  gboolean quantizes;

  OndTake *take; /* Only during a live take. */
  OndTime start;
  gboolean counting_in;
  OndTime position; /* The time that was last heard. */

  /* A note that is quantized to a later time would be heard twice: from the key, and then from
   * the song. Until the playhead is past it, playback takes its notes from this earlier song. */
  OndSong *without_early_notes;
  gint64 hide_until;

  guint n_chord_keys; /* In step entry, how many keys are down. */
  guint8 in_chord[OND_N_KEYS];
};

G_DEFINE_FINAL_TYPE (OndRecorder, ond_recorder, G_TYPE_OBJECT)

typedef enum {
  PROP_RECORDING = 1,
  PROP_STEPPING,
  PROP_COUNT_IN,
  PROP_QUANTIZE,
} Property;

static GParamSpec *properties[PROP_QUANTIZE + 1];

static OndPlayer *
get_player (OndRecorder *self)
{
  return ond_timeline_get_player (self->timeline);
}

/* In beats. */
static double
get_step (OndRecorder *self)
{
  const OndGrid *grid = ond_editor_get_song (self->editor)->grid;
  const double beat = ond_grid_time_to_beat (grid, ond_timeline_get_playhead (self->timeline));
  const double step = ond_snap_get_step (ond_timeline_get_snap (self->timeline), grid, beat);

  return step > 0 ? step : DEFAULT_STEP;
}

/* The player's position is what is heard, so it already makes up for the device's latency. */
static OndTakeTime
get_take_time (OndRecorder *self, OndTime clock)
{
  if (ond_player_get_playing (get_player (self)))
    self->position = ond_player_get_position_at (get_player (self), clock);

  self->counting_in = self->counting_in && self->position < self->start;

  return (OndTakeTime){ self->counting_in ? self->start : MAX (0, self->position), clock };
}

static OndTakeTime
get_now (OndRecorder *self)
{
  return get_take_time (self, ond_clock_get_time ());
}

/* When the key or the wheel of the current signal was played, however long ago that was. */
static OndTakeTime
get_event_time (OndRecorder *self)
{
  return get_take_time (self, ond_live_input_get_event_time (self->input));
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
filter_cb (const OndSong *song, gpointer data)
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
  ond_playback_refilter (self->playback);

  if (self->counting_in)
    ond_player_play_with_count_in (player, self->count_in_bars);
}

static void
finish_take (OndRecorder *self)
{
  g_autoptr (OndTake) take = g_steal_pointer (&self->take);

  g_clear_pointer (&self->without_early_notes, ond_song_unref);
  commit (self, ond_take_finish (take, ond_editor_get_song (self->editor), get_now (self)));
  ond_document_end_gesture (ond_editor_get_document (self->editor));
  ond_playback_refilter (self->playback);
}

gboolean
ond_recorder_get_recording (OndRecorder *self)
{
  return self->take != NULL;
}

void
ond_recorder_set_recording (OndRecorder *self, gboolean recording)
{
  if (!!recording == ond_recorder_get_recording (self))
    return;

  if (recording)
    start_take (self);
  else
    finish_take (self);

  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_RECORDING]);
}

gboolean
ond_recorder_get_stepping (OndRecorder *self)
{
  return self->stepping;
}

static void
player_changed_cb (OndRecorder *self)
{
  if (!self->take)
    return;

  if (ond_player_get_playing (get_player (self)))
    ond_playback_refilter (self->playback);
  else
    ond_recorder_set_recording (self, FALSE);
}

static void
tick_cb (OndRecorder *self)
{
  if (self->take && get_now (self).clock >= self->hide_until && self->without_early_notes) {
    g_clear_pointer (&self->without_early_notes, ond_song_unref);
    ond_playback_refilter (self->playback);
  }
}

static OndTime
wrap (OndRecorder *self, OndTime heard, OndTime time)
{
  const OndSong *song = ond_editor_get_song (self->editor);
  const OndTimeRange cycle = ond_timeline_get_cycle (self->timeline);

  if (!ond_time_range_is_empty (cycle))
    return ond_take_wrap (heard, time, cycle.start, cycle.end);

  if (ond_player_get_looping (get_player (self)))
    return ond_take_wrap (heard, time, song->loop, ond_song_get_length (song));

  return time;
}

static void
record_press (OndRecorder *self, guint8 key, guint8 velocity)
{
  const OndSong *song = ond_editor_get_song (self->editor);
  const OndTakeTime now = get_event_time (self);
  const OndTime time =
    self->quantizes ? ond_grid_step (song->grid, now.song, get_step (self), 0) : now.song;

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

gboolean
ond_recorder_can_record (OndRecorder *self)
{
  return ond_editor_get_song (self->editor) && ond_editor_get_channel (self->editor) < OND_N_TRACKS;
}

static void
key_pressed_cb (OndRecorder *self, guint key, guint velocity)
{
  if (!ond_recorder_can_record (self))
    return;

  if (self->take)
    record_press (self, key, velocity);
  else if (self->stepping && !ond_player_get_playing (get_player (self)))
    step_press (self, key, velocity);
}

static void
key_released_cb (OndRecorder *self, guint key)
{
  if (self->take)
    commit (self, ond_take_release (self->take, ond_editor_get_song (self->editor),
                                    get_event_time (self), key));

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
  if (self->take && ond_recorder_can_record (self))
    commit (self,
            ond_take_bend (self->take, ond_editor_get_song (self->editor), get_event_time (self),
                           ond_editor_get_channel (self->editor), (gint16) bend));
}

void
ond_recorder_step (OndRecorder *self, gint n_steps)
{
  ond_timeline_seek (self->timeline, ond_grid_step (ond_editor_get_song (self->editor)->grid,
                                                    ond_player_get_position (get_player (self)),
                                                    get_step (self), n_steps));
}

static void
ond_recorder_finalize (GObject *object)
{
  OndRecorder *self = OND_RECORDER (object);

  g_object_unref (self->editor);
  g_object_unref (self->timeline);
  g_object_unref (self->playback);
  g_object_unref (self->input);
  g_clear_pointer (&self->take, ond_take_free);
  g_clear_pointer (&self->without_early_notes, ond_song_unref);

  G_OBJECT_CLASS (ond_recorder_parent_class)->finalize (object);
}

static void
ond_recorder_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  OndRecorder *self = OND_RECORDER (object);

  switch ((Property) id) {
  case PROP_RECORDING:
    g_value_set_boolean (value, ond_recorder_get_recording (self));
    break;
  case PROP_STEPPING:
    g_value_set_boolean (value, self->stepping);
    break;
  case PROP_COUNT_IN:
    g_value_set_uint (value, self->count_in_bars);
    break;
  case PROP_QUANTIZE:
    g_value_set_boolean (value, self->quantizes);
    break;
  }
}

static void
ond_recorder_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  OndRecorder *self = OND_RECORDER (object);

  switch ((Property) id) {
  case PROP_RECORDING:
    ond_recorder_set_recording (self, g_value_get_boolean (value));
    break;
  case PROP_STEPPING:
    self->stepping = g_value_get_boolean (value);
    break;
  case PROP_COUNT_IN:
    self->count_in_bars = g_value_get_uint (value);
    break;
  case PROP_QUANTIZE:
    self->quantizes = g_value_get_boolean (value);
    break;
  }
}

static void
ond_recorder_class_init (OndRecorderClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;

  object_class->finalize = ond_recorder_finalize;
  object_class->get_property = ond_recorder_get_property;
  object_class->set_property = ond_recorder_set_property;

  properties[PROP_RECORDING] =
    g_param_spec_boolean ("recording", NULL, NULL, FALSE, flags | G_PARAM_EXPLICIT_NOTIFY);
  properties[PROP_STEPPING] = g_param_spec_boolean ("stepping", NULL, NULL, FALSE, flags);
  properties[PROP_COUNT_IN] = g_param_spec_uint ("count-in", NULL, NULL, 0, G_MAXUINT, 0, flags);
  properties[PROP_QUANTIZE] = g_param_spec_boolean ("quantize", NULL, NULL, FALSE, flags);
  g_object_class_install_properties (object_class, G_N_ELEMENTS (properties), properties);
}

static void
ond_recorder_init (OndRecorder *self)
{
}

OndRecorder *
ond_recorder_new (OndEditor *editor,
                  OndTimeline *timeline,
                  OndPlayback *playback,
                  OndLiveInput *input)
{
  OndRecorder *self = g_object_new (OND_TYPE_RECORDER, NULL);

  self->editor = g_object_ref (editor);
  self->timeline = g_object_ref (timeline);
  self->playback = g_object_ref (playback);
  self->input = g_object_ref (input);

  ond_playback_add_filter (playback, filter_cb, G_OBJECT (self));
  ond_signal_watch (timeline, "tick", tick_cb, self);
  ond_signal_watch (input, "key-pressed", key_pressed_cb, self);
  ond_signal_watch (input, "key-released", key_released_cb, self);
  ond_signal_watch (input, "bent", bent_cb, self);
  ond_signal_watch (get_player (self), "notify::playing", player_changed_cb, self);
  ond_signal_watch (get_player (self), "notify::looping", player_changed_cb, self);

  return self;
}
