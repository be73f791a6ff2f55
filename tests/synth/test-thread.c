/* A thread gets its creator's CPU affinity back once it has started. */

#define _GNU_SOURCE /* For the CPU affinity calls. */

#include "synth/ond-thread.h"

#include <sched.h>

static void
get_affinity (gpointer set)
{
  g_assert_no_errno (sched_getaffinity (0, sizeof (cpu_set_t), set));
}

static void
assert_thread_inherits (const cpu_set_t *allowed)
{
  cpu_set_t seen = { 0 };

  g_assert_no_errno (sched_setaffinity (0, sizeof *allowed, allowed));
  ond_thread_join (ond_thread_try_new ("test", get_affinity, &seen));
  g_assert_true (CPU_EQUAL (&seen, allowed));
  get_affinity (&seen);
  g_assert_true (CPU_EQUAL (&seen, allowed));
}

static void
test_keeps_affinity (void)
{
  cpu_set_t all;
  cpu_set_t one = { 0 };

  get_affinity (&all);
  CPU_SET ((gsize) sched_getcpu (), &one);
  assert_thread_inherits (&one);
  assert_thread_inherits (&all);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/thread/keeps-affinity", test_keeps_affinity);

  return g_test_run ();
}
