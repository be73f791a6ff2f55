#include "runtime/ond-background.h"

#include <sys/resource.h>

enum {
  NICE_INCREMENT = 10
};

typedef struct {
  GTask *task;
  GTaskThreadFunc func;
} Work;

static gpointer
run (gpointer data)
{
  g_autofree Work *work = data;
  g_autoptr (GTask) task = work->task;

#ifdef __linux__
  /* On Linux this applies to the calling thread only. */
  setpriority (PRIO_PROCESS, 0, getpriority (PRIO_PROCESS, 0) + NICE_INCREMENT);
#endif

  work->func (task, g_task_get_source_object (task), g_task_get_task_data (task),
              g_task_get_cancellable (task));

  return NULL;
}

void
ond_task_run_in_background (GTask *task, GTaskThreadFunc func)
{
  Work *work = g_new (Work, 1);

  *work = (Work){ g_object_ref (task), func };

  /* A thread cannot raise its priority again, so a thread of GIO's pool must not be used. */
  g_thread_unref (g_thread_new ("ond-background", run, work));
}
