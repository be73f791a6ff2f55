/* Tells ThreadSanitizer about GLib's locks, which are futexes that it cannot see.
 *
 * The linker sends the project's calls here; see tests/meson.build.
 */

#include <glib.h>
#include <sanitizer/tsan_interface.h>

/* Declares both names that the linker uses for @name, and starts the definition of the stand-in. */
#define WRAP(type, name, parameters)                                                               \
  type __real_##name parameters;                                                                   \
  type __wrap_##name parameters;                                                                   \
  type __wrap_##name parameters

/* clang-format off */

WRAP (void, g_mutex_lock, (GMutex *mutex))
{
  __real_g_mutex_lock (mutex);
  __tsan_acquire (mutex);
}

WRAP (void, g_mutex_unlock, (GMutex *mutex))
{
  __tsan_release (mutex);
  __real_g_mutex_unlock (mutex);
}

WRAP (void, g_cond_wait, (GCond *cond, GMutex *mutex))
{
  __tsan_release (mutex);
  __real_g_cond_wait (cond, mutex);
  __tsan_acquire (mutex);
}

WRAP (gboolean, g_once_init_enter, (void *location))
{
  const gboolean is_first = __real_g_once_init_enter (location);

  __tsan_acquire (location);

  return is_first;
}

WRAP (void, g_once_init_leave, (void *location, gsize result))
{
  __tsan_release (location);
  __real_g_once_init_leave (location, result);
}
