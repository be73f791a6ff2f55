/* The song is cut into chunks of time. A thread takes the next chunk and adds every channel to it
 * in order, each as soon as the chunk before has finished with that channel. So threads work on
 * different channels at once, and yet every sum is made in the same order as on one thread. */

#include "ond-renderer.h"

#include "ond-bus.h"
#include "ond-thread.h"

#include <string.h>

enum {
  /* Alone, a chunk should stay in the cache. With threads, it should outweigh waking one. */
  SOLO_CHUNK_FRAMES = OND_BLOCK,
  SHARED_CHUNK_FRAMES = 16 * OND_BLOCK,
  CHUNKS_PER_THREAD = 4,
  MAX_THREADS = 16,
  /* Microseconds. Most waits are shorter than this, and than going to sleep and waking again. */
  LONGEST_SPIN = 200,
  SHORTEST_SPIN = 4,
};

typedef struct {
  float *frames;  /* Interleaved. */
  guint n_frames; /* Less than a whole chunk only at the end. */
  guint n_buses_done;
  gboolean is_done;
  gboolean was_cut;
} Chunk;

typedef struct {
  OndRenderer *renderer;
  OndThread *thread; /* %NULL for the caller's. */
  OndDesk *desk;
  float *mix[OND_STEREO];
} Worker;

struct _OndRenderer {
  OndProgram *program;
  GPtrArray *buses;
  gint64 length;
  gint64 end_clock; /* When the events are over. */
  guint chunk_frames;
  Worker *workers;
  guint n_workers;

  /* The mutex guards these, and each chunk's n_buses_done and is_done. */
  GMutex mutex;
  GCond changed;
  guint n_waiting;
  guint n_changes; /* Also read without the mutex, atomically. */
  gint64 spin;
  OndSequencer sequencer; /* At the start of the next chunk to be taken. */
  Chunk *chunks;          /* A ring. */
  guint n_chunks;
  guint64 n_taken;
  guint64 n_returned; /* By the caller, who may be reading the one after them. */
  gboolean is_over;   /* No more chunks are needed. */

  /* The caller's. */
  Chunk *lent;
  guint n_lent_read;
  gboolean was_cut;
};

static Chunk *
get_chunk (const OndRenderer *self, guint64 index)
{
  return &self->chunks[index % self->n_chunks];
}

/* Watches for a moment before it sleeps, and for less and less while that is in vain, as it is when
 * the threads share a processor. */
static void
wait_for_change (OndRenderer *self)
{
  const guint seen = self->n_changes;
  const gint64 deadline = g_get_monotonic_time () + self->spin;

  g_mutex_unlock (&self->mutex);

  while ((guint) g_atomic_int_get (&self->n_changes) == seen && g_get_monotonic_time () < deadline)
    continue;

  g_mutex_lock (&self->mutex);

  if (self->n_changes != seen) {
    self->spin = LONGEST_SPIN;
    return;
  }

  self->spin = MAX (SHORTEST_SPIN, self->spin * 3 / 4);
  self->n_waiting++;
  g_cond_wait (&self->changed, &self->mutex);
  self->n_waiting--;
}

/* A broadcast is a system call, even if nobody waits. */
static void
announce (OndRenderer *self)
{
  g_atomic_int_set (&self->n_changes, self->n_changes + 1);

  if (self->n_waiting > 0)
    g_cond_broadcast (&self->changed);
}

/* Fades out an echo that has had its time. */
static void
cap_tail (const OndRenderer *self, OndBus *bus, gint64 now, Chunk *chunk)
{
  const gint64 cap = (gint64) OND_MAX_TAIL_SECONDS * self->program->rate - 2 * OND_BLOCK;

  if (!bus->is_ringing || MIN (bus->idle, now - self->end_clock) < cap)
    return;

  bus->fader.is_rising = FALSE;
  chunk->was_cut = TRUE;

  if (ond_fader_is_closed (&bus->fader)) {
    ond_bus_hush (bus);
    bus->quiet_since = now;
  }
}

/* Returns the time on the clock from which @bus is silent, or %G_MAXINT64 if it still rings. */
static gint64
render_bus (const OndRenderer *self,
            const Worker *worker,
            OndBus *bus,
            OndSequencer sequencer,
            Chunk *chunk)
{
  for (guint done = 0; done < self->chunk_frames;) {
    const OndSpan span = ond_sequencer_advance (&sequencer, self->chunk_frames - done);
    float *const mix[] = { worker->mix[0] + done, worker->mix[1] + done };

    ond_bus_render (bus, worker->desk, &span, mix);
    done += span.n_frames;

    if (!span.is_playing && ond_span_ends_block (&span))
      cap_tail (self, bus, sequencer.clock.now, chunk);
  }

  return ond_bus_is_ringing (bus) ? G_MAXINT64 : bus->quiet_since;
}

