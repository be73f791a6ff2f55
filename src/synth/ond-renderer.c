/* The song is rendered in chunks of time, a few of which are queued at once. A chunk's steps are to
 * clear it, and then to add each channel in order. Any thread may run a step once the previous
 * chunk has finished that step. Threads therefore work on different channels at once, while every
 * sum is made in the same order as on one thread. */

#include "synth/ond-renderer.h"

#include "synth/ond-thread.h"
#include "synth/play/ond-bus.h"

#include <string.h>

enum {
  /* On one thread, a chunk should fit the cache. On several, it should be worth a wake-up. */
  MAX_SERIAL_CHUNK_BLOCKS = 4,
  MAX_PARALLEL_CHUNK_BLOCKS = 16,
  /* A short sound gets smaller chunks, since it may be read only in part. */
  MIN_CHUNKS = 64,
  NEXT_FRAMES = 4 * OND_BLOCK,
  CHUNKS_PER_THREAD = 2,
  MAX_THREADS = 16,
  /* In microseconds. Most waits are shorter than this, and than sleeping and waking. */
  MAX_SPIN = 200,
  MIN_SPIN = 4,
};

typedef struct {
  float *mix[OND_STEREO];
  OndSequencer sequencer; /* At its start. */
  gint64 end;             /* The clock time at which the buses added so far fall silent. */
  gboolean was_cut;
  guint n_steps_done;
  gboolean is_busy; /* A thread is running a step, and owns the fields above the count. */
} Chunk;

typedef struct {
  OndRenderer *renderer;
  OndThread *thread; /* %NULL for the caller's. */
  OndRenderScratch *scratch;
} Worker;

struct _OndRenderer {
  OndProgram *program;
  GPtrArray *buses;
  gint64 length;
  gint64 end_clock; /* The clock time at which the events end. */
  guint chunk_frames;
  Worker *workers;
  guint n_workers;

  /* The mutex guards these. */
  GMutex mutex;
  GCond changed;
  guint n_waiting;
  guint n_changes; /* Also read without the mutex, atomically. */
  gint64 spin;
  Chunk *chunks; /* A ring. */
  guint n_chunks;
  guint earliest;
  gboolean is_finished;

  /* Only the calling thread uses these. */
  OndSequencer sequencer; /* At the end of the latest chunk. */
  guint n_frames;         /* Of the earliest chunk. Less than a whole one only at the end. */
  guint n_frames_read;
  float *frames; /* For ond_renderer_next(). */
  gboolean was_cut;
};

/* @index counts from the earliest queued chunk. */
static Chunk *
get_chunk (const OndRenderer *self, guint index)
{
  return &self->chunks[(self->earliest + index) % self->n_chunks];
}

static guint
get_n_steps (const OndRenderer *self)
{
  return 1 + self->buses->len;
}

/* Spins briefly, then sleeps. The spin shortens each time that it fails, as it does when threads
 * share a processor. */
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
    self->spin = MAX_SPIN;
    return;
  }

  self->spin = MAX (MIN_SPIN, self->spin * 3 / 4);
  self->n_waiting++;
  g_cond_wait (&self->changed, &self->mutex);
  self->n_waiting--;
}

/* A broadcast is a system call, even if nobody waits. */
static void
notify_workers (OndRenderer *self)
{
  g_atomic_int_set (&self->n_changes, self->n_changes + 1);

  if (self->n_waiting > 0)
    g_cond_broadcast (&self->changed);
}

/* Fades out an echo that has reached the tail limit. */
static void
limit_tail (const OndRenderer *self, OndBus *bus, gint64 now, Chunk *chunk)
{
  const gint64 cap = (gint64) OND_MAX_TAIL_SECONDS * self->program->rate - 2 * OND_BLOCK;

  if (!bus->is_ringing || MIN (bus->idle, now - self->end_clock) < cap)
    return;

  bus->fader.is_rising = FALSE;
  chunk->was_cut = TRUE;

  if (ond_fader_is_closed (&bus->fader)) {
    ond_bus_silence (bus);
    bus->quiet_since = now;
  }
}

static void
add_bus (const OndRenderer *self, OndRenderScratch *scratch, OndBus *bus, Chunk *chunk)
{
  OndSequencer sequencer = chunk->sequencer;

  for (guint done = 0; done < self->chunk_frames;) {
    const OndRenderSpan span = ond_sequencer_advance (&sequencer, self->chunk_frames - done);
    float *const mix[] = { chunk->mix[0] + done, chunk->mix[1] + done };

    ond_bus_render (bus, scratch, &span, mix);
    done += span.n_frames;

    if (!span.is_playing && ond_render_span_ends_block (&span))
      limit_tail (self, bus, sequencer.clock.now, chunk);
  }

  chunk->end = MAX (chunk->end, ond_bus_is_ringing (bus) ? G_MAXINT64 : bus->quiet_since);
}

