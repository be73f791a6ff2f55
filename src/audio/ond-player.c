/* The main thread's side of playback. It holds the whole transport state, so that getters reflect
 * each call at once, and so that it can resend the state to a new worker when the rate changes. */

#include "audio/ond-player.h"

#include "audio/live/ond-player-worker.h"
#include "runtime/ond-clock.h"

#include <string.h>

/* A step back smaller than this is jitter in the device's clock, and not a loop. */
#define MAX_JITTER (30 * OND_MILLISECOND)

enum {
  POLL_MS = 20
};

struct _OndPlayer {
  GObject parent_instance;

  OndOutput *output;       /* %NULL while the player is inactive. */
  OndPlayerWorker *worker; /* %NULL while the player is inactive. */
  GMutex worker_lock;      /* Held to change @worker, and by other threads that use it. */
  char *compile_error;

  OndContent *content;
  gboolean looping;
  gboolean metronome;
  OndTime cycle_start;
  OndTime cycle_end;
  gboolean muted[OND_N_CHANNELS];

  gboolean playing;
  OndTime position; /* While playing, the last that was reported. */
  OndTime started_at;
  OndTime resume_at; /* Where the last play command starts, after any count-in. */
  gboolean is_counting_in;
  guint64 play_serial;
  guint64 sound_serial;
  guint64 key_serial;
  guint poll_id; /* Set while anything sounds. */
};

enum {
  PROP_PLAYING = 1,
  PROP_SOUNDING,
  PROP_COMPILE_ERROR,
  PROP_LOOPING,
  PROP_METRONOME,
  N_PROPS,
};

G_DEFINE_FINAL_TYPE (OndPlayer, ond_player, G_TYPE_OBJECT)

static GParamSpec *properties[N_PROPS];
static guint finished_signal;

static void
notify (OndPlayer *self, guint property)
{
  g_object_notify_by_pspec (G_OBJECT (self), properties[property]);
}

static const OndPlaybackSnapshot *
get_snapshot (OndPlayer *self)
{
  static const OndPlaybackSnapshot silence;

  return self->worker ? ond_snapshot_buffer_read (ond_player_worker_get_snapshots (self->worker))
                      : &silence;
}

static gboolean
has_finished (OndPlayer *self)
{
  const OndPlaybackSnapshot *snapshot = get_snapshot (self);

  return self->playing && snapshot->serial >= self->play_serial && !snapshot->playing;
}

static gboolean
has_gone_silent (OndPlayer *self)
{
  const OndPlaybackSnapshot *snapshot = get_snapshot (self);

  return !self->playing && snapshot->serial >= self->sound_serial &&
         snapshot->key_serial >= self->key_serial && !snapshot->sounding &&
         ond_clock_get_time () >= snapshot->quiet_at;
}

static gboolean
poll_cb (gpointer data)
{
  g_autoptr (OndPlayer) self = g_object_ref (data);

  if (has_finished (self)) {
    self->playing = FALSE;
    self->position = self->started_at;
    notify (self, PROP_PLAYING);
    g_signal_emit (self, finished_signal, 0);
  }

  /* A signal handler may have deactivated the player, which removes this source. */
  if (g_source_is_destroyed (g_main_current_source ()))
    return G_SOURCE_REMOVE;

  if (!has_gone_silent (self))
    return G_SOURCE_CONTINUE;

  self->poll_id = 0;
  notify (self, PROP_SOUNDING);

  return G_SOURCE_REMOVE;
}

static void
start_polling (OndPlayer *self)
{
  if (self->poll_id)
    return;

  self->poll_id = ond_clock_add_timeout (POLL_MS, poll_cb, self);
  notify (self, PROP_SOUNDING);
}

static void
send_command (OndPlayer *self, OndPlayerCommand command)
{
  guint64 serial;

  /* An inactive player sends its whole state when it is activated. */
  if (!self->worker)
    return;

  serial = ond_player_worker_send (self->worker, command);

  if (command.kind == OND_PLAYER_COMMAND_PLAY)
    self->play_serial = serial;

  if (!ond_player_command_makes_sound (&command))
    return;

  self->sound_serial = serial;
  start_polling (self);
}