static gboolean
can_take_chunk (const OndRenderer *self)
{
  /* One chunk of the ring is kept back, since each looks at the one before it. */
  return !self->is_over && self->n_taken - self->n_returned < self->n_chunks - 1;
}

/* Called, and returns, with the mutex held. */
static void
render_next_chunk (OndRenderer *self, const Worker *worker)
{
  const guint64 index = self->n_taken++;
  const OndSequencer sequencer = self->sequencer;
  const gboolean is_stereo = self->program->layout == OND_STEREO;
  const Chunk *before = index > 0 ? get_chunk (self, index - 1) : NULL;
  Chunk *chunk = get_chunk (self, index);
  const guint64 mode = ond_denormals_disable ();
  gint64 end = self->end_clock;

  *chunk = (Chunk){ .frames = chunk->frames };

  for (guint done = 0; done < self->chunk_frames;)
    done += ond_sequencer_advance (&self->sequencer, self->chunk_frames - done).n_frames;

  g_mutex_unlock (&self->mutex);

  for (guint side = 0; side < self->program->layout; side++)
    worker->desk->kernels.fill (worker->mix[side], 0, self->chunk_frames);

  g_mutex_lock (&self->mutex);

  for (guint i = 0; i < self->buses->len; i++) {
    gint64 quiet_since;

    while (before && before->n_buses_done <= i)
      wait_for_change (self);

    g_mutex_unlock (&self->mutex);
    quiet_since = render_bus (self, worker, self->buses->pdata[i], sequencer, chunk);
    end = MAX (end, quiet_since);

    g_mutex_lock (&self->mutex);
    chunk->n_buses_done++;
    announce (self);
  }

  g_mutex_unlock (&self->mutex);
  chunk->n_frames = (guint) CLAMP (end - sequencer.clock.now, 0, self->chunk_frames);
  worker->desk->kernels.interleave (chunk->frames, worker->mix[0],
                                    is_stereo ? worker->mix[1] : NULL, chunk->n_frames);
  ond_denormals_restore (mode);

  g_mutex_lock (&self->mutex);
  chunk->is_done = TRUE;
  self->is_over |= chunk->n_frames < self->chunk_frames;
  announce (self);
}

static void
run_worker (gpointer data)
{
  const Worker *worker = data;
  OndRenderer *self = worker->renderer;

  g_mutex_lock (&self->mutex);

  while (!self->is_over) {
    if (can_take_chunk (self))
      render_next_chunk (self, worker);
    else
      wait_for_change (self);
  }

  g_mutex_unlock (&self->mutex);
}

static void
start_sequencer (OndRenderer *self, const OndRendererOptions *options)
{
  const OndProgram *program = self->program;
  const guint n_repeats = MIN (options->n_repeats, OND_REPEAT_FOREVER - 1);
  OndSequencer *sequencer = &self->sequencer;

  *sequencer = (OndSequencer){ .is_playing = TRUE };

  if (options->end > options->start) {
    sequencer->position = ond_time_to_frame (MAX (0, options->start), program->rate);
    sequencer->cycle_start = sequencer->position;
    sequencer->cycle_end =
      MAX (sequencer->position + 1, ond_time_to_frame (options->end, program->rate));
    sequencer->n_cycles = n_repeats;
    self->length = (sequencer->cycle_end - sequencer->cycle_start) * ((gint64) n_repeats + 1);
  } else {
    sequencer->loop = program->loop;
    sequencer->length = program->length;
    sequencer->n_repeats = n_repeats;
    self->length = program->length + (program->length - program->loop) * n_repeats;
  }

  ond_sequencer_sync_clock (sequencer, 0);
  self->end_clock = sequencer->clock.now + self->length;
}

static void
create_buses (OndRenderer *self, const OndRendererOptions *options)
{
  const OndProgram *program = self->program;

  self->buses = g_ptr_array_new_with_free_func ((GDestroyNotify) ond_bus_free);

  for (guint id = 0; id < program->n_addressable; id++) {
    const OndPart *part = program->parts[id];
    OndBus *bus;

    if (!part || options->muted[id] || (!program->tracks[id] && !part->is_biased))
      continue;

    bus = ond_bus_new (program, id);
    bus->fader.is_rising = TRUE;
    ond_fader_finish (&bus->fader);
    ond_performer_seek (&bus->performer, self->sequencer.position);
    g_ptr_array_add (self->buses, bus);
  }
}