static void
clear_chunk (const OndRenderer *self, const OndRenderScratch *scratch, Chunk *chunk)
{
  for (guint side = 0; side < self->program->layout; side++)
    scratch->kernels.fill (chunk->mix[side], 0, self->chunk_frames);
}

/* Called, and returns, with the mutex held. A thread that works alone runs all steps at once. */
static void
run_step (OndRenderer *self, OndRenderScratch *scratch, Chunk *chunk)
{
  const guint first = chunk->n_steps_done;
  const guint end = self->n_workers > 1 ? first + 1 : get_n_steps (self);
  const guint64 mode = ond_denormals_disable ();

  chunk->is_busy = TRUE;
  g_mutex_unlock (&self->mutex);

  for (guint step = first; step < end; step++) {
    if (step == 0)
      clear_chunk (self, scratch, chunk);
    else
      add_bus (self, scratch, self->buses->pdata[step - 1], chunk);
  }

  ond_denormals_restore (mode);
  g_mutex_lock (&self->mutex);
  chunk->is_busy = FALSE;
  chunk->n_steps_done = end;
  notify_workers (self);
}

static gboolean
is_ready (const OndRenderer *self, guint index)
{
  const Chunk *chunk = get_chunk (self, index);
  const guint limit = index > 0 ? get_chunk (self, index - 1)->n_steps_done : get_n_steps (self);

  return !chunk->is_busy && chunk->n_steps_done < limit;
}

/* The calling thread prefers the earliest chunks, and the others the latest. Each channel then
 * tends to stay on one thread, which keeps its delay lines in that processor's cache. */
static void
work_or_wait (OndRenderer *self, const Worker *worker)
{
  const gboolean is_caller = worker == self->workers;

  for (guint i = 0; i < self->n_chunks; i++) {
    const guint index = is_caller ? i : self->n_chunks - 1 - i;

    if (is_ready (self, index)) {
      run_step (self, worker->scratch, get_chunk (self, index));
      return;
    }
  }

  wait_for_change (self);
}

static void
begin_chunk (OndRenderer *self, Chunk *chunk)
{
  *chunk = (Chunk){
    .mix = { chunk->mix[0], chunk->mix[1] },
    .sequencer = self->sequencer,
    .end = self->end_clock,
  };

  for (guint done = 0; done < self->chunk_frames;)
    done += ond_sequencer_advance (&self->sequencer, self->chunk_frames - done).n_frames;
}

static void
run_worker (gpointer data)
{
  const Worker *worker = data;
  OndRenderer *self = worker->renderer;

  g_mutex_lock (&self->mutex);

  while (!self->is_finished)
    work_or_wait (self, worker);

  g_mutex_unlock (&self->mutex);
}

/* Returns the length in frames, without the tails. */
static gint64
start_sequencer (OndSequencer *sequencer,
                 const OndProgram *program,
                 const OndRendererOptions *options)
{
  const guint n_repeats = MIN (options->n_repeats, OND_REPEAT_FOREVER - 1);
  gint64 length;

  *sequencer = (OndSequencer){ .is_playing = TRUE };

  if (options->end > options->start) {
    sequencer->position = ond_time_to_frame (MAX (0, options->start), program->rate);
    sequencer->cycle_start = sequencer->position;
    sequencer->cycle_end =
      MAX (sequencer->position + 1, ond_time_to_frame (options->end, program->rate));
    sequencer->n_cycles = n_repeats;
    length = (sequencer->cycle_end - sequencer->cycle_start) * ((gint64) n_repeats + 1);
  } else {
    sequencer->loop = program->loop;
    sequencer->length = program->length;
    sequencer->n_repeats = n_repeats;
    length = program->length + (program->length - program->loop) * n_repeats;
  }

  ond_sequencer_sync_clock (sequencer, 0);

  return length;
}

gint64
ond_renderer_measure (const OndProgram *program, const OndRendererOptions *options)
{
  OndSequencer sequencer;

  return start_sequencer (&sequencer, program, options);
}

static void
create_buses (OndRenderer *self, const OndRendererOptions *options)
{
  const OndProgram *program = self->program;

  self->buses = g_ptr_array_new_with_free_func ((GDestroyNotify) ond_bus_free);

  for (guint id = 0; id < program->n_song_channels; id++) {
    const OndCompiledChannel *channel = program->channels[id];
    OndBus *bus;

    if (!channel || options->muted[id] || (!program->tracks[id] && !channel->outputs_dc))
      continue;

    bus = ond_bus_new (program, id);
    bus->fader.is_rising = TRUE;
    ond_fader_finish (&bus->fader);
    bus->player.pool.cache = ond_wave_cache_new (&channel->patch, program->tracks[id]);
    ond_track_player_seek (&bus->player, self->sequencer.position);
    g_ptr_array_add (self->buses, bus);
  }
}

