#include "audio/live/ond-player-worker.h"

#include "audio/threads/ond-wakeup.h"

#include <stdatomic.h>

/* The audio thread cannot wake another without a lock, so the feeder looks. */
#define DECK_POLL OND_MILLISECOND
#define COLLECT_INTERVAL (100 * OND_MILLISECOND)
/* Long enough that the device keeps running between the notes of someone who is playing. */
#define QUIET_BEFORE_DETACH (2 * OND_SECOND)

struct _OndFeeder {
  OndOutput *output;
  OndDeck *deck;
  OndSoundSource source;
  GThread *thread;
  GAsyncQueue *orders;
  OndWakeup *error_wakeup;
  atomic_bool is_quitting;
  _Atomic (OndContent *) newest_content;
  GMutex error_lock;
  char *compile_error;

  guint64 n_sent; /* The main thread's. */

  /* The feeder thread's. */
  OndProgram *program;
  gboolean is_attached;
  guint64 last_serial;
  guint64 last_content_serial;
};

static void
free_order (gpointer data)
{
  ond_order_clear (data);
  g_free (data);
}

static void
render_cb (gpointer data, float *frames, guint n_frames, OndTime heard_at)
{
  ond_deck_render (data, frames, n_frames, heard_at);
}

/* Of the same length as @content, which may be %NULL, so that the transport runs as it would. */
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
set_compile_error (OndFeeder *self, const GError *error)
{
  if (!error && !self->compile_error)
    return;

  g_mutex_lock (&self->error_lock);
  g_free (self->compile_error);
  self->compile_error = error ? g_strdup (error->message) : NULL;
  g_mutex_unlock (&self->error_lock);
  ond_wakeup_signal (self->error_wakeup);
}

/* Returns %FALSE if an earlier order has already taken the newest piece. */
static gboolean
fill_in_content (OndFeeder *self, OndOrder *order)
{
  g_autoptr (OndContent) content = NULL;
  g_autoptr (OndProgram) previous = NULL;
  g_autoptr (GError) error = NULL;

  /* Compiling ahead of the deck would make a drag lag further and further behind. */
  while (self->newest_content && !ond_deck_has_done (self->deck, self->last_content_serial) &&
         !self->is_quitting)
    g_usleep (DECK_POLL);

  content = atomic_exchange (&self->newest_content, NULL);

  if (!content || self->is_quitting)
    return FALSE;

  previous = self->program;
  self->program = ond_program_new (content, self->source.rate, OND_STEREO, previous, &error);

  if (!self->program)
    self->program = compile_silence (content, self->source.rate);

  set_compile_error (self, error);
  order->swap = ond_swap_new (self->program, previous);
  order->grid = content->song ? ond_grid_ref (content->song->grid) : NULL;
  self->last_content_serial = order->serial;

  return TRUE;
}

static void
attach (OndFeeder *self)
{
  while (!self->is_attached && !self->is_quitting) {
    self->is_attached = ond_output_attach (self->output, &self->source);

    if (!self->is_attached)
      g_usleep (COLLECT_INTERVAL);
  }
}

static void
detach (OndFeeder *self)
{
  if (self->is_attached)
    ond_output_detach (self->output, &self->source);

  self->is_attached = FALSE;
}

static void
deliver (OndFeeder *self, OndOrder *order)
{
  if (order->kind == OND_ORDER_CONTENT && !fill_in_content (self, order))
    return;

  while (!ond_deck_send (self->deck, order)) {
    if (self->is_quitting) {
      ond_order_clear (order);
      return;
    }

    g_usleep (DECK_POLL);
  }

  self->last_serial = order->serial;

  if (!self->is_attached && !ond_order_makes_sound (order))
    ond_deck_render (self->deck, NULL, 0, 0);

  /* What the engine could not take at once needs frames to be rendered, too. */
  if (!ond_deck_has_done (self->deck, order->serial))
    attach (self);
}

static gpointer
feed (gpointer data)
{
  OndFeeder *self = data;

  while (!self->is_quitting) {
    g_autofree OndOrder *order = self->is_attached
                                   ? g_async_queue_timeout_pop (self->orders, COLLECT_INTERVAL)
                                   : g_async_queue_pop (self->orders);

    if (order)
      deliver (self, order);
    else if (ond_deck_has_done (self->deck, self->last_serial) &&
             ond_deck_get_quiet_time (self->deck) >= QUIET_BEFORE_DETACH)
      detach (self);

    ond_deck_collect (self->deck);
  }

  detach (self);

  return NULL;
}

OndFeeder *
ond_feeder_new (OndOutput *output, GSourceOnceFunc error_func, gpointer data)
{
  OndFeeder *self = g_new0 (OndFeeder, 1);
  const guint rate = ond_output_get_rate (output);

  self->output = g_object_ref (output);
  self->program = compile_silence (NULL, rate);
  self->deck = ond_deck_new (self->program);
  self->source = (OndSoundSource){ render_cb, self->deck, rate };
  g_mutex_init (&self->error_lock);
  self->orders = g_async_queue_new_full (free_order);
  self->error_wakeup = ond_wakeup_new (error_func, data);
  self->thread = g_thread_new ("ond-feeder", feed, self);

  return self;
}

void
ond_feeder_free (OndFeeder *self)
{
  self->is_quitting = TRUE;
  ond_feeder_send (self, (OndOrder){ OND_ORDER_PAUSE });
  g_thread_join (self->thread);

  if (self->newest_content)
    ond_content_unref (self->newest_content);

  g_free (self->compile_error);
  g_mutex_clear (&self->error_lock);
  ond_wakeup_free (self->error_wakeup);
  g_async_queue_unref (self->orders);
  ond_deck_free (self->deck);
  ond_program_unref (self->program);
  g_object_unref (self->output);
  g_free (self);
}

guint
ond_feeder_get_rate (const OndFeeder *self)
{
  return self->source.rate;
}

OndMonitor *
ond_feeder_get_monitor (OndFeeder *self)
{
  return ond_deck_get_monitor (self->deck);
}

void
ond_feeder_set_content (OndFeeder *self, const OndContent *content)
{
  OndContent *skipped = atomic_exchange (&self->newest_content, ond_content_ref (content));

  /* The order that was sent for that one will find this one. */
  if (skipped)
    ond_content_unref (skipped);
  else
    ond_feeder_send (self, (OndOrder){ OND_ORDER_CONTENT });
}

guint64
ond_feeder_send (OndFeeder *self, OndOrder order)
{
  order.serial = ++self->n_sent;
  g_async_queue_push (self->orders, g_memdup2 (&order, sizeof order));

  return order.serial;
}

char *
ond_feeder_dup_compile_error (OndFeeder *self)
{
  char *compile_error;

  g_mutex_lock (&self->error_lock);
  compile_error = g_strdup (self->compile_error);
  g_mutex_unlock (&self->error_lock);

  return compile_error;
}
