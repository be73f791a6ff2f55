#include "ond-test-exact.h"

#include "synth/kernels/ond-kernels.h"

typedef struct {
  GTestFunc func; /* One of these two is set. */
  OndTestRevisionFunc revision_func;
  OndRevision revision;
} Test;

static void
run_test (gconstpointer data)
{
  const Test *test = data;
  const char *only = g_getenv ("OND_TEST_KERNELS");
  guint n_sets;
  guint n_run = 0;
  const OndKernels *sets = ond_kernels_list (&n_sets);

  for (guint i = 0; i < n_sets; i++) {
    if (only && !g_str_equal (only, sets[i].name))
      continue;

    g_test_message ("With the %s kernels", sets[i].name);
    ond_kernels_use (&sets[i]);

    if (test->func)
      test->func ();
    else
      test->revision_func (test->revision);

    n_run++;
  }

  g_assert_cmpuint (n_run, >, 0);
}

static void
add_test (const char *prefix, const char *path, Test test)
{
  g_autofree char *full_path = g_strconcat (prefix, path, NULL);

  g_test_add_data_func_full (full_path, g_memdup2 (&test, sizeof test), run_test, g_free);
}

void
ond_test_add_exact (const char *path, GTestFunc func)
{
  add_test ("", path, (Test){ .func = func });
}

void
ond_test_add_exact_for_both (const char *path, OndTestRevisionFunc func)
{
  add_test ("/eau1", path, (Test){ NULL, func, OND_REVISION_1 });
  add_test ("/eau2", path, (Test){ NULL, func, OND_REVISION_2 });
}