static float *
allocate_samples (gsize n_samples)
{
  return g_aligned_alloc (n_samples + OND_KERNEL_PADDING, sizeof (float), OND_BUFFER_ALIGNMENT);
}

static void
create_chunks (OndRenderer *self)
{
  const gboolean is_parallel = self->n_workers > 1;
  const gint64 max_blocks = is_parallel ? MAX_PARALLEL_CHUNK_BLOCKS : MAX_SERIAL_CHUNK_BLOCKS;

  self->chunk_frames =
    OND_BLOCK * (guint) CLAMP (self->length / OND_BLOCK / MIN_CHUNKS, 1, max_blocks);
  self->n_chunks = is_parallel ? self->n_workers * CHUNKS_PER_THREAD : 1;
  self->chunks = g_new0 (Chunk, self->n_chunks);

  for (guint i = 0; i < self->n_chunks; i++) {
    for (guint side = 0; side < OND_STEREO; side++)
      self->chunks[i].mix[side] = allocate_samples (self->chunk_frames);

    begin_chunk (self, &self->chunks[i]);
  }
}

static void
create_workers (OndRenderer *self)
{
  self->workers = g_new0 (Worker, self->n_workers);

  for (guint i = 0; i < self->n_workers; i++) {
    Worker *worker = &self->workers[i];

    worker->renderer = self;
    worker->scratch = ond_render_scratch_new (ond_kernels_get ());

    /* If the thread cannot be created, the others do its share. */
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
  self->spin = MAX_SPIN;
  self->length = start_sequencer (&self->sequencer, program, options);
  self->end_clock = self->sequencer.clock.now + self->length;
  create_buses (self, options);
  /* There is work for one thread on each channel, and for the caller. */
  self->n_workers = CLAMP (options->n_threads, 1, MIN (MAX_THREADS, self->buses->len + 1));
  create_chunks (self);
  create_workers (self);

  return self;
}

void
ond_renderer_free (OndRenderer *self)
{
  g_mutex_lock (&self->mutex);
  self->is_finished = TRUE;
  notify_workers (self);
  g_mutex_unlock (&self->mutex);

  for (guint i = 0; i < self->n_workers; i++) {
    Worker *worker = &self->workers[i];

    if (worker->thread)
      ond_thread_join (worker->thread);

    ond_render_scratch_free (worker->scratch);
  }

  for (guint i = 0; i < self->n_chunks; i++) {
    g_aligned_free (self->chunks[i].mix[0]);
    g_aligned_free (self->chunks[i].mix[1]);
  }

  g_aligned_free (self->frames);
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

/* Waits for the earliest chunk. The calling thread renders too. */
static void
collect_chunk (OndRenderer *self)
{
  const Chunk *chunk = get_chunk (self, 0);

  g_mutex_lock (&self->mutex);

  while (chunk->n_steps_done < get_n_steps (self))
    work_or_wait (self, &self->workers[0]);

  self->n_frames = (guint) CLAMP (chunk->end - chunk->sequencer.clock.now, 0, self->chunk_frames);
  self->was_cut |= chunk->was_cut;
  self->is_finished = self->n_frames < self->chunk_frames;
  g_mutex_unlock (&self->mutex);
}

static void
recycle_chunk (OndRenderer *self)
{
  g_mutex_lock (&self->mutex);
  begin_chunk (self, get_chunk (self, 0));
  self->earliest = (self->earliest + 1) % self->n_chunks;
  self->n_frames_read = 0;
  notify_workers (self);
  g_mutex_unlock (&self->mutex);
}

gsize
ond_renderer_read (OndRenderer *self, float *frames, gsize n_frames)
{
  const OndLayout layout = self->program->layout;
  gsize done = 0;

  while (done < n_frames) {
    float *const *mix = get_chunk (self, 0)->mix;
    const guint first = self->n_frames_read;
    guint n;

    if (first == 0)
      collect_chunk (self);

    n = (guint) MIN (n_frames - done, self->n_frames - first);

    if (n == 0)
      break;

    self->workers[0].scratch->kernels.interleave (frames + done * layout, mix[0] + first,
                                                  layout == OND_STEREO ? mix[1] + first : NULL, n);
    self->n_frames_read += n;
    done += n;

    if (self->n_frames_read == self->chunk_frames)
      recycle_chunk (self);
  }

  return done;
}

float *
ond_renderer_next (OndRenderer *self, gsize *n_frames)
{
  if (!self->frames)
    self->frames = allocate_samples ((gsize) NEXT_FRAMES * self->program->layout);

  *n_frames = ond_renderer_read (self, self->frames, NEXT_FRAMES);

  return *n_frames > 0 ? self->frames : NULL;
}

gboolean
ond_renderer_was_cut (const OndRenderer *self)
{
  return self->was_cut;
}
