/* Read by clang-tidy before each file.
 *
 * GLib defines five inline functions for each type that g_autoptr() knows, and GTK has hundreds of
 * such types. Checking those again in every file takes half of clang-tidy's time, so here only the
 * one that we use is declared.
 */

#include <glib.h>

#undef _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS
#define _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS(Type, Parent, cleanup)                                  \
  typedef Type *Type##_autoptr;                                                                    \
  void glib_autoptr_cleanup_##Type (Type **);

/* These keep Graphene from including the processor's intrinsics, which we do not use through it. */
#define GRAPHENE_SIMD_BENCHMARK
#define GRAPHENE_HAS_SCALAR
