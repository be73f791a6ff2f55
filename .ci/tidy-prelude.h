/* Read by clang-tidy before each file.
 *
 * GLib defines five inline functions for each type that g_autoptr() knows, and GTK has hundreds of
 * such types. Checking those again in every file takes half of clang-tidy's time, so here they are
 * only declared.
 */

#include <glib.h>

#undef _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS
#define _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS(Type, Parent, cleanup)                                  \
  typedef Type *Type##_autoptr;                                                                    \
  typedef GList *Type##_listautoptr;                                                               \
  typedef GSList *Type##_slistautoptr;                                                             \
  void glib_autoptr_cleanup_##Type (Type **);                                                      \
  void glib_listautoptr_cleanup_##Type (GList **);                                                 \
  void glib_slistautoptr_cleanup_##Type (GSList **);
