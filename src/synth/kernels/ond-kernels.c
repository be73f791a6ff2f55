#include "synth/kernels/ond-kernels.h"

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#define DECLARE_SET(name)                                                                          \
  extern const OndSourceKernels ond_source_kernels_##name;                                         \
  extern const OndSignalKernels ond_signal_kernels_##name
#define SET(name) #name, &ond_source_kernels_##name, &ond_signal_kernels_##name

DECLARE_SET (scalar);
DECLARE_SET (baseline);
DECLARE_SET (avx2);
DECLARE_SET (avx512);

static const OndKernels sets[] = {
  { SET (scalar) },
  { SET (baseline) },
#ifdef __x86_64__
  { SET (avx2) },
  { SET (avx512) },
#endif
};

static const OndKernels *chosen;

const OndKernels *
ond_kernels_list (guint *n_sets)
{
  *n_sets = G_N_ELEMENTS (sets);

#ifdef __x86_64__
  if (!__builtin_cpu_supports ("avx2") || !__builtin_cpu_supports ("fma"))
    *n_sets -= 2;
  /* VBMI is not used. It marks the processors that keep their clock speed with AVX-512. */
  else if (!__builtin_cpu_supports ("avx512bw") || !__builtin_cpu_supports ("avx512dq") ||
           !__builtin_cpu_supports ("avx512vbmi"))
    *n_sets -= 1;
#endif

  return sets;
}

static const OndKernels *
choose_kernels (void)
{
  const char *wanted = g_getenv ("ONDINE_KERNELS");
  guint n_sets;
  const OndKernels *list = ond_kernels_list (&n_sets);

  for (guint i = 0; i < n_sets; i++) {
    if (g_strcmp0 (list[i].name, wanted) == 0)
      return &list[i];
  }

  return &list[n_sets - 1];
}

const OndKernels *
ond_kernels_get (void)
{
  if (!g_atomic_pointer_get (&chosen))
    ond_kernels_use (choose_kernels ());

  return g_atomic_pointer_get (&chosen);
}

void
ond_kernels_use (const OndKernels *kernels)
{
  g_atomic_pointer_set (&chosen, kernels);
}

guint64
ond_denormals_disable (void)
{
  guint64 mode = 0;

#if defined(__x86_64__)
  const guint flush_results_and_inputs = 0x8040;

  mode = _mm_getcsr ();
  ond_denormals_restore (mode | flush_results_and_inputs);
#elif defined(__aarch64__)
  const guint flush_to_zero = 1U << 24;

  __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
  ond_denormals_restore (mode | flush_to_zero);
#endif

  return mode;
}

void
ond_denormals_restore (guint64 mode)
{
#if defined(__x86_64__)
  _mm_setcsr ((guint) mode);
#elif defined(__aarch64__)
  __asm__ volatile("msr fpcr, %0" : : "r"(mode));
#endif
}
