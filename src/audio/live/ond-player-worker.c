#include "audio/live/ond-player-worker.h"

#include "audio/threads/ond-wakeup.h"

#include <stdatomic.h>

/* The audio thread cannot wake another without a lock, so the worker polls. */
#define POLL_INTERVAL OND_MILLISECOND
#define COLLECT_INTERVAL (100 * OND_MILLISECOND)
/* Long enough that the device keeps running between the notes of someone who is playing. */
#define QUIET_BEFORE_DETACH (2 * OND_SECOND)

struct _OndPlayerWorker {
  OndOutput *output;
  OndRtPlayer *rt_player;
  OndSoundSource source;
  GThread *thread;
  GAsyncQueue *commands;
  OndWakeup *wakeup;
  atomic_bool is_quitting;
  _Atomic (OndContent *) newest_content;
  GMutex error_lock;
  char *compile_error;

  GMutex attach_lock; /* Held to change these two, and to render while detached. */
  atomic_bool is_attached;
  _Atomic (guint64) key_serial;

  guint64 n_sent; /* Only the main thread uses this. */

  /* Only the worker thread uses these. */
  OndProgram *program;
  guint64 last_serial;
  guint64 last_content_serial;
};

static void
free_command (gpointer data)
{
  ond_player_command_clear (data);
  g_free (data);
}

static void
render_cb (gpointer data, float *frames, guint n_frames, OndTime heard_at)
{
  ond_rt_player_render (data, frames, n_frames, heard_at);
}

/* Compiles silence as long as @content, which may be %NULL, so that the transport still works. */
static OndProgram *
compile_silence (const OndContent *content, guint rate)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);

  if (content) {
    song->end = MIN (ond_content_get_length (content), OND_MAX_SONG_LENGTH);
    song->loop = content->song ? content->song->loop : 0;
  }

  return ond_program_new_for_song (song, rate, OND_STEREO, NULL, NULL);
}

static void
set_compile_error (OndPlayerWorker *self, const GError *error)
{
  if (!error && !self->compile_error)
    return;

  g_mutex_lock (&self->error_lock);
  g_free (self->compile_error);
  self->compile_error = error ? g_strdup (error->message) : NULL;
  g_mutex_unlock (&self->error_lock);
  ond_wakeup_signal (self->wakeup);
}

/* Returns %FALSE if an earlier command has already taken the newest content. */
static gboolean
compile_newest_content (OndPlayerWorker *self, OndPlayerCommand *command)
{
  g_autoptr (OndContent) content = NULL;
  g_autoptr (OndProgram) previous = NULL;
  g_autoptr (GError) error = NULL;

  /* Wait for the previous swap. Compiling ahead would make a drag lag more and more. */
  while (self->newest_content &&
         !ond_rt_player_has_executed (self->rt_player, self->last_content_serial) &&
         !self->is_quitting)
    g_usleep (POLL_INTERVAL);

  content = atomic_exchange (&self->newest_content, NULL);

  if (!content || self->is_quitting)
    return FALSE;

  previous = self->program;
  self->program = ond_program_new (content, self->source.rate, OND_STEREO, previous, &error);

  if (!self->program)
    self->program = compile_silence (content, self->source.rate);

  set_compile_error (self, error);
  command->swap = ond_swap_new (self->program, previous);
  command->grid = content->song ? ond_grid_ref (content->song->grid) : NULL;
  self->last_content_serial = command->serial;

  return TRUE;
}

/* Needs the lock. */
static gboolean
try_to_attach (OndPlayerWorker *self)
{
  if (!self->is_attached)
    self->is_attached = ond_output_attach (self->output, &self->source);

  return self->is_attached;
}

/* Executes the last command here if the player is detached, and the command makes no sound.
 * Otherwise it needs the audio callback to run. Returns %FALSE if the output is full. */
static gboolean
try_to_execute (OndPlayerWorker *self, gboolean makes_sound)
{
  gboolean ok;

  g_mutex_lock (&self->attach_lock);

  if (!self->is_attached && !makes_sound)
    ond_rt_player_render (self->rt_player, NULL, 0, 0);

  ok = ond_rt_player_has_executed (self->rt_player, self->last_serial) || try_to_attach (self);
  g_mutex_unlock (&self->attach_lock);

  return ok;
}

static gboolean
is_idle (const OndPlayerWorker *self)
{
  return ond_rt_player_has_executed (self->rt_player, self->last_serial) &&
         ond_rt_player_has_executed_key (self->rt_player, self->key_serial) &&
         ond_rt_player_get_quiet_time (self->rt_player) >= QUIET_BEFORE_DETACH;
}

static void
detach_if_idle (OndPlayerWorker *self)
{
  g_mutex_lock (&self->attach_lock);

  if (self->is_attached && (self->is_quitting || is_idle (self))) {
    ond_output_detach (self->output, &self->source);
    self->is_attached = FALSE;
  }

  g_mutex_unlock (&self->attach_lock);
}

