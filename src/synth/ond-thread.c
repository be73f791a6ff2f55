#define _GNU_SOURCE /* For the CPU affinity calls. */

#include "synth/ond-thread.h"

#include <pthread.h>
#include <sched.h>

struct _OndThread {
  pthread_t handle;
  const char *name;
  OndThreadFunc func;
  gpointer data;
#ifdef __GLIBC__
  cpu_set_t allowed; /* The creator's affinity, or empty if unknown. */
#endif
};

static void *
run (void *data)
{
  const OndThread *self = data;

#ifdef __GLIBC__
  /* An empty set is refused, and changes nothing. */
  sched_setaffinity (0, sizeof self->allowed, &self->allowed);
  pthread_setname_np (pthread_self (), self->name);
#endif

  self->func (self->data);

  return NULL;
}

static gboolean
start_elsewhere (OndThread *self)
{
  gboolean has_started = FALSE;

#ifdef __GLIBC__
  const int here = sched_getcpu ();
  pthread_attr_t attributes;
  cpu_set_t others;

  if (here < 0 || sched_getaffinity (0, sizeof self->allowed, &self->allowed) != 0 ||
      CPU_COUNT (&self->allowed) < 2 || pthread_attr_init (&attributes) != 0)
    return FALSE;

  others = self->allowed;
  CPU_CLR ((gsize) here, &others);
  has_started = pthread_attr_setaffinity_np (&attributes, sizeof others, &others) == 0 &&
                pthread_create (&self->handle, &attributes, run, self) == 0;
  pthread_attr_destroy (&attributes);
#endif

  return has_started;
}

OndThread *
ond_thread_try_new (const char *name, OndThreadFunc func, gpointer data)
{
  g_autofree OndThread *self = g_new (OndThread, 1);

  *self = (OndThread){ .name = name, .func = func, .data = data };

  if (!start_elsewhere (self) && pthread_create (&self->handle, NULL, run, self) != 0)
    return NULL;

  return g_steal_pointer (&self);
}

void
ond_thread_join (OndThread *self)
{
  pthread_join (self->handle, NULL);
  g_free (self);
}