static void
play_from (OndPlayer *self, OndTime time, guint n_count_in_bars)
{
  OndPlayerCommand command = { OND_PLAYER_COMMAND_PLAY, .start = time };

  if (n_count_in_bars > 0)
    command.count_in =
      ond_count_in_plan (self->content && self->content->song ? self->content->song->grid : NULL,
                         time, n_count_in_bars);

  self->resume_at = time;
  self->is_counting_in = n_count_in_bars > 0;
  self->position = time - (command.count_in.end - command.count_in.start);
  send_command (self, command);
}

/* During a count-in, this is the position where the count-in ends. */
static OndTime
get_resume_position (OndPlayer *self)
{
  const OndTime position = ond_player_get_position (self);

  return self->playing && self->is_counting_in ? self->resume_at : position;
}

static void
update_compile_error (OndPlayer *self)
{
  g_autofree char *compile_error =
    self->worker ? ond_player_worker_dup_compile_error (self->worker) : NULL;

  if (g_strcmp0 (compile_error, self->compile_error) == 0)
    return;

  g_free (self->compile_error);
  self->compile_error = g_steal_pointer (&compile_error);
  notify (self, PROP_COMPILE_ERROR);
}

static void
worker_changed_cb (gpointer data)
{
  g_autoptr (OndPlayer) self = g_object_ref (data);
  const guint64 key_serial = ond_player_worker_get_key_serial (self->worker);

  if (key_serial != self->key_serial) {
    self->key_serial = key_serial;
    start_polling (self);
  }

  update_compile_error (self);
}

/* Takes @worker, which may be %NULL. */
static void
set_worker (OndPlayer *self, OndPlayerWorker *worker)
{
  OndPlayerWorker *old = self->worker;

  g_mutex_lock (&self->worker_lock);
  self->worker = worker;
  g_mutex_unlock (&self->worker_lock);
  g_clear_pointer (&old, ond_player_worker_free);
  self->sound_serial = self->key_serial = 0;
}

static void
replace_worker (OndPlayer *self)
{
  const OndTime position = get_resume_position (self);

  set_worker (self, ond_player_worker_new (self->output, worker_changed_cb, self));

  if (self->content)
    ond_player_worker_set_content (self->worker, self->content);

  send_command (self, (OndPlayerCommand){ OND_PLAYER_COMMAND_LOOPING, .flag = self->looping });
  send_command (self, (OndPlayerCommand){ OND_PLAYER_COMMAND_METRONOME, .flag = self->metronome });
  send_command (self, (OndPlayerCommand){ OND_PLAYER_COMMAND_CYCLE, .start = self->cycle_start,
                                          .end = self->cycle_end });

  for (guint channel = 0; channel < OND_N_CHANNELS; channel++) {
    if (self->muted[channel])
      send_command (
        self, (OndPlayerCommand){ OND_PLAYER_COMMAND_AUDIBLE, .channel = channel, .flag = FALSE });
  }

  if (self->playing)
    play_from (self, position, 0);

  update_compile_error (self);
}

static void
output_changed_cb (OndPlayer *self)
{
  if (ond_output_get_rate (self->output) != ond_player_worker_get_rate (self->worker))
    replace_worker (self);
}

static void
ond_player_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  OndPlayer *self = OND_PLAYER (object);

  switch (id) {
  case PROP_PLAYING:
    g_value_set_boolean (value, self->playing);
    break;
  case PROP_SOUNDING:
    g_value_set_boolean (value, ond_player_get_sounding (self));
    break;

  case PROP_COMPILE_ERROR:
    g_value_set_string (value, self->compile_error);
    break;
  case PROP_LOOPING:
    g_value_set_boolean (value, self->looping);
    break;
  case PROP_METRONOME:
    g_value_set_boolean (value, self->metronome);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, spec);
  }
}

static void
ond_player_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  if (id == PROP_LOOPING)
    ond_player_set_looping (OND_PLAYER (object), g_value_get_boolean (value));
  else if (id == PROP_METRONOME)
    ond_player_set_metronome (OND_PLAYER (object), g_value_get_boolean (value));
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, spec);
}