static void
deliver (OndPlayerWorker *self, OndPlayerCommand *command)
{
  if (command->kind == OND_PLAYER_COMMAND_CONTENT && !compile_newest_content (self, command))
    return;

  while (!ond_rt_player_send (self->rt_player, command)) {
    if (self->is_quitting) {
      ond_player_command_clear (command);
      return;
    }

    g_usleep (POLL_INTERVAL);
  }

  self->last_serial = command->serial;

  while (!try_to_execute (self, ond_player_command_makes_sound (command)) && !self->is_quitting)
    g_usleep (COLLECT_INTERVAL);
}

static gpointer
run_worker (gpointer data)
{
  OndPlayerWorker *self = data;

  while (!self->is_quitting) {
    g_autofree OndPlayerCommand *command =
      self->is_attached ? g_async_queue_timeout_pop (self->commands, COLLECT_INTERVAL)
                        : g_async_queue_pop (self->commands);

    if (command && command->serial > 0)
      deliver (self, command);
    else
      detach_if_idle (self);

    ond_rt_player_collect (self->rt_player);
  }

  detach_if_idle (self);

  return NULL;
}

OndPlayerWorker *
ond_player_worker_new (OndOutput *output, GSourceOnceFunc changed_func, gpointer data)
{
  OndPlayerWorker *self = g_new0 (OndPlayerWorker, 1);
  const guint rate = ond_output_get_rate (output);

  self->output = g_object_ref (output);
  self->program = compile_silence (NULL, rate);
  self->rt_player = ond_rt_player_new (self->program);
  self->source = (OndSoundSource){ render_cb, self->rt_player, rate };
  g_mutex_init (&self->error_lock);
  g_mutex_init (&self->attach_lock);
  self->commands = g_async_queue_new_full (free_command);
  self->wakeup = ond_wakeup_new (changed_func, data);
  self->thread = g_thread_new ("ond-player", run_worker, self);

  return self;
}

void
ond_player_worker_free (OndPlayerWorker *self)
{
  self->is_quitting = TRUE;
  ond_player_worker_send (self, (OndPlayerCommand){ OND_PLAYER_COMMAND_PAUSE });
  g_thread_join (self->thread);

  if (self->newest_content)
    ond_content_unref (self->newest_content);

  g_free (self->compile_error);
  g_mutex_clear (&self->error_lock);
  g_mutex_clear (&self->attach_lock);
  ond_wakeup_free (self->wakeup);
  g_async_queue_unref (self->commands);
  ond_rt_player_free (self->rt_player);
  ond_program_unref (self->program);
  g_object_unref (self->output);
  g_free (self);
}

guint
ond_player_worker_get_rate (const OndPlayerWorker *self)
{
  return self->source.rate;
}

OndSnapshotBuffer *
ond_player_worker_get_snapshots (OndPlayerWorker *self)
{
  return ond_rt_player_get_snapshots (self->rt_player);
}

void
ond_player_worker_set_content (OndPlayerWorker *self, const OndContent *content)
{
  OndContent *skipped = atomic_exchange (&self->newest_content, ond_content_ref (content));

  /* The command that is queued for the skipped content picks up this one instead. */
  if (skipped)
    ond_content_unref (skipped);
  else
    ond_player_worker_send (self, (OndPlayerCommand){ OND_PLAYER_COMMAND_CONTENT });
}

guint64
ond_player_worker_send (OndPlayerWorker *self, OndPlayerCommand command)
{
  command.serial = ++self->n_sent;
  g_async_queue_push (self->commands, g_memdup2 (&command, sizeof command));

  return command.serial;
}

gboolean
ond_player_worker_send_key (OndPlayerWorker *self, OndPlayerCommand command)
{
  gboolean was_attached;
  gboolean ok;

  g_mutex_lock (&self->attach_lock);
  was_attached = self->is_attached;
  command.serial = self->key_serial + 1;
  ok = try_to_attach (self) && ond_rt_player_send_key (self->rt_player, &command);
  self->key_serial += (guint64) ok;
  g_mutex_unlock (&self->attach_lock);

  /* A command without a serial only wakes the worker, which will have to detach the player. */
  if (!was_attached)
    g_async_queue_push (self->commands, g_new0 (OndPlayerCommand, 1));

  ond_wakeup_signal (self->wakeup);

  return ok;
}

guint64
ond_player_worker_get_key_serial (const OndPlayerWorker *self)
{
  return self->key_serial;
}

char *
ond_player_worker_dup_compile_error (OndPlayerWorker *self)
{
  char *compile_error;

  g_mutex_lock (&self->error_lock);
  compile_error = g_strdup (self->compile_error);
  g_mutex_unlock (&self->error_lock);

  return compile_error;
}
