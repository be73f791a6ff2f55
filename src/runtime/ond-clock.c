#include "runtime/ond-clock.h"

#include <stdatomic.h>

/* How often a waiting thread looks at a stepped clock, in real time. */
#define POLL_INTERVAL OND_MILLISECOND

typedef struct {
  GSource source;
  OndTime interval;
  OndTime deadline;
  GSourceOnceFunc once_func; /* Stands in for the callback, if it is set. */
} SteppedTimeout;

static _Atomic (OndTime) stepped_time; /* 0 until the first step. */

gboolean
ond_clock_is_stepped (void)
{
  return stepped_time != 0;
}

OndTime
ond_clock_get_time (void)
{
  return ond_clock_is_stepped () ? stepped_time : g_get_monotonic_time ();
}

void
ond_clock_step (OndTime step)
{
  stepped_time = ond_clock_get_time () + step;
  g_main_context_wakeup (NULL);
}

static gboolean
is_due (GSource *source)
{
  return stepped_time >= ((SteppedTimeout *) source)->deadline;
}

static gboolean
dispatch (GSource *source, GSourceFunc func, gpointer data)
{
  SteppedTimeout *self = (SteppedTimeout *) source;

  self->deadline = stepped_time + self->interval;

  if (!self->once_func)
    return func (data);

  self->once_func (data);

  return G_SOURCE_REMOVE;
}

static guint
add_stepped_timeout (guint ms, GSourceFunc func, GSourceOnceFunc once_func, gpointer data)
{
  static GSourceFuncs funcs = { .check = is_due, .dispatch = dispatch };
  g_autoptr (GSource) source = g_source_new (&funcs, sizeof (SteppedTimeout));
  SteppedTimeout *self = (SteppedTimeout *) source;

  self->interval = ms * OND_MILLISECOND;
  self->deadline = stepped_time + self->interval;
  self->once_func = once_func;
  g_source_set_callback (source, func, data, NULL);

  return g_source_attach (source, NULL);
}

guint
ond_clock_add_timeout (guint ms, GSourceFunc func, gpointer data)
{
  return ond_clock_is_stepped () ? add_stepped_timeout (ms, func, NULL, data)
                                 : g_timeout_add (ms, func, data);
}

guint
ond_clock_add_timeout_once (guint ms, GSourceOnceFunc func, gpointer data)
{
  return ond_clock_is_stepped () ? add_stepped_timeout (ms, NULL, func, data)
                                 : g_timeout_add_once (ms, func, data);
}

gpointer
ond_clock_pop_until (GAsyncQueue *queue, OndTime deadline)
{
  gpointer item = g_async_queue_try_pop (queue);

  for (OndTime left; !item && (left = deadline - ond_clock_get_time ()) > 0;)
    item =
      g_async_queue_timeout_pop (queue, (guint64) (ond_clock_is_stepped () ? POLL_INTERVAL : left));

  return item;
}
