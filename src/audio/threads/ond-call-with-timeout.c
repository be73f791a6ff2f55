#include "audio/threads/ond-call-with-timeout.h"

#include "runtime/ond-clock.h"

#define STEP (5 * OND_MILLISECOND)
#define MAX_GAP (250 * OND_MILLISECOND)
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

OndTime
ond_take_running_time (OndTime *last)
{
  const OndTime before = *last;

  *last = ond_clock_get_time ();

  return MIN (*last - before, MAX_GAP);
}

gboolean
ond_call_with_timeout (GSourceOnceFunc func,
                       gpointer data,
                       OndTime timeout,
                       const OndWaiter *waiter)
{
  g_autoptr (GAsyncQueue) done = g_async_queue_new ();
  OndTime now = ond_clock_get_time ();
  Call *call = g_new (Call, 1);
  GThread *thread;

  *call = (Call){ func, data, g_async_queue_ref (done) };
  thread = g_thread_new ("ond-device-call", run_call, call);

  for (OndTime waited = 0; waited < timeout;) {
    if (ond_clock_pop_until (done, now + STEP)) {
      g_thread_join (thread);
      return TRUE;
    }

    waited += ond_take_running_time (&now);

    if (waiter)
      waiter->func (waiter->data, waited);

    if (waiter && g_cancellable_is_cancelled (waiter->cancellable))
      timeout = MIN (timeout, CANCELLED_TIMEOUT);
  }

  g_thread_unref (thread);

  return FALSE;
}
