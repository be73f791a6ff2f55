#include "game/ond-batch.h"

#include "synth/ond-thread.h"

typedef struct {
  guint n_tasks;
  OndBatchFunc work;
  gpointer data;
  GMutex mutex; /* Guards the members below. */
  GCond task_done;
  guint n_started;
  gboolean *is_done;
} Batch;

static void
run_tasks (gpointer data)
{
  Batch *self = data;

  g_mutex_lock (&self->mutex);

  while (self->n_started < self->n_tasks) {
    const guint index = self->n_started++;

    g_mutex_unlock (&self->mutex);
    self->work (index, self->data);
    g_mutex_lock (&self->mutex);
    self->is_done[index] = TRUE;
    g_cond_signal (&self->task_done);
  }

  g_mutex_unlock (&self->mutex);
}

static void
wait_for_task (Batch *self, guint index)
{
  g_mutex_lock (&self->mutex);

  while (!self->is_done[index])
    g_cond_wait (&self->task_done, &self->mutex);

  g_mutex_unlock (&self->mutex);
}

void
ond_batch_run (guint n_tasks,
               guint n_threads,
               OndBatchFunc work,
               OndBatchFunc finish,
               gpointer data)
{
  g_autofree gboolean *is_done = g_new0 (gboolean, n_tasks);
  g_autoptr (GPtrArray) threads = g_ptr_array_new ();
  Batch self = { n_tasks, work, data, .is_done = is_done };

  g_mutex_init (&self.mutex);
  g_cond_init (&self.task_done);

  for (guint i = MIN (n_tasks, n_threads > 0 ? n_threads : g_get_num_processors ()); i > 0; i--) {
    OndThread *thread = ond_thread_try_new ("ond-batch", run_tasks, &self);

    if (thread)
      g_ptr_array_add (threads, thread);
  }

  if (threads->len == 0)
    run_tasks (&self);

  for (guint i = 0; i < n_tasks; i++) {
    wait_for_task (&self, i);

    if (finish)
      finish (i, data);
  }

  for (guint i = 0; i < threads->len; i++)
    ond_thread_join (threads->pdata[i]);

  g_cond_clear (&self.task_done);
  g_mutex_clear (&self.mutex);
}
