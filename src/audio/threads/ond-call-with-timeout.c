#include "audio/threads/ond-call-with-timeout.h"

#define STEP (50 * OND_MILLISECOND)
#define CANCELLED_TIMEOUT (2 * OND_SECOND)

typedef struct {
  GSourceOnceFunc func;
  gpointer data;
  GAsyncQueue *done;
} Call;

static gpointer
run_call (gpointer data)
{
  g_autofree Call *call = data;

  call->func (call->data);
  g_async_queue_push (call->done, GINT_TO_POINTER (TRUE));
  g_async_queue_unref (call->done);

  return NULL;
}

gboolean
ond_call_with_timeout (GSourceOnceFunc func,
                       gpointer data,
                       OndTime timeout,
                       GCancellable *cancellable)
{
  g_autoptr (GAsyncQueue) done = g_async_queue_new ();
  Call *call = g_new (Call, 1);
  GThread *thread;

  *call = (Call){ func, data, g_async_queue_ref (done) };
  thread = g_thread_new ("ond-device-call", run_call, call);

  /* Counting steps leaves out any time for which the whole process was suspended. */
  for (OndTime left = timeout; left > 0; left -= STEP) {
    if (g_async_queue_timeout_pop (done, STEP)) {
      g_thread_join (thread);
      return TRUE;
    }

    if (g_cancellable_is_cancelled (cancellable))
      left = MIN (left, CANCELLED_TIMEOUT);
  }

  g_thread_unref (thread);

  return FALSE;
}