static void
ond_player_finalize (GObject *object)
{
  OndPlayer *self = OND_PLAYER (object);

  g_clear_handle_id (&self->poll_id, g_source_remove);
  set_worker (self, NULL);
  g_mutex_clear (&self->worker_lock);
  g_clear_object (&self->output);
  g_clear_pointer (&self->content, ond_content_unref);
  g_free (self->compile_error);

  G_OBJECT_CLASS (ond_player_parent_class)->finalize (object);
}

static void
ond_player_class_init (OndPlayerClass *klass)
{
  const GParamFlags readable = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;
  const GParamFlags writable = readable | G_PARAM_WRITABLE | G_PARAM_EXPLICIT_NOTIFY;
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = ond_player_get_property;
  object_class->set_property = ond_player_set_property;
  object_class->finalize = ond_player_finalize;

  properties[PROP_PLAYING] = g_param_spec_boolean ("playing", NULL, NULL, FALSE, readable);
  properties[PROP_SOUNDING] = g_param_spec_boolean ("sounding", NULL, NULL, FALSE, readable);
  properties[PROP_COMPILE_ERROR] =
    g_param_spec_string ("compile-error", NULL, NULL, NULL, readable);
  properties[PROP_LOOPING] = g_param_spec_boolean ("looping", NULL, NULL, FALSE, writable);
  properties[PROP_METRONOME] = g_param_spec_boolean ("metronome", NULL, NULL, FALSE, writable);
  g_object_class_install_properties (object_class, N_PROPS, properties);

  finished_signal = g_signal_new ("finished", OND_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void
ond_player_init (OndPlayer *self)
{
  g_mutex_init (&self->worker_lock);
}

OndPlayer *
ond_player_new (void)
{
  return g_object_new (OND_TYPE_PLAYER, NULL);
}

static void
activate (OndPlayer *self)
{
  self->output = ond_output_dup_default ();
  g_signal_connect_object (self->output, "changed", G_CALLBACK (output_changed_cb), self,
                           G_CONNECT_SWAPPED);
  replace_worker (self);
}

static void
deactivate (OndPlayer *self)
{
  /* Handlers run at the end, so that they never see a player that is half stopped. */
  g_object_freeze_notify (G_OBJECT (self));
  ond_player_pause (self);

  if (self->poll_id) {
    g_clear_handle_id (&self->poll_id, g_source_remove);
    notify (self, PROP_SOUNDING);
  }

  set_worker (self, NULL);
  g_signal_handlers_disconnect_by_func (self->output, output_changed_cb, self);
  g_clear_object (&self->output);
  update_compile_error (self);
  g_object_thaw_notify (G_OBJECT (self));
}

void
ond_player_set_active (OndPlayer *self, gboolean active)
{
  g_return_if_fail (OND_IS_PLAYER (self));

  if (active && !self->worker)
    activate (self);
  else if (!active && self->worker)
    deactivate (self);
}

gboolean
ond_player_get_active (OndPlayer *self)
{
  return self->worker != NULL;
}

void
ond_player_set_content (OndPlayer *self, const OndContent *content)
{
  g_return_if_fail (OND_IS_PLAYER (self));
  g_return_if_fail (content != NULL);

  if (content == self->content)
    return;

  g_clear_pointer (&self->content, ond_content_unref);
  self->content = ond_content_ref (content);

  if (self->worker)
    ond_player_worker_set_content (self->worker, content);
}

const char *
ond_player_get_compile_error (OndPlayer *self)
{
  return self->compile_error;
}

void
ond_player_play (OndPlayer *self)
{
  const OndTime length = self->content ? ond_content_get_length (self->content) : 0;
  const gboolean has_cycle = self->cycle_end > self->cycle_start;

  if (!self->playing && self->position >= MAX (length, has_cycle ? self->cycle_end : 0))
    self->position = has_cycle ? self->cycle_start : 0;

  ond_player_play_with_count_in (self, 0);
}

void
ond_player_play_with_count_in (OndPlayer *self, guint n_bars)
{
  if (self->playing)
    return;

  ond_player_set_active (self, TRUE);
  self->playing = TRUE;
  self->started_at = self->position;
  play_from (self, self->position, n_bars);
  notify (self, PROP_PLAYING);
}

static void
pause_at (OndPlayer *self, OndTime time)
{
  self->position = time;
  self->is_counting_in = FALSE;

  if (!self->playing)
    return;

  self->playing = FALSE;
  send_command (self, (OndPlayerCommand){ OND_PLAYER_COMMAND_PAUSE });
  notify (self, PROP_PLAYING);
}

void
ond_player_pause (OndPlayer *self)
{
  pause_at (self, get_resume_position (self));
}

void
ond_player_stop (OndPlayer *self)
{
  pause_at (self, self->playing ? self->started_at : 0);
}

void
ond_player_seek (OndPlayer *self, OndTime time)
{
  self->position = MAX (time, 0);

  if (self->playing)
    play_from (self, self->position, 0);
}

gboolean
ond_player_get_playing (OndPlayer *self)
{
  return self->playing;
}

OndTime
ond_player_get_position (OndPlayer *self)
{
  const OndPlaybackSnapshot *snapshot = get_snapshot (self);
  OndTime heard;

  if (!self->playing || snapshot->serial < self->play_serial)
    return self->position;

  heard = ond_playback_snapshot_get_position (snapshot, ond_clock_get_time ());

  if (heard > self->position || heard < self->position - MAX_JITTER)
    self->position = heard;

  if (self->position >= self->resume_at || snapshot->jumped_from != snapshot->run_start)
    self->is_counting_in = FALSE;

  return self->position;
}

OndTime
ond_player_get_position_at (OndPlayer *self, OndTime time)
{
  const OndPlaybackSnapshot *snapshot = get_snapshot (self);

  if (!self->playing || snapshot->serial < self->play_serial)
    return self->position;

  return ond_playback_snapshot_get_position (snapshot, time);
}

static void
set_flag (OndPlayer *self,
          gboolean *field,
          gboolean flag,
          OndPlayerCommandKind kind,
          guint property)
{
  if (*field == !!flag)
    return;

  *field = !!flag;
  send_command (self, (OndPlayerCommand){ kind, .flag = flag });
  notify (self, property);
}

void
ond_player_set_looping (OndPlayer *self, gboolean looping)
{
  set_flag (self, &self->looping, looping, OND_PLAYER_COMMAND_LOOPING, PROP_LOOPING);
}

gboolean
ond_player_get_looping (OndPlayer *self)
{
  return self->looping;
}

void
ond_player_set_cycle (OndPlayer *self, OndTime start, OndTime end)
{
  self->cycle_start = MAX (start, 0);
  self->cycle_end = MAX (end, 0);
  send_command (self, (OndPlayerCommand){ OND_PLAYER_COMMAND_CYCLE, .start = self->cycle_start,
                                          .end = self->cycle_end });
}

void
ond_player_set_metronome (OndPlayer *self, gboolean metronome)
{
  set_flag (self, &self->metronome, metronome, OND_PLAYER_COMMAND_METRONOME, PROP_METRONOME);
}

void
ond_player_set_audible (OndPlayer *self, guint channel, gboolean audible)
{
  g_return_if_fail (channel < OND_N_CHANNELS);

  if (self->muted[channel] == !audible)
    return;

  self->muted[channel] = !audible;
  send_command (
    self, (OndPlayerCommand){ OND_PLAYER_COMMAND_AUDIBLE, .channel = channel, .flag = audible });
}

void
ond_player_note_on (OndPlayer *self, guint channel, guint8 key, guint8 velocity)
{
  ond_player_set_active (self, TRUE);
  send_command (self, (OndPlayerCommand){ OND_PLAYER_COMMAND_NOTE_ON, .channel = channel,
                                          .key = key, .velocity = velocity });
}

void
ond_player_note_off (OndPlayer *self, guint channel, guint8 key)
{
  send_command (self,
                (OndPlayerCommand){ OND_PLAYER_COMMAND_NOTE_OFF, .channel = channel, .key = key });
}

void
ond_player_play_note (OndPlayer *self, guint channel, guint8 key, guint8 velocity, OndTime duration)
{
  ond_player_set_active (self, TRUE);
  send_command (self, (OndPlayerCommand){ OND_PLAYER_COMMAND_NOTE, .channel = channel, .key = key,
                                          .velocity = velocity, .duration = duration });
}

void
ond_player_bend (OndPlayer *self, guint channel, gint16 bend)
{
  send_command (self,
                (OndPlayerCommand){ OND_PLAYER_COMMAND_BEND, .channel = channel, .bend = bend });
}

static gboolean
send_key (OndPlayer *self, OndPlayerCommand command)
{
  gboolean ok;

  g_mutex_lock (&self->worker_lock);
  ok = self->worker && ond_player_worker_send_key (self->worker, command);
  g_mutex_unlock (&self->worker_lock);

  return ok;
}

gboolean
ond_player_note_on_now (OndPlayer *self, guint channel, guint8 key, guint8 velocity)
{
  return send_key (self, (OndPlayerCommand){ OND_PLAYER_COMMAND_NOTE_ON, .channel = channel,
                                             .key = key, .velocity = velocity });
}

gboolean
ond_player_note_off_now (OndPlayer *self, guint channel, guint8 key)
{
  return send_key (
    self, (OndPlayerCommand){ OND_PLAYER_COMMAND_NOTE_OFF, .channel = channel, .key = key });
}

gboolean
ond_player_bend_now (OndPlayer *self, guint channel, gint16 bend)
{
  return send_key (self,
                   (OndPlayerCommand){ OND_PLAYER_COMMAND_BEND, .channel = channel, .bend = bend });
}

void
ond_player_play_cell (OndPlayer *self, guint column, guint index)
{
  ond_player_set_active (self, TRUE);
  send_command (self,
                (OndPlayerCommand){ OND_PLAYER_COMMAND_CELL, .channel = column, .index = index });
}

void
ond_player_panic (OndPlayer *self)
{
  send_command (self, (OndPlayerCommand){ OND_PLAYER_COMMAND_PANIC });
}

gboolean
ond_player_get_sounding (OndPlayer *self)
{
  return self->poll_id != 0;
}

float
ond_player_get_peak (OndPlayer *self, guint channel)
{
  g_return_val_if_fail (channel < OND_N_CHANNELS, 0);

  return ond_player_get_sounding (self) ? get_snapshot (self)->peaks[channel] : 0;
}

float
ond_player_take_peak (OndPlayer *self, guint channel)
{
  g_return_val_if_fail (channel < OND_N_CHANNELS, 0);

  return self->worker
           ? ond_snapshot_buffer_take_peak (ond_player_worker_get_snapshots (self->worker), channel)
           : 0;
}

gboolean
ond_player_take_mix (OndPlayer *self, OndMixBlock *block)
{
  return self->worker &&
         ond_snapshot_buffer_take_mix (ond_player_worker_get_snapshots (self->worker), block);
}

guint
ond_player_get_voices (OndPlayer *self, OndPlayerVoice *voices, guint max_voices)
{
  const OndPlaybackSnapshot *snapshot = get_snapshot (self);
  const guint n_voices = MIN (snapshot->n_voices, max_voices);

  for (guint i = 0; i < n_voices; i++)
    voices[i] = snapshot->voices[i];

  return n_voices;
}

guint
ond_player_get_scope (OndPlayer *self, float *samples, guint n_samples)
{
  g_return_val_if_fail (n_samples <= OND_SNAPSHOT_BUFFER_SCOPE_SIZE, 0);

  if (!self->worker) {
    memset (samples, 0, n_samples * sizeof *samples);
    return OND_OUTPUT_DEFAULT_RATE;
  }

  ond_snapshot_buffer_get_scope (ond_player_worker_get_snapshots (self->worker), samples,
                                 n_samples);

  return ond_player_worker_get_rate (self->worker);
}
