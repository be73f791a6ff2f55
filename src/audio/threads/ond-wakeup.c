#include "audio/threads/ond-wakeup.h"

struct _OndWakeup {
  GSource source;
  GSourceOnceFunc func;
  gpointer data;
};

static gboolean
dispatch (GSource *source, GSourceFunc unused_func, gpointer unused_data)
{
  const OndWakeup *self = (OndWakeup *) source;

  g_source_set_ready_time (source, -1);
  self->func (self->data);

  return G_SOURCE_CONTINUE;
}

OndWakeup *
ond_wakeup_new (GSourceOnceFunc func, gpointer data)
{
  static GSourceFuncs funcs = { .dispatch = dispatch };
  OndWakeup *self = (OndWakeup *) g_source_new (&funcs, sizeof *self);

  self->func = func;
  self->data = data;
  g_source_set_priority (&self->source, G_PRIORITY_HIGH);
  g_source_attach (&self->source, g_main_context_get_thread_default ());

  return self;
}

void
ond_wakeup_cancel (OndWakeup *self)
{
  g_source_destroy (&self->source);
}

void
ond_wakeup_free (OndWakeup *self)
{
  ond_wakeup_cancel (self);
  g_source_unref (&self->source);
}

void
ond_wakeup_signal (OndWakeup *self)
{
  g_source_set_ready_time (&self->source, 0);
}
