/* ond-batch.h: runs many tasks on several threads, and hands over their results in order. */

#pragma once

#include <glib.h>

typedef void (*OndBatchFunc) (guint index, gpointer data);

/**
 * ond_batch_run:
 * @n_threads: 0 for one on each processor
 * @work: is called once for each index below @n_tasks, on other threads and several at a time
 * @finish: (nullable): is called on this thread for each index in turn, as soon as its work is done
 *
 * Returns when all tasks are finished. To stop early, make @work return at once.
 */
void ond_batch_run (guint n_tasks,
                    guint n_threads,
                    OndBatchFunc work,
                    OndBatchFunc finish,
                    gpointer data);