static float *
allocate_samples (gsize n_samples)
{
  return g_aligned_alloc (n_samples + OND_KERNEL_PADDING, sizeof (float), OND_BUFFER_ALIGNMENT);
}

static void
create_workers (OndRenderer *self, guint n_threads)
{
  self->n_workers = CLAMP (n_threads, 1, MAX_THREADS);
  self->chunk_frames = self->n_workers > 1 ? SHARED_CHUNK_FRAMES : SOLO_CHUNK_FRAMES;
  self->n_chunks = self->n_workers > 1 ? self->n_workers * CHUNKS_PER_THREAD : 2;
  self->chunks = g_new0 (Chunk, self->n_chunks);
  self->workers = g_new0 (Worker, self->n_workers);

  for (guint i = 0; i < self->n_chunks; i++)
    self->chunks[i].frames = allocate_samples ((gsize) self->chunk_frames * self->program->layout);

  for (guint i = 0; i < self->n_workers; i++) {
    Worker *worker = &self->workers[i];

    worker->renderer = self;
    worker->desk = ond_desk_new (ond_kernels_get ());

    for (guint side = 0; side < OND_STEREO; side++)
      worker->mix[side] = allocate_samples (self->chunk_frames);

    /* Without the thread, the others do its share. */
    if (i > 0)
      worker->thread = ond_thread_try_new ("ond-render", run_worker, worker);
  }
}

OndRenderer *
ond_renderer_new (const OndProgram *program, const OndRendererOptions *options)
{
  static const OndRendererOptions defaults;
  OndRenderer *self = g_new0 (OndRenderer, 1);

  if (!options)
    options = &defaults;

  self->program = ond_program_ref (program);
  g_mutex_init (&self->mutex);
  g_cond_init (&self->changed);
  self->spin = LONGEST_SPIN;
  start_sequencer (self, options);
  create_buses (self, options);
  create_workers (self, options->n_threads);

  return self;
}

void
ond_renderer_free (OndRenderer *self)
{
  g_mutex_lock (&self->mutex);
  self->is_over = TRUE;
  announce (self);
  g_mutex_unlock (&self->mutex);

  for (guint i = 0; i < self->n_workers; i++) {
    Worker *worker = &self->workers[i];

    if (worker->thread)
      ond_thread_join (worker->thread);

    ond_desk_free (worker->desk);
    g_aligned_free (worker->mix[0]);
    g_aligned_free (worker->mix[1]);
  }

  for (guint i = 0; i < self->n_chunks; i++)
    g_aligned_free (self->chunks[i].frames);

  g_free (self->chunks);
  g_free (self->workers);
  g_ptr_array_unref (self->buses);
  g_mutex_clear (&self->mutex);
  g_cond_clear (&self->changed);
  ond_program_unref (self->program);
  g_free (self);
}

gint64
ond_renderer_get_length (const OndRenderer *self)
{
  return self->length;
}

/* Returns the lent chunk and borrows the next. The caller renders too, rather than wait. */
static void
borrow_next_chunk (OndRenderer *self)
{
  g_mutex_lock (&self->mutex);

  if (self->lent) {
    self->n_returned++;
    announce (self);
  }

  self->lent = get_chunk (self, self->n_returned);
  self->n_lent_read = 0;

  while (self->n_taken == self->n_returned || !self->lent->is_done) {
    if (can_take_chunk (self))
      render_next_chunk (self, &self->workers[0]);
    else
      wait_for_change (self);
  }

  g_mutex_unlock (&self->mutex);
  self->was_cut |= self->lent->was_cut;
}

/* Lends at most @max_frames, or returns %NULL at the end. */
static float *
lend (OndRenderer *self, gsize max_frames, gsize *n_frames)
{
  float *frames;

  if (!self->lent || self->n_lent_read == self->chunk_frames)
    borrow_next_chunk (self);

  frames = self->lent->frames + (gsize) self->n_lent_read * self->program->layout;
  *n_frames = MIN (max_frames, self->lent->n_frames - self->n_lent_read);
  self->n_lent_read += (guint) *n_frames;

  return *n_frames > 0 ? frames : NULL;
}

float *
ond_renderer_next (OndRenderer *self, gsize *n_frames)
{
  return lend (self, G_MAXSIZE, n_frames);
}

gsize
ond_renderer_read (OndRenderer *self, float *frames, gsize n_frames)
{
  const OndLayout layout = self->program->layout;
  const float *lent;
  gsize done = 0;

  for (gsize n; done < n_frames && (lent = lend (self, n_frames - done, &n)); done += n)
    memcpy (frames + done * layout, lent, n * layout * sizeof *frames);

  return done;
}

gboolean
ond_renderer_was_cut (const OndRenderer *self)
{
  return self->was_cut;
}
